/* The native Level II firmware: its state, and the ways in which all its parts reach the machine.
 *
 * The CPU's SP is live while native code runs. Between statements it is the original's, with the
 * frames of FOR and GOSUB above it. The accumulator lives in the machine's memory. */
#ifndef LEVEL2_FIRMWARE_H
#define LEVEL2_FIRMWARE_H

#include "level2/basic/basic.h"
#include "level2/basic/state.h"
#include "level2/bytes.h"
#include "level2/maths/number.h"
#include "level2/session/opcodes.h"
#include "level2/system/state.h"
#include "level2/sysvars.h"
#include "level2/unwind.h"
#include "model1/model1.h"

struct Level2 {
    Model1 model1;
    L2Maths maths;
    L2Unwind unwind;
    L2Basic basic;
    L2System system;
};

static inline Machine *l2_machine(Level2 *l2) {
    return &l2->model1.machine;
}

static inline Z80 *l2_cpu(Level2 *l2) {
    return &l2->model1.cpu;
}

static inline void l2_charge(Level2 *l2, uint64_t tstates) {
    l2->model1.machine.now += tstates;
}

/* Call after anything that may have shown the time to a device or the host. */
static inline void l2_fix_clock(Level2 *l2) {
    l2->basic.clock_seen = l2->model1.machine.now;
}

static inline void l2_let_host_in(Level2 *l2) {
    machine_poll(l2_machine(l2));
    l2_fix_clock(l2);
}

/* ---- Any address ---- */

static inline uint8_t l2_peek(const Level2 *l2, uint16_t address) {
    return l2->model1.memory[address];
}

static inline uint16_t l2_peek_word(const Level2 *l2, uint16_t address) {
    return (uint16_t)(l2_peek(l2, address) | l2_peek(l2, (uint16_t)(address + 1)) << 8);
}

/* Writes as the Z80 would: ROM stays as it is, and the interpreter is told. */
static inline void l2_poke(Level2 *l2, uint16_t address, uint8_t value) {
    model1_write(&l2->model1, address, value);
}

static inline void l2_poke_word(Level2 *l2, uint16_t address, uint16_t value) {
    l2_poke(l2, address, (uint8_t)value);
    l2_poke(l2, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

/* ---- System variables, which nothing watches ---- */

static inline void l2_put(Level2 *l2, uint16_t sysvar, uint8_t value) {
    l2->model1.memory[sysvar] = value;
}

static inline void l2_put_word(Level2 *l2, uint16_t sysvar, uint16_t value) {
    l2_put(l2, sysvar, (uint8_t)value);
    l2_put(l2, (uint16_t)(sysvar + 1), (uint8_t)(value >> 8));
}

static inline uint32_t l2_get_long(const Level2 *l2, uint16_t sysvar) {
    return load_le32(l2->model1.memory + sysvar);
}

static inline void l2_put_long(Level2 *l2, uint16_t sysvar, uint32_t value) {
    store_le32(l2->model1.memory + sysvar, value);
}

static inline bool l2_hook_is_free(const Level2 *l2, L2Hook hook) {
    return l2_peek(l2, (uint16_t)hook) == L2_OPCODE_RETURN;
}

static inline L2Number l2_accumulator(const Level2 *l2) {
    return (L2Number){l2_get_long(l2, L2_ACCUMULATOR_LOW), l2_get_long(l2, L2_ACCUMULATOR),
                      (L2Type)l2_peek(l2, L2_TYPE)};
}

static inline void l2_set_accumulator(Level2 *l2, L2Number value) {
    l2_put_long(l2, L2_ACCUMULATOR_LOW, value.low);
    l2_put_long(l2, L2_ACCUMULATOR, value.high);
    l2_put(l2, L2_TYPE, (uint8_t)value.type);
}

/* ---- The machine's stack ---- */

static inline void l2_push(Level2 *l2, uint16_t value) {
    l2_cpu(l2)->sp -= 2;
    l2_poke_word(l2, l2_cpu(l2)->sp, value);
}

static inline uint16_t l2_pop(Level2 *l2) {
    uint16_t value = l2_peek_word(l2, l2_cpu(l2)->sp);
    l2_cpu(l2)->sp += 2;
    return value;
}

#endif
