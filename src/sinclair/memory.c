#include "sinclair/memory.h"

#include "sinclair/basic/cache.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/variables.h"

enum { DEPTH_MAKE_ROOM = 4, DEPTH_RESERVE = 6 };

void zx_test_room(Sinclair *zx, uint16_t size) {
    zx_charge(zx, COST_TEST_ROOM);
    int32_t left = zx_room(zx) - size;
    if (LIKELY(left >= ZX_AMPLE_ROOM)) return;
    if (left < 0) zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
    if (!zx->basic.tight) zx_disturb(zx);
}

bool zx_is_plain(const Sinclair *zx, uint16_t address, uint32_t size) {
    if (address + size > ROMLESS_MEMORY_SIZE) return false;
    for (uint32_t page = address >> 8; page << 8 < address + size; page++)
        if (zx->spectrum.page_flags[page] & ZX_PAGE_SPECIAL) return false;
    return true;
}

void zx_copy(Sinclair *zx, uint16_t to, uint16_t from, uint16_t size) {
    bool repeats = to > from && to - from < size;
    if (size == 1) {
        zx_put(zx, to, zx_peek(zx, from));
        return;
    }
    if (!repeats && from + size <= ROMLESS_MEMORY_SIZE &&
        (zx_is_scratch(zx, to, size) || (to + size <= ZX_KSTATE && zx_is_plain(zx, to, size)))) {
        memmove(zx->spectrum.memory + to, zx->spectrum.memory + from, size);
        return;
    }
    for (; size > 0; size--) zx_poke(zx, to++, zx_peek(zx, from++));
}

/* Slides a block that may overlap its new place. The caches have been told already. */
static void slide(Sinclair *zx, uint16_t to, uint16_t from, uint16_t size, bool upwards) {
    zx_charge(zx, zx_copy_cost(from, size));
    if (LIKELY(from + size <= ROMLESS_MEMORY_SIZE && zx_is_plain(zx, to, size))) {
        memmove(zx->spectrum.memory + to, zx->spectrum.memory + from, size);
        return;
    }
    for (unsigned done = 0; done < size; done++) {
        unsigned offset = upwards ? size - 1U - done : done;
        zx_poke(zx, (uint16_t)(to + offset), zx_peek(zx, (uint16_t)(from + offset)));
    }
}

static ALWAYS_INLINE void move_pointers(Sinclair *zx, uint16_t address, uint16_t change) {
    unsigned cost = COST_POINTERS;
#pragma GCC unroll 14
    for (uint16_t sysvar = ZX_VARS; sysvar <= (uint16_t)ZX_STKEND; sysvar += 2) {
        uint16_t pointer = zx_peek_word(zx, sysvar);
        if (pointer <= address) continue;
        zx_set_word(zx, sysvar, (uint16_t)(pointer + change));
        cost += COST_POINTER_MOVED;
    }
    zx_charge(zx, cost);
}

void zx_move_pointers(Sinclair *zx, uint16_t address, uint16_t change) {
    zx_cache_moving(zx, address);
    move_pointers(zx, address, change);
}

void zx_make_room(Sinclair *zx, uint16_t address, uint16_t size) {
    zx_deepen(zx, DEPTH_MAKE_ROOM);
    zx_test_room(zx, size);
    zx_deepen(zx, -DEPTH_MAKE_ROOM);
    uint16_t count = (uint16_t)(zx_peek_word(zx, ZX_STKEND) - address + 1);
    zx_charge(zx, COST_MAKE_ROOM);
    zx_move_pointers(zx, address, size);
    slide(zx, (uint16_t)(address + size), address, count, true);
}

void zx_reclaim(Sinclair *zx, uint16_t address, uint16_t size) {
    uint16_t count = (uint16_t)(zx_peek_word(zx, ZX_STKEND) - address + 1);
    zx_charge(zx, COST_RECLAIM);
    zx_cache_reclaiming(zx, address, size);
    move_pointers(zx, address, (uint16_t)-size);
    slide(zx, address, (uint16_t)(address + size), count, false);
}

/* With the calculator stack empty, the two bytes that the original moves mean nothing. */
static bool reserve_without_moving(Sinclair *zx, uint16_t first, uint16_t size) {
    if (zx_peek_word(zx, ZX_STKEND) != first || first < zx_peek_word(zx, ZX_E_LINE) ||
        zx_room(zx) - DEPTH_RESERVE - DEPTH_MAKE_ROOM - size < ZX_AMPLE_ROOM)
        return false;
    zx_charge(zx, COST_TEST_ROOM + COST_MAKE_ROOM + zx_copy_cost(first, 2));
    move_pointers(zx, (uint16_t)(first - 1), size);
    return true;
}

uint16_t zx_reserve(Sinclair *zx, uint16_t size) {
    uint16_t work_space = zx_peek_word(zx, ZX_WORKSP);
    uint16_t first = zx_peek_word(zx, ZX_STKBOT);
    zx_charge(zx, COST_RESERVE);
    if (UNLIKELY(!reserve_without_moving(zx, first, size))) {
        zx_deepen(zx, DEPTH_RESERVE);
        zx_make_room(zx, (uint16_t)(first - 1), size);
        zx_deepen(zx, -DEPTH_RESERVE);
    }
    zx_set_word(zx, ZX_WORKSP, work_space);
    return first;
}

void zx_resize_variables(Sinclair *zx, uint16_t address, uint16_t removed, uint16_t added) {
    uint16_t end = (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1);
    uint16_t after = (uint16_t)(address + removed),
             tail = (uint16_t)(zx_peek_word(zx, ZX_STKEND) + 1 - end);
    uint8_t *memory = zx->spectrum.memory;
    if (after != end) memmove(memory + address, memory + after, (size_t)(end - after));
    if (added != removed) memmove(memory + end - removed + added, memory + end, tail);
    move_pointers(zx, end, added);
    move_pointers(zx, address, (uint16_t)-removed);
    zx_charge(zx, COST_TEST_ROOM + COST_MAKE_ROOM + COST_RECLAIM + zx_copy_cost(end, tail) +
                      zx_copy_cost(after, (uint32_t)(end - address + added + tail)));
}

void zx_clear_edit_line(Sinclair *zx) {
    uint16_t line = zx_peek_word(zx, ZX_E_LINE);
    zx_charge(zx, COST_SET_MIN);
    zx_poke(zx, line, ZX_ENTER);
    zx_poke(zx, (uint16_t)(line + 1), ZX_END_MARK);
    zx_set_word(zx, ZX_K_CUR, line);
    zx_set_word(zx, ZX_WORKSP, (uint16_t)(line + 2));
    zx_clear_work_space(zx);
}

void zx_clear_work_space(Sinclair *zx) {
    zx_charge(zx, COST_SET_WORK);
    zx_set_word(zx, ZX_STKBOT, zx_peek_word(zx, ZX_WORKSP));
    zx_clear_calculator_stack(zx);
}

void zx_clear_calculator_stack(Sinclair *zx) {
    zx_charge(zx, COST_SET_STK);
    zx_set_word(zx, ZX_STKEND, zx_peek_word(zx, ZX_STKBOT));
    zx_set_word(zx, ZX_MEM, ZX_MEMBOT);
}

uint16_t zx_item_size(Sinclair *zx, uint16_t address) {
    ZxItem item = zx_item_at(zx, address);
    zx_charge(zx, item.cost);
    return item.size;
}
