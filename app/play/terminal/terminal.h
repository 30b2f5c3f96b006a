/* The terminal front end. */
#ifndef APP_PLAY_TERMINAL_TERMINAL_H
#define APP_PLAY_TERMINAL_TERMINAL_H

#include "play/player.h"

/* Says why if it returns NULL. */
FrontEnd *terminal_open(void);

#endif
