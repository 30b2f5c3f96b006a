/* The names by which the literature knows the parts of the original ROM. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_ROM_MAP_H
#define ROMLESS_SINCLAIR_ENTRIES_ROM_MAP_H

#include <stdint.h>

typedef struct {
    uint16_t start;
    char name[14];
} ZxRomPart;

/* The routine or table that an address below 4000h lies in. */
const ZxRomPart *zx_rom_part(uint16_t address);

#endif
