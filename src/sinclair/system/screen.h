/* The screen as rows of characters: clearing it, scrolling it and reading it back. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_SCREEN_H
#define ROMLESS_SINCLAIR_SYSTEM_SCREEN_H

#include "sinclair/system/state.h"

void zx_clear_screen(Sinclair *zx);       /* CLS, 0D6B */
void zx_clear_whole_screen(Sinclair *zx); /* CL-ALL, 0DAF */
void zx_clear_lower_screen(Sinclair *zx); /* CLS-LOWER, 0D6E */
/* CL-CHAN (0D94): selects the keyboard's channel, restores its routines and homes its position. */
void zx_reset_keyboard_channel(Sinclair *zx);

/* CL-LINE (0E44): clears that many rows at the bottom. */
void zx_clear_rows(Sinclair *zx, uint8_t count);
/* CL-SCROLL (0E00): moves that many rows at the bottom up by one, and clears the last. */
void zx_scroll_rows(Sinclair *zx, uint8_t count);

/* SCREEN$: the code of the character in a cell, or -1. Any row and column give what the original
 * gives. The caller makes the string. */
int zx_character_at(Sinclair *zx, uint8_t row, uint8_t column);
uint8_t zx_attribute_at(Sinclair *zx, uint8_t row, uint8_t column); /* ATTR */

#endif
