/* The entry points of the firmware around the interpreter. */
#ifndef LEVEL2_ENTRIES_TABLES_H
#define LEVEL2_ENTRIES_TABLES_H

#include "level2/entries/entries.h"

enum { L2_AFTER_USR = 0x0890 };

extern const L2Entry l2_device_entries[], l2_keyboard_entries[], l2_screen_entries[],
    l2_tape_entries[], l2_command_entries[];

#endif
