/* The interpreter's routines, for machine code that calls them. As in the original, HL points into
 * the text, and a routine that reads leaves the next character in A. A handler that serves several
 * addresses tells them apart by the program counter. */
#ifndef LEVEL2_BASIC_ENTRIES_H
#define LEVEL2_BASIC_ENTRIES_H

#include "level2/entries/entries.h"

/* clang-format off */
#define CALL(address, handler) {address, handler, L2_ENTRY_RETURNS}
#define JUMP(address, handler) {address, handler, L2_ENTRY_JUMPS}
/* clang-format on */

#endif
