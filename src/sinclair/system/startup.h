/* Power-on and NEW. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_STARTUP_H
#define ROMLESS_SINCLAIR_SYSTEM_STARTUP_H

#include "sinclair/system/state.h"

/* Clears and sets up all memory, and shows the start-up line. It takes no time to test the RAM. */
void zx_start_up(Sinclair *zx);

/* A jump to 0000, and NEW (11B7). They go on in the main loop. */
_Noreturn void zx_reset(Sinclair *zx);
_Noreturn void zx_new(Sinclair *zx);
/* START-NEW (11CB): a reset that uses no memory above `top`, or NEW with that for RAMTOP. */
_Noreturn void zx_restart(Sinclair *zx, uint16_t top, bool is_new);

#endif
