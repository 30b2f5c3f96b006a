/* Scanning and decoding the keyboard. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_KEYBOARD_H
#define ROMLESS_SINCLAIR_SYSTEM_KEYBOARD_H

#include "sinclair/system/state.h"

/* INKEY$: the code of the key that is down, or ZX_NO_KEY. The caller makes the string. */
int zx_read_inkey(Sinclair *zx);
/* Whether CAPS SHIFT and SPACE are down (BREAK-KEY, 1F54). Takes no time. */
bool zx_break_is_pressed(Sinclair *zx);
void zx_pause(Sinclair *zx, uint16_t frames);

#endif
