// Each function does the original's operations in the original's order, since each of them rounds.
#include "sinclair/maths/functions.h"

#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/series.h"

// T-states on top of what is charged on the way. They are means over ordinary arguments.
enum {
    T_REDUCE_ANGLE = 27700,
    T_SIN = 112000,
    T_COS = 118000,
    T_ZERO_ANGLE_SAVING = 10000,
    T_TAN = ZX_T_CALCULATE + ZX_T_DUPLICATE + ZX_T_EXCHANGE + ZX_T_DELETE,
    T_ATN = 202500,
    T_ATN_RECIPROCAL = 14200,
    T_ASN = 4500,
    T_ACS = 3400,
    T_LN = 231000,
    T_EXP = 139500,
    T_POWER = 2500,
    T_POWER_OF_ZERO = 6000,
    T_SQR = 3900,
    T_SQR_OF_ZERO = 1981,
    T_MODULO = 5500,
    T_RND = 47700,
};

enum { RND_MULTIPLIER = 75, RND_MODULUS = 65537, RND_BITS = 16 };

static const ZxFloat ONE = ZX_FLOAT(0x81, 0x00000000);
static const ZxFloat HALF = ZX_FLOAT(0x80, 0x00000000);
static const ZxFloat TWO_AND_A_HALF = ZX_FLOAT(0x82, 0x20000000);
static const ZxFloat FOUR_FIFTHS = ZX_FLOAT(0x80, 0x4CCCCCCD);
static const ZxFloat LN_2 = ZX_FLOAT(0x80, 0x317217F8);
static const ZxFloat ONE_OVER_LN_2 = ZX_FLOAT(0x81, 0x38AA3B29);
static const ZxFloat ONE_OVER_TWO_PI = ZX_FLOAT(0x7E, 0x22F9836E);

// 2x - 1, which takes 0..1 to the range of a series.
static ALWAYS_INLINE ZxFloat spread(ZxMaths *maths, ZxFloat x) {
    return zx_float_subtract(maths, zx_float_double(maths, x), ONE);
}

static ALWAYS_INLINE ZxFloat magnitude_of(ZxFloat x) {
    return (ZxFloat){x.mantissa, x.exponent, 0};
}

// Zero counts as a small integer, so where a series' argument comes of zero, the 2z that it leaves
// in memory 0 is one too.
static COLD void leave_small_argument(ZxMaths *maths) {
    zx_set_mem(maths, 0, zx_truncate(maths, zx_get_mem(maths, 0)));
}

// ---- Angles ----

typedef struct {
    ZxFloat quarters; // of a turn, from -1 to 1
    bool mirrored;    // it came from the left half of the circle
} Angle;

static ALWAYS_INLINE Angle reduce_angle(ZxMaths *maths, ZxNumber radians) {
    zx_maths_charge(maths, T_REDUCE_ANGLE);
    ZxFloat turns = zx_float_multiply(maths, zx_restack(maths, radians), ONE_OVER_TWO_PI);
    ZxNumber whole = zx_int(maths, zx_float_pack(zx_float_add(maths, turns, HALF)));
    ZxFloat part = zx_float_subtract(maths, turns, zx_restack(maths, whole));
    ZxFloat quarters = zx_float_double(maths, zx_float_double(maths, part));
    bool mirrored = quarters.exponent > ONE.exponent ||
                    (quarters.exponent == ONE.exponent && quarters.mantissa > ONE.mantissa);
    if (!mirrored) return (Angle){quarters, false};
    ZxFloat past_top = zx_float_subtract(maths, magnitude_of(quarters), ONE);
    ZxFloat past_left = zx_float_subtract(maths, past_top, ONE);
    return (Angle){quarters.sign ? past_left : zx_float_negate(past_left), true};
}

ZxNumber zx_reduce_angle(ZxMaths *maths, ZxNumber x) {
    Angle angle = reduce_angle(maths, x);
    zx_set_mem(maths, 0, zx_small(angle.mirrored));
    return zx_float_pack(angle.quarters);
}

static ALWAYS_INLINE ZxNumber sin_of_quarters(ZxMaths *maths, ZxFloat w) {
    ZxFloat square = zx_float_multiply(maths, w, w);
    ZxFloat ratio = zx_sin_series(maths, spread(maths, square));
    if (square.mantissa == 0) leave_small_argument(maths);
    return zx_float_pack(zx_float_multiply(maths, w, ratio));
}

ZxNumber zx_sin(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, zx_is_zero(x) ? T_SIN - 2 * T_ZERO_ANGLE_SAVING : T_SIN);
    return sin_of_quarters(maths, reduce_angle(maths, x).quarters);
}

ZxNumber zx_cos(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, zx_is_zero(x) ? T_COS - 2 * T_ZERO_ANGLE_SAVING : T_COS);
    Angle angle = reduce_angle(maths, x);
    ZxFloat w = zx_float_subtract(maths, magnitude_of(angle.quarters), ONE);
    ZxNumber cosine = sin_of_quarters(maths, angle.mirrored ? w : zx_float_negate(w));
    if (angle.quarters.mantissa == 0) leave_small_argument(maths);
    return cosine;
}

ZxNumber zx_tan(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_TAN);
    ZxNumber sine = zx_sin(maths, x);
    return zx_divide(maths, sine, zx_cos(maths, x));
}

ZxNumber zx_atn(ZxMaths *maths, ZxNumber x) {
    ZxFloat w = zx_restack(maths, x);
    bool steep = w.exponent >= ONE.exponent;
    zx_maths_charge(maths, steep ? T_ATN + T_ATN_RECIPROCAL : T_ATN);
    if (steep) w = zx_float_divide(maths, zx_float_negate(ONE), w);
    ZxFloat square = zx_float_multiply(maths, w, w);
    ZxFloat angle = zx_float_multiply(maths, w, zx_atn_series(maths, spread(maths, square)));
    if (square.mantissa == 0) leave_small_argument(maths);
    if (!steep) return zx_float_pack(angle);
    ZxFloat right_angle = zx_float_unpack(ZX_HALF_PI);
    right_angle.sign = ~w.sign;
    return zx_float_pack(zx_float_add(maths, right_angle, angle));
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

static ALWAYS_INLINE ZxFloat float_of_scaled(int64_t value, int32_t exponent) {
    int64_t sign = value >> 63;
    return zx_float_normalise((uint64_t)zx_with_sign(value, sign), exponent, (int32_t)sign);
}

// With x = 2^n * (1 + w) and w from -0.2 to 0.6, this is n ln 2 + ln(1 + w).
ZxNumber zx_ln(ZxMaths *maths, ZxNumber x) {
    ZxFloat value = zx_restack(maths, x);
    if (value.mantissa == 0 || value.sign) {
        zx_maths_fail(maths, ZX_MATHS_INVALID_ARGUMENT);
        return ZX_ZERO;
    }
    zx_maths_charge(maths, T_LN);
    int doubled = value.mantissa <= FOUR_FIFTHS.mantissa;
    ZxFloat n = float_of_scaled(value.exponent - ZX_EXPONENT_BIAS - doubled, ZX_WHOLE_EXPONENT);
    ZxFloat w = float_of_scaled(((int64_t)value.mantissa << doubled) - ((int64_t)1 << 32),
                                ZX_EXPONENT_BIAS);
    ZxFloat z = zx_float_subtract(maths, zx_float_multiply(maths, w, TWO_AND_A_HALF), HALF);
    ZxFloat rest = zx_float_multiply(maths, w, zx_ln_series(maths, z));
    return zx_float_pack(zx_float_add(maths, zx_float_multiply(maths, n, LN_2), rest));
}

static ZxNumber scale_by_two(ZxMaths *maths, ZxNumber x, ZxRounded power) {
    if (power.negative) {
        if (power.too_big || power.magnitude >= x.exponent) return ZX_ZERO;
        return (ZxNumber){x.exponent - power.magnitude, x.body};
    }
    if (power.too_big || x.exponent + power.magnitude > ZX_MAX_EXPONENT) {
        zx_maths_fail(maths, ZX_MATHS_TOO_BIG);
        return ZX_ZERO;
    }
    return (ZxNumber){x.exponent + power.magnitude, x.body};
}

// With x / ln 2 = n + w and w from 0 to 1, this is 2^n * 2^w.
ZxNumber zx_exp(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_EXP);
    ZxFloat power = zx_float_multiply(maths, zx_restack(maths, x), ONE_OVER_LN_2);
    ZxNumber n = zx_set_mem(maths, 3, zx_int(maths, zx_float_pack(power)));
    ZxFloat w = zx_float_subtract(maths, power, zx_restack(maths, n));
    ZxNumber scaled = zx_float_pack(zx_exp_series(maths, spread(maths, w)));
    if (w.mantissa == 0) leave_small_argument(maths);
    return scale_by_two(maths, scaled, zx_round_to_byte(maths, n));
}

ZxNumber zx_power(ZxMaths *maths, ZxNumber base, ZxNumber exponent) {
    if (zx_is_zero(base)) {
        zx_maths_charge(maths, T_POWER_OF_ZERO);
        if (zx_is_negative(exponent)) zx_maths_fail(maths, ZX_MATHS_TOO_BIG);
        return zx_small(zx_is_zero(exponent));
    }
    zx_maths_charge(maths, T_POWER);
    return zx_exp(maths, zx_multiply(maths, exponent, zx_ln(maths, base)));
}

ZxNumber zx_sqr(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, zx_is_zero(x) ? T_SQR_OF_ZERO : T_SQR);
    return zx_is_zero(x) ? x : zx_power(maths, x, ZX_HALF);
}

// ---- Remainders ----

ZxNumber zx_modulo(ZxMaths *maths, ZxNumber n, ZxNumber m) {
    zx_maths_charge(maths, T_MODULO);
    zx_set_mem(maths, 0, m);
    ZxNumber quotient = zx_int(maths, zx_divide(maths, n, m));
    // The original keeps m in memory 0, which INT overwrites if the quotient is negative.
    if (!maths->mend) m = zx_get_mem(maths, 0);
    zx_set_mem(maths, 0, quotient);
    return zx_subtract(maths, n, zx_multiply(maths, m, quotient));
}

// The original works this out in floats, in which it is exact for every seed.
ZxNumber zx_rnd(ZxMaths *maths, uint16_t *seed) {
    zx_maths_charge(maths, T_RND);
    uint32_t product = (*seed + 1U) * RND_MULTIPLIER;
    zx_set_mem(maths, 0, zx_small((uint16_t)(product / RND_MODULUS)));
    *seed = (uint16_t)(product % RND_MODULUS - 1);
    return zx_float_pack(zx_float_normalise(*seed, ZX_WHOLE_EXPONENT - RND_BITS, 0));
}
