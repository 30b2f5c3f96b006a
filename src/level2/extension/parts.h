// The extension's routines that its table of entries names.
#ifndef LEVEL2_EXTENSION_PARTS_H
#define LEVEL2_EXTENSION_PARTS_H

#include "level2/extension/extension.h"

enum { L2_BREAKPOINT_ENTRY = 0x3347 };

// ---- The keyboard (repeating_keyboard.c) ----

// Takes six bytes from the top of memory for the driver's state.
void l2_reserve_keyboard_state(Level2 *l2, bool flashing);
uint8_t l2_repeating_keyboard(Level2 *l2); // 3078
void l2_print_screen(Level2 *l2);          // 3172

// ---- The monitor (monitor.c) ----

// Each returns when the user runs code, with the registers and program counter set for that.
void l2_enter_monitor(Level2 *l2);   // 31A6
void l2_meet_breakpoint(Level2 *l2); // 3347

#endif
