/* The stages of start-up, at each of which machine code may come in. */
#ifndef LEVEL2_SYSTEM_STARTUP_H
#define LEVEL2_SYSTEM_STARTUP_H

#include "level2/system/state.h"

_Noreturn void l2_start_basic(Level2 *l2);     /* 0075h */
_Noreturn void l2_ask_memory_size(Level2 *l2); /* 00B5h */
/* 00BEh: returns only if the answer in the line buffer will not do. */
void l2_take_memory_size(Level2 *l2, bool entered);
_Noreturn void l2_set_memory_top(Level2 *l2, uint16_t top); /* 00E8h */
_Noreturn void l2_sign_on(Level2 *l2);                      /* 00F9h */

#endif
