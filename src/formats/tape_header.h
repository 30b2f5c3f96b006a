/* The block that announces a file on a Spectrum tape. */
#ifndef FORMATS_TAPE_HEADER_H
#define FORMATS_TAPE_HEADER_H

#include "spectrum/tape.h"

enum { TAPE_FRAMING = 2 /* the flag and the parity */, TAPE_FILE_MAX = UINT16_MAX - TAPE_FRAMING };

typedef enum TapeFileType {
    TAPE_PROGRAM,
    TAPE_NUMBER_ARRAY,
    TAPE_CHARACTER_ARRAY,
    TAPE_CODE
} TapeFileType;

typedef struct TapeHeader {
    uint8_t type;
    uint8_t name[TAPE_NAME_SIZE];
    uint16_t length;
    uint16_t start;          /* a program's line, code's address, or an array's name above */
    uint16_t program_length; /* without the variables */
} TapeHeader;

/* `block` runs from the flag to the parity. False if it is no header. */
bool tape_header_read(romless_span block, TapeHeader *header);

/* Adds the header, and a block of its `length` bytes of data. False if memory runs out. */
bool tape_add_file(Tape *tape, const TapeHeader *header, const uint8_t *data);

#endif
