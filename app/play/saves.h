/* SAVE and LOAD without --tape: each recording is a file in the current folder. */
#ifndef APP_PLAY_SAVES_H
#define APP_PLAY_SAVES_H

#include "rig/tape_file.h"

typedef struct Player Player;

typedef struct Saves {
    TapeFile file;
    char path[PATH_MAX];
    size_t start;      /* of the latest recording, in its file */
    bool deck_is_free; /* the running program has no tape of its own in the deck */

    bool offered; /* a file has been put in for the LOAD that is under way */
    uint64_t offered_at_statement;
} Saves;

/* The host's callbacks; `user` is the Player. */
void saves_record(void *user, const char *name, romless_span bytes);
void saves_find(void *user, const char *name);

/* Writes what has been recorded, and says where. */
void saves_tend(Player *player);

#endif
