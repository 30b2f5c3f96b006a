/* A cell is a block graphic or a character of a font, either way round, or else the nearest block.
 * Its eight rows are kept as one number, the top row in the low byte. */
#include "api/spectrum_cells.h"

#include "sinclair/sysvars.h"
#include "sinclair/text/charset.h"
#include "spectrum/hardware.h"

enum { CELL_HEIGHT = 8, GLYPHS = SPECTRUM_FONT_SIZE / CELL_HEIGHT, FONTS = 2 };

/* In the order of the bits of a block graphic's code. */
static const uint64_t QUARTERS[] = {0x000000000F0F0F0F, 0x00000000F0F0F0F0, 0x0F0F0F0F00000000,
                                    0xF0F0F0F000000000};

/* The font in the ROM, then the one in use. */
typedef struct Fonts {
    uint64_t glyphs[FONTS * GLYPHS];
} Fonts;

static void read_font(const uint8_t *memory, unsigned address, uint64_t *glyphs) {
    for (unsigned i = 0; i < SPECTRUM_FONT_SIZE; i++)
        glyphs[i / CELL_HEIGHT] |= (uint64_t)memory[(uint16_t)(address + i)] << i % CELL_HEIGHT * 8;
}

static void read_fonts(Spectrum *spectrum, Fonts *fonts) {
    const uint8_t *memory = spectrum->memory;
    unsigned chars = memory[ZX_CHARS] | (unsigned)memory[ZX_CHARS + 1] << 8;
    *fonts = (Fonts){0};
    read_font(spectrum_bank(spectrum, spectrum_basic_bank(spectrum)), SPECTRUM_FONT, fonts->glyphs);
    read_font(memory, chars + ' ' * CELL_HEIGHT, fonts->glyphs + GLYPHS);
}

static uint64_t pixels_of_cell(const uint8_t *screen, unsigned row, unsigned column) {
    uint64_t pixels = 0;
    for (unsigned y = 0; y < CELL_HEIGHT; y++)
        pixels |= (uint64_t)screen[spectrum_line_offset(row * CELL_HEIGHT + y) + column] << y * 8;
    return pixels;
}

/* Returns the code of the nearest block graphic, and its pixels in `block`. */
static uint8_t nearest_block(uint64_t pixels, uint64_t *block) {
    enum { ENOUGH_OF_A_QUARTER = 7 };
    uint8_t code = ZX_CHAR_FIRST_BLOCK;
    *block = 0;
    for (unsigned i = 0; i < COUNT_OF(QUARTERS); i++) {
        if (__builtin_popcountll(pixels & QUARTERS[i]) < ENOUGH_OF_A_QUARTER) continue;
        code |= (uint8_t)(1 << i);
        *block |= QUARTERS[i];
    }
    return code;
}

/* 0 if no font has it. */
static uint8_t find_glyph(const Fonts *fonts, uint64_t pixels) {
    for (unsigned i = 0; i < COUNT_OF(fonts->glyphs); i++)
        if (fonts->glyphs[i] == pixels) return (uint8_t)(' ' + i % GLYPHS);
    return 0;
}

static romless_cell recognise(const Fonts *fonts, uint64_t pixels, CellColours colours) {
    uint32_t ink = SPECTRUM_PALETTE[colours.ink], paper = SPECTRUM_PALETTE[colours.paper];
    uint64_t block;
    uint8_t block_code = nearest_block(pixels, &block);
    if (block != pixels) {
        uint8_t code = find_glyph(fonts, pixels);
        if (code) return (romless_cell){zx_char_to_unicode(code), ink, paper};
        code = find_glyph(fonts, ~pixels);
        if (code) return (romless_cell){zx_char_to_unicode(code), paper, ink};
    }
    return (romless_cell){block ? zx_char_to_unicode(block_code) : ' ', ink, paper};
}

void spectrum_read_cells(Machine *machine, romless_screen *screen) {
    Spectrum *spectrum = (Spectrum *)machine;
    const uint8_t *shown = spectrum_shown_screen(spectrum);
    Fonts fonts;
    read_fonts(spectrum, &fonts);
    screen->rows = SPECTRUM_ROWS;
    screen->columns = SPECTRUM_COLUMNS;
    screen->border = SPECTRUM_PALETTE[spectrum->ula & ULA_BORDER];
    for (unsigned row = 0; row < SPECTRUM_ROWS; row++) {
        const uint8_t *attributes = shown + spectrum_attribute_offset(row * CELL_HEIGHT);
        for (unsigned column = 0; column < SPECTRUM_COLUMNS; column++)
            screen->cells[row][column] =
                recognise(&fonts, pixels_of_cell(shown, row, column),
                          spectrum_cell_colours(spectrum, attributes[column]));
    }
}
