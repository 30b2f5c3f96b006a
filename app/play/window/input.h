/* SDL's keyboard and game pad events, as keys for the player. */
#ifndef APP_PLAY_WINDOW_INPUT_H
#define APP_PLAY_WINDOW_INPUT_H

#include "play/player.h"
#include "play/window/sdl.h"

/* What a key means in the host's layout comes in the event after its press. */
typedef struct Input {
    SDL_Scancode awaiting_text; /* SDL_SCANCODE_UNKNOWN if no key is */
    bool text_is_spent;         /* the key has been passed on without it */
} Input;

/* Ignores events of other kinds. */
void input_take_event(Input *input, Player *player, const SDL_Event *event);

#endif
