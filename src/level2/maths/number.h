// Level II's three kinds of number, and the context that their arithmetic works in.
#ifndef LEVEL2_MATHS_NUMBER_H
#define LEVEL2_MATHS_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

// A float is its bytes in memory, read low byte first. From the top: the exponent plus 128, the
// sign, and a mantissa in [0.5, 1) without its leading one. An exponent byte of 0 means zero,
// whatever the other bytes hold.
typedef uint32_t L2Single;
typedef uint64_t L2Double;

// The values are those of the type flag at 40AF, which are also the sizes in bytes.
typedef enum { L2_INTEGER = 2, L2_STRING = 3, L2_SINGLE = 4, L2_DOUBLE = 8 } L2Type;

// The accumulator: the eight bytes at 411D and the type flag. A double fills them all, a single
// the upper four, and an integer (or a string's descriptor address) the lower two of those four.
//
// The bytes that a value does not fill matter. The original makes a zero by clearing the exponent
// alone, so `A=0` stores whatever the last float left in the third byte of `high`. Every operation
// therefore takes the accumulator as it stands, and returns it as the original leaves it.
typedef struct {
    uint32_t low;  // 411D
    uint32_t high; // 4121
    L2Type type;
} L2Number;

// Each error's value is its number, which is ERR/2+1.
typedef enum {
    L2_MATHS_OK = 0,
    L2_MATHS_SYNTAX = 2,
    L2_MATHS_ILLEGAL_CALL = 5,
    L2_MATHS_OVERFLOW = 6,
    L2_MATHS_BAD_SUBSCRIPT = 9,
    L2_MATHS_DIVISION_BY_ZERO = 11,
    L2_MATHS_TYPE_MISMATCH = 13,
} L2MathsError;

typedef struct L2Maths L2Maths;
struct L2Maths {
    // Each operation adds the T-states of the routine that its comment names, from the first
    // instruction to the return.
    uint64_t *clock;
    // The machine's 64K. Numbers are printed into it, as the original does.
    uint8_t *memory;
    // Called on an error, with the accumulator as the original leaves it. It must not return.
    void (*raise)(L2Maths *maths, L2MathsError error, L2Number accumulator);
};

#define L2_SINGLE_SIGN UINT32_C(0x00800000)
#define L2_DOUBLE_SIGN UINT64_C(0x0080000000000000)
#define L2_ONE UINT32_C(0x81000000)

static inline int16_t l2_integer_of(L2Number x) {
    return (int16_t)x.high;
}

static inline L2Double l2_double_of(L2Number x) {
    return (uint64_t)x.high << 32 | x.low;
}

// These load the accumulator, keeping the bytes that the value does not fill.
static inline L2Number l2_with_integer(L2Number accumulator, int value) {
    return (L2Number){accumulator.low, (accumulator.high & 0xFFFF0000) | (uint16_t)value,
                      L2_INTEGER};
}

static inline L2Number l2_with_single(L2Number accumulator, L2Single value) {
    return (L2Number){accumulator.low, value, L2_SINGLE};
}

static inline L2Number l2_from_double(L2Double value) {
    return (L2Number){(uint32_t)value, (uint32_t)(value >> 32), L2_DOUBLE};
}

static inline unsigned l2_single_exponent(L2Single x) {
    return x >> 24;
}

// -1, 0 or 1. The upper half of a double will do for `x`.
static inline int l2_single_sign(L2Single x) {
    if (l2_single_exponent(x) == 0) return 0;
    return x & L2_SINGLE_SIGN ? -1 : 1;
}

_Noreturn void l2_maths_fail(L2Maths *maths, L2MathsError error, L2Number accumulator);

#endif
