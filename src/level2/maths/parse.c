// Reading a number: digits gather in an integer, then a single, then a double, as they need.
#include "level2/maths/arithmetic.h"
#include "level2/maths/decimal.h"
#include "level2/maths/double.h"
#include "level2/maths/scale.h"
#include "level2/maths/single.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

#define MILLION UINT32_C(0x94742400)

enum { EXPONENT_OF_THREE_DIGITS = 50 }; // whatever they are

enum {
    PARSE_TSTATES = 450,
    CHARACTER_TSTATES = 88,
    BLANK_TSTATES = 42,
    INTEGER_DIGIT_TSTATES = 408,
    SINGLE_DIGIT_TSTATES = 375,
    DOUBLE_DIGIT_TSTATES = 830,
    POINT_TSTATES = 310,
    SUFFIX_TSTATES = 130,
    EXPONENT_TSTATES = 200,
    EXPONENT_DIGIT_TSTATES = 78,
    SINGLE_RESULT_TSTATES = 350,
};

typedef struct {
    L2Maths *maths;
    const uint8_t *text;
    size_t length;
    size_t *position;
    L2Number value;
} Parser;

static uint8_t current(const Parser *parser) {
    return *parser->position < parser->length ? parser->text[*parser->position] : 0;
}

// Blanks, tabs and line feeds may stand anywhere in a number.
static uint8_t peek(Parser *parser) {
    *parser->maths->clock += CHARACTER_TSTATES;
    for (;; ++*parser->position) {
        uint8_t character = current(parser);
        if (!l2_is_blank(character)) return character;
        *parser->maths->clock += BLANK_TSTATES;
    }
}

static uint8_t advance(Parser *parser) {
    ++*parser->position;
    return peek(parser);
}

static L2Number append_to_double(L2Maths *maths, L2Number x, int digit) {
    *maths->clock += DOUBLE_DIGIT_TSTATES + (digit ? 0U : L2_FLOAT_ZERO_TSTATES);
    x = l2_times_ten(maths, x);
    L2Single term =
        digit ? l2_single_from_whole(digit, 8, maths->clock) : x.high & L2_SINGLE_MANTISSA;
    return l2_from_double(l2_double_add(maths, (L2Double)term << 32, l2_double_of(x)));
}

static L2Number append_digit(L2Maths *maths, L2Number x, int digit) {
    if (x.type == L2_INTEGER) {
        int longer = l2_integer_of(x) * 10 + digit;
        if (longer <= INT16_MAX) {
            *maths->clock += INTEGER_DIGIT_TSTATES;
            return l2_with_integer(x, longer);
        }
        x = l2_csng(maths, x);
    }
    if (x.type == L2_SINGLE && l2_single_compare(x.high, MILLION, maths->clock) < 0) {
        *maths->clock += SINGLE_DIGIT_TSTATES;
        return l2_settle(maths, x, l2_sum_with_byte(l2_times_ten(maths, x).high, (int8_t)digit));
    }
    return append_to_double(maths, x.type == L2_SINGLE ? l2_cdbl(maths, x) : x, digit);
}

// Returns how many there were.
static unsigned read_digits(Parser *parser, uint8_t character) {
    unsigned count = 0;
    for (; l2_is_digit(character); character = advance(parser), count++)
        parser->value = append_digit(parser->maths, parser->value, character - '0');
    return count;
}

static unsigned read_fraction(Parser *parser) {
    if (current(parser) != '.') return 0;
    *parser->maths->clock += POINT_TSTATES;
    if (parser->value.type != L2_DOUBLE) parser->value = l2_csng(parser->maths, parser->value);
    return read_digits(parser, advance(parser));
}

static int read_exponent(Parser *parser) {
    *parser->maths->clock += EXPONENT_TSTATES;
    uint8_t character = advance(parser);
    bool negative = character == '-' || character == L2_TOKEN_MINUS;
    if (negative || character == '+' || character == L2_TOKEN_PLUS) character = advance(parser);
    int exponent = 0;
    for (; l2_is_digit(character); character = advance(parser)) {
        *parser->maths->clock += EXPONENT_DIGIT_TSTATES;
        exponent = exponent < 10 ? exponent * 10 + character - '0' : EXPONENT_OF_THREE_DIGITS;
    }
    return negative ? -exponent : exponent;
}

// Reads an exponent or a type's mark, if there is one. Returns the exponent.
static int read_suffix(Parser *parser) {
    uint8_t mark = current(parser);
    if (mark == '%') {
        if (parser->value.type != L2_INTEGER)
            l2_maths_fail(parser->maths, L2_MATHS_SYNTAX, parser->value);
    } else if (mark == 'E' || mark == '!' || mark == 'D' || mark == '#') {
        *parser->maths->clock += SUFFIX_TSTATES;
        L2Type type = mark == 'E' || mark == '!' ? L2_SINGLE : L2_DOUBLE;
        parser->value = l2_convert(parser->maths, type, parser->value);
        if (mark == 'E' || mark == 'D') return read_exponent(parser);
    } else {
        return 0;
    }
    ++*parser->position;
    return 0;
}

static L2Number parse(Parser *parser) {
    L2Maths *maths = parser->maths;
    *maths->clock += PARSE_TSTATES;
    *parser->position = 0;
    uint8_t sign = current(parser);
    read_digits(parser, sign == '-' || sign == '+' ? advance(parser) : peek(parser));
    unsigned decimals = read_fraction(parser);
    int8_t power = (int8_t)(read_suffix(parser) - (int)decimals);

    L2Number x = l2_scale_by_ten(maths, parser->value, power);
    if (sign == '-') x = l2_negate(maths, x);
    if (x.type != L2_SINGLE) return x;
    *maths->clock += SINGLE_RESULT_TSTATES;
    return x.high == L2_LOWEST_INTEGER ? l2_with_integer(x, INT16_MIN) : x;
}

L2Number l2_parse_number(L2Maths *maths, L2Number accumulator, const uint8_t *text, size_t length,
                         size_t *used) {
    return parse(&(Parser){maths, text, length, used, l2_with_integer(accumulator, 0)});
}

L2Number l2_parse_double(L2Maths *maths, L2Number accumulator, const uint8_t *text, size_t length,
                         size_t *used) {
    L2Number zero = l2_from_double(l2_double_of(accumulator) & L2_DOUBLE_MANTISSA);
    return parse(&(Parser){maths, text, length, used, zero});
}
