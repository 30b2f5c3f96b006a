// The Spectrum's numbers to and from decimal text.
#ifndef SINCLAIR_MATHS_DECIMAL_H
#define SINCLAIR_MATHS_DECIMAL_H

#include <stddef.h>

#include "sinclair/maths/number.h"

typedef struct {
    uint8_t text[16];
    uint8_t length;
    // The original's fault for 0 < |x| < 1: a zero is left on the calculator stack. It ends up
    // under the result of STR$, where a pending operator takes it for its left operand.
    bool leaves_zero;
} ZxNumberText;

// PRINT-FP (2DE3). Charges the whole routine but for the output of each character.
ZxNumberText zx_format_number(ZxMaths *maths, ZxNumber x);

// DEC-TO-FP (2C9B): reads the literal at `text`, which starts with a digit, a point or the token
// BIN, and charges the whole routine. What lies past `length` reads as ENTER. `*used` is how far
// CH_ADD has moved; it is set before an error is raised, too.
ZxNumber zx_parse_number(ZxMaths *maths, const uint8_t *text, size_t length, size_t *used);

// INT-TO-FP (2D3B): likewise for a run of digits, which may be empty, such as a line number.
ZxNumber zx_parse_digits(ZxMaths *maths, const uint8_t *text, size_t length, size_t *used);

// E-TO-FP (2D4F): x times ten to the given power.
ZxNumber zx_scale_by_ten(ZxMaths *maths, ZxNumber x, int8_t power);

// LOG(2^A) (2DC1): the magnitude of INT (bits * log 2).
uint8_t zx_digits_in_bits(ZxMaths *maths, int8_t bits);

#endif
