/* The native Spectrum firmware: its state, and the ways in which all its parts reach the machine.
 *
 * The stack. The CPU's SP is live while native code runs, and holds what the original's would at
 * the place that the C code stands for, because free memory is measured from it. The interpreter
 * sets it before each action. A function that tests for room allows for its own calls; one that
 * matters and lies deeper in the original lowers SP around it with `zx_deepen`. */
#ifndef SINCLAIR_FIRMWARE_H
#define SINCLAIR_FIRMWARE_H

#include "sinclair/basic/state.h"
#include "sinclair/maths/number.h"
#include "sinclair/system/state.h"
#include "sinclair/sysvars.h"
#include "sinclair/unwind.h"
#include "spectrum/spectrum.h"

struct Sinclair {
    Spectrum spectrum;
    ZxMaths maths;
    ZxUnwind unwind;
    ZxBasic basic;
    ZxSystem system;
};

static inline Machine *zx_machine(Sinclair *zx) {
    return &zx->spectrum.machine;
}

static inline Z80 *zx_cpu(Sinclair *zx) {
    return &zx->spectrum.cpu;
}

static inline bool zx_mends(const Sinclair *zx) {
    return zx->spectrum.machine.config.mend;
}

static inline void zx_charge(Sinclair *zx, uint64_t tstates) {
    zx->spectrum.machine.now += tstates;
}

/* ---- Any address ---- */

static inline uint8_t zx_peek(const Sinclair *zx, uint16_t address) {
    return zx->spectrum.memory[address];
}

static inline uint16_t zx_peek_word(const Sinclair *zx, uint16_t address) {
    return (uint16_t)(zx_peek(zx, address) | zx_peek(zx, (uint16_t)(address + 1)) << 8);
}

/* Writes as the Z80 would: ROM stays as it is, and the picture and the interpreter are told. */
static inline void zx_poke(Sinclair *zx, uint16_t address, uint8_t value) {
    spectrum_write(&zx->spectrum, address, value);
}

static inline void zx_poke_word(Sinclair *zx, uint16_t address, uint16_t value) {
    zx_poke(zx, address, (uint8_t)value);
    zx_poke(zx, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

/* ---- System variables, which nothing watches ---- */

static inline void zx_set(Sinclair *zx, uint16_t sysvar, uint8_t value) {
    zx->spectrum.memory[sysvar] = value;
}

static inline void zx_set_word(Sinclair *zx, uint16_t sysvar, uint16_t value) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    value = __builtin_bswap16(value);
#endif
    memcpy(zx->spectrum.memory + sysvar, &value, sizeof value);
}

static inline bool zx_flag(const Sinclair *zx, uint16_t sysvar, uint8_t mask) {
    return (zx_peek(zx, sysvar) & mask) != 0;
}

static inline void zx_set_flag(Sinclair *zx, uint16_t sysvar, uint8_t mask, bool on) {
    uint8_t others = zx_peek(zx, sysvar) & (uint8_t)~mask;
    zx_set(zx, sysvar, on ? others | mask : others);
}

/* ---- The machine's stack ---- */

/* Lowers SP by `bytes` that the original would have pushed; a negative count raises it again. */
static inline void zx_deepen(Sinclair *zx, int bytes) {
    zx_cpu(zx)->sp = (uint16_t)(zx_cpu(zx)->sp - bytes);
}

static inline void zx_push(Sinclair *zx, uint16_t value) {
    zx_deepen(zx, 2);
    zx_poke_word(zx, zx_cpu(zx)->sp, value);
}

static inline uint16_t zx_pop(Sinclair *zx) {
    uint16_t value = zx_peek_word(zx, zx_cpu(zx)->sp);
    zx_deepen(zx, -2);
    return value;
}

#endif
