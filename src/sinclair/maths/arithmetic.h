// The Spectrum's operators and conversions, bit for bit.
#ifndef SINCLAIR_MATHS_ARITHMETIC_H
#define SINCLAIR_MATHS_ARITHMETIC_H

#include "sinclair/maths/number.h"

// The values are the calculator's literals for numbers; those for strings are 8 more.
typedef enum {
    ZX_LESS_EQUAL = 0x09,
    ZX_GREATER_EQUAL,
    ZX_NOT_EQUAL,
    ZX_GREATER,
    ZX_LESS,
    ZX_EQUAL,
} ZxRelation;

// A number rounded to the nearest integer.
typedef struct {
    uint16_t magnitude;
    bool negative;
    bool too_big; // the magnitude does not fit 16 bits
} ZxRounded;

ZxNumber zx_add(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_subtract(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_multiply(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_divide(ZxMaths *maths, ZxNumber a, ZxNumber b);
// Compares by subtracting, so it can overflow. BASIC's value is `zx_small(result)`.
bool zx_compare(ZxMaths *maths, ZxRelation relation, ZxNumber a, ZxNumber b);
ZxNumber zx_and(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_or(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_not(ZxMaths *maths, ZxNumber x);
ZxNumber zx_negate(ZxMaths *maths, ZxNumber x);
ZxNumber zx_abs(ZxMaths *maths, ZxNumber x);
ZxNumber zx_sgn(ZxMaths *maths, ZxNumber x);
ZxNumber zx_int(ZxMaths *maths, ZxNumber x);

// NEXT-LOOP (1DDA): has a FOR loop's value gone past its limit? Charges the whole routine.
bool zx_loop_is_over(ZxMaths *maths, ZxNumber value, ZxNumber limit, ZxNumber step);

// These charge the whole routine: FP-TO-BC (2DA2), FIND-INT2 (1E99) and FIND-INT1 (1E94).
ZxRounded zx_round(ZxMaths *maths, ZxNumber x);
uint16_t zx_to_word(ZxMaths *maths, ZxNumber x); // 0 to 65535, or out of range
uint8_t zx_to_byte(ZxMaths *maths, ZxNumber x);  // 0 to 255, or out of range

#endif
