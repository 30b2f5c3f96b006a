#include "rig/audio_file.h"

#include "cli/messages.h"

/* At full speed an endless loop makes hours of silence in a few seconds. */
enum { MAX_HOURS = 2, SAMPLE_SIZE = 2 };

static uint32_t most_samples(const AudioFile *audio) {
    return audio->sample_rate * MAX_HOURS * 60 * 60;
}

static void put_number(FILE *stream, uint32_t value, unsigned size) {
    for (; size--; value >>= 8) putc_unlocked((int)(value & UINT8_MAX), stream);
}

static void put_header(const AudioFile *audio, uint32_t samples) {
    enum { REST_OF_HEADER = 36, FORMAT_SIZE = 16, PCM = 1, CHANNELS = 1 };
    FILE *stream = audio->output.stream;
    fputs("RIFF", stream);
    put_number(stream, REST_OF_HEADER + samples * SAMPLE_SIZE, 4);
    fputs("WAVEfmt ", stream);
    put_number(stream, FORMAT_SIZE, 4);
    put_number(stream, PCM, 2);
    put_number(stream, CHANNELS, 2);
    put_number(stream, audio->sample_rate, 4);
    put_number(stream, audio->sample_rate * SAMPLE_SIZE, 4);
    put_number(stream, SAMPLE_SIZE, 2);
    put_number(stream, SAMPLE_SIZE * 8, 2);
    fputs("data", stream);
    put_number(stream, samples * SAMPLE_SIZE, 4);
}

bool audio_file_open(AudioFile *audio, const char *path, unsigned sample_rate) {
    audio->sample_rate = sample_rate;
    if (!output_open(&audio->output, path)) return false;
    put_header(audio, most_samples(audio)); /* in a pipe it cannot be corrected later */
    return true;
}

bool audio_file_add(AudioFile *audio, const int16_t *samples, size_t count) {
    FILE *stream = audio->output.stream;
    if (!stream) return true;
    if (count > most_samples(audio) - audio->samples) {
        complain("%s ends at the limit of %d hours; --max-frames sets a length", audio->output.path,
                 MAX_HOURS);
        audio_file_finish(audio);
        return false;
    }
    for (size_t i = 0; i < count; i++) put_number(stream, (uint16_t)samples[i], SAMPLE_SIZE);
    audio->samples += (uint32_t)count;
    return !ferror(stream);
}

bool audio_file_finish(AudioFile *audio) {
    FILE *stream = audio->output.stream;
    if (!stream) return true;
    if (stream != stdout && fseek(stream, 0, SEEK_SET) == 0) put_header(audio, audio->samples);
    return output_commit(&audio->output);
}
