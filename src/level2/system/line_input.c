/* Reading a line from the keyboard, for the command level and for INPUT. */
#include "level2/entries/entries.h"
#include "level2/system/commands.h"
#include "level2/system/devices.h"
#include "level2/text/tokenise.h"

enum { AFTER_LINE_HOOK = 0x036B, TAB_STOP = 8 };

/* T-states. */
enum { START = 39, KEY = 24, ADD = 80, EDITING_KEY = 190, FINISH = 126, BUFFER = 192, PROMPT = 58 };

static uint16_t end_of(const L2LineInput *line) {
    return line->start + line->length;
}

static void add(Level2 *l2, L2LineInput *line, uint8_t code) {
    l2_poke(l2, end_of(line), code);
    l2_charge(l2, ADD);
    if (line->length == line->limit) return;
    line->length++;
    l2_display(l2, code);
}

/* A line feed cannot be rubbed out. */
static bool rub_out(Level2 *l2, L2LineInput *line) {
    if (!line->length || l2_peek(l2, end_of(line) - 1) == L2_CODE_LINE_FEED) return false;
    line->length--;
    l2_display(l2, L2_CODE_BACKSPACE);
    if (l2->model1.variant->letters == MODEL1_LETTERS_64 && !l2->system.shows_prefix &&
        line->length && l2_peek(l2, end_of(line) - 1) == MODEL1_LETTER_PREFIX)
        line->length--;
    return true;
}

static void add_tab(Level2 *l2, L2LineInput *line) {
    unsigned spaces = TAB_STOP - l2_cursor_column(l2) % TAB_STOP;
    while (spaces-- && line->length < line->limit) add(l2, line, ' ');
}

static void edit(Level2 *l2, L2LineInput *line, uint8_t code) {
    l2_charge(l2, EDITING_KEY);
    switch (code) {
    case L2_CODE_BACKSPACE: rub_out(l2, line); break;
    case L2_CODE_TAB: add_tab(l2, line); break;
    case L2_CODE_LINE_FEED: add(l2, line, code); break;
    case L2_CODE_RIGHT: l2_display(l2, L2_CODE_WIDE); break;
    case L2_CODE_LEFT:
        while (rub_out(l2, line)) continue;
        break;
    case L2_CODE_CLEAR:
        l2_cls(l2);
        line->length = 0;
        break;
    default: break;
    }
}

static void finish(Level2 *l2, const L2LineInput *line) {
    l2_charge(l2, FINISH);
    l2_poke(l2, end_of(line), L2_CODE_ENTER);
    l2_display(l2, L2_CODE_ENTER);
    l2_display(l2, L2_CODE_CURSOR_OFF);
    session_see_line_end(&l2->system.session, &l2->model1, line->start, line->length);
}

static uint8_t next_key(Level2 *l2, const L2LineInput *line) {
    l2->system.line = *line;
    l2_charge(l2, KEY);
    return l2_await_key(l2, L2_IN_LINE_INPUT);
}

bool l2_read_more_keys(Level2 *l2, L2LineInput *line, uint8_t code) {
    session_see_line_start(&l2->system.session);
    for (; code != L2_CODE_ENTER && code != L2_CODE_BREAK; code = next_key(l2, line)) {
        if (code >= ' ')
            add(l2, line, code);
        else if (code)
            edit(l2, line, code);
    }
    finish(l2, line);
    return code == L2_CODE_ENTER;
}

bool l2_read_keys(Level2 *l2, L2LineInput *line) {
    l2_charge(l2, START);
    l2_display(l2, L2_CODE_CURSOR_ON);
    return l2_read_more_keys(l2, line, 0);
}

/* What the session does before the program starts takes no time, so nobody has to sit through it.
 */
static bool session_types(Level2 *l2, uint16_t caller) {
    Machine *machine = l2_machine(l2);
    if (!session_knows_prompt(caller)) return false;
    bool started = machine->started;
    if (!started && machine->start != START_TAPE) machine->now = l2->system.last_poll;
    SessionAnswer answer = session_answer(&l2->system.session, &l2->model1, (SessionPrompt)caller);
    if (machine->started != started) l2_basic_forget(l2);
    if (answer == ANSWER_JUMP) l2_jump(l2, l2_run_z80);
    return answer == ANSWER_TYPED;
}

bool l2_input_line_for(Level2 *l2, uint16_t caller) {
    if (session_types(l2, caller)) return true;
    l2_put(l2, L2_LAST_KEY, 0);
    l2_put(l2, L2_COLUMN, 0);
    if (l2_hook_replaces_routine(l2, L2_HOOK_LINE_INPUT, AFTER_LINE_HOOK))
        return !z80_flag(l2_cpu(l2), Z80_CARRY);
    L2LineInput line = {l2_peek_word(l2, L2_LINE_BUFFER), 0, L2_TYPED_MAX, caller};
    bool entered = l2_read_keys(l2, &line);
    l2_poke(l2, end_of(&line), 0);
    l2_charge(l2, BUFFER);
    return entered;
}

bool l2_prompt_line_for(Level2 *l2, uint16_t caller) {
    l2_charge(l2, PROMPT);
    l2_print_char(l2, '?');
    l2_print_char(l2, ' ');
    return l2_input_line_for(l2, caller);
}

bool l2_prompt_line(Level2 *l2) {
    return l2_prompt_line_for(l2, L2_INPUT_CALLER);
}
