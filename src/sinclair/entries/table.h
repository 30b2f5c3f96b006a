/* The ROM's entry points: which native function serves each address. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_TABLE_H
#define ROMLESS_SINCLAIR_ENTRIES_TABLE_H

#include <stddef.h>

#include "sinclair/system/state.h"

/* Takes its arguments from the registers, leaves those that callers rely on, and charges the
 * original's time. */
typedef void ZxEntryHandler(Sinclair *zx);

typedef enum {
    /* A subroutine. Its return address has been popped into PC, so a handler that has inline
     * operands finds them there. */
    ZX_ROUTINE,
    /* Code that does not end in a plain RET. PC is the entry's address and the stack is as the Z80
     * left it. The handler sets PC, or never returns. */
    ZX_FRAGMENT,
    /* Likewise, but every native caller is unwound first: the statement loop, the main loop. */
    ZX_TOP_LEVEL,
} ZxEntryKind;

typedef struct {
    uint16_t address;
    ZxEntryKind kind;
    ZxEntryHandler *serve;
} ZxEntry;

/* One part of the firmware's entries, in order of address. */
typedef struct {
    const ZxEntry *entries;
    size_t count;
} ZxEntryTable;

extern const ZxEntryTable ZX_RESTART_ENTRIES;
extern const ZxEntryTable ZX_KEYBOARD_ENTRIES;
extern const ZxEntryTable ZX_TAPE_ENTRIES;
extern const ZxEntryTable ZX_PRINT_ENTRIES;
extern const ZxEntryTable ZX_SCREEN_ENTRIES;
extern const ZxEntryTable ZX_COMPILER_ENTRIES;
extern const ZxEntryTable ZX_EDITOR_ENTRIES;
extern const ZxEntryTable ZX_MAIN_LOOP_ENTRIES;
extern const ZxEntryTable ZX_MEMORY_ENTRIES;
extern const ZxEntryTable ZX_BASIC_ENTRIES;
extern const ZxEntryTable ZX_CALCULATOR_ENTRIES;
extern const ZxEntryTable ZX_LITERAL_ENTRIES;
extern const ZxEntryTable ZX_GRAPHICS_ENTRIES;

extern const ZxEntryTable *const ZX_ENTRY_TABLES[]; /* all of them, and then NULL */

/* NULL if the address is not served. */
const ZxEntry *zx_find_entry(uint16_t address);

#endif
