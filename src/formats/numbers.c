#include "formats/numbers.h"

#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

#include <math.h>

enum { EXPONENT_BIAS = 128, MANTISSA_BITS = 32 };

typedef struct Calculator {
    ZxMaths maths;
    uint64_t clock;
    uint8_t memories[ZX_MEM_SIZE];
} Calculator;

static ZxMaths *switch_on(Calculator *calculator) {
    *calculator = (Calculator){.maths = {.clock = &calculator->clock, .mem = calculator->memories}};
    return &calculator->maths;
}

size_t literal_value(romless_span text, ZxNumber *value) {
    uint8_t first = text.size ? text.data[0] : 0;
    if (first != '.' && first != ZX_TOKEN_BIN && (first < '0' || first > '9')) return 0;
    Calculator calculator;
    size_t used = 0;
    ZxNumber parsed = zx_parse_number(switch_on(&calculator), text.data, text.size, &used);
    if (calculator.maths.error) return 0;
    *value = parsed;
    return MIN(used, text.size);
}

void store_hidden_number(uint8_t bytes[HIDDEN_NUMBER_SIZE], ZxNumber value) {
    bytes[0] = ZX_CHAR_NUMBER;
    zx_number_store(bytes + 1, value);
}

ZxNumber negated(ZxNumber value) {
    Calculator calculator;
    return zx_negate(switch_on(&calculator), value);
}

void add_printed_number(Buffer *text, ZxNumber value) {
    Calculator calculator;
    ZxNumberText printed = zx_format_number(switch_on(&calculator), value);
    for (size_t i = 0; i < printed.length; i++) {
        uint8_t c = printed.text[i]; /* a malformed number may print as anything */
        buffer_add_byte(text, c >= ' ' && c <= '~' ? c : '?');
    }
}

double approximate_value(ZxNumber value) {
    bool negative = zx_is_negative(value);
    if (!value.exponent) return zx_small_value(value) - (negative ? UINT16_MAX + 1.0 : 0);
    double magnitude = ldexp(__builtin_bswap32(value.body) | 1U << (MANTISSA_BITS - 1),
                             (int)value.exponent - EXPONENT_BIAS - MANTISSA_BITS);
    return negative ? -magnitude : magnitude;
}
