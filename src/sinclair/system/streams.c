/* Opening and closing streams. A stream's entry holds one more than its channel's offset from
 * CHANS, or 0 while it is closed. */
#include "sinclair/firmware.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/reports.h"

enum { T_OPEN = 620, T_CLOSE = 520 };

enum { KEYBOARD, SCREEN, EDIT_LINE, PRINTER, CHANNEL_COUNT };
enum { UPPER_CASE_MASK = 0xDF };

static const struct {
    uint16_t output, input;
    uint8_t letter;
} CHANNELS[CHANNEL_COUNT] = {
    [KEYBOARD] = {ZX_PRINT_OUT, ZX_KEY_INPUT, 'K'},
    [SCREEN] = {ZX_PRINT_OUT, ZX_NO_SUCH_DEVICE, 'S'},
    [EDIT_LINE] = {ZX_ADD_TO_EDIT_LINE, ZX_NO_SUCH_DEVICE, 'R'},
    [PRINTER] = {ZX_PRINT_OUT, ZX_NO_SUCH_DEVICE, 'P'},
};

uint16_t zx_stream_entry(int stream) {
    return (uint16_t)(ZX_STRMS + 2 * (stream - ZX_STREAM_SYSTEM_KEYBOARD));
}

static void attach(Sinclair *zx, int stream, unsigned channel) {
    zx_set_word(zx, zx_stream_entry(stream), (uint16_t)(channel * ZX_CHANNEL_SIZE + 1));
}

void zx_restore_stream(Sinclair *zx, int stream) {
    static const uint8_t FIRST_STREAMS[] = {KEYBOARD, SCREEN, EDIT_LINE, KEYBOARD,
                                            KEYBOARD, SCREEN, PRINTER};
    if (stream <= ZX_STREAM_PRINTER)
        attach(zx, stream, FIRST_STREAMS[stream - ZX_STREAM_SYSTEM_KEYBOARD]);
    else
        zx_set_word(zx, zx_stream_entry(stream), 0);
}

uint16_t zx_create_channels(Sinclair *zx) {
    uint16_t record = zx_peek_word(zx, ZX_CHANS);
    for (unsigned i = 0; i < CHANNEL_COUNT; i++, record += ZX_CHANNEL_SIZE) {
        zx_poke_word(zx, record + ZX_CHANNEL_OUTPUT, CHANNELS[i].output);
        zx_poke_word(zx, record + ZX_CHANNEL_INPUT, CHANNELS[i].input);
        zx_poke(zx, record + ZX_CHANNEL_LETTER, CHANNELS[i].letter);
    }
    zx_poke(zx, record, ZX_END_MARK);
    for (int stream = ZX_STREAM_SYSTEM_KEYBOARD; stream <= ZX_STREAM_PRINTER; stream++)
        zx_restore_stream(zx, stream);
    return record + 1;
}

/* The channel that OPEN # knows by that letter, or CHANNEL_COUNT. */
static unsigned channel_named(uint8_t letter) {
    unsigned channel = 0;
    while (channel < CHANNEL_COUNT && CHANNELS[channel].letter != letter) channel++;
    return channel == EDIT_LINE ? CHANNEL_COUNT : channel;
}

uint16_t zx_stream_offset(Sinclair *zx, uint8_t stream) {
    if (stream >= ZX_STREAM_COUNT) zx_raise(zx, ZX_REPORT_INVALID_STREAM);
    return zx_peek_word(zx, zx_stream_entry(stream));
}

static bool is_known_channel(const Sinclair *zx, uint16_t offset) {
    uint16_t record = (uint16_t)(zx_peek_word(zx, ZX_CHANS) + offset - 1);
    return channel_named(zx_peek(zx, record + ZX_CHANNEL_LETTER)) != CHANNEL_COUNT;
}

void zx_open_stream(Sinclair *zx, uint8_t stream, uint16_t name, uint16_t name_length) {
    uint16_t offset = zx_stream_offset(zx, stream);
    if (offset && !is_known_channel(zx, offset)) zx_raise(zx, ZX_REPORT_INVALID_STREAM);
    unsigned channel = channel_named(zx_peek(zx, name) & UPPER_CASE_MASK);
    if (name_length != 1 || channel == CHANNEL_COUNT) zx_raise(zx, ZX_REPORT_INVALID_FILE_NAME);
    attach(zx, stream, channel);
    zx_charge(zx, T_OPEN);
}

/* The original's table of channels to close has no end, so for any other it jumps astray. */
static void crash_in_closing(Sinclair *zx) {
    zx_stop(zx, ROMLESS_HALTED,
            "CLOSE # of a stream that is not open crashes the machine; --mend corrects that");
}

void zx_close_stream(Sinclair *zx, uint8_t stream) {
    uint16_t offset = zx_stream_offset(zx, stream);
    if (zx->system.shadow && zx->system.shadow->close_stream(zx, stream)) return;
    if (!is_known_channel(zx, offset) && !zx_mends(zx)) crash_in_closing(zx);
    zx_restore_stream(zx, stream);
    zx_charge(zx, T_CLOSE);
}
