/* Files that the player names itself. None replaces another: after game.tap comes game.2.tap. */
#ifndef APP_PLAY_FOLDER_H
#define APP_PLAY_FOLDER_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

enum { STEM_SIZE = 64 };

typedef struct FileFamily {
    const char *folder; /* "" for the current one; otherwise with its closing slash */
    const char *stem;   /* NULL, in a search, for any */
    const char *ending;
} FileFamily;

/* A stem with no dot, slash or control character, from a name that may hold anything. */
void make_stem(const char *name, char stem[STEM_SIZE]);

/* Makes an empty file under a name that was free. Says why if it cannot. */
bool claim_path(FileFamily family, char path[PATH_MAX]);

/* Finds the plain file (no link) that was written last before `*time`, and sets `*time` to then.
 * Times are in nanoseconds. */
bool find_newest(FileFamily family, int64_t *time, char path[PATH_MAX]);

#endif
