/* The tape deck. The firmware's loader takes whole blocks at once; any other loader gets edges at
 * the EAR socket, and the tape moves only while one listens. */
#ifndef SPECTRUM_DECK_H
#define SPECTRUM_DECK_H

#include "spectrum/tape.h"

typedef struct Spectrum Spectrum;

typedef struct Deck {
    Tape tape;
    TapePosition position;
    Buffer block; /* the last one read or written whole */

    bool moving, level;
    uint64_t next_edge; /* while moving, when it falls; otherwise how far off it is */

    /* For telling a loader from other readers of the port. */
    uint64_t last_read, last_listened;
    uint8_t last_counter;
    unsigned loader_reads; /* in a row */
    unsigned silent_reads; /* by a loader, since the tape ran out */
} Deck;

/* What LD-BYTES (0556) is asked to do. It leaves `address` and `length` as it leaves IX and DE. */
typedef struct TapeTransfer {
    uint8_t flag;
    uint16_t address, length;
    bool verify;
    const char *wanted; /* the name looked for, for the host; may be NULL */

    uint8_t parity, last_byte; /* results: what the original leaves in H and L */
} TapeTransfer;

typedef enum TapeResult {
    TAPE_LOADED,
    TAPE_WRONG_FLAG,
    TAPE_TOO_SHORT,
    TAPE_DIFFERS, /* in verifying */
    TAPE_BAD_PARITY,
    TAPE_RAN_OUT /* and the host was told, or a frame has passed: test for BREAK and try again */
} TapeResult;

/* Puts a copy of the tape in, rewound. False if memory runs out. */
bool deck_insert(Spectrum *spectrum, const Tape *tape);
void deck_free(Deck *deck);

/* Reads the next block, in no time. Inside the fiber. */
TapeResult deck_load(Spectrum *spectrum, TapeTransfer *transfer);

/* Likewise with the transfer in A, carry, IX and DE; leaves the registers as LD-BYTES does when it
 * reaches SA/LD-RET (053F). False, with nothing changed, for TAPE_RAN_OUT. */
bool deck_load_by_registers(Spectrum *spectrum);

/* Only the second half of that. */
void deck_set_registers(Spectrum *spectrum, const TapeTransfer *transfer, TapeResult result);

/* Adds a block to the end of the tape and hands it to the host, in no time. */
void deck_save(Spectrum *spectrum, uint8_t flag, uint16_t address, uint16_t length);

/* For a loader written in C: starts the tape, and gives the time of the first edge after `now`,
 * or NEVER if there is none. */
uint64_t deck_next_edge(Spectrum *spectrum);

/* For the ULA: the port is being read. Starts or stops the tape, and brings `level` up to date. */
void deck_listen(Spectrum *spectrum);

/* If a loader has long listened to a tape that has run out, tells the host. Inside the fiber. */
void deck_check_starved(Spectrum *spectrum);

void deck_stop(Spectrum *spectrum);
void deck_status(const Spectrum *spectrum, romless_status *status);

#endif
