/* The built-in character set. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_FONT_H
#define ROMLESS_SINCLAIR_ENTRIES_FONT_H

#include <stdint.h>

enum { ZX_GLYPH_COUNT = 96, ZX_GLYPH_SIZE = 8, ZX_FONT_SIZE = ZX_GLYPH_COUNT * ZX_GLYPH_SIZE };

/* Draws the glyphs of the codes from 32 to 127, eight bytes each, the top row first. */
void zx_draw_font(uint8_t font[ZX_FONT_SIZE]);

#endif
