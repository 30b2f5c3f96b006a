/* What happens between statements when there is more to do than count: the slow way in. */
#include "level2/basic/costs.h"
#include "level2/basic/decode/decode.h"
#include "level2/basic/flow.h"
#include "level2/basic/lines.h"
#include "level2/basic/machine_code.h"
#include "level2/basic/memory.h"
#include "level2/basic/text.h"
#include "level2/basic/variants.h"
#include "level2/extension/extension.h"
#include "level2/maths/arithmetic.h"
#include "level2/system/system.h"
#include "level2/text/keywords.h"

enum {
    T_SCAN = 81 + L2_QUIET_SCAN_TSTATES, /* the part of a statement's cost before its separator */
    T_TRACE = 110,
    T_LEAST_STATEMENT = 64,
    LONGEST_ALARM = 1 << 30, /* less than L2_STALE */
    KEY_BREAK = 1,
    KEY_PAUSE = 0x60, /* SHIFT and @ */
};

/* ---- The alarm ---- */

static bool needs_watching(Level2 *l2) {
    return l2->basic.credit || l2_peek(l2, L2_TRACE) || l2_machine(l2)->config.host.statement ||
           l2_reader_is_taken(l2) || !l2_keyboard_is_quiet(l2);
}

/* Whether nothing rare has happened since the alarm was set. */
static bool is_calm(Level2 *l2) {
    return l2_machine(l2)->now < l2->basic.cache->alarm;
}

/* Since every statement takes some time, the clock can stand in for the count. */
static void set_alarm(Level2 *l2) {
    Machine *machine = l2_machine(l2);
    uint64_t allowed =
        MIN(machine->max_statements - machine->statements, LONGEST_ALARM / T_LEAST_STATEMENT);
    uint64_t alarm = MIN(machine->deadline, machine->now + allowed * T_LEAST_STATEMENT);
    l2->basic.cache->alarm = needs_watching(l2) ? 0 : alarm;
}

static void measure_room(Level2 *l2) {
    L2Cache *cache = l2->basic.cache;
    unsigned sp = l2_cpu(l2)->sp,
             floor = MAX(l2_peek_word(l2, L2_FREE), L2_SYSVARS_END) + L2_ROOM_MARGIN;
    if (sp < floor && !cache->short_of_room) {
        cache->short_of_room = true;
        l2_forget_statements(cache);
    }
    cache->stack_floor = sp > l2->model1.ram_end ? UINT32_MAX : floor;
}

/* ---- The steps ---- */

void l2_take_key(Level2 *l2, uint16_t text) {
    l2_cpu(l2)->hl = text;
    uint8_t key = l2_scan_keyboard(l2);
    if (!key) return;
    if (key == KEY_PAUSE) key = l2_wait_key(l2);
    l2_put(l2, L2_LAST_KEY, key);
    if (key == KEY_BREAK) l2_break(l2, text);
}

/* 1D1Eh */
static void scan_keyboard(Level2 *l2, uint16_t text) {
    l2_put_word(l2, L2_STATEMENT, text);
    l2_put_word(l2, L2_STATEMENT_STACK, l2_cpu(l2)->sp);
    machine_poll(l2_machine(l2));
    l2_charge(l2, T_SCAN - L2_QUIET_SCAN_TSTATES);
    if (is_calm(l2) || l2_keyboard_is_quiet(l2))
        l2_charge(l2, L2_QUIET_SCAN_TSTATES);
    else
        l2_take_key(l2, text);
}

void l2_end_program(Level2 *l2) {
    if (!l2_is_direct(l2) && l2_peek(l2, L2_IN_HANDLER)) l2_raise(l2, L2_ERROR_NO_RESUME);
    l2_halt(l2, false);
}

/* 1D36h: returns the address of the head's last byte. */
static uint16_t begin_line(Level2 *l2, uint16_t line) {
    if (l2_peek_word(l2, line) == 0) l2_end_program(l2);
    uint16_t number = l2_peek_word(l2, (uint16_t)(line + 2));
    l2_put_word(l2, L2_CURRENT_LINE, number);
    if (l2_peek(l2, L2_TRACE)) {
        l2_print_char(l2, '<');
        l2_print_line_number(l2, number);
        l2_print_char(l2, '>');
        l2_charge(l2, T_TRACE);
    }
    return (uint16_t)(line + MODEL1_LINE_HEADER - 1);
}

/* Which statement of its line this is; the one after THEN counts too. */
static unsigned ordinal_of(Level2 *l2, const L2Statement *statement, uint16_t number) {
    uint16_t line = l2_known_jump(l2, number, 0).address;
    unsigned ordinal = 1,
             end = (unsigned)statement->address + (statement->entrance == L2_AT_SEPARATOR);
    bool quoted = false;
    for (unsigned at = line + MODEL1_LINE_HEADER; line && at < end; at++) {
        uint8_t c = l2_peek(l2, (uint16_t)at);
        if (c == 0) break;
        quoted ^= c == '"';
        ordinal += !quoted && (c == ':' || c == L2_TOKEN_THEN);
    }
    return ordinal;
}

static void count_statement(Level2 *l2, const L2Statement *statement) {
    Machine *machine = l2_machine(l2);
    if (!statement->counts || l2_is_direct(l2)) return;
    if (machine->statements >= machine->max_statements) machine_stop_at_statement_limit(machine);
    machine->statements++;
    const romless_host *host = &machine->config.host;
    uint16_t line = l2_peek_word(l2, L2_CURRENT_LINE);
    if (host->statement)
        host->statement(host->user, line, ordinal_of(l2, statement, line), machine->now);
}

static void refresh(Level2 *l2, L2Statement *statement) {
    L2Cache *cache = l2->basic.cache;
    l2_trim_cache(cache);
    bool recalled = statement->poked_at && l2_recall_variant(l2, statement);
    if (!recalled) l2_decode(l2, statement);
    if (!l2_lies_in_program(l2, statement)) return;
    l2_trust_statement(cache, statement);
    if (statement->poked_at && !recalled) l2_keep_variant(l2, statement);
}

static void pay(Level2 *l2, uint32_t cost) {
    uint32_t credited = MIN(l2->basic.credit, cost);
    l2->basic.credit -= credited;
    l2_fix_clock(l2);
    l2_charge(l2, cost - credited);
}

/* `paid` is the part of the statement's cost that has been charged. */
static L2Op *enter(Level2 *l2, L2Statement *statement, uint32_t paid) {
    measure_room(l2);
    if (statement->toll == L2_STALE) refresh(l2, statement);
    count_statement(l2, statement);
    pay(l2, statement->cost - paid);
    if (!is_calm(l2)) set_alarm(l2);
    return statement->ops;
}

/* 1D5Ah, for a statement that is not reached through its separator. */
static L2Op *begin_after(Level2 *l2, uint16_t text) {
    if (l2_reader_is_taken(l2))
        text = l2_call_reader(l2, text);
    else
        l2_next_char(l2, &text);
    if (l2_is_renumber(l2, text)) l2_renumber(l2, text);
    return enter(l2, l2_statement_at(l2, L2_AT_CLAUSE, text), 0);
}

L2Op *l2_begin_statement(Level2 *l2, L2Statement *statement) {
    l2->basic.unspent = 0;
    if (statement->entrance != L2_AT_SEPARATOR) return enter(l2, statement, 0);
    uint16_t text = statement->address;
    scan_keyboard(l2, text);
    uint8_t separator = l2_peek(l2, text);
    if (separator == 0)
        text = begin_line(l2, (uint16_t)(text + 1));
    else if (separator != ':')
        l2_raise(l2, L2_ERROR_SYNTAX);
    return l2_reader_is_taken(l2) ? begin_after(l2, text) : enter(l2, statement, T_SCAN);
}

/* ---- Ways in from the root ---- */

static _Noreturn void run_from(Level2 *l2, L2Op *op) {
    l2_continue_at(l2, l2_run_ops(l2, op)->address);
}

static _Noreturn void resume_statement(Level2 *l2) {
    run_from(l2, l2_begin_statement(l2, l2->basic.statement));
}

static _Noreturn void resume_after(Level2 *l2) {
    l2_cache(l2);
    machine_poll(l2_machine(l2));
    run_from(l2, begin_after(l2, l2->basic.resume_at));
}

static _Noreturn void resume_line(Level2 *l2) {
    l2->basic.resume_at = begin_line(l2, l2->basic.resume_at);
    resume_after(l2);
}

void l2_run_statement(Level2 *l2, L2Statement *statement) {
    l2->basic.statement = statement;
    l2_jump(l2, resume_statement);
}

void l2_continue_at(Level2 *l2, uint16_t text) {
    l2_run_statement(l2, l2_statement_after(l2, text));
}

void l2_run_direct(Level2 *l2, uint16_t text) {
    l2->basic.resume_at = text;
    l2_jump(l2, resume_after);
}

void l2_run_line(Level2 *l2, uint16_t line) {
    l2->basic.resume_at = line;
    l2_jump(l2, resume_line);
}

/* ---- Text that others read, and text that is read for others ---- */

L2Op *l2_run_external(Level2 *l2, L2Op *op) {
    L2Statement *statement = op->link;
    uint32_t outcome = L2_OUTCOME_KNOWN | op->external(l2, op);
    if (op->detail && l2_peek(l2, L2_TYPE) == L2_STRING) outcome |= L2_OUTCOME_STRING;
    if (outcome == op->value && statement->toll != L2_STALE) return op + 1;

    /* Decode the statement again in the light of this, and find the same place in it. */
    op->value = outcome;
    L2Op call = *op;
    uint32_t paid = statement->cost;
    l2_decode_again(l2, statement);
    statement->toll = L2_STALE;
    l2_charge(l2, statement->cost - MIN(paid, statement->cost));
    for (op = statement->ops; op < statement->ops + statement->op_count; op++)
        if (l2_is_same_external(op, &call)) return op + 1;
    l2_raise(l2, L2_ERROR_SYNTAX);
}

static L2Op *decode_fragment(Level2 *l2, L2Entrance entrance, uint16_t text, uint8_t token) {
    L2Statement *fragment = &l2_cache(l2)->fragments[l2->basic.cache->level];
    fragment->entrance = (uint8_t)entrance;
    fragment->address = text;
    fragment->line = token;
    fragment->op_count = 0;
    l2_decode(l2, fragment);
    l2_charge(l2, fragment->cost);
    return fragment->ops;
}

static _Noreturn void resume_arguments(Level2 *l2) {
    run_from(l2, decode_fragment(l2, L2_AT_ARGUMENTS, l2->basic.resume_at, l2->basic.token));
}

void l2_run_arguments(Level2 *l2, uint16_t text, uint8_t token) {
    l2->basic.resume_at = text;
    l2->basic.token = token;
    l2_jump(l2, resume_arguments);
}

L2Op l2_run_fragment(Level2 *l2, L2Entrance entrance, uint16_t text, uint8_t token) {
    L2Cache *cache = l2_cache(l2);
    if (cache->level + 1 == L2_FRAGMENT_LEVELS || machine_stack_is_low(l2_machine(l2)))
        l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    L2Workspace outer = cache->work;
    cache->level++;
    L2Op last = *l2_run_ops(l2, decode_fragment(l2, entrance, text, token));
    if (entrance == L2_AT_VARIABLE && !last.value) last.value = l2_held(l2, &last, 0);
    cache->level--;
    cache->work = outer;
    return last;
}

void l2_evaluate(Level2 *l2, uint16_t *text) {
    *text = l2_run_fragment(l2, L2_AT_EXPRESSION, *text, 0).address;
}

void l2_evaluate_deeper(Level2 *l2, uint16_t *text, unsigned depth) {
    l2_cpu(l2)->sp = (uint16_t)(l2_cpu(l2)->sp - depth);
    l2_evaluate(l2, text);
    l2_cpu(l2)->sp = (uint16_t)(l2_cpu(l2)->sp + depth);
}

int16_t l2_evaluate_integer(Level2 *l2, uint16_t *text) {
    l2_evaluate(l2, text);
    l2_apply(l2, l2_cint);
    return (int16_t)l2_accumulator_word(l2);
}

uint8_t l2_evaluate_byte(Level2 *l2, uint16_t *text) {
    l2_evaluate(l2, text);
    return l2_to_byte(l2);
}
