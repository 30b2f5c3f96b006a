/* Single blocks, to and from the tape. They take no time. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_TAPE_BLOCKS_H
#define ROMLESS_SINCLAIR_SYSTEM_TAPE_BLOCKS_H

#include "sinclair/firmware.h"

/* LD-BYTES (0556). While the tape has run out it waits for another, or for BREAK. */
bool zx_load_block(Sinclair *zx, TapeTransfer transfer);
/* SA-BYTES (04C2). */
void zx_save_block(Sinclair *zx, uint8_t flag, uint16_t address, uint16_t length);

/* SA/LD-RET (053F): restores the border and the interrupt, and tests for BREAK. */
void zx_end_transfer(Sinclair *zx);

#endif
