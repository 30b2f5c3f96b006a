#include "level2/maths/arithmetic.h"

#include "level2/maths/double.h"
#include "level2/maths/integer.h"
#include "level2/maths/single.h"

enum {
    KEEP_INTEGER_TSTATES = L2_TYPE_TEST_TSTATES + 27,
    WIDEN_INTEGER_TSTATES = L2_TYPE_TEST_TSTATES + 15,
    WIDEN_SINGLE_TSTATES = 200,
    NARROW_DOUBLE_TSTATES = 560,
    NARROW_ZERO_TSTATES = 270,
    DISPATCH_LEFT_DOUBLE_TSTATES = 929,
    DISPATCH_RIGHT_DOUBLE_TSTATES = 830,
    SUM_OVERFLOW_TSTATES = 2000,
    PRODUCT_OVERFLOW_TSTATES = 1150,
    INTEGER_QUOTIENT_TSTATES = 184,
    NEGATE_INTEGER_TSTATES = 236,
    NEGATE_FLOAT_TSTATES = L2_TYPE_TEST_TSTATES + 20 + L2_NEGATE_TSTATES,
    INTEGER_SIGN_TSTATES = 170,
    FLOAT_SIGN_TSTATES = L2_TYPE_TEST_TSTATES + 20 + L2_SIGN_TSTATES,
    ABS_TSTATES = 25,
    SGN_TSTATES = 89,
    INT_SMALL_SAVING = 26,
    INT_LARGE_TSTATES = 400,
    INT_DOUBLE_TSTATES = 130,
    FIX_TSTATES = 165,
    FIX_NEGATIVE_TSTATES = 85,
};

static void refuse_string(L2Maths *maths, L2Number x) {
    if (UNLIKELY(x.type == L2_STRING)) l2_maths_fail(maths, L2_MATHS_TYPE_MISMATCH, x);
}

// 0AB9: rounds by the highest bit that is dropped.
static L2Number narrow_double(L2Maths *maths, L2Number x) {
    L2Outcome outcome = {x.high, NARROW_ZERO_TSTATES, L2_MATHS_OK};
    if (!l2_single_is_zero(x.high)) {
        outcome.tstates = NARROW_DOUBLE_TSTATES;
        outcome.value = l2_single_round(x.high & L2_SINGLE_SIGN, l2_single_exponent(x.high),
                                        l2_single_mantissa(x.high) << 1 | x.low >> 31);
        if (l2_single_is_zero(outcome.value)) {
            outcome.value = l2_single_mantissa(x.high);
            outcome.error = L2_MATHS_OVERFLOW;
        }
    }
    return l2_settle(maths, x, outcome);
}

L2Number l2_csng(L2Maths *maths, L2Number x) {
    refuse_string(maths, x);
    if (x.type == L2_DOUBLE) return narrow_double(maths, x);
    *maths->clock += x.type == L2_SINGLE ? L2_KEEP_TYPE_TSTATES : WIDEN_INTEGER_TSTATES;
    if (x.type == L2_SINGLE) return x;
    return l2_with_single(x, l2_single_from_integer(x.high, maths->clock));
}

// A double is first rounded to a single, so CINT(.99999999#) is 1.
L2Number l2_cint(L2Maths *maths, L2Number x) {
    refuse_string(maths, x);
    if (x.type == L2_INTEGER) {
        *maths->clock += KEEP_INTEGER_TSTATES;
        return x;
    }
    if (x.type == L2_DOUBLE) {
        x = narrow_double(maths, x);
        *maths->clock -= L2_TYPE_TEST_TSTATES;
    }
    uint32_t high;
    if (!l2_single_to_integer(x.high, &high, maths->clock))
        l2_maths_fail(maths, L2_MATHS_OVERFLOW, x);
    return (L2Number){x.low, high, L2_INTEGER};
}

L2Number l2_cdbl(L2Maths *maths, L2Number x) {
    refuse_string(maths, x);
    *maths->clock += x.type == L2_DOUBLE ? L2_KEEP_TYPE_TSTATES : WIDEN_SINGLE_TSTATES;
    if (x.type == L2_DOUBLE) return x;
    if (x.type == L2_INTEGER) x.high = l2_single_from_integer(x.high, maths->clock);
    return (L2Number){0, x.high, L2_DOUBLE};
}

L2Number l2_convert(L2Maths *maths, L2Type type, L2Number x) {
    if (type == L2_INTEGER) return l2_cint(maths, x);
    return type == L2_DOUBLE ? l2_cdbl(maths, x) : l2_csng(maths, x);
}

L2Number l2_from_unsigned(L2Maths *maths, L2Number accumulator, uint16_t value) {
    if (value != 0)
        return l2_with_single(accumulator, l2_single_from_whole(value, 24, maths->clock));
    *maths->clock += L2_FLOAT_ZERO_TSTATES;
    return l2_with_single(accumulator, accumulator.high & L2_SINGLE_MANTISSA);
}

// Brings two numbers that are not both integers to the wider of their types.
static void widen(L2Maths *maths, L2Number *left, L2Number *right) {
    refuse_string(maths, *right);
    // The left operand is converted in the accumulator, over the bytes of the right.
    if (left->type == L2_INTEGER) *left = l2_with_integer(*right, l2_integer_of(*left));
    if (left->type == L2_DOUBLE) {
        *maths->clock += DISPATCH_LEFT_DOUBLE_TSTATES;
        *right = l2_cdbl(maths, *right);
    } else if (right->type == L2_DOUBLE) {
        *maths->clock += DISPATCH_RIGHT_DOUBLE_TSTATES;
        *left = l2_cdbl(maths, *left);
    } else if (left->type == L2_INTEGER) {
        *maths->clock += L2_DISPATCH_INTEGER_SINGLE_TSTATES;
        left->high = l2_single_from_integer(left->high, maths->clock);
    } else {
        *maths->clock += L2_DISPATCH_SINGLES_TSTATES - L2_KEEP_TYPE_TSTATES;
        refuse_string(maths, *left);
        *right = l2_csng(maths, *right);
    }
}

L2Number l2_operate_singles(L2Maths *maths, L2Operator operation, L2Single left, L2Number right) {
    switch (operation) {
    case L2_ADD: return l2_settle(maths, right, l2_sum(left, right.high));
    case L2_SUBTRACT: return l2_settle(maths, right, l2_difference(left, right.high));
    case L2_MULTIPLY: return l2_settle(maths, right, l2_product(left, right.high));
    default: return l2_settle(maths, right, l2_quotient(left, right.high));
    }
}

L2Double l2_operate_doubles(L2Maths *maths, L2Operator operation, L2Double left, L2Double right) {
    switch (operation) {
    case L2_ADD: return l2_double_add(maths, left, right);
    case L2_SUBTRACT: return l2_double_subtract(maths, left, right);
    case L2_MULTIPLY: return l2_double_multiply(maths, left, right);
    default: return l2_double_divide(maths, left, right);
    }
}

static L2Number operate_as_singles(L2Maths *maths, L2Operator operation, int16_t left,
                                   L2Number right) {
    L2Single first = l2_single_from_integer(l2_with_integer(right, left).high, maths->clock);
    int16_t second = l2_integer_of(right);
    if (second != 0)
        right.high = l2_single_from_whole(second, 16, maths->clock);
    else
        right.high = left ? first & L2_SINGLE_MANTISSA : first;
    return l2_operate_singles(maths, operation, first, right);
}

static L2Number overflowing_sum(L2Maths *maths, L2Number accumulator, int32_t exact) {
    *maths->clock += SUM_OVERFLOW_TSTATES - L2_FLOAT_TSTATES;
    return l2_with_single(accumulator, l2_single_from_whole(exact, 24, maths->clock));
}

L2Number l2_operate_integers(L2Maths *maths, L2Operator operation, int16_t left, L2Number right) {
    int16_t other = l2_integer_of(right), result;
    switch (operation) {
    case L2_ADD:
        if (l2_integer_add(left, other, &result, maths->clock)) break;
        return overflowing_sum(maths, right, left + other);
    case L2_SUBTRACT:
        if (l2_integer_subtract(left, other, &result, maths->clock)) break;
        return overflowing_sum(maths, right, left - other);
    case L2_MULTIPLY:
        if (l2_integer_multiply(left, other, &result, maths->clock)) break;
        *maths->clock += PRODUCT_OVERFLOW_TSTATES;
        return operate_as_singles(maths, operation, left, right);
    default:
        *maths->clock += INTEGER_QUOTIENT_TSTATES;
        return operate_as_singles(maths, operation, left, right);
    }
    return l2_with_integer(right, result);
}

L2Number l2_operate(L2Maths *maths, L2Operator operation, L2Number left, L2Number right) {
    if (left.type == L2_INTEGER && right.type == L2_INTEGER) {
        *maths->clock += L2_DISPATCH_INTEGERS_TSTATES;
        return l2_operate_integers(maths, operation, l2_integer_of(left), right);
    }
    widen(maths, &left, &right);
    if (right.type == L2_SINGLE) return l2_operate_singles(maths, operation, left.high, right);
    return l2_from_double(
        l2_operate_doubles(maths, operation, l2_double_of(left), l2_double_of(right)));
}

L2Number l2_compare(L2Maths *maths, L2Number left, L2Number right) {
    if (left.type == L2_INTEGER && right.type == L2_INTEGER) {
        *maths->clock += L2_DISPATCH_INTEGERS_TSTATES;
        return l2_with_integer(
            right, l2_integer_compare(l2_integer_of(left), l2_integer_of(right), maths->clock));
    }
    widen(maths, &left, &right);
    if (right.type == L2_SINGLE)
        return l2_with_integer(right, l2_single_compare(left.high, right.high, maths->clock));
    return l2_with_integer(left, l2_double_compare(maths, l2_double_of(left), l2_double_of(right)));
}

L2Number l2_negate(L2Maths *maths, L2Number x) {
    refuse_string(maths, x);
    if (x.type != L2_INTEGER) {
        *maths->clock += NEGATE_FLOAT_TSTATES;
        x.high ^= L2_SINGLE_SIGN;
        return x;
    }
    *maths->clock += NEGATE_INTEGER_TSTATES;
    if (l2_integer_of(x) == INT16_MIN) return l2_from_unsigned(maths, x, -INT16_MIN);
    return l2_with_integer(x, -l2_integer_of(x));
}

int l2_sign(L2Maths *maths, L2Number x) {
    refuse_string(maths, x);
    *maths->clock += x.type == L2_INTEGER ? INTEGER_SIGN_TSTATES : FLOAT_SIGN_TSTATES;
    if (x.type != L2_INTEGER) return l2_single_sign(x.high);
    return (l2_integer_of(x) > 0) - (l2_integer_of(x) < 0);
}

L2Number l2_abs(L2Maths *maths, L2Number x) {
    *maths->clock += ABS_TSTATES;
    return l2_sign(maths, x) < 0 ? l2_negate(maths, x) : x;
}

L2Number l2_sgn(L2Maths *maths, L2Number x) {
    *maths->clock += SGN_TSTATES;
    return l2_with_integer(x, l2_sign(maths, x));
}

static L2Number int_of_single(L2Maths *maths, L2Number x) {
    uint32_t high;
    if (l2_single_to_integer(x.high, &high, maths->clock)) {
        *maths->clock -= INT_SMALL_SAVING;
        return (L2Number){x.low, high, L2_INTEGER};
    }
    uint8_t low_byte;
    *maths->clock += INT_LARGE_TSTATES;
    return l2_with_single(x, l2_single_whole(x.high, &low_byte, maths->clock));
}

static L2Number int_of_double(L2Maths *maths, L2Number x) {
    unsigned exponent = l2_single_exponent(x.high);
    *maths->clock += INT_DOUBLE_TSTATES;
    if (exponent < L2_INTEGER_EXPONENT) return l2_cint(maths, x);
    if (x.high == L2_LOWEST_INTEGER && x.low == 0) return l2_with_integer(x, INT16_MIN);
    if (exponent >= L2_DOUBLE_WHOLE_EXPONENT) return x;
    return l2_from_double(l2_double_whole(maths, l2_double_of(x)));
}

L2Number l2_int(L2Maths *maths, L2Number x) {
    refuse_string(maths, x);
    if (x.type == L2_SINGLE) return int_of_single(maths, x);
    if (x.type == L2_DOUBLE) return int_of_double(maths, x);
    *maths->clock += L2_KEEP_TYPE_TSTATES;
    return x;
}

L2Number l2_fix(L2Maths *maths, L2Number x) {
    if (x.type == L2_INTEGER) return l2_int(maths, x);
    *maths->clock += FIX_TSTATES;
    if (l2_single_sign(x.high) >= 0) return l2_int(maths, x);
    *maths->clock += FIX_NEGATIVE_TSTATES;
    x.high ^= L2_SINGLE_SIGN;
    return l2_negate(maths, l2_int(maths, x));
}
