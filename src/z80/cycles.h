/* Part of z80/core.h: the contract with the bus, and the machine cycles built on it. */
#ifndef Z80_CYCLES_H
#define Z80_CYCLES_H

#include "core/compiler.h"
#include "z80/z80.h"

#include <stddef.h>

/* ---- What the machine defines ---- */

/* The T-states of each kind of cycle, when nothing holds the processor up. */
enum { Z80_FETCH_TIME = 4, Z80_MEMORY_TIME = 3, Z80_PORT_TIME = 4 };

static inline Z80 *bus_cpu(Z80Bus *bus);

/* Whether to stop before the instruction at `address`. */
static inline bool bus_traps(Z80Bus *bus, uint16_t address);

/* Each of these is a cycle that begins at `*now`, and adds its length to `*now`. While they run,
 * R in the Z80 struct is stale, and so is PC but for bus_in. */
static inline uint8_t bus_fetch(Z80Bus *bus, uint64_t *now, uint16_t address);
static inline uint8_t bus_read(Z80Bus *bus, uint64_t *now, uint16_t address);
static inline void bus_write(Z80Bus *bus, uint64_t *now, uint16_t address, uint8_t value);
static inline uint8_t bus_in(Z80Bus *bus, uint64_t *now, uint16_t port);
static inline void bus_out(Z80Bus *bus, uint64_t *now, uint16_t port, uint8_t value);

/* `count` T-states of work inside the processor, which leaves `address` on the bus. */
static inline void bus_idle(Z80Bus *bus, uint64_t *now, uint16_t address, unsigned count);

/* ---- A run of instructions ---- */

/* What every instruction touches. It is a local that only inlined functions see, so the compiler
 * keeps it in the host's registers. */
typedef struct Z80Run {
    Z80Bus *bus;
    Z80 *cpu;
    uint64_t now, until;
    uint16_t pc;
    uint32_t fetches;          /* yet to be added to R */
    uint32_t flags_changed_at; /* `fetches` when an instruction last did so */
} Z80Run;

#define Z80_INLINE static ALWAYS_INLINE

Z80_INLINE Z80Run begin_run(Z80Bus *bus, uint64_t now, uint64_t until) {
    const uint32_t LONG_AGO = UINT32_MAX - 1;
    Z80 *cpu = bus_cpu(bus);
    return (Z80Run){bus, cpu, now, until, cpu->pc, 0, cpu->flags_changed ? 0 : LONG_AGO};
}

Z80_INLINE uint64_t end_run(Z80Run *run) {
    run->cpu->pc = run->pc;
    run->cpu->flags_changed = run->flags_changed_at == run->fetches;
    z80_refresh(run->cpu, run->fetches);
    return run->now;
}

/* Ends the run after this instruction, so that the machine sees the boundary. */
Z80_INLINE void stop_at_boundary(Z80Run *run, Z80Boundary boundary) {
    run->cpu->boundary = boundary;
    run->until = 0;
}

/* ---- Cycles ---- */

Z80_INLINE uint8_t fetch_opcode(Z80Run *run) {
    run->fetches++;
    return bus_fetch(run->bus, &run->now, run->pc++);
}

Z80_INLINE uint8_t read_byte(Z80Run *run, uint16_t address) {
    return bus_read(run->bus, &run->now, address);
}

Z80_INLINE void write_byte(Z80Run *run, uint16_t address, uint8_t value) {
    bus_write(run->bus, &run->now, address, value);
}

Z80_INLINE void idle(Z80Run *run, uint16_t address, unsigned count) {
    bus_idle(run->bus, &run->now, address, count);
}

Z80_INLINE uint8_t current_r(const Z80Run *run) {
    return (uint8_t)((run->cpu->r & 0x80) | ((run->cpu->r + run->fetches) & 0x7F));
}

/* Work that follows an opcode fetch, with the refresh address still on the bus. */
Z80_INLINE void idle_after_fetch(Z80Run *run, unsigned count) {
    idle(run, (uint16_t)(run->cpu->i << 8 | current_r(run)), count);
}

/* Work that follows the reading of an operand. */
Z80_INLINE void idle_after_operand(Z80Run *run, unsigned count) {
    idle(run, (uint16_t)(run->pc - 1), count);
}

Z80_INLINE uint16_t read_word(Z80Run *run, uint16_t address) {
    uint8_t low = read_byte(run, address);
    return (uint16_t)(read_byte(run, (uint16_t)(address + 1)) << 8 | low);
}

Z80_INLINE uint8_t next_byte(Z80Run *run) {
    return read_byte(run, run->pc++);
}

Z80_INLINE uint16_t next_word(Z80Run *run) {
    uint8_t low = next_byte(run);
    return (uint16_t)(next_byte(run) << 8 | low);
}

Z80_INLINE void push(Z80Run *run, uint16_t value) {
    uint16_t sp = run->cpu->sp;
    run->cpu->sp = (uint16_t)(sp - 2);
    write_byte(run, (uint16_t)(sp - 1), (uint8_t)(value >> 8));
    write_byte(run, (uint16_t)(sp - 2), (uint8_t)value);
}

Z80_INLINE uint16_t pop(Z80Run *run) {
    uint16_t sp = run->cpu->sp;
    run->cpu->sp = (uint16_t)(sp + 2);
    return read_word(run, sp);
}

/* ---- Operands, by their numbers in an opcode ---- */

enum { OPERAND_H = 4, OPERAND_L = 5, OPERAND_MEMORY = 6 };

/* B, C, D, E, H, L, none, A. */
Z80_INLINE uint8_t *byte_register(Z80 *cpu, unsigned number) {
    static const uint8_t OFFSETS[] = {offsetof(Z80, b), offsetof(Z80, c), offsetof(Z80, d),
                                      offsetof(Z80, e), offsetof(Z80, h), offsetof(Z80, l),
                                      offsetof(Z80, f), offsetof(Z80, a)};
    return (uint8_t *)cpu + OFFSETS[number];
}

/* BC, DE, HL, SP. */
Z80_INLINE uint16_t *word_register(Z80 *cpu, unsigned number) {
    return number == 0 ? &cpu->bc : number == 1 ? &cpu->de : number == 2 ? &cpu->hl : &cpu->sp;
}

/* NZ, Z, NC, C, PO, PE, P, M. */
Z80_INLINE bool condition_holds(const Z80 *cpu, unsigned number) {
    static const uint8_t FLAGS[] = {Z80_ZERO, Z80_CARRY, Z80_PARITY, Z80_SIGN};
    return z80_flag(cpu, FLAGS[number / 2]) == (number & 1);
}

#endif
