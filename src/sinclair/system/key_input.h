/* The input routine of the keyboard's channel, and waiting for a key from any channel. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_KEY_INPUT_H
#define ROMLESS_SINCLAIR_SYSTEM_KEY_INPUT_H

#include "sinclair/system/state.h"

enum { ZX_WAIT_KEY = 0x15D4, ZX_WAIT_KEY_LOOP = 0x15DE };

/* The key in LAST_K, and the flag that says that it is new. */
void zx_offer_key(Sinclair *zx, uint8_t code);
bool zx_key_is_new(const Sinclair *zx);
void zx_forget_key(Sinclair *zx);

/* KEY-INPUT (10A8): a code or ZX_NO_KEY. It redraws the edit line when that is due, and obeys the
 * keys that change the mode. After a colour control, the channel's routine is KEY-NEXT (110D). */
int zx_key_input(Sinclair *zx);
int zx_key_operand_input(Sinclair *zx);
/* Two of its parts: for LAST_K, new or not, and for a key that changes the mode. */
int zx_take_last_key(Sinclair *zx);
int zx_change_mode(Sinclair *zx, uint8_t code);

/* WAIT-KEY (15D4), three times over. They differ in what comes from the host when the channel is
 * the keyboard's: the editor takes typed text; with nobody at the machine a prompt gets ENTER, and
 * so does machine code unless a key is to come. */
uint8_t zx_wait_for_editor_key(Sinclair *zx);
uint8_t zx_wait_for_prompt_key(Sinclair *zx);
uint8_t zx_wait_key(Sinclair *zx);
/* The last from its loop, which does not ask for the edit line to be shown. */
uint8_t zx_wait_key_quietly(Sinclair *zx);

#endif
