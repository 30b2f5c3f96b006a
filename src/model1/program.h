/* A program or a run of data, as a tape or a file holds it. A zeroed one is empty. */
#ifndef MODEL1_PROGRAM_H
#define MODEL1_PROGRAM_H

#include "core/buffer.h"

typedef enum Model1ProgramKind {
    MODEL1_BASIC,  /* `bytes` are line records and the zero link; the links may be any machine's */
    MODEL1_SYSTEM, /* `bytes` are the contents of the blocks, end to end */
    MODEL1_SOURCE, /* `bytes` are an EDTASM source, with its end mark */
    MODEL1_DATA    /* `bytes` are all that follows the sync byte */
} Model1ProgramKind;

enum {
    MODEL1_NAME_MAX = 6,
    MODEL1_BLOCK_MAX = 256,
    MODEL1_PROGRAM_START = 0x42E9, /* where BASIC keeps its program on a machine with no disk */
    MODEL1_BASIC_ENTRY = 0x06CC,   /* where machine code goes back to BASIC */
    MODEL1_LINE_HEADER = 4         /* link and line number */
};

/* The bytes that give a recording its shape. */
enum {
    MODEL1_BASIC_MARK = 0xD3, /* three times, then a name of one letter; once for a source */
    MODEL1_BASIC_MARKS = 3,
    MODEL1_SYSTEM_MARK = 0x55, /* then a name of six */
    MODEL1_BLOCK_MARK = 0x3C,
    MODEL1_ENTRY_MARK = 0x78
};

typedef struct Model1Block {
    uint16_t address, size;
    size_t offset; /* in the program's `bytes` */
    bool bad_checksum;
} Model1Block;

typedef struct Model1Program {
    Model1ProgramKind kind;
    char name[MODEL1_NAME_MAX + 1]; /* raw bytes without the padding; BASIC keeps only the first */
    Buffer bytes;
    Buffer blocks; /* of Model1Block */
    bool has_entry;
    uint16_t entry;
} Model1Program;

void model1_program_free(Model1Program *program);
bool model1_program_copy(Model1Program *empty, const Model1Program *from);

/* Whether memory ran out while the program was being built. */
static inline bool model1_program_failed(const Model1Program *program) {
    return program->bytes.failed || program->blocks.failed;
}

/* Sets the name from the start of `name`, without trailing spaces. */
void model1_program_set_name(Model1Program *program, romless_span name);

/* Sets the kind and the name from the start of a recording. Returns the size of that header. */
size_t model1_read_header(romless_span recording, Model1Program *program);

/* Adds code to a SYSTEM program, in as many blocks as it takes. */
void model1_program_add_code(Model1Program *program, uint16_t address, romless_span code);

static inline size_t model1_block_count(const Model1Program *program) {
    return program->blocks.size / sizeof(Model1Block);
}

static inline Model1Block *model1_block_at(const Model1Program *program, size_t index) {
    return (Model1Block *)(void *)program->blocks.data + index;
}

typedef struct Model1Line {
    uint16_t number;
    romless_span text; /* tokenised, without the closing zero */
} Model1Line;

/* Reads the line record at `*offset` and steps past it. False at the zero link, or at a record
 * that is cut short; `*offset` then stays. */
bool model1_next_line(romless_span records, size_t *offset, Model1Line *line);

/* Adds a line at the end of a BASIC program, linked for MODEL1_PROGRAM_START. The first call may
 * be on an empty program; the zero link is kept at the end. */
void model1_program_add_line(Model1Program *program, const Model1Line *line);

/* Rebuilds the links of a BASIC program for the given address. */
void model1_program_relink(Model1Program *program, uint16_t start);

#endif
