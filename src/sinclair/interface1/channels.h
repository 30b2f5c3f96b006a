/* The interface's channel records, which lie after the Spectrum's own four.
 *
 * Both routines of such a record are 0008, which pages the interface in; the addresses of the real
 * ones follow the letter. A record that no stream owns is temporary, and goes at the next report.
 */
#ifndef SINCLAIR_INTERFACE1_CHANNELS_H
#define SINCLAIR_INTERFACE1_CHANNELS_H

#include "sinclair/interface1/shadow.h"
#include "sinclair/system/channels.h"

enum {
    IF1_CHANNEL_OUTPUT = 5,
    IF1_CHANNEL_INPUT = 7,
    IF1_CHANNEL_LENGTH = 9,
    IF1_CHANNEL_SIZE = 11
};

/* The routines, by their addresses in the original. */
enum {
    IF1_TEXT_INPUT = 0x0B76,
    IF1_BINARY_INPUT = 0x0B7C,
    IF1_TEXT_OUTPUT = 0x0C3A,
    IF1_TEXT_FIRST_OPERAND = 0x0CC8,
    IF1_TEXT_LAST_OPERAND = 0x0CD0,
    IF1_BINARY_OUTPUT = 0x0D07,
    IF1_NETWORK_INPUT = 0x0DA9,
    IF1_NETWORK_OUTPUT = 0x0E09,
    IF1_MICRODRIVE_INPUT = 0x11FD,
    IF1_MICRODRIVE_OUTPUT = 0x12B3,
};

typedef struct {
    uint8_t letter;
    uint16_t output, input, length;
} If1ChannelKind;

/* Adds a temporary record, zeroed past its head. Returns its address. */
uint16_t if1_add_channel(Sinclair *zx, If1ChannelKind kind);
void if1_make_permanent(Sinclair *zx, uint16_t channel);
/* Sends what the channel still holds, as the end of its file. */
void if1_finish_channel(Sinclair *zx, uint16_t channel);
/* Does nothing if no record of ours starts there. */
void if1_remove_channel(Sinclair *zx, uint16_t channel);
void if1_remove_temporary_channels(Sinclair *zx);

/* The record after `channel`, or the first for 0. Returns 0 after the last. */
uint16_t if1_next_channel(const Sinclair *zx, uint16_t channel);
uint8_t if1_channel_letter(const Sinclair *zx, uint16_t channel);

bool if1_stream_is_ours(const Sinclair *zx, uint8_t stream);
void if1_attach_stream(Sinclair *zx, uint8_t stream, uint16_t channel);
/* CLOSE # finishes the channel; CLEAR # does not. */
void if1_close_stream(Sinclair *zx, uint8_t stream, bool finish);

/* The Z80 has called a channel's routine at 0008: does its work, and returns from it. */
void if1_serve_channel(Sinclair *zx);

#endif
