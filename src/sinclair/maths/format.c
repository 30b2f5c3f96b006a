// PRINT-FP (2DE3): a number becomes up to eight digits and a decimal exponent, and those become
// text. As in the original, the digits are built in the calculator's memories 3 to 5.
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"

enum {
    T_ZERO = 3100,
    T_FORMAT = 6400,
    T_SPLIT = 4300,
    T_WHOLE = 1900,
    T_WHOLE_BIT = 290,
    T_LARGE = 200,
    T_SMALL = 4000,
    T_LOG = 1600,
    T_FRACTION = 600,
    T_FRACTION_BIT = 61,
    T_FRACTION_DIGIT = 830,
    T_CHARACTER = 60,
    T_EXPONENT = 400,
};

enum {
    DIGITS_SHOWN = 8,
    MOST_WHOLE_BITS = 27, // a whole part that has more is scaled down first
    MOST_LEADING_ZEROS = 4,
};

// Memories 3 to 5.
typedef struct {
    uint8_t digits[10];
    uint8_t count;
    int8_t point; // how many digits stand before it
} Decimal;

enum { DECIMAL_OFFSET = 3 * ZX_NUMBER_SIZE, DECIMAL_SIZE = 3 * ZX_NUMBER_SIZE };

#define LOG_10_OF_2 ((ZxNumber)ZX_STORED(0x7F, 0x1A209A85))

// ---- Digits ----

uint8_t zx_digits_in_bits(ZxMaths *maths, int8_t bits) {
    zx_maths_charge(maths, T_LOG);
    ZxNumber logarithm = zx_int(maths, zx_multiply(maths, zx_small_signed(bits), LOG_10_OF_2));
    return (uint8_t)zx_round_to_byte(maths, logarithm).magnitude;
}

// Gives the whole part of `x`, and leaves its fraction in memory 2.
static ZxNumber split(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, T_SPLIT);
    ZxNumber whole = zx_int(maths, x);
    zx_set_mem(maths, 2, zx_subtract(maths, x, whole));
    return whole;
}

static ZxNumber scale_down(ZxMaths *maths, Decimal *decimal, ZxNumber whole) {
    zx_maths_charge(maths, T_LARGE);
    int excess = zx_digits_in_bits(maths, (int8_t)(whole.exponent - ZX_EXPONENT_BIAS)) - 7;
    decimal->point = (int8_t)(decimal->point + excess);
    return zx_scale_by_ten(maths, whole, (int8_t)-excess);
}

static void take_whole_digits(Decimal *decimal, uint32_t whole) {
    uint8_t reversed[10] = {0};
    uint8_t count = 0;
    for (; whole != 0; whole /= 10) reversed[count++] = (uint8_t)(whole % 10);
    // Memory 4 is where the original converts them, two to a byte. It leaves all but the last.
    for (int i = 0; i < 4; i++)
        decimal->digits[9 - i] = (uint8_t)(reversed[2 * i + 2] << 4 | reversed[2 * i + 1]);
    for (int i = 0; i < count; i++) decimal->digits[i] = reversed[count - 1 - i];
    decimal->count = count;
    decimal->point = (int8_t)(decimal->point + count);
}

// For a number below 1: scales it up to about 1, takes a digit from that, and gives the rest.
static ZxNumber take_first_digit(ZxMaths *maths, Decimal *decimal, ZxNumber fraction) {
    zx_maths_charge(maths, T_SMALL);
    uint8_t zeros = zx_digits_in_bits(maths, (int8_t)(fraction.exponent - ZX_EXPONENT_BIAS + 2));
    ZxNumber scaled = zx_scale_by_ten(maths, fraction, (int8_t)zeros);
    ZxNumber whole = zx_set_mem(maths, 1, zx_int(maths, scaled));
    ZxNumber rest = zx_subtract(maths, scaled, whole);
    decimal->digits[0] = (uint8_t)zx_round_to_byte(maths, whole).magnitude;
    decimal->count = decimal->digits[0] != 0;
    decimal->point = (int8_t)(decimal->point - zeros + decimal->count);
    return rest;
}

// Fills up to eight digits, and says whether what is left is a half or more.
static bool take_fraction_digits(ZxMaths *maths, Decimal *decimal, ZxNumber fraction) {
    uint32_t shift = (uint8_t)(ZX_EXPONENT_BIAS - fraction.exponent);
    uint64_t bits = 0;
    if (shift <= ZX_MANTISSA_BITS) {
        zx_maths_charge(maths, T_FRACTION_BIT * shift);
        bits = (((uint64_t)zx_float_unpack(fraction).mantissa << 1 >> shift) + 1) >> 1;
    }
    zx_maths_charge(maths,
                    T_FRACTION + T_FRACTION_DIGIT * (uint32_t)(DIGITS_SHOWN - decimal->count));
    for (int i = decimal->count; i < DIGITS_SHOWN; i++) {
        bits = (uint64_t)(uint32_t)bits * 10;
        decimal->digits[i] = (uint8_t)(bits >> 32);
    }
    return (bits & ZX_LEADING_BIT) != 0;
}

// Rounds the eight digits and drops trailing zeros. If none is left the result is a one, as it
// should be after all nines. That is also how the faulty -65536 comes to print as -1E-38.
static void round_digits(Decimal *decimal, bool carry) {
    for (uint8_t count = DIGITS_SHOWN; count > 0; count--) {
        uint8_t digit = decimal->digits[count - 1] += carry;
        carry = digit >= 10;
        if (digit != 0 && !carry) {
            decimal->count = count;
            return;
        }
    }
    decimal->digits[0] = decimal->count = 1;
    decimal->point++;
}

static uint32_t whole_value(ZxMaths *maths, ZxNumber whole) {
    if (whole.exponent == 0) {
        uint16_t magnitude = zx_small_magnitude(whole);
        zx_maths_charge(maths, T_WHOLE_BIT * (magnitude > UINT8_MAX ? 16 : magnitude ? 8 : 0));
        return magnitude;
    }
    zx_maths_charge(maths, T_WHOLE_BIT * (whole.exponent - ZX_EXPONENT_BIAS + 1));
    return zx_float_unpack(whole).mantissa >> (ZX_WHOLE_EXPONENT - whole.exponent);
}

// Says whether `x`, which is not negative, was below 1.
static bool find_digits(ZxMaths *maths, Decimal *decimal, ZxNumber x) {
    ZxNumber whole = split(maths, x);
    while (whole.exponent > ZX_EXPONENT_BIAS + MOST_WHOLE_BITS)
        whole = split(maths, scale_down(maths, decimal, whole));
    ZxNumber fraction = zx_get_mem(maths, 2);
    uint32_t value = whole_value(maths, whole);
    if (value == 0) {
        fraction = take_first_digit(maths, decimal, fraction);
    } else {
        zx_maths_charge(maths, T_WHOLE);
        take_whole_digits(decimal, value);
    }
    round_digits(decimal, decimal->count > DIGITS_SHOWN
                              ? decimal->digits[DIGITS_SHOWN] >= 5
                              : take_fraction_digits(maths, decimal, fraction));
    return value == 0;
}

// ---- Text ----

static void put(ZxNumberText *out, int character) {
    out->text[out->length++] = (uint8_t)character;
}

static void put_digits(ZxNumberText *out, const Decimal *decimal, int point) {
    for (int i = 0; i < point; i++) put(out, '0' + (i < decimal->count ? decimal->digits[i] : 0));
    if (decimal->count <= point) return;
    put(out, '.');
    for (int i = point; i < decimal->count; i++) put(out, '0' + (i < 0 ? 0 : decimal->digits[i]));
}

static void put_exponent(ZxNumberText *out, int exponent) {
    put(out, 'E');
    put(out, exponent < 0 ? '-' : '+');
    if (abs(exponent) >= 10) put(out, '0' + abs(exponent) / 10);
    put(out, '0' + abs(exponent) % 10);
}

static void put_decimal(ZxMaths *maths, ZxNumberText *out, const Decimal *decimal) {
    if (decimal->point > DIGITS_SHOWN || decimal->point < -MOST_LEADING_ZEROS) {
        zx_maths_charge(maths, T_EXPONENT);
        put_digits(out, decimal, 1);
        put_exponent(out, decimal->point - 1);
    } else {
        if (decimal->point == 0) put(out, '0');
        put_digits(out, decimal, decimal->point);
    }
}

ZxNumberText zx_format_number(ZxMaths *maths, ZxNumber x) {
    ZxNumberText out = {0};
    if (zx_is_zero(x)) {
        zx_maths_charge(maths, T_ZERO);
        put(&out, '0');
        return out;
    }
    if (zx_is_negative(x)) {
        put(&out, '-');
        x = zx_abs(maths, x);
    }
    Decimal decimal = {0};
    out.leaves_zero = find_digits(maths, &decimal, x) && !maths->mend;
    memset(maths->mem + DECIMAL_OFFSET, 0, DECIMAL_SIZE);
    memcpy(maths->mem + DECIMAL_OFFSET, &decimal, sizeof decimal);
    put_decimal(maths, &out, &decimal);
    zx_maths_charge(maths, T_FORMAT + T_CHARACTER * (uint32_t)out.length);
    return out;
}
