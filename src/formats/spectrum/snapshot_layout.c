/* Checks that the parts of an SNA or Z80 file are all there, and of the right size. */
#include "core/error.h"
#include "formats/spectrum/little_endian.h"
#include "formats/spectrum/readers.h"

enum {
    RAM_48K = 3 * SPECTRUM_BANK_SIZE,
    SNA_48K_SIZE = 27 + RAM_48K,
    SNA_128K_SIZE = SNA_48K_SIZE + 4 + 5 * SPECTRUM_BANK_SIZE,
    SNA_REPEATING_SIZE = SNA_128K_SIZE + SPECTRUM_BANK_SIZE /* the bank at C000h is 2 or 5 */
};

bool sna_has_size(size_t size) {
    return size == SNA_48K_SIZE || size == SNA_128K_SIZE || size == SNA_REPEATING_SIZE;
}

bool check_sna_layout(romless_span file, romless_error *error) {
    enum { STACK_POINTER = 23, PAGING = SNA_48K_SIZE + 2 };
    if (!sna_has_size(file.size))
        return error_set(error, "an SNA snapshot has %d, %d or %d bytes, and this has %zu",
                         SNA_48K_SIZE, SNA_128K_SIZE, SNA_REPEATING_SIZE, file.size);
    if (file.size == SNA_48K_SIZE) {
        uint32_t sp = number_at(file, STACK_POINTER, 2);
        return (sp >= SPECTRUM_ROM_SIZE && sp < UINT16_MAX) ||
               error_set(error, "the snapshot's stack, at %04Xh, is not in RAM", sp);
    }
    unsigned bank = file.data[PAGING] & 7;
    return (bank == 2 || bank == 5) == (file.size == SNA_REPEATING_SIZE) ||
           error_set(error, "the snapshot's size does not go with its paged bank, %u", bank);
}

/* ---- Z80 ---- */

enum { Z80_HEADER_SIZE = 30, Z80_RUN_MARK = 0xEDED, Z80_RUN_SIZE = 4 };

/* Steps over compressed bytes until they have given `wanted`. False if they do not give just that.
 */
static bool skip_compressed(romless_span bytes, size_t *offset, size_t wanted) {
    size_t size = 0;
    while (size < wanted && *offset < bytes.size) {
        bool run = number_at(bytes, *offset, 2) == Z80_RUN_MARK;
        size += run ? number_at(bytes, *offset + 2, 1) : 1;
        *offset += run ? Z80_RUN_SIZE : 1;
    }
    return size == wanted && *offset <= bytes.size;
}

static bool check_z80_version_1(romless_span file, romless_error *error) {
    enum { FLAGS = 12, COMPRESSED = 0x20, END_MARK = 0x00EDED00 };
    size_t offset = Z80_HEADER_SIZE;
    bool whole = file.data[FLAGS] & COMPRESSED
                     ? skip_compressed(file, &offset, RAM_48K) && span_holds(file, offset, 4) &&
                           number_at(file, offset, 4) == END_MARK
                     : file.size == Z80_HEADER_SIZE + RAM_48K;
    return whole || error_set(error, "the snapshot's memory is cut short or corrupt");
}

static bool check_z80_page(romless_span file, size_t *offset, unsigned *pages_seen,
                           romless_error *error) {
    enum { PAGE_HEADER_SIZE = 3, NOT_COMPRESSED = 0xFFFF, FIRST_PAGE = 3, LAST_PAGE = 11 };
    uint32_t size = number_at(file, *offset, 2), page = number_at(file, *offset + 2, 1);
    size_t start = *offset + PAGE_HEADER_SIZE, used = 0;
    size_t stored = size == NOT_COMPRESSED ? SPECTRUM_BANK_SIZE : size;
    if (!span_holds(file, start, stored))
        return error_set(error, "the block of memory at byte %zu is cut short", *offset);
    romless_span bytes = {file.data + start, stored};
    bool sound = size == NOT_COMPRESSED ||
                 (skip_compressed(bytes, &used, SPECTRUM_BANK_SIZE) && used == stored);
    if (!sound || page < FIRST_PAGE || page > LAST_PAGE || *pages_seen >> page & 1)
        return error_set(error, "the block of memory at byte %zu is corrupt", *offset);
    *pages_seen |= 1U << page;
    *offset = start + stored;
    return true;
}

bool check_z80_layout(romless_span file, romless_error *error) {
    enum { PROGRAM_COUNTER = 6, VERSION_2 = 23, VERSION_3 = 54, VERSION_3_PLUS3 = 55 };
    if (file.size > Z80_HEADER_SIZE && number_at(file, PROGRAM_COUNTER, 2))
        return check_z80_version_1(file, error);
    uint32_t extra = number_at(file, Z80_HEADER_SIZE, 2);
    size_t offset = Z80_HEADER_SIZE + 2 + extra;
    if (extra && extra != VERSION_2 && extra != VERSION_3 && extra != VERSION_3_PLUS3)
        return error_set(error, "the snapshot's header is of no known version");
    if (!extra || offset >= file.size)
        return error_set(error, "the snapshot's header is cut short");
    for (unsigned pages_seen = 0; offset < file.size;)
        if (!check_z80_page(file, &offset, &pages_seen, error)) return false;
    return true;
}
