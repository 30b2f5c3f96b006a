/* Each step is added to a buffer of differences as a windowed sinc, at one of PHASES positions
 * between two samples. The running sum of that buffer is the wave. */
#include "core/sound.h"

#include "core/compiler.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TAPS = 32,
    PHASES = 64,
    KERNEL_BITS = 15,
    WINDOW = 16384, /* samples not yet handed over */
    LEAK_BITS = 9   /* the sum leaks, as through the capacitor before a loudspeaker */
};

struct Sound {
    const romless_host *host;
    uint32_t clock_hz;
    unsigned sample_rate;
    uint64_t first_sample; /* the number of differences[0] */
    int64_t sum;
    int32_t kernel[PHASES][TAPS];
    int64_t differences[WINDOW + TAPS];
    int16_t samples[WINDOW];
};

static double windowed_sinc(double samples_from_centre) {
    const double cutoff = 0.86; /* of half the sample rate */
    double x = M_PI * cutoff * samples_from_centre, angle = 2 * M_PI * samples_from_centre / TAPS;
    double blackman = 0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle);
    return cutoff * blackman * (x == 0 ? 1 : sin(x) / x);
}

/* How far a smoothed step rises in the one sample around that place, by Simpson's rule. */
static double rise_around(double place) {
    return (windowed_sinc(place - 0.5) + 4 * windowed_sinc(place) + windowed_sinc(place + 0.5)) / 6;
}

static void make_kernel(int32_t taps[TAPS], double phase) {
    int32_t total = 0;
    for (int tap = 0; tap < TAPS; tap++) {
        taps[tap] = (int32_t)lround(rise_around(tap + 1 - TAPS / 2.0 - phase) * (1 << KERNEL_BITS));
        total += taps[tap];
    }
    taps[TAPS / 2] += (1 << KERNEL_BITS) - total; /* every step must reach its full height */
}

Sound *sound_create(uint32_t clock_hz, unsigned sample_rate, const romless_host *host) {
    Sound *sound = calloc(1, sizeof *sound);
    if (!sound) return NULL;
    sound->host = host;
    sound->clock_hz = clock_hz;
    sound->sample_rate = sample_rate;
    for (int phase = 0; phase < PHASES; phase++)
        make_kernel(sound->kernel[phase], (double)phase / PHASES);
    return sound;
}

void sound_destroy(Sound *sound) {
    free(sound);
}

/* In PHASES to the sample. Whole seconds go apart, so that nothing overflows or drifts. */
static uint64_t position_at(const Sound *sound, uint64_t time) {
    uint64_t per_second = (uint64_t)sound->sample_rate * PHASES;
    return time / sound->clock_hz * per_second +
           time % sound->clock_hz * per_second / sound->clock_hz;
}

static void hand_over(Sound *sound, size_t count) {
    for (size_t i = 0; i < count; i++) {
        sound->sum += sound->differences[i] - (sound->sum >> LEAK_BITS);
        int64_t sample = sound->sum / (1 << KERNEL_BITS);
        sound->samples[i] = (int16_t)MAX(INT16_MIN, MIN(sample, INT16_MAX));
    }
    size_t kept = COUNT_OF(sound->differences) - count;
    memmove(sound->differences, sound->differences + count, kept * sizeof(int64_t));
    memset(sound->differences + kept, 0, count * sizeof(int64_t));
    sound->first_sample += count;
    sound->host->sound(sound->host->user, sound->samples, count);
}

static void flush_before(Sound *sound, uint64_t sample) {
    while (sound->first_sample < sample)
        hand_over(sound, (size_t)MIN(sample - sound->first_sample, WINDOW));
}

void sound_step(Sound *sound, uint64_t time, int32_t change) {
    uint64_t position = MAX(position_at(sound, time), sound->first_sample * PHASES);
    uint64_t sample = position / PHASES;
    if (sample >= sound->first_sample + WINDOW) flush_before(sound, sample - WINDOW / 2);
    int64_t *differences = sound->differences + (sample - sound->first_sample);
    const int32_t *taps = sound->kernel[position % PHASES];
    for (int tap = 0; tap < TAPS; tap++) differences[tap] += (int64_t)change * taps[tap];
}

void sound_flush(Sound *sound, uint64_t time) {
    flush_before(sound, position_at(sound, time) / PHASES);
}
