/* What the player itself shows: help, the keyboard, and messages. */
#ifndef APP_PLAY_OVERLAY_H
#define APP_PLAY_OVERLAY_H

#include "play/grid.h"
#include "play/player.h"

enum { OVERLAY_COLUMNS = 80 };

/* Draws the open panel, if there is one, clear of the line that is being typed. */
void overlay_draw_panel(Grid *grid, const Player *player);

/* Draws the message and the tape's progress at the foot of the area. */
void overlay_draw_status(Grid *grid, Area area, const Player *player);

#endif
