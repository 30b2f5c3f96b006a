#include "play/window/display.h"

#include <stdlib.h>
#include <string.h>

enum { CELL_WIDTH = GLYPH_SIZE, CELL_HEIGHT = 12, GLYPH_TOP = 2 };
#define OPAQUE 0xFF000000u

static int smaller(int one, int other) {
    return one < other ? one : other;
}

/* The largest whole number by which the picture fits, and 1 if none does. */
static int fitting_scale(const romless_picture *picture, int width, int height) {
    int scale = smaller(width / (int)picture->width,
                        height / (int)(picture->height * picture->pixel_height));
    return scale ? scale : 1;
}

/* ---- Layers ---- */

/* True if the layer had another size, and is new. */
static bool resize_layer(Display *display, Layer *layer, int width, int height) {
    if (layer->width == width && layer->height == height) return false;
    if (layer->texture) sdl.DestroyTexture(layer->texture);
    *layer = (Layer){sdl.CreateTexture(display->renderer, SDL_PIXELFORMAT_ARGB8888,
                                       SDL_TEXTUREACCESS_STREAMING, width, height),
                     width, height};
    return true;
}

/* Returns NULL on failure. `stride` is in pixels. */
static uint32_t *lock_layer(const Layer *layer, int *stride) {
    void *pixels;
    if (sdl.LockTexture(layer->texture, NULL, &pixels, stride) != 0) return NULL;
    *stride /= (int)sizeof(uint32_t);
    return pixels;
}

/* ---- The picture ---- */

static bool update_picture(Display *display, const romless_picture *picture) {
    size_t size = (size_t)picture->width * picture->height;
    if (resize_layer(display, &display->picture, (int)picture->width, (int)picture->height)) {
        free(display->shown_pixels);
        display->shown_pixels = malloc(size);
    } else if (display->shown_pixels && !memcmp(display->shown_pixels, picture->pixels, size)) {
        return false;
    }
    if (display->shown_pixels) memcpy(display->shown_pixels, picture->pixels, size);
    int stride;
    uint32_t *row = lock_layer(&display->picture, &stride);
    if (!row) return false;
    for (const uint8_t *from = picture->pixels; from < picture->pixels + size; row += stride)
        for (unsigned x = 0; x < picture->width; x++) row[x] = OPAQUE | picture->palette[*from++];
    sdl.UnlockTexture(display->picture.texture);
    return true;
}

/* The border's colour goes on to the window's edges. */
static void draw_picture(const Display *display, const romless_picture *picture, SDL_Point window) {
    uint32_t border = picture->palette[picture->pixels[0]];
    sdl.SetRenderDrawColor(display->renderer, (Uint8)(border >> 16), (Uint8)(border >> 8),
                           (Uint8)border, SDL_ALPHA_OPAQUE);
    sdl.RenderClear(display->renderer);
    int scale = fitting_scale(picture, window.x, window.y);
    int width = (int)picture->width * scale;
    int height = (int)(picture->height * picture->pixel_height) * scale;
    const SDL_Rect place = {(window.x - width) / 2, (window.y - height) / 2, width, height};
    sdl.RenderCopy(display->renderer, display->picture.texture, NULL, &place);
}

/* ---- The overlay ---- */

static void borrow_spectrum_font(Display *display) {
    enum { FONT_ADDRESS = 0x3D00 };
    romless_machine *spectrum = romless_create(NULL, NULL);
    for (unsigned i = 0; spectrum && i < sizeof display->font; i++)
        display->font[i / GLYPH_SIZE][i % GLYPH_SIZE] =
            romless_peek(spectrum, (uint16_t)(FONT_ADDRESS + i));
    romless_destroy(spectrum);
}

static const uint8_t *glyph_of(const Display *display, uint32_t character) {
    if (character == U'£')
        character = '`';
    else if (character == U'©')
        character = ' ' + GLYPH_COUNT - 1;
    else if (character < ' ' || character > '~')
        character = '?';
    return display->font[character - ' '];
}

static void paint_cell(const Display *display, romless_cell cell, uint32_t *row, int stride,
                       int zoom) {
    const uint8_t *glyph = glyph_of(display, cell.character);
    for (int y = 0; y < CELL_HEIGHT * zoom; y++, row += stride) {
        int line = y / zoom - GLYPH_TOP;
        unsigned dots = line >= 0 && line < GLYPH_SIZE ? glyph[line] : 0;
        for (int x = 0; x < CELL_WIDTH * zoom; x++)
            row[x] =
                !cell.character ? 0 : OPAQUE | (dots << x / zoom & 0x80 ? cell.ink : cell.paper);
    }
}

static void paint_grid(Display *display, int zoom) {
    const Grid *grid = &display->grid;
    int stride;
    uint32_t *pixels = lock_layer(&display->overlay, &stride);
    if (!pixels) return;
    for (int row = 0; row < grid->rows; row++)
        for (int column = 0; column < grid->columns; column++)
            paint_cell(display, grid->cells[row][column],
                       pixels + (row * CELL_HEIGHT * stride + column * CELL_WIDTH) * zoom, stride,
                       zoom);
    sdl.UnlockTexture(display->overlay.texture);
    sdl.SetTextureBlendMode(display->overlay.texture, SDL_BLENDMODE_BLEND);
    sdl.SetTextureScaleMode(display->overlay.texture, SDL_ScaleModeLinear);
}

/* The overlay spans the window. It is painted at the next whole zoom up, and shrunk smoothly. */
static bool update_overlay(Display *display, const Player *player, SDL_Point window) {
    enum { PLAIN_WIDTH = OVERLAY_COLUMNS * CELL_WIDTH };
    Grid *grid = &display->grid;
    int zoom = (window.x + PLAIN_WIDTH - 1) / PLAIN_WIDTH;
    grid_clear(grid, OVERLAY_COLUMNS, window.y * PLAIN_WIDTH / window.x / CELL_HEIGHT);
    overlay_draw_status(grid, (Area){0, 0, grid->columns, grid->rows}, player);
    overlay_draw_panel(grid, player);
    bool resized = resize_layer(display, &display->overlay, PLAIN_WIDTH * zoom,
                                grid->rows * CELL_HEIGHT * zoom);
    if (!resized && grid_equals(grid, &display->shown_grid)) return false;
    display->shown_grid = *grid;
    paint_grid(display, zoom);
    return true;
}

/* Row by row, and only those in use: blending is dear where there is no graphics card. */
static void draw_overlay(const Display *display, SDL_Point window) {
    const Grid *grid = &display->grid;
    const Layer *layer = &display->overlay;
    for (int row = 0; row < grid->rows; row++) {
        if (!grid->cells[row][0].character) continue;
        int top = row * window.y / grid->rows, bottom = (row + 1) * window.y / grid->rows;
        const SDL_Rect from = {0, row * layer->height / grid->rows, layer->width,
                               layer->height / grid->rows};
        sdl.RenderCopy(display->renderer, layer->texture, &from,
                       &(SDL_Rect){0, top, window.x, bottom - top});
    }
}

/* ---- The window ---- */

static void dress_window(Display *display, const Player *player) {
    if (display->model != player->rig.model) {
        char title[128];
        display->model = player->rig.model;
        snprintf(title, sizeof title, "Romless: %s", display->model->description);
        sdl.SetWindowTitle(display->window, title);
    }
    if (display->full_screen == player->full_screen) return;
    display->full_screen = player->full_screen;
    sdl.SetWindowFullscreen(display->window,
                            display->full_screen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    sdl.ShowCursor(display->full_screen ? SDL_DISABLE : SDL_ENABLE);
}

void display_show(Display *display, const Player *player) {
    dress_window(display, player);
    SDL_Point window = {0};
    sdl.GetRendererOutputSize(display->renderer, &window.x, &window.y);
    romless_picture picture = romless_get_picture(player->rig.machine);
    if (!picture.pixels || !window.x) return;
    display->damaged |= update_picture(display, &picture);
    display->damaged |= update_overlay(display, player, window);
    if (!display->damaged) return;
    display->damaged = false;
    draw_picture(display, &picture, window);
    draw_overlay(display, window);
    sdl.RenderPresent(display->renderer);
}

static int first_scale(const romless_picture *picture, const Options *options) {
    enum { PERCENT_OF_DESKTOP = 90 };
    SDL_Rect desktop = {0};
    if (options->scale.given) return (int)options->scale.value;
    sdl.GetDisplayUsableBounds(0, &desktop);
    return fitting_scale(picture, desktop.w * PERCENT_OF_DESKTOP / 100,
                         desktop.h * PERCENT_OF_DESKTOP / 100);
}

bool display_open(Display *display, const Player *player) {
    romless_picture picture = romless_get_picture(player->rig.machine);
    if (!picture.pixels) return false;
    int scale = first_scale(&picture, player->rig.options);
    display->window = sdl.CreateWindow("Romless", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                       (int)picture.width * scale,
                                       (int)(picture.height * picture.pixel_height) * scale,
                                       SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (display->window) display->renderer = sdl.CreateRenderer(display->window, -1, 0);
    borrow_spectrum_font(display);
    return display->renderer != NULL;
}

void display_close(Display *display) {
    free(display->shown_pixels);
    if (display->renderer) sdl.DestroyRenderer(display->renderer);
    if (display->window) sdl.DestroyWindow(display->window);
}
