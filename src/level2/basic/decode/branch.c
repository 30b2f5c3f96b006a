/* The statements that choose where to go on. */
#include "level2/basic/decode/decoder.h"
#include "level2/basic/flow.h"
#include "level2/basic/lines.h"
#include "level2/basic/text.h"

enum {
    T_IF = 105,
    T_SIGN_OF_INTEGER = 160,
    T_SIGN_OF_FLOAT = 150,
    T_TRUE = 27,
    T_FALSE = 19,
    T_FALSE_STEP = 45,
    T_ON = 40,
    T_ON_STEP = 42,
    T_FOR = 530,
    T_FOR_INTEGER = 330,
    T_FOR_SINGLE = 384,
    T_STEP = 210,
    T_NEXT = 475,
    T_NEXT_AGAIN = 17,

    CHOICES = 256,
};

static uint16_t read_line_number(Decoder *d) {
    unsigned number = 0;
    charge(d, T_LINE_NUMBER);
    for (uint8_t c = rescan(d); l2_is_digit(c); c = advance(d)) {
        if (number > L2_LINE_NUMBER_PREFIX_MAX) l2_decode_failure(d, L2_ERROR_SYNTAX);
        number = number * 10 + c - '0';
        charge(d, T_LINE_NUMBER_DIGIT);
    }
    return (uint16_t)number;
}

/* The statement that a jump leads to, or NULL if the search has to be made whenever it runs.
 * Whatever follows the number is ignored. */
static L2Statement *resolve_jump(Decoder *d) {
    uint16_t first = d->text;
    uint32_t cost = d->cost;
    uint16_t number = read_line_number(d);
    bool varies = l2_decode_frees_digits(d, first);
    l2_decode_skip(d, d->l2 ? 0 : ':');
    L2Found line = {0};
    if (d->l2 && !d->stopped && !varies) line = l2_known_jump(d->l2, number, d->text);
    d->cost = line.address ? d->cost + line.cost : cost;
    return line.address ? link_to(d, L2_AT_SEPARATOR, (uint16_t)(line.address - 1)) : NULL;
}

void l2_decode_goto(Decoder *d) {
    uint16_t first = d->text;
    L2Statement *target = resolve_jump(d);
    if (target)
        emit(d, L2_OP_GO)->link = target;
    else
        emit_transfer(d, l2_do_goto)->address = first;
}

void l2_decode_gosub(Decoder *d) {
    L2Op *push = emit_action(d, l2_push_gosub);
    push->address = d->text;
    charge(d, T_GOSUB);
    l2_decode_goto(d);
    L2Op *go = last_op(d, L2_OP_GO);
    if (!go) return;
    push->code = L2_OP_GOSUB;
    push->link = go->link;
    d->count--;
}

/* ---- IF ---- */

static L2Statement *branch_at(Decoder *d) {
    uint8_t c = rescan(d);
    L2Entrance entrance = l2_is_digit(c)         ? L2_AT_LINE_NUMBER
                          : l2_ends_statement(c) ? L2_AT_SEPARATOR
                                                 : L2_AT_CLAUSE;
    charge(d, T_TRUE);
    return link_to(d, entrance, d->text);
}

/* 2056h: on to the ELSE that no later IF has a claim to, or to the end of the line. */
static L2Statement *false_branch(Decoder *d) {
    charge(d, T_FALSE);
    for (uint8_t unmatched = 1;;) {
        unmatched = (uint8_t)(unmatched + l2_decode_skip(d, ':'));
        charge(d, T_FALSE_STEP);
        if (current(d) == 0) return link_to(d, L2_AT_SEPARATOR, d->text);
        if (advance(d) == L2_TOKEN_ELSE && --unmatched == 0) break;
    }
    d->text++;
    return branch_at(d);
}

void l2_decode_if(Decoder *d) {
    Kind condition = l2_decode_expression(d, 2);
    if (current(d) == ',') advance(d);
    if (current(d) == L2_TOKEN_THEN) advance(d);
    if (condition == IS_STRING) mismatch(d);
    charge(d, T_IF + (condition == IS_INTEGER ? T_SIGN_OF_INTEGER : T_SIGN_OF_FLOAT));
    if (!d->l2) {
        l2_decode_branch(d);
        return;
    }
    uint32_t common = d->cost;
    L2Op *op = emit(d, L2_OP_IF);
    op->consequence = branch_at(d);
    uint32_t if_true = d->cost;
    d->cost = common;
    d->text--;
    op->link = false_branch(d);
    op->value = d->cost - MIN(d->cost, if_true);
    d->cost = if_true;
}

void l2_decode_branch(Decoder *d) {
    if (l2_is_digit(rescan(d)))
        l2_decode_goto(d);
    else
        l2_decode_clause(d);
}

/* ---- ON ---- */

static void decode_on_error(Decoder *d) {
    advance(d);
    expect(d, L2_TOKEN_GOTO);
    uint16_t number = read_line_number(d);
    emit_action(d, l2_do_on_error)->address = number;
    l2_decode_end(d);
}

static void emit_choice(Decoder *d, L2Entrance entrance, uint32_t since) {
    L2Op *go = emit(d, L2_OP_GO);
    go->link = link_to(d, entrance, d->text);
    go->value = d->cost - since;
}

/* A jump for each number, and then what happens if there are too few. */
static void decode_choices(Decoder *d, L2Entrance entrance) {
    L2Op *on = emit(d, L2_OP_ON);
    uint32_t common = d->cost;
    for (;; d->text++) {
        emit_choice(d, entrance, common);
        on->value += !d->stopped;
        read_line_number(d);
        charge(d, T_ON_STEP);
        if (current(d) != ',' || on->value == CHOICES) break;
    }
    emit_choice(d, L2_AT_SEPARATOR, common);
    d->cost = common;
}

void l2_decode_on(Decoder *d) {
    if (current(d) == L2_TOKEN_ERROR) {
        decode_on_error(d);
        return;
    }
    l2_decode_byte(d, 2);
    charge(d, T_ON);
    bool gosub = current(d) == L2_TOKEN_GOSUB;
    if (gosub)
        d->text++;
    else
        expect(d, L2_TOKEN_GOTO);
    decode_choices(d, gosub ? L2_AT_CHOSEN_GOSUB : L2_AT_CHOSEN_GOTO);
}

/* ---- FOR and NEXT ---- */

static void decode_loop_value(Decoder *d, L2Type type, unsigned pushed) {
    Kind kind = l2_decode_expression(d, pushed);
    (type == L2_INTEGER ? l2_emit_to_integer : l2_emit_to_single)(d, kind);
}

/* The loop's body starts at the first colon, even if the expressions end before it. */
static uint16_t find_body(Decoder *d) {
    uint16_t text = d->text;
    l2_decode_skip(d, ':');
    uint16_t body = d->text;
    d->text = text;
    return body;
}

void l2_decode_for(Decoder *d) {
    d->depth += 2;
    Place variable = l2_decode_assignment(d, TO_COUNT);
    d->depth = 0; /* the return to the statement loop is dropped */
    aim_at(emit_action(d, l2_open_loop), variable);
    uint16_t body = find_body(d);
    expect(d, L2_TOKEN_TO);
    if (variable.type == L2_STRING || variable.type == L2_DOUBLE)
        l2_decode_failure(d, L2_ERROR_TYPE_MISMATCH);

    decode_loop_value(d, variable.type, 8);
    hold(d);
    bool stepped = current(d) == L2_TOKEN_STEP;
    if (stepped) {
        d->text++;
        decode_loop_value(d, variable.type, 10);
        charge(d, T_STEP);
    }
    L2Op *op = aim_at(emit_action(d, l2_push_loop), variable);
    op->detail = stepped;
    op->value = body;
    charge(d, T_FOR + (variable.type == L2_INTEGER ? T_FOR_INTEGER : T_FOR_SINGLE));
    l2_decode_end(d);
}

static void emit_next(Decoder *d, Place variable, unsigned form) {
    L2Op *op = aim_at(emit(d, L2_OP_NEXT), variable);
    op->detail = (uint8_t)form;
    op->value = L2_NO_BODY;
}

void l2_decode_next(Decoder *d) {
    charge(d, T_NEXT);
    if (at_end(d)) {
        emit_next(d, (Place){0}, L2_NEXT_ANY);
        l2_decode_end(d);
        return;
    }
    Place variable = l2_decode_place(d, TO_WRITE, 2);
    emit_next(d, variable, variable.address ? L2_NEXT_AT_ADDRESS : L2_NEXT_IN_SLOT);
    d->slots = variable.slot;
    if (current(d) != ',') {
        l2_decode_end(d);
    } else if (d->l2) {
        emit(d, L2_OP_GO)->link = link_to(d, L2_AT_NEXT_VARIABLE, d->text);
    } else {
        l2_decode_next_variable(d);
    }
}

void l2_decode_next_variable(Decoder *d) {
    charge(d, T_NEXT_AGAIN);
    if (l2_ends_statement(advance(d))) l2_decode_failure(d, L2_ERROR_NEXT_WITHOUT_FOR);
    if (!d->stopped) l2_decode_next(d);
}
