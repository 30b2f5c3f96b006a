// The Spectrum's five-byte number, and the context that its arithmetic works in.
#ifndef SINCLAIR_MATHS_NUMBER_H
#define SINCLAIR_MATHS_NUMBER_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// Any five bytes, well formed or not. It travels in registers: pass it by value.
//
//   float:          exponent + 128, then a 32-bit mantissa in [0.5, 1), high byte first, with the
//                   sign in place of its leading one
//   small integer:  0, a sign byte (00 or FF), the low and high bytes in two's complement, 0
//   string:         a flag, its address, its length
typedef struct {
    uint32_t exponent; // byte 0
    uint32_t body;     // bytes 1 to 4, byte 1 lowest
} ZxNumber;

enum { ZX_NUMBER_SIZE = 5, ZX_MEM_SIZE = 6 * ZX_NUMBER_SIZE };

// Each error's value is the code of its report, which is ERR_NR + 1.
typedef enum {
    ZX_MATHS_OK = 0,
    ZX_MATHS_TOO_BIG = 0x6,
    ZX_MATHS_INVALID_ARGUMENT = 0xA,
    ZX_MATHS_OUT_OF_RANGE = 0xB,
    ZX_MATHS_NONSENSE = 0xC,
} ZxMathsError;

typedef struct ZxMaths ZxMaths;
struct ZxMaths {
    // Each operation adds its T-states here: those of its calculator literal, dispatch included,
    // but not those of entering and leaving the calculator or of stacking the operands.
    uint64_t *clock;
    // The calculator's six memories (MEMBOT), which functions leave as the original does.
    uint8_t *mem;
    // Called on an error, if set, and need not return. Otherwise the result is meaningless.
    void (*raise)(ZxMaths *maths, ZxMathsError error);
    ZxMathsError error; // the first error since the caller cleared this
    bool mend;          // correct the original's documented faults
};

// An initialiser for a float, from its exponent byte and the other four, high byte first.
#define ZX_STORED(exponent, mantissa)                                                              \
    { exponent, __builtin_bswap32(mantissa) }

#define ZX_ZERO ((ZxNumber){0, 0})
#define ZX_ONE ((ZxNumber){0, 1U << 8})
#define ZX_TEN ((ZxNumber){0, 10U << 8})
#define ZX_HALF ((ZxNumber){0x80, 0})
#define ZX_HALF_PI ((ZxNumber)ZX_STORED(0x81, 0x490FDAA2))
#define ZX_PI ((ZxNumber)ZX_STORED(0x82, 0x490FDAA2))

static inline ZxNumber zx_number_load(const uint8_t *bytes) {
    ZxNumber x = {bytes[0], 0};
    memcpy(&x.body, bytes + 1, sizeof x.body);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    x.body = __builtin_bswap32(x.body);
#endif
    return x;
}

static inline void zx_number_store(uint8_t *bytes, ZxNumber x) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    x.body = __builtin_bswap32(x.body);
#endif
    bytes[0] = (uint8_t)x.exponent;
    memcpy(bytes + 1, &x.body, sizeof x.body);
}

static inline ZxNumber zx_get_mem(const ZxMaths *maths, unsigned index) {
    return zx_number_load(maths->mem + index * ZX_NUMBER_SIZE);
}

static inline ZxNumber zx_set_mem(ZxMaths *maths, unsigned index, ZxNumber x) {
    zx_number_store(maths->mem + index * ZX_NUMBER_SIZE, x);
    return x;
}

// STACK-BC (2D2B), free of charge.
static inline ZxNumber zx_small(uint16_t value) {
    return (ZxNumber){0, (uint32_t)value << 8};
}

// From -65535 to 65535.
static inline ZxNumber zx_small_signed(int32_t value) {
    return (ZxNumber){0, ((uint32_t)value & 0xFFFF) << 8 | (uint32_t)value >> 24};
}

// Is `x` a well-formed small integer from 0 to 65535? If so, `zx_small_value` gives it.
static inline bool zx_is_natural(ZxNumber x) {
    return (x.exponent | (x.body & 0xFF0000FF)) == 0;
}

static inline uint16_t zx_small_value(ZxNumber x) {
    return (uint16_t)(x.body >> 8);
}

// Negates `value` if `sign` is FF and keeps it if that is 00. A program can POKE any other sign
// byte, and this is what the original then does.
static inline uint16_t zx_apply_sign(uint16_t value, uint8_t sign) {
    int low = ((value & 0xFF) ^ sign) - sign;
    int high = ((value >> 8) + sign + (low < 0)) ^ sign;
    return (uint16_t)((low & 0xFF) | high << 8);
}

// INT-FETCH (2D7F).
static inline uint16_t zx_small_magnitude(ZxNumber x) {
    return zx_apply_sign(zx_small_value(x), (uint8_t)x.body);
}

// INT-STORE (2D8E).
static inline ZxNumber zx_small_with_sign(uint16_t magnitude, uint8_t sign) {
    return (ZxNumber){0, (uint32_t)zx_apply_sign(magnitude, sign) << 8 | sign};
}

// TEST-ZERO (34E9), which IF, NOT, AND and OR use. It ignores the last byte.
static inline bool zx_is_zero(ZxNumber x) {
    return (x.exponent | (x.body & 0x00FFFFFF)) == 0;
}

static inline bool zx_is_negative(ZxNumber x) {
    return (x.body & 0x80) != 0;
}

static inline bool zx_is_positive(ZxNumber x) {
    return !zx_is_negative(x) && !zx_is_zero(x);
}

// A string's parameters in the same five bytes.
static inline ZxNumber zx_string_entry(uint8_t flag, uint16_t address, uint16_t length) {
    return (ZxNumber){flag, address | (uint32_t)length << 16};
}

static inline uint16_t zx_entry_address(ZxNumber string) {
    return (uint16_t)string.body;
}

static inline uint16_t zx_entry_length(ZxNumber string) {
    return (uint16_t)(string.body >> 16);
}

#endif
