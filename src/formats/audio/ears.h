/* Hearing a tape in one channel of a recording. There is an ear for each family of machines. */
#ifndef FORMATS_AUDIO_EARS_H
#define FORMATS_AUDIO_EARS_H

#include "spectrum/tape.h"

enum { LOWEST_RATE = 8000, HIGHEST_RATE = 384000, SIGNAL_CHUNK = 4096, SIGNAL_MARGIN = 512 };

/* A stretch of the channel as running sums, from which the mean of any window takes one step. The
 * sums reach SIGNAL_MARGIN samples beyond both ends. */
typedef struct Signal {
    const double *sums; /* sums[i] is that of the samples before sample i */
    size_t count;
    uint64_t start; /* the number of the first sample in the recording */
} Signal;

/* What an ear has made of the recording. */
typedef struct Hearing {
    unsigned rate;
    Tape tape;     /* the Spectrum's sound blocks */
    Buffer cas;    /* the Model I's sound recordings */
    size_t blocks; /* sound or not */
    size_t good_bytes;
    Buffer complaints; /* sentences, each with its closing NUL */
    bool failed;       /* memory ran out */
} Hearing;

/* Names the latest block, which starts at that sample, and says what is the matter with it. */
void hearing_complain(Hearing *hearing, double sample, const char *format, ...) PRINTF_LIKE(3);

static inline size_t samples_in(const Hearing *hearing, unsigned microseconds) {
    return MAX(((size_t)hearing->rate * microseconds + 500000) / 1000000, 1);
}

/* ---- spectrum_ear.c ---- */

typedef struct SpectrumEar {
    Hearing hearing;
    double envelope, previous; /* of the filtered signal */
    bool high;
    double crossing, edge; /* when the signal last passed zero, and last made an edge */

    enum { SEEKING_SYNC, IN_SYNC, IN_DATA } state;
    double pilot, last_pulse; /* in T-states */
    size_t pilot_pulses;
    double block_start;
    bool half_bit;
    Buffer bits;     /* a float for each: the length of its two pulses */
    size_t expected; /* the size that the last header announced, or 0 */
    char name[TAPE_NAME_SIZE + 1];
} SpectrumEar;

void spectrum_ear_listen(SpectrumEar *ear, const Signal *signal);
void spectrum_ear_finish(SpectrumEar *ear);

/* ---- model1_ear.c ---- */

typedef struct Model1Ear {
    Hearing hearing;
    double envelope; /* the usual height of a pulse */
    double hiss;     /* the usual height of what lies between pulses */
    double peak;     /* of the pulse being passed, or 0 */
    uint64_t peak_time;

    double clock, cell; /* when the last clock pulse came, and the time between two; in samples */
    size_t leader_bits;
    bool one; /* the cell has had a second pulse */
    bool synchronised;
    uint32_t shifter;
    size_t bit_count;
    double recording_start;
    Buffer bytes; /* from the leader on */
} Model1Ear;

void model1_ear_listen(Model1Ear *ear, const Signal *signal);
void model1_ear_finish(Model1Ear *ear);

#endif
