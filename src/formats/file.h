/* A file that has been recognised and read. */
#ifndef FORMATS_FILE_H
#define FORMATS_FILE_H

#include "core/listing.h"
#include "formats/model1/model1_files.h"

enum { FILE_NAME_SIZE = 256, FILE_NOTE_SIZE = 512 };

struct romless_file {
    romless_file_kind kind;
    romless_family family;
    const char *machine; /* the name of the model that suits it */
    const char *format;  /* in lower case, as the usual ending: "bas", "tzx", "cas" */
    char name[FILE_NAME_SIZE];
    char note[FILE_NOTE_SIZE];
    Buffer content;

    Listing listing;       /* ROMLESS_FILE_LISTING */
    Model1Program program; /* Model I: ROMLESS_FILE_TOKENISED and ROMLESS_FILE_CMD */
    CasTape cas;           /* Model I: ROMLESS_FILE_TAPE; its bits are `content` */
};

#endif
