/* The Spectrum's screen out of an SCR file, a snapshot or a tape. */
#include "core/error.h"
#include "spectrum/hardware.h"
#include "tools/conversion.h"

enum {
    WIDTH = 256,
    HEIGHT = 192,
    COLOUR_MASK = 7,
    BRIGHT = 0x40,
    BRIGHT_COLOURS = 8,
    FIRST_SCREEN_BANK = 5,
    SECOND_SCREEN_BANK = 7
};

static bool add_tape_screen(const Conversion *conversion, Buffer *made) {
    Tape heard = {0};
    unsigned block = conversion->options->block;
    bool sound = hear_tape(&conversion->file->tape, &heard, conversion->error) &&
                 check_block_choice(conversion->file, &heard, block, conversion->error);
    TapeFile file;
    for (size_t index = 0; sound && !made->size && next_tape_file(&heard, &index, &file);) {
        bool loads_there = file.has_header && file.header.type == TAPE_CODE &&
                           file.header.start == SPECTRUM_SCREEN;
        bool fits = file.data.size == SPECTRUM_SCREEN_SIZE ||
                    (file.data.size > SPECTRUM_SCREEN_SIZE && (loads_there || block));
        if (fits && block_is_chosen(block, file.first, file.last))
            buffer_add(made, file.data.data, SPECTRUM_SCREEN_SIZE);
    }
    tape_free(&heard);
    return sound;
}

bool convert_to_scr(const Conversion *conversion, Buffer *made) {
    const romless_file *file = conversion->file;
    if (!add_tape_screen(conversion, made)) return false;
    if (file->snapshot) {
        bool second = spectrum_is_128(file->snapshot->variant) &&
                      file->snapshot->port_7ffd & PAGING_SECOND_SCREEN;
        buffer_add(made, file->snapshot->banks[second ? SECOND_SCREEN_BANK : FIRST_SCREEN_BANK],
                   SPECTRUM_SCREEN_SIZE);
    }
    if (file->content.size == SPECTRUM_SCREEN_SIZE &&
        (file->kind == ROMLESS_FILE_SCREEN || file->kind == ROMLESS_FILE_BINARY))
        buffer_add(made, file->content.data, SPECTRUM_SCREEN_SIZE);
    if (made->failed) return error_out_of_memory(conversion->error);
    return made->size || error_set(conversion->error,
                                   "this %s file holds no screen; `romless run --screenshot` shows "
                                   "what a program draws",
                                   file->format);
}

static uint8_t pixel_at(const uint8_t *screen, unsigned x, unsigned y) {
    uint8_t attribute = screen[spectrum_attribute_offset(y) + x / 8];
    bool inked = screen[spectrum_line_offset(y) + x / 8] << x % 8 & 0x80;
    return (uint8_t)(((inked ? attribute : attribute >> 3) & COLOUR_MASK) +
                     (attribute & BRIGHT ? BRIGHT_COLOURS : 0));
}

bool convert_to_png(const Conversion *conversion, Buffer *made) {
    Buffer screen = {0}, pixels = {0};
    romless_bytes png = {0};
    bool done = convert_to_scr(conversion, &screen);
    for (unsigned i = 0; screen.data && i < WIDTH * HEIGHT; i++)
        buffer_add_byte(&pixels, pixel_at(screen.data, i % WIDTH, i / WIDTH));
    romless_picture picture = {
        WIDTH, HEIGHT, 1, pixels.failed ? NULL : pixels.data, SPECTRUM_PALETTE, SPECTRUM_COLOURS};
    done = done && romless_picture_to_png(&picture, &png, conversion->error);
    buffer_add(made, png.data, png.size);
    romless_bytes_free(&png);
    buffer_free(&screen);
    buffer_free(&pixels);
    return done;
}
