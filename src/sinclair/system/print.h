/* The output routine of the screen's and the printer's channels. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_PRINT_H
#define ROMLESS_SINCLAIR_SYSTEM_PRINT_H

#include <stddef.h>

#include "sinclair/system/state.h"

/* PRINT-OUT (09F4): a character, a token or a control code. A control that has operands points the
 * channel at the two routines below until they have come. */
void zx_print_out(Sinclair *zx, uint8_t code);
void zx_take_first_of_two_operands(Sinclair *zx, uint8_t operand);
void zx_take_last_operand(Sinclair *zx, uint8_t operand);

/* What the AT control does (0A9B). */
void zx_print_at(Sinclair *zx, uint8_t row, uint8_t column);

/* PRINT-OUT for as many of the codes as can be drawn in one go, which may be none. */
size_t zx_print_out_run(Sinclair *zx, const uint8_t *codes, size_t count);

#endif
