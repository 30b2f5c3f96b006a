/* A file that has been recognised and read. */
#ifndef FORMATS_FILE_H
#define FORMATS_FILE_H

#include "core/listing.h"
#include "formats/model1/model1_files.h"
#include "formats/program.h"
#include "formats/spectrum/spectrum_files.h"

enum { FILE_NOTE_SIZE = 512, FILE_PROBLEMS_MAX = 10000 };

struct romless_file {
    romless_file_kind kind;
    romless_family family;
    const char *machine; /* the name of the model that suits it */
    const char *format;  /* for people: "TZX", "text" */
    char note[FILE_NOTE_SIZE];
    Buffer content;
    bool is_text; /* a listing, or the tape that an exact one became */

    Listing listing;        /* ROMLESS_FILE_LISTING */
    ProgramHeading heading; /* likewise: how it is to be saved */
    bool named;             /* the listing itself gave the heading's name */
    Tape tape;              /* Spectrum: ROMLESS_FILE_TAPE and ROMLESS_FILE_RECORDING */
    Snapshot *snapshot;     /* Spectrum: ROMLESS_FILE_SNAPSHOT */
    Model1Program program;  /* Model I: ROMLESS_FILE_TOKENISED and ROMLESS_FILE_CMD */
    CasTape cas;            /* Model I: a tape or a recording; its bits are `content` */
};

typedef struct FileRequest {
    const char *name;    /* may be NULL */
    const char *machine; /* likewise */
    /* If not NULL, a listing's bad lines do not end the reading: each adds a romless_error here. */
    Buffer *problems;
} FileRequest;

romless_file *file_open(romless_span content, const FileRequest *request, romless_error *error);

/* An empty file for the model named, or for none yet if `machine` is NULL. */
romless_file *file_create(const char *machine, romless_error *error);

/* Settles the family, and its usual model unless one is chosen. False if that is of the other. */
bool file_set_family(romless_file *file, romless_family family, romless_error *error);

/* Adds a sentence to the file's note. */
void file_add_note(romless_file *file, const char *format, ...) PRINTF_LIKE(2);

/* What follows the last dot of a file's name; "" if there is none. */
const char *ending_of_name(const char *name);

#endif
