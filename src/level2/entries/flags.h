/* The flags that the original's routines leave for their callers. */
#ifndef LEVEL2_ENTRIES_FLAGS_H
#define LEVEL2_ENTRIES_FLAGS_H

#include "level2/text/characters.h"
#include "z80/z80.h"

static inline uint8_t l2_sign_and_zero(uint8_t value) {
    return (uint8_t)((value & Z80_SIGN) | (value ? 0 : Z80_ZERO));
}

/* As after OR A. */
static inline uint8_t l2_flags_of_value(uint8_t value) {
    return (uint8_t)(l2_sign_and_zero(value) | (__builtin_parity(value) ? 0 : Z80_PARITY));
}

/* As after CP, but for the half carry and the overflow. */
static inline uint8_t l2_flags_of_compare(uint8_t a, uint8_t operand) {
    return (uint8_t)(l2_sign_and_zero(a - operand) | Z80_SUBTRACT | (a < operand ? Z80_CARRY : 0));
}

static inline void l2_answer(Z80 *cpu, uint8_t value) {
    cpu->a = value;
    cpu->f = l2_flags_of_value(value);
}

#endif
