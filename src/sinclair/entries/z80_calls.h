/* Calls between native code and the Z80.
 *
 * Both share the CPU's registers and its stack. When the Z80 arrives at an address in the ROM, the
 * entry table names the native routine that serves it. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_Z80_CALLS_H
#define ROMLESS_SINCLAIR_ENTRIES_Z80_CALLS_H

#include "sinclair/entries/table.h"

/* Where the original's calls to a program's machine code return. */
enum {
    ZX_RETURN_FROM_USR = 0x2D2B,
    ZX_RETURN_TO_CALCULATOR = 0x3365, /* lies under that one, in the original */
    ZX_RETURN_FROM_CHANNEL = 0x15FE,
    ZX_RETURN_FROM_INTERRUPT = 0x0052, /* a RET, to wherever the Z80 stood */
};

/* Pushes `return_address` and runs the Z80 from `address` until it returns there. The machine code
 * may do anything meanwhile: move the program, raise a report, or never come back. */
void zx_call_z80(Sinclair *zx, uint16_t address, uint16_t return_address);

/* USR with a number: sets the registers as the original leaves them, and returns BC. */
uint16_t zx_call_usr(Sinclair *zx, uint16_t address);

/* Runs the program's IM 2 handler, or the NMI's, as if the native code had been interrupted. */
void zx_call_interrupt_handler(Sinclair *zx);
void zx_call_nmi_handler(Sinclair *zx);

/* Goes on at any address, in the ROM or not, with no native caller left to return to. The root of
 * the fiber calls this after every jump. */
_Noreturn void zx_continue_at(Sinclair *zx, uint16_t address);

#endif
