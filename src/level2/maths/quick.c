// stepwise.c explains the methods. tests/differential/level2_functions.c can compare the two
// files on every single.
#include "level2/maths/quick.h"

#include <stddef.h>

#include "level2/maths/real.h"
#include "level2/maths/series.h"

// Means over ordinary arguments.
enum {
    LOG_TSTATES = 35000,
    EXP_TSTATES = 46200,
    EXP_NO_POWER_SAVING = 2000,
    SIN_TSTATES = 42500,
    COS_TSTATES = 1000,
    ATN_TSTATES = 46700,
    ATN_RECIPROCAL_TSTATES = 13150,
    POWER_TSTATES = 7100,
    POWER_NEGATIVE_TSTATES = 2100,
    SQR_TSTATES = 323,
};

static const L2Quick declined = {0, 0};

// Is |x| at least 2 to the power `lowest`, and below 2 to the power `highest`?
static ALWAYS_INLINE bool lies_between(int exponent, int lowest, int highest) {
    return (unsigned)(exponent - L2_BIAS - 1 - lowest) < (unsigned)(highest - lowest);
}

static ALWAYS_INLINE bool is_moderate(L2Single x) {
    return lies_between((int)l2_single_exponent(x), -24, 20);
}

static ALWAYS_INLINE bool is_positive(L2Single x) {
    return !l2_single_is_zero(x) && !(x & L2_SINGLE_SIGN);
}

// The coefficients alternate in sign, and each outweighs the term that is added to it. `x` > 0.
static ALWAYS_INLINE Real alternating_series(const L2Single *coefficients, size_t count, Real x) {
    Real sum = real_from_single(coefficients[0]);
#pragma GCC unroll 8
    for (size_t i = 1; i < count; i++) sum = real_reduce(coefficients[i], real_multiply(sum, x));
    return sum;
}

// The same with no negative coefficient. No bit that alignment cuts off affects such a sum.
static ALWAYS_INLINE Real positive_series(const L2Single *coefficients, size_t count, Real x) {
    Real sum = real_from_single(coefficients[0]);
#pragma GCC unroll 8
    for (size_t i = 1; i < count; i++)
        sum = real_round(real_from_single(coefficients[i]) + real_multiply(sum, x));
    return sum;
}

static ALWAYS_INLINE Real logarithm(L2Single x) {
    Real mantissa = real_magnitude(L2_HALF | (x & L2_SINGLE_MANTISSA));
    Real sum = real_round(mantissa + real_from_single(L2_ROOT_HALF));
    Real ratio = 1 - real_divide(real_from_single(L2_ROOT_TWO), sum);
    Real series =
        positive_series(l2_log_series, COUNT_OF(l2_log_series), real_multiply(ratio, ratio));
    Real fraction = real_add(real_of(-0.5), real_multiply(ratio, series));
    int exponent = (int)l2_single_exponent(x) - L2_BIAS;
    Real binary = exponent ? real_add(real_of(exponent), fraction) : fraction;
    return real_multiply(binary, real_from_single(L2_LN_2));
}

static ALWAYS_INLINE L2Quick exponential(Real x, uint32_t tstates) {
    if (UNLIKELY(!lies_between(real_exponent(x), -24, 6))) return declined;
    Real below = real_floor(real_multiply(x, real_from_single(L2_LOG2_E)));
    int power = (int)below[0] + 1;
    Real rest = power ? real_add(real_multiply(below + 1, real_from_single(L2_LN_2)), -x) : -x;
    if (UNLIKELY(rest[0] < 0x1p-22)) return declined;
    if (!power) tstates -= EXP_NO_POWER_SAVING;
    Real mantissa = alternating_series(l2_exp_series, COUNT_OF(l2_exp_series), rest);
    return (L2Quick){real_to_single(mantissa) + ((uint32_t)power << 24), tstates + EXP_TSTATES};
}

static ALWAYS_INLINE L2Quick sine(Real x, uint32_t tstates) {
    Real turns = real_divide(x, real_from_single(L2_TWO_PI));
    Real fraction = turns - real_floor(turns);
    if (UNLIKELY(turns[0] < 0)) fraction = real_add(-real_floor(turns), turns);
    Real offset = real_add(real_of(0.25), -fraction);
    // The rest of the folding is exact: the quarter turns at .25 and .75 become the peaks.
    Real angle = real_abs(0.5 - real_abs(offset)) - 0.25;
    if (UNLIKELY(angle[0] == 0)) return declined;
    Real series =
        alternating_series(l2_sin_series, COUNT_OF(l2_sin_series), real_multiply(angle, angle));
    return (L2Quick){real_to_single(real_multiply(angle, series)), tstates + SIN_TSTATES};
}

L2Quick l2_quick_log(L2Single x) {
    if (UNLIKELY(!is_positive(x))) return declined;
    Real result = logarithm(x);
    return result[0] == 0 ? declined : (L2Quick){real_to_single(result), LOG_TSTATES};
}

L2Quick l2_quick_exp(L2Single x) {
    return exponential(real_from_single(x), l2_multiplier_tstates(x));
}

L2Quick l2_quick_sqr(L2Single x) {
    if (UNLIKELY(!is_positive(x))) return declined;
    return exponential(logarithm(x) * 0.5, SQR_TSTATES + POWER_TSTATES + LOG_TSTATES);
}

L2Quick l2_quick_power(L2Single base, L2Single exponent) {
    if (UNLIKELY(l2_single_is_zero(base) || !is_moderate(exponent))) return declined;
    Real power = real_from_single(exponent);
    L2Quick result =
        exponential(real_multiply(logarithm(base), power), POWER_TSTATES + LOG_TSTATES);
    if (!(base & L2_SINGLE_SIGN)) return result;
    int whole = (int)power[0];
    if (!result.value || whole != power[0]) return declined;
    return (L2Quick){result.value | (whole & 1 ? L2_SINGLE_SIGN : 0),
                     result.tstates + POWER_NEGATIVE_TSTATES};
}

L2Quick l2_quick_sin(L2Single x) {
    return LIKELY(is_moderate(x)) ? sine(real_from_single(x), 0) : declined;
}

L2Quick l2_quick_cos(L2Single x) {
    if (UNLIKELY(!is_moderate(x))) return declined;
    return sine(real_add(real_from_single(L2_HALF_PI), real_from_single(x)), COS_TSTATES);
}

static ALWAYS_INLINE Real gentle_arctangent(Real x) {
    return real_multiply(
        x, alternating_series(l2_atn_series, COUNT_OF(l2_atn_series), real_multiply(x, x)));
}

L2Quick l2_quick_atn(L2Single x) {
    if (UNLIKELY(!lies_between((int)l2_single_exponent(x), -10, 10))) return declined;
    bool steep = x >= L2_ONE;
    uint32_t tstates = ATN_TSTATES + l2_multiplier_tstates(x);
    Real slope = real_magnitude(x);
    if (steep) slope = real_divide(real_of(1), slope);
    Real angle = gentle_arctangent(slope);
    if (steep) {
        angle = real_reduce(L2_HALF_PI, -angle);
        tstates = ATN_TSTATES + ATN_RECIPROCAL_TSTATES;
    }
    return (L2Quick){real_to_single(angle) | (x & L2_SINGLE_SIGN), tstates};
}
