#include "level2/maths/stepwise.h"

#include "level2/maths/arithmetic.h"
#include "level2/maths/series.h"
#include "level2/maths/single.h"

// What each routine spends on moving numbers about.
enum {
    SERIES_TSTATES = 340,
    SERIES_TERM_TSTATES = 247,
    ODD_SERIES_TSTATES = 305,
    LOG_TSTATES = 480,
    EXP_TSTATES = 560,
    EXP_RANGE_TSTATES = 330,
    SIN_TSTATES = 950,
    COS_TSTATES = 118,
    ATN_TSTATES = 220,
    ATN_RECIPROCAL_TSTATES = 135,
    POWER_TSTATES = 390,
    POWER_NEGATIVE_TSTATES = 200,
    SQR_TSTATES = 323,
};

enum { EXP_LIMIT_EXPONENT = L2_BIAS + 8, EXP_HIGHEST_POWER = 125 };

static L2Number add(L2Maths *maths, L2Single left, L2Number x) {
    return l2_operate_singles(maths, L2_ADD, left, x);
}

static L2Number subtract_from(L2Maths *maths, L2Single left, L2Number x) {
    return l2_operate_singles(maths, L2_SUBTRACT, left, x);
}

static L2Number multiply(L2Maths *maths, L2Single left, L2Number x) {
    return l2_operate_singles(maths, L2_MULTIPLY, left, x);
}

static L2Number divide_into(L2Maths *maths, L2Single left, L2Number x) {
    return l2_operate_singles(maths, L2_DIVIDE, left, x);
}

static L2Number negate_if(bool condition, L2Number x) {
    return l2_with_single(x, condition ? x.high ^ L2_SINGLE_SIGN : x.high);
}

static L2Number zero(L2Number x) {
    return l2_with_single(x, x.high & L2_SINGLE_MANTISSA);
}

static bool is_negative(L2Number x) {
    return l2_single_sign(x.high) < 0;
}

static L2Number round_down(L2Maths *maths, L2Number x, uint8_t *low_byte) {
    return l2_with_single(x, l2_single_whole(x.high, low_byte, maths->clock));
}

L2Number l2_series(L2Maths *maths, const L2Single *coefficients, size_t count, L2Number x) {
    L2Number sum = l2_with_single(x, coefficients[0]);
    for (size_t i = 1; i < count; i++)
        sum = add(maths, coefficients[i], multiply(maths, x.high, sum));
    *maths->clock += SERIES_TSTATES + SERIES_TERM_TSTATES * (count - 1);
    return sum;
}

L2Number l2_odd_series(L2Maths *maths, const L2Single *coefficients, size_t count, L2Number x) {
    *maths->clock += ODD_SERIES_TSTATES;
    return multiply(maths, x.high,
                    l2_series(maths, coefficients, count, multiply(maths, x.high, x)));
}

// With x = m * 2^e, log2 x is e - 1/2 + a series in (m - r) / (m + r), where r is the root of 1/2.
L2Number l2_stepwise_log(L2Maths *maths, L2Number x) {
    if (l2_single_sign(x.high) <= 0) l2_maths_fail(maths, L2_MATHS_ILLEGAL_CALL, x);
    *maths->clock += LOG_TSTATES;
    int8_t exponent = (int8_t)(l2_single_exponent(x.high) - L2_BIAS);
    x.high = L2_HALF | (x.high & L2_SINGLE_MANTISSA);
    x = subtract_from(maths, L2_ONE, divide_into(maths, L2_ROOT_TWO, add(maths, L2_ROOT_HALF, x)));
    x = l2_odd_series(maths, l2_log_series, COUNT_OF(l2_log_series), x);
    x = add(maths, L2_HALF | L2_SINGLE_SIGN, x);
    return multiply(maths, L2_LN_2, l2_settle(maths, x, l2_sum_with_byte(x.high, exponent)));
}

static L2Number exp_out_of_range(L2Maths *maths, L2Number x) {
    *maths->clock += EXP_RANGE_TSTATES;
    if (!is_negative(x)) l2_maths_fail(maths, L2_MATHS_OVERFLOW, x);
    return zero(x);
}

// With n the next whole number above x / ln 2, e^x is 2^n times a series in n ln 2 - x.
L2Number l2_stepwise_exp(L2Maths *maths, L2Number x) {
    L2Number power = multiply(maths, L2_LOG2_E, x);
    if (l2_single_exponent(power.high) >= EXP_LIMIT_EXPONENT) return exp_out_of_range(maths, power);
    uint8_t whole;
    power = round_down(maths, power, &whole);
    if ((int8_t)whole > EXP_HIGHEST_POWER) return exp_out_of_range(maths, power);

    *maths->clock += EXP_TSTATES;
    L2Number rest = multiply(maths, L2_LN_2, add(maths, L2_ONE, power));
    rest = negate_if(true, subtract_from(maths, x.high, rest));
    L2Single scale = (L2Single)(uint8_t)(whole + L2_BIAS + 2) << 24;
    return multiply(maths, scale, l2_series(maths, l2_exp_series, COUNT_OF(l2_exp_series), rest));
}

// The angle, as a fraction of a turn, is folded into a quarter turn on either side of zero.
L2Number l2_stepwise_sin(L2Maths *maths, L2Number x) {
    *maths->clock += SIN_TSTATES;
    uint8_t low_byte;
    L2Number turns = divide_into(maths, x.high, l2_with_single(x, L2_TWO_PI));
    x = subtract_from(maths, turns.high, round_down(maths, turns, &low_byte));
    x = subtract_from(maths, L2_QUARTER, x);
    bool past_first_quarter = is_negative(x);
    if (past_first_quarter) x = add(maths, L2_HALF, x);
    x = add(maths, L2_QUARTER, negate_if(!is_negative(x), x));
    x = negate_if(past_first_quarter, x);
    return l2_odd_series(maths, l2_sin_series, COUNT_OF(l2_sin_series), x);
}

L2Number l2_stepwise_cos(L2Maths *maths, L2Number x) {
    *maths->clock += COS_TSTATES;
    return l2_stepwise_sin(maths, add(maths, L2_HALF_PI, x));
}

L2Number l2_stepwise_atn(L2Maths *maths, L2Number x) {
    bool negative = is_negative(x), steep = x.high >= L2_ONE;
    *maths->clock += ATN_TSTATES + (steep ? ATN_RECIPROCAL_TSTATES : 0U);
    x = negate_if(negative, x);
    if (steep) x = divide_into(maths, L2_ONE, x);
    x = l2_odd_series(maths, l2_atn_series, COUNT_OF(l2_atn_series), x);
    if (steep) x = subtract_from(maths, L2_HALF_PI, x);
    return negate_if(negative, x);
}

L2Number l2_stepwise_power(L2Maths *maths, L2Single base, L2Number x) {
    if (l2_single_is_zero(x.high)) return l2_stepwise_exp(maths, x);
    if (l2_single_is_zero(base)) {
        if (is_negative(x)) l2_maths_fail(maths, L2_MATHS_DIVISION_BY_ZERO, x);
        return zero(x);
    }
    *maths->clock += POWER_TSTATES;
    uint8_t whole = 0;
    if (base & L2_SINGLE_SIGN) { // LOG refuses it unless the exponent is a whole number
        *maths->clock += POWER_NEGATIVE_TSTATES;
        if (l2_single_compare(x.high, round_down(maths, x, &whole).high, maths->clock) == 0)
            base ^= L2_SINGLE_SIGN;
    }
    L2Number logarithm = l2_stepwise_log(maths, l2_with_single(x, base));
    return negate_if(whole & 1, l2_stepwise_exp(maths, multiply(maths, x.high, logarithm)));
}

L2Number l2_stepwise_sqr(L2Maths *maths, L2Number x) {
    *maths->clock += SQR_TSTATES;
    return l2_stepwise_power(maths, x.high, l2_with_single(x, L2_HALF));
}
