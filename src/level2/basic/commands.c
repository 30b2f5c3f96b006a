/* Starting a program, clearing its variables, and ending it. */
#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/functions.h"
#include "level2/basic/machine_code.h"
#include "level2/basic/memory.h"
#include "level2/basic/print.h"
#include "level2/extension/extension.h"
#include "level2/system/system.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum {
    T_CLEAR = 1000,
    T_ABANDON = 180,
    T_CLEAR_STRINGS = 220,
    T_HALT = 220,
    CLEAR_MARGIN = 40, /* must stay between the program and string space */
};

void l2_abandon_statement(Level2 *l2) {
    l2_put_word(l2, L2_NEXT_TEMPORARY, L2_TEMPORARIES);
    l2_end_printer_line(l2);
    l2_finish_printing(l2);
    l2_put(l2, L2_NO_ARRAYS, 0);
    l2_charge(l2, T_ABANDON);
}

/* The zero at the bottom ends every search for a frame. */
void l2_reset_stack(Level2 *l2) {
    l2_cpu(l2)->sp = l2_peek_word(l2, L2_STACK_TOP);
    l2_push(l2, 0);
    l2_put_word(l2, L2_STATEMENT_STACK, l2_cpu(l2)->sp);
    l2_abandon_statement(l2);
}

void l2_clear(Level2 *l2) {
    memset(l2->model1.memory + L2_LETTER_TYPES, L2_SINGLE, L2_LETTERS);
    l2_put(l2, L2_IN_HANDLER, 0);
    l2_put_word(l2, L2_HANDLER, 0);
    l2_put_word(l2, L2_CONTINUE_STATEMENT, 0);
    l2_put_word(l2, L2_STRINGS, l2_peek_word(l2, L2_MEMORY_TOP));
    l2_do_restore(l2, NULL);
    l2_put_word(l2, L2_ARRAYS, l2_peek_word(l2, L2_SCALARS));
    l2_put_word(l2, L2_FREE, l2_peek_word(l2, L2_SCALARS));
    l2_forget_variables(l2);
    if (l2->basic.cache) l2->basic.cache->short_of_room = false;
    l2_charge(l2, T_CLEAR);
    l2_call_hook(l2, L2_HOOK_CLOSE_FILES, 0x1B8F);
    l2_reset_stack(l2);
}

void l2_new(Level2 *l2) {
    uint16_t program = l2_peek_word(l2, L2_PROGRAM);
    l2_basic_forget(l2);
    l2_put(l2, L2_TRACE, 0);
    l2_put(l2, L2_AUTO, 0);
    l2_poke_word(l2, program, 0);
    l2_put_word(l2, L2_SCALARS, (uint16_t)(program + 2));
    l2_clear(l2);
}

static L2Statement *first_statement(Level2 *l2) {
    return l2_statement_after(l2, (uint16_t)(l2_peek_word(l2, L2_PROGRAM) - 1));
}

L2Statement *l2_do_new(Level2 *l2, UNUSED const L2Op *op) {
    l2_cls(l2);
    l2_new(l2);
    return first_statement(l2);
}

L2Statement *l2_do_run(Level2 *l2, const L2Op *op) {
    L2Op jump = *op;
    bool from_line = !l2_ends_statement(l2_peek(l2, op->address));
    if (from_line) jump.address = l2_call_hook_at(l2, L2_HOOK_RUN, op->address, 0x1EA9);
    l2_clear(l2);
    return from_line ? l2_do_goto(l2, &jump) : first_statement(l2);
}

L2Statement *l2_do_clear(Level2 *l2, const L2Op *op) {
    uint16_t text = op->address;
    l2_clear(l2);
    return l2_statement_after(l2, text);
}

L2Statement *l2_do_clear_strings(Level2 *l2, const L2Op *op) {
    int top = l2_peek_word(l2, L2_MEMORY_TOP) - l2_held(l2, op, 0);
    if (top <= l2_peek_word(l2, L2_SCALARS) + CLEAR_MARGIN) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    l2_put_word(l2, L2_STACK_TOP, (uint16_t)top);
    l2_charge(l2, T_CLEAR_STRINGS);
    return l2_do_clear(l2, op);
}

/* ---- Ends ---- */

void l2_halt(Level2 *l2, bool with_break) {
    l2->basic.credit = 0;
    if (!l2_is_direct(l2)) {
        l2_put_word(l2, L2_CONTINUE_LINE, l2_peek_word(l2, L2_CURRENT_LINE));
        l2_put_word(l2, L2_CONTINUE_STATEMENT, l2_peek_word(l2, L2_STATEMENT));
    }
    l2_charge(l2, T_HALT);
    l2_end_printer_line(l2);
    l2_fresh_line(l2);
    if (with_break) l2_report_break(l2);
    l2_jump(l2, l2_command_level);
}

static _Noreturn void halt_at(Level2 *l2, uint16_t text, bool with_break) {
    l2_put_word(l2, L2_STATEMENT, text);
    l2_put_word(l2, L2_NEXT_TEMPORARY, L2_TEMPORARIES);
    l2_halt(l2, with_break);
}

void l2_break(Level2 *l2, uint16_t text) {
    halt_at(l2, text, true);
}

L2Statement *l2_do_stop(Level2 *l2, const L2Op *op) {
    l2_break(l2, op->address);
}

L2Statement *l2_do_end(Level2 *l2, const L2Op *op) {
    halt_at(l2, l2_call_hook_at(l2, L2_HOOK_CLOSE_FILES, op->address, 0x1DB3), false);
}

L2Statement *l2_do_cont(Level2 *l2, UNUSED const L2Op *op) {
    uint16_t text = l2_peek_word(l2, L2_CONTINUE_STATEMENT);
    if (!text) l2_raise(l2, L2_ERROR_CANNOT_CONTINUE);
    l2_put_word(l2, L2_CURRENT_LINE, l2_peek_word(l2, L2_CONTINUE_LINE));
    return l2_statement_after(l2, text);
}

/* ---- The command level's statements ---- */

static uint16_t run_command(Level2 *l2, uint8_t token, uint16_t text) {
    switch (token) {
    case L2_TOKEN_LIST: return l2_do_list(l2, text);
    case L2_TOKEN_LLIST: return l2_do_llist(l2, text);
    case L2_TOKEN_AUTO: return l2_do_auto(l2, text);
    case L2_TOKEN_DELETE: return l2_do_delete(l2, text);
    case L2_TOKEN_EDIT: return l2_do_edit(l2, text);
    case L2_TOKEN_CSAVE: return l2_do_csave(l2, text);
    case L2_TOKEN_CLOAD: return l2_do_cload(l2, text);
    default: return l2_do_system(l2, text);
    }
}

L2Statement *l2_do_renumber(Level2 *l2, const L2Op *op) {
    l2_renumber(l2, op->address);
}

L2Statement *l2_do_command(Level2 *l2, const L2Op *op) {
    l2->basic.cache->alarm = 0;
    return l2_statement_after(l2, run_command(l2, op->detail, op->address));
}
