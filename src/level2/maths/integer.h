// Integer arithmetic, inline and with no context, for the interpreter's inner loop.
//
// An operation returns false, and changes nothing, if its result needs a single.
#ifndef LEVEL2_MATHS_INTEGER_H
#define LEVEL2_MATHS_INTEGER_H

#include <stdbool.h>

#include "core/compiler.h"
#include "level2/maths/timing.h"

enum {
    L2_INTEGER_ADD_TSTATES = 128,
    L2_INTEGER_SUBTRACT_TSTATES = 253,
    L2_INTEGER_MULTIPLY_TSTATES = 1460,
    L2_INTEGER_MULTIPLY_ZERO_TSTATES = 64,
    L2_INTEGER_COMPARE_TSTATES = 64,
};

static ALWAYS_INLINE bool l2_integer_accept(int32_t exact, unsigned tstates, int16_t *result,
                                            uint64_t *clock) {
    if (UNLIKELY(exact != (int16_t)exact)) return false;
    *result = (int16_t)exact;
    *clock += tstates;
    return true;
}

// 0BD2
static ALWAYS_INLINE bool l2_integer_add(int16_t left, int16_t right, int16_t *result,
                                         uint64_t *clock) {
    return l2_integer_accept(left + right, L2_INTEGER_ADD_TSTATES, result, clock);
}

// 0BC7
static ALWAYS_INLINE bool l2_integer_subtract(int16_t left, int16_t right, int16_t *result,
                                              uint64_t *clock) {
    return l2_integer_accept(left - right, L2_INTEGER_SUBTRACT_TSTATES, result, clock);
}

// 0BF2
static ALWAYS_INLINE bool l2_integer_multiply(int16_t left, int16_t right, int16_t *result,
                                              uint64_t *clock) {
    unsigned tstates = right ? L2_INTEGER_MULTIPLY_TSTATES : L2_INTEGER_MULTIPLY_ZERO_TSTATES;
    return l2_integer_accept(left * right, tstates, result, clock);
}

// 0A39: -1, 0 or 1 as `left` is less than, equal to or greater than `right`.
static ALWAYS_INLINE int l2_integer_compare(int16_t left, int16_t right, uint64_t *clock) {
    *clock += L2_INTEGER_COMPARE_TSTATES;
    return (left > right) - (left < right);
}

#endif
