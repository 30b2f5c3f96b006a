#include "sinclair/basic/lines.h"

#include "sinclair/basic/costs.h"
#include "sinclair/basic/variables.h"
#include "sinclair/memory.h"

static void mark_header(ZxCache *cache, uint16_t line, bool marked) {
    for (uint8_t *mark = &cache->marks[line]; mark < &cache->marks[line] + ZX_LINE_HEADER_SIZE;
         mark++)
        *mark = marked ? *mark | ZX_MARK_HEADER : *mark & (uint8_t)~ZX_MARK_HEADER;
}

void zx_unindex_lines(ZxCache *cache, uint16_t address) {
    while (cache->line_count > 0 && cache->lines_end > address) {
        cache->lines_end = cache->lines[--cache->line_count].address;
        mark_header(cache, cache->lines_end, false);
    }
}

static uint16_t highest_indexed(const ZxCache *cache) {
    return cache->line_count > 0 ? cache->lines[cache->line_count - 1].highest : 0;
}

/* False if what comes next is not a whole line inside the program. */
static bool index_next_line(Sinclair *zx, ZxCache *cache) {
    uint16_t line = cache->lines_end;
    uint32_t end = line + (uint32_t)ZX_LINE_HEADER_SIZE + zx_peek_word(zx, (uint16_t)(line + 2));
    if (!zx_is_line(zx, line) || end > (uint32_t)cache->program + cache->program_size) return false;
    uint16_t highest = MAX(highest_indexed(cache), zx_line_number_at(zx, line));
    cache->lines[cache->line_count++] = (ZxIndexedLine){line, highest};
    cache->lines_end = (uint16_t)end;
    mark_header(cache, line, true);
    return true;
}

/* How many indexed lines come before the first with this number or more. */
static size_t lines_below(const ZxCache *cache, uint16_t number) {
    size_t low = 0, high = cache->line_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (cache->lines[middle].highest < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static ZxLineSearch search_index(Sinclair *zx, uint16_t number) {
    ZxCache *cache = zx_cache(zx);
    if (cache->line_count == 0) cache->lines_end = cache->program;
    while (highest_indexed(cache) < number && index_next_line(zx, cache)) continue;
    size_t passed = lines_below(cache, number);
    size_t near = passed - lines_below(cache, number & 0xFF00);
    zx_charge(zx, COST_LINE_SEARCH + passed * COST_LINE_PASSED + near * COST_LINE_NEAR);
    return (ZxLineSearch){
        .address = passed < cache->line_count ? cache->lines[passed].address : cache->lines_end,
        .previous = passed > 0 ? cache->lines[passed - 1].address : cache->program};
}

/* Past the index, a search walks on as the original does: through the variables, if need be. */
ZxLineSearch zx_find_line(Sinclair *zx, uint16_t number) {
    ZxLineSearch search = search_index(zx, number);
    for (uint32_t steps = 0; zx_line_number_at(zx, search.address) < number; steps++) {
        if (steps == ROMLESS_MEMORY_SIZE) zx_hang(zx, "the search for a line never ends");
        zx_disturb(zx);
        zx_charge(zx, COST_LINE_PASSED - COST_ITEM_LINE);
        search.previous = search.address;
        search.address = (uint16_t)(search.address + zx_item_size(zx, search.address));
    }
    search.exact = zx_line_number_at(zx, search.address) == number;
    return search;
}
