/* The window front end, in builds that have SDL2. */
#ifndef APP_PLAY_WINDOW_WINDOW_H
#define APP_PLAY_WINDOW_WINDOW_H

#include "play/player.h"

#ifdef ROMLESS_SDL2_FILE

/* Whether the environment names a display. */
bool window_is_possible(void);

/* Says why if it returns NULL. */
FrontEnd *window_open(Player *player);

#else

#define window_is_possible() false
#define window_open(player) NULL

#endif

#endif
