/* The extended statements, but for those that save and load. */
#include "sinclair/basic/actions.h"
#include "sinclair/interface1/channels.h"
#include "sinclair/interface1/microdrive.h"
#include "sinclair/interface1/network.h"
#include "sinclair/interface1/serial.h"
#include "sinclair/interface1/statement.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/screen.h"
#include "sinclair/text/keywords.h"

enum { T_STATEMENT = 3000 };

/* ---- Operands ---- */

static void check_drive(Sinclair *zx, const If1Place *place) {
    if (place->number == IF1_NO_NUMBER) if1_raise(zx, IF1_MISSING_DRIVE);
    if (!place->number || place->number > ROMLESS_DRIVES) if1_raise(zx, IF1_INVALID_DRIVE);
}

void if1_check_file(Sinclair *zx, const If1Place *place) {
    if (place->device != 'M') if1_raise(zx, IF1_INVALID_DEVICE);
    check_drive(zx, place);
    if (!place->name_length) if1_raise(zx, IF1_MISSING_NAME);
}

void if1_check_station(Sinclair *zx, const If1Place *place) {
    if (place->number == IF1_NO_NUMBER) if1_raise(zx, IF1_MISSING_STATION);
    if (place->number > ROMLESS_STATIONS) if1_raise(zx, IF1_INVALID_STATION);
}

static bool is_serial(const If1Place *place) {
    return place->device == 'T' || place->device == 'B';
}

static void check_channel(Sinclair *zx, const If1Place *place) {
    if (place->device == 'N')
        if1_check_station(zx, place);
    else if (!is_serial(place))
        if1_check_file(zx, place);
}

static void record_operands(Sinclair *zx, const If1Place *place) {
    for (unsigned at = IF1_NTRESP; at < IF1_COPIES; at++) zx_poke(zx, (uint16_t)at, UINT8_MAX);
    zx_poke_word(zx, IF1_D_STR1, place->number);
    zx_poke(zx, IF1_S_STR1, place->stream);
    if (place->device) zx_poke(zx, IF1_L_STR1, place->device);
    if (!place->name_length) return;
    zx_poke_word(zx, IF1_N_STR1, place->name_length);
    zx_poke_word(zx, IF1_T_STR1, place->name_address);
}

/* ---- OPEN # and MOVE ---- */

/* The channel is temporary. */
static uint16_t open_channel(Sinclair *zx, const If1Place *place) {
    if (place->device == 'N') return if1_open_network(zx, (uint8_t)place->number);
    if (is_serial(place)) return if1_open_serial(zx, place->device);
    uint16_t channel = if1_open_file(zx, (uint8_t)place->number, &place->name);
    if1_require_print_file(zx, channel);
    return channel;
}

static void open_stream(Sinclair *zx, const If1Place *place) {
    if (if1_stream_is_ours(zx, place->stream)) if1_raise(zx, IF1_ALREADY_OPEN);
    check_channel(zx, place);
    if1_attach_stream(zx, place->stream, open_channel(zx, place));
}

/* An end of a MOVE is known by its offset from CHANS, which stays as maps come and go. */
static uint16_t open_end(Sinclair *zx, const If1Place *place) {
    if (place->stream == IF1_NO_STREAM)
        zx_set_word(zx, ZX_CURCHL, open_channel(zx, place));
    else
        zx_select_stream(zx, place->stream);
    return zx_peek_word(zx, ZX_CURCHL) - zx_peek_word(zx, ZX_CHANS);
}

static uint16_t select_end(Sinclair *zx, uint16_t offset) {
    zx_set_word(zx, ZX_CURCHL, zx_peek_word(zx, ZX_CHANS) + offset);
    return zx_peek_word(zx, ZX_CURCHL);
}

static void copy_to_end(Sinclair *zx, uint16_t from, uint16_t to) {
    for (unsigned waited = 0;; zx_poll(zx)) {
        bool from_keyboard = if1_channel_letter(zx, select_end(zx, from)) == 'K';
        int code = zx_poll_channel(zx);
        if (code == ZX_END_OF_FILE) return;
        if (code == ZX_NO_KEY) {
            if (from_keyboard) if1_expect_key(zx);
            if1_wait(zx, from_keyboard ? 0 : waited++);
            continue;
        }
        waited = 0;
        select_end(zx, to);
        zx_print_char(zx, (uint8_t)code);
        if (zx_break_is_pressed(zx)) zx_raise(zx, ZX_REPORT_BREAK_INTO_PROGRAM);
    }
}

static void move(Sinclair *zx, const If1Place *source, const If1Place *destination) {
    if (source->stream == IF1_NO_STREAM) check_channel(zx, source);
    if (destination->stream == IF1_NO_STREAM) check_channel(zx, destination);
    uint16_t from = open_end(zx, source), to = open_end(zx, destination);
    zx_poke(zx, IF1_FLAGS3, zx_peek(zx, IF1_FLAGS3) | IF1_FLAGS3_MOVING);
    copy_to_end(zx, from, to);
    if (destination->stream == IF1_NO_STREAM) if1_finish_channel(zx, select_end(zx, to));
    if1_remove_temporary_channels(zx);
}

/* ---- The others ---- */

static void print_name(Sinclair *zx, const If1Name *name) {
    zx_print_bytes(zx, name->bytes, sizeof name->bytes);
    zx_print_char(zx, ZX_ENTER);
    zx_reset_temporary_colours(zx);
}

static void catalogue(Sinclair *zx, const If1Place *place) {
    check_drive(zx, place);
    zx_select_stream(zx, place->stream);
    If1Catalogue files;
    drive_list(drive_start(zx, place->number), &files);
    print_name(zx, &files.title);
    zx_print_char(zx, ZX_ENTER);
    for (size_t i = 0; i < files.count; i++) print_name(zx, &files.names[i]);
    zx_print_char(zx, ZX_ENTER);
    zx_push_result(zx, zx_small(files.free_kb));
    zx_print_top_number(zx);
    zx_print_char(zx, ZX_ENTER);
}

static void format(Sinclair *zx, const If1Place *place) {
    check_channel(zx, place);
    if (is_serial(place)) {
        if (place->number == IF1_NO_NUMBER) if1_raise(zx, IF1_MISSING_BAUD_RATE);
        if1_set_baud_rate(zx, place->number);
    } else if (place->device == 'N') {
        if (!place->number) if1_raise(zx, IF1_INVALID_STATION);
        zx_poke(zx, IF1_NTSTAT, (uint8_t)place->number);
    } else {
        drive_format(zx, place->number, &place->name);
    }
}

static void erase(Sinclair *zx, const If1Place *place) {
    if1_check_file(zx, place);
    drive_erase(if1_start_for_file(zx, place->number, &place->name), &place->name);
}

static void reset_screen(Sinclair *zx) {
    enum { WHITE = 7, BLACK_ON_WHITE = 0x38 };
    zx_set_word(zx, ZX_ATTR_P, BLACK_ON_WHITE);
    zx_set_word(zx, ZX_ATTR_T, BLACK_ON_WHITE);
    zx_set(zx, ZX_P_FLAG, 0);
    zx_set_border(zx, WHITE);
    zx_clear_screen(zx);
}

static void drop_streams(Sinclair *zx) {
    for (unsigned i = 0; i < ZX_STREAM_COUNT; i++) if1_close_stream(zx, (uint8_t)i, false);
}

void if1_run_statement(Sinclair *zx, const If1Statement *statement) {
    const If1Place *place = &statement->place;
    record_operands(zx, place);
    zx_charge(zx, T_STATEMENT);
    switch (statement->keyword) {
    case ZX_TOKEN_CAT: catalogue(zx, place); break;
    case ZX_TOKEN_FORMAT: format(zx, place); break;
    case ZX_TOKEN_ERASE: erase(zx, place); break;
    case ZX_TOKEN_OPEN: open_stream(zx, place); break;
    case ZX_TOKEN_MOVE: move(zx, place, &statement->destination); break;
    case ZX_TOKEN_CLS: reset_screen(zx); break;
    case ZX_TOKEN_CLEAR: drop_streams(zx); break;
    case ZX_TOKEN_SAVE: if1_save(zx, statement); break;
    default: if1_load(zx, statement);
    }
    zx_poke(zx, IF1_FLAGS3, 0);
}
