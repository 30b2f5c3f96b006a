/* What happens when printing reaches the bottom of either part of the screen. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_SCROLL_H
#define ROMLESS_SINCLAIR_SYSTEM_SCROLL_H

#include "sinclair/system/position.h"

/* PO-SCR (0C55): makes `line` one that can be printed on, by scrolling the upper screen or
 * enlarging the lower one, and moves there. It may ask "scroll?", or end an automatic listing. */
ZxPosition zx_make_line_ready(Sinclair *zx, uint8_t line, uint8_t column);

/* Its parts, which do not move the print position. The second returns the line that it frees. */
void zx_ask_to_scroll(Sinclair *zx, uint8_t line);
uint8_t zx_scroll_upper_screen(Sinclair *zx);
void zx_make_lower_line(Sinclair *zx, uint8_t line);

#endif
