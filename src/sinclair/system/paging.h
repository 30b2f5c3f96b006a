/* What 48 BASIC needs to know of the 128's memory. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_PAGING_H
#define ROMLESS_SINCLAIR_SYSTEM_PAGING_H

#include "sinclair/system/state.h"

/* Selects the 48K firmware and leaves paging unlocked. Does nothing on other models. */
void zx_start_paging(Sinclair *zx);

/* Whether the 128's editor ROM is selected. The native firmware answers there all the same. */
bool zx_editor_rom_is_in(const Sinclair *zx);

/* Pages in the bank that a program has asked for by a POKE to BANKM. The 128's own firmware does
 * so all the time; here it is done before each tape block and each USR. */
void zx_obey_bank_request(Sinclair *zx);

#endif
