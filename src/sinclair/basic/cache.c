#include "sinclair/basic/cache.h"

#include <stdlib.h>

#include "sinclair/basic/basic.h"
#include "sinclair/basic/lines.h"
#include "sinclair/basic/text.h"
#include "sinclair/basic/variables.h"
#include "sinclair/memory.h"

/* Bounds on the host memory that a program can make the cache hold. */
enum { MAX_RETIRED = 1 << 15, MAX_SYMBOLS = 1 << 14 };

void *zx_allocate(Sinclair *zx, size_t size) {
    void *block = calloc(1, size);
    if (!block) zx_hang(zx, "the host is out of memory");
    return block;
}

/* ---- Dropping ---- */

void zx_retire(Sinclair *zx, ZxCode *code) {
    ZxCache *cache = zx->basic.cache;
    code->next = cache->retired;
    cache->retired = code;
    if (++cache->retired_count > MAX_RETIRED) zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
}

static void free_last_retired(ZxCache *cache) {
    ZxCode *code = cache->retired;
    cache->retired = code->next;
    cache->retired_count--;
    free(code);
}

void zx_release(Sinclair *zx, ZxCode *code) {
    if (zx->basic.cache->retired == code) free_last_retired(zx->basic.cache);
}

/* Its code stays until the unit is decoded again, because it may be running. */
static void drop_unit(ZxUnit *unit) {
    unit->ops = NULL;
    if (unit->code) unit->code->stale = true;
}

static void use_version(ZxUnit *unit, ZxCode *code) {
    code->next = unit->code;
    code->stale = false;
    unit->code = code;
    unit->ops = code->ops;
    unit->cost = code->cost;
}

void zx_keep(Sinclair *zx, ZxUnit *unit, ZxCode *code) {
    enum { VERSIONS = 4 };
    use_version(unit, code);
    for (unsigned count = 1; code && count < VERSIONS; count++) code = code->next;
    if (!code || !code->next) return;
    ZxCode *oldest = code->next;
    code->next = NULL;
    zx_retire(zx, oldest);
}

void zx_cache_drop_code(Sinclair *zx) {
    ZxCache *cache = zx->basic.cache;
    zx_disturb(zx);
    if (cache->marked_start >= cache->marked_end) return;
    for (ZxUnit *unit = cache->units; unit; unit = unit->next) drop_unit(unit);
    for (uint32_t at = cache->marked_start; at < cache->marked_end; at++)
        cache->marks[at] &= ZX_MARK_HEADER;
    cache->marked_start = ROMLESS_MEMORY_SIZE;
    cache->marked_end = 0;
    cache->doomed = true;
}

static void free_units(ZxCache *cache) {
    if (cache->units) memset(cache->jumps, 0, sizeof cache->jumps);
    while (cache->units) {
        ZxUnit *unit = cache->units;
        cache->units = unit->next;
        cache->unit_at[unit->start] = NULL;
        for (ZxCode *code = unit->code, *next; code; code = next) {
            next = code->next;
            free(code);
        }
        free(unit);
    }
}

void zx_cache_nothing_runs(Sinclair *zx) {
    ZxCache *cache = zx->basic.cache;
    if (!cache) return;
    while (cache->retired) free_last_retired(cache);
    if (LIKELY(!cache->doomed && cache->symbol_count < MAX_SYMBOLS)) return;
    zx_cache_drop_code(zx);
    free_units(cache);
    zx_free_symbols(cache);
    cache->doomed = false;
}

static void set_tight(Sinclair *zx, bool tight) {
    zx->basic.tight = tight;
    zx_cache_drop_code(zx);
}

void zx_heed_room(Sinclair *zx) {
    if (UNLIKELY(zx_room(zx) < ZX_AMPLE_ROOM && !zx->basic.tight)) set_tight(zx, true);
}

void zx_review_room(Sinclair *zx) {
    enum { ROOM_TO_RELAX = 4096 }; /* well above ample, so that the answer does not flicker */
    if (UNLIKELY(zx->basic.tight && zx_room(zx) >= ROOM_TO_RELAX)) set_tight(zx, false);
    zx_heed_room(zx);
}

static void program_changing(Sinclair *zx, uint16_t address) {
    zx_cache_drop_code(zx);
    zx_unindex_lines(zx->basic.cache, address);
    zx_unbind_variables(zx->basic.cache, 0);
}

void zx_basic_forget(Sinclair *zx) {
    if (zx->basic.cache) program_changing(zx, 0);
}

void zx_cache_moving(Sinclair *zx, uint16_t address) {
    ZxCache *cache = zx->basic.cache;
    if (!cache) return;
    if (address < zx_peek_word(zx, ZX_VARS))
        program_changing(zx, address);
    else
        zx_unbind_variables(cache, address);
}

void zx_cache_reclaiming(Sinclair *zx, uint16_t address, uint16_t size) {
    if (!zx->basic.cache || !zx_variable_leaving(zx, address, size)) zx_cache_moving(zx, address);
}

/* ---- Watching ---- */

static void sysvar_written(Sinclair *zx, uint16_t address) {
    uint16_t word = (uint16_t)((address - 1) | 1);
    if (word == ZX_VARS || word == ZX_PROG) zx_basic_forget(zx);
    bool steers = address == ZX_FLAGS || (address >= ZX_NEWPPC && address < ZX_BREG);
    if (steers || word == ZX_DEFADD) zx_disturb(zx);
}

/* Takes up code that was decoded from the text as it now reads again, if there is any. */
static void revive_version(Sinclair *zx, ZxUnit *unit) {
    for (ZxCode **link = &unit->code; *link; link = &(*link)->next) {
        ZxCode *code = *link;
        if (code->text_size == 0 ||
            memcmp(code->text, zx->spectrum.memory + unit->start, code->text_size) != 0)
            continue;
        *link = code->next;
        use_version(unit, code);
        return;
    }
}

static void program_written(Sinclair *zx, uint16_t address) {
    ZxCache *cache = zx->basic.cache;
    uint8_t marks = cache->marks[address];
    if (marks & ZX_MARK_HEADER) zx_unindex_lines(cache, address);
    if ((marks & (ZX_MARK_SHARED | ZX_MARK_HEADER)) ||
        ((marks & ZX_MARK_SCANNED) && zx_searches_heed(zx_peek(zx, address)))) {
        zx_cache_drop_code(zx);
    } else if (marks & ZX_MARK_DECODED) {
        ZxUnit *unit = cache->unit_at[cache->owners[address]];
        drop_unit(unit);
        if (!cache->doomed) revive_version(zx, unit);
        zx_disturb(zx);
    }
}

static void on_write(Spectrum *spectrum, uint16_t address) {
    Sinclair *zx = (Sinclair *)spectrum;
    ZxCache *cache = zx->basic.cache;
    if (address < ZX_SYSVARS_END) sysvar_written(zx, address);
    if (cache->marks[address]) program_written(zx, address);
    if (address >= zx_peek_word(zx, ZX_VARS)) zx_variables_written(zx, address);
}

static void on_paging(Spectrum *spectrum) {
    zx_basic_forget((Sinclair *)spectrum);
}

void zx_watch_up_to(Sinclair *zx, uint32_t end) {
    if (end <= zx->basic.watched_end) return;
    uint32_t start = MAX(zx->basic.watched_end, ZX_KSTATE);
    zx->basic.watched_end = MIN(end, ROMLESS_MEMORY_SIZE);
    if (start < zx->basic.watched_end)
        spectrum_watch(&zx->spectrum, (uint16_t)start, (uint16_t)(zx->basic.watched_end - 1), true);
}

/* ---- Making ---- */

static COLD void create_cache(Sinclair *zx) {
    ZxCache *cache = zx_allocate(zx, sizeof *cache);
    cache->marked_start = ROMLESS_MEMORY_SIZE;
    zx->basic.cache = cache;
    zx->basic.stack = cache->stack;
    zx->spectrum.on_watched_write = on_write;
    zx->spectrum.on_watched_paging = on_paging;
    zx_watch_up_to(zx, ZX_SYSVARS_END);
}

/* A program that lies among the system variables or below them is run without being kept. */
ZxCache *zx_cache(Sinclair *zx) {
    if (UNLIKELY(!zx->basic.cache)) create_cache(zx);
    ZxCache *cache = zx->basic.cache;
    uint16_t program = zx_peek_word(zx, ZX_PROG), variables = zx_peek_word(zx, ZX_VARS);
    uint16_t size = program >= ZX_SYSVARS_END && variables > program ? variables - program : 0;
    if (LIKELY(program == cache->program && size == cache->program_size)) return cache;
    program_changing(zx, program == cache->program ? (uint16_t)(program + size) : 0);
    cache->program = program;
    cache->program_size = size;
    zx_watch_up_to(zx, variables);
    return cache;
}

static ZxUnit *create_unit(Sinclair *zx, const ZxUnit *wanted) {
    ZxCache *cache = zx->basic.cache;
    ZxUnit *unit = zx_allocate(zx, sizeof *unit);
    *unit = *wanted;
    unit->next = cache->units;
    cache->units = unit;
    cache->unit_at[unit->start] = unit;
    return unit;
}

static bool same_unit(const ZxUnit *a, const ZxUnit *b) {
    return a->is_statement == b->is_statement && a->parameters == b->parameters &&
           memcmp(a->place, b->place, sizeof a->place) == 0 &&
           memcmp(a->next_line, b->next_line, sizeof a->next_line) == 0;
}

ZxUnit *zx_unit_here(Sinclair *zx, bool is_statement) {
    ZxCache *cache = zx_cache(zx);
    ZxUnit wanted = {.start = zx_peek_word(zx, ZX_CH_ADD),
                     .parameters = zx_parameters(zx),
                     .is_statement = is_statement};
    if (!zx_in_program(cache, wanted.start)) return NULL;
    if (wanted.parameters && (is_statement || !zx_in_program(cache, wanted.parameters)))
        return NULL;
    if (is_statement) {
        if (zx_peek_word(zx, ZX_PPC) == ZX_EDIT_LINE_NUMBER) return NULL;
        memcpy(wanted.place, zx->spectrum.memory + ZX_NSPPC, sizeof wanted.place);
        memcpy(wanted.next_line, zx->spectrum.memory + ZX_NXTLIN, sizeof wanted.next_line);
    }
    ZxUnit *unit = cache->unit_at[wanted.start];
    if (!unit) return create_unit(zx, &wanted);
    return same_unit(unit, &wanted) ? unit : NULL;
}

/* ---- Life cycle ---- */

static void raise_maths_error(ZxMaths *maths, ZxMathsError error) {
    zx_raise((Sinclair *)((char *)maths - offsetof(Sinclair, maths)), (ZxReport)error);
}

void zx_basic_destroy(Sinclair *zx) {
    ZxCache *cache = zx->basic.cache;
    if (!cache) return;
    while (cache->retired) free_last_retired(cache);
    free_units(cache);
    zx_free_symbols(cache);
    buffer_free(&cache->ops);
    free(cache);
    zx->basic.cache = NULL;
}

void zx_basic_power_on(Sinclair *zx) {
    zx_basic_destroy(zx);
    spectrum_watch(&zx->spectrum, 0, ROMLESS_MEMORY_SIZE - 1, false);
    zx->basic = (ZxBasic){.extension = zx->basic.extension,
                          .without_shortcuts = zx->basic.without_shortcuts};
    zx->maths = (ZxMaths){.clock = &zx_machine(zx)->now,
                          .mem = zx->spectrum.memory + ZX_MEMBOT,
                          .raise = raise_maths_error,
                          .mend = zx_mends(zx)};
}
