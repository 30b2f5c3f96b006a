// Points and straight lines, in whole pixels from the bottom left corner.
#ifndef SINCLAIR_GRAPHICS_PIXELS_H
#define SINCLAIR_GRAPHICS_PIXELS_H

#include "sinclair/firmware.h"

enum { ZX_RIGHTMOST_X = 255, ZX_TOPMOST_Y = 175 };

// A coordinate, or a line's extent along one axis. BASIC's steps are 1 or -1.
typedef struct {
    uint8_t size;
    int8_t step;
} ZxExtent;

typedef struct {
    ZxExtent x, y;
} ZxVector;

// STK-TO-A (2314) and STK-TO-BC (2307). A size over 255 is out of range.
ZxExtent zx_to_extent(Sinclair *zx, ZxNumber number);
ZxVector zx_to_vector(Sinclair *zx, ZxNumber x, ZxNumber y);

// The byte that holds a pixel, with `line` counted from the top of the screen.
#define ZX_PIXEL_BYTE(x, line)                                                                     \
    ((uint16_t)(SPECTRUM_SCREEN | ((line)&0xC0) << 5 | ((line)&0x07) << 8 | ((line)&0x38) << 2 |   \
                (x) >> 3))

// PIXEL-ADD (22AA). A y over 175 is out of range.
uint16_t zx_pixel_address(Sinclair *zx, uint8_t x, uint8_t y);

// Changes pixel `x % 8` of a byte, and its cell's colours, as the temporary colours say.
void zx_paint_pixel(Sinclair *zx, uint16_t address, uint8_t x);

void zx_plot_pixel(Sinclair *zx, uint8_t x, uint8_t y); // PLOT-SUB (22E5)
bool zx_test_pixel(Sinclair *zx, uint8_t x, uint8_t y); // POINT-SUB, from 22CE

// DRAW-LINE, from 24BA: draws from COORDS, as far as the edge of the screen and then reports.
void zx_draw_line(Sinclair *zx, ZxVector line);

#endif
