/* A band-limited mixer. Sources report each change of their level with its time, in any order
 * since the last flush; each becomes a smoothed step, so that square waves do not alias. */
#ifndef CORE_SOUND_H
#define CORE_SOUND_H

#include "romless.h"

enum { SOUND_FULL_LEVEL = 12000 }; /* a swing that leaves room for the other sources */

typedef struct Sound Sound;

Sound *sound_create(uint32_t clock_hz, unsigned sample_rate, const romless_host *host);
void sound_destroy(Sound *sound);

/* The level rises by `change` at `time`. A source may lag the others by a few frames at most. */
void sound_step(Sound *sound, uint64_t time, int32_t change);

/* Hands the host the samples before `time`. */
void sound_flush(Sound *sound, uint64_t time);

#endif
