// Double-precision arithmetic. `left` is the operand in the accumulator.
#ifndef LEVEL2_MATHS_DOUBLE_H
#define LEVEL2_MATHS_DOUBLE_H

#include "level2/maths/number.h"

enum { L2_DOUBLE_WHOLE_EXPONENT = 128 + 56 }; // from here on a double has no fraction

#define L2_DOUBLE_MANTISSA UINT64_C(0x00FFFFFFFFFFFFFF)

static inline unsigned l2_double_exponent(L2Double x) {
    return (unsigned)(x >> 56);
}

L2Double l2_double_add(L2Maths *maths, L2Double left, L2Double right);      // 0C77
L2Double l2_double_subtract(L2Maths *maths, L2Double left, L2Double right); // 0C70
L2Double l2_double_multiply(L2Maths *maths, L2Double left, L2Double right); // 0DA1
L2Double l2_double_divide(L2Maths *maths, L2Double left, L2Double right);   // 0DE5

// 0A4F: -1, 0 or 1 as `left` is less than, equal to or greater than `right`.
int l2_double_compare(L2Maths *maths, L2Double left, L2Double right);

// 0B7B: the magnitude of `x` rounded down. `x` is not zero, and may have a fraction.
uint64_t l2_double_floor(L2Maths *maths, L2Double x);
// The same as a double again, for |x| of 1 or more.
L2Double l2_double_whole(L2Maths *maths, L2Double x);

#endif
