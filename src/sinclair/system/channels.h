/* Streams and channels: where characters go and where keys come from.
 *
 * A channel is a record in the machine's memory that holds the addresses of its two routines.
 * Those of the firmware run natively; any other address is called on the Z80. Like everything
 * in this folder, these functions charge their own time and may raise a report. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_CHANNELS_H
#define ROMLESS_SINCLAIR_SYSTEM_CHANNELS_H

#include <stddef.h>

#include "sinclair/system/state.h"

enum {
    ZX_STREAM_SYSTEM_KEYBOARD = -3,
    ZX_STREAM_SYSTEM_SCREEN = -2,
    ZX_STREAM_EDIT_LINE = -1,
    ZX_STREAM_KEYBOARD = 0,
    ZX_STREAM_INPUT = 1,
    ZX_STREAM_SCREEN = 2,
    ZX_STREAM_PRINTER = 3,
    ZX_STREAM_COUNT = 16,
};

enum { ZX_NO_KEY = -1, ZX_END_OF_FILE = -2 };

/* Makes a stream's channel the current one (CHAN-OPEN, 1601). The caller checks the range. */
void zx_select_stream(Sinclair *zx, int stream);
/* Makes the channel whose record is at `channel` the current one (CHAN-FLAG, 1615). */
void zx_select_channel(Sinclair *zx, uint16_t channel);
uint8_t zx_channel_letter(const Sinclair *zx);

/* OPEN # and CLOSE #. Both check the stream's number. */
void zx_open_stream(Sinclair *zx, uint8_t stream, uint16_t name, uint16_t name_length);
void zx_close_stream(Sinclair *zx, uint8_t stream);

/* Sends one character, token, control code or operand to the current channel (RST 10). */
void zx_print_char(Sinclair *zx, uint8_t code);
/* Sends a string in the machine's memory (PR-STRING, 203C), or one in the host's. */
void zx_print_string(Sinclair *zx, uint16_t address, uint16_t length);
void zx_print_bytes(Sinclair *zx, const uint8_t *bytes, size_t length);

/* Asks the current channel once (INPUT-AD, 15E6): a code, ZX_NO_KEY or ZX_END_OF_FILE. */
int zx_poll_channel(Sinclair *zx);
/* Asks it until it gives a code (WAIT-KEY, 15D4). */
uint8_t zx_wait_key(Sinclair *zx);

#endif
