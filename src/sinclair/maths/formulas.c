#include "sinclair/maths/formulas.h"

#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/series.h"

// What the original spends on moving numbers about, on top of the arithmetic.
enum {
    T_SPREAD = ZX_T_DUPLICATE + ZX_T_STACK_ONE,
    T_ODD_SERIES = 2 * ZX_T_DUPLICATE,
    T_REDUCE_ANGLE = 9800,
    T_MIRROR = 2600,
    T_SIN = 700,
    T_COS = 3400,
    T_ATN = 2400,
    T_ATN_STEEP = 5900,
    T_EXP = 3700,
    T_MODULO = 5500,
};

static ZxNumber doubled(ZxMaths *maths, ZxNumber x) {
    return zx_add(maths, x, x);
}

static ZxNumber as_float(ZxMaths *maths, ZxNumber x) {
    return zx_float_pack(zx_restack(maths, x));
}

// 2x - 1, which takes 0..1 to the range of a series.
static ZxNumber spread(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_SPREAD);
    return zx_subtract(maths, doubled(maths, x), ZX_ONE);
}

static ZxNumber odd_series(ZxMaths *maths, ZxSeries series, ZxNumber w) {
    zx_maths_charge(maths, T_ODD_SERIES);
    return zx_multiply(maths, w,
                       zx_sum_series(maths, series, spread(maths, zx_multiply(maths, w, w))));
}

ZxNumber zx_reduce_angle(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_REDUCE_ANGLE);
    ZxNumber turns = zx_multiply(maths, as_float(maths, x), ZX_ONE_OVER_TWO_PI);
    ZxNumber part = zx_subtract(maths, turns, zx_int(maths, zx_add(maths, turns, ZX_HALF)));
    ZxNumber quarters = doubled(maths, doubled(maths, part));
    ZxNumber past_top = zx_subtract(maths, zx_abs(maths, quarters), ZX_ONE);
    zx_set_mem(maths, 0, zx_small(zx_is_positive(past_top)));
    if (!zx_is_positive(past_top)) return quarters;

    zx_maths_charge(maths, T_MIRROR);
    ZxNumber past_left = zx_subtract(maths, past_top, ZX_ONE);
    return zx_is_negative(quarters) ? past_left : zx_negate(maths, past_left);
}

ZxNumber zx_sin_by_formula(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_SIN);
    return odd_series(maths, ZX_SIN_SERIES, zx_reduce_angle(maths, x));
}

ZxNumber zx_cos_by_formula(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_COS);
    ZxNumber w = zx_subtract(maths, zx_abs(maths, zx_reduce_angle(maths, x)), ZX_ONE);
    bool mirrored = !zx_is_zero(zx_get_mem(maths, 0));
    return odd_series(maths, ZX_SIN_SERIES, mirrored ? w : zx_negate(maths, w));
}

// From 1 up, this is pi/2 + atn(-1/x).
ZxNumber zx_atn_by_formula(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_ATN);
    ZxNumber w = as_float(maths, x), offset = ZX_ZERO;
    if (w.exponent > ZX_EXPONENT_BIAS) {
        zx_maths_charge(maths, T_ATN_STEEP);
        offset = zx_is_negative(w) ? zx_negate(maths, ZX_HALF_PI) : ZX_HALF_PI;
        w = zx_divide(maths, zx_negate(maths, ZX_ONE), w);
    }
    return zx_add(maths, offset, odd_series(maths, ZX_ATN_SERIES, w));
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
ZxNumber zx_exp_by_formula(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_EXP);
    ZxNumber power = zx_multiply(maths, as_float(maths, x), ZX_ONE_OVER_LN_2);
    ZxNumber n = zx_set_mem(maths, 3, zx_int(maths, power));
    ZxNumber scaled =
        zx_sum_series(maths, ZX_EXP_SERIES, spread(maths, zx_subtract(maths, power, n)));
    return scale_by_two(maths, scaled, zx_round_to_byte(maths, n));
}

ZxNumber zx_modulo(ZxMaths *maths, ZxNumber n, ZxNumber m) {
    zx_maths_charge(maths, T_MODULO);
    zx_set_mem(maths, 0, m);
    ZxNumber quotient = zx_int(maths, zx_divide(maths, n, m));
    // The original keeps m in memory 0, which INT overwrites if the quotient is negative.
    if (!maths->mend) m = zx_get_mem(maths, 0);
    zx_set_mem(maths, 0, quotient);
    return zx_subtract(maths, n, zx_multiply(maths, m, quotient));
}
