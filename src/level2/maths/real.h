// Level II's single-precision operations, carried out exactly in the host's doubles.
//
// A product of two 24-bit mantissas, and a sum of two that are at most 24 places apart, fit a
// double's 53 bits, so the host does not round them at all. A quotient is either exact or too far
// from a halfway point for the host's rounding to matter. The original's rounding is then done on
// the bits. Nothing here heeds the original's range, nor the bytes that it leaves in a zero.
#ifndef LEVEL2_MATHS_REAL_H
#define LEVEL2_MATHS_REAL_H

#include "level2/maths/single.h"

// Only the first lane counts. As a vector, a value stays in one register for both kinds of work.
typedef double Real __attribute__((vector_size(16)));
typedef uint64_t RealBits __attribute__((vector_size(16)));

enum {
    REAL_FRACTION_BITS = 52,
    REAL_SPARE_BITS = REAL_FRACTION_BITS - 23,
    REAL_EXTRA_BIAS = 1022 - L2_BIAS,
    REAL_GUARD_BITS = 8,
};

#define REAL_SIGN (UINT64_C(1) << 63)

static ALWAYS_INLINE Real real_of(double x) {
    return (Real){x, 0};
}

static ALWAYS_INLINE Real real_with_bits(uint64_t bits) {
    return (Real)(RealBits){bits, 0};
}

static ALWAYS_INLINE uint64_t real_bits(Real x) {
    return ((RealBits)x)[0];
}

// `x` is not zero.
static ALWAYS_INLINE Real real_magnitude(L2Single x) {
    return real_with_bits((uint64_t)(l2_single_exponent(x) + REAL_EXTRA_BIAS)
                              << REAL_FRACTION_BITS |
                          (uint64_t)(x & (L2_SINGLE_SIGN - 1)) << REAL_SPARE_BITS);
}

static ALWAYS_INLINE Real real_from_single(L2Single x) {
    return real_with_bits(real_bits(real_magnitude(x)) | (uint64_t)(x >> 23) << 63);
}

// In the original's terms, with its bias.
static ALWAYS_INLINE int real_exponent(Real x) {
    return (int)(real_bits(x) << 1 >> (REAL_FRACTION_BITS + 1)) - REAL_EXTRA_BIAS;
}

// `x` is rounded, and within the original's range.
static ALWAYS_INLINE L2Single real_to_single(Real x) {
    return (L2Single)real_exponent(x) << 24 | (L2Single)(real_bits(x) >> 63) << 23 |
           ((L2Single)(real_bits(x) >> REAL_SPARE_BITS) & (L2_SINGLE_SIGN - 1));
}

static ALWAYS_INLINE Real real_abs(Real x) {
    return (Real)((RealBits)x & ~REAL_SIGN);
}

static ALWAYS_INLINE Real real_round(Real x) {
    const uint64_t unit = UINT64_C(1) << REAL_SPARE_BITS;
    return (Real)(((RealBits)x + unit / 2) & -unit);
}

static ALWAYS_INLINE Real real_multiply(Real a, Real b) {
    return real_round(a * b);
}

static ALWAYS_INLINE Real real_divide(Real a, Real b) {
    a[0] /= b[0];
    return real_round(a);
}

// What the original's alignment leaves of an operand that lies `gap` places below the other.
static ALWAYS_INLINE Real real_align(Real x, int gap) {
    if (gap > L2_ALIGN_LIMIT) return real_of(0);
    return (Real)((RealBits)x & UINT64_MAX << (REAL_SPARE_BITS + gap - REAL_GUARD_BITS));
}

static ALWAYS_INLINE Real real_add(Real a, Real b) {
    int gap = real_exponent(a) - real_exponent(b);
    if (UNLIKELY((unsigned)(gap + REAL_GUARD_BITS) > 2 * REAL_GUARD_BITS))
        return real_round(gap > 0 ? a + real_align(b, gap) : real_align(a, -gap) + b);
    return real_round(a + b);
}

// Adds a `term` of the opposite sign to a `constant`, of which more than a 64th must remain.
// Cutting off the term's lowest bits has the same effect as adding just under one guard bit, and
// needs no test. If the constant is a power of two, the term must be at most 24 places below it.
static ALWAYS_INLINE Real real_reduce(L2Single constant, Real term) {
    Real guard_bit = real_from_single((constant & ~(L2_SINGLE_SIGN - 1)) - (31U << 24));
    return real_round(real_from_single(constant) + guard_bit * (1 - 0x1p-19) + term);
}

// For |x| from 2^-30 to below 2^20. The offset puts the point at a known place among the bits.
static ALWAYS_INLINE Real real_floor(Real x) {
    const Real offset = real_of(0x3p20);
    return (Real)((RealBits)(x + offset) & UINT64_MAX << (REAL_FRACTION_BITS - 21)) - offset;
}

#endif
