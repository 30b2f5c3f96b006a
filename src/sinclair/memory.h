/* The areas between CHANS and STKEND: opening and closing gaps, and stepping through lines and
 * variables. Each function charges the original's time, and keeps the interpreter's caches true. */
#ifndef SINCLAIR_MEMORY_H
#define SINCLAIR_MEMORY_H

#include "sinclair/calculator/stack.h"
#include "sinclair/firmware.h"

/* The gap that the original keeps between the calculator stack and the machine's stack. */
enum { ZX_ROOM_MARGIN = 80 };

enum { ZX_PAGE_SPECIAL = PAGE_GUARDED & ~PAGE_WATCHED };

/* How far STKEND can rise if TEST-ROOM is called with SP as it is. It may be negative. */
static inline int32_t zx_room(const Sinclair *zx) {
    enum { OWN_CALL = 2 };
    return zx->spectrum.cpu.sp - OWN_CALL - ZX_ROOM_MARGIN - 1 - zx_peek_word(zx, ZX_STKEND);
}

/* TEST-ROOM (1F05): raises "Out of memory" unless STKEND can rise by `size`. */
void zx_test_room(Sinclair *zx, uint16_t size);

/* MAKE-ROOM (1655): moves the bytes from `address` to STKEND up by `size`, and the pointers that
 * lie above `address` with them. The gap, which starts at `address`, keeps its old bytes. */
void zx_make_room(Sinclair *zx, uint16_t address, uint16_t size);

/* RECLAIM-2 (19E8): removes the `size` bytes at `address`. */
void zx_reclaim(Sinclair *zx, uint16_t address, uint16_t size);

/* `zx_make_room` at the end of the variables, then `zx_reclaim` of one of them, in one go. All up
 * to STKEND must be plain RAM in good order, with room to spare. The caches are not told. */
void zx_resize_variables(Sinclair *zx, uint16_t address, uint16_t removed, uint16_t added);

/* POINTERS (1664): adds `change` to each of the fourteen pointers that lies above `address`. */
void zx_move_pointers(Sinclair *zx, uint16_t address, uint16_t change);

/* BC-SPACES (RST 30): adds `size` bytes to the work space, and returns the first. */
uint16_t zx_reserve(Sinclair *zx, uint16_t size);

void zx_clear_edit_line(Sinclair *zx);        /* SET-MIN (16B0), which goes on to... */
void zx_clear_work_space(Sinclair *zx);       /* SET-WORK (16BF), which goes on to... */
void zx_clear_calculator_stack(Sinclair *zx); /* SET-STK (16C5) */

/* LDIR, free of charge: addresses wrap, an overlap repeats, and each write is as `zx_poke`. */
void zx_copy(Sinclair *zx, uint16_t to, uint16_t from, uint16_t size);

/* The time that LDIR takes over `size` bytes from about `address`. */
static inline uint32_t zx_copy_cost(uint16_t address, uint32_t size) {
    enum { COST_BYTE = 21, COST_CONTENTION = 2, FIRST_UNCONTENDED = 0x8000 };
    uint32_t contended = FIRST_UNCONTENDED - MIN((uint32_t)address, (uint32_t)FIRST_UNCONTENDED);
    return size * COST_BYTE + MIN(size, contended) * COST_CONTENTION;
}

/* Whether a block lies in RAM that can be written straight through `memory`, watched or not. */
bool zx_is_plain(const Sinclair *zx, uint16_t address, uint32_t size);

/* Whether a block is plain, and above all that the interpreter's caches depend on. */
static inline bool zx_is_scratch(const Sinclair *zx, uint16_t address, uint32_t size) {
    const uint8_t *flags = zx->spectrum.page_flags;
    if (address < zx_peek_word(zx, ZX_E_LINE) || address + size >= ROMLESS_MEMORY_SIZE)
        return false;
    if (size > SPECTRUM_PAGES) return zx_is_plain(zx, address, size);
    return ((flags[address >> 8] | flags[(address + size) >> 8]) & ZX_PAGE_SPECIAL) == 0;
}

/* As `zx_poke`, but quicker in the work space and on the stacks. */
static inline void zx_put(Sinclair *zx, uint16_t address, uint8_t value) {
    if (LIKELY(zx_is_scratch(zx, address, 1)))
        zx->spectrum.memory[address] = value;
    else
        zx_poke(zx, address, value);
}

static inline void zx_put_number(Sinclair *zx, uint16_t address, ZxNumber x) {
    if (LIKELY(zx_is_scratch(zx, address, ZX_NUMBER_SIZE)))
        zx_number_store(zx->spectrum.memory + address, x);
    else
        zx_write_number(zx, address, x);
}

/* NEXT-ONE (19B8): the size of the line or variable at `address`. */
uint16_t zx_item_size(Sinclair *zx, uint16_t address);

typedef struct {
    uint16_t address;  /* of the first line with that number or more, else of what ends the lines */
    uint16_t previous; /* of the line before that, or PROG */
    bool exact;
} ZxLineSearch;

/* LINE-ADDR (196E). */
ZxLineSearch zx_find_line(Sinclair *zx, uint16_t number);

#endif
