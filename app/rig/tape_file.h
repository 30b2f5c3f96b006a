/* A tape on the host's disk that the machine reads and appends to. A zeroed TapeFile is closed. */
#ifndef APP_RIG_TAPE_FILE_H
#define APP_RIG_TAPE_FILE_H

#include "cli/files.h"

#include <time.h>

typedef struct TapeFile {
    const char *path;
    romless_bytes content;
    bool inserted;
    bool unwritten, refused;
    time_t written_at;
} TapeFile;

/* Reads the file, or makes it empty if it is absent. */
bool tape_file_open(TapeFile *tape, const char *path);
void tape_file_close(TapeFile *tape);

bool tape_file_insert(TapeFile *tape, romless_machine *machine, const romless_model *model);
bool tape_file_append(TapeFile *tape, romless_span recorded);

/* Writes what has been appended: at once, or else if the last write is a second old. */
bool tape_file_flush(TapeFile *tape, bool at_once);

#endif
