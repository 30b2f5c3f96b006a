/* The screen as rows of characters: clearing it, scrolling it and reading it back. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_SCREEN_H
#define ROMLESS_SINCLAIR_SYSTEM_SCREEN_H

#include "sinclair/system/state.h"

void zx_clear_screen(Sinclair *zx);       /* CLS, 0D6B */
void zx_clear_lower_screen(Sinclair *zx); /* CLS-LOWER, 0D6E */

/* SCREEN$: the code of the character in a cell, or -1. Any row and column give what the original
 * gives. The caller makes the string. */
int zx_character_at(Sinclair *zx, uint8_t row, uint8_t column);
uint8_t zx_attribute_at(Sinclair *zx, uint8_t row, uint8_t column); /* ATTR */

#endif
