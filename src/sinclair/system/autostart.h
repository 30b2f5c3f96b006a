/* What is typed for the user when a machine starts with a file. Each of these starts the run, and
 * goes on in the main loop. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_AUTOSTART_H
#define ROMLESS_SINCLAIR_SYSTEM_AUTOSTART_H

#include "sinclair/system/state.h"

/* The machine's listing, then RUN. A line that is rejected stops the machine, which goes on in the
 * editor if somebody sits at it. */
_Noreturn void zx_type_listing(Sinclair *zx);
_Noreturn void zx_type_load(Sinclair *zx);
_Noreturn void zx_type_run(Sinclair *zx);

#endif
