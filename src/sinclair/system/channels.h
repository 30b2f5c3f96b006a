/* Streams and channels: where characters go and where keys come from.
 *
 * A channel is a record in the machine's memory that holds the addresses of its two routines.
 * Those of the firmware run natively; any other address is called on the Z80. Like everything
 * in this folder, these functions charge their own time and may raise a report. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_CHANNELS_H
#define ROMLESS_SINCLAIR_SYSTEM_CHANNELS_H

#include <stddef.h>

#include "sinclair/system/keyboard.h"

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

enum { ZX_END_OF_FILE = ZX_NO_KEY - 1 };

/* A channel's record. */
enum { ZX_CHANNEL_OUTPUT = 0, ZX_CHANNEL_INPUT = 2, ZX_CHANNEL_LETTER = 4, ZX_CHANNEL_SIZE = 5 };

/* The firmware's own channel routines. */
enum {
    ZX_PRINT_OUT = 0x09F4,
    ZX_PRINT_FIRST_OF_TWO_OPERANDS = 0x0A6D,
    ZX_PRINT_LAST_OPERAND = 0x0A87,
    ZX_ADD_TO_EDIT_LINE = 0x0F81,
    ZX_KEY_INPUT = 0x10A8,
    ZX_KEY_OPERAND_INPUT = 0x110D,
    ZX_NO_SUCH_DEVICE = 0x15C4,
};

/* Makes a stream's channel the current one (CHAN-OPEN, 1601). The caller checks the range. */
void zx_select_stream(Sinclair *zx, int stream);
/* Makes the channel whose record is at `channel` the current one (CHAN-FLAG, 1615). */
void zx_select_channel(Sinclair *zx, uint16_t channel);
/* Its last part: what the letter K, S or P means for printing. */
void zx_set_channel_flags(Sinclair *zx, uint8_t letter);
uint8_t zx_channel_letter(const Sinclair *zx);
/* The address of one of the current channel's routines: ZX_CHANNEL_OUTPUT or ZX_CHANNEL_INPUT. */
uint16_t zx_channel_routine(const Sinclair *zx, unsigned which);
void zx_set_output_routine(Sinclair *zx, uint16_t address);

/* What the original does to the registers and the stack around a call of such a routine (15F2,
 * 15FE). The first leaves the routine's address in HL. */
void zx_enter_channel_routine(Sinclair *zx, unsigned which);
void zx_leave_channel_routine(Sinclair *zx);

/* Writes the four channels at CHANS and opens the first seven streams. Returns their end. */
uint16_t zx_create_channels(Sinclair *zx);
/* The address of a stream's entry; and a return to the channel that it has at power-on, if any. */
uint16_t zx_stream_entry(int stream);
void zx_restore_stream(Sinclair *zx, int stream);
/* OPEN # and CLOSE #. Both check the stream's number. */
void zx_open_stream(Sinclair *zx, uint8_t stream, uint16_t name, uint16_t name_length);
void zx_close_stream(Sinclair *zx, uint8_t stream);
/* STR-DATA (171E): what a stream's entry holds, after a check of its number. */
uint16_t zx_stream_offset(Sinclair *zx, uint8_t stream);

/* Sends one character, token, control code or operand to the current channel (RST 10). */
void zx_print_char(Sinclair *zx, uint8_t code);
/* Sends a string in the machine's memory (PR-STRING, 203C), or one in the host's. */
void zx_print_string(Sinclair *zx, uint16_t address, uint16_t length);
void zx_print_bytes(Sinclair *zx, const uint8_t *bytes, size_t length);

/* Asks the current channel once (INPUT-AD, 15E6): a code, ZX_NO_KEY or ZX_END_OF_FILE. */
int zx_poll_channel(Sinclair *zx);

#endif
