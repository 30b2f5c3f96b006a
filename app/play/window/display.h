/* The window itself: the machine's picture at a whole-number scale, and the overlay upon it. It
 * is drawn only when something has changed. */
#ifndef APP_PLAY_WINDOW_DISPLAY_H
#define APP_PLAY_WINDOW_DISPLAY_H

#include "play/overlay.h"
#include "play/window/sdl.h"

enum { GLYPH_SIZE = 8, GLYPH_COUNT = 96 };

typedef struct Layer {
    SDL_Texture *texture;
    int width, height;
} Layer;

typedef struct Display {
    SDL_Window *window;
    SDL_Renderer *renderer;
    bool damaged; /* the window system has lost what was drawn */
    bool full_screen;
    const romless_model *model; /* that the title names */

    Layer picture, overlay;
    uint8_t *shown_pixels;
    Grid shown_grid, grid;
    uint8_t font[GLYPH_COUNT][GLYPH_SIZE];
} Display;

bool display_open(Display *display, const Player *player);
void display_show(Display *display, const Player *player);
void display_close(Display *display);

#endif
