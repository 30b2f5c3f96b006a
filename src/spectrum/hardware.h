/* What the parts of the hardware offer one another and the API, but not the firmware. */
#ifndef SPECTRUM_HARDWARE_H
#define SPECTRUM_HARDWARE_H

#include "spectrum/spectrum.h"

/* ---- The machine's life (spectrum.c); see HardwareOps ---- */

bool spectrum_init(Machine *machine, romless_error *error);
void spectrum_destroy(Machine *machine);
void spectrum_power_on(Machine *machine);
void spectrum_settle(Machine *machine);

/* ---- Paging (memory.c) ---- */

/* RAM banks have the 128's numbers on every model. ROMs follow them. */
enum { BANK_SCREEN = 5, BANK_SECOND_SCREEN = 7, BANK_FIRST_ROM = 8, BANK_COUNT = 12 };

enum { PAGING_BANK = 0x07, PAGING_SECOND_SCREEN = 0x08, PAGING_ROM = 0x10, PAGING_LOCKED = 0x20 };
enum { PLUS3_ALL_RAM = 0x01, PLUS3_HIGH_ROM = 0x04 };

/* Clears memory, and pages as the machine does at power-on. */
void spectrum_reset_memory(Spectrum *spectrum);

/* At power-on, puts in one ROM of 16K, or the two or four of a 128 or a +3. */
void spectrum_insert_roms(Spectrum *spectrum, romless_span image);

/* Where a bank's bytes are at present. */
uint8_t *spectrum_bank(Spectrum *spectrum, unsigned bank);

/* The bank that these values of the two ports put in each slot. */
void spectrum_paged_banks(uint8_t port_7ffd, uint8_t port_1ffd, unsigned rom_count,
                          uint8_t banks[SPECTRUM_SLOTS]);

/* Pages as if these had been written to the two ports, locked or not. */
void spectrum_page(Spectrum *spectrum, uint8_t port_7ffd, uint8_t port_1ffd);
void spectrum_page_80k(Spectrum *spectrum, bool second_page);

/* 48 BASIC is the last of the ROMs. */
static inline unsigned spectrum_basic_bank(const Spectrum *spectrum) {
    return BANK_FIRST_ROM + spectrum->paging.rom_count - 1U;
}

/* ---- The picture (display.c) ---- */

enum { SPECTRUM_COLOURS = 16 };

extern const uint32_t SPECTRUM_PALETTE[SPECTRUM_COLOURS];

typedef struct CellColours {
    uint8_t ink, paper;
} CellColours;

/* The 6912 bytes that are on display. */
const uint8_t *spectrum_shown_screen(Spectrum *spectrum);

/* The colours that an attribute gives at this moment. */
CellColours spectrum_cell_colours(Spectrum *spectrum, uint8_t attribute);

/* Where a line of pixels starts within the screen. */
static inline unsigned spectrum_line_offset(unsigned y) {
    return (y & 0xC0) << 5 | (y & 0x07) << 8 | (y & 0x38) << 2;
}

static inline unsigned spectrum_attribute_offset(unsigned y) {
    return SPECTRUM_ATTRIBUTES - SPECTRUM_SCREEN + y / 8 * SPECTRUM_COLUMNS;
}

romless_picture spectrum_picture(Machine *machine);

/* ---- The keyboard (keyboard.c) ---- */

void spectrum_keys_changed(Machine *machine);

/* ---- The ZX Printer (printer.c) ---- */

uint8_t zx_printer_read(Spectrum *spectrum);
void zx_printer_write(Spectrum *spectrum, uint8_t value);

#endif
