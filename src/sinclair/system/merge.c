/* Each item that moves is taken from the front of the source, which X_PTR follows meanwhile. */
#include "sinclair/system/merge.h"

#include "sinclair/memory.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/listing.h"

enum { T_ITEM = 480, T_COMPARE = 110, T_COPY_BYTE = 23 };

enum { NAME_KIND = 0xE0, LONG_NAME = 0xA0, LAST_LETTER = 0x80 };

static uint16_t source_of(const Sinclair *zx) {
    return zx_peek_word(zx, ZX_X_PTR);
}

/* A damaged program can lead the search round and round, so it must heed the limits. */
static uint16_t skip_item(Sinclair *zx, uint16_t address) {
    zx_charge(zx, T_COMPARE);
    zx_poll(zx);
    return address + zx_item_size(zx, address);
}

/* A line's room is made one byte early, so that VARS moves up if it points there. Returns the
 * address after the item in its new place. */
static uint16_t move_item(Sinclair *zx, uint16_t place, bool is_line, bool replaces) {
    if (replaces) zx_reclaim(zx, place, zx_item_size(zx, place));
    uint16_t size = zx_item_size(zx, source_of(zx)), program = zx_peek_word(zx, ZX_PROG);
    zx_make_room(zx, place - is_line, size);
    zx_set_word(zx, ZX_PROG, program);
    zx_copy(zx, place, source_of(zx), size);
    zx_reclaim(zx, source_of(zx), size);
    zx_charge(zx, T_ITEM + size * (unsigned)T_COPY_BYTE);
    zx_poll(zx);
    return place + size;
}

static void merge_lines(Sinclair *zx) {
    uint16_t place = zx_peek_word(zx, ZX_PROG);
    while (zx_is_line(zx, source_of(zx))) {
        uint16_t number = zx_stored_line_number(zx, source_of(zx));
        while (zx_stored_line_number(zx, place) < number) place = skip_item(zx, place);
        place = move_item(zx, place, true, zx_stored_line_number(zx, place) == number);
    }
}

static bool same_name(const Sinclair *zx, uint16_t one, uint16_t other) {
    if (zx_peek(zx, one) != zx_peek(zx, other)) return false;
    if ((zx_peek(zx, one) & NAME_KIND) != LONG_NAME) return true;
    do {
        if (zx_peek(zx, ++one) != zx_peek(zx, ++other)) return false;
    } while (!(zx_peek(zx, one) & LAST_LETTER));
    return true;
}

static void merge_variables(Sinclair *zx) {
    while (zx_peek(zx, source_of(zx)) != ZX_END_MARK) {
        uint16_t place = zx_peek_word(zx, ZX_VARS);
        while (zx_peek(zx, place) != ZX_END_MARK && !same_name(zx, place, source_of(zx)))
            place = skip_item(zx, place);
        move_item(zx, place, false, zx_peek(zx, place) != ZX_END_MARK);
    }
}

void zx_merge(Sinclair *zx, uint16_t source) {
    zx_set_word(zx, ZX_X_PTR, source);
    merge_lines(zx);
    merge_variables(zx);
}
