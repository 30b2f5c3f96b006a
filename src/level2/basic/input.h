/* INPUT and READ, which take items from the same kind of text. */
#ifndef LEVEL2_BASIC_INPUT_H
#define LEVEL2_BASIC_INPUT_H

#include "level2/basic/cache.h"

L2Action l2_forbid_direct;
L2Action l2_choose_source; /* by the character after INPUT, in `detail` */
L2Transfer l2_input_from_keyboard;
L2External l2_input_from_cassette;
L2Action l2_begin_read;

/* Into `l2_place`; the variable's name ends at the text address in `value`. */
L2Transfer l2_read_item;
L2Action l2_end_reading;

#endif
