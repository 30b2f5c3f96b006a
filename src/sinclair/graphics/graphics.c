// An arc or a circle is a polygon. Each side is the one before, turned through a fixed angle in the
// original's arithmetic, and is drawn from the last pixel to the corner's true place.
#include "sinclair/graphics/graphics.h"

#include "sinclair/graphics/pixels.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/functions.h"
#include "sinclair/system/colours.h"

// What the original spends on moving numbers about, on top of the arithmetic.
enum {
    T_PLOT = 44,
    T_POINT = 45 + ZX_T_STACK_A,
    T_DIVIDE_ARC = 17500,
    T_CIRCLE = 1340,
    T_CIRCLE_RADIUS = 5600,
    T_CIRCLE_START = 10500,
    T_ARC = 5700,
    T_ARC_SIZE = 8800,
    T_ARC_FIRST_SIDE = 25500,
    T_ARC_START = 6900,
    T_TURN = 7680,
    T_SIDE = 8500,
    T_LAST_SIDE = 4600,
};

// Where the original keeps what, in the calculator's memories.
enum { MEM_SCRATCH, MEM_SIDE_X, MEM_SIDE_Y, MEM_COS, MEM_SIN, MEM_ANGLE };

enum { MOST_SIDES = 252 };

#define TWO ((ZxNumber){0x82, 0})
#define TWO_PI ((ZxNumber){0x83, ZX_PI.body})

// How an arc is cut up.
typedef struct {
    unsigned sides;
    ZxNumber angle; // from one side to the next
    ZxNumber sin, cos, half_sin;
} Turn;

// These take any small integer for less, as the original does.
static bool is_below_one(ZxNumber x) {
    return x.exponent <= ZX_EXPONENT_BIAS;
}

static bool is_below_half(ZxNumber x) {
    return x.exponent < ZX_EXPONENT_BIAS;
}

void zx_plot(Sinclair *zx, ZxNumber x, ZxNumber y) {
    zx_charge(zx, T_PLOT);
    ZxVector place = zx_to_vector(zx, x, y);
    zx_plot_pixel(zx, place.x.size, place.y.size);
    zx_reset_temporary_colours(zx);
}

ZxNumber zx_point(Sinclair *zx, ZxNumber x, ZxNumber y) {
    zx_charge(zx, T_POINT);
    ZxVector place = zx_to_vector(zx, x, y);
    return zx_small(zx_test_pixel(zx, place.x.size, place.y.size));
}

void zx_draw(Sinclair *zx, ZxNumber dx, ZxNumber dy) {
    zx_draw_line(zx, zx_to_vector(zx, dx, dy));
    zx_reset_temporary_colours(zx);
}

// CD-PRMS1 (247D): about angle * sqr(size) / 2 sides, rounded up to a multiple of four.
static Turn divide_arc(ZxMaths *maths, ZxNumber size, ZxNumber angle) {
    zx_maths_charge(maths, T_DIVIDE_ARC);
    ZxNumber ideal = zx_divide(maths, angle, zx_divide(maths, TWO, zx_sqr(maths, size)));
    ZxRounded count = zx_round_to_byte(maths, zx_abs(maths, ideal));
    Turn turn = {.sides =
                     count.too_big ? MOST_SIDES : MIN((count.magnitude & ~3U) + 4, MOST_SIDES)};
    turn.angle = zx_divide(maths, angle, zx_small((uint16_t)turn.sides));
    turn.sin = zx_set_mem(maths, MEM_SIN, zx_sin(maths, turn.angle));
    turn.half_sin = zx_sin(maths, zx_multiply(maths, turn.angle, ZX_HALF));
    zx_set_mem(maths, MEM_SIDE_X, turn.half_sin);
    zx_set_mem(maths, MEM_SCRATCH, turn.angle);
    ZxNumber square = zx_multiply(maths, turn.half_sin, turn.half_sin);
    turn.cos = zx_negate(maths, zx_subtract(maths, zx_add(maths, square, square), ZX_ONE));
    zx_set_mem(maths, MEM_COS, turn.cos);
    return turn;
}

static ZxPair set_side(ZxMaths *maths, ZxNumber x, ZxNumber y) {
    return (ZxPair){zx_set_mem(maths, MEM_SIDE_X, x), zx_set_mem(maths, MEM_SIDE_Y, y)};
}

static ZxPair turn_side(ZxMaths *maths, ZxPair side, ZxNumber sin, ZxNumber cos) {
    return set_side(
        maths, zx_subtract(maths, zx_multiply(maths, side.x, cos), zx_multiply(maths, side.y, sin)),
        zx_add(maths, zx_multiply(maths, side.x, sin), zx_multiply(maths, side.y, cos)));
}

static ZxPair add_pairs(ZxMaths *maths, ZxPair a, ZxPair b) {
    return (ZxPair){zx_add(maths, a.x, b.x), zx_add(maths, a.y, b.y)};
}

static ZxPair last_point(const Sinclair *zx) {
    return (ZxPair){zx_small(zx_peek(zx, ZX_COORDS)), zx_small(zx_peek(zx, ZX_COORDS + 1))};
}

static void draw_to(Sinclair *zx, ZxPair target) {
    ZxPair from = last_point(zx);
    ZxNumber dx = zx_subtract(&zx->maths, target.x, from.x);
    zx_draw_line(zx, zx_to_vector(zx, dx, zx_subtract(&zx->maths, target.y, from.y)));
}

// DRW-STEPS (2420).
static void draw_sides(Sinclair *zx, const Turn *turn, ZxPair side, ZxPair corner, ZxPair end) {
    ZxMaths *maths = &zx->maths;
    for (unsigned drawn = 1; drawn < turn->sides; drawn++) {
        zx_charge(zx, drawn > 1 ? T_TURN + T_SIDE : T_SIDE);
        if (drawn > 1) side = turn_side(maths, side, turn->sin, turn->cos);
        corner = add_pairs(maths, corner, side);
        zx_set_mem(maths, MEM_SCRATCH, corner.y);
        draw_to(zx, corner);
    }
    zx_charge(zx, T_LAST_SIDE);
    draw_to(zx, end);
    zx_reset_temporary_colours(zx);
}

// The first side is upright, and lies across the circle's rightmost point.
static void draw_circle(Sinclair *zx, const Turn *turn, ZxPair centre, ZxNumber radius,
                        ZxNumber half_side) {
    ZxMaths *maths = &zx->maths;
    zx_charge(zx, T_CIRCLE_START);
    ZxPair start = {zx_add(maths, centre.x, radius), zx_subtract(maths, centre.y, half_side)};
    zx_set_mem(maths, MEM_SCRATCH, start.x);
    ZxPair side =
        set_side(maths, ZX_ZERO, (ZxNumber){(uint8_t)(half_side.exponent + 1), half_side.body});
    uint8_t x = zx_to_byte(maths, start.x);
    zx_set_word(zx, ZX_COORDS, (uint16_t)(zx_to_byte(maths, start.y) << 8 | x));
    draw_sides(zx, turn, side, start, start);
}

void zx_circle(Sinclair *zx, ZxNumber x, ZxNumber y, ZxNumber radius) {
    ZxMaths *maths = &zx->maths;
    zx_charge(zx, T_CIRCLE);
    radius = zx_float_pack(zx_restack(maths, zx_abs(maths, radius)));
    if (!is_below_one(radius)) {
        zx_charge(zx, T_CIRCLE_RADIUS);
        Turn turn = divide_arc(maths, radius, zx_set_mem(maths, MEM_ANGLE, TWO_PI));
        ZxNumber half_side = zx_multiply(maths, radius, turn.half_sin);
        if (!is_below_half(half_side)) {
            draw_circle(zx, &turn, (ZxPair){x, y}, radius, half_side);
            return;
        }
    }
    zx_plot(zx, x, y);
}

static ZxNumber taxicab_length(ZxMaths *maths, ZxPair vector) {
    return zx_add(maths, zx_abs(maths, vector.x), zx_abs(maths, vector.y));
}

// The chord, shrunk to the length of a side and turned back by half of all the turns to come.
static ZxPair first_side(ZxMaths *maths, const Turn *turn, ZxPair chord, ZxNumber angle,
                         ZxNumber half_sin) {
    zx_maths_charge(maths, T_ARC_FIRST_SIDE);
    ZxNumber ratio = zx_divide(maths, turn->half_sin, half_sin);
    ZxPair side = {zx_multiply(maths, chord.x, ratio), zx_multiply(maths, chord.y, ratio)};
    ZxNumber back = zx_multiply(maths, zx_subtract(maths, angle, turn->angle), ZX_HALF);
    ZxNumber sin = zx_set_mem(maths, MEM_ANGLE, zx_sin(maths, back));
    ZxNumber cos = zx_set_mem(maths, MEM_SCRATCH, zx_cos(maths, back));
    return set_side(
        maths, zx_add(maths, zx_multiply(maths, side.y, sin), zx_multiply(maths, cos, side.x)),
        zx_subtract(maths, zx_multiply(maths, side.y, cos), zx_multiply(maths, side.x, sin)));
}

// Returns false, having drawn nothing, if the arc is as good as straight.
static bool draw_bent(Sinclair *zx, ZxPair chord, ZxNumber angle) {
    ZxMaths *maths = &zx->maths;
    zx_charge(zx, T_ARC);
    zx_set_mem(maths, MEM_ANGLE, angle);
    ZxNumber half_sin = zx_sin(maths, zx_multiply(maths, angle, ZX_HALF));
    if (zx_is_zero(half_sin)) return false;

    zx_charge(zx, T_ARC_SIZE);
    zx_set_mem(maths, MEM_SCRATCH, half_sin);
    zx_set_mem(maths, MEM_SIDE_X, chord.y);
    ZxNumber diameter = zx_abs(maths, zx_divide(maths, taxicab_length(maths, chord), half_sin));
    if (is_below_one(diameter)) return false;

    Turn turn = divide_arc(maths, diameter, angle);
    ZxPair side = first_side(maths, &turn, chord, angle, half_sin);
    if (is_below_one(taxicab_length(maths, side))) return false;

    zx_charge(zx, T_ARC_START);
    ZxPair start = last_point(zx);
    zx_set_mem(maths, MEM_ANGLE, start.y);
    draw_sides(zx, &turn, side, start, add_pairs(maths, chord, start));
    return true;
}

void zx_draw_arc(Sinclair *zx, ZxNumber dx, ZxNumber dy, ZxNumber angle) {
    if (!draw_bent(zx, (ZxPair){dx, dy}, angle)) zx_draw(zx, dx, dy);
}
