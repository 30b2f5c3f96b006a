/* Part of z80/core.h: arithmetic, logic and shifts, with every flag. */
#ifndef Z80_ARITHMETIC_H
#define Z80_ARITHMETIC_H

#include "z80/cycles.h"

enum {
    FLAGS_53 = Z80_BIT_5 | Z80_BIT_3, /* undocumented: as a rule, those bits of the result */
    FLAGS_SZP = Z80_SIGN | Z80_ZERO | Z80_PARITY
};

#define EVEN_PARITY(n) (0x9669 >> (((n) ^ (n) >> 4) & 0x0F) & 1)
#define SIGN_FLAGS_OF(n) (((n) & (Z80_SIGN | FLAGS_53)) | ((n) ? 0 : Z80_ZERO))
#define LOGIC_FLAGS_OF(n) (SIGN_FLAGS_OF(n) | EVEN_PARITY(n) * Z80_PARITY)
#define TABLE_4(f, n) f(n), f((n) + 1), f((n) + 2), f((n) + 3)
#define TABLE_16(f, n) TABLE_4(f, n), TABLE_4(f, (n) + 4), TABLE_4(f, (n) + 8), TABLE_4(f, (n) + 12)
#define TABLE_64(f, n)                                                                             \
    TABLE_16(f, n), TABLE_16(f, (n) + 16), TABLE_16(f, (n) + 32), TABLE_16(f, (n) + 48)
#define TABLE_256(f) TABLE_64(f, 0), TABLE_64(f, 64), TABLE_64(f, 128), TABLE_64(f, 192)

/* S, Z, 5 and 3 for each result; and the same with parity. */
static const uint8_t SIGN_FLAGS[] = {TABLE_256(SIGN_FLAGS_OF)};
static const uint8_t LOGIC_FLAGS[] = {TABLE_256(LOGIC_FLAGS_OF)};

Z80_INLINE void set_flags(Z80Run *run, unsigned flags) {
    run->cpu->f = (uint8_t)flags;
    run->flags_changed_at = run->fetches;
}

Z80_INLINE unsigned carry(const Z80Run *run) {
    return run->cpu->f & Z80_CARRY;
}

#define CARRY_FLAGS_OF(n)                                                                          \
    (((n)&1) * Z80_HALF_CARRY | (((n) >> 3 ^ (n) >> 4) & 1) * Z80_PARITY | (n) >> 4)

/* H, V and C of a sum or difference of bytes, from `carries`: the operands and the result in
 * exclusive-or, which has a bit set wherever a carry or a borrow came in. Bits 4 to 8 count. */
Z80_INLINE unsigned carry_flags(unsigned carries) {
    static const uint8_t FLAGS[] = {TABLE_16(CARRY_FLAGS_OF, 0), TABLE_16(CARRY_FLAGS_OF, 16)};
    return FLAGS[carries >> 4 & 0x1F];
}

/* ---- Bytes ---- */

Z80_INLINE void add(Z80Run *run, unsigned value, unsigned carry_in) {
    unsigned a = run->cpu->a;
    unsigned sum = a + value + carry_in;
    run->cpu->a = (uint8_t)sum;
    set_flags(run, SIGN_FLAGS[sum & 0xFF] | carry_flags(a ^ value ^ sum));
}

Z80_INLINE void subtract(Z80Run *run, unsigned from, unsigned value, unsigned borrow) {
    unsigned rest = from - value - borrow;
    run->cpu->a = (uint8_t)rest;
    set_flags(run, SIGN_FLAGS[rest & 0xFF] | carry_flags(from ^ value ^ rest) | Z80_SUBTRACT);
}

Z80_INLINE void compare(Z80Run *run, unsigned value) {
    unsigned a = run->cpu->a;
    unsigned rest = a - value;
    set_flags(run, (SIGN_FLAGS[rest & 0xFF] & (Z80_SIGN | Z80_ZERO)) | (value & FLAGS_53) |
                       carry_flags(a ^ value ^ rest) | Z80_SUBTRACT);
}

Z80_INLINE void logic(Z80Run *run, uint8_t result, unsigned half_carry) {
    run->cpu->a = result;
    set_flags(run, LOGIC_FLAGS[result] | half_carry);
}

/* ADD, ADC, SUB, SBC, AND, XOR, OR or CP. */
Z80_INLINE void accumulate(Z80Run *run, unsigned operation, uint8_t value) {
    uint8_t a = run->cpu->a;
    switch (operation) {
    case 0: add(run, value, 0); break;
    case 1: add(run, value, carry(run)); break;
    case 2: subtract(run, a, value, 0); break;
    case 3: subtract(run, a, value, carry(run)); break;
    case 4: logic(run, a & value, Z80_HALF_CARRY); break;
    case 5: logic(run, a ^ value, 0); break;
    case 6: logic(run, a | value, 0); break;
    default: compare(run, value); break;
    }
}

#define INCREMENT_FLAGS_OF(n)                                                                      \
    (SIGN_FLAGS_OF(n) | ((n) % 16 == 0) * Z80_HALF_CARRY | ((n) == 0x80) * Z80_PARITY)
#define DECREMENT_FLAGS_OF(n)                                                                      \
    (SIGN_FLAGS_OF(n) | ((n) % 16 == 15) * Z80_HALF_CARRY | ((n) == 0x7F) * Z80_PARITY |           \
     Z80_SUBTRACT)

/* INC or DEC, for a `step` of 1 or -1. */
Z80_INLINE uint8_t count(Z80Run *run, uint8_t value, int step) {
    static const uint8_t UP_FLAGS[] = {TABLE_256(INCREMENT_FLAGS_OF)};
    static const uint8_t DOWN_FLAGS[] = {TABLE_256(DECREMENT_FLAGS_OF)};
    uint8_t result = (uint8_t)(value + step);
    set_flags(run, (step > 0 ? UP_FLAGS : DOWN_FLAGS)[result] | carry(run));
    return result;
}

Z80_INLINE void decimal_adjust(Z80Run *run) {
    unsigned a = run->cpu->a, flags = run->cpu->f;
    bool carries = (flags & Z80_CARRY) || a > 0x99;
    bool half_carries = (flags & Z80_HALF_CARRY) || (a & 0x0F) > 9;
    unsigned correction = (carries ? 0x60U : 0) | (half_carries ? 0x06U : 0);
    uint8_t result = (uint8_t)(flags & Z80_SUBTRACT ? a - correction : a + correction);
    run->cpu->a = result;
    set_flags(run, LOGIC_FLAGS[result] | ((a ^ result) & Z80_HALF_CARRY) | (flags & Z80_SUBTRACT) |
                       carries);
}

Z80_INLINE void complement(Z80Run *run) {
    Z80 *cpu = run->cpu;
    cpu->a = (uint8_t)~cpu->a;
    set_flags(run, (cpu->f & (FLAGS_SZP | Z80_CARRY)) | (cpu->a & FLAGS_53) | Z80_HALF_CARRY |
                       Z80_SUBTRACT);
}

/* SCF and CCF. Bits 5 and 3 come from A, and stay set too unless the instruction before has
 * changed the flags. */
Z80_INLINE void set_carry(Z80Run *run, unsigned carry_and_half) {
    unsigned flags = run->cpu->f;
    unsigned stale = run->flags_changed_at == run->fetches - 1 ? 0 : flags;
    set_flags(run, (flags & FLAGS_SZP) | ((run->cpu->a | stale) & FLAGS_53) | carry_and_half);
}

/* ---- Shifts and bits ---- */

/* RLC, RRC, RL, RR, SLA, SRA, SLL or SRL. The bit that falls out is bit 8 of the result. */
Z80_INLINE unsigned shifted(unsigned operation, unsigned value, unsigned carry_in) {
    unsigned right = value >> 1 | (value & 1) << 8;
    switch (operation) {
    case 0: return value << 1 | value >> 7;
    case 1: return right | (value & 1) << 7;
    case 2: return value << 1 | carry_in;
    case 3: return right | carry_in << 7;
    case 4: return value << 1;
    case 5: return right | (value & 0x80);
    case 6: return value << 1 | 1;
    default: return right;
    }
}

Z80_INLINE uint8_t shift(Z80Run *run, unsigned operation, uint8_t value) {
    unsigned result = shifted(operation, value, carry(run));
    set_flags(run, LOGIC_FLAGS[result & 0xFF] | result >> 8);
    return (uint8_t)result;
}

/* RLCA, RRCA, RLA or RRA. */
Z80_INLINE void rotate_accumulator(Z80Run *run, unsigned operation) {
    unsigned result = shifted(operation, run->cpu->a, carry(run));
    run->cpu->a = (uint8_t)result;
    set_flags(run, (run->cpu->f & FLAGS_SZP) | (result & FLAGS_53) | result >> 8);
}

/* BIT. Bits 5 and 3 come from `leak`. */
Z80_INLINE void test_bit(Z80Run *run, unsigned bit, uint8_t value, unsigned leak) {
    set_flags(run, (LOGIC_FLAGS[value & 1U << bit] & FLAGS_SZP) | (leak & FLAGS_53) |
                       Z80_HALF_CARRY | carry(run));
}

/* ---- Words ---- */

enum { WORD_ARITHMETIC_TIME = 7 };

Z80_INLINE void add_word(Z80Run *run, uint16_t *pair, unsigned value) {
    unsigned old = *pair;
    unsigned sum = old + value;
    idle_after_fetch(run, WORD_ARITHMETIC_TIME);
    run->cpu->memptr = (uint16_t)(old + 1);
    *pair = (uint16_t)sum;
    set_flags(run, (run->cpu->f & FLAGS_SZP) | (sum >> 8 & FLAGS_53) |
                       ((old ^ value ^ sum) >> 8 & Z80_HALF_CARRY) | sum >> 16);
}

/* ADC HL or SBC HL. */
Z80_INLINE void add_word_with_carry(Z80Run *run, unsigned value, bool subtracts) {
    Z80 *cpu = run->cpu;
    unsigned old = cpu->hl;
    unsigned result = subtracts ? old - value - carry(run) : old + value + carry(run);
    idle_after_fetch(run, WORD_ARITHMETIC_TIME);
    cpu->memptr = (uint16_t)(old + 1);
    cpu->hl = (uint16_t)result;
    set_flags(run, (result >> 8 & (Z80_SIGN | FLAGS_53)) | (cpu->hl ? 0 : Z80_ZERO) |
                       carry_flags((old ^ value ^ result) >> 8) | (subtracts ? Z80_SUBTRACT : 0));
}

#endif
