/* A program that has been edited and not saved is kept as a tape in the user's state folder,
 * within a second of each change. Saving the program removes its draft. */
#ifndef APP_PLAY_DRAFT_H
#define APP_PLAY_DRAFT_H

#include "romless.h"

#include <limits.h>

typedef struct Player Player;

typedef struct Draft {
    bool watching;         /* the user has been at the editor since the program came */
    romless_bytes safe;    /* then: the listing of the program as some file holds it */
    int64_t next_look;     /* wall time; 0 if no key has come since the last look */
    char path[PATH_MAX];   /* empty while this program has no draft */
    int64_t restored_time; /* of the draft that was brought back last, or 0 */
} Draft;

/* Call before a key or text goes to the editor. */
void draft_expect_edit(Player *player);
/* A tape moves, so what comes into memory is no edit. */
void draft_expect_load(Draft *draft);
void draft_note_saved(Player *player, romless_span tape);
void draft_tend(Player *player);

/* The program is about to go: brings its draft up to date, and says where that is. */
void draft_finish(Player *player);

bool draft_is_waiting(const Player *player);
/* Loads the newest draft, and at each further call an older one. */
void draft_restore(Player *player);

#endif
