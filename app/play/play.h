/* romless play: sitting at the machine, in a window or a terminal. */
#ifndef APP_PLAY_PLAY_H
#define APP_PLAY_PLAY_H

#include "cli/options.h"

int command_play(const Options *options);

#endif
