#include "sinclair/system/tape_blocks.h"

#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/paging.h"

enum { T_END_TRANSFER = 125 };

void zx_end_transfer(Sinclair *zx) {
    spectrum_out(&zx->spectrum, ULA_PORT, zx_border(zx));
    zx_charge(zx, T_END_TRANSFER);
    zx_enable_interrupts(zx);
    if (zx_space_is_pressed(zx)) zx_raise(zx, ZX_REPORT_BREAK_REPEATS);
}

bool zx_load_block(Sinclair *zx, TapeTransfer transfer) {
    zx_obey_bank_request(zx);
    zx_disable_interrupts(zx);
    TapeResult result = TAPE_RAN_OUT;
    do result = deck_load(&zx->spectrum, &transfer);
    while (result == TAPE_RAN_OUT && !zx_space_is_pressed(zx));
    zx_end_transfer(zx);
    return result == TAPE_LOADED;
}

void zx_save_block(Sinclair *zx, uint8_t flag, uint16_t address, uint16_t length) {
    zx_obey_bank_request(zx);
    zx_catch_up(zx);
    deck_save(&zx->spectrum, flag, address, length);
    zx_end_transfer(zx);
}
