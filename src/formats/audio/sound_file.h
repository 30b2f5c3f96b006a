/* A sound file, read as samples. libsndfile does the work; a build without it cannot open one. */
#ifndef FORMATS_AUDIO_SOUND_FILE_H
#define FORMATS_AUDIO_SOUND_FILE_H

#include "romless_files.h"

typedef struct SoundFormat {
    const char *name; /* "WAV" */
    unsigned rate, channels;
} SoundFormat;

typedef struct SoundListener {
    void *user;
    /* Each returns false, with the error set, to stop the reading. */
    bool (*begin)(void *user, const SoundFormat *format);
    /* The channels alternate, and full scale is 1. `position` is in the file's bytes. */
    bool (*hear)(void *user, const float *samples, size_t frames, uint64_t position);
} SoundListener;

bool sound_file_read(const romless_source *source, const SoundListener *listener,
                     romless_error *error);

#endif
