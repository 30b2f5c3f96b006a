/* The decoder reads text as the original does. While a program runs, it turns the text into
 * operations, a fault into an operation that raises it, and adds up the time that the reading
 * would take. While syntax is checked, it inserts the hidden numbers and raises faults at once. */
#ifndef SINCLAIR_BASIC_DECODER_H
#define SINCLAIR_BASIC_DECODER_H

#include "sinclair/basic/costs.h"
#include "sinclair/basic/text.h"
#include "sinclair/basic/variables.h"

struct ZxDecoder {
    Sinclair *zx;
    const ZxSource *source;
    bool running;
    bool kept; /* the code will be kept, so the bytes that it depends on are marked */

    uint16_t at;      /* CH_ADD */
    uint16_t reach;   /* the offset of the furthest byte that is marked as decoded */
    bool numeric;     /* the type of the last value */
    unsigned depth;   /* of the machine's stack, in bytes */
    unsigned entries; /* on the calculator stack */

    ZxOp *ops;
    size_t count;
    ZxOp unused;       /* what `zx_emit` returns while syntax is checked */
    unsigned calls;    /* operations so far that call out */
    unsigned glimpses; /* and those that may see the system variables */
    size_t entry;
    unsigned entry_stack;
    size_t deferrer;         /* how many operations there are up to the last OP_SPEND, or 0 */
    uint64_t deferred_since; /* the clock at that one */
    jmp_buf failure;
};

/* ---- For the rest of the interpreter ---- */

/* The caller owns the code. */
ZxCode *zx_decode(Sinclair *zx, const ZxSource *source, bool kept);

/* The code for the text at CH_ADD: the unit's, decoded if need be; or, with no unit, retired code.
 */
ZxCode *zx_code_here(Sinclair *zx, ZxUnit *unit, bool is_statement);

/* Check the syntax at CH_ADD. */
ZxExit zx_check_statement(Sinclair *zx);
void zx_check_part(Sinclair *zx, ZxGrammar *grammar);

/* Checks or runs what is at CH_ADD, as FLAGS says. Any value is left on the calculator stack. */
void zx_read_part(Sinclair *zx, ZxGrammar *grammar);
ZxGrammar zx_expression_grammar;

/* ---- Reading ---- */

static inline void spend(ZxDecoder *d, unsigned tstates) {
    zx_charge(d->zx, tstates);
}

static inline uint8_t read_byte(ZxDecoder *d, uint16_t address) {
    if (d->kept) {
        zx_mark_decoded(d->zx->basic.cache, address, d->source->start);
        d->reach = MAX(d->reach, (uint16_t)(address - d->source->start));
    }
    return zx_peek(d->zx, address);
}

/* The character at the cursor, at no cost: the original has it in a register. */
static inline uint8_t this_char(ZxDecoder *d) {
    return zx_peek(d->zx, d->at);
}

static inline uint8_t char_from(ZxDecoder *d, uint16_t address) {
    d->at = LIKELY(zx_peek(d->zx, address) > ' ') ? address : zx_skip_blanks(d->zx, address);
    return read_byte(d, d->at);
}

static inline uint8_t get_char(ZxDecoder *d) {
    spend(d, COST_GET_CHAR);
    return char_from(d, d->at);
}

static inline uint8_t next_char(ZxDecoder *d) {
    spend(d, COST_NEXT_CHAR);
    return char_from(d, (uint16_t)(d->at + 1));
}

_Noreturn void zx_fail(ZxDecoder *d, ZxReport report);

static inline void require(ZxDecoder *d, bool sense) {
    if (UNLIKELY(!sense)) zx_fail(d, ZX_REPORT_NONSENSE);
}

/* Steps over the character at the cursor, which must be `c`. */
static inline uint8_t expect(ZxDecoder *d, uint8_t c) {
    require(d, this_char(d) == c);
    return next_char(d);
}

/* Opens a gap for a hidden number and its mark at `address`. */
void zx_insert_hidden(ZxDecoder *d, uint16_t address, unsigned depth);

/* ---- Writing. Each `depth` is how much deeper than now the original's stack then is. ---- */

/* The result is good until the next operation is emitted. */
ZxOp *zx_emit(ZxDecoder *d, ZxOpKind kind, unsigned depth);

/* Likewise for an operation that calls out. The cursor may be elsewhere afterwards. */
ZxOp *zx_emit_call(ZxDecoder *d, ZxOpKind kind, unsigned depth);
ZxOp *zx_emit_action(ZxDecoder *d, ZxAction *action, int effect, unsigned depth);

/* What follows is charged only when the code gets here. That matters around FN, whose search can
 * be long, and which an endless recursion never returns from. */
void zx_defer_time(ZxDecoder *d);

/* The original tests here that there is room for one more entry. */
ZxOp *zx_emit_room_test(ZxDecoder *d, unsigned depth);

/* Likewise for rounding the last entry, if it is a float. */
void zx_emit_rounding_test(ZxDecoder *d, unsigned depth);

/* Loads the five bytes at `address`, as they are when the code runs. */
void zx_emit_load(ZxDecoder *d, uint16_t address);
void zx_emit_constant(ZxDecoder *d, ZxNumber value);
void zx_remove_op(ZxDecoder *d, size_t index);

/* ---- The grammar. Each leaves the cursor on the character that follows. ---- */

/* The stack that the original's routines use before they call the evaluator, that call included. */
enum { DEPTH_CALL = 2, DEPTH_TYPED = 4, DEPTH_OPERAND = 10 };

/* These return the character that follows. */
uint8_t zx_decode_expression(ZxDecoder *d, unsigned depth);
uint8_t zx_decode_number(ZxDecoder *d, unsigned depth);
uint8_t zx_decode_string(ZxDecoder *d, unsigned depth);
uint8_t zx_decode_pair(ZxDecoder *d, unsigned depth); /* two numbers and a comma */

/* An operand that is neither a variable nor led by an operator. False if there is none here. */
bool zx_decode_primary(ZxDecoder *d);

typedef struct {
    ZxName name;
    uint16_t address;
} ZxReference;

static inline uint8_t kind_of(ZxReference reference) {
    return reference.name.key & ZX_KIND_BITS;
}

ZxReference zx_decode_name(ZxDecoder *d);
ZxOp *zx_emit_with_symbol(ZxDecoder *d, ZxOpKind kind, ZxReference reference);
void zx_decode_variable(ZxDecoder *d);
void zx_decode_after_name(ZxDecoder *d, ZxReference reference); /* as a target, unless a string */
void zx_decode_slice(ZxDecoder *d);                             /* of the string on the stack */

/* What is to be assigned to: CLASS-01 (1C1F). */
void zx_decode_target(ZxDecoder *d, unsigned depth);
void zx_decode_dimensions(ZxDecoder *d);

/* Where the function being evaluated keeps the value of this name, or 0: STK-F-ARG (2951). */
uint16_t zx_find_parameter(ZxDecoder *d, ZxReference reference);
void zx_decode_function_call(ZxDecoder *d);
void zx_check_function_definition(ZxDecoder *d);

/* A statement, from its keyword; and, from after their keywords, those that have a file. */
ZxExit zx_decode_statement(ZxDecoder *d);
void zx_decode_print(ZxDecoder *d, uint8_t token);
void zx_decode_input(ZxDecoder *d, uint8_t token);
void zx_decode_list(ZxDecoder *d, uint8_t token);
void zx_decode_colour(ZxDecoder *d, uint8_t token);
void zx_decode_drawing(ZxDecoder *d, uint8_t token);
void zx_decode_tape(ZxDecoder *d, uint8_t token);

void zx_decode_command(ZxDecoder *d, uint8_t token); /* any but REM and IF */
ZxGrammar zx_decode_print_item, zx_decode_print_items, zx_decode_colour_items;
ZxGrammar zx_decode_rest_of_input; /* after one of its variables */

void zx_decode_number_or_zero(ZxDecoder *d, unsigned depth); /* FETCH-NUM (1CDE) */
void zx_emit_default(ZxDecoder *d, uint16_t value);          /* for a number that is left out */

#endif
