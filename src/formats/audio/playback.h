/* Tapes as sound that a real machine can load: WAV files, handed over in pieces. */
#ifndef FORMATS_AUDIO_PLAYBACK_H
#define FORMATS_AUDIO_PLAYBACK_H

#include "romless_files.h"
#include "spectrum/tape.h"

typedef struct Playback {
    romless_writer *write;
    void *user;
    const romless_listener *listener;
} Playback;

bool play_tape(const Tape *tape, const Playback *playback, romless_error *error);

/* `bits` are those of a CAS file. They are played at 500 baud. */
bool play_cas(romless_span bits, const Playback *playback, romless_error *error);

#endif
