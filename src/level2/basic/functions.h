/* The functions that touch the machine, and the statements that are as simple as they are.
 *
 * The last argument is in the accumulator, and those before it in slots, unless it says otherwise.
 */
#ifndef LEVEL2_BASIC_FUNCTIONS_H
#define LEVEL2_BASIC_FUNCTIONS_H

#include "level2/basic/cache.h"

L2Action l2_do_len, l2_do_asc, l2_do_chr, l2_do_str, l2_do_val, l2_do_string, l2_do_inkey;
L2Action l2_do_left, l2_do_right, l2_do_mid; /* all in slots; `detail` says if MID$ has a third */

L2Action l2_do_peek, l2_do_inp, l2_do_pos, l2_do_fre, l2_do_mem, l2_do_err, l2_do_erl;
L2Action l2_do_rnd, l2_do_power, l2_do_varptr, l2_do_point;
L2External l2_find_operand_end; /* after a comparison with a sum that ends in STR$ */
L2Action l2_parse_constant;     /* the one at `address` */

L2Action l2_do_poke, l2_do_out, l2_do_set, l2_do_reset; /* all in slots */
L2Action l2_do_cls, l2_do_random, l2_do_restore;
L2Action l2_do_trace;        /* `detail` is the flag */
L2Action l2_do_letter_types; /* `detail` letters from the `address`th get `type` */

/* Reads a number at `text` into the accumulator, as 0E6Ch or 0E65h. Returns where it ends. */
uint16_t l2_read_number(Level2 *l2, uint16_t text, bool as_double);

/* 0FBDh and 2865h: the accumulator becomes a temporary string that shows it. */
void l2_push_number_text(Level2 *l2);
void l2_push_formatted(Level2 *l2, const L2NumberText *text);

#endif
