#include "sinclair/calculator/stack.h"

#include "sinclair/basic/cache.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"

ZxNumber zx_read_number(const Sinclair *zx, uint16_t address) {
    if (LIKELY(address <= ROMLESS_MEMORY_SIZE - ZX_NUMBER_SIZE))
        return zx_number_load(zx->spectrum.memory + address);
    uint8_t bytes[ZX_NUMBER_SIZE];
    for (int i = 0; i < ZX_NUMBER_SIZE; i++) bytes[i] = zx_peek(zx, (uint16_t)(address + i));
    return zx_number_load(bytes);
}

void zx_write_number(Sinclair *zx, uint16_t address, ZxNumber x) {
    uint8_t bytes[ZX_NUMBER_SIZE];
    zx_number_store(bytes, x);
    for (int i = 0; i < ZX_NUMBER_SIZE; i++) zx_poke(zx, (uint16_t)(address + i), bytes[i]);
}

void zx_stack_push(Sinclair *zx, ZxNumber x) {
    if (UNLIKELY(zx_room(zx) < ZX_AMPLE_ROOM + ZX_NUMBER_SIZE)) zx_test_room(zx, ZX_NUMBER_SIZE);
    uint16_t end = zx_peek_word(zx, ZX_STKEND);
    zx_write_number(zx, end, x);
    zx_set_word(zx, ZX_STKEND, (uint16_t)(end + ZX_NUMBER_SIZE));
}

ZxNumber zx_stack_pop(Sinclair *zx) {
    uint16_t top = (uint16_t)(zx_peek_word(zx, ZX_STKEND) - ZX_NUMBER_SIZE);
    zx_set_word(zx, ZX_STKEND, top);
    return zx_read_number(zx, top);
}

bool zx_print_number(Sinclair *zx, ZxNumber x) {
    ZxNumberText text = zx_format_number(&zx->maths, x);
    zx_print_bytes(zx, text.text, text.length);
    return text.leaves_zero;
}

void zx_point_at_stack(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->de = zx_peek_word(zx, ZX_STKEND);
    cpu->hl = (uint16_t)(cpu->de - ZX_NUMBER_SIZE);
}
