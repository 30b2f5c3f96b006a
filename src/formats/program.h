/* A BASIC program of either machine as memory holds it, and its way from a listing to a tape. */
#ifndef FORMATS_PROGRAM_H
#define FORMATS_PROGRAM_H

#include "core/listing.h"
#include "formats/tape_header.h"
#include "model1/program.h"

enum { PROGRAM_LINE_HEADER = 4, PROGRAM_NO_START = 0x8000, ZX_LINE_NUMBER_MAX = 9999 };

typedef struct ProgramHeading {
    uint8_t name[TAPE_NAME_SIZE]; /* padded with spaces; Level II keeps only the first */
    uint16_t start;               /* Spectrum: a line, or PROGRAM_NO_START and above */
    uint16_t address;             /* Level II: where the links say that the program starts */
} ProgramHeading;

#define PROGRAM_PLAIN_HEADING                                                                      \
    ((ProgramHeading){"          ", PROGRAM_NO_START, MODEL1_PROGRAM_START})

typedef struct Program {
    romless_family family;
    ProgramHeading heading;
    Buffer lines;   /* Level II: without the zero link */
    bool own_links; /* Level II: the links are a file's, to be kept; otherwise they mean nothing */
    Buffer variables; /* Spectrum: without the end mark */
} Program;

typedef struct ProgramLine {
    uint16_t number;
    romless_span body; /* without the end mark */
} ProgramLine;

void program_free(Program *program);

/* Reads the line at `*offset` and steps past it. False where what is left is no whole line. */
bool program_next_line(const Program *program, size_t *offset, ProgramLine *line);
void program_add_line(Program *program, const ProgramLine *line);

/* The link of the Level II line at that offset. */
uint16_t program_link(const Program *program, size_t offset);
void program_set_link(Program *program, size_t offset, uint16_t link);

/* Adds to `body` what the machine stores for a listing's line, without the end mark. Fails, with
 * the place, if the machine would reject the line. */
bool program_store_line(romless_family family, const ListingLine *line, Buffer *body,
                        romless_error *error);

/* Gives a program with no lines those that typing the listing in would, and its variables. */
bool program_enter_listing(Program *program, const Listing *listing, romless_error *error);

/* Each fails if the program is too long for a tape. */
bool program_to_tape(const Program *program, Tape *tape, romless_error *error);
bool program_to_model1(const Program *program, Model1Program *empty, romless_error *error);

/* Whether a tape would hold the same lines and variables for both. */
bool program_same_bytes(const Program *a, const Program *b);

#endif
