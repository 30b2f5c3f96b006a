#include "sinclair/basic/room.h"

#include <string.h>

#include "sinclair/calculator/calculator.h"
#include "sinclair/maths/unpacked.h"
#include "sinclair/text/keywords.h"

enum { TO_STACK_A_WORD = 16 };

static const uint8_t FOR_FUNCTION[ZX_LITERAL_NOT + 1] = {
    [ZX_LITERAL_POWER] = 53,
    [ZX_LITERAL_SIN] = 44,
    [ZX_LITERAL_COS] = 44,
    [ZX_LITERAL_TAN] = 53,
    [ZX_LITERAL_ASN] = 67,
    [ZX_LITERAL_ACS] = 71,
    [ZX_LITERAL_ATN] = 49,
    [ZX_LITERAL_LN] = 49,
    [ZX_LITERAL_EXP] = 40,
    [ZX_LITERAL_INT] = 31,
    [ZX_LITERAL_SQR] = 58,
    [ZX_LITERAL_LEN] = TO_STACK_A_WORD,
    [ZX_LITERAL_CODE] = TO_STACK_A_WORD,
    [ZX_LITERAL_PEEK] = TO_STACK_A_WORD,
};

unsigned zx_room_for_function(uint8_t literal) {
    return FOR_FUNCTION[literal];
}

/* ASN and ACS square x, take the root of 1 less that, and only then sum a series. */
static unsigned spared_by_arcsine(ZxNumber x) {
    enum { ROOT_OF_ZERO = 14, NO_ROOT = 27, NO_SQUARE = 41, OVERFLOWS = ZX_EXPONENT_BIAS + 65 };
    if (x.exponent == 0) {
        uint16_t size = zx_small_magnitude(x);
        return size == 0 ? 0 : size == 1 ? ROOT_OF_ZERO : NO_ROOT;
    }
    if (x.exponent <= ZX_EXPONENT_BIAS) return 0;
    if (x.exponent >= OVERFLOWS) return NO_SQUARE;
    bool is_one =
        x.exponent == ZX_EXPONENT_BIAS + 1 && zx_float_unpack(x).mantissa == ZX_LEADING_BIT;
    return is_one ? ROOT_OF_ZERO : NO_ROOT;
}

/* A logarithm that is refused, or not needed, leaves the series out. */
unsigned zx_room_spared(uint8_t literal, ZxNumber left, ZxNumber x) {
    enum { NO_LOGARITHM = 28, POWER_OF_ZERO = 32, ROOT_OF_ZERO = 37, NO_ROOT = 27 };
    enum { NEGATIVE_POWER_OF_ZERO = 27, POSITIVE_EXP = 1, POSITIVE_INT = 10 };
    switch (literal) {
    case ZX_LITERAL_POWER:
        if (zx_is_zero(left)) return zx_is_negative(x) ? NEGATIVE_POWER_OF_ZERO : POWER_OF_ZERO;
        return zx_is_negative(left) ? NO_LOGARITHM : 0;
    case ZX_LITERAL_SQR: return zx_is_zero(x) ? ROOT_OF_ZERO : zx_is_negative(x) ? NO_ROOT : 0;
    case ZX_LITERAL_LN: return zx_is_positive(x) ? 0 : NO_LOGARITHM;
    case ZX_LITERAL_ASN:
    case ZX_LITERAL_ACS: return spared_by_arcsine(x);
    case ZX_LITERAL_EXP: return zx_is_negative(x) ? 0 : POSITIVE_EXP;
    case ZX_LITERAL_INT: return zx_is_negative(x) ? 0 : POSITIVE_INT;
    default: return 0;
    }
}

/* A number below 1/8, or of more than 27 bits, is first scaled by a power of ten. */
int zx_room_to_print(ZxNumber x) {
    enum { ZERO = 17, TINY = 45, FRACTION = 38, ORDINARY = 28, LARGE = 33 };
    enum { LAST_TINY = ZX_EXPONENT_BIAS - 3, FIRST_LARGE = ZX_EXPONENT_BIAS + 28 };
    if (x.exponent == 0) return zx_is_zero(x) ? ZERO : ORDINARY;
    if (x.exponent <= ZX_EXPONENT_BIAS) return x.exponent <= LAST_TINY ? TINY : FRACTION;
    return x.exponent < FIRST_LARGE ? ORDINARY : LARGE;
}

int zx_room_to_convert(const uint8_t *number, size_t length) {
    enum { BINARY = 19, WHOLE = 41, DECIMALS = 44, EXPONENT = 48 };
    if (number[0] == ZX_TOKEN_BIN) return BINARY;
    if (number[0] == '.' && length <= 1) return 0; /* it is refused at once */
    if (memchr(number, 'E', length) || memchr(number, 'e', length)) return EXPONENT;
    return length > 1 && memchr(number, '.', length - 1) ? DECIMALS : WHOLE;
}
