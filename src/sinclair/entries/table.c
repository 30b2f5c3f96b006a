#include "sinclair/entries/table.h"

#include <stdlib.h>

/* Those that are called most come first. */
const ZxEntryTable *const ZX_ENTRY_TABLES[] = {
    &ZX_RESTART_ENTRIES,   &ZX_PRINT_ENTRIES,
    &ZX_KEYBOARD_ENTRIES,  &ZX_CALCULATOR_ENTRIES,
    &ZX_GRAPHICS_ENTRIES,  &ZX_LITERAL_ENTRIES,
    &ZX_MEMORY_ENTRIES,    &ZX_BASIC_ENTRIES,
    &ZX_SCREEN_ENTRIES,    &ZX_COMPILER_ENTRIES,
    &ZX_TAPE_ENTRIES,      &ZX_EDITOR_ENTRIES,
    &ZX_MAIN_LOOP_ENTRIES, NULL,
};

static int compare_address(const void *address, const void *entry) {
    return *(const uint16_t *)address - ((const ZxEntry *)entry)->address;
}

const ZxEntry *zx_find_entry(uint16_t address) {
    const ZxEntry *entry = NULL;
    for (const ZxEntryTable *const *table = ZX_ENTRY_TABLES; *table && !entry; table++)
        entry =
            bsearch(&address, (*table)->entries, (*table)->count, sizeof *entry, compare_address);
    return entry;
}
