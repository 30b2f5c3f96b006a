// The original's addition in fixed point, for values whose range is known. A value is any integer
// with at most 32 significant bits, and rounding is a mask, so nothing needs normalising.
#ifndef SINCLAIR_MATHS_FIXED_H
#define SINCLAIR_MATHS_FIXED_H

#include <stdlib.h>

#include "sinclair/maths/unpacked.h"

// Half the last bit of a mantissa that starts at the top bit of `magnitude`, which is at least
// 2^32.
static ALWAYS_INLINE int64_t zx_half_last_bit(uint64_t magnitude) {
    return (int64_t)ZX_LEADING_BIT >> leading_zeros(magnitude);
}

// The first power of two that such a mantissa cannot reach.
static ALWAYS_INLINE int64_t zx_mantissa_limit(int64_t half) {
    return half << (ZX_MANTISSA_BITS + 1);
}

// To the nearest multiple of twice `half`, with a tie going up.
static ALWAYS_INLINE int64_t zx_fixed_round(int64_t value, int64_t half) {
    return (value + half) & -(half + half);
}

// As `zx_raw_add`. The larger operand is from 2^32 to 2^63, and so is a whole number of its last
// bits: to round the sum is then to round the smaller.
static ALWAYS_INLINE int64_t zx_fixed_add(int64_t a, int64_t b) {
    int64_t half = zx_half_last_bit((uint64_t)(llabs(a) | llabs(b)));
    int64_t sum = zx_fixed_round(a + b, half);
    bool carried = llabs(sum) >> (ZX_MANTISSA_BITS + 1) >= half;
    return UNLIKELY(carried) ? zx_fixed_round(sum, half + half) : sum;
}

// With `point` bits after the point. `x` must need no more, and must fit.
static ALWAYS_INLINE int64_t zx_fixed_from_float(ZxFloat x, int point) {
    return zx_with_sign((int64_t)x.mantissa << (x.exponent - ZX_WHOLE_EXPONENT + point), x.sign);
}

static ALWAYS_INLINE ZxFloat zx_float_from_fixed(int64_t value, int point) {
    return zx_float_normalise((uint64_t)llabs(value), ZX_WHOLE_EXPONENT - point,
                              (int32_t)(value >> 63));
}

#endif
