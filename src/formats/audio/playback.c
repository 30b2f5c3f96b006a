/* A WAV file starts with its length, so each tape is played twice: first only to be timed. */
#include "formats/audio/playback.h"

#include "core/error.h"
#include "formats/listener.h"
#include "formats/model1/model1_files.h"

enum {
    SAMPLE_RATE = 44100,
    SAMPLE_SIZE = 2,
    LOUDNESS = 24000,
    CHUNK_SAMPLES = 8192,
    MOST_SAMPLES = ROMLESS_RECORDING_HOURS * 3600 * SAMPLE_RATE,
    LONGEST_PULSE = 10 * TAPE_MILLISECOND, /* anything longer is a silence */
    LEAD_IN = 500 * TAPE_MILLISECOND,
    STOP_SILENCE = 3000 * TAPE_MILLISECOND
};

/* A Model I's bit, in the T-states of the Spectrum's tapes, which time everything here. */
enum {
    CELL = 2 * TAPE_MILLISECOND,
    HALF_PULSE = 128 * TAPE_MILLISECOND / 1000,
    AFTER_SYNC = TAPE_MILLISECOND /* the firmware is busy for a moment when it has found the sync */
};

typedef struct CasSource {
    romless_span bits;
    CasTape tape;
} CasSource;

typedef struct Player {
    const Playback *playback; /* NULL while timing */
    romless_error *error;
    uint64_t time, samples, total;
    bool failed;
    uint8_t chunk[CHUNK_SAMPLES * SAMPLE_SIZE];
    size_t size;
} Player;

static uint8_t *put_number(uint8_t *at, uint32_t value, size_t size) {
    for (; size--; value >>= 8) *at++ = (uint8_t)value;
    return at;
}

static uint8_t *put_tag(uint8_t *at, const char *tag) {
    while (*tag) *at++ = (uint8_t)*tag++;
    return at;
}

void romless_wav_header(uint32_t sample_rate, uint32_t samples,
                        uint8_t header[ROMLESS_WAV_HEADER_SIZE]) {
    enum { RIFF_HEADER = 8, FORMAT_SIZE = 16, PCM = 1, CHANNELS = 1 };
    uint8_t *at = put_number(put_tag(header, "RIFF"),
                             ROMLESS_WAV_HEADER_SIZE - RIFF_HEADER + samples * SAMPLE_SIZE, 4);
    at = put_number(put_tag(at, "WAVEfmt "), FORMAT_SIZE, 4);
    at = put_number(put_number(at, PCM, 2), CHANNELS, 2);
    at = put_number(put_number(at, sample_rate, 4), sample_rate * SAMPLE_SIZE, 4);
    at = put_number(put_number(at, SAMPLE_SIZE, 2), SAMPLE_SIZE * 8, 2);
    put_number(put_tag(at, "data"), samples * SAMPLE_SIZE, 4);
}

static void flush(Player *player) {
    const Playback *playback = player->playback;
    player->failed =
        player->failed ||
        !listener_progress(playback->listener, player->samples, player->total, player->error) ||
        !(playback->write(playback->user, (romless_span){player->chunk, player->size}) ||
          error_set(player->error, "the sound could not be written"));
    player->size = 0;
}

/* `level` is -1, 0 or 1. Edges fall on the nearest sample, so errors do not add up. */
static void hold(Player *player, int level, uint32_t duration) {
    player->time += duration;
    uint64_t end = (player->time * SAMPLE_RATE + TAPE_CLOCK_HZ / 2) / TAPE_CLOCK_HZ;
    if (end > MOST_SAMPLES) {
        error_set(player->error, "the tape would play for more than %d hours",
                  ROMLESS_RECORDING_HOURS);
        player->failed = true;
    }
    for (; player->playback && player->samples < end && !player->failed; player->samples++) {
        if (player->size == sizeof player->chunk) flush(player);
        put_number(player->chunk + player->size, (uint16_t)(level * LOUDNESS), SAMPLE_SIZE);
        player->size += SAMPLE_SIZE;
    }
    player->samples = end;
}

/* A silence starts with an edge, which ends the pulse before it. */
static void hold_silence(Player *player, int level, uint32_t duration) {
    hold(player, level, TAPE_MILLISECOND);
    hold(player, 0, duration - TAPE_MILLISECOND);
}

static void sound_tape(Player *player, const void *tape) {
    TapePosition position = {0};
    int level = 1;
    hold(player, 0, LEAD_IN);
    for (uint32_t length; !player->failed && tape_next_pulse(tape, &position, &length);
         level = -level) {
        if (length > LONGEST_PULSE)
            hold_silence(player, level, length == TAPE_STOP_PULSE ? STOP_SILENCE : length);
        else
            hold(player, level, length);
    }
    hold_silence(player, level, LEAD_IN);
}

static void sound_half_cell(Player *player, bool pulse) {
    hold(player, pulse, HALF_PULSE);
    hold(player, -pulse, HALF_PULSE);
    hold(player, 0, CELL / 2 - 2 * HALF_PULSE);
}

static void sound_cas(Player *player, const void *source) {
    const CasSource *cas = source;
    hold(player, 0, LEAD_IN);
    size_t next = 0;
    for (size_t bit = 0; bit < cas->bits.size * 8 && !player->failed; bit++) {
        const CasRecording *recording = next < cas->tape.count ? &cas->tape.recordings[next] : NULL;
        if (recording && bit == recording->first_bit) {
            hold(player, 0, AFTER_SYNC);
            next++;
        }
        sound_half_cell(player, true);
        sound_half_cell(player, cas->bits.data[bit / 8] << bit % 8 & 0x80);
    }
    hold(player, 0, LEAD_IN);
}

static bool play(void (*sound)(Player *, const void *), const void *source,
                 const Playback *playback, romless_error *error) {
    Player player = {.error = error};
    sound(&player, source);
    if (player.failed) return false;
    uint64_t total = player.samples;
    player = (Player){playback, error, .total = total, .size = ROMLESS_WAV_HEADER_SIZE};
    romless_wav_header(SAMPLE_RATE, (uint32_t)total, player.chunk);
    sound(&player, source);
    flush(&player);
    return !player.failed;
}

bool play_tape(const Tape *tape, const Playback *playback, romless_error *error) {
    return play(sound_tape, tape, playback, error);
}

bool play_cas(romless_span bits, const Playback *playback, romless_error *error) {
    CasSource cas = {.bits = bits};
    bool played = cas_read(bits, &cas.tape, error) && play(sound_cas, &cas, playback, error);
    cas_free(&cas.tape);
    return played;
}
