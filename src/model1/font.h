/* The project's own character generator for the Model I family. */
#ifndef MODEL1_FONT_H
#define MODEL1_FONT_H

#include <stdint.h>

enum { FONT_WIDTH = 6, FONT_HEIGHT = 12 };

typedef struct Glyph {
    uint8_t rows[FONT_HEIGHT]; /* the leftmost dot is the lowest bit */
} Glyph;

/* Blank for a character that no model has. */
Glyph font_glyph(uint32_t character);

/* The 2 x 3 blocks of the code's six low bits. */
Glyph font_blocks(uint8_t code);

#endif
