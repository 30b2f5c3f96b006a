#include "level2/basic/decode/decoder.h"

#include "level2/basic/flow.h"
#include "level2/basic/machine_code.h"
#include "level2/extension/extension.h"
#include "level2/system/system.h"

enum {
    LINE_HEAD_SIZE = 4,
    T_BETWEEN_STATEMENTS = 81 + L2_QUIET_SCAN_TSTATES,
    T_COLON = 12,
    T_NEW_LINE = 136,
    T_FETCH = 21,
    T_CHOSEN = 109 - T_RESTART,
};

void l2_decode_failure(Decoder *d, L2Error error) {
    if (d->stopped) return;
    d->ops[d->count++] = (L2Op){
        .code = L2_OP_ACTION, .action = l2_do_raise, .detail = (uint8_t)error, .unspent = d->cost};
    d->stopped = true;
    d->error = error;
    d->error_at = d->text;
}

unsigned l2_decode_skip(Decoder *d, uint8_t end) {
    unsigned ifs = 0;
    bool quoted = false;
    charge(d, T_SKIP);
    for (uint8_t c; (c = look(d, end ? L2_ROLE_SKIPPED : L2_ROLE_REMARK)) != 0; d->text++) {
        if (end && (c == '"' || c == end || c == L2_TOKEN_IF)) current(d);
        if (c == end && !quoted) break;
        quoted ^= c == '"';
        ifs += c == L2_TOKEN_IF && !quoted;
        d->cost += T_SKIP_BYTE;
    }
    current(d);
    return ifs;
}

bool l2_decode_frees_digits(Decoder *d, uint16_t first) {
    unsigned roles = 0;
    for (uint16_t at = first; at != d->text; at++) roles |= d->roles[at];
    if (!(roles & L2_ROLE_POKED)) return false;
    for (uint16_t at = first; at != d->text; at++)
        if (l2_is_digit(d->memory[at]))
            d->roles[at] = (d->roles[at] & (uint8_t)~L2_ROLE_READ) | L2_ROLE_DIGIT;
    return true;
}

static uint32_t last_outcome(const Decoder *d, const L2Op *call) {
    for (size_t i = 0; d->statement && i < d->statement->op_count; i++) {
        const L2Op *old = &d->statement->ops[i];
        if (l2_is_same_external(old, call)) return old->value;
    }
    return 0;
}

L2Op *l2_decode_external(Decoder *d, L2External *external, const uint16_t *expected) {
    L2Op *op = emit_call(d, L2_OP_EXTERNAL);
    op->external = external;
    op->address = d->text;
    op->value = last_outcome(d, op);
    if (!op->value && expected) op->value = L2_OUTCOME_KNOWN | *expected;
    if (!op->value) l2_decode_failure(d, L2_ERROR_SYNTAX); /* never reached */
    d->text = (uint16_t)op->value;
    d->externals++;
    d->tests_room = true;
    return op;
}

/* The hooks that may read a statement's text. */
static const L2Hook READING_HOOKS[] = {L2_HOOK_PRINT, L2_HOOK_INPUT, L2_HOOK_USR};

bool l2_decode_heeds(const Decoder *d, L2Hook hook) {
    for (size_t i = 0; d->statement && i < COUNT_OF(READING_HOOKS); i++)
        if (READING_HOOKS[i] == hook) return d->statement->hooks >> i & 1;
    return false;
}

void l2_decode_hook(Decoder *d, L2Hook hook, L2External *external) {
    if (l2_decode_heeds(d, hook))
        l2_decode_external(d, external, NULL);
    else
        charge(d, T_IDLE_HOOK);
}

void l2_decode_end(Decoder *d) {
    if (d->statement && d->statement->entrance >= L2_AT_EXPRESSION) {
        emit(d, L2_OP_LEAVE)->address = d->text;
        return;
    }
    L2Op *op;
    if ((op = last_op(d, L2_OP_STORE_SINGLE)))
        op->code = L2_OP_LET_SINGLE;
    else if ((op = last_op(d, L2_OP_STORE_INTEGER)))
        op->code = L2_OP_LET_INTEGER;
    else if (!(op = last_op(d, L2_OP_LET_SINGLE_ELEMENT)) &&
             !(op = last_op(d, L2_OP_LET_INTEGER_ELEMENT)))
        op = emit(d, L2_OP_GO);
    op->link = link_to(d, L2_AT_SEPARATOR, d->text);
}

static void decode_counted(Decoder *d) {
    d->statement->counts = !at_end(d);
    l2_decode_clause(d);
}

/* The loop has made sure that a colon, or a zero and another line, is there. */
static void decode_separator(Decoder *d) {
    L2Statement *statement = d->statement;
    statement->address_home = d->l2->model1.memory + L2_STATEMENT;
    if (current(d) == 0) {
        l2_mark(d->l2, (uint16_t)(d->text + 1), LINE_HEAD_SIZE, L2_ROLE_LINE_HEAD);
        d->text += LINE_HEAD_SIZE;
        statement->line = l2_peek_word(d->l2, (uint16_t)(d->text - 1));
        statement->line_home = d->l2->model1.memory + L2_CURRENT_LINE;
        charge(d, T_NEW_LINE - T_COLON);
    }
    charge(d, T_BETWEEN_STATEMENTS + T_COLON + T_FETCH);
    advance(d);
    if (l2_is_renumber(d->l2, d->text)) emit_transfer(d, l2_do_renumber);
    decode_counted(d);
}

static void decode_chosen(Decoder *d, uint8_t token) {
    d->statement->counts = 1;
    charge(d, T_CHOSEN);
    rescan(d);
    l2_decode_arguments(d, token);
}

static void decode_value_fragment(Decoder *d) {
    if (d->statement->entrance == L2_AT_OPERAND)
        l2_decode_operand(d);
    else
        l2_decode_expression(d, 0);
    l2_decode_end(d);
}

static void decode_variable_fragment(Decoder *d) {
    Place place = l2_decode_place(d, l2_peek(d->l2, L2_NO_ARRAYS) ? TO_COUNT : TO_WRITE, 0);
    L2Op *op = aim_at(emit(d, L2_OP_LEAVE), place);
    op->value = place.address;
    op->address = d->text;
}

static void decode_from_entrance(Decoder *d) {
    switch ((L2Entrance)d->statement->entrance) {
    case L2_AT_SEPARATOR: decode_separator(d); return;
    case L2_AT_CLAUSE: decode_counted(d); return;
    case L2_AT_LINE_NUMBER: l2_decode_goto(d); return;
    case L2_AT_CHOSEN_GOTO: decode_chosen(d, L2_TOKEN_GOTO); return;
    case L2_AT_CHOSEN_GOSUB: decode_chosen(d, L2_TOKEN_GOSUB); return;
    case L2_AT_NEXT_VARIABLE: l2_decode_next_variable(d); return;
    case L2_AT_REST: l2_decode_arguments(d, L2_TOKEN_DATA); return;
    case L2_AT_EXPRESSION:
    case L2_AT_OPERAND: decode_value_fragment(d); return;
    case L2_AT_VARIABLE: decode_variable_fragment(d); return;
    case L2_AT_USING: l2_decode_using(d); return;
    case L2_AT_ARGUMENTS: l2_decode_arguments(d, (uint8_t)d->statement->line); return;
    }
}

void l2_decode_again(Level2 *l2, L2Statement *statement) {
    L2Cache *cache = l2->basic.cache;
    bool fragment = statement->entrance >= L2_AT_EXPRESSION;
    Decoder d = {
        .l2 = l2,
        .statement = statement,
        .memory = l2->model1.memory,
        .roles = cache->roles,
        .text = statement->address,
        .furthest = statement->address,
        .depth = fragment ? 0 : 2, /* the return to the statement loop */
        .tests_room = fragment || cache->short_of_room,
        .ops = cache->scratch,
    };
    statement->address_home = statement->line_home = statement->nowhere;
    statement->counts = 0;
    decode_from_entrance(&d);
    /* Until now each operation has held the cost that comes before it. */
    for (L2Op *op = d.ops; op < d.ops + d.count; op++)
        op->unspent = d.cost - MIN(op->unspent, d.cost);
    l2_keep_ops(l2, statement, d.ops, d.count);
    statement->cost = d.cost;
    statement->last_read = d.furthest;
    if (l2_lies_in_program(l2, statement)) l2_watch_roles(l2, statement->address, d.furthest);
}

void l2_decode(Level2 *l2, L2Statement *statement) {
    statement->hooks = 0;
    for (size_t i = 0; i < COUNT_OF(READING_HOOKS); i++)
        statement->hooks |= (uint8_t)(!l2_hook_is_free(l2, READING_HOOKS[i]) << i);
    l2_decode_again(l2, statement);
}
