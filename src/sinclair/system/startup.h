/* Power-on and NEW. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_STARTUP_H
#define ROMLESS_SINCLAIR_SYSTEM_STARTUP_H

#include "sinclair/system/state.h"

/* NEW (11B7). Goes on in the main loop. */
_Noreturn void zx_new(Sinclair *zx);

#endif
