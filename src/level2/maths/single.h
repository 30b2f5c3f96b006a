// Single-precision arithmetic, inline and with no context, for the interpreter's inner loop.
//
// The original keeps eight guard bits, cuts off what lies below them, and rounds halves away from
// zero. `right` is the operand in the accumulator; a result of zero keeps some of its bytes.
#ifndef LEVEL2_MATHS_SINGLE_H
#define LEVEL2_MATHS_SINGLE_H

#include <stddef.h>

#include "core/compiler.h"
#include "level2/maths/number.h"
#include "level2/maths/timing.h"

// What a routine leaves in the accumulator, and how long it takes. It fits one register.
typedef struct {
    L2Single value;
    uint16_t tstates;
    uint8_t error; // L2MathsError
} L2Outcome;

enum {
    L2_BIAS = 128,
    L2_MAX_EXPONENT = 255,
    L2_INTEGER_EXPONENT = L2_BIAS + 16, // the first that an integer cannot hold, but for -32768
    L2_WHOLE_EXPONENT = L2_BIAS + 24,   // from here on a single has no fraction
};

#define L2_SINGLE_MANTISSA UINT32_C(0x00FFFFFF)
#define L2_LOWEST_INTEGER UINT32_C(0x90800000)

enum {
    L2_SUBTRACT_TSTATES = 17 + L2_NEGATE_TSTATES,
    L2_MULTIPLY_TSTATES = 715,
    L2_DIVIDE_TSTATES = 7960,
    L2_DIVIDE_STEP_TSTATES = 336,
    L2_SHORT_QUOTIENT_SAVING = 200,
    L2_COMPARE_TSTATES = 256,
    L2_COMPARE_SIGNS_TSTATES = 186,
    L2_COMPARE_ZERO_TSTATES = 110,
    L2_FLOAT_TSTATES = 378,
    L2_FLOAT_ZERO_TSTATES = 173 + L2_CANCEL_TSTATES,
    L2_FLOOR_TSTATES = 406,
    L2_FLOOR_NEGATIVE_TSTATES = 160,
    L2_FLOOR_ZERO_TSTATES = 31,
    L2_CINT_TSTATES = 249,
};

// The same operations for all operands; the inline ones leave zeros and extremes to them.
L2Outcome l2_rare_sum(L2Single left, L2Single right) __attribute__((const));
L2Outcome l2_rare_product(L2Single left, L2Single right) __attribute__((const));
L2Outcome l2_rare_quotient(L2Single left, L2Single right) __attribute__((const));

static ALWAYS_INLINE bool l2_single_is_zero(L2Single x) {
    return x <= L2_SINGLE_MANTISSA;
}

// The 24 bits, leading one included.
static ALWAYS_INLINE uint32_t l2_single_mantissa(L2Single x) {
    return (x | L2_SINGLE_SIGN) & L2_SINGLE_MANTISSA;
}

// `mantissa` has 25 bits, of which the last rounds. A carry runs on into the exponent.
static ALWAYS_INLINE L2Single l2_single_round(uint32_t sign, unsigned exponent, uint32_t mantissa) {
    uint32_t joined = ((exponent - 1) << 23) + ((mantissa + 1) >> 1);
    return joined + (joined & ~(L2_SINGLE_SIGN - 1)) + sign;
}

// Two operands in order of size, each with its leading one in place of the sign.
typedef struct {
    uint32_t larger, smaller;
    unsigned gap;    // between their exponents
    bool swapped;    // the left one is the larger
    uint32_t sign;   // of the larger
    uint64_t unlike; // all ones if the signs differ
} L2Addends;

static ALWAYS_INLINE L2Addends l2_addends(L2Single left, L2Single right) {
    uint32_t a = left | L2_SINGLE_SIGN, b = right | L2_SINGLE_SIGN, larger = MAX(a, b);
    uint32_t smaller = a ^ b ^ larger, swapped = -(uint32_t)(a > b);
    return (L2Addends){larger,
                       smaller,
                       l2_single_exponent(larger) - l2_single_exponent(smaller),
                       a > b,
                       (right ^ ((left ^ right) & swapped)) & L2_SINGLE_SIGN,
                       (uint64_t)((int64_t)((uint64_t)(left ^ right) << 40) >> 63)};
}

// The magnitude of the sum, with eight guard bits and perhaps a carry.
static ALWAYS_INLINE uint64_t l2_aligned_sum(L2Addends terms) {
    uint64_t aligned = terms.smaller << 8 >> terms.gap;
    return (uint64_t)(terms.larger << 8) - terms.unlike + (aligned ^ terms.unlike);
}

// `top` is the place of the leading one in `sum`. The caller sees to the range.
static ALWAYS_INLINE L2Outcome l2_normalised_sum(L2Addends terms, uint64_t sum, size_t top) {
    unsigned exponent = l2_single_exponent(terms.larger) + (unsigned)top - 31;
    return (L2Outcome){
        l2_single_round(terms.sign, exponent, (uint32_t)(sum << 24 >> top)),
        (uint16_t)(l2_timing.align[terms.gap][terms.swapped] + l2_timing.normalise[top]), 0};
}

// 0716, with no branch that depends on ordinary operands.
static ALWAYS_INLINE L2Outcome l2_sum(L2Single left, L2Single right) {
    const uint32_t clear_of_underflow = 33U << 24, clear_of_overflow = 254U << 24;
    L2Addends terms = l2_addends(left, right);
    if (UNLIKELY(terms.smaller < clear_of_underflow || terms.larger >= clear_of_overflow ||
                 terms.gap > L2_ALIGN_LIMIT))
        return l2_rare_sum(left, right);
    uint64_t sum = l2_aligned_sum(terms);
    if (UNLIKELY(sum == 0)) return l2_rare_sum(left, right);
    return l2_normalised_sum(terms, sum, 63 ^ (size_t)__builtin_clzll(sum));
}

// The same, and much quicker if `right` is too small to change the exponent of `left`, as when a
// counter is stepped.
static ALWAYS_INLINE L2Outcome l2_stepped(L2Single left, L2Single right) {
    unsigned gap = l2_single_exponent(left) - l2_single_exponent(right);
    if (UNLIKELY(gap - 1 >= L2_ALIGN_LIMIT || l2_single_is_zero(right)))
        return l2_rare_sum(left, right);
    uint32_t step = (right | L2_SINGLE_SIGN) << 8 >> gap;
    if (LIKELY(!((left ^ right) & L2_SINGLE_SIGN))) {
        L2Single sum = left + ((step + 0x80) >> 8);
        if (LIKELY((sum ^ left) < L2_SINGLE_SIGN))
            return (L2Outcome){sum, l2_timing.align[gap][true], 0};
    } else {
        L2Single sum = left - ((step + 0x7F) >> 8);
        if (LIKELY(((sum - 1) ^ left) < L2_SINGLE_SIGN))
            return (L2Outcome){sum, l2_timing.align[gap][true] + L2_UNLIKE_SIGNS_TSTATES, 0};
    }
    return l2_rare_sum(left, right);
}

// 0713
static ALWAYS_INLINE L2Outcome l2_difference(L2Single left, L2Single right) {
    L2Outcome outcome = l2_sum(left, right ^ L2_SINGLE_SIGN);
    outcome.tstates += L2_SUBTRACT_TSTATES;
    return outcome;
}

// The part of a multiplication's time that depends on the operand in the accumulator.
static ALWAYS_INLINE unsigned l2_multiplier_tstates(L2Single x) {
    uint32_t mantissa = l2_single_mantissa(x);
    return (unsigned)l2_timing.multiply[mantissa & 0xFF] +
           l2_timing.multiply[mantissa >> 8 & 0xFF] + l2_timing.multiply[mantissa >> 16];
}

// A product whose exponent, before normalising, is `exponent`. The caller sees to the range.
static ALWAYS_INLINE L2Outcome l2_scaled_product(L2Single left, L2Single right, unsigned exponent) {
    uint64_t product = (uint64_t)l2_single_mantissa(left) * l2_single_mantissa(right);
    unsigned full = (unsigned)(product >> 47);
    unsigned tstates = L2_MULTIPLY_TSTATES + l2_multiplier_tstates(right);
    return (L2Outcome){l2_single_round((left ^ right) & L2_SINGLE_SIGN, exponent - 1 + full,
                                       (uint32_t)(product >> 22) >> full),
                       (uint16_t)tstates, 0};
}

// 0847
static ALWAYS_INLINE L2Outcome l2_product(L2Single left, L2Single right) {
    unsigned exponent = l2_single_exponent(left) + l2_single_exponent(right) - L2_BIAS;
    if (UNLIKELY(l2_single_is_zero(left) || l2_single_is_zero(right) ||
                 exponent - 2 >= L2_MAX_EXPONENT - 2))
        return l2_rare_product(left, right);
    return l2_scaled_product(left, right, exponent);
}

// Likewise a quotient, whose exponent is `exponent` unless the divisor's mantissa is the greater.
static ALWAYS_INLINE L2Outcome l2_scaled_quotient(L2Single left, L2Single right,
                                                  unsigned exponent) {
    uint32_t dividend = l2_single_mantissa(left), divisor = l2_single_mantissa(right);
    unsigned small = dividend < divisor;
    uint32_t quotient = (uint32_t)(((uint64_t)dividend << 24 << small) / divisor);
    unsigned tstates = L2_DIVIDE_TSTATES + small * L2_DIVIDE_STEP_TSTATES -
                       ((uint16_t)quotient ? 0U : L2_SHORT_QUOTIENT_SAVING);
    return (L2Outcome){l2_single_round((left ^ right) & L2_SINGLE_SIGN, exponent - small, quotient),
                       (uint16_t)tstates, 0};
}

// 08A2
static ALWAYS_INLINE L2Outcome l2_quotient(L2Single left, L2Single right) {
    unsigned exponent = l2_single_exponent(left) - l2_single_exponent(right) + L2_BIAS + 1;
    if (UNLIKELY(l2_single_is_zero(left) || l2_single_is_zero(right) ||
                 exponent - 3 > L2_MAX_EXPONENT - 3))
        return l2_rare_quotient(left, right);
    return l2_scaled_quotient(left, right, exponent);
}

static ALWAYS_INLINE bool l2_accept(L2Outcome outcome, L2Single *result, uint64_t *clock) {
    if (UNLIKELY(outcome.error)) return false;
    *result = outcome.value;
    *clock += outcome.tstates;
    return true;
}

// These return false, and change nothing, where the original reports an error.

static ALWAYS_INLINE bool l2_single_add(L2Single left, L2Single right, L2Single *result,
                                        uint64_t *clock) {
    return l2_accept(l2_sum(left, right), result, clock);
}

static ALWAYS_INLINE bool l2_single_step(L2Single left, L2Single right, L2Single *result,
                                         uint64_t *clock) {
    return l2_accept(l2_stepped(left, right), result, clock);
}

static ALWAYS_INLINE bool l2_single_subtract(L2Single left, L2Single right, L2Single *result,
                                             uint64_t *clock) {
    return l2_accept(l2_difference(left, right), result, clock);
}

static ALWAYS_INLINE bool l2_single_multiply(L2Single left, L2Single right, L2Single *result,
                                             uint64_t *clock) {
    return l2_accept(l2_product(left, right), result, clock);
}

static ALWAYS_INLINE bool l2_single_divide(L2Single left, L2Single right, L2Single *result,
                                           uint64_t *clock) {
    return l2_accept(l2_quotient(left, right), result, clock);
}

// 0A0C: -1, 0 or 1 as `left` is less than, equal to or greater than `right`.
static ALWAYS_INLINE int l2_single_compare(L2Single left, L2Single right, uint64_t *clock) {
    if (UNLIKELY(l2_single_is_zero(left) || l2_single_is_zero(right))) {
        *clock += L2_COMPARE_ZERO_TSTATES;
        return l2_single_sign(left) - l2_single_sign(right);
    }
    if (LIKELY(!((left | right) & L2_SINGLE_SIGN))) {
        *clock += L2_COMPARE_TSTATES;
        return (left > right) - (left < right);
    }
    if ((left ^ right) & L2_SINGLE_SIGN) {
        *clock += L2_COMPARE_SIGNS_TSTATES;
        return left & L2_SINGLE_SIGN ? -1 : 1;
    }
    *clock += L2_COMPARE_TSTATES;
    return (left < right) - (left > right);
}

// 0969: a whole number that is not zero and has at most 24 bits, in a field of `width` bits.
static ALWAYS_INLINE L2Single l2_single_from_whole(int32_t value, unsigned width, uint64_t *clock) {
    uint32_t negative = -(uint32_t)(value < 0), magnitude = ((uint32_t)value ^ negative) - negative;
    unsigned top = 31 ^ (unsigned)__builtin_clz(magnitude);
    *clock +=
        L2_FLOAT_TSTATES + l2_timing.widen[top + 24 - width] + (negative & L2_COMPLEMENT_TSTATES);
    return ((L2_BIAS + 1 + top) << 24) + (magnitude << (23 - top)) - (~negative & L2_SINGLE_SIGN);
}

// 0ACC: the integer in the lower half of the accumulator's `high`.
static ALWAYS_INLINE L2Single l2_single_from_integer(uint32_t high, uint64_t *clock) {
    if (LIKELY((uint16_t)high != 0)) return l2_single_from_whole((int16_t)high, 16, clock);
    *clock += L2_FLOAT_ZERO_TSTATES;
    return high & L2_SINGLE_MANTISSA;
}

// 0AFB: rounds down a single that is not zero, of an exponent up to L2_WHOLE_EXPONENT.
static ALWAYS_INLINE int32_t l2_single_floor(L2Single x, uint64_t *clock) {
    unsigned places = L2_WHOLE_EXPONENT - l2_single_exponent(x);
    int32_t negative = -(int32_t)(x >> 23 & 1);
    *clock += L2_FLOOR_TSTATES + L2_SHIFT_TSTATES(places) + (negative & L2_FLOOR_NEGATIVE_TSTATES);
    return (((int32_t)l2_single_mantissa(x) ^ negative) - negative) >> MIN(places, 31);
}

// 0A7F: gives the accumulator's `high`, with the integer in its lower half; false on overflow.
static ALWAYS_INLINE bool l2_single_to_integer(L2Single x, uint32_t *high, uint64_t *clock) {
    if (UNLIKELY(l2_single_exponent(x) >= L2_INTEGER_EXPONENT && x != L2_LOWEST_INTEGER))
        return false;
    *clock += L2_CINT_TSTATES;
    if (l2_single_is_zero(x)) {
        *clock += L2_FLOOR_ZERO_TSTATES;
        *high = x & 0xFFFF0000;
    } else {
        *high = ((x | L2_SINGLE_SIGN) & 0xFFFF0000) | (uint16_t)l2_single_floor(x, clock);
    }
    return true;
}

// Charges an outcome and puts it into the accumulator, or raises its error.
static inline L2Number l2_settle(L2Maths *maths, L2Number accumulator, L2Outcome outcome) {
    *maths->clock += outcome.tstates;
    accumulator = l2_with_single(accumulator, outcome.value);
    if (UNLIKELY(outcome.error)) l2_maths_fail(maths, outcome.error, accumulator);
    return accumulator;
}

// 0B40: rounds down, and stays a single. `*low_byte` is that of the whole number.
L2Single l2_single_whole(L2Single x, uint8_t *low_byte, uint64_t *clock);

// 0F89: adds a small whole number.
L2Outcome l2_sum_with_byte(L2Single x, int8_t addend);

#endif
