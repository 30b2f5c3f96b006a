/* --audio: a WAV file, written as the sound comes. A zeroed AudioFile takes nothing. */
#ifndef APP_RIG_AUDIO_FILE_H
#define APP_RIG_AUDIO_FILE_H

#include "cli/files.h"

typedef struct AudioFile {
    Output output;
    unsigned sample_rate;
    uint32_t samples;
} AudioFile;

bool audio_file_open(AudioFile *audio, const char *path, unsigned sample_rate);
/* False once the file is full or cannot be written. */
bool audio_file_add(AudioFile *audio, const int16_t *samples, size_t count);
bool audio_file_finish(AudioFile *audio);

#endif
