// The Spectrum's operators and conversions, bit for bit.
//
// What an interpreter does most is inline: floats, and small integers that are not negative.
#ifndef SINCLAIR_MATHS_ARITHMETIC_H
#define SINCLAIR_MATHS_ARITHMETIC_H

#include <stdlib.h>

#include "sinclair/maths/costs.h"
#include "sinclair/maths/unpacked.h"

// The values are the calculator's literals for numbers; those for strings are 8 more.
typedef enum {
    ZX_LESS_EQUAL = 0x09,
    ZX_GREATER_EQUAL,
    ZX_NOT_EQUAL,
    ZX_GREATER,
    ZX_LESS,
    ZX_EQUAL,
} ZxRelation;

// A number rounded to the nearest integer.
typedef struct {
    uint16_t magnitude;
    bool negative;
    bool too_big; // the magnitude does not fit 16 bits
} ZxRounded;

// `zx_compare` as a number. A stray last byte in a small integer can pass into a false result.
ZxNumber zx_comparison(ZxMaths *maths, ZxRelation relation, ZxNumber a, ZxNumber b);
ZxNumber zx_and(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_or(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_not(ZxMaths *maths, ZxNumber x);
ZxNumber zx_negate(ZxMaths *maths, ZxNumber x);
ZxNumber zx_abs(ZxMaths *maths, ZxNumber x);
ZxNumber zx_sgn(ZxMaths *maths, ZxNumber x);
ZxNumber zx_truncate(ZxMaths *maths, ZxNumber x);
ZxNumber zx_int(ZxMaths *maths, ZxNumber x);

// These charge the whole routine: FP-TO-BC (2DA2) and FP-TO-A (2DD5).
ZxRounded zx_round(ZxMaths *maths, ZxNumber x);
ZxRounded zx_round_to_byte(ZxMaths *maths, ZxNumber x); // `too_big` from 256

// What the inline functions below leave over.
ZxNumber zx_add_small(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_subtract_small(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_multiply_small(ZxMaths *maths, ZxNumber a, ZxNumber b);
uint16_t zx_round_in_range(ZxMaths *maths, ZxNumber x, uint16_t most);

// ---- Floats, with their time ----

// RE-STACK (3297): any number as a float.
static ALWAYS_INLINE ZxFloat zx_restack(ZxMaths *maths, ZxNumber x) {
    if (x.exponent != 0) return zx_float_unpack(x);
    uint16_t magnitude = LIKELY((uint8_t)x.body == 0) ? zx_small_value(x) : zx_small_magnitude(x);
    // A well-formed sign byte has all its bits alike. Here the original takes the lowest.
    ZxFloat restacked = zx_float_normalise(magnitude, ZX_WHOLE_EXPONENT, -(int32_t)(x.body & 1));
    uint32_t shifts = (uint32_t)-restacked.exponent % 8;
    zx_maths_charge(maths,
                    magnitude ? ZX_T_RESTACK + ZX_T_RESTACK_BIT * shifts : ZX_T_RESTACK_ZERO);
    return restacked;
}

static ALWAYS_INLINE ZxFloat zx_multiply_floats(ZxMaths *maths, ZxFloat a, ZxFloat b) {
    if (UNLIKELY(a.mantissa == 0 || b.mantissa == 0)) {
        zx_maths_charge(maths, ZX_T_MULTIPLY_ZERO);
        return (ZxFloat){0, 0, 0};
    }
    uint32_t spared = (uint32_t)__builtin_ctz(a.mantissa);
    zx_maths_charge(maths, ZX_T_MULTIPLY - ZX_T_MULTIPLY_SPARED_BIT * spared);
    return zx_float_multiply(maths, a, b);
}

static ALWAYS_INLINE ZxFloat zx_divide_floats(ZxMaths *maths, ZxFloat a, ZxFloat b) {
    ZxFloat quotient = zx_float_divide(maths, a, b);
    if (UNLIKELY(quotient.mantissa == 0)) {
        zx_maths_charge(maths, ZX_T_DIVIDE_ZERO);
        return quotient;
    }
    uint32_t restored = (uint32_t)__builtin_ctz(quotient.mantissa);
    zx_maths_charge(maths, ZX_T_DIVIDE + ZX_T_DIVIDE_RESTORED_BIT * restored);
    return quotient;
}

// a - b, where one at least is a float.
static ALWAYS_INLINE ZxFloat zx_float_difference(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    ZxFloat negated;
    if (b.exponent != 0) {
        zx_maths_charge(maths, ZX_T_SUBTRACT);
        negated = zx_float_negate(zx_float_unpack(b));
    } else if (LIKELY((uint8_t)b.body == 0)) {
        zx_maths_charge(maths, zx_is_zero(b) ? ZX_T_SUBTRACT_ZERO : ZX_T_SUBTRACT_SMALL);
        negated = zx_float_negate(zx_restack(maths, b));
    } else {
        zx_maths_charge(maths, ZX_T_SUBTRACT_SMALL);
        negated = zx_restack(maths, zx_small_with_sign(zx_small_magnitude(b), (uint8_t)~b.body));
    }
    return zx_add_floats(maths, zx_restack(maths, a), negated);
}

// ---- Any numbers ----

static ALWAYS_INLINE bool zx_both_small(ZxNumber a, ZxNumber b) {
    return (a.exponent | b.exponent) == 0;
}

static ALWAYS_INLINE bool zx_both_natural(ZxNumber a, ZxNumber b) {
    return zx_is_natural((ZxNumber){a.exponent | b.exponent, a.body | b.body});
}

static inline ZxNumber zx_add(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b))
        return zx_float_pack(zx_add_floats(maths, zx_restack(maths, a), zx_restack(maths, b)));
    ZxNumber sum = {0, a.body + b.body};
    if (UNLIKELY(!zx_both_natural(a, b) || !zx_is_natural(sum))) return zx_add_small(maths, a, b);
    zx_maths_charge(maths, ZX_T_ADD_SMALL);
    return sum;
}

static inline ZxNumber zx_subtract(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b)) return zx_float_pack(zx_float_difference(maths, a, b));
    if (UNLIKELY(!zx_both_natural(a, b))) return zx_subtract_small(maths, a, b);
    zx_maths_charge(maths, ZX_T_ADD_SMALL + (b.body ? ZX_T_SUBTRACT_SMALL : ZX_T_SUBTRACT_ZERO));
    // A borrow fills the last byte, which is just what the sign byte needs.
    uint32_t difference = a.body - b.body;
    return (ZxNumber){0, (difference & 0x00FFFF00) | difference >> 24};
}

static inline ZxNumber zx_multiply(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b))
        return zx_float_pack(zx_multiply_floats(maths, zx_restack(maths, a), zx_restack(maths, b)));
    uint32_t product = (uint32_t)zx_small_value(a) * zx_small_value(b);
    if (UNLIKELY(!zx_both_natural(a, b) || product > UINT16_MAX))
        return zx_multiply_small(maths, a, b);
    zx_maths_charge(maths, ZX_T_MULTIPLY_SMALL);
    return zx_small((uint16_t)product);
}

static inline ZxNumber zx_divide(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    return zx_float_pack(zx_divide_floats(maths, zx_restack(maths, a), zx_restack(maths, b)));
}

// The sign of a - b, as -1, 0 or 1.
static ALWAYS_INLINE int zx_difference_sign(ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (!zx_both_small(a, b)) {
        ZxFloat difference = zx_float_difference(maths, a, b);
        return difference.mantissa ? difference.sign | 1 : 0;
    }
    if (UNLIKELY(!zx_both_natural(a, b))) {
        ZxNumber difference = zx_subtract_small(maths, a, b);
        return zx_is_negative(difference) ? -1 : !zx_is_zero(difference);
    }
    zx_maths_charge(maths, ZX_T_ADD_SMALL + (b.body ? ZX_T_SUBTRACT_SMALL : ZX_T_SUBTRACT_ZERO));
    return a.body < b.body ? -1 : a.body != b.body;
}

// What a comparison takes on top of its subtraction.
static ALWAYS_INLINE uint32_t zx_relation_time(ZxRelation relation) {
    static const uint16_t TIMES[] = {740, 1120, 722, 484, 862, 460};
    return TIMES[relation - ZX_LESS_EQUAL];
}

// Compares by subtracting, so it can overflow. BASIC's value is `zx_small(result)`.
static inline bool zx_compare(ZxMaths *maths, ZxRelation relation, ZxNumber a, ZxNumber b) {
    bool swapped = relation == ZX_GREATER_EQUAL || relation == ZX_LESS;
    int sign = zx_difference_sign(maths, swapped ? b : a, swapped ? a : b);
    zx_maths_charge(maths, zx_relation_time(relation));
    switch (relation) {
    case ZX_EQUAL: return sign == 0;
    case ZX_NOT_EQUAL: return sign != 0;
    case ZX_GREATER:
    case ZX_LESS: return sign > 0;
    default: return sign <= 0;
    }
}

// NEXT-LOOP (1DDA): has a FOR loop's value gone past its limit? Charges the whole routine.
static inline bool zx_loop_is_over(ZxMaths *maths, ZxNumber value, ZxNumber limit, ZxNumber step) {
    bool down = zx_is_negative(step);
    zx_maths_charge(maths, down ? ZX_T_NEXT_LOOP_DOWN : ZX_T_NEXT_LOOP);
    return zx_difference_sign(maths, down ? limit : value, down ? value : limit) > 0;
}

// FIND-INT2 (1E99): 0 to 65535, or out of range. Charges the whole routine.
static inline uint16_t zx_to_word(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_FIND_INT);
    if (UNLIKELY(!zx_is_natural(x))) return zx_round_in_range(maths, x, UINT16_MAX);
    zx_maths_charge(maths, ZX_T_FP_TO_BC);
    return zx_small_value(x);
}

// FIND-INT1 (1E94): likewise, from 0 to 255.
static inline uint8_t zx_to_byte(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_FIND_INT + ZX_T_FP_TO_A);
    if (UNLIKELY(!zx_is_natural(x) || zx_small_value(x) > UINT8_MAX))
        return (uint8_t)zx_round_in_range(maths, x, UINT8_MAX);
    zx_maths_charge(maths, ZX_T_FP_TO_BC);
    return (uint8_t)zx_small_value(x);
}

#endif
