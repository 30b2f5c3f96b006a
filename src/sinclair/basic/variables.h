/* The variables area, and the symbols that remember where in it each name was found. */
#ifndef SINCLAIR_BASIC_VARIABLES_H
#define SINCLAIR_BASIC_VARIABLES_H

#include "sinclair/basic/cache.h"

/* A variable's first byte is its letter, its kind, and a bit for the larger form of that kind:
 * the array of a string, the control variable of a number. */
enum {
    ZX_LETTER_BITS = 0x1F,
    ZX_KIND_BITS = 0x60,
    ZX_KIND_ARRAY = 0x00,
    ZX_KIND_LONG_NAME = 0x20,
    ZX_KIND_STRING = 0x40,
    ZX_KIND_NUMBER = 0x60,
    ZX_LARGER_FORM = 0x80,
};

enum {
    ZX_LOWER_CASE = 0x20,
    ZX_LAST_OF_NAME = 0x80,
    ZX_BLOCK_HEADER_SIZE = 3, /* of a string or an array: the letter and the length */
};

/* The offsets in a control variable, from its value. */
enum {
    ZX_LOOP_LIMIT = 5,
    ZX_LOOP_STEP = 10,
    ZX_LOOP_LINE = 15,
    ZX_LOOP_STATEMENT = 17,
    ZX_LOOP_SIZE
};

typedef struct {
    uint16_t size;
    uint16_t name_size;
    uint32_t cost; /* of NEXT-ONE */
} ZxItem;

/* The line or variable at `address`. */
ZxItem zx_item_at(const Sinclair *zx, uint16_t address);

/* A name as the text spells it. */
typedef struct {
    uint8_t key; /* its kind and first letter */
    uint16_t rest_size;
    const uint8_t *rest; /* of a long name, up to the character that ends it */
} ZxName;

typedef struct {
    uint16_t start;
    uint16_t value; /* the address after the name; 0 if there is no such variable */
    uint32_t cost;
} ZxLookup;

/* The search of LOOK-VARS (28B2). It charges nothing. */
ZxLookup zx_look_up(Sinclair *zx, ZxName name);

struct ZxSymbol {
    ZxCell cell; /* its address is that after the name */
    uint16_t start;
    uint16_t residue; /* what the original's search leaves in BC, and so in STRLEN */
    uint32_t end;
    ZxSymbol *next;
    uint8_t key;
    uint16_t rest_size;
    uint8_t rest[];
};

static inline ZxSymbol *zx_symbol_of(const ZxOp *op) {
    return (ZxSymbol *)op->cell;
}

ZxSymbol *zx_intern(Sinclair *zx, ZxName name);
void zx_free_symbols(ZxCache *cache);

/* Looks for a symbol that has no address. If there is no such variable, charges the search. */
bool zx_bind(Sinclair *zx, ZxSymbol *symbol);

/* Gives a symbol that has no address the variable that a search has found. */
void zx_bind_to(Sinclair *zx, ZxSymbol *symbol, ZxLookup found);

/* Binds a symbol whose search can go on from `from`, to the variable of one letter at `start`. */
void zx_rebind_later(Sinclair *zx, ZxSymbol *symbol, ZxLookup from, uint16_t start);

/* The symbol of the variable that starts at `address`, if it is known. */
ZxSymbol *zx_symbol_at(const ZxCache *cache, uint16_t address);

/* Takes the address from each symbol whose variable ends after `address`. */
void zx_unbind_variables(ZxCache *cache, uint16_t address);

/* If the bytes are just the variable of a symbol, moves the later symbols down over it. */
bool zx_variable_leaving(Sinclair *zx, uint16_t address, uint16_t size);

/* Write a block, all at once if it lies within the value of a variable, as it nearly always does.
 */
void zx_write_value(Sinclair *zx, uint16_t address, const uint8_t *bytes, uint16_t size);
void zx_copy_value(Sinclair *zx, uint16_t to, uint16_t from, uint16_t size);
void zx_fill_value(Sinclair *zx, uint16_t address, uint8_t byte, uint16_t size);

/* A byte has changed at or above VARS. */
void zx_variables_written(Sinclair *zx, uint16_t address);

#endif
