/* Finding lines as GOTO does. */
#ifndef LEVEL2_BASIC_LINES_H
#define LEVEL2_BASIC_LINES_H

#include "level2/basic/cache.h"

/* 1EC5h from the end of the current line, which is at `line_end`: a later line is looked for from
 * there on, and any other from the start. Returns the line's address, or raises ?UL. */
uint16_t l2_jump_target(Level2 *l2, uint16_t number, uint16_t line_end);

/* The same for the decoder, with no charge: the address is 0 if the answer is not that simple. */
L2Found l2_known_jump(Level2 *l2, uint16_t number, uint16_t line_end);

/* 1BC0h: tokenises `text` into the line buffer, and returns the size of the result. */
uint16_t l2_tokenise_buffer(Level2 *l2, uint16_t text);

#endif
