/* Expressions: operators by their precedence, and the operands that are not functions. */
#include "level2/basic/decode/decoder.h"
#include "level2/basic/functions.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/maths/arithmetic.h"

enum {
    BINDS_OR = 0x46,
    BINDS_AND = 0x50,
    BINDS_NOT = 0x5A,
    BINDS_COMPARISON = 0x64,
    BINDS_SUM = 0x79,
    BINDS_PRODUCT = 0x7C,
    BINDS_MINUS = 0x7D,
    BINDS_POWER = 0x7F,

    MOST_NESTING = 256,
    /* The deepest that the stack may get untested: the test keeps 64 bytes in hand. */
    SAFE_DEPTH = L2_ROOM_MARGIN - 96,

    T_EXPRESSION = 30,
    T_LEVEL = 200,
    T_NO_OPERATOR = 118,
    T_OPERATOR = 198,
    T_TAKE_OPERATOR = 75,
    T_RELATION_SIGN = 89,
    T_RELATION = 75,
    T_TAKE_RELATION = 162,
    T_TRUTH = 144,
    T_PUSH_INTEGER = 163,
    T_PUSH_SINGLE = 235,
    T_PUSH_DOUBLE = 339,
    T_PUSH_STRING = 86,
    T_POWER = 160,
    T_LOGIC = 290,
    T_JOIN = 124,

    T_CONSTANT = 27,
    T_NAME = 94,
    T_PLUS = 113,
    T_POINT = 110,
    T_MINUS = 240,
    T_QUOTE = 144,
    T_NOT = 281,
    T_BRACKET = 388,
    T_BRACKETS = 27,
    T_INTEGER = 67,
    T_BYTE = 70,
};

static unsigned precedence_of(uint8_t token) {
    switch (token) {
    case L2_TOKEN_PLUS:
    case L2_TOKEN_MINUS: return BINDS_SUM;
    case L2_TOKEN_TIMES:
    case L2_TOKEN_DIVIDE: return BINDS_PRODUCT;
    case L2_TOKEN_POWER: return BINDS_POWER;
    case L2_TOKEN_AND: return BINDS_AND;
    case L2_TOKEN_OR: return BINDS_OR;
    default: return 0;
    }
}

/* Any mixture of <, = and >, each at most once. */
static uint8_t read_relation(Decoder *d) {
    uint8_t relation = 0;
    for (uint8_t c = current(d); c >= L2_TOKEN_GREATER && c <= L2_TOKEN_LESS; c = advance(d)) {
        uint8_t bit = (uint8_t)(1 << (c - L2_TOKEN_GREATER));
        if (relation & bit) l2_decode_failure(d, L2_ERROR_SYNTAX);
        relation |= bit;
        charge(d, T_RELATION_SIGN);
    }
    return relation;
}

/* Decodes the right operand while the accumulator waits in a slot, which it gives back. */
static Kind decode_right(Decoder *d, unsigned precedence, unsigned pushed) {
    unsigned slots = d->slots;
    hold(d);
    Kind right = l2_decode_level(d, precedence, pushed);
    d->slots = slots;
    return right;
}

static unsigned cost_of_pushing(Kind kind) {
    if (kind == IS_DOUBLE) return T_PUSH_DOUBLE;
    return kind == IS_INTEGER || kind == IS_SHORT ? T_PUSH_INTEGER : T_PUSH_SINGLE;
}

/* `pushed` leaves out the left operand itself. */
static Kind decode_numeric(Decoder *d, Binary binary, unsigned precedence, unsigned pushed) {
    if (binary.left == IS_STRING) mismatch(d);
    uint32_t unsized = d->unsized;
    if (binary.left <= IS_DOUBLE)
        pushed += binary.left;
    else if (d->slots < 32)
        d->unsized |= 1U << d->slots;
    charge(d, cost_of_pushing(binary.left));

    unsigned externals = d->externals;
    binary.hold = d->count;
    binary.right = decode_right(d, precedence, pushed);
    binary.reachable = d->externals == externals;
    d->unsized = unsized;
    if (binary.right == IS_STRING) mismatch(d);
    return l2_emit_binary(d, &binary);
}

static Kind decode_comparison(Decoder *d, Kind left, uint8_t relation) {
    enum { PUSHED = 10 };
    charge(d, T_TAKE_RELATION + T_TRUTH);
    if (left != IS_STRING) {
        Binary binary = {.operation = COMPARISON, .relation = relation, .left = left};
        return decode_numeric(d, binary, BINDS_COMPARISON, PUSHED);
    }
    charge(d, T_PUSH_STRING);
    if (decode_right(d, BINDS_COMPARISON, PUSHED) != IS_STRING) mismatch(d);
    emit_action(d, l2_compare_strings)->detail = relation;
    return IS_INTEGER;
}

static Kind decode_power(Decoder *d, Kind left) {
    l2_emit_to_single(d, left);
    if (decode_right(d, BINDS_POWER, 10) == IS_STRING) mismatch(d);
    emit_action(d, l2_do_power);
    charge(d, T_POWER);
    return IS_SINGLE;
}

static Kind decode_logic(Decoder *d, Kind left, uint8_t token) {
    l2_emit_to_integer(d, left);
    unsigned slots = d->slots;
    hold(d);
    l2_emit_to_integer(d, l2_decode_level(d, precedence_of(token), 8));
    d->slots = slots;
    emit(d, token == L2_TOKEN_AND ? L2_OP_AND : L2_OP_OR);
    charge(d, T_LOGIC);
    return IS_INTEGER;
}

static Kind decode_operator(Decoder *d, Kind left, uint8_t token) {
    d->text++;
    charge(d, T_TAKE_OPERATOR);
    if (token == L2_TOKEN_POWER) return decode_power(d, left);
    if (token >= L2_TOKEN_AND) return decode_logic(d, left, token);
    Binary binary = {.operation = token - L2_TOKEN_PLUS, .left = left};
    return decode_numeric(d, binary, precedence_of(token), 8);
}

static Kind decode_operand_at(Decoder *d, unsigned pushed) {
    if (++d->nesting > MOST_NESTING) l2_decode_failure(d, L2_ERROR_OUT_OF_MEMORY);
    d->depth += pushed;
    Kind kind = l2_decode_operand(d);
    d->depth -= pushed;
    d->nesting--;
    return kind;
}

/* 298Fh: a string takes the next operand at once, whatever the precedence. The original does not
 * note where that ends, so a comparison with a sum on its right goes on from too early a place. */
static void decode_concatenation(Decoder *d) {
    unsigned slots = d->slots;
    d->text++;
    hold(d);
    if (decode_operand_at(d, 6) != IS_STRING) mismatch(d);
    d->slots = slots;
    emit_action(d, l2_concatenate);
    charge(d, T_JOIN);
    if (d->guessed) note_operand_end(d);
}

static void go_back_to_operand_end(Decoder *d) {
    d->text = d->operand_end;
    if (d->operand_end_lost && d->l2) l2_decode_external(d, l2_find_operand_end, NULL);
    note_operand_end(d);
}

static Kind decode_operators(Decoder *d, Kind kind, unsigned precedence) {
    for (;;) {
        uint8_t relation = read_relation(d), token = current(d);
        if (relation) {
            charge(d, T_RELATION);
            if (precedence >= BINDS_COMPARISON) return kind; /* the caller goes back */
            kind = decode_comparison(d, kind, relation);
        } else if (token == L2_TOKEN_PLUS && kind == IS_STRING) {
            decode_concatenation(d);
            continue;
        } else {
            charge(d, precedence_of(token) ? T_OPERATOR : T_NO_OPERATOR);
            if (precedence >= precedence_of(token)) return kind;
            kind = decode_operator(d, kind, token);
        }
        go_back_to_operand_end(d);
    }
}

Kind l2_decode_level(Decoder *d, unsigned precedence, unsigned pushed) {
    d->depth += pushed;
    if (d->tests_room ||
        d->depth + L2_DOUBLE * (unsigned)__builtin_popcount(d->unsized) > SAFE_DEPTH)
        emit_action(d, l2_test_stack)->depth += 2;
    charge(d, T_LEVEL);
    Kind kind = decode_operand_at(d, 4);
    note_operand_end(d);
    kind = decode_operators(d, kind, precedence);
    d->depth -= pushed;
    return kind;
}

Kind l2_decode_expression(Decoder *d, unsigned pushed) {
    charge(d, T_EXPRESSION);
    return l2_decode_level(d, 0, pushed);
}

void l2_decode_ranged(Decoder *d, unsigned pushed, uint16_t lowest, uint32_t count) {
    l2_emit_to_integer(d, l2_decode_expression(d, pushed + 2));
    L2Op *op = emit(d, L2_OP_HOLD_IN_RANGE);
    op->address = lowest;
    op->value = count;
    take_slot(d);
    charge(d, T_INTEGER);
}

void l2_decode_byte(Decoder *d, unsigned pushed) {
    l2_decode_ranged(d, pushed, 0, UINT8_MAX + 1);
    charge(d, T_BYTE);
    rescan(d);
}

/* ---- Operands ---- */

Kind l2_decode_brackets(Decoder *d, unsigned pushed) {
    expect(d, '(');
    Kind kind = l2_decode_expression(d, pushed + 2);
    expect(d, ')');
    charge(d, T_BRACKETS - T_CALL);
    return kind;
}

void l2_decode_literal(Decoder *d) {
    uint16_t first = ++d->text;
    for (uint8_t c; (c = look(d, L2_ROLE_LITERAL)) != 0 && c != '"';) d->text++;
    L2Op *op = emit_action(d, l2_push_literal);
    op->address = first;
    op->detail = (uint8_t)(d->text - first);
    if (current(d) == '"') advance(d);
}

static Kind decode_prefixed(Decoder *d, unsigned precedence) {
    d->text++;
    Kind kind = l2_decode_level(d, precedence, 2);
    d->text = d->operand_end;
    return kind;
}

static Kind decode_not(Decoder *d) {
    l2_emit_to_integer(d, decode_prefixed(d, BINDS_NOT));
    emit(d, L2_OP_NOT);
    return IS_INTEGER;
}

/* The original tries one kind of operand after another. */
static unsigned cost_of_finding(uint8_t first) {
    if (l2_is_digit(first)) return T_CONSTANT;
    if (l2_is_letter(first)) return T_NAME;
    switch (first) {
    case '.': return T_POINT;
    case '"': return T_QUOTE;
    case '(': return T_BRACKET;
    case L2_TOKEN_MINUS: return T_MINUS;
    case L2_TOKEN_NOT: return T_NOT;
    default: return 0;
    }
}

Kind l2_decode_operand(Decoder *d) {
    uint8_t c = rescan(d);
    for (; c == L2_TOKEN_PLUS; c = advance(d)) charge(d, T_PLUS);
    charge(d, cost_of_finding(c));
    if (l2_is_digit(c) || c == '.') return l2_decode_constant(d);
    if (l2_is_letter(c)) return l2_decode_variable(d);
    switch (c) {
    case 0:
    case ':': l2_decode_failure(d, L2_ERROR_MISSING_OPERAND); return IS_INTEGER;
    case '"': l2_decode_literal(d); return IS_STRING;
    case '(': return l2_decode_brackets(d, 0);
    case L2_TOKEN_MINUS: return l2_emit_negation(d, decode_prefixed(d, BINDS_MINUS));
    case L2_TOKEN_NOT: return decode_not(d);
    default: return l2_decode_function(d);
    }
}
