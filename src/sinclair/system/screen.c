#include "sinclair/system/screen.h"

#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/position.h"

enum {
    T_CLEAR = 1380,
    T_CLEAR_ROW = 6910,
    T_SCROLL = 1530,
    T_SCROLL_ROW = 6937,
    T_CLEAR_WHOLE = 190,
    T_CLEAR_LOWER = 160,
    T_RECOLOUR_ROW = 980,
    T_RESET_CHANNEL = 200,
    T_READ_CELL = 130,
    T_GLYPH_TRIED = 130,
    T_GLYPH_LINE_MATCHED = 48,
    T_READ_ATTRIBUTE = 75,
};

enum { FIRST_GLYPH = ' ', GLYPH_COUNT = 96 };

static uint8_t *row_pixels(Sinclair *zx, unsigned row) {
    return zx->spectrum.memory + zx_line_address((uint8_t)(ZX_TOP_LINE - row));
}

static uint8_t *row_attributes(Sinclair *zx, unsigned row) {
    return zx->spectrum.memory + SPECTRUM_ATTRIBUTES + row * ZX_COLUMNS;
}

/* The original runs wild through memory when asked for no rows, or for more than there are. */
static unsigned rows_on_screen(uint8_t count) {
    return MIN(count, (unsigned)ZX_ROWS);
}

void zx_clear_rows(Sinclair *zx, uint8_t count) {
    unsigned rows = rows_on_screen(count);
    spectrum_screen_changing(&zx->spectrum);
    for (unsigned row = ZX_ROWS - rows; row < ZX_ROWS; row++) {
        uint8_t *pixels = row_pixels(zx, row);
#pragma GCC unroll 8
        for (size_t y = 0; y < ZX_CELL_HEIGHT; y++)
            memset(pixels + y * ZX_PIXEL_LINE_STEP, 0, ZX_COLUMNS);
    }
    uint8_t attribute = zx_peek(zx, zx_prints_to_lower_screen(zx) ? ZX_BORDCR : ZX_ATTR_P);
    memset(row_attributes(zx, ZX_ROWS - rows), attribute, rows * ZX_COLUMNS);
    zx_charge(zx, T_CLEAR + rows * T_CLEAR_ROW);
}

void zx_scroll_rows(Sinclair *zx, uint8_t count) {
    unsigned rows = rows_on_screen(count);
    unsigned first = MAX(ZX_ROWS - rows, 1);
    spectrum_screen_changing(&zx->spectrum);
    uint8_t *above = row_pixels(zx, first - 1);
    for (unsigned row = first; row < ZX_ROWS; row++) {
        uint8_t *pixels = row_pixels(zx, row);
#pragma GCC unroll 8
        for (size_t y = 0; y < ZX_CELL_HEIGHT; y++)
            memcpy(above + y * ZX_PIXEL_LINE_STEP, pixels + y * ZX_PIXEL_LINE_STEP, ZX_COLUMNS);
        above = pixels;
    }
    memmove(row_attributes(zx, first - 1), row_attributes(zx, first),
            (ZX_ROWS - first) * ZX_COLUMNS);
    zx_charge(zx, T_SCROLL + rows * T_SCROLL_ROW);
    zx_clear_rows(zx, 1);
}

void zx_reset_keyboard_channel(Sinclair *zx) {
    zx_select_stream(zx, ZX_STREAM_SYSTEM_KEYBOARD);
    zx_set_output_routine(zx, ZX_PRINT_OUT);
    zx_poke_word(zx, zx_peek_word(zx, ZX_CURCHL) + ZX_CHANNEL_INPUT, ZX_KEY_INPUT);
    zx_charge(zx, T_RESET_CHANNEL);
    zx_move_to(zx, ZX_TOP_LINE - 1, ZX_LEFT_COLUMN);
}

void zx_clear_whole_screen(Sinclair *zx) {
    zx_set_word(zx, ZX_COORDS, 0);
    zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_SCREEN_USED, false);
    zx_reset_keyboard_channel(zx);
    zx_select_stream(zx, ZX_STREAM_SYSTEM_SCREEN);
    zx_reset_temporary_colours(zx);
    zx_clear_rows(zx, ZX_ROWS);
    zx_set_output_routine(zx, ZX_PRINT_OUT);
    zx_set(zx, ZX_SCR_CT, 1);
    zx_move_to(zx, ZX_TOP_LINE, ZX_LEFT_COLUMN);
    zx_transcribe_break(&zx->system.transcript, zx_machine(zx));
    zx_charge(zx, T_CLEAR_WHOLE);
}

/* Rows that the lower screen gives up take the upper screen's colours. If it had only one, the
 * count wraps, and the colours spill over the pixels. */
static void shrink_lower_screen(Sinclair *zx, uint8_t rows) {
    uint8_t given_up = (uint8_t)(rows - ZX_LOWER_SCREEN_ROWS);
    uint8_t *end = row_attributes(zx, ZX_ROWS - ZX_LOWER_SCREEN_ROWS);
    size_t size = MIN((size_t)given_up * ZX_COLUMNS, (size_t)(end - row_pixels(zx, 0)));
    memset(end - size, zx_peek(zx, ZX_ATTR_P), size);
    zx_set(zx, ZX_DF_SZ, ZX_LOWER_SCREEN_ROWS);
    zx_charge(zx, given_up * T_RECOLOUR_ROW);
}

void zx_clear_lower_screen(Sinclair *zx) {
    uint8_t rows = zx_peek(zx, ZX_DF_SZ);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_CLEAR_LOWER, false);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, true);
    zx_reset_temporary_colours(zx);
    zx_clear_rows(zx, rows);
    shrink_lower_screen(zx, rows);
    zx_reset_keyboard_channel(zx);
    if (zx->system.transcript.lower) zx_transcribe_break(&zx->system.transcript, zx_machine(zx));
    zx_charge(zx, T_CLEAR_LOWER);
}

void zx_clear_screen(Sinclair *zx) {
    zx_clear_whole_screen(zx);
    zx_clear_lower_screen(zx);
}

/* How many lines of a glyph, from the top, the cell shows, either plain or inverse. */
static unsigned lines_matched(const Sinclair *zx, uint16_t cell, uint16_t glyph) {
    uint8_t inversion = zx_peek(zx, cell) ^ zx_peek(zx, glyph);
    if (inversion != 0x00 && inversion != 0xFF) return 0;
    uint16_t y = 1;
    while (y < ZX_CELL_HEIGHT && (zx_peek(zx, (uint16_t)(cell + y * ZX_PIXEL_LINE_STEP)) ^
                                  zx_peek(zx, glyph + y)) == inversion)
        y++;
    return y;
}

/* The low byte of a cell's address. A column past the edge spills into the row. */
static unsigned cell_offset(uint8_t row, uint8_t column) {
    return (uint8_t)(row << 5) ^ column;
}

int zx_character_at(Sinclair *zx, uint8_t row, uint8_t column) {
    uint16_t cell = (uint16_t)(SPECTRUM_SCREEN | (row & 0x18U) << 8 | cell_offset(row, column));
    uint16_t font = zx_peek_word(zx, ZX_CHARS);
    zx_charge(zx, T_READ_CELL);
    for (int code = FIRST_GLYPH; code < FIRST_GLYPH + GLYPH_COUNT; code++) {
        unsigned matched = lines_matched(zx, cell, (uint16_t)(font + code * ZX_CELL_HEIGHT));
        zx_charge(zx, T_GLYPH_TRIED + matched * T_GLYPH_LINE_MATCHED);
        if (matched == ZX_CELL_HEIGHT) return code;
    }
    return -1;
}

uint8_t zx_attribute_at(Sinclair *zx, uint8_t row, uint8_t column) {
    zx_charge(zx, T_READ_ATTRIBUTE);
    return zx_peek(zx,
                   (uint16_t)(SPECTRUM_ATTRIBUTES | (row & 0x18U) << 5 | cell_offset(row, column)));
}
