// The Spectrum's operators and conversions, bit for bit.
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

ZxNumber zx_add(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_subtract(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_multiply(ZxMaths *maths, ZxNumber a, ZxNumber b);
ZxNumber zx_divide(ZxMaths *maths, ZxNumber a, ZxNumber b);
// Compares by subtracting, so it can overflow.
bool zx_compare(ZxMaths *maths, ZxRelation relation, ZxNumber a, ZxNumber b);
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

// FIND-INT1 and FIND-INT2 for what `zx_to_byte` and `zx_to_word` leave over.
uint16_t zx_round_in_range(ZxMaths *maths, ZxNumber x, uint16_t most);

// The sign of a - b, as -1, 0 or 1.
int zx_difference_sign(ZxMaths *maths, ZxNumber a, ZxNumber b);

// RE-STACK (3297): any number as a float.
static ALWAYS_INLINE ZxFloat zx_restack(ZxMaths *maths, ZxNumber x) {
    uint32_t time = 0;
    ZxFloat restacked = zx_float_of(x, &time);
    if (time != 0) zx_maths_charge(maths, time);
    return restacked;
}

// ---- The operators on floats, or on a float and a small integer ----

static ALWAYS_INLINE ZxRaw zx_raw_result(ZxRaw (*operation)(ZxFloat a, ZxFloat b), ZxNumber a,
                                         ZxNumber b) {
    uint32_t time = 0;
    ZxFloat left = zx_float_of(a, &time);
    ZxRaw result = operation(left, zx_float_of(b, &time));
    result.time += time;
    return result;
}

static ALWAYS_INLINE ZxRaw zx_raw_quotient(ZxNumber a, ZxNumber b, bool mend) {
    uint32_t time = 0;
    ZxFloat left = zx_float_of(a, &time);
    ZxRaw result = zx_raw_divide(left, zx_float_of(b, &time), mend);
    result.time += time;
    return result;
}

static ALWAYS_INLINE ZxRaw zx_raw_difference(ZxNumber a, ZxNumber b) {
    uint32_t time = 0;
    ZxFloat negated;
    if (LIKELY(b.exponent != 0 || (uint8_t)b.body == 0)) {
        time = b.exponent      ? ZX_T_SUBTRACT
               : zx_is_zero(b) ? ZX_T_SUBTRACT_ZERO
                               : ZX_T_SUBTRACT_SMALL;
        negated = zx_float_negate(zx_float_of(b, &time));
    } else {
        time = ZX_T_SUBTRACT_SMALL;
        negated = zx_float_of(zx_small_with_sign(zx_small_magnitude(b), (uint8_t)~b.body), &time);
    }
    ZxRaw result = zx_raw_add(zx_float_of(a, &time), negated);
    result.time += time;
    return result;
}

// ---- For an interpreter's inner loop ----
//
// Each does as the function of its name without `try`, and returns true, for floats and for small
// integers that are not negative. With others, or a result out of range, it may instead return
// false, having done nothing. They make no calls and raise no errors.

static ALWAYS_INLINE bool zx_both_small(ZxNumber a, ZxNumber b) {
    return (a.exponent | b.exponent) == 0;
}

static ALWAYS_INLINE bool zx_both_natural(ZxNumber a, ZxNumber b) {
    return zx_is_natural((ZxNumber){a.exponent | b.exponent, a.body | b.body});
}

static ALWAYS_INLINE bool zx_give(ZxMaths *maths, uint32_t time, ZxNumber value, ZxNumber *result) {
    zx_maths_charge(maths, time);
    *result = value;
    return true;
}

static ALWAYS_INLINE bool zx_give_if_sound(ZxMaths *maths, ZxRaw raw, ZxNumber *result) {
    return LIKELY(raw.sound) &&
           zx_give(maths, raw.time, zx_float_pack(zx_settle(maths, raw)), result);
}

static ALWAYS_INLINE uint32_t zx_natural_subtraction_time(ZxNumber b) {
    return ZX_T_ADD_SMALL + (b.body ? ZX_T_SUBTRACT_SMALL : ZX_T_SUBTRACT_ZERO);
}

static ALWAYS_INLINE bool zx_try_add(ZxMaths *maths, ZxNumber a, ZxNumber b, ZxNumber *result) {
    if (!zx_both_small(a, b))
        return zx_give_if_sound(maths, zx_raw_result(zx_raw_add, a, b), result);
    ZxNumber sum = {0, a.body + b.body};
    return LIKELY(zx_both_natural(a, b) && zx_is_natural(sum)) &&
           zx_give(maths, ZX_T_ADD_SMALL, sum, result);
}

static ALWAYS_INLINE bool zx_try_subtract(ZxMaths *maths, ZxNumber a, ZxNumber b,
                                          ZxNumber *result) {
    if (!zx_both_small(a, b)) return zx_give_if_sound(maths, zx_raw_difference(a, b), result);
    // A borrow fills the last byte, which is just what the sign byte needs.
    uint32_t bits = a.body - b.body;
    ZxNumber difference = {0, (bits & 0x00FFFF00) | bits >> 24};
    return LIKELY(zx_both_natural(a, b)) &&
           zx_give(maths, zx_natural_subtraction_time(b), difference, result);
}

static ALWAYS_INLINE bool zx_try_multiply(ZxMaths *maths, ZxNumber a, ZxNumber b,
                                          ZxNumber *result) {
    if (!zx_both_small(a, b))
        return zx_give_if_sound(maths, zx_raw_result(zx_raw_multiply, a, b), result);
    uint32_t product = (uint32_t)zx_small_value(a) * zx_small_value(b);
    return LIKELY(zx_both_natural(a, b) && product <= UINT16_MAX) &&
           zx_give(maths, ZX_T_MULTIPLY_SMALL, zx_small((uint16_t)product), result);
}

static ALWAYS_INLINE bool zx_try_divide(ZxMaths *maths, ZxNumber a, ZxNumber b, ZxNumber *result) {
    return zx_give_if_sound(maths, zx_raw_quotient(a, b, maths->mend), result);
}

static ALWAYS_INLINE bool zx_try_difference_sign(ZxMaths *maths, ZxNumber a, ZxNumber b,
                                                 int *sign) {
    if (zx_both_small(a, b)) {
        if (UNLIKELY(!zx_both_natural(a, b))) return false;
        zx_maths_charge(maths, zx_natural_subtraction_time(b));
        *sign = a.body < b.body ? -1 : a.body != b.body;
    } else {
        ZxRaw difference = zx_raw_difference(a, b);
        if (UNLIKELY(!difference.sound)) return false;
        zx_maths_charge(maths, difference.time);
        *sign = difference.exponent ? difference.sign | 1 : 0;
    }
    return true;
}

// What a comparison takes on top of its subtraction.
static ALWAYS_INLINE uint32_t zx_relation_time(ZxRelation relation) {
    static const uint16_t TIMES[] = {740, 1120, 722, 484, 862, 460};
    return TIMES[relation - ZX_LESS_EQUAL];
}

// Does the original take the left operand from the right one?
static ALWAYS_INLINE bool zx_relation_swaps(ZxRelation relation) {
    return relation == ZX_GREATER_EQUAL || relation == ZX_LESS;
}

// `sign` is that of the difference which the original takes.
static ALWAYS_INLINE bool zx_relation_holds(ZxRelation relation, int sign) {
    switch (relation) {
    case ZX_EQUAL: return sign == 0;
    case ZX_NOT_EQUAL: return sign != 0;
    case ZX_GREATER:
    case ZX_LESS: return sign > 0;
    default: return sign <= 0;
    }
}

static ALWAYS_INLINE bool zx_try_compare(ZxMaths *maths, ZxRelation relation, ZxNumber a,
                                         ZxNumber b, bool *truth) {
    bool swaps = zx_relation_swaps(relation);
    int sign;
    if (!zx_try_difference_sign(maths, swaps ? b : a, swaps ? a : b, &sign)) return false;
    zx_maths_charge(maths, zx_relation_time(relation));
    *truth = zx_relation_holds(relation, sign);
    return true;
}

// ---- Whole routines ----

// NEXT-LOOP (1DDA): has a FOR loop's value gone past its limit? Charges the whole routine.
static inline bool zx_loop_is_over(ZxMaths *maths, ZxNumber value, ZxNumber limit, ZxNumber step) {
    bool down = zx_is_negative(step);
    zx_maths_charge(maths, down ? ZX_T_NEXT_LOOP_DOWN : ZX_T_NEXT_LOOP);
    ZxNumber ahead = down ? limit : value, behind = down ? value : limit;
    int sign;
    if (!zx_try_difference_sign(maths, ahead, behind, &sign))
        sign = zx_difference_sign(maths, ahead, behind);
    return sign > 0;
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
