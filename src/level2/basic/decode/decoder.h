/* The decoder's state, and the steps that all its parts take.
 *
 * It reads a statement by the original's grammar, and adds up on the way the T-states and the
 * depth of stack that the original would need. After the first error it reads only zeros and emits
 * nothing, so that no caller has to test for one. */
#ifndef LEVEL2_BASIC_DECODE_DECODER_H
#define LEVEL2_BASIC_DECODE_DECODER_H

#include "level2/basic/costs.h"
#include "level2/basic/decode/decode.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

/* What is known of a value before the statement runs. */
typedef enum {
    IS_INTEGER = L2_INTEGER,
    IS_STRING = L2_STRING,
    IS_SINGLE = L2_SINGLE,
    IS_DOUBLE = L2_DOUBLE,
    IS_SHORT, /* an integer or a single, as the sum of two integers is */
    IS_NUMBER,
} Kind;

typedef struct {
    Level2 *l2;             /* NULL when only the syntax is checked */
    L2Statement *statement; /* likewise */
    const uint8_t *memory;
    uint8_t *roles;

    uint16_t text;
    uint16_t operand_end;  /* where the original goes on after it has applied an operator */
    bool operand_end_lost; /* STR$ may have used that variable since */
    uint16_t furthest;
    uint32_t cost;
    unsigned depth;   /* of the original's stack, less the values in `unsized` */
    uint32_t unsized; /* the slots whose type is not known */
    unsigned slots, nesting, externals;
    bool tests_room; /* wherever the original does */
    bool guessed;    /* a name's type is not known */

    L2Op *ops;
    size_t count;
    L2Op discarded;
    bool stopped;
    L2Error error;
    uint16_t error_at;
} Decoder;

/* A variable or an element: at `address` if that is known, otherwise at the one in `slot`. */
typedef struct {
    L2Type type;
    uint16_t address;
    uint8_t slot;
    bool plain; /* it may be written directly */
} Place;

/* ---- Reading ---- */

static inline void charge(Decoder *d, unsigned tstates) {
    if (!d->stopped) d->cost += tstates;
}

/* The character at `text`, on which the statement relies in the given role. */
static inline uint8_t look(Decoder *d, uint8_t role) {
    if (d->stopped) return 0;
    d->roles[d->text] |= role;
    d->furthest = MAX(d->furthest, d->text);
    return d->memory[d->text];
}

static inline uint8_t current(Decoder *d) {
    return look(d, L2_ROLE_READ);
}

/* RST 10 from just before `text`: the original often reads a character a second time. */
static inline uint8_t rescan(Decoder *d) {
    uint8_t c;
    for (; l2_is_blank(c = current(d)); d->text++) d->cost += T_BLANK;
    charge(d, l2_next_char_cost(c));
    return c;
}

static inline uint8_t advance(Decoder *d) {
    d->text++;
    return rescan(d);
}

static inline void note_operand_end(Decoder *d) {
    d->operand_end = d->text;
    d->operand_end_lost = false;
}

static inline bool at_end(Decoder *d) {
    return l2_ends_statement(current(d));
}

void l2_decode_failure(Decoder *d, L2Error error);

static inline void expect(Decoder *d, uint8_t wanted) {
    if (current(d) != wanted) l2_decode_failure(d, L2_ERROR_SYNTAX);
    charge(d, T_EXPECT);
    advance(d);
}

static inline void mismatch(Decoder *d) {
    if (!d->guessed) l2_decode_failure(d, L2_ERROR_TYPE_MISMATCH);
}

/* Steps to the first zero, or the first `end` outside quotes. Returns how many IFs it has passed.
 */
unsigned l2_decode_skip(Decoder *d, uint8_t end);

/* Whether the program has POKEd among the characters from `first` to just before `text`. If so, it
 * may change their digits from now on, and the caller must read them whenever it runs. */
bool l2_decode_frees_digits(Decoder *d, uint16_t first);

/* ---- Emitting ---- */

static inline L2Op *emit(Decoder *d, L2Opcode code) {
    if (d->count >= L2_OPS_MAX - 1) l2_decode_failure(d, L2_ERROR_OUT_OF_MEMORY);
    L2Op *op = d->stopped ? &d->discarded : &d->ops[d->count++];
    *op = (L2Op){
        .code = (uint8_t)code, .slot = (uint8_t)d->slots, .unspent = d->cost}; /* see l2_decode */
    return op;
}

/* The last operation, if it has this code. */
static inline L2Op *last_op(Decoder *d, L2Opcode code) {
    bool there = !d->stopped && d->count > 0 && d->ops[d->count - 1].code == code;
    return there ? &d->ops[d->count - 1] : NULL;
}

/* An operation that calls a function, which the caller sets. */
static inline L2Op *emit_call(Decoder *d, L2Opcode code) {
    L2Op *op = emit(d, code);
    op->link = d->statement;
    op->depth = (uint16_t)d->depth;
    op->unsized = d->unsized;
    return op;
}

static inline L2Op *emit_action(Decoder *d, L2Action *action) {
    L2Op *op = emit_call(d, L2_OP_ACTION);
    op->action = action;
    return op;
}

static inline L2Op *emit_transfer(Decoder *d, L2Transfer *transfer) {
    L2Op *op = emit_call(d, L2_OP_TRANSFER);
    op->transfer = transfer;
    op->address = d->text;
    return op;
}

static inline L2Op *aim_at(L2Op *op, Place place) {
    op->type = (uint8_t)place.type;
    op->address = place.address;
    op->slot = place.slot;
    return op;
}

/* Slots are given back by lowering `slots`: the next operation then starts at the first of them. */
static inline uint8_t take_slot(Decoder *d) {
    if (d->slots >= L2_SLOTS - 1) l2_decode_failure(d, L2_ERROR_OUT_OF_MEMORY);
    return (uint8_t)(d->stopped ? d->slots : d->slots++);
}

static inline void hold(Decoder *d) {
    emit(d, L2_OP_HOLD);
    take_slot(d);
}

/* Emits a call of something that reads the text from `text` on, and goes on where that left off
 * last time; the first time, at `*expected`, or nowhere if that is NULL. Returns the operation. */
L2Op *l2_decode_external(Decoder *d, L2External *external, const uint16_t *expected);

/* Calls a hook that may move the text address, if it is in use. */
bool l2_decode_heeds(const Decoder *d, L2Hook hook);
void l2_decode_hook(Decoder *d, L2Hook hook, L2External *external);

/* The record for a place in the text; NULL when only the syntax is checked. */
static inline L2Statement *link_to(Decoder *d, L2Entrance entrance, uint16_t address) {
    return d->l2 && !d->stopped ? l2_statement_at(d->l2, entrance, address) : NULL;
}

/* ---- Expressions. `pushed` is what the original adds to its stack before it is in the routine
 * named, the return address included. ---- */

Kind l2_decode_expression(Decoder *d, unsigned pushed); /* 2337h */
/* 233Ah: as far as the operators bind more tightly than `precedence`. */
Kind l2_decode_level(Decoder *d, unsigned precedence, unsigned pushed);
Kind l2_decode_operand(Decoder *d);                   /* 249Fh */
Kind l2_decode_brackets(Decoder *d, unsigned pushed); /* 252Ch */
Kind l2_decode_function(Decoder *d);
Kind l2_decode_constant(Decoder *d);
void l2_decode_literal(Decoder *d);
void l2_decode_graphics(Decoder *d, L2Action *action); /* "(x,y)" */

/* Evaluates an integer among the `count` from `lowest` on into a new slot. `pushed` is for 2B02h.
 */
void l2_decode_ranged(Decoder *d, unsigned pushed, uint16_t lowest, uint32_t count);
void l2_decode_byte(Decoder *d, unsigned pushed); /* 2B1Ch, likewise */

/* Conversions of the accumulator, with their time. */
void l2_emit_to_integer(Decoder *d, Kind kind);
void l2_emit_to_single(Decoder *d, Kind kind);
Kind l2_emit_negation(Decoder *d, Kind kind);

/* An arithmetic operator or a comparison, whose operands have been decoded. */
typedef struct {
    unsigned operation; /* an L2Operator, or COMPARISON */
    uint8_t relation;
    Kind left, right;
    size_t hold;    /* the index of the operation that holds the left operand */
    bool reachable; /* no machine code runs between that and the operator */
} Binary;

enum { COMPARISON = 4 };

Kind l2_emit_binary(Decoder *d, const Binary *binary);

/* ---- Variables (260Dh) ---- */

typedef enum {
    TO_WRITE,
    TO_COUNT, /* FOR's, which cannot be an element */
    TO_POINT_AT,
    TO_DIMENSION,
} Purpose;

Kind l2_decode_variable(Decoder *d);
Place l2_decode_place(Decoder *d, Purpose purpose, unsigned pushed); /* takes a slot */
Place l2_decode_assignment(Decoder *d, Purpose purpose);             /* 1F21h, likewise */

/* ---- Statements. Each starts after its keyword, and emits its own end. ---- */

void l2_decode_clause(Decoder *d); /* 1D5Fh: at the keyword */
void l2_decode_branch(Decoder *d); /* after THEN or ELSE, for the syntax check */
void l2_decode_end(Decoder *d);    /* the next statement's separator is due at `text` */

void l2_decode_goto(Decoder *d);
void l2_decode_gosub(Decoder *d);
void l2_decode_if(Decoder *d);
void l2_decode_on(Decoder *d);
void l2_decode_for(Decoder *d);
void l2_decode_next(Decoder *d);
void l2_decode_next_variable(Decoder *d); /* at the comma */
void l2_decode_using(Decoder *d);         /* from the keyword on */
void l2_decode_print(Decoder *d);
void l2_decode_lprint(Decoder *d);
void l2_decode_input(Decoder *d);
void l2_decode_read(Decoder *d);
void l2_decode_arguments(Decoder *d, uint8_t token); /* of any statement */

#endif
