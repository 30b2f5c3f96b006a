/* Everything that the interpreter remembers about memory, and how a change of memory drops it. */
#ifndef SINCLAIR_BASIC_CACHE_H
#define SINCLAIR_BASIC_CACHE_H

#include "sinclair/basic/code.h"

enum {
    /* With this much room, code need not test for room unless it goes unusually deep. */
    ZX_AMPLE_ROOM = 256,
    /* No expression can use more of the machine's stacks than this. */
    ZX_MAX_DEPTH = 0xC000,
    ZX_STACK_ENTRIES = ZX_MAX_DEPTH / ZX_NUMBER_SIZE + 8,
    ZX_SELECTION_SPACING = 8,
    ZX_JUMP_SLOTS = 4096,
    ZX_SYMBOL_BUCKETS = 1024,
};

/* What depends on a byte of the program. */
enum {
    ZX_MARK_DECODED = 0x01, /* the code of one unit: its owner */
    ZX_MARK_SCANNED = 0x02, /* anything, but only if it becomes a byte that searches heed */
    ZX_MARK_SHARED = 0x04,  /* anything */
    ZX_MARK_HEADER = 0x08,  /* the index of lines, too */
};

typedef struct ZxSymbol ZxSymbol;

typedef struct {
    uint16_t address;
    uint16_t highest; /* line number so far, which lets a binary search cope with disorder */
} ZxIndexedLine;

/* An array whose subscripts are being worked out, or a string that is being sliced. */
typedef struct {
    uint32_t end;     /* of the variable */
    uint16_t address; /* of the last dimension used, or of the string */
    uint16_t index;   /* so far */
    uint16_t length, first, last;
    uint8_t subscripts_left;
    bool slicing, out_of_range;
} ZxSelection;

struct ZxCache {
    uint16_t program, program_size; /* PROG, and the distance to VARS, that all this holds for */
    uint32_t marked_start, marked_end;
    bool doomed; /* all is to be freed once nothing runs */
    ZxUnit *units;
    ZxCode *retired; /* code that is of no further use, but may be running */
    size_t retired_count;

    size_t line_count;
    uint16_t lines_end; /* the address after the last line in the index */

    ZxSymbol *symbols[ZX_SYMBOL_BUCKETS];
    size_t symbol_count;
    size_t bound_count;

    /* The tables are large, but the host only provides the pages that a program touches. */
    ZxLink jumps[ZX_JUMP_SLOTS];
    ZxNumber stack[ZX_STACK_ENTRIES];
    ZxSymbol *bound[ROMLESS_MEMORY_SIZE / 4]; /* those that have an address, in order of it */
    ZxIndexedLine lines[ROMLESS_MEMORY_SIZE / ZX_LINE_HEADER_SIZE];
    ZxSelection selections[ROMLESS_MEMORY_SIZE / ZX_SELECTION_SPACING]; /* by the original's SP */
    uint8_t text[ROMLESS_MEMORY_SIZE]; /* a string, while the memory that it came from moves */
    uint8_t marks[ROMLESS_MEMORY_SIZE];
    uint16_t owners[ROMLESS_MEMORY_SIZE];
    ZxUnit *unit_at[ROMLESS_MEMORY_SIZE];
    ZxCell cell_at[ROMLESS_MEMORY_SIZE];

    Buffer ops; /* the decoder's draft */
};

/* The cache, made if need be, and true to PROG and VARS. */
ZxCache *zx_cache(Sinclair *zx);

/* Zeroed host memory. If there is none, the machine stops. */
void *zx_allocate(Sinclair *zx, size_t size);

/* Makes the running statement end in the statement loop, which reads the system variables anew. */
static inline void zx_disturb(Sinclair *zx) {
    zx->basic.disturbed = true;
    zx->basic.pause_at = 0;
}

static inline bool zx_in_program(const ZxCache *cache, uint16_t address) {
    return (uint16_t)(address - cache->program) < cache->program_size;
}

static inline ZxLink *zx_jump_slot(ZxCache *cache, uint32_t destination) {
    enum { GOLDEN_RATIO = 0x61C88647, SLOT_BITS = 12 };
    return &cache->jumps[destination * GOLDEN_RATIO >> (32 - SLOT_BITS)];
}

static inline bool zx_host_stack_is_low(Sinclair *zx) {
    return zx_machine(zx)->fiber && machine_stack_is_low(zx_machine(zx));
}

/* These notice that memory has become tight, and the second also that it no longer is. A change
 * drops all code. */
void zx_heed_room(Sinclair *zx);
void zx_review_room(Sinclair *zx);

/* ---- Recording what depends on what ---- */

void zx_watch_up_to(Sinclair *zx, uint32_t end);

static inline void zx_mark(ZxCache *cache, uint16_t address, uint8_t mark) {
    if (!cache || !zx_in_program(cache, address)) return;
    cache->marks[address] |= mark;
    cache->marked_start = MIN(cache->marked_start, address);
    cache->marked_end = MAX(cache->marked_end, address + 1U);
}

/* Marks a byte as decoded by the unit that starts at `owner`. */
static inline void zx_mark_decoded(ZxCache *cache, uint16_t address, uint16_t owner) {
    bool shared = (cache->marks[address] & ZX_MARK_DECODED) && cache->owners[address] != owner;
    cache->owners[address] = owner;
    zx_mark(cache, address, shared ? ZX_MARK_SHARED : ZX_MARK_DECODED);
}

/* The unit for the text at CH_ADD, decoded or not; NULL if that text cannot be kept. */
ZxUnit *zx_unit_here(Sinclair *zx, bool is_statement);

/* Makes `code` the unit's. */
void zx_keep(Sinclair *zx, ZxUnit *unit, ZxCode *code);

/* Hands over code to be freed once nothing runs. */
void zx_retire(Sinclair *zx, ZxCode *code);

/* Frees retired code at once, if it was the last to be retired. It must not be running. */
void zx_release(Sinclair *zx, ZxCode *code);

/* ---- News for the cache ---- */

/* What lies from `address` up is about to move. */
void zx_cache_moving(Sinclair *zx, uint16_t address);
void zx_cache_reclaiming(Sinclair *zx, uint16_t address, uint16_t size);
void zx_cache_drop_code(Sinclair *zx);

/* No decoded code is in progress, so what has been dropped can be freed. */
void zx_cache_nothing_runs(Sinclair *zx);

#endif
