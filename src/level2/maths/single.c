// Single precision at its edges: zeros, cancellation, underflow and overflow.
#include "level2/maths/single.h"

enum {
    ADD_NOTHING_TSTATES = 19,
    ADD_TO_NOTHING_TSTATES = 98,
    CANCEL_TSTATES = 390 + L2_CANCEL_TSTATES,
    ADD_TOO_SMALL_TSTATES = 74,
    ADD_TOO_LARGE_TSTATES = 307,
    ROUND_TSTATES = 150,
    MULTIPLY_ZERO_TSTATES = 56,
    LEFT_ZERO_TSTATES = 180,
    EXPONENT_RANGE_TSTATES = 230,
    WHOLE_ALREADY_TSTATES = 48,
    ADD_BYTE_TSTATES = 86,
};

static L2Outcome zero(L2Single bytes, unsigned tstates) {
    return (L2Outcome){bytes & L2_SINGLE_MANTISSA, (uint16_t)tstates, L2_MATHS_OK};
}

static L2Outcome failure(L2MathsError error, L2Single bytes, unsigned tstates) {
    return (L2Outcome){bytes, (uint16_t)tstates, (uint8_t)error};
}

// By the time a mantissa has been worked out, the accumulator has its leading one for a sign. That
// is what stays there if the result proves to be out of range.
static L2Outcome keep_in_range(L2Outcome outcome, int exponent, L2Single accumulator) {
    uint32_t unpacked = l2_single_mantissa(accumulator);
    if (exponent <= 0) return zero(unpacked, outcome.tstates - ROUND_TSTATES);
    if (l2_single_is_zero(outcome.value))
        return failure(L2_MATHS_OVERFLOW, unpacked, outcome.tstates - ROUND_TSTATES);
    return outcome;
}

L2Outcome l2_rare_sum(L2Single left, L2Single right) {
    if (l2_single_is_zero(left)) return (L2Outcome){right, ADD_NOTHING_TSTATES, L2_MATHS_OK};
    if (l2_single_is_zero(right)) return (L2Outcome){left, ADD_TO_NOTHING_TSTATES, L2_MATHS_OK};
    L2Addends terms = l2_addends(left, right);
    if (terms.gap > L2_ALIGN_LIMIT)
        return terms.swapped ? (L2Outcome){left, ADD_TOO_LARGE_TSTATES, L2_MATHS_OK}
                             : (L2Outcome){right, ADD_TOO_SMALL_TSTATES, L2_MATHS_OK};
    uint64_t sum = l2_aligned_sum(terms);
    if (sum == 0) return zero(terms.larger, CANCEL_TSTATES);

    int top = 63 - __builtin_clzll(sum);
    return keep_in_range(l2_normalised_sum(terms, sum, (size_t)top),
                         (int)l2_single_exponent(terms.larger) + top - 31,
                         terms.gap ? terms.larger : right);
}

// The range is tested before normalising, so a product just under the largest number may overflow.
L2Outcome l2_rare_product(L2Single left, L2Single right) {
    if (l2_single_is_zero(right)) return zero(right, MULTIPLY_ZERO_TSTATES);
    if (l2_single_is_zero(left)) return zero(right, LEFT_ZERO_TSTATES);
    int exponent = (int)(l2_single_exponent(left) + l2_single_exponent(right)) - L2_BIAS;
    if (exponent <= 0) return zero(right, EXPONENT_RANGE_TSTATES);
    if (exponent > L2_MAX_EXPONENT)
        return failure(L2_MATHS_OVERFLOW, right, EXPONENT_RANGE_TSTATES);
    bool full = (uint64_t)l2_single_mantissa(left) * l2_single_mantissa(right) >> 47;
    return keep_in_range(l2_scaled_product(left, right, (unsigned)exponent), exponent - !full,
                         right);
}

// The range is tested on an exponent that is 2 too low. So the smallest quotients vanish, and the
// first two exponents that are too high wrap round to 0 and 1.
L2Outcome l2_rare_quotient(L2Single left, L2Single right) {
    if (l2_single_is_zero(right))
        return failure(L2_MATHS_DIVISION_BY_ZERO, right, MULTIPLY_ZERO_TSTATES);
    if (l2_single_is_zero(left)) return zero(right, LEFT_ZERO_TSTATES);
    int tested = (int)l2_single_exponent(left) - (int)l2_single_exponent(right) + L2_BIAS - 1;
    if (tested <= 0) return zero(right, EXPONENT_RANGE_TSTATES);
    if (tested > L2_MAX_EXPONENT) return failure(L2_MATHS_OVERFLOW, right, EXPONENT_RANGE_TSTATES);
    if (tested == L2_MAX_EXPONENT && l2_single_mantissa(left) < l2_single_mantissa(right))
        return failure(L2_MATHS_OVERFLOW, l2_single_mantissa(right), 2 * L2_DIVIDE_STEP_TSTATES);
    return l2_scaled_quotient(left, right, (unsigned)tested + 2);
}

L2Single l2_single_whole(L2Single x, uint8_t *low_byte, uint64_t *clock) {
    if (l2_single_exponent(x) >= L2_WHOLE_EXPONENT) {
        *clock += WHOLE_ALREADY_TSTATES;
        *low_byte = (uint8_t)x;
        return x;
    }
    bool is_zero = l2_single_is_zero(x);
    int32_t whole = is_zero ? 0 : l2_single_floor(x, clock);
    *low_byte = (uint8_t)whole;
    if (whole != 0) return l2_single_from_whole(whole, 24, clock);
    *clock += L2_FLOAT_ZERO_TSTATES;
    return is_zero ? x : l2_single_mantissa(x);
}

L2Outcome l2_sum_with_byte(L2Single x, int8_t addend) {
    uint64_t tstates = ADD_BYTE_TSTATES + (addend ? 0 : L2_FLOAT_ZERO_TSTATES);
    L2Single term = addend ? l2_single_from_whole(addend, 8, &tstates) : x & L2_SINGLE_MANTISSA;
    L2Outcome outcome = l2_sum(x, term);
    outcome.tstates += (uint16_t)tstates;
    return outcome;
}
