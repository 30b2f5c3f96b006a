#include "printer/dots.h"

#include "core/error.h"
#include "core/utf8.h"

enum { MOST_PIXELS = 64 << 20, PINS = 8 };

/* ESC/P: reset; a line feed of 8/72 inch; a band of columns at 72 to the inch, with its count. */
static const char ESC_P_RESET[] = "\033@", ESC_P_BAND_FEED[] = "\033A\010",
                  ESC_P_BAND[] = "\033*\005";

static bool is_black(const Dots *dots, size_t x, size_t y) {
    return y < dots_height(dots) && dots->rows.data[y * dots->row_size + x / 8] << x % 8 & 0x80;
}

static size_t scaled_width(const Dots *dots, unsigned scale) {
    return dots->row_size * 8 * scale;
}

static bool check_size(const Dots *dots, unsigned scale, romless_error *error) {
    return dots->rows.size * 8 <= MOST_PIXELS / scale / scale ||
           error_set(error, "the printout is over the limit of %d million dots", MOST_PIXELS >> 20);
}

bool dots_to_png(const Dots *dots, unsigned scale, romless_bytes *file, romless_error *error) {
    static const uint32_t PAPER_AND_INK[] = {0xFFFFFF, 0x000000};
    if (!check_size(dots, scale, error)) return false;
    size_t width = scaled_width(dots, scale), height = MAX(dots_height(dots), 1);
    Buffer pixels = {0};
    uint8_t *pixel = buffer_extend(&pixels, width * height);
    if (!pixel) return error_out_of_memory(error);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) *pixel++ = is_black(dots, x / scale, y);
    const romless_picture picture = {(unsigned)width, (unsigned)height, scale,
                                     pixels.data,     PAPER_AND_INK,    COUNT_OF(PAPER_AND_INK)};
    bool made = romless_picture_to_png(&picture, file, error);
    buffer_free(&pixels);
    return made;
}

static void add_band(Buffer *bytes, const Dots *dots, unsigned scale, size_t top) {
    buffer_add_text(bytes, ESC_P_BAND);
    buffer_add_word(bytes, (uint16_t)scaled_width(dots, scale));
    for (size_t x = 0; x < scaled_width(dots, scale); x++) {
        unsigned pins = 0;
        for (size_t y = top; y < top + PINS; y++)
            pins = pins << 1 | is_black(dots, x / scale, y / scale);
        buffer_add_byte(bytes, (uint8_t)pins);
    }
    buffer_add_text(bytes, "\r\n");
}

bool dots_to_esc_p(const Dots *dots, unsigned scale, romless_bytes *file, romless_error *error) {
    if (!check_size(dots, scale, error)) return false;
    Buffer bytes = {0};
    buffer_printf(&bytes, "%s%s", ESC_P_RESET, ESC_P_BAND_FEED);
    for (size_t top = 0; top < dots_height(dots) * scale; top += PINS)
        add_band(&bytes, dots, scale, top);
    buffer_printf(&bytes, "\f%s", ESC_P_RESET);
    return buffer_release(&bytes, file, error);
}

bool text_to_esc_p(romless_span text, romless_bytes *file, romless_error *error) {
    Buffer bytes = {0};
    buffer_add_text(&bytes, ESC_P_RESET);
    for (size_t at = 0; at < text.size;) {
        uint32_t character = utf8_decode(text.data, text.size, &at);
        if (character == '\n') buffer_add_byte(&bytes, '\r');
        buffer_add_byte(&bytes, character == U'↑'  ? '^'
                                : character <= '~' ? (uint8_t)character
                                                   : '?');
    }
    buffer_add_byte(&bytes, '\f');
    return buffer_release(&bytes, file, error);
}
