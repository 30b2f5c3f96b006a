/* PRINT, LPRINT and PRINT USING. */
#ifndef LEVEL2_BASIC_PRINT_H
#define LEVEL2_BASIC_PRINT_H

#include "level2/basic/cache.h"

L2Action l2_print_to_printer;
L2External l2_print_to_cassette;
L2Action l2_print_at, l2_print_tab; /* from the slot */
L2Action l2_print_comma;
L2Action l2_print_number, l2_print_text; /* from the accumulator */
L2Action l2_end_print;                   /* with a new line if `detail` */

/* 2169h: back to the screen. */
void l2_finish_printing(Level2 *l2);

void l2_print_spaces(Level2 *l2, unsigned count);

/* ---- PRINT USING (using.c). Each but `l2_print_field` prints the format up to the next field. */

L2Action l2_begin_using; /* the format is in the accumulator */
L2Action l2_print_field;
L2Action l2_next_field;
L2Action l2_end_using; /* with a new line if `detail` */

#endif
