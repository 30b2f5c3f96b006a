/* Part of z80/core.h: loads, the stack, jumps and ports, with what each leaves in MEMPTR. */
#ifndef Z80_TRANSFERS_H
#define Z80_TRANSFERS_H

#include "z80/arithmetic.h"

/* ---- Loads ---- */

Z80_INLINE void load_accumulator(Z80Run *run, uint16_t address) {
    run->cpu->a = read_byte(run, address);
    run->cpu->memptr = (uint16_t)(address + 1);
}

Z80_INLINE void latch_after_store(Z80 *cpu, uint16_t address) {
    cpu->memptr = (uint16_t)(cpu->a << 8 | ((address + 1) & 0xFF));
}

Z80_INLINE void store_accumulator(Z80Run *run, uint16_t address) {
    write_byte(run, address, run->cpu->a);
    latch_after_store(run->cpu, address);
}

/* LD rr,(nn) */
Z80_INLINE uint16_t load_word(Z80Run *run) {
    uint16_t address = next_word(run);
    run->cpu->memptr = (uint16_t)(address + 1);
    return read_word(run, address);
}

/* LD (nn),rr */
Z80_INLINE void store_word(Z80Run *run, uint16_t value) {
    uint16_t address = next_word(run);
    run->cpu->memptr = (uint16_t)(address + 1);
    write_byte(run, address, (uint8_t)value);
    write_byte(run, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

/* LD SP,rr, INC rr and DEC rr. */
Z80_INLINE void move_word(Z80Run *run, uint16_t *pair, int value) {
    idle_after_fetch(run, 2);
    *pair = (uint16_t)value;
}

/* The first half of a read, change and write. */
Z80_INLINE uint8_t read_to_change(Z80Run *run, uint16_t address) {
    uint8_t value = read_byte(run, address);
    idle(run, address, 1);
    return value;
}

Z80_INLINE void count_in_memory(Z80Run *run, uint16_t address, int step) {
    write_byte(run, address, count(run, read_to_change(run, address), step));
}

/* ---- The stack ---- */

Z80_INLINE void push_pair(Z80Run *run, uint16_t value) {
    idle_after_fetch(run, 1);
    push(run, value);
}

Z80_INLINE void exchange_with_stack(Z80Run *run, uint16_t *pair) {
    uint16_t low = run->cpu->sp, high = (uint16_t)(low + 1);
    uint16_t value = read_word(run, low);
    idle(run, high, 1);
    write_byte(run, high, (uint8_t)(*pair >> 8));
    write_byte(run, low, (uint8_t)*pair);
    idle(run, low, 2);
    *pair = run->cpu->memptr = value;
}

/* ---- Jumps ---- */

Z80_INLINE void jump_to(Z80Run *run, uint16_t address) {
    run->pc = run->cpu->memptr = address;
}

Z80_INLINE void jump_if(Z80Run *run, bool taken) {
    uint16_t address = run->cpu->memptr = next_word(run);
    if (taken) run->pc = address;
}

Z80_INLINE void jump_relative_if(Z80Run *run, bool taken) {
    int8_t distance = (int8_t)next_byte(run);
    if (!taken) return;
    idle_after_operand(run, 5);
    jump_to(run, (uint16_t)(run->pc + distance));
}

Z80_INLINE void decrement_and_jump(Z80Run *run) {
    idle_after_fetch(run, 1);
    jump_relative_if(run, --run->cpu->b != 0);
}

Z80_INLINE void call_if(Z80Run *run, bool taken) {
    uint16_t address = run->cpu->memptr = next_word(run);
    if (!taken) return;
    idle_after_operand(run, 1);
    push(run, run->pc);
    run->pc = address;
}

Z80_INLINE void return_if(Z80Run *run, bool taken) {
    idle_after_fetch(run, 1);
    if (taken) jump_to(run, pop(run));
}

Z80_INLINE void restart(Z80Run *run, uint16_t address) {
    push_pair(run, run->pc);
    jump_to(run, address);
}

/* ---- Ports ---- */

Z80_INLINE uint8_t port_in(Z80Run *run, uint16_t port) {
    run->cpu->memptr = (uint16_t)(port + 1);
    run->cpu->pc = run->pc;
    return bus_in(run->bus, &run->now, port);
}

Z80_INLINE void port_out(Z80Run *run, uint16_t port, uint8_t value) {
    run->cpu->memptr = (uint16_t)(port + 1);
    bus_out(run->bus, &run->now, port, value);
}

/* The port of IN A,(n) and OUT (n),A. */
Z80_INLINE uint16_t next_port(Z80Run *run) {
    return (uint16_t)(run->cpu->a << 8 | next_byte(run));
}

Z80_INLINE void output_accumulator(Z80Run *run) {
    uint16_t port = next_port(run);
    port_out(run, port, run->cpu->a);
    latch_after_store(run->cpu, port);
}

#endif
