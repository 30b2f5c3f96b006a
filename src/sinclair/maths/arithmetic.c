#include "sinclair/maths/arithmetic.h"

enum { POSITIVE = 0x00, NEGATIVE = 0xFF, SIGN_BIT = 0x80 };

// The exponent of 65536, from which on nothing fits the small form.
enum { FIRST_LARGE_EXPONENT = ZX_EXPONENT_BIAS + 17 };

// What the original makes of -65536 in two places, though its other routines read it as zero.
#define FAULTY_MINUS_65536 ((ZxNumber){0, NEGATIVE})

// ---- Small integers ----

static uint8_t sign_byte(ZxNumber x) {
    return (uint8_t)x.body;
}

static ZxNumber negate_small(ZxNumber x) {
    return zx_is_zero(x) ? x : zx_small_with_sign(zx_small_magnitude(x), (uint8_t)~sign_byte(x));
}

// ---- Operators ----

static ALWAYS_INLINE ZxNumber finish(ZxMaths *maths, ZxRaw raw) {
    zx_maths_charge(maths, raw.time);
    return zx_float_pack(zx_settle(maths, raw));
}

static NEVER_INLINE ZxNumber add_floats(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    return finish(maths, zx_raw_result(zx_raw_add, a, b));
}

static NEVER_INLINE ZxNumber subtract_floats(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    return finish(maths, zx_raw_difference(a, b));
}

static NEVER_INLINE ZxNumber multiply_floats(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    return finish(maths, zx_raw_result(zx_raw_multiply, a, b));
}

ZxNumber zx_add(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b)) return add_floats(maths, a, b);
    uint32_t sum = (uint32_t)zx_small_value(a) + zx_small_value(b);
    uint8_t sign = (uint8_t)(sign_byte(a) + sign_byte(b) + (sum >> 16));
    bool fits = sign == POSITIVE || (sign == NEGATIVE && ((uint16_t)sum != 0 || !maths->mend));
    if (!fits) return add_floats(maths, a, b);
    zx_maths_charge(maths, ZX_T_ADD_SMALL);
    return (ZxNumber){0, (a.body & 0xFF000000) | (sum & 0xFFFF) << 8 | sign};
}

ZxNumber zx_subtract(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b)) return subtract_floats(maths, a, b);
    ZxNumber difference;
    if (zx_try_subtract(maths, a, b, &difference)) return difference;
    zx_maths_charge(maths, zx_is_zero(b) ? ZX_T_SUBTRACT_ZERO : ZX_T_SUBTRACT_SMALL);
    return zx_add(maths, a, negate_small(b));
}

ZxNumber zx_multiply(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b)) return multiply_floats(maths, a, b);
    ZxNumber natural;
    if (zx_try_multiply(maths, a, b, &natural)) return natural;
    uint32_t product = (uint32_t)zx_small_magnitude(a) * zx_small_magnitude(b);
    zx_maths_charge(maths,
                    product > UINT16_MAX ? ZX_T_MULTIPLY_SMALL_IN_VAIN : ZX_T_MULTIPLY_SMALL);
    if (product > UINT16_MAX) return multiply_floats(maths, a, b);
    return zx_small_with_sign((uint16_t)product, product ? sign_byte(a) ^ sign_byte(b) : 0);
}

ZxNumber zx_divide(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    return finish(maths, zx_raw_quotient(a, b, maths->mend));
}

// ---- Logic and signs ----

static int sign_of(ZxNumber x) {
    return zx_is_negative(x) ? -1 : !zx_is_zero(x);
}

int zx_difference_sign(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    return sign_of(zx_subtract(maths, a, b));
}

ZxNumber zx_comparison(ZxMaths *maths, ZxRelation relation, ZxNumber a, ZxNumber b) {
    zx_maths_charge(maths, zx_relation_time(relation));
    bool swaps = zx_relation_swaps(relation);
    ZxNumber difference = zx_subtract(maths, swaps ? b : a, swaps ? a : b);
    if (zx_is_zero(difference) && (relation == ZX_GREATER || relation == ZX_LESS))
        return difference;
    return zx_small(zx_relation_holds(relation, sign_of(difference)));
}

bool zx_compare(ZxMaths *maths, ZxRelation relation, ZxNumber a, ZxNumber b) {
    return !zx_is_zero(zx_comparison(maths, relation, a, b));
}

ZxNumber zx_and(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    zx_maths_charge(maths, zx_is_zero(b) ? ZX_T_AND_OR_REPLACING : ZX_T_AND_OR_KEEPING);
    return zx_is_zero(b) ? ZX_ZERO : a;
}

ZxNumber zx_or(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    zx_maths_charge(maths, zx_is_zero(b) ? ZX_T_AND_OR_KEEPING : ZX_T_AND_OR_REPLACING);
    return zx_is_zero(b) ? a : ZX_ONE;
}

ZxNumber zx_not(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_NOT);
    return zx_small(zx_is_zero(x));
}

ZxNumber zx_negate(ZxMaths *maths, ZxNumber x) {
    if (x.exponent == 0) {
        zx_maths_charge(maths, zx_is_zero(x) ? ZX_T_SIGN_OF_ZERO : ZX_T_NEGATE_SMALL);
        return negate_small(x);
    }
    zx_maths_charge(maths, ZX_T_NEGATE);
    return (ZxNumber){x.exponent, x.body ^ SIGN_BIT};
}

ZxNumber zx_abs(ZxMaths *maths, ZxNumber x) {
    if (x.exponent == 0) {
        zx_maths_charge(maths, ZX_T_ABS_SMALL);
        return zx_small(zx_small_magnitude(x));
    }
    zx_maths_charge(maths, ZX_T_ABS);
    return (ZxNumber){x.exponent, x.body & ~(uint32_t)SIGN_BIT};
}

ZxNumber zx_sgn(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, zx_is_zero(x) ? ZX_T_SIGN_OF_ZERO : ZX_T_SGN);
    return zx_is_zero(x) ? x : zx_small_signed(zx_is_negative(x) ? -1 : 1);
}

// ---- Whole numbers ----

static ZxNumber truncate_large(const ZxMaths *maths, ZxFloat x) {
    if (x.exponent < ZX_WHOLE_EXPONENT)
        x.mantissa &= UINT32_MAX << (ZX_WHOLE_EXPONENT - x.exponent);
    bool is_minus_65536 =
        x.sign && x.exponent == FIRST_LARGE_EXPONENT && x.mantissa == ZX_LEADING_BIT;
    return is_minus_65536 && !maths->mend ? FAULTY_MINUS_65536 : zx_float_pack(x);
}

static ALWAYS_INLINE ZxNumber truncated(ZxMaths *maths, ZxNumber x) {
    if (x.exponent == 0) {
        zx_maths_charge(maths, ZX_T_UNCHANGED);
        return x;
    }
    ZxFloat value = zx_float_unpack(x);
    if (value.exponent <= ZX_EXPONENT_BIAS || value.exponent >= FIRST_LARGE_EXPONENT) {
        zx_maths_charge(maths, ZX_T_TRUNCATE);
        return value.exponent <= ZX_EXPONENT_BIAS ? ZX_ZERO : truncate_large(maths, value);
    }
    zx_maths_charge(maths, ZX_T_TRUNCATE_TO_SMALL);
    uint32_t magnitude = value.mantissa >> (ZX_WHOLE_EXPONENT - value.exponent);
    return zx_small_signed((int32_t)zx_with_sign(magnitude, value.sign));
}

ZxNumber zx_truncate(ZxMaths *maths, ZxNumber x) {
    return truncated(maths, x);
}

static NEVER_INLINE ZxNumber int_of_negative(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_INT_NEGATIVE);
    ZxNumber whole = zx_set_mem(maths, 0, truncated(maths, x));
    if (zx_difference_sign(maths, x, whole) == 0) return whole;
    zx_maths_charge(maths, ZX_T_STACK_ONE);
    return zx_subtract(maths, whole, ZX_ONE);
}

ZxNumber zx_int(ZxMaths *maths, ZxNumber x) {
    if (zx_is_negative(x)) return int_of_negative(maths, x);
    zx_maths_charge(maths, ZX_T_INT);
    return truncated(maths, x);
}

ZxRounded zx_round(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, x.exponent ? ZX_T_FP_TO_BC_FLOAT : ZX_T_FP_TO_BC);
    if (x.exponent != 0) x = zx_int(maths, finish(maths, zx_raw_result(zx_raw_add, x, ZX_HALF)));
    return (ZxRounded){sign_byte(x) ? zx_small_magnitude(x) : zx_small_value(x), zx_is_negative(x),
                       x.exponent != 0};
}

ZxRounded zx_round_to_byte(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_FP_TO_A);
    ZxRounded rounded = zx_round(maths, x);
    rounded.too_big |= rounded.magnitude > UINT8_MAX;
    return rounded;
}

uint16_t zx_round_in_range(ZxMaths *maths, ZxNumber x, uint16_t most) {
    ZxRounded rounded = zx_round(maths, x);
    if (rounded.too_big || rounded.negative || rounded.magnitude > most)
        zx_maths_fail(maths, ZX_MATHS_OUT_OF_RANGE);
    return rounded.magnitude;
}
