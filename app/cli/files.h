/* Reading and writing the user's files. "-" is standard input or output. Each function says what
 * went wrong before it returns false or NULL. */
#ifndef APP_CLI_FILES_H
#define APP_CLI_FILES_H

#include "romless.h"

#include <limits.h>
#include <stdio.h>

enum { MAX_FILE_SIZE = 64 << 20, ENDING_SIZE = 8 };

static inline romless_span span_of(romless_bytes bytes) {
    return (romless_span){bytes.data, bytes.size};
}

/* What follows the name's last dot, in lower case; "" if nothing short does. Returns `ending`. */
const char *file_ending(const char *path, char ending[ENDING_SIZE]);
bool has_ending(const char *path, const char *ending);
bool is_same_file(const char *path, const char *other);

/* The whole file, to be freed with romless_bytes_free. */
bool read_file(const char *path, romless_bytes *content);

/* Reads and recognises a listing, tape or snapshot, and passes on any note about it. */
romless_file *open_guest_file(const char *path, const char *machine);

/* Flushes standard output. Returns 0, or the errno of its first failure; says nothing. */
int flush_standard_output(void);

/* A file that is written whole or not at all: the old one stays until the new one is complete. */
typedef struct Output {
    FILE *stream; /* NULL while closed */
    const char *path;
    char target[PATH_MAX], temporary[PATH_MAX + sizeof ".XXXXXX"]; /* empty for a pipe or device */
} Output;

bool output_open(Output *output, const char *path);
/* Closes the stream and, if every write to it succeeded, puts the file in place. */
bool output_commit(Output *output);
/* Closes it, if it is open, and leaves the old file. */
void output_abandon(Output *output);

bool write_file(const char *path, romless_span content);

#endif
