/* The ZX Printer and its buffer. The host gets both the dots and the text that they show. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_PRINTER_H
#define ROMLESS_SINCLAIR_SYSTEM_PRINTER_H

#include "sinclair/system/state.h"

void zx_copy_screen(Sinclair *zx);          /* COPY, 0EAC */
void zx_flush_printer_buffer(Sinclair *zx); /* COPY-BUFF, 0ECD */
void zx_clear_printer_buffer(Sinclair *zx); /* CLEAR-PRB, 0EDF */
/* COPY from its loop (0EB2): `count` lines of pixels, from the one at `address`. */
void zx_copy_pixel_lines(Sinclair *zx, uint16_t address, unsigned count);
/* COPY-LINE (0EF4): the 32 bytes at `address`. */
void zx_print_dot_row(Sinclair *zx, uint16_t address);

/* Adds a character or ENTER to the printer's text. */
void zx_send_printer_text(Sinclair *zx, uint8_t code);
/* Adds the spaces that AT skips. */
void zx_tab_printer_text(Sinclair *zx, unsigned column);
/* For a host that lays the text out itself. Each is false, and does nothing, unless such a host's
 * printer is in use. */
bool zx_send_printer_tab(Sinclair *zx, int column);
bool zx_send_form_feed(Sinclair *zx);

#endif
