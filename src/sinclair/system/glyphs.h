/* Drawing characters at the print position, on the screen or in the printer's buffer. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_GLYPHS_H
#define ROMLESS_SINCLAIR_SYSTEM_GLYPHS_H

#include "sinclair/system/position.h"

/* PO-ANY (0B24) for a code from 32 to the last user-defined graphic: draws it at `position`, or on
 * the next line if that one is full, and returns the position after it. */
ZxPosition zx_draw_character(Sinclair *zx, ZxPosition position, uint8_t code);

/* PR-ALL (0B7F): likewise for the eight bytes at `glyph`. */
ZxPosition zx_draw_glyph(Sinclair *zx, ZxPosition position, uint16_t glyph);

/* Prints as many of the codes as need no decisions: characters of the font, within the current line
 * of the screen. Returns how many that is, and charges for them as PRINT-OUT would. */
size_t zx_print_plain_run(Sinclair *zx, const uint8_t *codes, size_t count);

/* PO-ATTR (0BDB): colours the cell that holds a byte of pixels. Returns the attribute. */
uint8_t zx_colour_cell(Sinclair *zx, uint16_t pixels);

/* PO-GR-1 (0B38): draws a block graphic in the calculator's memory. */
void zx_build_block_graphic(Sinclair *zx, uint8_t code);

#endif
