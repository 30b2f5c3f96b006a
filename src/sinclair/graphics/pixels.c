#include "sinclair/graphics/pixels.h"

#include "sinclair/maths/arithmetic.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/position.h"

enum {
    T_EXTENT = 45,
    T_VECTOR = 81,
    T_PIXEL_ADDRESS = 132,
    T_PLOT = 40,
    T_PAINT = 299,
    T_TEST = 55,
    T_MASK_SHIFT = 17, // for each pixel between this one and the left of its byte
    T_LINE = 60,
    T_LINE_STEP = 165,
    T_LINE_PIXEL = T_LINE_STEP + T_PLOT + T_PIXEL_ADDRESS + T_PAINT,
};

enum { LEFT_PIXEL = 0x80 };

ZxExtent zx_to_extent(Sinclair *zx, ZxNumber number) {
    zx_charge(zx, T_EXTENT);
    ZxRounded rounded = zx_round_to_byte(&zx->maths, number);
    if (rounded.too_big) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    return (ZxExtent){(uint8_t)rounded.magnitude, rounded.negative ? -1 : 1};
}

ZxVector zx_to_vector(Sinclair *zx, ZxNumber x, ZxNumber y) {
    zx_charge(zx, T_VECTOR);
    ZxExtent up = zx_to_extent(zx, y);
    return (ZxVector){zx_to_extent(zx, x), up};
}

uint16_t zx_pixel_address(Sinclair *zx, uint8_t x, uint8_t y) {
    if (y > ZX_TOPMOST_Y) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    zx_charge(zx, T_PIXEL_ADDRESS);
    return ZX_PIXEL_BYTE(x, ZX_TOPMOST_Y - y);
}

// A pixel is cleared unless OVER is on, and then flipped unless INVERSE is.
static ALWAYS_INLINE uint8_t painted(uint8_t pixels, unsigned x, uint8_t flags) {
    static const uint8_t BITS[] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    unsigned bit = BITS[x % 8];
    unsigned cleared = flags & ZX_P_FLAG_OVER ? 0 : UINT8_MAX;
    unsigned flipped = flags & ZX_P_FLAG_INVERSE ? 0 : UINT8_MAX;
    return (uint8_t)(pixels ^ (((pixels & cleared) ^ flipped) & bit));
}

void zx_paint_pixel(Sinclair *zx, uint16_t address, uint8_t x) {
    ZxPen pen = zx_pen(zx);
    uint16_t cell = zx_attribute_address(address);
    zx_charge(zx, T_PAINT + T_MASK_SHIFT * (x % 8U));
    zx_poke(zx, address, painted(zx_peek(zx, address), x, pen.flags));
    zx_poke(zx, cell, zx_blend_attribute(zx_peek(zx, cell), pen.attribute, pen.mask, pen.flags));
}

static void set_coords(Sinclair *zx, unsigned x, unsigned y) {
    zx_set(zx, ZX_COORDS, (uint8_t)x);
    zx_set(zx, ZX_COORDS + 1, (uint8_t)y);
}

void zx_plot_pixel(Sinclair *zx, uint8_t x, uint8_t y) {
    zx_charge(zx, T_PLOT);
    set_coords(zx, x, y);
    zx_paint_pixel(zx, zx_pixel_address(zx, x, y), x);
}

bool zx_test_pixel(Sinclair *zx, uint8_t x, uint8_t y) {
    zx_charge(zx, T_TEST + T_MASK_SHIFT * (x % 8U));
    return (zx_peek(zx, zx_pixel_address(zx, x, y)) & LEFT_PIXEL >> x % 8) != 0;
}

// ---- Lines ----

#define ROW(y)                                                                                     \
    {                                                                                              \
        ZX_PIXEL_BYTE(0, ZX_TOPMOST_Y - (y)),                                                      \
            SPECTRUM_ATTRIBUTES + (ZX_TOPMOST_Y - (y)) / 8 * ZX_COLUMNS                            \
    }
#define ROWS_4(y) ROW(y), ROW((y) + 1), ROW((y) + 2), ROW((y) + 3)
#define ROWS_16(y) ROWS_4(y), ROWS_4((y) + 4), ROWS_4((y) + 8), ROWS_4((y) + 12)

// Where each row of pixels starts, and its colours.
static const struct {
    uint16_t pixels, colours;
} ROWS[ZX_TOPMOST_Y + 1] = {
    ROWS_16(0),  ROWS_16(16),  ROWS_16(32),  ROWS_16(48),  ROWS_16(64),  ROWS_16(80),
    ROWS_16(96), ROWS_16(112), ROWS_16(128), ROWS_16(144), ROWS_16(160),
};

// Bresenham's walk. A place is x with y in the top byte, so that a step is one addition.
typedef struct {
    uint32_t straight, diagonal; // steps
    unsigned major, minor;       // sizes
    unsigned error;
} Walk;

enum { PLACE_Y_SHIFT = 24, PLACE_X_OUTSIDE = 0xFF00 };

static Walk walk_along(ZxVector line) {
    // The original adds one more than the step in eight bits, so only -1 goes leftwards.
    uint32_t across = (uint8_t)(line.x.step + 1) - 1U;
    uint32_t up = (uint32_t)line.y.step << PLACE_Y_SHIFT;
    bool steep = line.y.size > line.x.size;
    unsigned major = MAX(line.x.size, line.y.size);
    return (Walk){steep ? up : across, up + across, major, MIN(line.x.size, line.y.size),
                  major / 2};
}

// Draws `count` pixels, or as many as lie on the screen. Returns how many are left.
static ALWAYS_INLINE unsigned draw_pixels_with(Sinclair *zx, Walk *shared_walk, unsigned count,
                                               ZxPen pen) {
    Walk walk = *shared_walk;
    uint8_t *memory = zx->spectrum.memory;
    uint32_t place = memory[ZX_COORDS] | (uint32_t)memory[ZX_COORDS + 1] << PLACE_Y_SHIFT;
    for (; count > 0; count--) {
        walk.error += walk.minor;
        bool turns = walk.error >= walk.major;
        walk.error -= turns ? walk.major : 0;
        uint32_t next = place + (turns ? walk.diagonal : walk.straight);
        if (UNLIKELY(next & PLACE_X_OUTSIDE)) break;
        place = next;
        size_t x = (uint8_t)place, y = place >> PLACE_Y_SHIFT;
        if (UNLIKELY(y > ZX_TOPMOST_Y)) break;

        uint8_t *pixels = memory + x / 8 + ROWS[y].pixels,
                *colours = memory + x / 8 + ROWS[y].colours;
        *pixels = painted(*pixels, (unsigned)x, pen.flags);
        *colours = zx_blend_attribute(*colours, pen.attribute, pen.mask, pen.flags);
    }
    set_coords(zx, place, place >> PLACE_Y_SHIFT);
    shared_walk->error = walk.error;
    return count;
}

// The commonest pens have a loop each, in which they are constants.
static NEVER_INLINE unsigned draw_pixels(Sinclair *zx, Walk *walk, unsigned count) {
    enum { TEMPORARY = ZX_P_FLAG_OVER | ZX_P_FLAG_INVERSE | ZX_P_FLAG_INK_9 | ZX_P_FLAG_PAPER_9 };
    ZxPen pen = zx_pen(zx);
    switch (pen.flags & TEMPORARY) {
    case 0: return draw_pixels_with(zx, walk, count, (ZxPen){pen.attribute, pen.mask, 0});
    case ZX_P_FLAG_OVER:
        return draw_pixels_with(zx, walk, count, (ZxPen){pen.attribute, pen.mask, ZX_P_FLAG_OVER});
    default: return draw_pixels_with(zx, walk, count, pen);
    }
}

// How many of `most` pixels can be drawn before the machine needs serving.
static unsigned pixels_at_once(const Machine *machine, unsigned most, unsigned time_each) {
    if (machine->config.exact_picture || machine->deadline <= machine->now) return 1;
    uint64_t time = machine->deadline - machine->now;
    return time >= most * time_each ? most : (unsigned)(time + time_each - 1) / time_each;
}

void zx_draw_line(Sinclair *zx, ZxVector line) {
    unsigned mask_time =
        line.x.size ? T_MASK_SHIFT * 7 / 2 : T_MASK_SHIFT * (zx_peek(zx, ZX_COORDS) % 8U);
    unsigned time_each = T_LINE_PIXEL + mask_time;
    Walk walk = walk_along(line);
    zx_charge(zx, T_LINE);
    for (unsigned left = walk.major; left > 0;) {
        unsigned count = pixels_at_once(zx_machine(zx), left, time_each);
        spectrum_screen_changing(&zx->spectrum);
        unsigned undrawn = draw_pixels(zx, &walk, count);
        zx_charge(zx, (count - undrawn) * time_each);
        if (undrawn > 0) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
        left -= count;
        zx_poll(zx);
    }
}
