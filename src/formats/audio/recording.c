/* Both ears listen to each channel, in one pass. The one that hears the most sound bytes wins: a
 * channel may be silent, or the other upside down, so they are never mixed. */
#include "formats/audio/recording.h"

#include "core/error.h"
#include "formats/audio/ears.h"
#include "formats/audio/sound_file.h"
#include "formats/file.h"
#include "formats/listener.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHANNELS = 2, SUMS = SIGNAL_CHUNK + 2 * SIGNAL_MARGIN + 1 };

typedef struct Channel {
    double sums[SUMS];
    size_t filled;
    uint64_t start;
    SpectrumEar spectrum;
    Model1Ear model1;
} Channel;

typedef struct Recording {
    romless_file *file;
    const romless_source *source;
    const romless_listener *listener;
    romless_error *error;
    SoundFormat format;
    Channel channels[MOST_CHANNELS];
} Recording;

bool romless_is_recording(romless_span start) {
    if (start.size < ROMLESS_SIGNATURE_SIZE) return false;
    bool chunked = memcmp(start.data, "RIFF", 4) == 0 || memcmp(start.data, "RF64", 4) == 0;
    return memcmp(start.data, "fLaC", 4) == 0 ||
           (chunked && memcmp(start.data + 8, "WAVE", 4) == 0) ||
           (memcmp(start.data, "FORM", 4) == 0 && memcmp(start.data + 8, "AIF", 3) == 0);
}

void hearing_complain(Hearing *hearing, double sample, const char *format, ...) {
    char matter[FILE_NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(matter, sizeof matter, format, arguments);
    va_end(arguments);
    unsigned seconds = (unsigned)(MAX(sample, 0) / hearing->rate);
    buffer_printf(&hearing->complaints, "block %zu at %u:%02u %s", hearing->blocks, seconds / 60,
                  seconds % 60, matter);
    buffer_add_byte(&hearing->complaints, 0);
}

/* ---- Listening ---- */

static bool listens_for(const Recording *recording, romless_family family) {
    return !recording->file->machine || recording->file->family == family;
}

static size_t channel_count(const Recording *recording) {
    return MIN(recording->format.channels, MOST_CHANNELS);
}

/* The margins carry over to the next chunk, less their first sum so that the sums stay small. */
static void listen_to_chunk(const Recording *recording, Channel *channel) {
    Signal signal = {channel->sums + SIGNAL_MARGIN, SIGNAL_CHUNK, channel->start};
    if (listens_for(recording, ROMLESS_SPECTRUM)) spectrum_ear_listen(&channel->spectrum, &signal);
    if (listens_for(recording, ROMLESS_MODEL1)) model1_ear_listen(&channel->model1, &signal);
    channel->start += SIGNAL_CHUNK;
    channel->filled = SUMS - SIGNAL_CHUNK;
    double base = channel->sums[SIGNAL_CHUNK];
    for (size_t i = 0; i < channel->filled; i++)
        channel->sums[i] = channel->sums[SIGNAL_CHUNK + i] - base;
}

static void add_sample(const Recording *recording, Channel *channel, float sample) {
    enum { LOUDEST = 1 << 20 }; /* floating-point files may hold anything, even what is no number */
    channel->sums[channel->filled] =
        channel->sums[channel->filled - 1] + (sample > -LOUDEST && sample < LOUDEST ? sample : 0);
    if (++channel->filled == SUMS) listen_to_chunk(recording, channel);
}

static bool begin(void *user, const SoundFormat *format) {
    Recording *recording = user;
    recording->format = *format;
    for (Channel *channel = recording->channels; channel < recording->channels + MOST_CHANNELS;
         channel++) {
        channel->filled = SIGNAL_MARGIN + 1;
        channel->spectrum.hearing.rate = channel->model1.hearing.rate = format->rate;
    }
    return (format->rate >= LOWEST_RATE && format->rate <= HIGHEST_RATE) ||
           error_set(recording->error,
                     "the recording has %u samples a second, and needs from %d to %d", format->rate,
                     LOWEST_RATE, HIGHEST_RATE);
}

static bool hear(void *user, const float *samples, size_t frames, uint64_t position) {
    Recording *recording = user;
    for (size_t c = 0; c < channel_count(recording); c++)
        for (size_t i = 0; i < frames; i++)
            add_sample(recording, &recording->channels[c],
                       samples[i * recording->format.channels + c]);
    if (recording->channels[0].start / recording->format.rate > ROMLESS_RECORDING_HOURS * 3600ULL)
        return error_set(recording->error, "the recording is too long: the limit is %d hours",
                         ROMLESS_RECORDING_HOURS);
    return listener_progress(recording->listener, position, recording->source->size,
                             recording->error);
}

static void finish(Recording *recording) {
    for (Channel *channel = recording->channels;
         channel < recording->channels + channel_count(recording); channel++) {
        for (size_t i = 0; i < SUMS; i++) add_sample(recording, channel, 0);
        spectrum_ear_finish(&channel->spectrum);
        model1_ear_finish(&channel->model1);
    }
}

/* ---- The result ---- */

static Hearing *hearing_at(Recording *recording, size_t index) {
    Channel *channel = &recording->channels[index / 2];
    return index % 2 ? &channel->model1.hearing : &channel->spectrum.hearing;
}

static bool is_better(const Hearing *a, const Hearing *b) {
    return a->good_bytes != b->good_bytes ? a->good_bytes > b->good_bytes : a->blocks > b->blocks;
}

static void pass_on_complaints(const Recording *recording, const Hearing *hearing) {
    const char *text = (const char *)hearing->complaints.data;
    for (size_t at = 0; at < hearing->complaints.size; at += strlen(text + at) + 1) {
        romless_error printable;
        error_set(&printable, "%s", text + at);
        if (recording->listener && recording->listener->note)
            listener_note(recording->listener, "%s", printable.message);
        else
            file_add_note(recording->file, "%s", printable.message);
    }
}

static bool take_best(Recording *recording) {
    size_t best = 0;
    for (size_t i = 1; i < 2 * MOST_CHANNELS; i++)
        if (is_better(hearing_at(recording, i), hearing_at(recording, best))) best = i;
    Hearing *hearing = hearing_at(recording, best);
    if (hearing->failed || hearing->complaints.failed) return error_out_of_memory(recording->error);
    if (!hearing->blocks)
        return error_set(
            recording->error,
            "no tape of a Spectrum, or of a TRS-80 at 500 baud, can be heard in the recording");
    pass_on_complaints(recording, hearing);
    if (!hearing->tape.count && !hearing->cas.size)
        return error_set(recording->error, "no block of the recording is whole; %s",
                         (const char *)hearing->complaints.data);
    romless_file *file = recording->file;
    file->kind = ROMLESS_FILE_RECORDING;
    file->format = recording->format.name;
    file->tape = hearing->tape;
    file->content = hearing->cas;
    hearing->tape = (Tape){0};
    hearing->cas = (Buffer){0};
    return file_set_family(file, best % 2 ? ROMLESS_MODEL1 : ROMLESS_SPECTRUM, recording->error) &&
           (file->family == ROMLESS_SPECTRUM ||
            cas_read(buffer_span(&file->content), &file->cas, recording->error));
}

static bool read_recording(Recording *recording) {
    bool read = sound_file_read(recording->source, &(SoundListener){recording, begin, hear},
                                recording->error);
    if (read) finish(recording);
    read = read && take_best(recording);
    for (size_t i = 0; i < 2 * MOST_CHANNELS; i++) {
        Hearing *hearing = hearing_at(recording, i);
        tape_free(&hearing->tape);
        buffer_free(&hearing->cas);
        buffer_free(&hearing->complaints);
    }
    for (size_t i = 0; i < MOST_CHANNELS; i++) {
        buffer_free(&recording->channels[i].spectrum.bits);
        buffer_free(&recording->channels[i].model1.bytes);
    }
    return read;
}

romless_file *romless_recording_open(const romless_source *source, const char *machine,
                                     const romless_listener *listener, romless_error *error) {
    romless_file *file = file_create(machine, error);
    Recording *recording = file ? calloc(1, sizeof *recording) : NULL;
    if (recording) {
        recording->file = file;
        recording->source = source;
        recording->listener = listener;
        recording->error = error;
    }
    bool read = recording ? read_recording(recording) : file && error_out_of_memory(error);
    free(recording);
    if (read) return file;
    romless_file_close(file);
    return NULL;
}

static size_t read_from_memory(void *user, uint64_t offset, void *bytes, size_t size) {
    memcpy(bytes, ((const romless_span *)user)->data + offset, size);
    return size;
}

romless_file *recording_open_bytes(romless_span content, const char *machine,
                                   romless_error *error) {
    return romless_recording_open(&(romless_source){&content, content.size, read_from_memory},
                                  machine, NULL, error);
}
