/* READY, the prompt, AUTO's numbering, and the reports that lead back to them. */
#include "level2/system/commands.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"
#include "level2/text/characters.h"
#include "level2/text/tokenise.h"

enum { AFTER_ERROR_HOOK = 0x19EF, AFTER_READY_HOOK = 0x1A1F, STARTING_UP = 0xFFFE };

/* T-states. */
enum { ERROR_TSTATES = 290, READY_TSTATES = 115, PROMPT_TSTATES = 96, AUTO_TSTATES = 400 };

/* An error at the memory question starts the machine afresh. */
static void print_report(Level2 *l2, uint16_t words, uint16_t line) {
    l2_print_text_at(l2, words);
    if (line == STARTING_UP) l2_jump(l2, l2_power_on);
    if (line == L2_DIRECT_LINE) return;
    l2_print_text_at(l2, L2_TEXT_IN);
    l2_print_line_number(l2, line);
}

/* The hook has the code in E and the table of names in HL, and may change both. */
void l2_report_error(Level2 *l2, uint8_t code) {
    Z80 *cpu = l2_cpu(l2);
    session_see_error(&l2->system.session, &l2->model1, code);
    l2_charge(l2, ERROR_TSTATES);
    l2_fresh_line(l2);
    cpu->a = 0;
    cpu->c = cpu->e = code;
    cpu->hl = L2_ERROR_NAMES;
    l2_call_hook(l2, L2_HOOK_ERROR, AFTER_ERROR_HOOK);
    uint16_t name = cpu->hl + cpu->e;
    l2_print_char(l2, '?');
    l2_print_char(l2, l2_peek(l2, name));
    l2_print_char(l2, l2_next_char(l2, &name));
    print_report(l2, L2_TEXT_ERROR, l2_peek_word(l2, L2_ERROR_LINE));
}

void l2_report_break(Level2 *l2) {
    session_see_break(&l2->system.session, &l2->model1);
    print_report(l2, L2_TEXT_BREAK, l2_peek_word(l2, L2_CURRENT_LINE));
}

/* A syntax error opens its line in the editor. */
void l2_command_level(Level2 *l2) {
    l2->system.activity = L2_AT_READY;
    session_see_ready(&l2->system.session, &l2->model1);
    l2->system.activity = L2_BETWEEN_STATEMENTS;
    l2_charge(l2, READY_TSTATES);
    l2_end_printer_line(l2);
    l2_call_hook(l2, L2_HOOK_READY, AFTER_READY_HOOK);
    l2_cassette_off(l2);
    l2_fresh_line(l2);
    l2_print_text_at(l2, L2_TEXT_READY);
    if (l2_peek(l2, L2_ERROR_CODE) == L2_ERROR_SYNTAX) {
        uint16_t line = l2_peek_word(l2, L2_ERROR_LINE);
        l2_put(l2, L2_ERROR_CODE, 0);
        if (line != L2_DIRECT_LINE) l2_edit_line(l2, line);
    }
    l2_command_prompt(l2);
}

void l2_take_auto_line(Level2 *l2, uint16_t number, bool entered) {
    unsigned next = number + (unsigned)l2_peek_word(l2, L2_AUTO_STEP);
    if (!entered || next >= L2_LINE_NUMBER_MAX) {
        l2_put(l2, L2_AUTO, 0);
        l2_jump(l2, l2_command_level);
    }
    l2_put_word(l2, L2_AUTO_LINE, (uint16_t)next);
    l2_enter_numbered_line(l2, number, l2_peek_word(l2, L2_LINE_BUFFER));
}

/* A star warns that the line exists. */
static void prompt_with_number(Level2 *l2) {
    uint16_t number = l2_peek_word(l2, L2_AUTO_LINE);
    l2_charge(l2, AUTO_TSTATES);
    l2_print_line_number(l2, number);
    l2_print_char(l2, l2_find_line(l2, number).found ? '*' : ' ');
    l2_take_auto_line(l2, number, l2_input_line_for(l2, L2_AUTO_CALLER));
}

void l2_command_prompt(Level2 *l2) {
    for (;;) {
        l2_put_word(l2, L2_CURRENT_LINE, L2_DIRECT_LINE);
        l2_charge(l2, PROMPT_TSTATES);
        if (l2_peek(l2, L2_AUTO)) {
            prompt_with_number(l2);
        } else {
            l2_print_char(l2, '>');
            if (l2_input_line_for(l2, PROMPT_COMMAND))
                l2_enter_line(l2, l2_peek_word(l2, L2_LINE_BUFFER));
        }
    }
}

/* After "AUTO 100," the step is the last one that was given. */
uint16_t l2_do_auto(Level2 *l2, uint16_t text) {
    enum { USUAL = 10 };
    uint16_t first = USUAL, step = USUAL;
    if (!l2_ends_statement(l2_peek(l2, text))) first = l2_read_line_or_dot(l2, &text);
    if (!l2_ends_statement(l2_peek(l2, text))) {
        l2_expect(l2, &text, ',');
        bool given = !l2_ends_statement(l2_peek(l2, text));
        step = given ? l2_read_line_number(l2, &text) : l2_peek_word(l2, L2_AUTO_STEP);
        if (!l2_ends_statement(l2_peek(l2, text))) l2_raise(l2, L2_ERROR_SYNTAX);
    }
    if (!step) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    l2_put_word(l2, L2_AUTO_STEP, step);
    l2_put(l2, L2_AUTO, (uint8_t)(step | step >> 8));
    l2_put_word(l2, L2_AUTO_LINE, first);
    l2_jump(l2, l2_command_prompt);
}
