/* Turns the bytes that a terminal sends into keys and pasted text. */
#ifndef APP_PLAY_TERMINAL_KEYS_H
#define APP_PLAY_TERMINAL_KEYS_H

#include "play/player.h"

typedef struct KeyReader {
    int descriptor;
    char bytes[4096]; /* not yet understood, with a NUL after them */
    size_t size;
    bool pasting;
    bool tells_releases; /* the terminal speaks the kitty keyboard protocol */
} KeyReader;

/* Passes on whatever has come. Never waits. */
void read_terminal_keys(KeyReader *reader, Player *player);

#endif
