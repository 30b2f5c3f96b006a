/* The syntax of each statement: what the original keeps in its tables from 1A48.
 *
 * The decoder's depth here is that of a command's routine, one word below the statement loop. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"

enum { DEPTH_CLASS = 4, DEPTH_VALUE = 6 };

/* ---- The parts of a statement ---- */

static void separator(ZxDecoder *d, uint8_t c) {
    spend(d, COST_SEPARATOR);
    get_char(d);
    expect(d, c);
}

static void number(ZxDecoder *d) {
    spend(d, COST_CLASS);
    zx_decode_number(d, DEPTH_CLASS);
}

static void string(ZxDecoder *d) {
    spend(d, COST_CLASS);
    zx_decode_string(d, DEPTH_CLASS);
}

static void pair(ZxDecoder *d) {
    spend(d, COST_CLASS);
    zx_decode_pair(d, DEPTH_CLASS);
}

void zx_emit_default(ZxDecoder *d, uint16_t value) {
    if (d->running) spend(d, value ? COST_STACK_ONE : COST_STACK_ZERO);
    zx_emit_constant(d, zx_small(value));
}

void zx_decode_number_or_zero(ZxDecoder *d, unsigned depth) {
    if (!zx_ends_statement(this_char(d))) {
        zx_decode_number(d, depth);
        return;
    }
    d->depth += depth + DEPTH_CALL;
    zx_emit_default(d, 0);
    d->depth -= depth + DEPTH_CALL;
}

static void optional_number(ZxDecoder *d) {
    zx_decode_number_or_zero(d, DEPTH_CLASS + DEPTH_CALL);
}

static void stream_and_name(ZxDecoder *d) {
    number(d);
    separator(d, ',');
    string(d);
}

static void two_strings(ZxDecoder *d) {
    string(d);
    separator(d, ',');
    string(d);
}

static void nothing(ZxDecoder *d) {
    (void)d;
}

static ZxExit leave(ZxDecoder *d, ZxExit exit) {
    zx_emit(d, OP_LEAVE, 0)->byte = (uint8_t)exit;
    return exit;
}

/* ---- Statements with operations of their own ---- */

/* If nothing in the expression can see DEST, one operation does for the target and the value. */
static void store_number(ZxDecoder *d, size_t target, bool unseen) {
    if (!d->running) return;
    ZxOp found = d->ops[target];
    if (!unseen || found.kind != OP_TARGET) {
        zx_emit_call(d, OP_STORE_TARGET, DEPTH_CALL);
        return;
    }
    zx_remove_op(d, target);
    ZxOp *store = zx_emit_call(d, OP_STORE, DEPTH_CALL);
    store->cell = found.cell;
    store->name = found.name;
}

static void decode_let(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    spend(d, COST_CLASS + COST_FETCH_VALUE);
    zx_decode_target(d, DEPTH_CLASS);
    size_t target = d->count - 1;
    unsigned glimpses = d->glimpses;
    bool numeric = d->numeric;
    separator(d, '=');
    zx_decode_expression(d, DEPTH_VALUE);
    require(d, d->numeric == numeric);
    if (numeric)
        store_number(d, target, d->glimpses == glimpses);
    else
        zx_emit_call(d, OP_STORE_STRING, DEPTH_CALL);
}

static ZxReference control_variable(ZxDecoder *d) {
    spend(d, COST_CLASS + COST_TARGET + COST_CONTROL_VARIABLE);
    ZxReference reference = zx_decode_name(d);
    require(d, kind_of(reference) == ZX_KIND_NUMBER);
    return reference;
}

static void decode_for(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    /* The calculator supplies a missing step, and then brings the first value to the top. */
    enum { DEPTH_CONSTANT = 20, DEPTH_REORDERING = 14 };
    zx_emit_with_symbol(d, OP_TARGET, control_variable(d));
    separator(d, '=');
    number(d);
    separator(d, ZX_TOKEN_TO);
    number(d);
    if (this_char(d) == ZX_TOKEN_STEP) {
        next_char(d);
        zx_decode_number(d, DEPTH_TYPED);
    } else {
        zx_emit_room_test(d, DEPTH_CONSTANT);
        zx_emit_default(d, 1);
    }
    zx_emit_room_test(d, DEPTH_REORDERING);
    zx_emit_call(d, OP_FOR, 0);
}

static void decode_next(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    ZxReference reference = control_variable(d);
    zx_emit_with_symbol(d, OP_NEXT, reference);
    leave(d, ZX_EXIT_JUMP);
}

static void decode_jump(ZxDecoder *d, uint8_t token) {
    enum { DEPTH_FRAME = 3 };
    if (token != ZX_TOKEN_RETURN) {
        number(d);
        zx_emit_rounding_test(d, DEPTH_CALL +
                                     (token == ZX_TOKEN_GO_SUB ? DEPTH_FRAME + DEPTH_CALL : 0));
    }
    d->depth = 0;
    zx_emit(d,
            token == ZX_TOKEN_RETURN  ? OP_RETURN
            : token == ZX_TOKEN_GO_TO ? OP_GO_TO
                                      : OP_GO_SUB,
            0);
    leave(d, ZX_EXIT_JUMP);
}

static void decode_poke(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    pair(d);
    zx_emit_call(d, OP_POKE, 0);
}

static ZxExit decode_if(ZxDecoder *d) {
    number(d);
    separator(d, ZX_TOKEN_THEN);
    if (d->running) spend(d, COST_IF);
    zx_emit(d, OP_IF, 0);
    leave(d, ZX_EXIT_THEN);
    leave(d, ZX_EXIT_LINE);
    return ZX_EXIT_THEN;
}

/* ---- Other statements with a syntax of their own ---- */

static void decode_read(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    for (;;) {
        zx_decode_target(d, DEPTH_CLASS);
        zx_emit_action(d, zx_act_read, 0, 0);
        if (get_char(d) != ',') return;
        next_char(d);
    }
}

static void check_data(ZxDecoder *d) {
    while (zx_decode_expression(d, DEPTH_CALL) == ',') next_char(d);
}

/* DATA and DEF FN: when they run, they are only passed by. */
static void decode_declaration(ZxDecoder *d, uint8_t token) {
    if (!d->running) {
        (token == ZX_TOKEN_DATA ? check_data : zx_check_function_definition)(d);
        return;
    }
    ZxSearch search = {.at = (uint16_t)(d->source->start - 1), .count = 2};
    zx_each_statement(d->zx, &search, 0);
    spend(d, COST_PASS_BY);
    d->at = search.at;
}

static void decode_dim(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    zx_decode_dimensions(d);
}

/* RUN and CLEAR move the machine's stack. */
static void decode_clearing(ZxDecoder *d, uint8_t token) {
    optional_number(d);
    d->depth = 0;
    zx_emit_action(d, token == ZX_TOKEN_RUN ? zx_act_run : zx_act_clear, -1, 0);
}

/* ---- The table ---- */

/* Either `decode` does it all, or `action` takes what `operands` stack, or `report` is raised. */
typedef struct {
    void (*decode)(ZxDecoder *d, uint8_t token);
    void (*operands)(ZxDecoder *d);
    ZxAction *action;
    ZxReport report;
} Command;

#define COMMAND(name) [ZX_TOKEN_##name - ZX_FIRST_COMMAND]

static const Command COMMANDS[] = {
    COMMAND(DEF_FN) = {.decode = decode_declaration},
    COMMAND(CAT) = {.operands = nothing, .report = ZX_REPORT_INVALID_STREAM},
    COMMAND(FORMAT) = {.operands = string, .report = ZX_REPORT_INVALID_STREAM},
    COMMAND(MOVE) = {.operands = two_strings, .report = ZX_REPORT_INVALID_STREAM},
    COMMAND(ERASE) = {.operands = string, .report = ZX_REPORT_INVALID_STREAM},
    COMMAND(OPEN) = {.operands = stream_and_name, .action = zx_act_open},
    COMMAND(CLOSE) = {.operands = number, .action = zx_act_close},
    COMMAND(MERGE) = {.decode = zx_decode_tape},
    COMMAND(VERIFY) = {.decode = zx_decode_tape},
    COMMAND(BEEP) = {.operands = pair, .action = zx_act_beep},
    COMMAND(CIRCLE) = {.decode = zx_decode_drawing},
    COMMAND(INK) = {.decode = zx_decode_colour},
    COMMAND(PAPER) = {.decode = zx_decode_colour},
    COMMAND(FLASH) = {.decode = zx_decode_colour},
    COMMAND(BRIGHT) = {.decode = zx_decode_colour},
    COMMAND(INVERSE) = {.decode = zx_decode_colour},
    COMMAND(OVER) = {.decode = zx_decode_colour},
    COMMAND(OUT) = {.operands = pair, .action = zx_act_out},
    COMMAND(LPRINT) = {.decode = zx_decode_print},
    COMMAND(LLIST) = {.decode = zx_decode_list},
    COMMAND(STOP) = {.operands = nothing, .report = ZX_REPORT_STOP},
    COMMAND(READ) = {.decode = decode_read},
    COMMAND(DATA) = {.decode = decode_declaration},
    COMMAND(RESTORE) = {.operands = optional_number, .action = zx_act_restore},
    COMMAND(NEW) = {.operands = nothing, .action = zx_act_new},
    COMMAND(BORDER) = {.operands = number, .action = zx_act_border},
    COMMAND(CONTINUE) = {.operands = nothing, .action = zx_act_continue},
    COMMAND(DIM) = {.decode = decode_dim},
    COMMAND(FOR) = {.decode = decode_for},
    COMMAND(GO_TO) = {.decode = decode_jump},
    COMMAND(GO_SUB) = {.decode = decode_jump},
    COMMAND(INPUT) = {.decode = zx_decode_input},
    COMMAND(LOAD) = {.decode = zx_decode_tape},
    COMMAND(LIST) = {.decode = zx_decode_list},
    COMMAND(LET) = {.decode = decode_let},
    COMMAND(PAUSE) = {.operands = number, .action = zx_act_pause},
    COMMAND(NEXT) = {.decode = decode_next},
    COMMAND(POKE) = {.decode = decode_poke},
    COMMAND(PRINT) = {.decode = zx_decode_print},
    COMMAND(PLOT) = {.decode = zx_decode_drawing},
    COMMAND(RUN) = {.decode = decode_clearing},
    COMMAND(SAVE) = {.decode = zx_decode_tape},
    COMMAND(RANDOMIZE) = {.operands = optional_number, .action = zx_act_randomize},
    COMMAND(CLS) = {.operands = nothing, .action = zx_act_cls},
    COMMAND(DRAW) = {.decode = zx_decode_drawing},
    COMMAND(CLEAR) = {.decode = decode_clearing},
    COMMAND(RETURN) = {.decode = decode_jump},
    COMMAND(COPY) = {.operands = nothing, .action = zx_act_copy},
};

static void decode_plain(ZxDecoder *d, const Command *command) {
    command->operands(d);
    spend(d, COST_CHECK_END);
    if (command->action)
        zx_emit_action(d, command->action, -(int)d->entries, 0);
    else if (d->running)
        zx_fail(d, command->report);
}

void zx_decode_command(ZxDecoder *d, uint8_t token) {
    const Command *command = &COMMANDS[token - ZX_FIRST_COMMAND];
    if (command->decode)
        command->decode(d, token);
    else
        decode_plain(d, command);
}

ZxExit zx_decode_statement(ZxDecoder *d) {
    uint8_t token = read_byte(d, d->at);
    next_char(d);
    require(d, token >= ZX_FIRST_COMMAND);
    spend(d, COST_COMMAND + COST_CLASS + COST_CALL_COMMAND);
    d->depth = DEPTH_CALL;
    if (token == ZX_TOKEN_REM) return leave(d, ZX_EXIT_LINE);
    if (token == ZX_TOKEN_IF) return decode_if(d);
    zx_decode_command(d, token);
    return leave(d, ZX_EXIT_STATEMENT);
}
