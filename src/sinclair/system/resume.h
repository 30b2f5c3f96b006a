/* Going on from a snapshot that was taken under the original ROM, or made to look so. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_RESUME_H
#define ROMLESS_SINCLAIR_SYSTEM_RESUME_H

#include "sinclair/system/state.h"

/* Finds a place from which the native firmware can go on to the same effect. If there is none, it
 * stops the machine and says why. */
_Noreturn void zx_resume_snapshot(Sinclair *zx);

/* Whether the Z80 is returning from a USR that the original called. */
bool zx_is_return_from_usr(Sinclair *zx);
/* If so, runs the statement again, with BC for the value of its USR. */
_Noreturn void zx_resume_after_usr(Sinclair *zx);

#endif
