/* From sound to the Spectrum's blocks. Only the times between edges count, so polarity does not,
 * and each block's own pilot tone sets its speed. */
#include "formats/audio/ears.h"
#include "formats/tape_header.h"

#include <math.h>

enum {
    SMOOTHING_MICROSECONDS = 150, /* under the shortest pulse: takes out hiss */
    BASELINE_MICROSECONDS = 2500, /* over the longest: takes out hum */
    FEWEST_PILOT_PULSES = 256,
    FEWEST_TURBO_BYTES = 16,
    MOST_BITS = 8 * (UINT16_MAX + 1),
    CLUSTERING_ROUNDS = 6
};

static const double HYSTERESIS = 0.22;        /* of the envelope */
static const double ENVELOPE_SECONDS = 0.015; /* for it to fall to 1/e */
static const double FAINTEST = 1e-4;
static const double TOLERANCE = 0.2;

/* As multiples of a pilot pulse. A bit is two pulses. */
static const double LONGEST_SYNC = 0.62, LONGEST_BIT = 1.86;
static const double ZERO_BIT = 2.0 * TAPE_ZERO_PULSE / TAPE_PILOT_PULSE;
static const double ONE_BIT = 2.0 * TAPE_ONE_PULSE / TAPE_PILOT_PULSE;

static bool is_near(double value, double expected) {
    return fabs(value - expected) <= expected * TOLERANCE;
}

/* ---- From bits to a block ---- */

typedef struct BitLengths {
    double zero, one; /* the mean on each side of a threshold; 0 if there is none */
} BitLengths;

static const float *bits(const SpectrumEar *ear) {
    return (const float *)(void *)ear->bits.data;
}

static size_t whole_bytes(const SpectrumEar *ear) {
    return ear->bits.size / sizeof(float) / 8;
}

static BitLengths mean_lengths(const SpectrumEar *ear, double threshold) {
    double sums[2] = {0, 0}, counts[2] = {0, 0};
    for (size_t i = 0; i < whole_bytes(ear) * 8; i++) {
        sums[bits(ear)[i] > threshold] += bits(ear)[i];
        counts[bits(ear)[i] > threshold]++;
    }
    return (BitLengths){sums[0] / MAX(counts[0], 1), sums[1] / MAX(counts[1], 1)};
}

static void slice(const SpectrumEar *ear, double threshold, Buffer *bytes) {
    uint8_t *out = buffer_extend(bytes, whole_bytes(ear));
    for (size_t i = 0; out && i < whole_bytes(ear) * 8; i++)
        out[i / 8] = (uint8_t)(out[i / 8] << 1 | (bits(ear)[i] > threshold));
}

/* Noise after a block may add a byte or two to it. */
static void trim(Buffer *bytes, size_t expected) {
    if (expected && bytes->size > expected && bytes->size <= expected + 2 &&
        !tape_parity((romless_span){bytes->data, expected}))
        buffer_truncate(bytes, expected);
}

static void remember_header(SpectrumEar *ear, romless_span block) {
    TapeHeader header;
    ear->expected = tape_header_read(block, &header) ? header.length + (size_t)TAPE_FRAMING : 0;
    for (size_t i = 0; ear->expected && i < TAPE_NAME_SIZE; i++)
        ear->name[i] =
            (char)(header.name[i] >= ' ' && header.name[i] <= '~' ? header.name[i] : '?');
}

static void take_standard_block(SpectrumEar *ear, Buffer *bytes) {
    Hearing *hearing = &ear->hearing;
    bool header = bytes->data[0] == TAPE_HEADER_FLAG;
    trim(bytes, header ? TAPE_HEADER_SIZE + TAPE_FRAMING : ear->expected);
    size_t expected = bytes->data[0] == TAPE_DATA_FLAG ? ear->expected : 0;
    hearing->blocks++;
    ear->expected = 0;
    if (bytes->size < expected) {
        hearing_complain(hearing, ear->block_start,
                         "(the data of \"%s\") is damaged: it breaks off after %zu of %zu bytes",
                         ear->name, bytes->size, expected);
    } else if (tape_parity(buffer_span(bytes)) || bytes->size < TAPE_FRAMING) {
        hearing_complain(hearing, ear->block_start, "(%s%s%s) is damaged: its checksum is wrong",
                         expected ? "the data of \"" : "",
                         expected ? ear->name
                         : header ? "a header"
                                  : "data",
                         expected ? "\"" : "");
    } else {
        hearing->failed |= !tape_add_standard(&hearing->tape, buffer_span(bytes));
        hearing->good_bytes += bytes->size;
        remember_header(ear, buffer_span(bytes));
    }
}

/* A fast loader has lengths of its own, a one twice as long as a zero, and maybe no checksum. */
static void take_turbo_block(SpectrumEar *ear, Buffer *bytes) {
    Hearing *hearing = &ear->hearing;
    BitLengths lengths = {0, 2 * mean_lengths(ear, 0).one};
    for (int round = 0; round < CLUSTERING_ROUNDS; round++)
        lengths = mean_lengths(ear, (lengths.zero + lengths.one) / 2);
    if (whole_bytes(ear) < FEWEST_TURBO_BYTES || !is_near(lengths.one, 2 * lengths.zero)) return;
    slice(ear, (lengths.zero + lengths.one) / 2, bytes);
    uint32_t sync = (uint32_t)(lengths.zero * TAPE_FIRST_SYNC_PULSE / TAPE_ZERO_PULSE / 2);
    TapeBlock block = {.encoding = {(uint32_t)ear->pilot,
                                    (uint32_t)MIN(ear->pilot_pulses, UINT16_MAX),
                                    {sync, sync},
                                    (uint32_t)(lengths.zero / 2),
                                    (uint32_t)(lengths.one / 2),
                                    0},
                       .pause_ms = TAPE_PAUSE_MS};
    hearing->failed |= !tape_add(&hearing->tape, &block, buffer_span(bytes));
    hearing->blocks++;
    ear->expected = 0;
    if (tape_parity(buffer_span(bytes)))
        hearing_complain(hearing, ear->block_start,
                         "is for a loader of its own; it is kept, but could not be verified");
    else
        hearing->good_bytes += bytes->size;
}

static void take_block(SpectrumEar *ear) {
    double zero = ear->pilot * ZERO_BIT, one = ear->pilot * ONE_BIT;
    BitLengths lengths = mean_lengths(ear, (zero + one) / 2);
    Buffer bytes = {0};
    if (is_near(ear->pilot, TAPE_PILOT_PULSE) &&
        (lengths.zero == 0 || is_near(lengths.zero, zero)) &&
        (lengths.one == 0 || is_near(lengths.one, one))) {
        slice(ear, (zero + one) / 2, &bytes);
        if (!bytes.failed) take_standard_block(ear, &bytes);
    } else {
        take_turbo_block(ear, &bytes);
    }
    ear->hearing.failed |= bytes.failed || ear->bits.failed;
    buffer_free(&bytes);
}

/* Less than a byte was only a click in the pilot tone, which goes on. */
static void end_block(SpectrumEar *ear) {
    if (whole_bytes(ear)) {
        take_block(ear);
        ear->pilot_pulses = 0;
    }
    buffer_truncate(&ear->bits, 0);
    ear->state = SEEKING_SYNC;
}

/* ---- From pulses to bits ---- */

/* Pulses are judged in pairs, since tape makes the high and the low halves unequal. */
static void hear_pilot(SpectrumEar *ear, double pulse) {
    double mean = (pulse + ear->last_pulse) / 2;
    bool established = ear->pilot_pulses >= FEWEST_PILOT_PULSES;
    if (established && pulse < ear->pilot * LONGEST_SYNC) {
        ear->state = IN_SYNC;
    } else if (ear->pilot_pulses && is_near(mean, ear->pilot)) {
        ear->pilot_pulses++;
        ear->pilot += (mean - ear->pilot) / (double)MIN(ear->pilot_pulses, FEWEST_PILOT_PULSES);
    } else if (!established || pulse > 3 * ear->pilot) {
        ear->pilot = mean;
        ear->pilot_pulses = 1;
        ear->block_start = ear->edge;
    } else {
        ear->pilot_pulses =
            MIN(ear->pilot_pulses, 2 * FEWEST_PILOT_PULSES) - FEWEST_PILOT_PULSES / 16;
    }
}

/* The last bit may lack its closing edge, and then its first half must do. */
static void hear_data(SpectrumEar *ear, double pulse) {
    double longest = ear->pilot * LONGEST_BIT;
    ear->half_bit = !ear->half_bit;
    if (ear->half_bit && pulse < longest) return;
    bool ends = ear->half_bit || pulse + ear->last_pulse > longest;
    float bit = (float)(ends ? 2 * ear->last_pulse : pulse + ear->last_pulse);
    if (!ear->half_bit && bit <= longest) buffer_add(&ear->bits, &bit, sizeof bit);
    if (ends || ear->bits.size == MOST_BITS * sizeof bit) end_block(ear);
}

static void hear_pulse(SpectrumEar *ear, double pulse) {
    switch (ear->state) {
    case SEEKING_SYNC: hear_pilot(ear, pulse); break;
    case IN_DATA: hear_data(ear, pulse); break;
    case IN_SYNC:
        ear->state = IN_DATA;
        ear->half_bit = false;
        break;
    }
    ear->last_pulse = pulse;
}

/* ---- From sound to pulses ---- */

/* An edge counts once the signal is well past zero, but is timed where it passed. */
void spectrum_ear_listen(SpectrumEar *ear, const Signal *signal) {
    const Hearing *hearing = &ear->hearing;
    size_t narrow = samples_in(hearing, SMOOTHING_MICROSECONDS),
           side = samples_in(hearing, BASELINE_MICROSECONDS / 2);
    const double *sums = signal->sums - narrow / 2, *wide = sums - side;
    double to_narrow = 1.0 / (double)narrow, to_wide = 1.0 / (double)(narrow + 2 * side);
    double decay = 1 - 1 / (ENVELOPE_SECONDS * hearing->rate);
    for (size_t i = 0; i < signal->count; i++) {
        double level = (sums[i + narrow] - sums[i]) * to_narrow -
                       (wide[i + narrow + 2 * side] - wide[i]) * to_wide;
        ear->envelope = MAX(MAX(fabs(level), FAINTEST), ear->envelope * decay);
        if ((level > 0) != (ear->previous > 0))
            ear->crossing = (double)(signal->start + i) - level / (level - ear->previous);
        ear->previous = level;
        if ((ear->high ? -level : level) <= ear->envelope * HYSTERESIS) continue;
        ear->high = !ear->high;
        hear_pulse(ear, (ear->crossing - ear->edge) * TAPE_CLOCK_HZ / hearing->rate);
        ear->edge = ear->crossing;
    }
}

void spectrum_ear_finish(SpectrumEar *ear) {
    if (ear->state == IN_DATA) hear_data(ear, TAPE_CLOCK_HZ);
}
