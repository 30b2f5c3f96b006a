// The original works on doubles in the accumulator itself, with one guard byte below it: 64 bits.
#include "level2/maths/double.h"

#include "level2/maths/single.h"

__extension__ typedef unsigned __int128 Wide;

enum { ALIGN_LIMIT = 56 };

enum {
    ADD_NOTHING_TSTATES = 32,
    ADD_TO_NOTHING_TSTATES = 588,
    ADD_TOO_SMALL_TSTATES = 108,
    SWAP_TSTATES = 553,
    ADD_TSTATES = 820,
    SUBTRACT_TSTATES = 31,
    CARRY_TSTATES = 455,
    COMPLEMENT_TSTATES = 375,
    SHIFT_STEP_TSTATES = 370, // by a byte or by a bit
    NORMALISE_TSTATES = 90,
    NORMALISE_STEP_TSTATES = 380,
    ROUND_TSTATES = 105,
    MULTIPLY_ZERO_TSTATES = 56,
    EXPONENT_RANGE_TSTATES = 240,
    MULTIPLY_TSTATES = 816,
    MULTIPLY_ZERO_BYTE_TSTATES = 512,
    MULTIPLY_BYTE_TSTATES = 3895,
    MULTIPLY_SET_BIT_TSTATES = 386,
    DIVIDE_TSTATES = 86,
    DIVIDE_STEP_TSTATES = 1565,
    DIVIDE_SET_BIT_SAVING = 394, // no adding back
    COMPARE_TSTATES = 390,
    COMPARE_BYTE_TSTATES = 52,
    COMPARE_ZERO_TSTATES = 220,
    FLOOR_TSTATES = 450,
    FLOOR_NEGATIVE_TSTATES = 150,
};

static uint64_t mantissa_of(L2Double x) {
    return (x | L2_DOUBLE_SIGN) & L2_DOUBLE_MANTISSA;
}

static bool is_zero(L2Double x) {
    return x <= L2_DOUBLE_MANTISSA;
}

static unsigned shift_steps(unsigned places) {
    return places / 8 + places % 8;
}

static _Noreturn void overflow(L2Maths *maths, L2Double accumulator) {
    l2_maths_fail(maths, L2_MATHS_OVERFLOW, l2_from_double(accumulator));
}

// 0D0E. `guarded` has its leading one at the top.
static L2Double round_off(L2Maths *maths, uint64_t sign, unsigned exponent, uint64_t guarded) {
    uint64_t mantissa = ((guarded >> 7) + 1) >> 1;
    *maths->clock += ROUND_TSTATES;
    if (mantissa > L2_DOUBLE_MANTISSA) {
        if (++exponent > L2_MAX_EXPONENT) overflow(maths, 0);
        mantissa >>= 1;
    }
    return (uint64_t)exponent << 56 | (mantissa & ~L2_DOUBLE_SIGN) | sign;
}

// 0CD8
static L2Double normalise(L2Maths *maths, uint64_t sign, unsigned exponent, uint64_t guarded) {
    unsigned places = guarded ? (unsigned)__builtin_clzll(guarded) : 64;
    *maths->clock += NORMALISE_TSTATES + NORMALISE_STEP_TSTATES * shift_steps(places);
    if (guarded == 0) return 0;
    guarded <<= places;
    if (exponent <= places) return guarded >> 8;
    return round_off(maths, sign, exponent - places, guarded);
}

static L2Double add_magnitudes(L2Maths *maths, L2Double larger, uint64_t aligned) {
    unsigned exponent = l2_double_exponent(larger);
    uint64_t sum;
    if (__builtin_add_overflow(mantissa_of(larger) << 8, aligned, &sum)) {
        *maths->clock += CARRY_TSTATES;
        if (++exponent > L2_MAX_EXPONENT) overflow(maths, sum >> 8);
        sum = sum >> 1 | UINT64_C(1) << 63;
    }
    return round_off(maths, larger & L2_DOUBLE_SIGN, exponent, sum);
}

// The original's fault: the guard byte is added where it should be taken away.
static L2Double subtract_magnitudes(L2Maths *maths, L2Double larger, uint64_t aligned) {
    uint64_t sign = larger & L2_DOUBLE_SIGN;
    uint64_t difference = (mantissa_of(larger) - (aligned >> 8)) << 8 | (aligned & 0xFF);
    if (mantissa_of(larger) < aligned >> 8) {
        *maths->clock += COMPLEMENT_TSTATES;
        difference = -difference;
        sign ^= L2_DOUBLE_SIGN;
    }
    return normalise(maths, sign, l2_double_exponent(larger), difference);
}

L2Double l2_double_add(L2Maths *maths, L2Double left, L2Double right) {
    if (is_zero(left) || is_zero(right)) {
        *maths->clock += is_zero(right) ? ADD_NOTHING_TSTATES : ADD_TO_NOTHING_TSTATES;
        return is_zero(right) ? left : right;
    }
    bool swap = l2_double_exponent(left) < l2_double_exponent(right);
    L2Double larger = swap ? right : left, smaller = swap ? left : right;
    unsigned gap = l2_double_exponent(larger) - l2_double_exponent(smaller);
    *maths->clock += swap ? SWAP_TSTATES : 0;
    if (gap > ALIGN_LIMIT) {
        *maths->clock += ADD_TOO_SMALL_TSTATES;
        return larger;
    }
    *maths->clock += ADD_TSTATES + SHIFT_STEP_TSTATES * shift_steps(gap);
    uint64_t aligned = mantissa_of(smaller) << 8 >> gap;
    if ((left ^ right) & L2_DOUBLE_SIGN) return subtract_magnitudes(maths, larger, aligned);
    return add_magnitudes(maths, larger, aligned);
}

L2Double l2_double_subtract(L2Maths *maths, L2Double left, L2Double right) {
    *maths->clock += SUBTRACT_TSTATES;
    return l2_double_add(maths, left, right ^ L2_DOUBLE_SIGN);
}

// 0914: true if a result with this exponent is to be worked out, false if it vanishes.
static bool is_in_range(L2Maths *maths, int exponent, L2Double accumulator) {
    if (exponent > 0 && exponent <= L2_MAX_EXPONENT) return true;
    *maths->clock += EXPONENT_RANGE_TSTATES;
    if (exponent > 0) overflow(maths, accumulator);
    return false;
}

static unsigned multiply_tstates(uint64_t multiplier) {
    const uint64_t low_bits = UINT64_C(0x7F7F7F7F7F7F7F7F);
    uint64_t busy_bytes = (((multiplier & low_bits) + low_bits) | multiplier) & ~low_bits;
    return MULTIPLY_TSTATES + 7 * MULTIPLY_ZERO_BYTE_TSTATES +
           (MULTIPLY_BYTE_TSTATES - MULTIPLY_ZERO_BYTE_TSTATES) *
               (unsigned)__builtin_popcountll(busy_bytes) +
           MULTIPLY_SET_BIT_TSTATES * (unsigned)__builtin_popcountll(multiplier);
}

L2Double l2_double_multiply(L2Maths *maths, L2Double left, L2Double right) {
    if (is_zero(left)) {
        *maths->clock += MULTIPLY_ZERO_TSTATES;
        return left;
    }
    int exponent = (int)(l2_double_exponent(left) + l2_double_exponent(right)) - L2_BIAS;
    if (!is_in_range(maths, is_zero(right) ? 0 : exponent, left)) return left & L2_DOUBLE_MANTISSA;
    *maths->clock += multiply_tstates(mantissa_of(left));
    uint64_t product = (uint64_t)((Wide)mantissa_of(left) * mantissa_of(right) >> 48);
    return normalise(maths, (left ^ right) & L2_DOUBLE_SIGN, (unsigned)exponent, product);
}

// This has the faults of l2_rare_quotient and two more. A divisor with the highest exponent gives
// zero. A dividend of zero is not noticed, but taken for a number with the exponent 0.
L2Double l2_double_divide(L2Maths *maths, L2Double left, L2Double right) {
    if (is_zero(right)) l2_maths_fail(maths, L2_MATHS_DIVISION_BY_ZERO, l2_from_double(left));
    int tested = (int)l2_double_exponent(left) - (int)l2_double_exponent(right) + L2_BIAS - 1;
    if (l2_double_exponent(right) == L2_MAX_EXPONENT) tested = 0;
    if (!is_in_range(maths, tested, left)) return left & L2_DOUBLE_MANTISSA;

    unsigned small = mantissa_of(left) < mantissa_of(right);
    if (small && tested == L2_MAX_EXPONENT) overflow(maths, 0);
    uint64_t quotient = (uint64_t)(((Wide)mantissa_of(left) << (56 + small)) / mantissa_of(right));
    *maths->clock += DIVIDE_TSTATES + DIVIDE_STEP_TSTATES * (57 + small) -
                     DIVIDE_SET_BIT_SAVING * (unsigned)__builtin_popcountll(quotient);
    return round_off(maths, (left ^ right) & L2_DOUBLE_SIGN,
                     (uint8_t)((unsigned)tested + 2 - small), quotient << 7);
}

int l2_double_compare(L2Maths *maths, L2Double left, L2Double right) {
    int left_sign = l2_single_sign((L2Single)(left >> 32));
    int right_sign = l2_single_sign((L2Single)(right >> 32));
    if (left_sign != right_sign || left_sign == 0) {
        *maths->clock += COMPARE_ZERO_TSTATES;
        return (left_sign > right_sign) - (left_sign < right_sign);
    }
    unsigned equal_bytes = (unsigned)__builtin_clzll((left ^ right) | 1) / 8;
    *maths->clock += COMPARE_TSTATES + COMPARE_BYTE_TSTATES * equal_bytes;
    return left_sign * ((left > right) - (left < right));
}

// A negative number's magnitude is lowered by one bit, cut, and raised by one. The original's
// fault: a borrow from the top byte is lost, so INT(-65536#) is -66048.
uint64_t l2_double_floor(L2Maths *maths, L2Double x) {
    const uint64_t lower_bytes = L2_DOUBLE_MANTISSA >> 8;
    unsigned places = L2_DOUBLE_WHOLE_EXPONENT - l2_double_exponent(x);
    uint64_t mantissa = mantissa_of(x);
    *maths->clock += FLOOR_TSTATES + SHIFT_STEP_TSTATES * shift_steps(places);
    if (!(x & L2_DOUBLE_SIGN)) return mantissa >> MIN(places, 63);
    *maths->clock += FLOOR_NEGATIVE_TSTATES;
    mantissa = (mantissa & ~lower_bytes) | ((mantissa - 1) & lower_bytes);
    return (mantissa >> MIN(places, 63)) + 1;
}

L2Double l2_double_whole(L2Maths *maths, L2Double x) {
    return normalise(maths, x & L2_DOUBLE_SIGN, L2_DOUBLE_WHOLE_EXPONENT,
                     l2_double_floor(maths, x) << 8);
}
