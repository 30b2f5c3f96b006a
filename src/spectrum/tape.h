/* A Spectrum tape: blocks in the order in which they play. A zeroed Tape is empty. */
#ifndef SPECTRUM_TAPE_H
#define SPECTRUM_TAPE_H

#include "core/buffer.h"

/* Lengths on tape are in T-states of this clock, whatever the machine. */
enum { TAPE_CLOCK_HZ = 3500000, TAPE_MILLISECOND = TAPE_CLOCK_HZ / 1000 };

/* The firmware's own format. A block is a flag byte, the data, and a byte of parity. */
enum {
    TAPE_PILOT_PULSE = 2168,
    TAPE_HEADER_PILOT_PULSES = 8063,
    TAPE_DATA_PILOT_PULSES = 3223,
    TAPE_FIRST_SYNC_PULSE = 667,
    TAPE_SECOND_SYNC_PULSE = 735,
    TAPE_ZERO_PULSE = 855,
    TAPE_ONE_PULSE = 1710,
    TAPE_PAUSE_MS = 1000,

    TAPE_HEADER_FLAG = 0x00,
    TAPE_DATA_FLAG = 0xFF,
    TAPE_HEADER_SIZE = 17, /* without the flag and the parity */
    TAPE_NAME_SIZE = 10
};

/* How bytes become pulses: the pilot tone, the sync pulses that are not 0, then two pulses a bit.
 */
typedef struct TapeEncoding {
    uint32_t pilot, pilot_pulses;
    uint32_t sync[2];
    uint32_t zero, one;
    uint8_t unused_bits; /* at the low end of the last byte */
} TapeEncoding;

typedef enum TapeBlockKind {
    TAPE_BYTES,  /* `content` is bytes, sent as `encoding` says; there may be none */
    TAPE_PULSES, /* `content` is uint32_t lengths; the level turns over after each */
    TAPE_STOP,   /* the deck stops until something reads it again */
    TAPE_NOTE    /* `content` is text, for people */
} TapeBlockKind;

typedef struct TapeBlock {
    TapeBlockKind kind;
    TapeEncoding encoding;
    Buffer content;
    uint32_t pause_ms; /* of silence after it */
} TapeBlock;

enum { TAPE_MOST_BLOCKS = 100000 }; /* that a file may give */

typedef struct Tape {
    TapeBlock *blocks;
    size_t count, capacity;
} Tape;

/* These three copy what they add, and return false if memory runs out. */
bool tape_add(Tape *tape, const TapeBlock *model, romless_span content);
/* `bytes` run from the flag to the parity. */
bool tape_add_standard(Tape *tape, romless_span bytes);
bool tape_copy(Tape *empty, const Tape *from);
void tape_free(Tape *tape);

/* The exclusive-or of the bytes: 0 for a whole block that is sound. */
uint8_t tape_parity(romless_span bytes);

/* How the firmware would record these bytes. */
TapeEncoding tape_standard_encoding(romless_span bytes);

/* How many pulses the block has, without its pause. */
size_t tape_block_pulses(const TapeBlock *block);
uint32_t tape_block_pulse(const TapeBlock *block, size_t index);

/* Whether the block is bytes that the firmware's loader can read. */
bool tape_block_is_standard(const TapeBlock *block);

/* A place on a tape. A zeroed one is the start. */
typedef struct TapePosition {
    size_t block;
    size_t pulse;
} TapePosition;

/* Takes the length of the next pulse; a pause is one too, and a stop is TAPE_STOP_PULSE. The
 * level turns over after each. False at the end of the tape. */
bool tape_next_pulse(const Tape *tape, TapePosition *position, uint32_t *length);

#define TAPE_STOP_PULSE UINT32_MAX

/* Listens as the firmware's loader does, whatever kind of block holds the sound: finds the next
 * pilot tone, and adds the bytes after it to `bytes`, `most` at most. False at the tape's end. */
bool tape_next_block(const Tape *tape, TapePosition *position, size_t most, Buffer *bytes);

#endif
