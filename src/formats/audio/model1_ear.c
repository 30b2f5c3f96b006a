/* From sound to the Model I's recordings at 500 baud. Each bit's cell starts with a pulse, and a
 * one has another half way. A pulse is found by its steepness, which neither hum nor polarity
 * affects. */
#include "formats/audio/ears.h"
#include "formats/model1/model1_files.h"

#include <math.h>

enum {
    SLOPE_MICROSECONDS = 140,
    RINGING_MICROSECONDS = 450, /* a pulse's peak is the highest point within this */
    SHORTEST_CELL_MICROSECONDS = 1500,
    LONGEST_CELL_MICROSECONDS = 2700,
    FEWEST_LEADER_BITS = 48,
    MOST_BYTES = 1 << 20
};

/* A pulse must reach a share of the envelope: the larger, the more hiss there is. */
static const double LOWEST_THRESHOLD = 0.25, HIGHEST_THRESHOLD = 0.55, ABOVE_HISS = 6;
static const double ENVELOPE_SECONDS = 0.04; /* for it to fall to 1/e */
static const double FAINTEST = 1e-4;

/* In cells, from the clock pulse. */
static const double EARLIEST_DATA = 0.3, EARLIEST_CLOCK = 0.76, LATEST_REGULAR = 1.2, SILENCE = 6;

/* ---- From bits to a recording ---- */

static void take_recording(Model1Ear *ear) {
    Hearing *hearing = &ear->hearing;
    CasTape heard = {0};
    if (cas_read(buffer_span(&ear->bytes), &heard, NULL)) {
        const CasRecording *first = &heard.recordings[0];
        hearing->blocks++;
        if (first->damage[0]) {
            hearing_complain(hearing, ear->recording_start, "(\"%s\") is damaged: %s",
                             first->program.name, first->damage);
        } else {
            size_t size = MIN((heard.recordings[heard.count - 1].end_bit + 7) / 8, ear->bytes.size);
            buffer_add(&hearing->cas, ear->bytes.data, size);
            hearing->good_bytes += size - CASSETTE_LEADER_BYTES;
        }
    }
    hearing->failed |= ear->bytes.failed || hearing->cas.failed;
    cas_free(&heard);
}

static void end_recording(Model1Ear *ear) {
    if (ear->synchronised) take_recording(ear);
    buffer_truncate(&ear->bytes, 0);
    ear->synchronised = false;
    ear->leader_bits = 0;
    ear->shifter = 0;
}

static void seek_sync(Model1Ear *ear) {
    if (!ear->shifter && !ear->leader_bits++) ear->recording_start = ear->clock;
    if (ear->shifter == CASSETTE_SYNC && ear->leader_bits >= FEWEST_LEADER_BITS) {
        buffer_extend(&ear->bytes, CASSETTE_LEADER_BYTES);
        buffer_add_byte(&ear->bytes, CASSETTE_SYNC);
        ear->synchronised = true;
        ear->bit_count = 0;
    } else if (ear->shifter > UINT8_MAX) {
        ear->shifter = 0;
        ear->leader_bits /= 2;
    }
}

static void hear_bit(Model1Ear *ear) {
    ear->shifter = ear->shifter << 1 | ear->one;
    if (!ear->synchronised)
        seek_sync(ear);
    else if (++ear->bit_count % 8 == 0)
        buffer_add_byte(&ear->bytes, (uint8_t)ear->shifter);
    if (ear->bytes.size == MOST_BYTES) end_recording(ear);
}

/* ---- From pulses to bits ---- */

/* Until there is a leader, any two pulses may be the first two of one. */
static bool follows_clock(Model1Ear *ear, double gap) {
    if (ear->leader_bits >= FEWEST_LEADER_BITS / 2) return true;
    bool plausible = gap >= (double)samples_in(&ear->hearing, SHORTEST_CELL_MICROSECONDS) &&
                     gap <= (double)samples_in(&ear->hearing, LONGEST_CELL_MICROSECONDS);
    if (plausible && ear->leader_bits && fabs(gap / ear->cell - 1) < LATEST_REGULAR - 1)
        return true;
    end_recording(ear);
    ear->cell = gap;
    return plausible;
}

static void hear_pulse(Model1Ear *ear, double time) {
    double gap = time - ear->clock;
    if (follows_clock(ear, gap)) {
        double cells = gap / ear->cell;
        ear->one |= cells >= EARLIEST_DATA && cells < EARLIEST_CLOCK;
        if (cells < EARLIEST_CLOCK) return;
        if (cells < LATEST_REGULAR && cells > 2 - LATEST_REGULAR)
            ear->cell += (gap - ear->cell) / 32;
        hear_bit(ear);
        if (cells > SILENCE) end_recording(ear);
    }
    ear->clock = time;
    ear->one = false;
}

/* ---- From sound to pulses ---- */

void model1_ear_listen(Model1Ear *ear, const Signal *signal) {
    const Hearing *hearing = &ear->hearing;
    size_t half = samples_in(hearing, SLOPE_MICROSECONDS),
           ringing = samples_in(hearing, RINGING_MICROSECONDS);
    const double *before = signal->sums - half;
    double decay = 1 - 1 / (ENVELOPE_SECONDS * hearing->rate), faintest = FAINTEST * (double)half;
    for (size_t i = 0; i < signal->count; i++) {
        double slope = fabs(before[i + 2 * half] - 2 * before[i + half] + before[i]);
        uint64_t now = signal->start + i;
        ear->envelope = MAX(ear->envelope * decay, faintest);
        if (ear->peak == 0) ear->hiss += (slope - ear->hiss) * (1 - decay);
        double threshold = MIN(MAX(ear->hiss * ABOVE_HISS, ear->envelope * LOWEST_THRESHOLD),
                               ear->envelope * HIGHEST_THRESHOLD);
        if (slope > ear->peak && slope > threshold) {
            ear->peak = slope;
            ear->peak_time = now;
        } else if (ear->peak > 0 && now - ear->peak_time >= ringing) {
            ear->envelope += MAX(ear->peak - ear->envelope, 0) / 2;
            ear->peak = 0;
            hear_pulse(ear, (double)ear->peak_time);
        }
    }
}

void model1_ear_finish(Model1Ear *ear) {
    if (ear->synchronised) hear_bit(ear);
    end_recording(ear);
}
