/* What the commands share with each other and with their entry points. */
#ifndef LEVEL2_SYSTEM_COMMANDS_H
#define LEVEL2_SYSTEM_COMMANDS_H

#include "level2/system/state.h"

enum { L2_AUTO_CALLER = 0x1A57, L2_INPUT_CALLER = 0x21DF }; /* of the original's line input */

/* 1A58h: stores what has been typed after AUTO's number, or ends AUTO. */
void l2_take_auto_line(Level2 *l2, uint16_t number, bool entered);

/* 2B7Eh: spells the tokens at `text` out in the line buffer. Returns the length. */
uint8_t l2_spell_line(Level2 *l2, uint16_t text);

_Noreturn void l2_edit_line(Level2 *l2, uint16_t number); /* 2E65h */

#endif
