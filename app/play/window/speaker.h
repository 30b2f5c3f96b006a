/* The sound card. Its clock and the wall clock drift apart, so the length of its queue steers the
 * pace of the frames. */
#ifndef APP_PLAY_WINDOW_SPEAKER_H
#define APP_PLAY_WINDOW_SPEAKER_H

#include "play/window/sdl.h"

typedef struct Speaker {
    SDL_AudioDeviceID device; /* 0 if there is none: all goes on in silence */
    double usual_queue;       /* in samples, smoothed */
} Speaker;

void speaker_open(Speaker *speaker);

/* Returns by how much frames should be stretched. */
double speaker_play(Speaker *speaker, const int16_t *samples, size_t count);

#endif
