/* Between native firmware and machine code, in both directions.
 *
 * The ROM's addresses hold an image of our own (image.c). When the Z80 arrives at any of them but
 * the image's few jumps, it stops, and the routine that a table gives for that address runs in C
 * with the registers as its arguments. */
#ifndef LEVEL2_ENTRIES_ENTRIES_H
#define LEVEL2_ENTRIES_ENTRIES_H

#include "level2/system/state.h"

typedef enum L2EntryKind {
    /* The caller's return address stays on the stack while the handler runs; a RET follows. */
    L2_ENTRY_RETURNS,
    L2_ENTRY_JUMPS /* the handler sets the program counter, or unwinds */
} L2EntryKind;

/* A handler leaves the registers and flags that callers rely on, and charges its own time. */
struct L2Entry {
    uint16_t address;
    void (*serve)(Level2 *l2);
    L2EntryKind kind;
};

/* Each table ends with an entry that has no handler. */
extern const L2Entry l2_basic_entries[], l2_value_entries[], l2_maths_entries[];

/* Calls machine code with the registers as the caller has set them. Pushes `return_address`, the
 * one that the original would push, and runs until the program counter comes to it. */
void l2_call_z80(Level2 *l2, uint16_t address, uint16_t return_address);

/* RET, for a handler that jumps. */
void l2_return(Level2 *l2);

/* Ends the run, and says which of the original's routines the program needs. */
_Noreturn void l2_stop_unserved(Level2 *l2, uint16_t address);

/* Runs machine code from the program counter on, with no native caller to return to. */
_Noreturn void l2_run_z80(Level2 *l2);

/* Fills the ROM's addresses and sets the traps. */
void l2_build_image(Level2 *l2);

#endif
