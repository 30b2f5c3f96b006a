// Printing a number in a field of PRINT USING.
//
// The number is first written with more leading zeros than the field has room for. These are then
// blanked out, and the text is cut to the field's width by counting back from the point.
#include "level2/maths/arithmetic.h"
#include "level2/maths/digits.h"
#include "level2/maths/double.h"
#include "level2/maths/scale.h"
#include "level2/maths/single.h"
#include "level2/text/characters.h"

// From 1E16 on, a number is printed in free format.
#define SINGLE_LIMIT UINT32_C(0xB60E1BCA)
#define DOUBLE_LIMIT UINT64_C(0xB60E1BC9BF040000)

enum { INTEGER_DIGITS = 5 };

enum {
    INTEGER_TSTATES = 420,
    FIXED_TSTATES = 900,
    DOUBLE_LIMIT_TSTATES = 400,
    EXPONENT_TSTATES = 700,
    ZERO_TSTATES = 37,
    PUNCTUATED_ZERO_TSTATES = 85,
    TRIM_TSTATES = 62,
    SQUEEZE_TSTATES = 300,
};

static void put_zeros(L2Digits *digits, int count) {
    for (; count > 0; count--) {
        *digits->maths->clock += ZERO_TSTATES;
        l2_digits_put(digits, '0');
    }
}

// Goes on from the digits, with punctuation between the zeros but not after them.
static void put_punctuated_zeros(L2Digits *digits, int count) {
    for (int i = 0; i < count; i++) {
        *digits->maths->clock += PUNCTUATED_ZERO_TSTATES;
        if (i > 0) l2_digits_punctuate(digits);
        l2_digits_put(digits, '0');
    }
}

// 127D: pads to the field's width, and sets the punctuation for the digits that are to follow.
static void begin_whole_part(L2Digits *digits, L2Field field, int whole_digits) {
    put_zeros(digits, field.before - whole_digits);
    digits->until_point = (uint8_t)(whole_digits + 1);
    digits->until_comma = field.flags & L2_FIELD_COMMAS ? (uint8_t)((whole_digits + 2) % 3 + 2) : 0;
}

static int decimals_of(L2Field field) {
    return field.after ? field.after - 1 : 0;
}

// 10B6: the point has just been written.
static void put_empty_fraction(L2Digits *digits, L2Field field) {
    if (field.after == 0) digits->next--;
    put_zeros(digits, decimals_of(field));
}

static void put_integer(L2Digits *digits, L2Field field) {
    *digits->maths->clock += INTEGER_TSTATES;
    begin_whole_part(digits, field, INTEGER_DIGITS);
    l2_digits_put_integer(digits);
    put_empty_fraction(digits, field);
}

// 113D: the digits, then `power` zeros, all before the point.
static void put_large(L2Digits *digits, L2Field field, int power) {
    begin_whole_part(digits, field, l2_digits_precision(digits) + power);
    l2_digits_put_float(digits);
    put_punctuated_zeros(digits, power);
    if (power > 0) l2_digits_punctuate(digits);
    put_empty_fraction(digits, field);
}

// 1157: some digits fall after the point. Those that the field has no room for are divided away.
static void put_fraction(L2Digits *digits, L2Field field, int power) {
    int decimals = MIN(-power, decimals_of(field));
    int whole_digits = l2_digits_precision(digits) - decimals;
    digits->value = l2_scale_by_ten(digits->maths, digits->value, power + decimals);
    if (whole_digits >= 0) {
        begin_whole_part(digits, field, whole_digits);
    } else {
        put_zeros(digits, field.before);
        l2_digits_put_point(digits);
        put_zeros(digits, -whole_digits);
    }
    l2_digits_put_float(digits);
    if (field.after == 0) digits->next--;
    put_zeros(digits, decimals_of(field) - decimals);
}

static int scale_unless_zero(L2Digits *digits) {
    return l2_single_is_zero(digits->value.high) ? 0 : l2_digits_scale(digits);
}

static void put_fixed(L2Digits *digits, L2Field field) {
    *digits->maths->clock += FIXED_TSTATES;
    int power = scale_unless_zero(digits);
    if (power >= 0)
        put_large(digits, field, power);
    else
        put_fraction(digits, field, power);
}

// 11AA. The digits fill the field, but for a place that is kept for a leading sign.
static void put_scientific(L2Digits *digits, L2Field field) {
    L2Maths *maths = digits->maths;
    *maths->clock += EXPONENT_TSTATES;
    if (digits->value.type == L2_INTEGER) digits->value = l2_csng(maths, digits->value);
    bool is_zero = l2_single_is_zero(digits->value.high);
    int precision = l2_digits_precision(digits), power = scale_unless_zero(digits);
    int whole_digits = field.before - !(field.flags & L2_FIELD_TRAILING_SIGN);
    int spare = whole_digits + decimals_of(field) - precision;

    digits->value = l2_scale_by_ten(maths, digits->value, MIN(spare, 0));
    digits->until_point = (uint8_t)(whole_digits + 1 - MIN(spare, 0));
    l2_digits_put_float(digits);
    put_punctuated_zeros(digits, spare);
    if (field.after == 0) digits->next--;
    l2_digits_put_exponent(digits, is_zero ? 0 : power + precision - whole_digits);
}

static uint16_t skip_blanks(const uint8_t *memory, uint16_t address) {
    while (l2_is_blank(memory[address])) address++;
    return address;
}

// 10DF: gains a place by dropping the zero of "-$0.5". Returns the new start, or 0 if it cannot.
// A zero that ends the text is dropped too, if a digit happens to lie beyond the end.
static uint16_t drop_leading_zero(uint8_t *memory, uint16_t start) {
    uint16_t zero = start;
    while (memory[zero] == '-' || memory[zero] == '+' || memory[zero] == '$') zero++;
    if (memory[zero] != '0') return 0;
    uint16_t digit = skip_blanks(memory, zero + 2);
    if (!l2_is_digit(memory[digit])) return 0;

    uint16_t moved = digit - 1;
    while (zero > start) memory[--moved] = memory[--zero];
    return moved;
}

// 10CA: returns where the text starts if `before` places precede the point. A number that does
// not fit gets a percent sign.
static uint16_t cut_to_width(const L2Digits *digits, uint8_t before) {
    uint8_t *memory = digits->maths->memory;
    uint8_t wanted = memory[L2_POINT_ADDRESS] - before; // only low bytes are compared
    uint16_t start = L2_NUMBER_BUFFER;
    while ((uint8_t)start != wanted) {
        if (memory[start] == ' ' || memory[start] == '*') {
            *digits->maths->clock += TRIM_TSTATES;
            start++;
            continue;
        }
        *digits->maths->clock += SQUEEZE_TSTATES;
        uint16_t shorter = drop_leading_zero(memory, start);
        if (!shorter) {
            memory[--start] = '%';
            break;
        }
        start = shorter;
    }
    return start;
}

static bool is_too_large(L2Maths *maths, L2Number x) {
    if (x.type == L2_SINGLE) return l2_single_compare(x.high, SINGLE_LIMIT, maths->clock) >= 0;
    *maths->clock += DOUBLE_LIMIT_TSTATES;
    return l2_double_compare(maths, l2_double_of(x), DOUBLE_LIMIT) >= 0;
}

// 111B. The sign is lost.
static L2Number format_too_large(L2Maths *maths, L2Number magnitude, L2NumberText *out) {
    L2Number accumulator = l2_format_number(maths, magnitude, out);
    maths->memory[--out->address] = '%';
    out->text--;
    out->length++;
    return accumulator;
}

L2Number l2_format_field(L2Maths *maths, L2Number x, L2Field field, L2NumberText *out) {
    L2Digits digits = l2_digits_begin(maths, x, field.flags);
    digits.next++;
    if (field.flags & L2_FIELD_EXPONENT)
        put_scientific(&digits, field);
    else if (digits.value.type == L2_INTEGER)
        put_integer(&digits, field);
    else if (is_too_large(maths, digits.value))
        return format_too_large(maths, digits.value, out);
    else
        put_fixed(&digits, field);

    uint8_t sign;
    l2_digits_suppress_zeros(&digits, &sign);
    if (field.flags & L2_FIELD_TRAILING_SIGN) l2_digits_put(&digits, sign);
    l2_digits_put(&digits, 0);
    return l2_digits_end(&digits, cut_to_width(&digits, field.before), out);
}
