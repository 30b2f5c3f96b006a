/* Hearing tapes in sound. Random samples would never make a leader, so the input is a score: each
 * pair of bytes plays a tone, or a byte in one machine's signal, or raw samples. */
#include "common.h"

enum { RATE = 11025, LOUD = 20000, MOST_SAMPLES = 8 * RATE, MODEL1_HALF_CELL = 11 };

static void hold(Buffer *samples, int level, size_t count) {
    while (count--) buffer_add_word(samples, (uint16_t)level);
}

static void cycle(Buffer *samples, size_t half) {
    hold(samples, LOUD, half);
    hold(samples, -LOUD, half);
}

static void model1_byte(Buffer *samples, uint8_t byte) {
    for (int half = 0; half < 16; half++) {
        bool pulse = half % 2 == 0 || (byte << half / 2 & 0x80);
        if (pulse) cycle(samples, 2);
        hold(samples, 0, MODEL1_HALF_CELL - 4 * (size_t)pulse);
    }
}

static void play(Buffer *samples, uint8_t kind, uint8_t value) {
    switch (kind % 8) {
    case 0:
        for (int i = 0; i < 140; i++) cycle(samples, 4 + value % 6);
        cycle(samples, 2);
        break;
    case 1:
    case 2:
        for (int bit = 0; bit < 8; bit++) cycle(samples, value << bit & 0x80 ? 4U + kind % 8 : 3);
        break;
    case 3:
        for (int i = 0; i < 8; i++) model1_byte(samples, 0);
        model1_byte(samples, 0xA5);
        break;
    case 4:
    case 5: model1_byte(samples, value); break;
    case 6: hold(samples, 0, value); break;
    default: hold(samples, (int8_t)value * 256, 1 + kind / 8);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer wav = {0};
    buffer_extend(&wav, ROMLESS_WAV_HEADER_SIZE);
    for (size_t i = 0; i + 1 < size && wav.size < 2 * MOST_SAMPLES; i += 2)
        play(&wav, data[i], data[i + 1]);
    romless_wav_header(RATE, (uint32_t)(wav.size - ROMLESS_WAV_HEADER_SIZE) / 2, wav.data);
    romless_file *file = romless_file_open(buffer_span(&wav), "fuzz.wav", NULL, NULL);
    romless_bytes text;
    if (file && romless_info(file, true, &text, NULL)) romless_bytes_free(&text);
    romless_file_close(file);
    buffer_free(&wav);
    return 0;
}
