/* The main loop: edit a line, check it, store it or run it, report.
 *
 * Programs jump into it, and errors return to it by way of the machine's stack, so each step is an
 * entry at the original's address that ends by jumping to the next. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_MAIN_LOOP_H
#define ROMLESS_SINCLAIR_SYSTEM_MAIN_LOOP_H

#include "sinclair/entries/table.h"

enum {
    ZX_MAIN_LIST = 0x12A2,
    ZX_MAIN_NEW_LINE = 0x12A9,
    ZX_MAIN_EDIT = 0x12AC,
    ZX_MAIN_CHECK = 0x12B4,
    ZX_MAIN_CHECKED = 0x12B7,
    ZX_MAIN_ACCEPT = 0x12CF,
    ZX_MAIN_RUN = 0x12E2,
    ZX_MAIN_REPORT = 0x1303,
    ZX_MAIN_REPORT_NOW = 0x1304,
    ZX_MAIN_REPORT_CODE = 0x1313,
    ZX_MAIN_NO_ROOM = 0x1555,
};

/* MAIN-ADD (155D): stores the edit line's text from CH_ADD as a line of the program. `place` is
 * where the search for its number ended, and `replaces` whether that found it. */
void zx_store_edit_line(Sinclair *zx, uint16_t number, uint16_t place, bool replaces);

/* Opens a gap for a line with `length` bytes of text, its ENTER included, and writes its header. */
void zx_open_line(Sinclair *zx, uint16_t place, uint16_t number, uint16_t length);

/* Ends the command with an interface's own words for the report in ERR_NR. */
_Noreturn void zx_end_in_words(Sinclair *zx, const char *words);

#endif
