/* Making the machine's state one from which the original ROM would go on. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_SNAPSHOT_H
#define ROMLESS_SINCLAIR_SYSTEM_SNAPSHOT_H

#include "sinclair/system/state.h"

/* Sets PC, after running on to a suitable moment if need be. From outside the fiber. */
bool zx_prepare_snapshot(Sinclair *zx, romless_error *error);

#endif
