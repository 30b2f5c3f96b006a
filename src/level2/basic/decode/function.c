/* The operands that begin with a keyword. */
#include "level2/basic/decode/decoder.h"
#include "level2/basic/functions.h"
#include "level2/basic/machine_code.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/functions.h"

enum {
    /* The original tries the words one by one. */
    T_FIND_ERR = 230,
    T_FIND_VARPTR = 330,
    T_FIND_USR = 267,
    T_FIND_MEM = 301,
    T_FIND_POINT = 335,
    T_FIND_INKEY = 352,
    T_FIND_STRING = 369,
    T_FIND_FUNCTION = 452,
    T_CALL_FUNCTION = 150,
    T_CALL_ON_SINGLE = 40,
    T_CALL_SLICE = 250,
    T_COORDINATES = 78,

    GRAPHICS_WIDTH = 128,
    GRAPHICS_HEIGHT = 48,
};

typedef enum { TAKES_NUMBER, TAKES_INTEGER, TAKES_STRING, TAKES_ANY } Takes;

/* These stand for kinds of result that depend on the argument's. */
enum { AS_ARGUMENT = IS_NUMBER + 1, AS_WHOLE_PART };

typedef struct {
    uint8_t takes, gives;
    L2Function *function;
    L2QuickFunction *quick; /* for the same */
    L2Action *action;       /* if there is no `function` */
} Function;

#define FUNCTION(name) [L2_TOKEN_##name - L2_FIRST_FUNCTION]
static const Function FUNCTIONS[] = {
    FUNCTION(SGN) = {TAKES_NUMBER, IS_INTEGER, .function = l2_sgn},
    FUNCTION(INT) = {TAKES_NUMBER, AS_WHOLE_PART, .function = l2_int},
    FUNCTION(ABS) = {TAKES_NUMBER, AS_ARGUMENT, .function = l2_abs},
    FUNCTION(FRE) = {TAKES_ANY, IS_SINGLE, .action = l2_do_fre},
    FUNCTION(INP) = {TAKES_NUMBER, IS_INTEGER, .action = l2_do_inp},
    FUNCTION(POS) = {TAKES_ANY, IS_INTEGER, .action = l2_do_pos},
    FUNCTION(SQR) = {TAKES_NUMBER, IS_SINGLE, .function = l2_sqr, .quick = l2_quick_sqr},
    FUNCTION(RND) = {TAKES_NUMBER, IS_SHORT, .action = l2_do_rnd},
    FUNCTION(LOG) = {TAKES_NUMBER, IS_SINGLE, .function = l2_log, .quick = l2_quick_log},
    FUNCTION(EXP) = {TAKES_NUMBER, IS_SINGLE, .function = l2_exp, .quick = l2_quick_exp},
    FUNCTION(COS) = {TAKES_NUMBER, IS_SINGLE, .function = l2_cos, .quick = l2_quick_cos},
    FUNCTION(SIN) = {TAKES_NUMBER, IS_SINGLE, .function = l2_sin, .quick = l2_quick_sin},
    FUNCTION(TAN) = {TAKES_NUMBER, IS_SINGLE, .function = l2_tan},
    FUNCTION(ATN) = {TAKES_NUMBER, IS_SINGLE, .function = l2_atn, .quick = l2_quick_atn},
    FUNCTION(PEEK) = {TAKES_INTEGER, IS_INTEGER, .action = l2_do_peek},
    FUNCTION(CINT) = {TAKES_NUMBER, IS_INTEGER, .function = l2_cint},
    FUNCTION(CSNG) = {TAKES_NUMBER, IS_SINGLE, .function = l2_csng},
    FUNCTION(CDBL) = {TAKES_NUMBER, IS_DOUBLE, .function = l2_cdbl},
    FUNCTION(FIX) = {TAKES_NUMBER, AS_WHOLE_PART, .function = l2_fix},
    FUNCTION(LEN) = {TAKES_STRING, IS_INTEGER, .action = l2_do_len},
    FUNCTION(STR) = {TAKES_NUMBER, IS_STRING, .action = l2_do_str},
    FUNCTION(VAL) = {TAKES_STRING, IS_NUMBER, .action = l2_do_val},
    FUNCTION(ASC) = {TAKES_STRING, IS_INTEGER, .action = l2_do_asc},
    FUNCTION(CHR) = {TAKES_ANY, IS_STRING, .action = l2_do_chr},
};

static Kind kind_of_result(const Function *function, Kind argument) {
    switch (function->gives) {
    case AS_ARGUMENT: return argument == IS_INTEGER ? IS_SHORT : argument;
    case AS_WHOLE_PART:
        if (argument == IS_SINGLE) return IS_SHORT;
        return argument == IS_DOUBLE ? IS_NUMBER : argument;
    default: return function->gives;
    }
}

/* A function runs with the text address and its own return address on the stack. */
static L2Op *emit_inner_action(Decoder *d, L2Action *action) {
    L2Op *op = emit_action(d, action);
    op->depth += 4;
    return op;
}

static void emit_function(Decoder *d, const Function *function, Kind argument) {
    L2Op *op = emit(d, L2_OP_FUNCTION);
    op->function = function->function;
    op->quick = function->quick;
    if (argument == IS_SINGLE && function->quick) op->code = L2_OP_TRANSCEND;
    if (argument == IS_SINGLE && function->function == l2_int) op->code = L2_OP_INT;
}

static Kind decode_ordinary(Decoder *d, uint8_t token) {
    const Function *function = &FUNCTIONS[token - L2_FIRST_FUNCTION];
    Kind argument = l2_decode_brackets(d, 4);
    if (function->takes == TAKES_INTEGER)
        l2_emit_to_integer(d, argument);
    else if (function->takes != TAKES_ANY &&
             (function->takes == TAKES_STRING) != (argument == IS_STRING))
        mismatch(d);
    if (function->function)
        emit_function(d, function, argument);
    else
        emit_inner_action(d, function->action)->address = d->operand_end;
    d->operand_end_lost = token == L2_TOKEN_STR;
    charge(d, T_CALL_FUNCTION + (token >= L2_TOKEN_SQR ? T_CALL_ON_SINGLE : 0));
    return kind_of_result(function, argument);
}

static Kind decode_slice(Decoder *d, uint8_t token) {
    unsigned slots = d->slots;
    expect(d, '(');
    Kind string = l2_decode_expression(d, 4);
    expect(d, ',');
    if (string != IS_STRING) mismatch(d);
    hold(d);
    l2_decode_byte(d, 6);
    L2Op *range = last_op(d, L2_OP_HOLD_IN_RANGE);
    if (token == L2_TOKEN_MID && range) { /* it counts from 1 */
        range->address = 1;
        range->value = UINT8_MAX;
    }

    bool counted = token == L2_TOKEN_MID && current(d) != ')';
    if (counted) {
        expect(d, ',');
        l2_decode_byte(d, 6);
    }
    expect(d, ')');
    d->slots = slots;
    L2Action *action = token == L2_TOKEN_LEFT    ? l2_do_left
                       : token == L2_TOKEN_RIGHT ? l2_do_right
                                                 : l2_do_mid;
    emit_action(d, action)->detail = counted;
    charge(d, T_CALL_SLICE);
    return IS_STRING;
}

static Kind decode_string(Decoder *d) {
    unsigned slots = d->slots;
    advance(d);
    expect(d, '(');
    l2_decode_byte(d, 2);
    expect(d, ',');
    l2_decode_expression(d, 4);
    expect(d, ')');
    d->slots = slots;
    emit_action(d, l2_do_string);
    return IS_STRING;
}

static void decode_coordinate(Decoder *d, unsigned pushed, unsigned count) {
    l2_decode_byte(d, pushed);
    L2Op *range = last_op(d, L2_OP_HOLD_IN_RANGE);
    if (range) range->value = count;
}

/* The work is done before the closing bracket is looked for. */
void l2_decode_graphics(Decoder *d, L2Action *action) {
    unsigned slots = d->slots;
    expect(d, '(');
    decode_coordinate(d, 4, GRAPHICS_WIDTH);
    expect(d, ',');
    decode_coordinate(d, 6, GRAPHICS_HEIGHT);
    d->slots = slots;
    emit_action(d, action);
    expect(d, ')');
    charge(d, T_COORDINATES);
}

static Kind decode_varptr(Decoder *d) {
    advance(d);
    expect(d, '(');
    Place place = l2_decode_place(d, TO_POINT_AT, 2);
    expect(d, ')');
    d->slots = place.slot;
    aim_at(emit_action(d, l2_do_varptr), place);
    return IS_INTEGER;
}

static Kind decode_word(Decoder *d, unsigned cost, L2Action *action, Kind kind) {
    charge(d, cost);
    advance(d);
    emit_inner_action(d, action);
    return kind;
}

/* ---- Machine code, which may give a value of any type and take more of the text ---- */

static Kind decode_call(Decoder *d, L2External *call, uint8_t token, bool has_argument) {
    uint16_t end = d->text;
    if (!d->l2 && token != L2_TOKEN_USR) l2_decode_failure(d, L2_ERROR_DISK_BASIC_ONLY);
    L2Op *op = l2_decode_external(d, call, has_argument ? &end : NULL);
    op->detail = token;
    d->guessed |= !d->l2;
    return op->value & L2_OUTCOME_STRING ? IS_STRING : IS_NUMBER;
}

static Kind decode_usr(Decoder *d) {
    charge(d, T_FIND_USR);
    if (l2_decode_heeds(d, L2_HOOK_USR))
        return decode_call(d, l2_call_hooked_usr, L2_TOKEN_USR, false);
    charge(d, T_IDLE_HOOK + T_CALL);
    advance(d);
    l2_decode_brackets(d, 2);
    return decode_call(d, l2_call_usr, L2_TOKEN_USR, true);
}

static Kind decode_from_table(Decoder *d, uint8_t token) {
    if (!d->l2 && l2_disk_vector(token)) l2_decode_failure(d, L2_ERROR_DISK_BASIC_ONLY);
    charge(d, T_FIND_FUNCTION);
    advance(d);
    if (token >= L2_TOKEN_LEFT) return decode_slice(d, token);
    if (!l2_disk_vector(token)) return decode_ordinary(d, token);
    l2_decode_brackets(d, 4);
    return decode_call(d, l2_call_disk_function, token, true);
}

Kind l2_decode_function(Decoder *d) {
    uint8_t token = current(d);
    if (token >= L2_FIRST_FUNCTION && token <= L2_TOKEN_MID) return decode_from_table(d, token);
    switch (token) {
    case L2_TOKEN_ERR: return decode_word(d, T_FIND_ERR, l2_do_err, IS_INTEGER);
    case L2_TOKEN_ERL: return decode_word(d, T_FIND_ERR, l2_do_erl, IS_SINGLE);
    case L2_TOKEN_MEM: return decode_word(d, T_FIND_MEM, l2_do_mem, IS_SINGLE);
    case L2_TOKEN_INKEY: return decode_word(d, T_FIND_INKEY, l2_do_inkey, IS_STRING);
    case L2_TOKEN_VARPTR: charge(d, T_FIND_VARPTR); return decode_varptr(d);
    case L2_TOKEN_STRING: charge(d, T_FIND_STRING); return decode_string(d);
    case L2_TOKEN_USR: return decode_usr(d);
    case L2_TOKEN_POINT:
        charge(d, T_FIND_POINT);
        advance(d);
        l2_decode_graphics(d, l2_do_point);
        return IS_INTEGER;
    case '&':
    case L2_TOKEN_INSTR:
    case L2_TOKEN_TIME:
    case L2_TOKEN_FN:
        charge(d, T_FIND_MEM);
        return decode_call(d, l2_call_disk_operand, token, false);
    default: l2_decode_failure(d, L2_ERROR_SYNTAX); return IS_INTEGER;
    }
}
