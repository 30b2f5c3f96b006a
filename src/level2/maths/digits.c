#include "level2/maths/digits.h"

#include <string.h>

#include "level2/maths/arithmetic.h"
#include "level2/maths/double.h"
#include "level2/maths/scale.h"
#include "level2/maths/series.h"
#include "level2/maths/single.h"

// The bounds of a number with 6 or 16 digits before the point, once it is rounded.
#define SINGLE_LOWER_BOUND UINT32_C(0x91434FF9)
#define SINGLE_UPPER_BOUND UINT32_C(0x947423F8)
#define DOUBLE_LOWER_BOUND UINT64_C(0xB2635FA9319FFFFD)
#define DOUBLE_UPPER_BOUND UINT64_C(0xB60E1BC9BF03FFFE)
#define TEN_TO_THE_TENTH UINT64_C(0xA21502F900000000)

enum { SMALL_DOUBLE_EXPONENT = L2_BIAS + 17 }; // below it, scaling goes ten places at a time

enum {
    BEGIN_TSTATES = 185,
    MINUS_TSTATES = 73,
    SCALE_TSTATES = 170,
    SINGLE_BOUND_TSTATES = 165,
    DOUBLE_BOUND_TSTATES = 520,
    LEAP_TSTATES = 490,
    SINGLE_DIGITS_TSTATES = 450,
    DOUBLE_DIGITS_TSTATES = 1500,
    INTEGER_DIGITS_TSTATES = 180,
    EXPONENT_TSTATES = 260,
    SUPPRESS_TSTATES = 270,
    SUPPRESS_ZERO_TSTATES = 143,
};

// The original finds a digit by repeated subtraction, in 56, 24 or 16 bits.
typedef struct {
    unsigned tstates, tstates_per_unit;
} DigitCost;

static const DigitCost long_digit = {988, 423}, middle_digit = {505, 85}, short_digit = {315, 40};

L2Digits l2_digits_begin(L2Maths *maths, L2Number x, uint8_t flags) {
    L2Digits digits = {.maths = maths, .value = x, .next = L2_NUMBER_BUFFER, .flags = flags};
    bool negative = l2_sign(maths, x) < 0;
    *maths->clock += BEGIN_TSTATES + (negative ? MINUS_TSTATES : 0U);
    if (negative) digits.value = l2_negate(maths, x);
    l2_digits_put(&digits, negative ? '-' : flags & L2_FIELD_PLUS ? '+' : ' ');
    *l2_digits_at(&digits, digits.next) = '0';
    return digits;
}

L2Number l2_digits_end(const L2Digits *digits, uint16_t start, L2NumberText *out) {
    const uint8_t *text = l2_digits_at(digits, start);
    *out = (L2NumberText){text, (uint8_t)strlen((const char *)text), start};
    return digits->value;
}

static bool is_below(L2Maths *maths, L2Number x, L2Single single_bound, L2Double double_bound) {
    *maths->clock += x.type == L2_DOUBLE ? DOUBLE_BOUND_TSTATES : SINGLE_BOUND_TSTATES;
    if (x.type == L2_DOUBLE) return l2_double_compare(maths, l2_double_of(x), double_bound) < 0;
    return l2_single_compare(x.high, single_bound, maths->clock) < 0;
}

// The upper bound is not tested again after multiplying, so a double can round up to seventeen
// digits. The original then prints a colon for the first two.
int l2_digits_scale(L2Digits *digits) {
    L2Maths *maths = digits->maths;
    L2Number x = digits->value;
    int power = 0;
    *maths->clock += SCALE_TSTATES;
    for (; x.type == L2_DOUBLE && l2_single_exponent(x.high) < SMALL_DOUBLE_EXPONENT; power -= 10) {
        *maths->clock += LEAP_TSTATES;
        x = l2_from_double(l2_double_multiply(maths, l2_double_of(x), TEN_TO_THE_TENTH));
    }
    if (is_below(maths, x, SINGLE_UPPER_BOUND, DOUBLE_UPPER_BOUND)) {
        for (; is_below(maths, x, SINGLE_LOWER_BOUND, DOUBLE_LOWER_BOUND); power--)
            x = l2_scale_by_ten(maths, x, 1);
    } else {
        do {
            x = l2_scale_by_ten(maths, x, -1);
            power++;
        } while (!is_below(maths, x, SINGLE_UPPER_BOUND, DOUBLE_UPPER_BOUND));
    }
    digits->value = x;
    return power;
}

void l2_digits_put_point(L2Digits *digits) {
    *l2_digits_at(digits, L2_POINT_ADDRESS) = (uint8_t)digits->next;
    *l2_digits_at(digits, L2_POINT_ADDRESS + 1) = (uint8_t)(digits->next >> 8);
    l2_digits_put(digits, '.');
    digits->until_comma = 0;
}

void l2_digits_punctuate(L2Digits *digits) {
    if (--digits->until_point == 0) {
        l2_digits_put_point(digits);
    } else if (--digits->until_comma == 0) {
        l2_digits_put(digits, ',');
        digits->until_comma = 3;
    }
}

// Writes the digits of `whole` from that worth `first` to that worth `last`; returns the rest.
static ALWAYS_INLINE uint64_t put_run(L2Digits *digits, uint64_t whole, uint64_t first,
                                      uint64_t last, DigitCost cost) {
#pragma GCC unroll 10
    for (uint64_t worth = first; worth >= last; worth /= 10) {
        unsigned digit = (unsigned)(whole / worth);
        whole %= worth;
        l2_digits_punctuate(digits);
        l2_digits_put(digits, (uint8_t)('0' + digit));
        *digits->maths->clock += cost.tstates + cost.tstates_per_unit * digit;
    }
    return whole;
}

static void finish_digits(L2Digits *digits) {
    l2_digits_punctuate(digits);
    *l2_digits_at(digits, digits->next) = 0;
}

void l2_digits_put_integer(L2Digits *digits) {
    *digits->maths->clock += INTEGER_DIGITS_TSTATES;
    put_run(digits, (uint16_t)digits->value.high, 10000, 1, short_digit);
    digits->value = l2_with_integer(digits->value, 0);
    finish_digits(digits);
}

// Writes the first ten of a double's digits, and returns the other six.
static uint32_t put_upper_digits(L2Digits *digits) {
    L2Maths *maths = digits->maths;
    *maths->clock += DOUBLE_DIGITS_TSTATES;
    L2Double rounded = l2_double_add(maths, (L2Double)L2_HALF << 32, l2_double_of(digits->value));
    digits->value.low = (uint32_t)put_run(digits, l2_double_floor(maths, rounded),
                                          UINT64_C(1000000000000000), 1000000, long_digit);
    return digits->value.low;
}

static uint32_t round_single(L2Maths *maths, L2Number x) {
    *maths->clock += SINGLE_DIGITS_TSTATES;
    L2Single rounded = l2_operate_singles(maths, L2_ADD, L2_HALF, x).high;
    return (uint32_t)l2_single_floor(rounded, maths->clock);
}

void l2_digits_put_float(L2Digits *digits) {
    uint64_t whole = digits->value.type == L2_DOUBLE ? put_upper_digits(digits)
                                                     : round_single(digits->maths, digits->value);
    whole = put_run(digits, whole, 100000, 10000, middle_digit);
    // Of the number nothing is left in the accumulator, but a digit has strayed into its exponent.
    digits->value.high = (uint32_t)*l2_digits_at(digits, digits->next - 1) << 24;
    put_run(digits, whole, 1000, 1, short_digit);
    finish_digits(digits);
}

void l2_digits_put_exponent(L2Digits *digits, int exponent) {
    int magnitude = exponent < 0 ? -exponent : exponent;
    *digits->maths->clock += EXPONENT_TSTATES;
    l2_digits_put(digits, digits->value.type == L2_DOUBLE ? 'D' : 'E');
    l2_digits_put(digits, exponent < 0 ? '-' : '+');
    l2_digits_put(digits, (uint8_t)('0' + magnitude / 10));
    l2_digits_put(digits, (uint8_t)('0' + magnitude % 10));
    *l2_digits_at(digits, digits->next) = 0;
}

static bool needs_zero_before(uint8_t character) {
    return character == 0 || character == ':' || character == '.' || character == 'E' ||
           character == 'D';
}

uint16_t l2_digits_suppress_zeros(L2Digits *digits, uint8_t *sign) {
    uint8_t *memory = digits->maths->memory;
    uint8_t fill = digits->flags & L2_FIELD_ASTERISKS ? '*' : ' ';
    uint16_t first = L2_NUMBER_BUFFER;
    *sign = memory[first] == ' ' ? fill : memory[first];
    do memory[first++] = fill;
    while (memory[first] == '0' || memory[first] == ',');
    *digits->maths->clock +=
        SUPPRESS_TSTATES + SUPPRESS_ZERO_TSTATES * (unsigned)(first - L2_NUMBER_BUFFER - 1);

    if (needs_zero_before(memory[first])) memory[--first] = '0';
    if (digits->flags & L2_FIELD_DOLLAR) memory[--first] = '$';
    if (!(digits->flags & L2_FIELD_TRAILING_SIGN)) memory[--first] = *sign;
    return first;
}
