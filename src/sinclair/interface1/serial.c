#include "sinclair/interface1/serial.h"

#include "sinclair/interface1/channels.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/messages.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

/* A bit lasts BAUD + 2 turns of a delay loop. */
enum { T_DELAY_LOOP = 26, BITS_IN_FRAME = 11 };

enum { LINE_FEED = 0x0A, ASCII_MASK = 0x7F, COMMA_STOPS = 8, LAST_RECEIVED = IF1_SER_FL + 1 };

void if1_set_baud_rate(Sinclair *zx, uint16_t rate) {
    static const struct {
        uint16_t rate, delay;
    } RATES[] = {{50, 2690}, {110, 1221}, {300, 446}, {600, 222}, {1200, 110},
                 {2400, 54}, {4800, 26},  {9600, 12}, {19200, 5}};
    size_t i = 0;
    while (i + 1 < COUNT_OF(RATES) && RATES[i].rate < rate) i++;
    zx_poke_word(zx, IF1_BAUD, RATES[i].delay);
}

uint16_t if1_open_serial(Sinclair *zx, uint8_t letter) {
    static const If1ChannelKind TEXT = {'T', IF1_TEXT_OUTPUT, IF1_TEXT_INPUT, IF1_CHANNEL_SIZE};
    static const If1ChannelKind BINARY = {'B', IF1_BINARY_OUTPUT, IF1_BINARY_INPUT,
                                          IF1_CHANNEL_SIZE};
    return if1_add_channel(zx, letter == 'T' ? TEXT : BINARY);
}

/* ---- Bytes ---- */

static void charge_byte(Sinclair *zx) {
    zx_charge(zx, (zx_peek_word(zx, IF1_BAUD) + 2ULL) * T_DELAY_LOOP * BITS_IN_FRAME);
}

int if1_serial_get(Sinclair *zx) {
    const romless_interface1 *host = if1_host(zx);
    if (zx_peek(zx, IF1_SER_FL)) {
        zx_poke(zx, IF1_SER_FL, 0);
        return zx_peek(zx, LAST_RECEIVED);
    }
    uint8_t byte = 0;
    romless_io result =
        host->serial_read ? host->serial_read(host->user, &byte) : ROMLESS_IO_FAILED;
    if (result == ROMLESS_IO_WAIT) return ZX_NO_KEY;
    if (result == ROMLESS_IO_END) return ZX_END_OF_FILE;
    if (result != ROMLESS_IO_DONE) zx_raise(zx, ZX_REPORT_INVALID_DEVICE);
    charge_byte(zx);
    zx_poke(zx, LAST_RECEIVED, byte);
    return byte;
}

void if1_serial_read(Sinclair *zx, uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++, zx_poll(zx)) {
        int code;
        for (unsigned waited = 0; (code = if1_serial_get(zx)) == ZX_NO_KEY; waited++)
            if1_wait(zx, waited);
        if (code == ZX_END_OF_FILE) zx_raise(zx, ZX_REPORT_END_OF_FILE);
        bytes[i] = (uint8_t)code;
    }
}

void if1_serial_put(Sinclair *zx, uint8_t byte) {
    const romless_interface1 *host = if1_host(zx);
    romless_io result = ROMLESS_IO_FAILED;
    unsigned waited = 0;
    while (host->serial_write && (result = host->serial_write(host->user, byte)) == ROMLESS_IO_WAIT)
        if1_wait(zx, waited++);
    if (result != ROMLESS_IO_DONE) zx_raise(zx, ZX_REPORT_INVALID_DEVICE);
    charge_byte(zx);
    zx_poll(zx);
}

/* ---- Text ---- */

/* The original knows only CR. Here LF and CR LF end a line too, as the host's text needs. */
int if1_text_get(Sinclair *zx) {
    bool after_return = zx_peek(zx, LAST_RECEIVED) == ZX_ENTER;
    int code = if1_serial_get(zx);
    if (code == LINE_FEED) return after_return ? if1_text_get(zx) : ZX_ENTER;
    return code < 0 ? code : code & ASCII_MASK;
}

/* The original sends this CR whichever way the channel was used. */
void if1_finish_text(Sinclair *zx) {
    if (if1_host(zx)->serial_write) if1_serial_put(zx, ZX_ENTER);
}

static void end_line(Sinclair *zx) {
    zx_set(zx, IF1_COLUMN, 0);
    if1_serial_put(zx, ZX_ENTER);
    if1_serial_put(zx, LINE_FEED);
}

static void put_printable(Sinclair *zx, uint8_t code) {
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE, code == ' ');
    if ((uint8_t)(zx_peek(zx, IF1_COLUMN) + 1) > zx_peek(zx, IF1_WIDTH)) end_line(zx);
    zx_set(zx, IF1_COLUMN, zx_peek(zx, IF1_COLUMN) + 1);
    if1_serial_put(zx, code < ZX_CHAR_COPYRIGHT ? code : '?');
}

static void put_comma(Sinclair *zx) {
    uint8_t column = zx_peek(zx, IF1_COLUMN);
    do put_printable(zx, ' ');
    while (++column % COMMA_STOPS && column != zx_peek(zx, IF1_WIDTH));
}

/* A column that has been passed is reached on the next line. */
static void tab_to(Sinclair *zx, uint8_t column) {
    unsigned width = zx_peek(zx, IF1_WIDTH), target = width ? column % width : 0;
    if (!target) end_line(zx);
    for (unsigned i = 0; i < width && zx_peek(zx, IF1_COLUMN) != target; i++)
        put_printable(zx, ' ');
}

static void expect(Sinclair *zx, uint16_t channel, uint16_t routine) {
    zx_poke_word(zx, channel + IF1_CHANNEL_OUTPUT, routine);
}

/* Colours are dropped with their operands. */
static void put_control(Sinclair *zx, uint16_t channel, uint8_t code) {
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE, false);
    if (code == ZX_ENTER) end_line(zx);
    if (code == ZX_CHAR_COMMA) put_comma(zx);
    if (code < ZX_CHAR_INK) return;
    zx_set(zx, ZX_TVDATA, code);
    expect(zx, channel,
           zx_control_operands(code) == 2 ? IF1_TEXT_FIRST_OPERAND : IF1_TEXT_LAST_OPERAND);
}

void if1_text_put(Sinclair *zx, uint16_t channel, uint8_t code) {
    uint16_t routine = zx_peek_word(zx, channel + IF1_CHANNEL_OUTPUT);
    if (routine == IF1_TEXT_FIRST_OPERAND) {
        zx_set(zx, ZX_TVDATA + 1, code);
        expect(zx, channel, IF1_TEXT_LAST_OPERAND);
    } else if (routine == IF1_TEXT_LAST_OPERAND) {
        expect(zx, channel, IF1_TEXT_OUTPUT);
        if (zx_peek(zx, ZX_TVDATA) == ZX_CHAR_AT) tab_to(zx, code);
        if (zx_peek(zx, ZX_TVDATA) == ZX_CHAR_TAB) tab_to(zx, zx_peek(zx, ZX_TVDATA + 1));
    } else if (code >= ZX_FIRST_TOKEN) {
        zx_print_token(zx, code);
    } else if (code >= ' ') {
        put_printable(zx, code);
    } else {
        put_control(zx, channel, code);
    }
}
