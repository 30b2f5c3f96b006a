#include "level2/maths/constants.h"

#include "core/compiler.h"
#include "level2/bytes.h"
#include "level2/maths/series.h"

// A double with a short mantissa is the same single with four zero bytes below it.
static const struct {
    uint16_t address;
    L2Single value;
} singles[] = {
    {0x07F8, L2_ONE},  {0x0DD4, 0},          {0x0DD8, L2_TEN},     {0x137C, 0},
    {0x1380, L2_HALF}, {0x158B, L2_HALF_PI}, {0x158F, L2_QUARTER},
};

enum { POWERS_OF_TEN = 0x13D8 }; // words, from 10000 down to 1

static void put_series(uint8_t *place, const L2Single *coefficients, uint8_t count) {
    *place++ = count;
    for (int i = 0; i < count; i++) store_le32(place + L2_SINGLE * i, coefficients[i]);
}

void l2_put_maths_constants(uint8_t *image) {
    for (size_t i = 0; i < COUNT_OF(singles); i++)
        store_le32(image + singles[i].address, singles[i].value);
    uint8_t *place = image + POWERS_OF_TEN;
    for (uint16_t power = 10000; power > 0; power /= 10, place += 2) store_le16(place, power);
    put_series(image + 0x07FC, l2_log_series, COUNT_OF(l2_log_series));
    put_series(image + 0x1479, l2_exp_series, COUNT_OF(l2_exp_series));
    put_series(image + 0x1593, l2_sin_series, COUNT_OF(l2_sin_series));
    put_series(image + 0x15E3, l2_atn_series, COUNT_OF(l2_atn_series));
}
