/* The choice of statement, and those that neither branch nor print nor read. */
#include "level2/basic/decode/decoder.h"
#include "level2/basic/flow.h"
#include "level2/basic/functions.h"
#include "level2/basic/machine_code.h"

enum {
    T_EMPTY = 11,
    T_IMPLIED_LET = 22,
    T_DISPATCH = 114 - T_RESTART,
    T_DIM = 50,
    T_POKE = 55,
    T_OUT = 53,
    T_LETTER_RANGE = 200,
    TRACE_ON = 0xAF,
};

static void decode_let(Decoder *d) {
    l2_decode_assignment(d, TO_WRITE);
    l2_decode_end(d);
}

static void decode_dim(Decoder *d) {
    for (;;) {
        d->slots = l2_decode_place(d, TO_DIMENSION, 2).slot;
        charge(d, T_DIM);
        if (l2_ends_statement(rescan(d))) break;
        expect(d, ',');
    }
    l2_decode_end(d);
}

static uint8_t read_letter(Decoder *d) {
    uint8_t letter = current(d);
    if (!l2_is_letter(letter)) l2_decode_failure(d, L2_ERROR_SYNTAX);
    advance(d);
    return letter;
}

static void decode_letter_types(Decoder *d, L2Type type) {
    for (bool more = true; more;) {
        uint8_t first = read_letter(d), last = first;
        if (current(d) == L2_TOKEN_MINUS) {
            advance(d);
            last = read_letter(d);
        }
        if (last < first) l2_decode_failure(d, L2_ERROR_SYNTAX);
        L2Op *op = emit_action(d, l2_do_letter_types);
        op->type = (uint8_t)type;
        op->address = (uint16_t)(first - 'A');
        op->detail = (uint8_t)(last - first + 1);
        charge(d, T_LETTER_RANGE);
        more = current(d) == ',';
        if (more) advance(d);
    }
    l2_decode_end(d);
}

/* The action finds its arguments in the slots. */
static L2Op *end_with(Decoder *d, L2Action *action) {
    d->slots = 0;
    L2Op *op = emit_action(d, action);
    l2_decode_end(d);
    return op;
}

static void decode_poke(Decoder *d) {
    l2_decode_ranged(d, 2, 0, UINT16_MAX + 1);
    expect(d, ',');
    l2_decode_byte(d, 4);
    charge(d, T_POKE);
    end_with(d, l2_do_poke);
}

static void decode_out(Decoder *d) {
    l2_decode_byte(d, 4);
    expect(d, ',');
    l2_decode_byte(d, 2);
    charge(d, T_OUT);
    end_with(d, l2_do_out);
}

/* Many statements do nothing unless they end here, and leave the complaint to the loop. */
static void transfer_if_ended(Decoder *d, L2Transfer *transfer) {
    d->slots = 0;
    if (at_end(d)) emit_transfer(d, transfer);
    l2_decode_end(d);
}

static void decode_clear(Decoder *d) {
    if (at_end(d)) {
        transfer_if_ended(d, l2_do_clear);
        return;
    }
    l2_decode_ranged(d, 4, 0, INT16_MAX + 1);
    rescan(d);
    transfer_if_ended(d, l2_do_clear_strings);
}

/* For statements that read their own text as they run. */
static void decode_self_reading(Decoder *d, L2Transfer *transfer, uint8_t token) {
    emit_transfer(d, transfer)->detail = token;
    if (!d->l2) l2_decode_skip(d, ':');
}

static void decode_disk_statement(Decoder *d, uint8_t token) {
    if (!d->l2) l2_decode_failure(d, L2_ERROR_DISK_BASIC_ONLY);
    emit_transfer(d, l2_call_disk_statement)->detail = token;
}

static void decode_return(Decoder *d) {
    if (at_end(d)) emit(d, L2_OP_RETURN);
    l2_decode_end(d);
}

static void decode_error(Decoder *d) {
    l2_decode_byte(d, 2);
    transfer_if_ended(d, l2_do_error);
}

static void decode_plot(Decoder *d, L2Action *action) {
    l2_decode_graphics(d, action);
    l2_decode_end(d);
}

static void decode_ignored(Decoder *d, uint8_t end) {
    l2_decode_skip(d, end);
    l2_decode_end(d);
}

void l2_decode_arguments(Decoder *d, uint8_t token) {
    switch (token) {
    case L2_TOKEN_LET: decode_let(d); break;
    case L2_TOKEN_GOTO: l2_decode_goto(d); break;
    case L2_TOKEN_GOSUB: l2_decode_gosub(d); break;
    case L2_TOKEN_RETURN: decode_return(d); break;
    case L2_TOKEN_IF: l2_decode_if(d); break;
    case L2_TOKEN_ON: l2_decode_on(d); break;
    case L2_TOKEN_FOR: l2_decode_for(d); break;
    case L2_TOKEN_NEXT: l2_decode_next(d); break;
    case L2_TOKEN_PRINT: l2_decode_print(d); break;
    case L2_TOKEN_LPRINT: l2_decode_lprint(d); break;
    case L2_TOKEN_INPUT: l2_decode_input(d); break;
    case L2_TOKEN_READ: l2_decode_read(d); break;
    case L2_TOKEN_DIM: decode_dim(d); break;
    case L2_TOKEN_POKE: decode_poke(d); break;
    case L2_TOKEN_OUT: decode_out(d); break;
    case L2_TOKEN_CLEAR: decode_clear(d); break;
    case L2_TOKEN_DEFSTR: decode_letter_types(d, L2_STRING); break;
    case L2_TOKEN_DEFINT: decode_letter_types(d, L2_INTEGER); break;
    case L2_TOKEN_DEFSNG: decode_letter_types(d, L2_SINGLE); break;
    case L2_TOKEN_DEFDBL: decode_letter_types(d, L2_DOUBLE); break;
    case L2_TOKEN_SET: decode_plot(d, l2_do_set); break;
    case L2_TOKEN_RESET: decode_plot(d, l2_do_reset); break;
    case L2_TOKEN_POINT: decode_plot(d, l2_do_point); break;
    case L2_TOKEN_DATA: decode_ignored(d, ':'); break;
    case L2_TOKEN_ELSE:
    case L2_TOKEN_REM: decode_ignored(d, 0); break;
    case L2_TOKEN_CLS: end_with(d, l2_do_cls); break;
    case L2_TOKEN_RANDOM: end_with(d, l2_do_random); break;
    case L2_TOKEN_RESTORE: end_with(d, l2_do_restore); break;
    case L2_TOKEN_TRON: end_with(d, l2_do_trace)->detail = TRACE_ON; break;
    case L2_TOKEN_TROFF: end_with(d, l2_do_trace); break;
    case L2_TOKEN_END: transfer_if_ended(d, l2_do_end); break;
    case L2_TOKEN_STOP: transfer_if_ended(d, l2_do_stop); break;
    case L2_TOKEN_NEW: transfer_if_ended(d, l2_do_new); break;
    case L2_TOKEN_ERROR: decode_error(d); break;
    case L2_TOKEN_RUN: decode_self_reading(d, l2_do_run, token); break;
    case L2_TOKEN_CONT: decode_self_reading(d, l2_do_cont, token); break;
    case L2_TOKEN_RESUME: decode_self_reading(d, l2_do_resume, token); break;
    default:
        if (l2_disk_vector(token))
            decode_disk_statement(d, token);
        else
            decode_self_reading(d, l2_do_command, token);
    }
}

void l2_decode_clause(Decoder *d) {
    uint8_t c = current(d);
    if (l2_ends_statement(c)) {
        charge(d, T_EMPTY);
        l2_decode_end(d);
    } else if (c < L2_FIRST_TOKEN) {
        charge(d, T_IMPLIED_LET);
        decode_let(d);
    } else if (c == L2_TOKEN_MID || (!d->l2 && c <= L2_LAST_STATEMENT && l2_disk_vector(c))) {
        decode_disk_statement(d, c);
    } else if (c > L2_LAST_STATEMENT) {
        l2_decode_failure(d, L2_ERROR_SYNTAX);
    } else {
        charge(d, T_DISPATCH);
        advance(d);
        l2_decode_arguments(d, c);
    }
}
