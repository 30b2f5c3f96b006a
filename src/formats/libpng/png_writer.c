/* Pictures as PNG. */
#include "core/buffer.h"
#include "core/error.h"

#include <png.h>
#include <string.h>

enum { MOST_COLOURS = 256, CHANNELS = 3 };

static void add_square_pixels(Buffer *pixels, const romless_picture *picture, unsigned repeats) {
    for (size_t row = 0; row < (size_t)picture->height * repeats; row++)
        buffer_add(pixels, picture->pixels + row / repeats * picture->width, picture->width);
}

bool romless_picture_to_png(const romless_picture *picture, romless_bytes *png,
                            romless_error *error) {
    if (!picture->pixels || !picture->colours || picture->colours > MOST_COLOURS)
        return error_set(error, "there is no picture to write");
    uint8_t palette[MOST_COLOURS][CHANNELS];
    for (unsigned i = 0; i < picture->colours; i++)
        for (unsigned channel = 0; channel < CHANNELS; channel++)
            palette[i][channel] = (uint8_t)(picture->palette[i] >> 8 * (CHANNELS - 1 - channel));
    unsigned repeats = MAX(picture->pixel_height, 1);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height * repeats,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = picture->colours};
    Buffer pixels = {0}, file = {0};
    add_square_pixels(&pixels, picture, repeats);
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    void *room = pixels.failed ? NULL : buffer_extend(&file, size);
    bool written =
        room && png_image_write_to_memory(&image, room, &size, 0, pixels.data, 0, palette);
    buffer_free(&pixels);
    buffer_truncate(&file, size);
    if (written) return buffer_release(&file, png, error);
    buffer_free(&file);
    return room ? error_set(error, "libpng: %s", image.message) : error_out_of_memory(error);
}
