// PLOT, DRAW, CIRCLE and POINT on operands that have been evaluated.
//
// The caller has set the temporary colours (CLASS-09). Each statement charges the original's
// time from there on, may raise a report, and ends by restoring the colours (TEMPS).
#ifndef SINCLAIR_GRAPHICS_GRAPHICS_H
#define SINCLAIR_GRAPHICS_GRAPHICS_H

#include "sinclair/maths/number.h"

typedef struct Sinclair Sinclair;

typedef struct {
    ZxNumber x, y;
} ZxPair;

void zx_plot(Sinclair *zx, ZxNumber x, ZxNumber y);
void zx_draw(Sinclair *zx, ZxNumber dx, ZxNumber dy);
void zx_draw_arc(Sinclair *zx, ZxNumber dx, ZxNumber dy, ZxNumber angle);
void zx_circle(Sinclair *zx, ZxNumber x, ZxNumber y, ZxNumber radius);
ZxNumber zx_point(Sinclair *zx, ZxNumber x, ZxNumber y);

#endif
