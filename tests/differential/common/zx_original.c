#include "differential/common/zx_original.h"

#include <math.h>

#include "sinclair/maths/arithmetic.h"
#include "sinclair/sysvars.h"

enum { ERROR_3 = 0x0055, HUNG = 0x100 };

// In hundredths of a T-state: 21/8 for an access in the 192 * 128 T-states of a frame's 69888.
enum { MEAN_CONTENTION = 92 };

Original *zx_original_open(const char *rom_path) {
    Original *original = original_open(rom_path, ERROR_3, ZX_TEST_SP);
    original_poke_word(original, ZX_STKBOT, ZX_TEST_STACK);
    original_poke_word(original, ZX_STKEND, ZX_TEST_STACK);
    original_poke_word(original, ZX_MEM, ZX_MEMBOT);
    original_set(original, regIY, ZX_ERR_NR);
    return original;
}

void zx_original_set_stack(Original *original, const ZxNumber *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        zx_number_store(original->memory + ZX_TEST_STACK + i * ZX_NUMBER_SIZE, numbers[i]);
    original_poke_word(original, ZX_STKEND, (uint16_t)(ZX_TEST_STACK + count * ZX_NUMBER_SIZE));
}

ZxNumber zx_original_top(const Original *original) {
    return zx_number_load(original->memory + original_peek_word(original, ZX_STKEND) -
                          ZX_NUMBER_SIZE);
}

int zx_original_call(Original *original, uint16_t address) {
    switch (original_call(original, address)) {
    case ORIGINAL_RETURNED: return 0;
    case ORIGINAL_RAISED: return (original_get(original, regHL) & 0xFF) + 1;
    default: return HUNG;
    }
}

int zx_original_run(Original *original, const uint8_t *code, size_t size) {
    memcpy(original->memory + ZX_TEST_CODE, code, size);
    return zx_original_call(original, ZX_TEST_CODE);
}

uint64_t zx_original_time(const Original *original) {
    return original->tstates + original->low_ram_accesses * MEAN_CONTENTION / 100;
}

static ZxNumber make_float(uint32_t exponent, uint32_t stored) {
    return (ZxNumber){exponent & 0xFF, __builtin_bswap32(stored)};
}

static ZxNumber make_small(Random *random, uint32_t magnitude) {
    bool negative = magnitude != 0 && random_below(random, 4) == 0;
    return zx_small_with_sign((uint16_t)magnitude, negative ? 0xFF : 0);
}

ZxNumber zx_number_from_double(double value) {
    int exponent;
    uint32_t mantissa = (uint32_t)ldexp(frexp(fabs(value), &exponent), ZX_MANTISSA_BITS);
    if (value == 0) return ZX_ZERO;
    return zx_float_pack((ZxFloat){mantissa, exponent + ZX_EXPONENT_BIAS, -(value < 0)});
}

ZxNumber zx_ordinary_number(Random *random) {
    uint32_t bits = (uint32_t)random_bits(random);
    if (random_below(random, 3) == 0)
        return make_small(random, bits >> (22 + random_below(random, 8)));
    uint32_t exponent = 0x77 + random_below(random, 11) + random_below(random, 10);
    return make_float(exponent, random_below(random, 2) ? bits : bits & ~ZX_LEADING_BIT);
}

// Multiples of these are where the functions change course.
static ZxNumber near_landmark(Random *random) {
    static const double UNITS[] = {M_PI_4, M_LN2 / 2, 0.5,           0.1,
                                   0.8,    32768,     65536 * M_LN2, 65536 * M_PI};
    double unit = UNITS[random_below(random, COUNT_OF(UNITS))];
    int times = (int)random_below(random, 2U << random_below(random, 10)) - 4;
    double value =
        random_below(random, 8) ? unit * times : pow(10, (int)random_below(random, 77) - 38);
    ZxNumber x = zx_number_from_double(value);
    uint32_t reach = 2U << random_below(random, random_below(random, 4) ? 2 : 18);
    return make_float(x.exponent,
                      __builtin_bswap32(x.body) + random_below(random, 2 * reach) - reach);
}

ZxNumber zx_any_number(Random *random) {
    uint32_t bits = random_edgy_bits(random);
    switch (random_below(random, 16)) {
    case 0: return (ZxNumber){0, bits};
    case 1: return (ZxNumber){0, (bits & 0xFFFF) << 8 | 0xFF};
    case 2:
    case 3: return make_small(random, bits & 0xFFFF);
    case 4: return make_float(random_below(random, 7) - 3, bits);
    case 5:
    case 6: return make_float(random_below(random, 256), bits);
    case 7:
    case 8: return make_float(0x7E + random_below(random, 36), bits);
    case 9:
    case 10: return make_float(0x7A + random_below(random, 12), bits);
    case 11:
    case 12: return near_landmark(random);
    default: return zx_ordinary_number(random);
    }
}

ZxNumber zx_number_near(Random *random, ZxNumber other) {
    uint32_t bits = random_edgy_bits(random);
    uint32_t step = random_below(random, 5) - 2;
    uint32_t sign = random_below(random, 2) << 31;
    uint32_t stored = __builtin_bswap32(other.body);
    switch (random_below(random, 12)) {
    case 0: return make_float(other.exponent, (stored + step) ^ sign);
    case 1: return make_float(other.exponent + step, ~stored ^ sign);
    case 2: return make_float(other.exponent + step, bits);
    case 3: return make_float(other.exponent + random_below(random, 71) - 35, bits);
    // A product, then a quotient, at an end of the range.
    case 4: return make_float(ZX_EXPONENT_BIAS - other.exponent + step, bits);
    case 5: return make_float(ZX_EXPONENT_BIAS + other.exponent + step, bits);
    // Small integers whose sum is about 0 or 65536 either way.
    case 6:
        return (ZxNumber){0, ((step - zx_small_value(other)) & 0xFFFF) << 8 | (sign ? 0xFF : 0)};
    default: return zx_any_number(random);
    }
}

bool zx_same_number(ZxNumber a, ZxNumber b) {
    return a.exponent == b.exponent && a.body == b.body;
}

unsigned long long zx_number_bits(ZxNumber x) {
    return (unsigned long long)x.exponent << 32 | __builtin_bswap32(x.body);
}
