/* Part of z80/core.h: the instructions after the prefix ED. */
#ifndef Z80_EXTENDED_H
#define Z80_EXTENDED_H

#include "z80/transfers.h"

/* ---- Block instructions. `step` is 1 or -1. ---- */

/* Goes back to the prefix. That leaves the address in bits 5 and 3, for an interrupt to find. */
Z80_INLINE void repeat_block(Z80Run *run, uint16_t address_on_bus) {
    idle(run, address_on_bus, 5);
    run->pc = (uint16_t)(run->pc - 2);
    run->cpu->memptr = (uint16_t)(run->pc + 1);
    run->cpu->f = (uint8_t)((run->cpu->f & ~FLAGS_53) | (run->pc >> 8 & FLAGS_53));
}

/* Bits 5 and 3 are bits 1 and 3 of `leak`; parity tells whether BC has run out. */
Z80_INLINE unsigned count_down_block(Z80 *cpu, unsigned leak) {
    return (leak & Z80_BIT_3) | (leak << 4 & Z80_BIT_5) | (--cpu->bc ? Z80_PARITY : 0);
}

Z80_INLINE void block_load(Z80Run *run, int step, bool repeats) {
    Z80 *cpu = run->cpu;
    uint16_t to = cpu->de;
    uint8_t value = read_byte(run, cpu->hl);
    write_byte(run, to, value);
    idle(run, to, 2);
    cpu->hl = (uint16_t)(cpu->hl + step);
    cpu->de = (uint16_t)(to + step);
    unsigned kept = cpu->f & (Z80_SIGN | Z80_ZERO | Z80_CARRY);
    set_flags(run, kept | count_down_block(cpu, (unsigned)value + cpu->a));
    if (repeats && cpu->bc) repeat_block(run, to);
}

Z80_INLINE void block_compare(Z80Run *run, int step, bool repeats) {
    Z80 *cpu = run->cpu;
    uint16_t address = cpu->hl;
    uint8_t value = read_byte(run, address);
    uint8_t rest = (uint8_t)(cpu->a - value);
    unsigned half_borrow = (cpu->a ^ value ^ rest) & Z80_HALF_CARRY;
    idle(run, address, 5);
    cpu->hl = (uint16_t)(address + step);
    cpu->memptr = (uint16_t)(cpu->memptr + step);
    set_flags(run, (SIGN_FLAGS[rest] & (Z80_SIGN | Z80_ZERO)) | half_borrow | Z80_SUBTRACT |
                       carry(run) | count_down_block(cpu, rest - (half_borrow ? 1U : 0)));
    if (repeats && cpu->bc && rest) repeat_block(run, address);
}

/* The flags of a block input or output come from a hidden sum of the byte and an address. */
Z80_INLINE void set_block_port_flags(Z80Run *run, uint8_t value, uint8_t addend) {
    unsigned sum = (unsigned)value + addend;
    uint8_t b = run->cpu->b;
    set_flags(run, SIGN_FLAGS[b] | (value & 0x80 ? Z80_SUBTRACT : 0) |
                       (sum > 0xFF ? Z80_HALF_CARRY | Z80_CARRY : 0) |
                       (LOGIC_FLAGS[(sum & 7) ^ b] & Z80_PARITY));
}

/* In repeating, that sum's carry is applied to B, which shows in H and in parity. */
Z80_INLINE void repeat_block_port(Z80Run *run, uint16_t address_on_bus) {
    Z80 *cpu = run->cpu;
    int change = !carry(run) ? 0 : z80_flag(cpu, Z80_SUBTRACT) ? -1 : 1;
    uint8_t changed = (uint8_t)(cpu->b + change);
    repeat_block(run, address_on_bus);
    z80_set_flag(cpu, Z80_HALF_CARRY, (changed ^ cpu->b) & Z80_HALF_CARRY);
    if (!(LOGIC_FLAGS[changed & 7] & Z80_PARITY)) cpu->f ^= Z80_PARITY;
}

Z80_INLINE void block_input(Z80Run *run, int step, bool repeats) {
    Z80 *cpu = run->cpu;
    uint16_t address = cpu->hl;
    idle_after_fetch(run, 1);
    uint8_t value = port_in(run, cpu->bc);
    write_byte(run, address, value);
    cpu->memptr = (uint16_t)(cpu->bc + step);
    cpu->hl = (uint16_t)(address + step);
    cpu->b--;
    set_block_port_flags(run, value, (uint8_t)(cpu->c + step));
    if (repeats && cpu->b) repeat_block_port(run, address);
}

Z80_INLINE void block_output(Z80Run *run, int step, bool repeats) {
    Z80 *cpu = run->cpu;
    idle_after_fetch(run, 1);
    uint8_t value = read_byte(run, cpu->hl);
    cpu->b--;
    port_out(run, cpu->bc, value);
    cpu->memptr = (uint16_t)(cpu->bc + step);
    cpu->hl = (uint16_t)(cpu->hl + step);
    set_block_port_flags(run, value, cpu->l);
    if (repeats && cpu->b) repeat_block_port(run, cpu->bc);
}

/* 101r d0kk: whether it repeats, the direction, and the kind. */
Z80_INLINE void execute_block(Z80Run *run, uint8_t opcode) {
    int step = opcode & 0x08 ? -1 : 1;
    bool repeats = opcode & 0x10;
    switch (opcode & 3) {
    case 0: block_load(run, step, repeats); break;
    case 1: block_compare(run, step, repeats); break;
    case 2: block_input(run, step, repeats); break;
    default: block_output(run, step, repeats); break;
    }
}

/* ---- The rest ---- */

Z80_INLINE void input_register(Z80Run *run, unsigned number) {
    uint8_t value = port_in(run, run->cpu->bc);
    if (number != OPERAND_MEMORY) *byte_register(run->cpu, number) = value;
    set_flags(run, LOGIC_FLAGS[value] | carry(run));
}

Z80_INLINE void output_register(Z80Run *run, unsigned number) {
    port_out(run, run->cpu->bc, number == OPERAND_MEMORY ? 0 : *byte_register(run->cpu, number));
}

/* RETN and RETI. An interrupt that this enables waits as after EI. */
Z80_INLINE void return_from_interrupt(Z80Run *run) {
    if (run->cpu->iff1 != run->cpu->iff2) stop_at_boundary(run, Z80_AFTER_EI);
    run->cpu->iff1 = run->cpu->iff2;
    jump_to(run, pop(run));
}

/* LD A,I and LD A,R. */
Z80_INLINE void read_special_register(Z80Run *run, uint8_t value) {
    run->cpu->a = value;
    set_flags(run, SIGN_FLAGS[value] | (run->cpu->iff2 ? Z80_PARITY : 0) | carry(run));
    stop_at_boundary(run, Z80_AFTER_IFF_READ);
}

/* LD I,A, LD R,A, LD A,I or LD A,R. */
Z80_INLINE void move_special_register(Z80Run *run, unsigned which) {
    Z80 *cpu = run->cpu;
    idle_after_fetch(run, 1);
    switch (which) {
    case 0: cpu->i = cpu->a; break;
    case 1: cpu->r = (uint8_t)((cpu->a & 0x80) | ((cpu->a - run->fetches) & 0x7F)); break;
    case 2: read_special_register(run, cpu->i); break;
    default: read_special_register(run, current_r(run)); break;
    }
}

/* RLD and RRD. */
Z80_INLINE void rotate_digits(Z80Run *run, bool left) {
    Z80 *cpu = run->cpu;
    unsigned value = read_byte(run, cpu->hl), digit = cpu->a & 0x0FU;
    idle(run, cpu->hl, 4);
    write_byte(run, cpu->hl, (uint8_t)(left ? value << 4 | digit : digit << 4 | value >> 4));
    cpu->a = (uint8_t)((cpu->a & 0xF0U) | (left ? value >> 4 : value & 0x0F));
    cpu->memptr = (uint16_t)(cpu->hl + 1);
    set_flags(run, LOGIC_FLAGS[cpu->a] | carry(run));
}

/* 01yy yzzz. Where there are too few instructions for y, they repeat. */
Z80_INLINE void execute_miscellaneous(Z80Run *run, uint8_t opcode) {
    static const uint8_t MODES[] = {0, 0, 1, 2};
    Z80 *cpu = run->cpu;
    unsigned y = opcode >> 3 & 7;
    uint16_t *pair = word_register(cpu, y / 2);
    switch (opcode & 7) {
    case 0: input_register(run, y); break;
    case 1: output_register(run, y); break;
    case 2: add_word_with_carry(run, *pair, y % 2 == 0); break;
    case 3:
        if (y % 2)
            *pair = load_word(run);
        else
            store_word(run, *pair);
        break;
    case 4: subtract(run, 0, cpu->a, 0); break;
    case 5: return_from_interrupt(run); break;
    case 6: cpu->im = MODES[y % 4]; break;
    default:
        if (y < 4)
            move_special_register(run, y);
        else if (y < 6)
            rotate_digits(run, y == 5);
        break;
    }
}

/* An opcode that fits neither pattern does nothing. */
Z80_INLINE void execute_extended(Z80Run *run) {
    uint8_t opcode = fetch_opcode(run);
    if ((opcode & 0xC0) == 0x40)
        execute_miscellaneous(run, opcode);
    else if ((opcode & 0xE4) == 0xA0)
        execute_block(run, opcode);
}

#endif
