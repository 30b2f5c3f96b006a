/* What a file holds, whatever its format: blocks, BASIC programs, and memory. */
#ifndef TOOLS_CONTENTS_H
#define TOOLS_CONTENTS_H

#include "formats/bytes.h"
#include "formats/file.h"

static inline bool file_is_tape(const romless_file *file) {
    return file->kind == ROMLESS_FILE_TAPE || file->kind == ROMLESS_FILE_RECORDING;
}

/* ---- A Spectrum tape ---- */

/* Copies a tape, with the blocks that the firmware would hear in place of raw pulses. The tools
 * number the blocks of this copy, from 1. */
bool hear_tape(const Tape *tape, Tape *empty, romless_error *error);

/* A header with the block after it, or a block of bytes that has no header. */
typedef struct TapeFile {
    size_t first, last; /* the indices of its blocks */
    bool has_header;
    TapeHeader header;
    romless_span data;  /* without the flag and the parity */
    const char *damage; /* or NULL */
} TapeFile;

/* Finds the next file from block `*index` on, and steps past it. */
bool next_tape_file(const Tape *tape, size_t *index, TapeFile *file);

/* Whether the user's choice of block, 0 for all, takes in the blocks with these indices. */
static inline bool block_is_chosen(unsigned choice, size_t first, size_t last) {
    return !choice || (choice > first && choice <= last + 1);
}

/* Fails if the user has chosen a block that the file does not have. */
bool check_block_choice(const romless_file *file, const Tape *heard, unsigned choice,
                        romless_error *error);

/* ---- Snapshots ---- */

/* The address space of a snapshot, to be freed; NULL if memory runs out. ROM reads as zeros. */
uint8_t *file_memory(const romless_file *file, romless_error *error);

/* A Model I snapshot. It borrows the file's bytes. */
Model1Snapshot file_model1_snapshot(const romless_file *file);

/* ---- BASIC ---- */

typedef struct FoundProgram {
    Program program;
    bool named;
    size_t first, last; /* the indices of its blocks, on a tape */
    const char *damage; /* or NULL; it lasts as long as the file */
} FoundProgram;

typedef struct Programs {
    Buffer entries; /* of FoundProgram */
} Programs;

static inline size_t programs_count(const Programs *programs) {
    return programs->entries.size / sizeof(FoundProgram);
}

static inline FoundProgram *programs_at(const Programs *programs, size_t index) {
    return (FoundProgram *)(void *)programs->entries.data + index;
}

/* Fails if there is none. The caller frees the result either way. */
bool find_programs(const romless_file *file, unsigned block, Programs *empty, romless_error *error);
void programs_free(Programs *programs);

#endif
