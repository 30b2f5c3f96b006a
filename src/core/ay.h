/* The AY-3-8910 and 8912 sound generators: three tones, noise and an envelope. */
#ifndef CORE_AY_H
#define CORE_AY_H

#include "core/sound.h"

enum { AY_REGISTERS = 16, AY_CHANNELS = 3 };

typedef struct Ay {
    uint8_t registers[AY_REGISTERS];
    uint8_t selected; /* set directly; a number past the last register selects none */

    Sound *sound;
    unsigned tick_tstates;
    uint64_t time;
    uint32_t tone_count[AY_CHANNELS], noise_count, envelope_count;
    uint32_t envelope_step, noise_shifter;
    uint8_t tones_high; /* a bit for each channel */
    int32_t level;
} Ay;

/* The chip's clock is the processor's over `divider`. `sound` may be NULL. */
void ay_reset(Ay *ay, Sound *sound, unsigned divider, uint64_t time);
void ay_write(Ay *ay, uint64_t time, uint8_t value);
uint8_t ay_read(const Ay *ay);

/* Makes the sound up to `time`. Call it from the hardware's `settle`. */
void ay_run(Ay *ay, uint64_t time);

#endif
