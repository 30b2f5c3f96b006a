/* The letters are the Model I family's, which has the Hungarian ones too. */
#include "printer/typesetting.h"

#include "core/error.h"
#include "core/utf8.h"
#include "model1/font.h"
#include "model1/letters.h"
#include "sinclair/text/charset.h"

#include <string.h>

enum { EDGE_COLUMNS = 3, EDGE_LINES = 2, ROLL_COLUMNS = 80, PERFORATION = 0xF0 };

typedef struct Sheet {
    Dots *dots;
    unsigned columns, page_lines;
    unsigned column, line; /* of the next character, on its page */
    bool line_open;
} Sheet;

static Glyph quadrant_glyph(unsigned quarters) {
    enum { TOP_RIGHT = 1, TOP_LEFT = 2, LEFT_DOTS = 0x07, RIGHT_DOTS = 0x38 };
    Glyph glyph;
    for (unsigned row = 0; row < FONT_HEIGHT; row++) {
        unsigned pair = row < FONT_HEIGHT / 2 ? quarters : quarters >> 2;
        glyph.rows[row] =
            (uint8_t)((pair & TOP_LEFT ? LEFT_DOTS : 0) | (pair & TOP_RIGHT ? RIGHT_DOTS : 0));
    }
    return glyph;
}

static Glyph glyph_of(uint32_t character) {
    static const Glyph POUND = {{0, 0x0C, 0x12, 0x02, 0x0F, 0x02, 0x02, 0x1F}};
    static const Glyph COPYRIGHT = {{0, 0x1E, 0x21, 0x2D, 0x25, 0x2D, 0x21, 0x1E}};
    if (character <= '~') return font_glyph(character);
    if (character == U'£') return POUND;
    if (character == U'©') return COPYRIGHT;
    int code = zx_char_from_unicode(character);
    if (code >= ZX_CHAR_FIRST_BLOCK) return quadrant_glyph((unsigned)(code - ZX_CHAR_FIRST_BLOCK));
    for (int index = 0; index < MODEL1_GRAPHICS; index++) {
        uint8_t blocks = (uint8_t)(MODEL1_FIRST_GRAPHIC + index);
        if (model1_character(MODEL1_LETTERS_ASCII, blocks) == character) return font_blocks(blocks);
    }
    return font_glyph(character);
}

static void feed(Sheet *sheet, unsigned lines) {
    buffer_extend(&sheet->dots->rows, (size_t)lines * FONT_HEIGHT * sheet->dots->row_size);
}

static void end_line(Sheet *sheet) {
    if (!sheet->line_open) feed(sheet, 1);
    sheet->line_open = false;
    sheet->column = 0;
    sheet->line++;
}

static void end_page(Sheet *sheet) {
    while (sheet->line_open || sheet->line < sheet->page_lines) end_line(sheet);
    feed(sheet, EDGE_LINES);
    sheet->line = 0;
}

static void start_next_page(Sheet *sheet) {
    end_page(sheet);
    uint8_t *row = buffer_extend(&sheet->dots->rows, sheet->dots->row_size);
    if (row) memset(row, PERFORATION, sheet->dots->row_size);
    feed(sheet, EDGE_LINES);
}

static void strike(Sheet *sheet, Glyph glyph) {
    Dots *dots = sheet->dots;
    if (sheet->column == sheet->columns) end_line(sheet);
    if (!sheet->line_open) feed(sheet, 1);
    sheet->line_open = true;
    if (dots->rows.failed) return;
    uint8_t *row = dots->rows.data + dots->rows.size - FONT_HEIGHT * dots->row_size;
    unsigned left = (EDGE_COLUMNS + sheet->column++) * FONT_WIDTH;
    for (unsigned y = 0; y < FONT_HEIGHT; y++, row += dots->row_size)
        for (unsigned x = left; x < left + FONT_WIDTH; x++)
            if (glyph.rows[y] >> (x - left) & 1) row[x / 8] |= (uint8_t)(0x80 >> x % 8);
}

bool typeset(const Pages *pages, Dots *empty, romless_error *error) {
    const romless_page_layout *layout = &pages->layout;
    unsigned margins = layout->two_sided ? layout->margin + layout->back_margin : layout->margin;
    Sheet sheet = {.dots = empty, .page_lines = layout->lines};
    sheet.columns = pages_are_a_roll(pages) ? ROLL_COLUMNS : layout->columns + margins;
    empty->row_size = ((sheet.columns + 2 * EDGE_COLUMNS) * FONT_WIDTH + 7) / 8;
    feed(&sheet, EDGE_LINES);
    /* Past the limit no file can be made of the dots anyway. */
    for (size_t at = 0; at < pages->text.size && empty->rows.size < DOTS_MAX_SIZE;) {
        uint32_t character = utf8_decode(pages->text.data, pages->text.size, &at);
        if (character == '\n')
            end_line(&sheet);
        else if (character == '\f')
            start_next_page(&sheet);
        else
            strike(&sheet, glyph_of(character));
    }
    end_page(&sheet);
    return !empty->rows.failed || error_out_of_memory(error);
}
