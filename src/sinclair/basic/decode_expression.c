/* Operators and their priorities: SCANNING (24FB). */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/basic/literals.h"
#include "sinclair/basic/room.h"
#include "sinclair/memory.h"

enum {
    PRIORITY_END,
    PRIORITY_OR = 2,
    PRIORITY_AND,
    PRIORITY_NOT,
    PRIORITY_RELATION,
    PRIORITY_SUM,
    PRIORITY_PRODUCT = 8,
    PRIORITY_NEGATE,
    PRIORITY_POWER,
    PRIORITY_FUNCTION = 16,
    PRIORITY_PHANTOM,
};

/* A pending operator takes a word of the machine's stack, and so does the start of an expression.
 * The calculator is three words deeper again when it begins a literal. */
enum { DEPTH_PENDING = 2, DEPTH_LITERAL = 6 };

typedef struct {
    uint8_t literal, priority;
    bool takes_string, gives_string; /* the first is of the right operand */
} Operator;

/* In the order of the original's table, which decides how long the search takes. */
static const struct {
    uint8_t symbol, literal, priority;
} INFIXES[] = {
    {'+', ZX_LITERAL_ADD, PRIORITY_SUM},
    {'-', ZX_LITERAL_SUBTRACT, PRIORITY_SUM},
    {'*', ZX_LITERAL_MULTIPLY, PRIORITY_PRODUCT},
    {'/', ZX_LITERAL_DIVIDE, PRIORITY_PRODUCT},
    {'^', ZX_LITERAL_POWER, PRIORITY_POWER},
    {'=', ZX_EQUAL, PRIORITY_RELATION},
    {'>', ZX_GREATER, PRIORITY_RELATION},
    {'<', ZX_LESS, PRIORITY_RELATION},
    {ZX_TOKEN_LESS_EQUAL, ZX_LESS_EQUAL, PRIORITY_RELATION},
    {ZX_TOKEN_GREATER_EQUAL, ZX_GREATER_EQUAL, PRIORITY_RELATION},
    {ZX_TOKEN_NOT_EQUAL, ZX_NOT_EQUAL, PRIORITY_RELATION},
    {ZX_TOKEN_OR, ZX_LITERAL_OR, PRIORITY_OR},
    {ZX_TOKEN_AND, ZX_LITERAL_AND, PRIORITY_AND},
};

/* ---- Operations ---- */

static ZxOpKind kind_of_literal(uint8_t literal) {
    switch (literal) {
    case ZX_LITERAL_ADD: return OP_ADD;
    case ZX_LITERAL_SUBTRACT: return OP_SUBTRACT;
    case ZX_LITERAL_MULTIPLY: return OP_MULTIPLY;
    case ZX_LITERAL_DIVIDE: return OP_DIVIDE;
    case ZX_LITERAL_POWER: return OP_POWER;
    case ZX_LITERAL_AND: return OP_AND;
    case ZX_LITERAL_OR: return OP_OR;
    case ZX_LITERAL_STRING_AND: return OP_STRING_AND;
    case ZX_LITERAL_JOIN: return OP_CONCATENATE;
    case ZX_LITERAL_LEN: return OP_LEN;
    case ZX_LITERAL_CODE: return OP_CODE;
    case ZX_LITERAL_CHR: return OP_CHR;
    case ZX_LITERAL_PEEK: return OP_PEEK;
    default:
        if (literal < ZX_LITERAL_JOIN)
            return literal < ZX_LITERAL_ADD ? OP_COMPARE : OP_COMPARE_STRINGS;
        return zx_operation(literal).unary ? OP_FUNCTION : OP_ACT;
    }
}

static ZxComparison comparison_of(ZxRelation relation) {
    ZxComparison comparison = {.cost = (uint16_t)zx_relation_time(relation),
                               .swaps = zx_relation_swaps(relation)};
    for (int sign = -1; sign <= 1; sign++)
        comparison.truths[sign + 1] = zx_relation_holds(relation, comparison.swaps ? -sign : sign);
    return comparison;
}

static void emit_function_room_test(ZxDecoder *d, uint8_t literal) {
    enum { TO_COMPARE_STRINGS = 17 };
    unsigned most = zx_room_for_function(literal);
    if (most) {
        ZxOp *test = zx_emit_room_test(d, most - ZX_NUMBER_SIZE);
        test->byte = ZX_TEST_FUNCTION;
        test->literal = literal;
    }
    if (kind_of_literal(literal) == OP_COMPARE_STRINGS)
        zx_emit_room_test(d, TO_COMPARE_STRINGS - ZX_NUMBER_SIZE);
    if (literal >= ZX_LITERAL_PEEK && literal <= ZX_LITERAL_CHR && literal != ZX_LITERAL_STR)
        zx_emit_rounding_test(d, DEPTH_LITERAL + DEPTH_CALL);
}

static void emit_operation(ZxDecoder *d, uint8_t literal) {
    emit_function_room_test(d, literal);
    ZxOpKind kind = kind_of_literal(literal);
    ZxOp *op;
    if (kind == OP_ACT)
        op = zx_emit_action(d, zx_act_literal, 0, DEPTH_LITERAL);
    else if (kind == OP_CONCATENATE || kind == OP_CHR)
        op = zx_emit_call(d, kind, DEPTH_LITERAL);
    else
        op = zx_emit(d, kind, DEPTH_LITERAL);
    op->byte = literal;
    if (kind == OP_FUNCTION) op->function = zx_operation(literal).unary;
    if (kind == OP_COMPARE) op->comparison = comparison_of(literal);
    if (kind == OP_PEEK) d->glimpses++;
}

/* A running program is trusted to have the right types: where it has not, the bytes of a number
 * serve as a string's, and the other way round. */
static void perform(ZxDecoder *d, Operator pending) {
    if (pending.literal == ZX_LITERAL_USR && !d->numeric)
        pending = (Operator){ZX_LITERAL_USR_STRING, .takes_string = true};
    if (d->running) {
        spend(d, COST_OPERATION);
        emit_operation(d, pending.literal);
    } else {
        spend(d, COST_OPERATION_CHECK);
        require(d, d->numeric != pending.takes_string);
    }
    d->numeric = !pending.gives_string;
}

/* ---- Reading operators ---- */

static Operator infix_here(ZxDecoder *d) {
    uint8_t c = get_char(d);
    while (c == '(' && !d->numeric) {
        zx_decode_slice(d);
        c = this_char(d);
    }
    size_t i = 0;
    while (i < COUNT_OF(INFIXES) && INFIXES[i].symbol != c) i++;
    spend(d, COST_OPERATOR + (unsigned)i * COST_LOOK_UP_ENTRY);
    if (i == COUNT_OF(INFIXES)) return (Operator){.priority = PRIORITY_END};
    spend(d, COST_LOOK_UP);
    return (Operator){.literal = INFIXES[i].literal, .priority = INFIXES[i].priority};
}

static Operator for_strings(ZxDecoder *d, Operator infix) {
    require(d, infix.literal >= ZX_LITERAL_AND);
    infix.takes_string = infix.literal != ZX_LITERAL_AND;
    infix.gives_string = infix.literal == ZX_LITERAL_AND || infix.literal == ZX_LITERAL_ADD;
    infix.literal += ZX_LITERAL_FOR_STRINGS;
    return infix;
}

static Operator prefix_here(ZxDecoder *d) {
    uint8_t c = this_char(d);
    if (c == '-') return (Operator){.literal = ZX_LITERAL_NEGATE, .priority = PRIORITY_NEGATE};
    if (c == ZX_TOKEN_NOT) return (Operator){.literal = ZX_LITERAL_NOT, .priority = PRIORITY_NOT};
    if (c == ZX_TOKEN_VAL_STRING)
        return (Operator){ZX_LITERAL_VAL_STRING, PRIORITY_FUNCTION, true, true};
    require(d, c >= ZX_TOKEN_CODE && c < ZX_TOKEN_NOT);
    spend(d, COST_FUNCTION);
    uint8_t literal = (uint8_t)(c - ZX_TOKEN_CODE + ZX_LITERAL_CODE);
    return (Operator){literal, PRIORITY_FUNCTION, .takes_string = literal <= ZX_LITERAL_LEN,
                      .gives_string = literal >= ZX_LITERAL_STR};
}

/* ---- Expressions. Each step returns the operator that follows what it has read. ---- */

static Operator terms(ZxDecoder *d, uint8_t priority);

static Operator apply(ZxDecoder *d, Operator pending) {
    d->depth += DEPTH_PENDING;
    spend(d, COST_PENDING);
    next_char(d);
    Operator next = terms(d, pending.priority);
    perform(d, pending);
    d->depth -= DEPTH_PENDING;
    return next;
}

static Operator inkey(ZxDecoder *d) {
    if (next_char(d) == '#')
        return apply(d, (Operator){ZX_LITERAL_READ_IN, PRIORITY_FUNCTION, .gives_string = true});
    d->numeric = false;
    zx_emit_action(d, zx_act_inkey, 1, 0);
    return infix_here(d);
}

/* The syntax check takes a bracket after a long name for an operator on a string. */
static Operator variable(ZxDecoder *d) {
    zx_decode_variable(d);
    if (d->running || !d->numeric || this_char(d) != '(') return infix_here(d);
    return (Operator){.priority = PRIORITY_PHANTOM, .takes_string = true};
}

static Operator operand(ZxDecoder *d) {
    enum { PLACE_OF_PLUS = 3, PLACE_OF_INKEY = 7, OTHER_PLACES = 12 };
    while (this_char(d) == '+') {
        spend(d, COST_OPERAND + PLACE_OF_PLUS * COST_LOOK_UP_ENTRY + COST_LOOK_UP);
        next_char(d);
    }
    spend(d, COST_OPERAND);
    if (zx_decode_primary(d)) return infix_here(d);
    if (this_char(d) == ZX_TOKEN_INKEY) {
        spend(d, PLACE_OF_INKEY * COST_LOOK_UP_ENTRY + COST_LOOK_UP);
        return inkey(d);
    }
    spend(d, OTHER_PLACES * COST_LOOK_UP_ENTRY + COST_ALPHANUMERIC);
    return zx_is_letter(this_char(d)) ? variable(d) : apply(d, prefix_here(d));
}

/* The original does not test for room as it nests, and would overwrite the text it is reading. */
static void limit_nesting(ZxDecoder *d) {
    enum { SHALLOW = ZX_ROOM_MARGIN };
    unsigned used = d->depth + d->entries * ZX_NUMBER_SIZE;
    if (LIKELY(used < SHALLOW)) return;
    int32_t most = d->running ? ZX_MAX_DEPTH : zx_room(d->zx) + ZX_ROOM_MARGIN;
    if ((int32_t)used > most || zx_host_stack_is_low(d->zx)) zx_fail(d, ZX_REPORT_OUT_OF_MEMORY);
}

static Operator terms(ZxDecoder *d, uint8_t priority) {
    limit_nesting(d);
    Operator next = operand(d);
    while (next.priority > priority) next = apply(d, d->numeric ? next : for_strings(d, next));
    return next;
}

uint8_t zx_decode_expression(ZxDecoder *d, unsigned depth) {
    d->depth += depth + DEPTH_PENDING;
    spend(d, COST_SCANNING);
    get_char(d);
    terms(d, PRIORITY_END);
    d->depth -= depth + DEPTH_PENDING;
    return get_char(d);
}

uint8_t zx_decode_number(ZxDecoder *d, unsigned depth) {
    uint8_t c = zx_decode_expression(d, depth);
    spend(d, COST_TYPE_TEST);
    require(d, d->numeric);
    return c;
}

uint8_t zx_decode_string(ZxDecoder *d, unsigned depth) {
    uint8_t c = zx_decode_expression(d, depth);
    spend(d, COST_TYPE_TEST);
    require(d, !d->numeric);
    return c;
}

uint8_t zx_decode_pair(ZxDecoder *d, unsigned depth) {
    zx_decode_number(d, depth + DEPTH_CALL);
    expect(d, ',');
    return zx_decode_number(d, depth);
}
