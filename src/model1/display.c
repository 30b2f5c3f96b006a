/* Video memory as a picture and as characters. */
#include "model1/display.h"

#include "model1/font.h"

#include <stdlib.h>
#include <string.h>

/* A dot is half as tall again as it is wide: two pixels, each three times as tall as wide. */
enum {
    DOT_PIXELS = 2,
    PIXEL_HEIGHT = 3,
    BORDER_WIDTH = 16,
    BORDER_HEIGHT = 4,
    TEXT_WIDTH = MODEL1_COLUMNS * FONT_WIDTH * DOT_PIXELS,
    PICTURE_WIDTH = TEXT_WIDTH + 2 * BORDER_WIDTH,
    PICTURE_HEIGHT = MODEL1_ROWS * FONT_HEIGHT + 2 * BORDER_HEIGHT
};

enum { PAPER, INK };
static const uint32_t PALETTE[] = {[PAPER] = 0x000000, [INK] = 0xE6F0FF};

/* The bytes of each row that are shown. */
typedef struct View {
    unsigned first, step, columns;
} View;

static View current_view(const Model1 *model1) {
    enum { HALF = MODEL1_COLUMNS / 2, RIGHT_HALF = 2 };
    unsigned cut = model1->machine.video_cut;
    if (model1->variant->is_ht && cut) return (View){cut == RIGHT_HALF ? HALF : 0, 1, HALF};
    if (!model1->variant->is_ht && model1->cassette_port & MODEL1_WIDE) return (View){0, 2, HALF};
    return (View){0, 1, MODEL1_COLUMNS};
}

static uint8_t byte_shown(const Model1 *model1, View view, unsigned row, unsigned column) {
    return model1->memory[MODEL1_VIDEO + row * MODEL1_COLUMNS + view.first + column * view.step];
}

void model1_screen(Machine *machine, romless_screen *screen) {
    const Model1 *model1 = (Model1 *)machine;
    View view = current_view(model1);
    *screen = (romless_screen){MODEL1_ROWS, view.columns, PALETTE[PAPER], {{{0}}}};
    for (unsigned row = 0; row < MODEL1_ROWS; row++) {
        for (unsigned column = 0; column < view.columns; column++) {
            uint8_t byte = byte_shown(model1, view, row, column);
            screen->cells[row][column] =
                (romless_cell){model1_shown_character(model1->variant->letters, byte), PALETTE[INK],
                               PALETTE[PAPER]};
        }
    }
}

static Glyph glyph_of(const Model1Variant *variant, uint8_t byte) {
    if (byte >= MODEL1_FIRST_GRAPHIC) return font_blocks(byte);
    uint32_t character = model1_shown_character(variant->letters, byte);
    return font_glyph(variant->is_ht ? character : model1_as_arrow(character));
}

static void draw_glyph(uint8_t *pixels, const Glyph *glyph, unsigned dot_pixels) {
    for (unsigned y = 0; y < FONT_HEIGHT; y++, pixels += PICTURE_WIDTH)
        for (unsigned x = 0, dots = glyph->rows[y]; dots; x += dot_pixels, dots >>= 1)
            if (dots & 1) memset(pixels + x, INK, dot_pixels);
}

static void draw(const Model1 *model1, uint8_t *pixels) {
    Glyph glyphs[UINT8_MAX + 1];
    bool known[UINT8_MAX + 1] = {0};
    View view = current_view(model1);
    unsigned cell_width = TEXT_WIDTH / view.columns;
    memset(pixels, PAPER, PICTURE_WIDTH * PICTURE_HEIGHT);
    for (unsigned row = 0; row < MODEL1_ROWS; row++) {
        uint8_t *left = pixels + (BORDER_HEIGHT + row * FONT_HEIGHT) * PICTURE_WIDTH + BORDER_WIDTH;
        for (unsigned column = 0; column < view.columns; column++) {
            uint8_t byte = byte_shown(model1, view, row, column);
            if (!known[byte]) glyphs[byte] = glyph_of(model1->variant, byte);
            known[byte] = true;
            draw_glyph(left + column * cell_width, &glyphs[byte], cell_width / FONT_WIDTH);
        }
    }
}

romless_picture model1_picture(Machine *machine) {
    Model1 *model1 = (Model1 *)machine;
    if (!model1->pixels) model1->pixels = malloc(PICTURE_WIDTH * PICTURE_HEIGHT);
    if (model1->pixels) draw(model1, model1->pixels);
    return (romless_picture){.width = PICTURE_WIDTH,
                             .height = PICTURE_HEIGHT,
                             .pixel_height = PIXEL_HEIGHT,
                             .pixels = model1->pixels,
                             .palette = PALETTE,
                             .colours = COUNT_OF(PALETTE)};
}
