#include "sinclair/interface1/channels.h"

#include "sinclair/entries/registers.h"
#include "sinclair/interface1/microdrive.h"
#include "sinclair/interface1/network.h"
#include "sinclair/interface1/serial.h"
#include "sinclair/memory.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/editor.h"
#include "sinclair/system/interrupt.h"

enum { PAGE_IN = 0x0008, TEMPORARY = 0x80, OWN_CHANNELS_SIZE = 4 * ZX_CHANNEL_SIZE };

enum { T_CHARACTER = 450 };

/* ---- Records ---- */

static uint16_t length_of(const Sinclair *zx, uint16_t channel) {
    return zx_peek_word(zx, channel + IF1_CHANNEL_LENGTH);
}

/* A program may have written anything here, so the chain must stay below PROG. */
uint16_t if1_next_channel(const Sinclair *zx, uint16_t channel) {
    uint16_t next =
        channel ? channel + length_of(zx, channel) : zx_peek_word(zx, ZX_CHANS) + OWN_CHANNELS_SIZE;
    unsigned length = length_of(zx, next);
    bool sound = next >= IF1_SYSVARS_END && length >= IF1_CHANNEL_SIZE &&
                 next + length < zx_peek_word(zx, ZX_PROG);
    return sound ? next : 0;
}

static bool is_channel(const Sinclair *zx, uint16_t address) {
    uint16_t channel = if1_next_channel(zx, 0);
    while (channel && channel != address) channel = if1_next_channel(zx, channel);
    return channel != 0;
}

uint8_t if1_channel_letter(const Sinclair *zx, uint16_t channel) {
    return zx_peek(zx, channel + ZX_CHANNEL_LETTER) & (uint8_t)~TEMPORARY;
}

uint16_t if1_add_channel(Sinclair *zx, If1ChannelKind kind) {
    uint16_t channel = zx_peek_word(zx, ZX_PROG) - 1;
    zx_make_room(zx, channel, kind.length);
    if (zx_peek_word(zx, ZX_DATADD) == channel) zx_set_word(zx, ZX_DATADD, channel + kind.length);
    for (uint16_t i = 0; i < kind.length; i++) zx_poke(zx, channel + i, 0);
    zx_poke_word(zx, channel + ZX_CHANNEL_OUTPUT, PAGE_IN);
    zx_poke_word(zx, channel + ZX_CHANNEL_INPUT, PAGE_IN);
    zx_poke(zx, channel + ZX_CHANNEL_LETTER, kind.letter | TEMPORARY);
    zx_poke_word(zx, channel + IF1_CHANNEL_OUTPUT, kind.output);
    zx_poke_word(zx, channel + IF1_CHANNEL_INPUT, kind.input);
    zx_poke_word(zx, channel + IF1_CHANNEL_LENGTH, kind.length);
    return channel;
}

void if1_make_permanent(Sinclair *zx, uint16_t channel) {
    zx_poke(zx, channel + ZX_CHANNEL_LETTER, if1_channel_letter(zx, channel));
}

void if1_finish_channel(Sinclair *zx, uint16_t channel) {
    uint8_t letter = if1_channel_letter(zx, channel);
    if (letter == 'M') if1_finish_file(zx, channel);
    if (letter == 'N') if1_finish_network(zx, channel);
}

/* What a stream's entry holds for the channel. */
static uint16_t offset_of(const Sinclair *zx, uint16_t channel) {
    return (uint16_t)(channel - zx_peek_word(zx, ZX_CHANS) + 1);
}

static void adjust_streams(Sinclair *zx, uint16_t removed, uint16_t length) {
    for (int stream = 0; stream < ZX_STREAM_COUNT; stream++) {
        uint16_t offset = zx_peek_word(zx, zx_stream_entry(stream));
        if (offset == removed) zx_restore_stream(zx, stream);
        if (offset > removed) zx_set_word(zx, zx_stream_entry(stream), offset - length);
    }
}

static void remove_record(Sinclair *zx, uint16_t channel) {
    uint16_t length = length_of(zx, channel);
    uint16_t map =
        if1_channel_letter(zx, channel) == 'M' ? zx_peek_word(zx, channel + IF1_CHMAP) : 0;
    adjust_streams(zx, offset_of(zx, channel), length);
    zx_reclaim(zx, channel, length);
    if (map) if1_release_map(zx, map);
}

void if1_remove_channel(Sinclair *zx, uint16_t channel) {
    if (is_channel(zx, channel)) remove_record(zx, channel);
}

static uint16_t first_temporary(const Sinclair *zx) {
    uint16_t channel = if1_next_channel(zx, 0);
    while (channel && !zx_flag(zx, channel + ZX_CHANNEL_LETTER, TEMPORARY))
        channel = if1_next_channel(zx, channel);
    return channel;
}

void if1_remove_temporary_channels(Sinclair *zx) {
    for (uint16_t channel; (channel = first_temporary(zx));) remove_record(zx, channel);
}

/* ---- Streams ---- */

bool if1_stream_is_ours(const Sinclair *zx, uint8_t stream) {
    return zx_peek_word(zx, zx_stream_entry(stream)) > OWN_CHANNELS_SIZE;
}

void if1_attach_stream(Sinclair *zx, uint8_t stream, uint16_t channel) {
    if1_make_permanent(zx, channel);
    zx_set_word(zx, zx_stream_entry(stream), offset_of(zx, channel));
}

/* The channel is made temporary first, so that it goes even if its last write fails. */
void if1_close_stream(Sinclair *zx, uint8_t stream, bool finish) {
    uint16_t offset = zx_peek_word(zx, zx_stream_entry(stream));
    uint16_t channel = (uint16_t)(zx_peek_word(zx, ZX_CHANS) + offset - 1);
    zx_restore_stream(zx, stream);
    if (!is_channel(zx, channel)) return;
    uint8_t letter = if1_channel_letter(zx, channel);
    zx_poke(zx, channel + ZX_CHANNEL_LETTER, letter | TEMPORARY);
    if (finish && letter == 'T') if1_finish_text(zx);
    if (finish) if1_finish_channel(zx, channel);
    if1_remove_channel(zx, channel);
}

/* ---- Their routines ---- */

/* A code, ZX_NO_KEY or ZX_END_OF_FILE. */
static int try_to_read(Sinclair *zx, uint16_t channel) {
    zx_charge(zx, T_CHARACTER);
    switch (zx_peek_word(zx, channel + IF1_CHANNEL_INPUT)) {
    case IF1_TEXT_INPUT: return if1_text_get(zx);
    case IF1_BINARY_INPUT: return if1_serial_get(zx);
    case IF1_NETWORK_INPUT: return if1_network_get(zx, channel);
    case IF1_MICRODRIVE_INPUT: return if1_file_get(zx, channel);
    default: zx_raise(zx, ZX_REPORT_INVALID_DEVICE);
    }
}

static uint8_t read_code(Sinclair *zx, uint16_t channel) {
    for (unsigned waited = 0;; waited++) {
        int code = try_to_read(zx, channel);
        if (code == ZX_END_OF_FILE) zx_raise(zx, ZX_REPORT_END_OF_FILE);
        if (code != ZX_NO_KEY) return (uint8_t)code;
        if1_wait(zx, waited);
    }
}

/* The editor would obey control codes, so it gets the whole line behind its back, and then ENTER.
 * Errors meanwhile go to the handler that the editor has put aside. */
static int read_line(Sinclair *zx, uint16_t channel) {
    uint16_t editor = zx_peek_word(zx, ZX_ERR_SP);
    zx_set_word(zx, ZX_ERR_SP, zx_peek_word(zx, editor + 2));
    for (uint8_t code; (code = read_code(zx, channel)) != ZX_ENTER; zx_poll(zx))
        zx_insert_at_cursor(zx, code);
    zx_set_word(zx, ZX_ERR_SP, editor);
    return ZX_ENTER;
}

/* MOVE does its own waiting, and expects an end. */
static int read_one(Sinclair *zx, uint16_t channel) {
    int code = try_to_read(zx, channel);
    if (zx_flag(zx, IF1_FLAGS3, IF1_FLAGS3_MOVING)) return code;
    if (code == ZX_END_OF_FILE) zx_raise(zx, ZX_REPORT_END_OF_FILE);
    if (code == ZX_NO_KEY) if1_wait(zx, 0);
    return code;
}

static void serve_input(Sinclair *zx, uint16_t channel) {
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED, false);
    bool editing = zx_peek_word(zx, zx_peek_word(zx, ZX_ERR_SP)) == ZX_EDITOR_ERROR;
    int code = (editing ? read_line : read_one)(zx, channel);
    if (code >= 0) zx_cpu(zx)->a = (uint8_t)code;
    zx_set_carry_and_zero(zx, code >= 0, code == ZX_NO_KEY);
}

static void serve_output(Sinclair *zx, uint16_t channel, uint8_t code) {
    zx_charge(zx, T_CHARACTER);
    switch (zx_peek_word(zx, channel + IF1_CHANNEL_OUTPUT)) {
    case IF1_TEXT_OUTPUT:
    case IF1_TEXT_FIRST_OPERAND:
    case IF1_TEXT_LAST_OPERAND: if1_text_put(zx, channel, code); break;
    case IF1_BINARY_OUTPUT: if1_serial_put(zx, code); break;
    case IF1_NETWORK_OUTPUT: if1_network_put(zx, channel, code); break;
    case IF1_MICRODRIVE_OUTPUT: if1_file_put(zx, channel, code); break;
    default: zx_raise(zx, ZX_REPORT_INVALID_DEVICE);
    }
}

/* DE points at the high byte of the routine's address in the record. */
void if1_serve_channel(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    uint16_t channel = zx_peek_word(zx, ZX_CURCHL);
    if (cpu->de == channel + ZX_CHANNEL_OUTPUT + 1)
        serve_output(zx, channel, cpu->a);
    else
        serve_input(zx, channel);
    zx_ret(zx);
}
