#include "sinclair/basic/variables.h"

#include <stdlib.h>

#include "sinclair/basic/costs.h"
#include "sinclair/basic/lines.h"
#include "sinclair/basic/text.h"
#include "sinclair/memory.h"

static uint16_t long_name_size(const Sinclair *zx, uint16_t address) {
    uint16_t size = 1;
    while (size < UINT16_MAX && !(zx_peek(zx, (uint16_t)(address + size)) & ZX_LAST_OF_NAME))
        size++;
    return (uint16_t)(size + 1);
}

ZxItem zx_item_at(const Sinclair *zx, uint16_t address) {
    uint8_t first = zx_peek(zx, address);
    if (zx_is_line(zx, address)) {
        uint16_t length = zx_peek_word(zx, (uint16_t)(address + 2));
        return (ZxItem){(uint16_t)(ZX_LINE_HEADER_SIZE + length), 1, COST_ITEM_LINE};
    }
    switch (first & ZX_KIND_BITS) {
    case ZX_KIND_NUMBER:
        return (ZxItem){1 + (first & ZX_LARGER_FORM ? ZX_LOOP_SIZE : ZX_NUMBER_SIZE), 1,
                        COST_ITEM_NUMBER};
    case ZX_KIND_LONG_NAME: {
        uint16_t name = long_name_size(zx, address);
        return (ZxItem){(uint16_t)(name + ZX_NUMBER_SIZE), name,
                        COST_ITEM_NUMBER + (name - 2U) * COST_ITEM_NAME_CHAR};
    }
    default: {
        uint16_t length = zx_peek_word(zx, (uint16_t)(address + 1));
        return (ZxItem){(uint16_t)(ZX_BLOCK_HEADER_SIZE + length), 1, COST_ITEM_BLOCK};
    }
    }
}

/* ---- Searching ---- */

/* Spaces in the text are passed over, but not after the last character of the stored name: "ab c"
 * finds a variable ab. */
static bool long_name_matches(const Sinclair *zx, ZxName name, uint16_t stored, uint32_t *cost) {
    *cost += COST_NAME_COMPARED;
    for (unsigned i = 0; i < name.rest_size; i++) {
        if (name.rest[i] == ' ') continue;
        uint8_t wanted = name.rest[i] | ZX_LOWER_CASE, c = zx_peek(zx, ++stored);
        if (c == (wanted | ZX_LAST_OF_NAME))
            return i + 1 == name.rest_size || !zx_is_alphanumeric(name.rest[i + 1]);
        if (c != wanted) break;
        *cost += COST_NAME_CHAR;
    }
    return false;
}

/* Operations reach a variable with no test of its address, so it must lie well inside RAM. */
static bool is_usable(const Sinclair *zx, uint16_t start, ZxItem item) {
    return start >= SPECTRUM_ROM_SIZE &&
           start + item.name_size + ZX_LOOP_SIZE <= spectrum_ram_top(&zx->spectrum);
}

ZxLookup zx_look_up(Sinclair *zx, ZxName name) {
    ZxLookup search = {.start = zx_peek_word(zx, ZX_VARS)};
    bool is_long = (name.key & ZX_KIND_BITS) == ZX_KIND_LONG_NAME;
    for (uint32_t steps = 0; steps < ROMLESS_MEMORY_SIZE; steps++) {
        uint8_t key = zx_peek(zx, search.start) & (uint8_t)~ZX_LARGER_FORM;
        if (key == 0) break;
        ZxItem item = zx_item_at(zx, search.start);
        if (key == name.key && is_usable(zx, search.start, item) &&
            (!is_long || long_name_matches(zx, name, search.start, &search.cost))) {
            search.value = (uint16_t)(search.start + item.name_size);
            search.cost += COST_VARIABLE_FOUND;
            return search;
        }
        search.cost += COST_VARIABLE_PASSED + item.cost;
        search.start = (uint16_t)(search.start + item.size);
    }
    search.cost += COST_VARIABLE_MISSING;
    return search;
}

/* ---- Symbols ---- */

ZxSymbol *zx_intern(Sinclair *zx, ZxName name) {
    ZxCache *cache = zx->basic.cache;
    unsigned hash = name.key;
    for (unsigned i = 0; i < name.rest_size; i++) hash = hash * 37 + name.rest[i];
    ZxSymbol **bucket = &cache->symbols[hash % ZX_SYMBOL_BUCKETS];
    for (ZxSymbol *symbol = *bucket; symbol; symbol = symbol->next)
        if (symbol->key == name.key && symbol->rest_size == name.rest_size &&
            (name.rest_size == 0 || memcmp(symbol->rest, name.rest, name.rest_size) == 0))
            return symbol;

    ZxSymbol *symbol = zx_allocate(zx, sizeof *symbol + name.rest_size);
    *symbol = (ZxSymbol){.residue = (uint16_t)(name.key << 9 | name.key),
                         .next = *bucket,
                         .key = name.key,
                         .rest_size = name.rest_size};
    if (name.rest_size > 0) memcpy(symbol->rest, name.rest, name.rest_size);
    cache->symbol_count++;
    return *bucket = symbol;
}

void zx_free_symbols(ZxCache *cache) {
    for (ZxSymbol **bucket = cache->symbols; cache->symbol_count > 0; bucket++) {
        for (; *bucket; cache->symbol_count--) {
            ZxSymbol *symbol = *bucket;
            *bucket = symbol->next;
            free(symbol);
        }
    }
    cache->bound_count = 0;
}

/* How many bound symbols start at or below `address`. */
static size_t bound_up_to(const ZxCache *cache, uint16_t address) {
    size_t low = 0, high = cache->bound_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (cache->bound[middle]->start <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

ZxSymbol *zx_symbol_at(const ZxCache *cache, uint16_t address) {
    size_t before = cache ? bound_up_to(cache, address) : 0;
    return before > 0 && cache->bound[before - 1]->start == address ? cache->bound[before - 1]
                                                                    : NULL;
}

/* The length of an array of numbers with one dimension, if all its elements lie inside it. */
static uint16_t vector_length(const Sinclair *zx, const ZxSymbol *symbol) {
    enum { DIMENSION_COUNT = 3, FIRST_DIMENSION = 4, ELEMENTS = 6 };
    const uint8_t *array = zx->spectrum.memory + symbol->start;
    if ((symbol->key & ZX_KIND_BITS) != ZX_KIND_ARRAY || array[DIMENSION_COUNT] != 1) return 0;
    uint16_t length = zx_peek_word(zx, (uint16_t)(symbol->start + FIRST_DIMENSION));
    return symbol->start + ELEMENTS + (uint32_t)length * ZX_NUMBER_SIZE <= symbol->end ? length : 0;
}

void zx_bind_to(Sinclair *zx, ZxSymbol *symbol, ZxLookup found) {
    ZxCache *cache = zx->basic.cache;
    if (cache->bound_count == COUNT_OF(cache->bound)) zx_unbind_variables(cache, 0);
    uint32_t end = found.start + (uint32_t)zx_item_at(zx, found.start).size;
    symbol->start = found.start;
    symbol->end = MIN(MAX(end, found.value), spectrum_ram_top(&zx->spectrum) + 1U);
    symbol->cell = (ZxCell){found.value, vector_length(zx, symbol), found.cost};

    size_t place = cache->bound_count++;
    for (; place > 0 && cache->bound[place - 1]->start > found.start; place--)
        cache->bound[place] = cache->bound[place - 1];
    cache->bound[place] = symbol;
    zx_watch_up_to(zx, symbol->end);
}

bool zx_bind(Sinclair *zx, ZxSymbol *symbol) {
    ZxLookup found = zx_look_up(zx, (ZxName){symbol->key, symbol->rest_size, symbol->rest});
    if (found.value)
        zx_bind_to(zx, symbol, found);
    else
        zx_charge(zx, found.cost);
    return found.value != 0;
}

void zx_rebind_later(Sinclair *zx, ZxSymbol *symbol, ZxLookup from, uint16_t start) {
    for (uint32_t at = from.start; at <= start;) {
        ZxItem item = zx_item_at(zx, (uint16_t)at);
        uint8_t key = zx_peek(zx, (uint16_t)at) & (uint8_t)~ZX_LARGER_FORM;
        if (key == symbol->key && is_usable(zx, (uint16_t)at, item))
            zx_bind_to(zx, symbol, (ZxLookup){(uint16_t)at, (uint16_t)(at + 1), from.cost});
        if (key == symbol->key || key == 0 || item.size == 0) return;
        from.cost += COST_VARIABLE_PASSED + item.cost;
        at += item.size;
    }
}

/* ---- Changes ---- */

void zx_unbind_variables(ZxCache *cache, uint16_t address) {
    while (cache->bound_count > 0 && cache->bound[cache->bound_count - 1]->end > address)
        cache->bound[--cache->bound_count]->cell = (ZxCell){0};
}

bool zx_variable_leaving(Sinclair *zx, uint16_t address, uint16_t size) {
    ZxCache *cache = zx->basic.cache;
    size_t place = cache->bound_count;
    while (place > 0 && cache->bound[place - 1]->start > address) place--;
    if (place == 0) return false;
    ZxSymbol *leaving = cache->bound[place - 1];
    /* A long name may have several spellings, each with a symbol. */
    if (leaving->start != address || leaving->end != (uint32_t)address + size ||
        (leaving->key & ZX_KIND_BITS) == ZX_KIND_LONG_NAME)
        return false;

    uint32_t saving = COST_VARIABLE_PASSED + zx_item_at(zx, address).cost;
    leaving->cell = (ZxCell){0};
    for (; place < cache->bound_count; place++) {
        ZxSymbol *symbol = cache->bound[place];
        symbol->start = (uint16_t)(symbol->start - size);
        symbol->end -= size;
        symbol->cell.address = (uint16_t)(symbol->cell.address - size);
        symbol->cell.cost -= saving;
        cache->bound[place - 1] = symbol;
    }
    cache->bound_count--;
    return true;
}

/* The bytes of a variable that a symbol depends on: its name, its length, its first dimension. */
static unsigned header_size(const Sinclair *zx, uint16_t start, ZxItem item) {
    enum { VECTOR_HEADER_SIZE = 6 };
    uint8_t first = zx_peek(zx, start);
    if (zx_is_line(zx, start) || (first & ZX_KIND_BITS) == ZX_KIND_ARRAY) return VECTOR_HEADER_SIZE;
    return (first & ZX_KIND_BITS) == ZX_KIND_STRING ? ZX_BLOCK_HEADER_SIZE : item.name_size;
}

/* Whether the byte at `address` is part of a value. The walk there reads only earlier bytes. */
static bool is_value(const Sinclair *zx, uint32_t start, uint16_t address) {
    while (start < address) {
        ZxItem item = zx_item_at(zx, (uint16_t)start);
        if (item.size == 0 || address < start + header_size(zx, (uint16_t)start, item)) break;
        start += item.size;
    }
    return start > address;
}

void zx_variables_written(Sinclair *zx, uint16_t address) {
    ZxCache *cache = zx->basic.cache;
    if (cache->bound_count == 0 || address >= cache->bound[cache->bound_count - 1]->end) return;
    size_t before = bound_up_to(cache, address);
    uint16_t start = before > 0 ? cache->bound[before - 1]->start : zx_peek_word(zx, ZX_VARS);
    if (!is_value(zx, start, address)) zx_unbind_variables(cache, address);
}

/* ---- Writing values ---- */

static bool holds_only_values(const Sinclair *zx, uint16_t address, uint16_t size) {
    const ZxCache *cache = zx->basic.cache;
    if (!cache || cache->bound_count == 0 || !zx_is_plain(zx, address, size)) return false;
    if (address >= cache->bound[cache->bound_count - 1]->end)
        return address >= zx_peek_word(zx, ZX_VARS);
    size_t before = bound_up_to(cache, address);
    if (before == 0) return false;
    const ZxSymbol *symbol = cache->bound[before - 1];
    return address + (uint32_t)size <= symbol->end &&
           address >= symbol->start + header_size(zx, symbol->start, zx_item_at(zx, symbol->start));
}

void zx_write_value(Sinclair *zx, uint16_t address, const uint8_t *bytes, uint16_t size) {
    if (holds_only_values(zx, address, size))
        memcpy(zx->spectrum.memory + address, bytes, size);
    else
        for (uint16_t i = 0; i < size; i++) zx_poke(zx, (uint16_t)(address + i), bytes[i]);
}

void zx_copy_value(Sinclair *zx, uint16_t to, uint16_t from, uint16_t size) {
    if (from + size <= ROMLESS_MEMORY_SIZE && holds_only_values(zx, to, size))
        memmove(zx->spectrum.memory + to, zx->spectrum.memory + from, size);
    else
        zx_copy(zx, to, from, size);
}

void zx_fill_value(Sinclair *zx, uint16_t address, uint8_t byte, uint16_t size) {
    if (holds_only_values(zx, address, size))
        memset(zx->spectrum.memory + address, byte, size);
    else
        for (uint16_t i = 0; i < size; i++) zx_poke(zx, (uint16_t)(address + i), byte);
}
