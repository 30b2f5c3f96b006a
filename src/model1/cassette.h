/* The cassette recorders. A tape is a run of bits, as in a CAS file. Native routines take and give
 * whole bits; machine code sees and makes the pulses on the port, and the two may be mixed. */
#ifndef MODEL1_CASSETTE_H
#define MODEL1_CASSETTE_H

#include "core/machine.h"
#include "model1/program.h"

enum {
    CASSETTE_DECKS = 2,
    CASSETTE_BIT_TSTATES = 3560, /* a clock pulse, and for a one a second pulse half way */
    CASSETTE_LEADER_BYTES = 255,
    CASSETTE_SYNC = 0xA5,
    CASSETTE_MAX_SIZE = 16 << 20 /* bytes: three days of tape */
};

typedef struct Model1Deck {
    Buffer tape;
    size_t next_bit; /* to be read; recording appends, and leaves it alone */
} Model1Deck;

/* Gathers the bits that the machine writes, from a leader and sync byte to the motor's stop. */
typedef struct Recorder {
    Buffer bytes;      /* empty until the sync byte has come */
    size_t data_start; /* in `bytes`, after the sync byte */
    uint32_t shifter;  /* the latest bits */
    size_t bit_count;  /* since the motor started, or the sync byte came */
    bool in_cell, cell_is_one;
    uint64_t cell_start;
    bool after_data; /* the last recording was a data record, which the next one continues */
} Recorder;

typedef struct Cassette {
    Model1Deck decks[CASSETTE_DECKS];
    unsigned selected;
    bool motor_on;
    bool reported_end;                /* since the motor started */
    uint64_t asked_at;                /* for another tape */
    unsigned idle_reads;              /* of the port, past the end of the tape */
    char wanted[MODEL1_NAME_MAX + 1]; /* the name that the machine looks for, if it is known */

    bool playing, playing_one; /* the bit whose pulses the port sees */
    uint64_t play_start;
    uint64_t latch_cleared;
    bool latch;

    Recorder recorder;
} Cassette;

/* Puts a copy of the tape in each recorder, rewound. */
bool cassette_insert(Cassette *cassette, romless_span tape);
void cassette_free(Cassette *cassette);
void cassette_power_on(Cassette *cassette);
void cassette_set_motor(Cassette *cassette, Machine *machine, bool on);
void cassette_status(const Cassette *cassette, romless_status *status);

/* Adds what has been written to the tape, and tells the host. Stopping the motor does this. */
void cassette_end_recording(Cassette *cassette, Machine *machine);

/* Whether a bit is there to be read, once the host has been asked for another tape if need be. */
bool cassette_has_tape(Cassette *cassette, Machine *machine);

/* For native routines. Reading, only after cassette_has_tape, waits for the next clock pulse. */
bool cassette_read_bit(Cassette *cassette, Machine *machine);
void cassette_write_bit(Cassette *cassette, bool bit);

/* For the port. */
bool cassette_read_latch(Cassette *cassette, Machine *machine);
void cassette_clear_latch(Cassette *cassette, uint64_t time);
void cassette_write_pulse(Cassette *cassette, uint64_t time);

#endif
