/* Raising errors, ON ERROR and RESUME. */
#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/text.h"
#include "level2/system/system.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum { T_ERROR = 400, T_ON_ERROR = 190, T_RESUME = 190 };

/* 19ABh: the error's line has been noted. */
static _Noreturn void deliver(Level2 *l2) {
    uint8_t code = l2->basic.error;
    l2_cpu(l2)->sp = l2_peek_word(l2, L2_STATEMENT_STACK);
    l2_poke_word(l2, (uint16_t)(l2_cpu(l2)->sp - 2), 0);
    l2_abandon_statement(l2);
    l2_charge(l2, T_ERROR);

    uint16_t line = l2_peek_word(l2, L2_ERROR_LINE), statement = l2_peek_word(l2, L2_STATEMENT);
    l2_put(l2, L2_ERROR_CODE, code);
    l2_put_word(l2, L2_ERROR_STATEMENT, statement);
    if (line != L2_DIRECT_LINE) {
        l2_put_word(l2, L2_CONTINUE_LINE, line);
        l2_put_word(l2, L2_CONTINUE_STATEMENT, statement);
    }
    uint16_t handler = l2_peek_word(l2, L2_HANDLER);
    uint8_t in_handler = l2_peek(l2, L2_IN_HANDLER);
    if (handler && !((handler | handler >> 8) & in_handler)) {
        l2_put(l2, L2_IN_HANDLER, (uint8_t)(in_handler - 1));
        l2_run_line(l2, handler);
    }
    l2_put(l2, L2_IN_HANDLER, 0);
    l2->basic.credit = 0;
    l2_report_error(l2, code);
    l2_jump(l2, l2_command_level);
}

/* The hooks that an error calls may raise another, so the C stack goes first. */
static _Noreturn void raise_again(Level2 *l2, uint8_t code) {
    l2->basic.error = code;
    l2_jump(l2, deliver);
}

static void refund(Level2 *l2) {
    Machine *machine = l2_machine(l2);
    uint32_t unseen =
        (uint32_t)MIN(l2->basic.unspent, machine->now - MIN(l2->basic.clock_seen, machine->now));
    machine->now -= unseen;
    l2->basic.credit += l2->basic.unspent - unseen;
    l2->basic.unspent = 0;
}

void l2_raise(Level2 *l2, L2Error error) {
    if (l2->basic.val_end) l2_poke(l2, l2->basic.val_end, 0);
    l2->basic.val_end = 0;
    refund(l2);
    uint16_t line = l2_peek_word(l2, L2_CURRENT_LINE);
    l2_put_word(l2, L2_ERROR_LINE, line);
    l2_put_word(l2, L2_DOT_LINE, line);
    raise_again(l2, (uint8_t)error);
}

void l2_do_raise(Level2 *l2, const L2Op *op) {
    l2_raise(l2, op->detail);
}

L2Statement *l2_do_error(Level2 *l2, const L2Op *op) {
    uint16_t number = l2_held(l2, op, 0);
    if (number == 0) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    uint8_t code = (uint8_t)(2 * (number - 1));
    l2_raise(l2, code > L2_ERROR_DISK_BASIC_ONLY ? L2_ERROR_UNPRINTABLE : code);
}

/* ON ERROR GOTO 0 inside a handler lets the error take its course. */
void l2_do_on_error(Level2 *l2, const L2Op *op) {
    l2_charge(l2, T_ON_ERROR);
    if (op->address == 0) {
        l2_put_word(l2, L2_HANDLER, 0);
        if (l2_peek(l2, L2_IN_HANDLER)) raise_again(l2, l2_peek(l2, L2_ERROR_CODE));
        return;
    }
    L2LinePlace line = l2_find_line(l2, op->address);
    if (!line.found) l2_raise(l2, L2_ERROR_UNDEFINED_LINE);
    l2_put_word(l2, L2_HANDLER, line.address);
}

static uint16_t return_to_error(Level2 *l2) {
    l2_put_word(l2, L2_CURRENT_LINE, l2_peek_word(l2, L2_ERROR_LINE));
    return l2_peek_word(l2, L2_ERROR_STATEMENT);
}

static L2Statement *resume_next(Level2 *l2) {
    uint16_t text = return_to_error(l2);
    if (l2_peek(l2, text++) == 0) text += MODEL1_LINE_HEADER;
    if (l2_is_direct(l2) && l2_peek(l2, L2_BUFFER_REUSED) == 1) l2_halt(l2, true);
    return l2_statement_at(l2, L2_AT_REST, text);
}

L2Statement *l2_do_resume(Level2 *l2, const L2Op *op) {
    uint8_t in_handler = l2_peek(l2, L2_IN_HANDLER);
    if (!in_handler) l2_raise(l2, L2_ERROR_RESUME_WITHOUT_ERROR);
    l2_put(l2, L2_ERROR_CODE, ++in_handler);
    l2_put(l2, L2_IN_HANDLER, in_handler);
    l2_charge(l2, T_RESUME);

    uint16_t text = op->address, number = 0;
    bool next = l2_peek(l2, text) == L2_TOKEN_NEXT;
    if (next)
        l2_next_char(l2, &text);
    else
        number = l2_read_line_number(l2, &text);
    if (!l2_ends_statement(l2_peek(l2, text))) return l2_statement_after(l2, text);
    if (next) return resume_next(l2);
    if (number == 0) return l2_statement_after(l2, return_to_error(l2));
    return l2_jump_to(l2, number, text);
}
