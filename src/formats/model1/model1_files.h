/* The binary files of the Model I family: CAS, CMD, tokenised BAS and M1S.
 *
 * Readers fill a zeroed result, which the caller frees whether or not they succeed. Writers add to
 * a Buffer, whose `failed` the caller checks. */
#ifndef FORMATS_MODEL1_MODEL1_FILES_H
#define FORMATS_MODEL1_MODEL1_FILES_H

#include "model1/program.h"
#include "model1/snapshot.h"

/* ---- CAS: the bits of a tape, leaders included (cas.c) ---- */

typedef struct CasRecording {
    Model1Program program;
    size_t first_bit, end_bit; /* in the file, from just after the sync byte */
    bool high_speed;           /* a Model III recording, at 1500 baud */
    char damage[96];           /* the first fault, with its place; empty if there is none */
} CasRecording;

typedef struct CasTape {
    CasRecording *recordings;
    size_t count, capacity;
} CasTape;

/* Whether the file starts with a leader and a sync byte. */
bool cas_recognise(romless_span file);

/* Finds every recording, at any bit position. Damaged ones are kept, as far as they go. Fails if
 * there is none. */
bool cas_read(romless_span file, CasTape *tape, romless_error *error);

/* Fails if the recording is damaged, and names it and the block. */
bool cas_check_recording(const CasTape *tape, size_t index, romless_error *error);

void cas_free(CasTape *tape);

/* Adds one recording at 500 baud, with its leader. */
void cas_write(Buffer *file, const Model1Program *program);

/* ---- CMD: machine code as a disk holds it (cmd.c) ---- */

/* Whether the file is a run of CMD records that loads something. */
bool cmd_recognise(romless_span file);
bool cmd_read(romless_span file, Model1Program *program, romless_error *error);
void cmd_write(Buffer *file, const Model1Program *program);

/* ---- BAS: FFh, then BASIC's line records (bas.c) ---- */

bool bas_recognise(romless_span file);

/* The links are rebuilt for MODEL1_PROGRAM_START. Padding after the program is dropped. */
bool bas_read(romless_span file, Model1Program *program, romless_error *error);
void bas_write(Buffer *file, const Model1Program *program);

/* ---- M1S: a snapshot (m1s.c) ---- */

bool m1s_recognise(romless_span file);

/* The snapshot borrows the file's bytes, and needs no freeing. */
bool m1s_read(romless_span file, Model1Snapshot *snapshot, romless_error *error);
void m1s_write(Buffer *file, const Model1Snapshot *snapshot);

#endif
