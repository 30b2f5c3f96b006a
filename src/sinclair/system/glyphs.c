#include "sinclair/system/glyphs.h"

#include "sinclair/system/colours.h"
#include "sinclair/system/printer.h"
#include "sinclair/system/scroll.h"
#include "sinclair/text/charset.h"

enum {
    T_FIND_GLYPH = 172,
    T_FIND_GRAPHIC = 50,
    T_BUILD_BLOCK = 420,
    T_DRAW = 855,
    T_COLOUR = 160,
    T_PRINTER_EXTRA = 250,
    T_AROUND_DRAWING = 222, /* PRINT-OUT's own share */
    T_PLAIN_CHARACTER = T_AROUND_DRAWING + T_FIND_GLYPH + T_DRAW + T_COLOUR,
};

/* How OVER and INVERSE combine a glyph with the pixels that are there. */
typedef struct {
    uint8_t kept, inverted;
} Mixing;

static Mixing mixing_of(uint8_t p_flag) {
    return (Mixing){p_flag & ZX_P_FLAG_OVER ? 0xFF : 0, p_flag & ZX_P_FLAG_INVERSE ? 0xFF : 0};
}

static uint8_t mix(Mixing mixing, uint8_t old, uint8_t glyph) {
    return (old & mixing.kept) ^ glyph ^ mixing.inverted;
}

uint8_t zx_colour_cell(Sinclair *zx, uint16_t pixels) {
    uint16_t address = zx_attribute_address(pixels);
    ZxPen pen = zx_pen(zx);
    uint8_t colours = zx_blend_attribute(zx_peek(zx, address), pen.attribute, pen.mask, pen.flags);
    zx_poke(zx, address, colours);
    zx_charge(zx, T_COLOUR);
    return colours;
}

/* The printer's buffer has its lines 32 bytes apart, and wraps within its page. */
static uint16_t line_below(uint16_t address, bool printer) {
    if (!printer) return address + ZX_PIXEL_LINE_STEP;
    return (uint16_t)((address & 0xFF00) | (uint8_t)(address + ZX_COLUMNS));
}

/* Any address will do, for a program can point the print position anywhere. */
static void paint(Sinclair *zx, uint16_t cell, uint16_t glyph) {
    bool printer = zx_prints_to_printer(zx);
    Mixing mixing = mixing_of(zx_peek(zx, ZX_P_FLAG));
    for (unsigned y = 0; y < ZX_CELL_HEIGHT; y++) {
        zx_poke(zx, cell, mix(mixing, zx_peek(zx, cell), zx_peek(zx, (uint16_t)(glyph + y))));
        cell = line_below(cell, printer);
    }
    if (printer)
        zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_PRINTER_USED, true);
    else
        zx_colour_cell(zx, cell - ZX_PIXEL_LINE_STEP);
    zx_charge(zx, printer ? T_DRAW + T_PRINTER_EXTRA : T_DRAW);
}

static ZxPosition find_room(Sinclair *zx, ZxPosition position) {
    bool full = position.column == ZX_PAST_RIGHT_COLUMN;
    if (zx_prints_to_printer(zx)) {
        if (!full) return position;
        zx_flush_printer_buffer(zx);
        return zx_position(zx);
    }
    if (!full && position.column != ZX_LEFT_COLUMN) return position;
    return zx_make_line_ready(zx, (uint8_t)(position.line - full), ZX_LEFT_COLUMN);
}

ZxPosition zx_draw_glyph(Sinclair *zx, ZxPosition position, uint16_t glyph) {
    position = find_room(zx, position);
    paint(zx, position.address, glyph);
    position.column--;
    position.address++;
    return position;
}

void zx_build_block_graphic(Sinclair *zx, uint8_t code) {
    static const uint8_t HALVES[] = {0x00, 0x0F, 0xF0, 0xFF};
    enum { HALF_HEIGHT = ZX_CELL_HEIGHT / 2 };
    uint8_t *glyph = zx->spectrum.memory + ZX_MEMBOT;
    memset(glyph, HALVES[code & 3], HALF_HEIGHT);
    memset(glyph + HALF_HEIGHT, HALVES[code >> 2 & 3], HALF_HEIGHT);
    zx_charge(zx, T_BUILD_BLOCK);
}

static uint16_t find_glyph(Sinclair *zx, uint8_t code) {
    zx_charge(zx, T_FIND_GLYPH);
    if (code >= ZX_CHAR_FIRST_BLOCK && code < ZX_CHAR_FIRST_UDG) {
        zx_build_block_graphic(zx, code);
        return ZX_MEMBOT;
    }
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE, code == ' ');
    if (code < ZX_CHAR_FIRST_BLOCK)
        return (uint16_t)(zx_peek_word(zx, ZX_CHARS) + code * ZX_CELL_HEIGHT);
    zx_charge(zx, T_FIND_GRAPHIC);
    return (uint16_t)(zx_peek_word(zx, ZX_UDG) + (code - ZX_CHAR_FIRST_UDG) * ZX_CELL_HEIGHT);
}

ZxPosition zx_draw_character(Sinclair *zx, ZxPosition position, uint8_t code) {
    zx_charge(zx, T_AROUND_DRAWING);
    return zx_draw_glyph(zx, position, find_glyph(zx, code));
}

/* How many cells from a position to the end of its line can be written without a test. */
static size_t plain_cells_at(ZxPosition position) {
    enum { PIXEL_LINE_BITS = 0x0700 };
    bool on_screen = position.address >= SPECTRUM_SCREEN &&
                     position.address < SPECTRUM_ATTRIBUTES &&
                     !(position.address & PIXEL_LINE_BITS);
    unsigned column = position.address % ZX_COLUMNS;
    return on_screen && column && position.column == ZX_LEFT_COLUMN - column ? ZX_COLUMNS - column
                                                                             : 0;
}

static size_t count_plain(const uint8_t *codes, size_t most) {
    size_t count = 0;
    while (count < most && codes[count] >= ' ' && codes[count] < ZX_CHAR_FIRST_BLOCK) count++;
    return count;
}

static void paint_run(Sinclair *zx, uint16_t first_cell, const uint8_t *codes, size_t count) {
    uint8_t *memory = zx->spectrum.memory;
    const uint8_t *font = memory + zx_peek_word(zx, ZX_CHARS);
    uint8_t *cell = memory + first_cell, *colours = memory + zx_attribute_address(first_cell);
    ZxPen pen = zx_pen(zx);
    Mixing mixing = mixing_of(pen.flags);
    spectrum_screen_changing(&zx->spectrum);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *glyph = font + codes[i] * ZX_CELL_HEIGHT;
#pragma GCC unroll 8
        for (size_t y = 0; y < ZX_CELL_HEIGHT; y++) {
            uint8_t *pixels = &cell[i + y * ZX_PIXEL_LINE_STEP];
            *pixels = mix(mixing, *pixels, glyph[y]);
        }
        colours[i] = zx_blend_attribute(colours[i], pen.attribute, pen.mask, pen.flags);
    }
}

size_t zx_print_plain_run(Sinclair *zx, const uint8_t *codes, size_t count) {
    enum { LAST_UNWRAPPED_FONT = ROMLESS_MEMORY_SIZE - ZX_CHAR_FIRST_BLOCK * ZX_CELL_HEIGHT };
    if (zx_prints_to_printer(zx) || zx_peek_word(zx, ZX_CHARS) > LAST_UNWRAPPED_FONT) return 0;
    ZxPosition position = zx_position(zx);
    size_t room = plain_cells_at(position);
    count = count_plain(codes, MIN(count, room));
    if (!count) return 0;
    paint_run(zx, position.address, codes, count);
    position.column = (uint8_t)(position.column - count);
    position.address = (uint16_t)(position.address + count);
    zx_store_position(zx, position);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE, codes[count - 1] == ' ');
    zx_charge(zx, count * T_PLAIN_CHARACTER);
    return count;
}
