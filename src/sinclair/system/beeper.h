/* The loudspeaker. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_BEEPER_H
#define ROMLESS_SINCLAIR_SYSTEM_BEEPER_H

#include "sinclair/system/state.h"

typedef struct {
    uint16_t cycles, period;
} ZxTone;

/* Sounds `cycles` + 1 cycles of 8 * `period` + 236 T-states (BEEPER, 03B5). */
void zx_sound_tone(Sinclair *zx, uint16_t cycles, uint16_t period);
/* Likewise from the first edge on, with `rest` for the ULA's port while the speaker is off. */
void zx_sound_edges(Sinclair *zx, ZxTone tone, uint8_t rest);
/* BEEP (03F8). Takes the duration and the pitch from the calculator stack. */
void zx_beep(Sinclair *zx);
/* Its arithmetic alone. False if the tone is too short for one cycle. */
bool zx_take_tone(Sinclair *zx, ZxTone *tone);

#endif
