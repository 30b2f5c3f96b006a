// Printing a number in free format, as PRINT and STR$ do.
#include "level2/maths/digits.h"
#include "level2/maths/single.h"

enum { ZERO_TSTATES = 30, FLOAT_TSTATES = 330, TRAILING_ZERO_TSTATES = 32, UNSIGNED_TSTATES = 20 };

static uint16_t format_integer(L2Digits *digits) {
    uint8_t sign;
    l2_digits_put_integer(digits);
    return l2_digits_suppress_zeros(digits, &sign);
}

static void drop_trailing_zeros(L2Digits *digits) {
    while (*l2_digits_at(digits, digits->next - 1) == '0') {
        *digits->maths->clock += TRAILING_ZERO_TSTATES;
        digits->next--;
    }
    if (*l2_digits_at(digits, digits->next - 1) == '.') digits->next--;
    *l2_digits_at(digits, digits->next) = 0;
}

// 103D. There is an exponent below .01, and if the digits do not reach the point.
static void format_float(L2Digits *digits) {
    int precision = l2_digits_precision(digits);
    int whole_digits = l2_digits_scale(digits) + precision;
    bool plain = whole_digits >= -1 && whole_digits <= precision;
    *digits->maths->clock += FLOAT_TSTATES;
    digits->until_point = (uint8_t)(plain ? whole_digits + 1 : 2);
    if (whole_digits == -1) {
        l2_digits_put_point(digits);
        l2_digits_put(digits, '0');
    }
    l2_digits_put_float(digits);
    drop_trailing_zeros(digits);
    if (!plain) l2_digits_put_exponent(digits, whole_digits - 1);
}

L2Number l2_format_number(L2Maths *maths, L2Number x, L2NumberText *out) {
    L2Digits digits = l2_digits_begin(maths, x, 0);
    uint16_t start = L2_NUMBER_BUFFER;
    if (x.type == L2_INTEGER ? l2_integer_of(x) == 0 : l2_single_is_zero(x.high)) {
        *maths->clock += ZERO_TSTATES;
        *l2_digits_at(&digits, digits.next + 1) = 0;
    } else if (digits.value.type == L2_INTEGER) {
        start = format_integer(&digits);
    } else {
        format_float(&digits);
    }
    return l2_digits_end(&digits, start, out);
}

L2Number l2_format_unsigned(L2Maths *maths, L2Number accumulator, uint16_t value,
                            L2NumberText *out) {
    L2Digits digits = l2_digits_begin(maths, l2_with_integer(accumulator, 0), 0);
    *maths->clock -= UNSIGNED_TSTATES;
    digits.value = l2_with_integer(accumulator, value);
    return l2_digits_end(&digits, format_integer(&digits) + 1, out);
}
