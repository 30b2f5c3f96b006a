/* Scanning the keyboard, and repeating its keys. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_KEYBOARD_H
#define ROMLESS_SINCLAIR_SYSTEM_KEYBOARD_H

#include "sinclair/system/key_codes.h"
#include "sinclair/system/state.h"

enum { ZX_NO_KEY = -1, ZX_PAUSE_LOOP = 0x1F3D };

typedef struct {
    uint8_t key, shift; /* key numbers, or ZX_KEY_NONE */
    bool valid;         /* at most one key is down, or two of which one is a shift */
    unsigned tstates;
} ZxKeyScan;

/* KEY-SCAN (028E). The caller charges its time. */
ZxKeyScan zx_scan_keys(const Sinclair *zx);
/* KEYBOARD (02BF): puts a new or repeated key in LAST_K. Returns the time for the caller to charge.
 */
unsigned zx_update_keyboard(Sinclair *zx);
/* Whether that would change nothing. */
bool zx_keyboard_is_at_rest(const Sinclair *zx);
ZxKeyMode zx_key_mode(const Sinclair *zx);

/* INKEY$: the code of the key that is down, or ZX_NO_KEY. The caller makes the string. */
int zx_read_inkey(Sinclair *zx);
/* Whether CAPS SHIFT and SPACE are down (BREAK-KEY, 1F54). Takes no time. */
bool zx_break_is_pressed(Sinclair *zx);
/* The tape routines take SPACE alone for BREAK. */
bool zx_space_is_pressed(const Sinclair *zx);

/* PAUSE, with SP where the statement's return address belongs; and its loop, which counts BC down.
 */
void zx_pause(Sinclair *zx, uint16_t frames);
void zx_pause_for_bc(Sinclair *zx);

#endif
