// An original Level II ROM, ready for calls of its arithmetic.
#ifndef TESTS_DIFFERENTIAL_LEVEL2_ORIGINAL_H
#define TESTS_DIFFERENTIAL_LEVEL2_ORIGINAL_H

#include <string.h>

#include "differential/common/original.h"
#include "level2/maths/number.h"

static inline Original *level2_open_original(const char *rom_path, uint16_t stack_top) {
    const uint16_t report_error = 0x19A2;
    Original *original = original_open(rom_path, report_error, stack_top);
    // What start-up copies to RAM: the restarts' vectors, and the inner loop of division.
    memcpy(original->memory + 0x4000, original->memory + 0x06D2, 0x15);
    memcpy(original->memory + 0x4080, original->memory + 0x18F7, 0x0E);
    return original;
}

// A call that hangs gives a value that no error has.
static inline L2MathsError level2_error_of(const Original *original, OriginalEnd end) {
    if (end == ORIGINAL_RETURNED) return L2_MATHS_OK;
    return end == ORIGINAL_HUNG ? 0xFF : (original_get(original, regDE) & 0xFF) / 2 + 1;
}

#endif
