// Decimal and binary literals. A fraction is summed digit by digit, so it gathers the original's
// rounding errors.
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"

enum {
    T_LITERAL = 130,
    T_NEXT_CHARACTER = 135,
    T_BINARY_DIGIT = 65,
    T_DIGITS = 1500,
    T_WHOLE_DIGIT = 5250,
    T_FRACTION = 3000,
    T_FRACTION_DIGIT = 6150,
    T_SCALE = 4600,
    T_SCALE_STEP = 3100,
    T_SCALE_SQUARING = 1000,
};

enum { TOKEN_BIN = 0xC4, ENTER = 0x0D, INK = 0x10, AT = 0x16, TAB = 0x17 };

typedef struct {
    ZxMaths *maths;
    const uint8_t *text;
    size_t length;
    size_t *at;
} Reader;

static uint8_t current(const Reader *reader) {
    return *reader->at < reader->length ? reader->text[*reader->at] : ENTER;
}

static bool at_digit(const Reader *reader) {
    return current(reader) >= '0' && current(reader) <= '9';
}

// NEXT-CHAR (RST 20): steps on, and over spaces and control codes with their operands.
static uint8_t advance(Reader *reader) {
    zx_maths_charge(reader->maths, T_NEXT_CHARACTER);
    for (;;) {
        ++*reader->at;
        uint8_t code = current(reader);
        if (code > ' ' || code == ENTER) return code;
        if (code >= INK && code <= TAB) *reader->at += code >= AT ? 2 : 1;
    }
}

static ZxNumber read_binary(Reader *reader) {
    uint32_t value = 0;
    for (uint8_t digit = advance(reader); digit == '0' || digit == '1'; digit = advance(reader)) {
        zx_maths_charge(reader->maths, T_BINARY_DIGIT);
        value = value << 1 | (digit & 1U);
        if (value > UINT16_MAX) {
            zx_maths_fail(reader->maths, ZX_MATHS_TOO_BIG);
            break;
        }
    }
    zx_maths_charge(reader->maths, ZX_T_STACK_BC);
    return zx_small((uint16_t)value);
}

// Here alone a space ends the digits.
static ZxNumber read_whole(Reader *reader) {
    ZxMaths *maths = reader->maths;
    zx_maths_charge(maths, T_DIGITS);
    ZxNumber value = ZX_ZERO;
    for (; at_digit(reader); ++*reader->at) {
        zx_maths_charge(maths, T_WHOLE_DIGIT);
        value = zx_add(maths, zx_small(current(reader) - '0'), zx_multiply(maths, value, ZX_TEN));
    }
    return value;
}

static ZxNumber add_fraction(Reader *reader, ZxNumber value) {
    ZxMaths *maths = reader->maths;
    zx_maths_charge(maths, T_FRACTION);
    ZxNumber weight = ZX_ONE;
    for (; at_digit(reader); advance(reader)) {
        zx_maths_charge(maths, T_FRACTION_DIGIT);
        weight = zx_set_mem(maths, 0, zx_divide(maths, weight, ZX_TEN));
        value = zx_add(maths, value, zx_multiply(maths, zx_small(current(reader) - '0'), weight));
    }
    return value;
}

static ZxNumber apply_exponent(Reader *reader, ZxNumber value) {
    ZxMaths *maths = reader->maths;
    uint8_t sign = advance(reader);
    if (sign == '+' || sign == '-') advance(reader);
    if (!at_digit(reader)) zx_maths_fail(maths, ZX_MATHS_NONSENSE);
    ZxRounded power = zx_round_to_byte(maths, read_whole(reader));
    if (power.too_big || power.magnitude > INT8_MAX) zx_maths_fail(maths, ZX_MATHS_TOO_BIG);
    return zx_scale_by_ten(maths, value,
                           (int8_t)(sign == '-' ? -power.magnitude : power.magnitude));
}

ZxNumber zx_parse_number(ZxMaths *maths, const uint8_t *text, size_t length, size_t *used) {
    *used = 0;
    Reader reader = {maths, text, length, used};
    zx_maths_charge(maths, T_LITERAL);
    if (current(&reader) == TOKEN_BIN) return read_binary(&reader);

    bool needs_fraction = current(&reader) == '.';
    ZxNumber value = read_whole(&reader);
    if (current(&reader) == '.') {
        advance(&reader);
        if (at_digit(&reader))
            value = add_fraction(&reader, value);
        else if (needs_fraction)
            zx_maths_fail(maths, ZX_MATHS_NONSENSE);
    }
    bool has_exponent = current(&reader) == 'E' || current(&reader) == 'e';
    return has_exponent ? apply_exponent(&reader, value) : value;
}

ZxNumber zx_parse_digits(ZxMaths *maths, const uint8_t *text, size_t length, size_t *used) {
    *used = 0;
    return read_whole(&(Reader){maths, text, length, used});
}

// By repeated squaring, so a power of 64 or more is too big whatever its sign.
ZxNumber zx_scale_by_ten(ZxMaths *maths, ZxNumber x, int8_t power) {
    zx_maths_charge(maths, T_SCALE);
    zx_set_mem(maths, 0, zx_small(power < 0));
    ZxNumber factor = ZX_TEN;
    for (int bits = abs(power);; bits >>= 1) {
        if (bits & 1) {
            zx_maths_charge(maths, T_SCALE_STEP);
            zx_set_mem(maths, 1, factor);
            x = power < 0 ? zx_divide(maths, x, factor) : zx_multiply(maths, x, factor);
        }
        if (bits <= 1) return x;
        zx_maths_charge(maths, T_SCALE_SQUARING);
        factor = zx_multiply(maths, factor, factor);
    }
}
