// Every one of the original's operations rounds, so each is done here too, in the same order. But
// with an ordinary argument the ranges are known, and most additions can be done in fixed point.
// Any other argument goes to formulas.c.
#include "sinclair/maths/functions.h"

#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/fixed.h"
#include "sinclair/maths/formulas.h"
#include "sinclair/maths/series.h"

// Means over ordinary arguments, on top of the functions and operators that are called.
enum {
    T_SIN = 140600,
    T_COS = 147000,
    T_MIRROR = 5000,
    T_NEGATIVE_WHOLE_PART = 8800,
    T_TAN = ZX_T_CALCULATE + ZX_T_DUPLICATE + ZX_T_EXCHANGE + ZX_T_DELETE,
    T_ATN = 203200,
    T_ATN_STEEP = 14400,
    T_ASN = 4500,
    T_ACS = 3400,
    T_LN = 230400,
    T_EXP = 143400,
    T_POWER = 7500,
    T_POWER_OF_ZERO = 6000,
    T_SQR = 3900,
    T_SQR_OF_ZERO = 1981,
    T_RND = 47600,
};

// Bits after the point: for values below 2, for turns of the circle, and for powers of two.
enum { UNIT_POINT = 61, TURNS_POINT = 40, POWER_POINT = 55 };

#define ONE_AT(point) ((int64_t)1 << (point))

// Is `x` from 2^least to just under 2^most, either way?
static ALWAYS_INLINE bool has_size(ZxFloat x, int least, int most) {
    return x.exponent > ZX_EXPONENT_BIAS + least && x.exponent <= ZX_EXPONENT_BIAS + most;
}

static ALWAYS_INLINE ZxFloat sum(ZxMaths *maths, ZxFloat a, ZxFloat b) {
    return zx_settle(maths, zx_raw_add(a, b));
}

static ALWAYS_INLINE ZxFloat product(ZxMaths *maths, ZxFloat a, ZxFloat b) {
    return zx_settle(maths, zx_raw_multiply(a, b));
}

static ALWAYS_INLINE ZxFloat times(ZxMaths *maths, ZxFloat x, ZxNumber constant) {
    return product(maths, x, zx_float_unpack(constant));
}

// Rounds as adding a half does, and gives the result with the point where a series wants it.
static ALWAYS_INLINE int64_t to_series_point(int64_t value, int point) {
    return (value + ONE_AT(point - ZX_SERIES_POINT - 1)) >> (point - ZX_SERIES_POINT);
}

// 2x - 1, for x from 0 to 1.
static ALWAYS_INLINE int64_t spread(int64_t x, int point) {
    return 2 * to_series_point(x, point) - ONE_AT(ZX_SERIES_POINT);
}

// For |x| < 2. What is lost of a tiny one is lost anyway when it is added to a half or more.
static ALWAYS_INLINE int64_t to_unit_point(ZxFloat x) {
    int64_t as_if_over_one = zx_with_sign((int64_t)x.mantissa << (UNIT_POINT - 31), x.sign);
    return as_if_over_one >> MIN(ZX_EXPONENT_BIAS + 1 - x.exponent, 63);
}

typedef ZxFloat Series(ZxMaths *maths, int64_t z);

static ALWAYS_INLINE ZxFloat odd_series(ZxMaths *maths, Series *series, ZxFloat w) {
    ZxFloat square = product(maths, w, w);
    square.sign = 0;
    return product(maths, w, series(maths, spread(to_unit_point(square), UNIT_POINT)));
}

// ---- Angles ----

typedef struct {
    int64_t quarters; // of a turn, from -1 to 1, at UNIT_POINT; or 0 if it is not ordinary
    bool mirrored;    // it came from the left half of the circle
    uint32_t time;
} Angle;

static ALWAYS_INLINE Angle reduce_angle(ZxMaths *maths, ZxNumber radians) {
    ZxFloat turns = times(maths, zx_restack(maths, radians), ZX_ONE_OVER_TWO_PI);
    if (has_size(turns, -31, -2))
        return (Angle){zx_fixed_from_float(turns, UNIT_POINT + 2), false, 0};
    if (UNLIKELY(!has_size(turns, -2, 15))) return (Angle){0};

    int64_t fixed = zx_fixed_from_float(turns, TURNS_POINT);
    int64_t whole = zx_fixed_add(fixed, ONE_AT(TURNS_POINT - 1)) & -ONE_AT(TURNS_POINT);
    int64_t quarters = zx_fixed_add(fixed, -whole) * ONE_AT(UNIT_POINT + 2 - TURNS_POINT);
    uint32_t time = whole < 0 ? T_NEGATIVE_WHOLE_PART : 0;
    if (llabs(quarters) <= ONE_AT(UNIT_POINT)) return (Angle){quarters, false, time};
    return (Angle){zx_with_sign(2 * ONE_AT(UNIT_POINT), quarters >> 63) - quarters, true,
                   time + T_MIRROR};
}

static ALWAYS_INLINE ZxNumber sin_of_quarters(ZxMaths *maths, int64_t w) {
    return zx_float_pack(odd_series(maths, zx_sin_series, zx_float_from_fixed(w, UNIT_POINT)));
}

ZxNumber zx_sin(ZxMaths *maths, ZxNumber x) {
    Angle angle = reduce_angle(maths, x);
    if (UNLIKELY(angle.quarters == 0)) return zx_sin_by_formula(maths, x);
    zx_maths_charge(maths, T_SIN + angle.time);
    return sin_of_quarters(maths, angle.quarters);
}

ZxNumber zx_cos(ZxMaths *maths, ZxNumber x) {
    Angle angle = reduce_angle(maths, x);
    int64_t half = ONE_AT(UNIT_POINT - ZX_MANTISSA_BITS);
    int64_t w = zx_fixed_round(llabs(angle.quarters), half) - ONE_AT(UNIT_POINT);
    if (UNLIKELY(angle.quarters == 0 || w == 0)) return zx_cos_by_formula(maths, x);
    zx_maths_charge(maths, T_COS + angle.time);
    return sin_of_quarters(maths, angle.mirrored ? w : -w);
}

ZxNumber zx_tan(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_TAN);
    ZxNumber sine = zx_sin(maths, x);
    return zx_divide(maths, sine, zx_cos(maths, x));
}

ZxNumber zx_atn(ZxMaths *maths, ZxNumber x) {
    ZxFloat w = zx_restack(maths, x);
    if (UNLIKELY(!has_size(w, -60, 60))) return zx_atn_by_formula(maths, x);
    bool steep = w.exponent > ZX_EXPONENT_BIAS;
    zx_maths_charge(maths, steep ? T_ATN + T_ATN_STEEP : T_ATN);
    if (!steep) return zx_float_pack(odd_series(maths, zx_atn_series, w));

    ZxFloat right_angle = zx_float_unpack(ZX_HALF_PI);
    right_angle.sign = w.sign;
    w = zx_settle(maths, zx_raw_divide(zx_float_from_fixed(-1, 0), w, maths->mend));
    return zx_float_pack(sum(maths, right_angle, odd_series(maths, zx_atn_series, w)));
}

// Twice the arc tangent of x / (1 + sqr(1 - x²)).
ZxNumber zx_asn(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_ASN);
    ZxNumber square = zx_multiply(maths, x, x);
    ZxNumber cosine = zx_sqr(maths, zx_negate(maths, zx_subtract(maths, square, ZX_ONE)));
    ZxNumber half = zx_atn(maths, zx_divide(maths, x, zx_add(maths, cosine, ZX_ONE)));
    return zx_add(maths, half, half);
}

ZxNumber zx_acs(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_ACS);
    return zx_negate(maths, zx_subtract(maths, zx_asn(maths, x), ZX_HALF_PI));
}

// ---- Logarithms and powers ----

// With x = 2^n * (1 + w) and w from -0.2 to 0.6, this is n ln 2 + ln(1 + w).
static ALWAYS_INLINE ZxFloat logarithm(ZxMaths *maths, ZxNumber number) {
    ZxFloat x = zx_restack(maths, number);
    if (UNLIKELY(x.mantissa == 0 || x.sign)) {
        zx_maths_fail(maths, ZX_MATHS_INVALID_ARGUMENT);
        return (ZxFloat){0};
    }
    zx_maths_charge(maths, T_LN);
    int doubled = x.mantissa <= zx_float_unpack(ZX_FOUR_FIFTHS).mantissa;
    int n = x.exponent - ZX_EXPONENT_BIAS - doubled;
    ZxFloat w = zx_float_from_fixed(((int64_t)x.mantissa << doubled) - ONE_AT(ZX_MANTISSA_BITS),
                                    ZX_MANTISSA_BITS);
    int64_t z = to_series_point(to_unit_point(times(maths, w, ZX_TWO_AND_A_HALF)), UNIT_POINT) -
                ONE_AT(ZX_SERIES_POINT - 1);
    ZxFloat rest = product(maths, w, zx_ln_series(maths, z));
    return n == 0 ? rest : sum(maths, times(maths, zx_float_from_fixed(n, 0), ZX_LN_2), rest);
}

ZxNumber zx_ln(ZxMaths *maths, ZxNumber x) {
    return zx_float_pack(logarithm(maths, x));
}

static ALWAYS_INLINE ZxNumber exponential(ZxMaths *maths, ZxFloat x) {
    ZxFloat power = times(maths, x, ZX_ONE_OVER_LN_2);
    if (UNLIKELY(!has_size(power, -23, 6))) return zx_exp_by_formula(maths, zx_float_pack(x));
    zx_maths_charge(maths, power.sign ? T_EXP + T_NEGATIVE_WHOLE_PART : T_EXP);

    int64_t fixed = zx_fixed_from_float(power, POWER_POINT);
    int64_t whole = fixed & -ONE_AT(POWER_POINT);
    int64_t w = power.sign ? zx_fixed_add(fixed, -whole) : fixed - whole;
    ZxFloat result = zx_exp_series(maths, spread(w, POWER_POINT));
    int32_t n = (int32_t)(whole >> POWER_POINT);
    result.exponent += n;

    zx_set_mem(maths, 3, zx_small_signed(n));
    // Zero counts as a small integer, and so then does 2z.
    if (UNLIKELY(w == 0)) zx_set_mem(maths, 0, zx_small_signed(-2));
    return zx_float_pack(result);
}

ZxNumber zx_exp(ZxMaths *maths, ZxNumber x) {
    return exponential(maths, zx_restack(maths, x));
}

ZxNumber zx_power(ZxMaths *maths, ZxNumber base, ZxNumber exponent) {
    if (UNLIKELY(zx_is_zero(base))) {
        zx_maths_charge(maths, T_POWER_OF_ZERO);
        if (zx_is_negative(exponent)) zx_maths_fail(maths, ZX_MATHS_TOO_BIG);
        return zx_small(zx_is_zero(exponent));
    }
    zx_maths_charge(maths, T_POWER);
    ZxFloat log = logarithm(maths, base);
    return exponential(maths, product(maths, zx_restack(maths, exponent), log));
}

ZxNumber zx_sqr(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, zx_is_zero(x) ? T_SQR_OF_ZERO : T_SQR);
    return zx_is_zero(x) ? x : zx_power(maths, x, ZX_HALF);
}

// ---- Random numbers ----

// The original works this out in floats, in which it is exact for every seed.
ZxNumber zx_rnd(ZxMaths *maths, uint16_t *seed) {
    enum { MULTIPLIER = 75, MODULUS = 65537, SEED_BITS = 16 };
    zx_maths_charge(maths, T_RND);
    uint32_t product = (*seed + 1U) * MULTIPLIER;
    zx_set_mem(maths, 0, zx_small((uint16_t)(product / MODULUS)));
    *seed = (uint16_t)(product % MODULUS - 1);
    return zx_float_pack(zx_float_from_fixed(*seed, SEED_BITS));
}
