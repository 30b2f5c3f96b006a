/* The 50 Hz interrupt while native code runs. At full speed one falls every few statements, so
 * its work is put off until something looks. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_INTERRUPT_H
#define ROMLESS_SINCLAIR_SYSTEM_INTERRUPT_H

#include "sinclair/system/state.h"

/* Call this, in place of machine_service, when the clock has reached the machine's deadline. It
 * may suspend the fiber, and in IM 2 it runs the program's handler. While BREAK is held it leaves
 * the deadline due, so the statement loop need only test for BREAK after calling it. */
void zx_service(Sinclair *zx);

/* Likewise, where the system variables and the stack are as at STMT-RET (1B76), so that a snapshot
 * can be taken there. */
void zx_service_between_statements(Sinclair *zx);

/* Brings FRAMES, KSTATE, LAST_K and the new-key bit of FLAGS up to date. Call it before reading or
 * writing a system variable for the program (PEEK, POKE, RANDOMIZE). Never runs the Z80. */
void zx_catch_up(Sinclair *zx);

#endif
