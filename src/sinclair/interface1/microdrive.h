/* Channel "m": a file that is read or written a record at a time, through a buffer in memory. */
#ifndef SINCLAIR_INTERFACE1_MICRODRIVE_H
#define SINCLAIR_INTERFACE1_MICRODRIVE_H

#include "sinclair/interface1/drive.h"

/* The channel's record. It ends with a sector's two parts, each after a preamble. */
enum {
    IF1_CHBYTE = 11,
    IF1_CHREC = 13,
    IF1_CHNAME = 14,
    IF1_CHFLAG = 24, /* bit 0 is set for writing */
    IF1_CHDRIV = 25,
    IF1_CHMAP = 26,
    IF1_HDFLAG = 40,
    IF1_HDNUMB = 41,
    IF1_HDNAME = 44,
    IF1_RECFLG = 67,
    IF1_RECLEN = 69,
    IF1_CHDATA = 82,
    IF1_FILE_CHANNEL_LENGTH = 595,
};

/* `drive_start`, after a check that no channel is still writing that file. */
Drive if1_start_for_file(Sinclair *zx, unsigned drive, const If1Name *name);

/* Makes a temporary channel that is ready to write, without looking at the drive. */
uint16_t if1_add_file_channel(Sinclair *zx, uint8_t drive, const If1Name *name);
/* Likewise; but if the file exists, the channel reads it. */
uint16_t if1_open_file(Sinclair *zx, uint8_t drive, const If1Name *name);
/* Refuses a file that SAVE made, and a new one on a protected drive. */
void if1_require_print_file(Sinclair *zx, uint16_t channel);

void if1_file_put(Sinclair *zx, uint16_t channel, uint8_t byte);
int if1_file_get(Sinclair *zx, uint16_t channel); /* a code or ZX_END_OF_FILE */
void if1_finish_file(Sinclair *zx, uint16_t channel);

Drive if1_channel_drive(Sinclair *zx, uint16_t channel);
void if1_read_record(Sinclair *zx, uint16_t channel); /* the one that CHREC names */
void if1_read_next_record(Sinclair *zx, uint16_t channel);
void if1_write_record(Sinclair *zx, uint16_t channel);

/* Each drive that has channels has a map of its sectors, below CHANS. This removes the map unless
 * a channel still has it. */
void if1_release_map(Sinclair *zx, uint16_t map);
void if1_update_map(Drive drive, uint16_t channel);

#endif
