#include "rig/audio_file.h"

#include "cli/messages.h"
#include "romless_files.h"

/* At full speed an endless loop makes hours of silence in a few seconds. */
enum { MAX_HOURS = 2 };

static uint32_t most_samples(const AudioFile *audio) {
    return audio->sample_rate * MAX_HOURS * 60 * 60;
}

static void put_header(const AudioFile *audio, uint32_t samples) {
    uint8_t header[ROMLESS_WAV_HEADER_SIZE];
    romless_wav_header(audio->sample_rate, samples, header);
    fwrite(header, 1, sizeof header, audio->output.stream);
}

static void put_sample(FILE *stream, uint16_t sample) {
    putc_unlocked(sample & UINT8_MAX, stream);
    putc_unlocked(sample >> 8, stream);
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
    for (size_t i = 0; i < count; i++) put_sample(stream, (uint16_t)samples[i]);
    audio->samples += (uint32_t)count;
    return !ferror(stream);
}

bool audio_file_finish(AudioFile *audio) {
    FILE *stream = audio->output.stream;
    if (!stream) return true;
    if (stream != stdout && fseek(stream, 0, SEEK_SET) == 0) put_header(audio, audio->samples);
    return output_commit(&audio->output);
}
