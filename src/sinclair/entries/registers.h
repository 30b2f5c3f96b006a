/* Small things that many entry handlers do with the registers. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_REGISTERS_H
#define ROMLESS_SINCLAIR_ENTRIES_REGISTERS_H

#include "sinclair/entries/table.h"
#include "sinclair/system/position.h"

enum { ZX_AFTER_TENS = 0xFFF6 }; /* what printing a line number leaves in BC */

enum { ZX_STACK_TO_BC = 0x2307 };

/* The RET at the end of a ZX_FRAGMENT. */
static inline void zx_ret(Sinclair *zx) {
    zx_cpu(zx)->pc = zx_pop(zx);
}

static inline void zx_set_carry_and_zero(Sinclair *zx, bool carry, bool zero) {
    z80_set_flag(zx_cpu(zx), Z80_CARRY, carry);
    z80_set_flag(zx_cpu(zx), Z80_ZERO, zero);
}

/* The printing routines pass the position in B, C and HL. */
static inline ZxPosition zx_position_in_registers(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    return (ZxPosition){cpu->c, cpu->b, cpu->hl};
}

static inline void zx_position_to_registers(Sinclair *zx, ZxPosition position) {
    Z80 *cpu = zx_cpu(zx);
    cpu->c = position.column;
    cpu->b = position.line;
    cpu->hl = position.address;
}

static inline void zx_give_position(Sinclair *zx) {
    uint8_t line = zx_cpu(zx)->b;
    zx_position_to_registers(zx, zx_position(zx));
    if (zx_prints_to_printer(zx)) zx_cpu(zx)->b = line;
}

/* Goes on as another entry that is a ZX_ROUTINE. */
static inline void zx_serve_as(Sinclair *zx, uint16_t address) {
    zx_find_entry(address)->serve(zx);
}

/* RST 10 or INPUT-AD, when the channel's routine is the program's own: goes there as the original
 * does, to return by way of 15FE. False, having done nothing, for a routine in the ROM. */
bool zx_go_to_channel_routine(Sinclair *zx, unsigned which);

#endif
