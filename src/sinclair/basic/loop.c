/* The statement loop (1B28 to 1BFD), which works from the system variables alone.
 *
 * Decoded statements pass control to each other without it, along links. It takes over where there
 * is no link yet or something is due, and records the way that it went as a link for next time. */
#include "sinclair/basic/basic.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/basic/lines.h"
#include "sinclair/basic/ops.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/keyboard.h"

enum { NO_JUMP_BIT = 0x80, TOO_MANY_STATEMENTS = 0x80, EDIT_LINE_BIT = 0x8000, NO_ERROR = 0xFF };

/* Two more places, at which the way from one statement to the next ends. */
#define AT_COMMAND ((ZxLoopEntry)0x1B3D)
#define AT_THE_END ((ZxLoopEntry)0)

static const ZxLoopEntry AFTER_EXIT[] = {[ZX_EXIT_STATEMENT] = ZX_AT_STMT_RET,
                                         [ZX_EXIT_JUMP] = ZX_AT_STMT_RET,
                                         [ZX_EXIT_THEN] = ZX_AT_STMT_L_1,
                                         [ZX_EXIT_LINE] = ZX_AT_LINE_END};

/* ---- The way to the next statement. Each step returns the next. ---- */

static bool jump_is_due(const Sinclair *zx) {
    return !zx_flag(zx, ZX_NSPPC, NO_JUMP_BIT);
}

/* NEXT-LINE (1BD1). `before` is the byte before the line's text. */
static ZxLoopEntry enter_line(Sinclair *zx, uint16_t before, uint16_t next_line,
                              uint8_t statement) {
    zx_set_word(zx, ZX_NXTLIN, next_line);
    zx_set_word(zx, ZX_CH_ADD, before);
    zx_set(zx, ZX_NSPPC, ZX_NO_JUMP);
    zx_set(zx, ZX_SUBPPC, (uint8_t)(statement - 1));
    zx_charge(zx, COST_LINE_USE);
    if (statement == 1) return ZX_AT_STMT_LOOP;
    ZxSearch search = {.at = before, .count = statement};
    zx_each_statement(zx, &search, 0);
    zx_set_word(zx, ZX_CH_ADD, search.at);
    if (search.count != 0) zx_raise(zx, ZX_REPORT_STATEMENT_LOST);
    return ZX_AT_STMT_NEXT;
}

ZxLoopEntry zx_use_line(Sinclair *zx, uint16_t line, uint8_t statement) {
    uint16_t text = (uint16_t)(line + ZX_LINE_HEADER_SIZE);
    for (uint16_t at = line; at != text; at++) zx_mark(zx->basic.cache, at, ZX_MARK_SHARED);
    zx_set_word(zx, ZX_PPC, zx_line_number_at(zx, line));
    uint16_t next_line = (uint16_t)(text + zx_peek_word(zx, (uint16_t)(line + 2)));
    return enter_line(zx, (uint16_t)(text - 1), next_line, statement ? statement : 1);
}

static ZxLoopEntry run_edit_line(Sinclair *zx) {
    zx_set_word(zx, ZX_PPC, ZX_EDIT_LINE_NUMBER);
    return enter_line(zx, (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1),
                      (uint16_t)(zx_peek_word(zx, ZX_WORKSP) - 1), zx_peek(zx, ZX_NSPPC));
}

/* GO TO goes on at the next line if its own is missing, but RETURN and NEXT do not. */
static ZxLoopEntry jump_to_line(Sinclair *zx) {
    ZxLineSearch line = zx_find_line(zx, zx_peek_word(zx, ZX_NEWPPC));
    uint8_t statement = zx_peek(zx, ZX_NSPPC);
    zx_charge(zx, COST_JUMP);
    if (!line.exact && statement != 0) zx_raise(zx, ZX_REPORT_STATEMENT_LOST);
    if (!line.exact && !zx_is_line(zx, line.address)) zx_raise(zx, ZX_REPORT_OK);
    return zx_use_line(zx, line.address, statement);
}

static ZxLoopEntry end_line(Sinclair *zx) {
    uint16_t next_line = zx_peek_word(zx, ZX_NXTLIN);
    zx_charge(zx, COST_LINE_END);
    if (!zx_is_running(zx) || !zx_is_line(zx, next_line)) return AT_THE_END;
    return zx_use_line(zx, next_line, 1);
}

static ZxLoopEntry end_statement(Sinclair *zx) {
    uint8_t c = zx_get_char(zx);
    zx_charge(zx, COST_STATEMENT_NEXT);
    if (!zx_ends_statement(c)) zx_raise(zx, ZX_REPORT_NONSENSE);
    return c == ZX_ENTER ? ZX_AT_LINE_END : ZX_AT_STMT_LOOP;
}

static ZxLoopEntry begin_statement(Sinclair *zx) {
    zx_clear_work_space(zx);
    zx_set(zx, ZX_SUBPPC, (uint8_t)(zx_peek(zx, ZX_SUBPPC) + 1));
    if (zx_flag(zx, ZX_SUBPPC, TOO_MANY_STATEMENTS)) zx_raise(zx, ZX_REPORT_NONSENSE);
    uint8_t c = zx_get_char(zx);
    zx_charge(zx, COST_STATEMENT_START);
    if (!zx_ends_statement(c)) return AT_COMMAND;
    zx_mark(zx->basic.cache, zx_peek_word(zx, ZX_CH_ADD), ZX_MARK_SHARED);
    return c == ZX_ENTER ? ZX_AT_LINE_END : ZX_AT_STMT_LOOP;
}

static ZxLoopEntry step(Sinclair *zx, ZxLoopEntry entry) {
    switch (entry) {
    case ZX_AT_STMT_LOOP: zx_next_char(zx); return ZX_AT_STMT_L_1;
    case ZX_AT_STMT_L_1: return begin_statement(zx);
    case ZX_AT_STMT_RET: zx_charge(zx, COST_STATEMENT_RETURN); return ZX_AT_STMT_R_1;
    case ZX_AT_STMT_R_1:
        if (!jump_is_due(zx)) return ZX_AT_STMT_NEXT;
        return zx_peek_word(zx, ZX_NEWPPC) & EDIT_LINE_BIT ? ZX_AT_LINE_RUN : ZX_AT_LINE_NEW;
    case ZX_AT_LINE_RUN: return run_edit_line(zx);
    case ZX_AT_LINE_NEW: return jump_to_line(zx);
    case ZX_AT_LINE_END: return end_line(zx);
    default: return end_statement(zx);
    }
}

/* Leaves CH_ADD at a statement's keyword, or returns false at the end. */
static bool travel(Sinclair *zx, ZxLoopEntry entry) {
    for (uint32_t steps = 0; entry != AT_COMMAND && entry != AT_THE_END; steps++) {
        zx_limit_walk(zx, steps / 4);
        entry = step(zx, entry);
    }
    return entry == AT_COMMAND;
}

/* ---- Checking syntax ---- */

static void check_in_frame(Sinclair *zx, void *exit) {
    zx_deepen(zx, -DEPTH_CALL); /* the decoder allows for the frame's word itself */
    *(ZxExit *)exit = zx_check_statement(zx);
    if (*(ZxExit *)exit == ZX_EXIT_STATEMENT && !zx_ends_statement(zx_get_char(zx)))
        zx_raise(zx, ZX_REPORT_NONSENSE);
}

/* The frame is where an extension's statement ends. */
static ZxLoopEntry check_statement(Sinclair *zx) {
    ZxExit exit = ZX_EXIT_STATEMENT;
    zx_catch(zx, ZX_AT_STMT_RET, check_in_frame, &exit);
    return exit == ZX_EXIT_STATEMENT ? ZX_AT_STMT_NEXT : AFTER_EXIT[exit];
}

void zx_check_line(Sinclair *zx) {
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_RUNNING, false);
    zx_edit_line_number(zx);
    zx_set(zx, ZX_SUBPPC, 0);
    zx_set(zx, ZX_ERR_NR, NO_ERROR);
    for (ZxLoopEntry entry = ZX_AT_STMT_L_1; travel(zx, entry);) entry = check_statement(zx);
}

/* ---- Running ---- */

static void serve_machine(Sinclair *zx, ZxLoopEntry entry) {
    const Machine *machine = zx_machine(zx);
    if (LIKELY(machine->now < machine->deadline)) return;
    if (entry != ZX_AT_STMT_RET) {
        zx_service(zx);
        return;
    }
    zx_service_between_statements(zx);
    if (zx_break_is_pressed(zx)) zx_raise(zx, ZX_REPORT_BREAK_INTO_PROGRAM);
}

static void count_statement(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    const romless_host *host = &machine->config.host;
    uint16_t line = zx_peek_word(zx, ZX_PPC);
    if (line == ZX_EDIT_LINE_NUMBER) return;
    if (machine->statements >= machine->max_statements) machine_stop_at_statement_limit(machine);
    machine->statements++;
    if (host->statement) host->statement(host->user, line, zx_peek(zx, ZX_SUBPPC), machine->now);
}

static void record_link(Sinclair *zx, ZxOp *exit, ZxUnit *unit, uint32_t cost) {
    exit->link.unit = unit;
    exit->link.cost = cost;
    if (exit->byte == ZX_EXIT_JUMP)
        *zx_jump_slot(zx->basic.cache, exit->link.destination) = exit->link;
}

/* Runs the statement at CH_ADD and those that its links lead to, and returns the last exit. A
 * bound on their number bounds the host's stack, should a handler's last call not be a jump. */
static ZxOp *run_from(Sinclair *zx, ZxUnit *unit) {
    enum { MOST_LINKED = 1024 };
    const Machine *machine = zx_machine(zx);
    count_statement(zx);
    ZxCode *code = zx_code_here(zx, unit, true);
    bool alone = !unit || machine->config.host.statement;
    zx->basic.pause_at =
        alone ? 0 : MIN(machine->max_statements, machine->statements + MOST_LINKED);
    zx->basic.disturbed = zx->basic.adrift = false;
    zx_charge(zx, code->cost);
    return zx_execute(zx, code->ops);
}

void zx_run_statements(Sinclair *zx, ZxLoopEntry entry) {
    const Machine *machine = zx_machine(zx);
    for (ZxOp *exit = NULL;;) {
        serve_machine(zx, entry);
        if (exit && jump_is_due(zx) != (exit->byte == ZX_EXIT_JUMP)) exit = NULL;
        uint64_t start = machine->now;
        if (!travel(zx, entry)) zx_return(zx);
        if (UNLIKELY(!zx_is_running(zx))) {
            entry = check_statement(zx);
            exit = NULL;
            continue;
        }
        zx_cache(zx);
        zx_review_room(zx);
        zx_cache_nothing_runs(zx);
        ZxUnit *unit = zx_unit_here(zx, true);
        if (exit && unit && !zx->basic.disturbed)
            record_link(zx, exit, unit, (uint32_t)(machine->now - start));
        exit = run_from(zx, unit);
        entry = AFTER_EXIT[exit->byte];
        if (!unit) exit = NULL;
    }
}

/* ---- Taking a statement over ---- */

/* The keyword of statement SUBPPC of the current line. */
static uint16_t current_statement(Sinclair *zx) {
    uint16_t number = zx_peek_word(zx, ZX_PPC), text = zx_peek_word(zx, ZX_E_LINE);
    if (zx_is_running(zx) && number != ZX_EDIT_LINE_NUMBER)
        text = (uint16_t)(zx_find_line(zx, number).address + ZX_LINE_HEADER_SIZE);
    ZxSearch search = {.at = (uint16_t)(text - 1), .count = zx_peek(zx, ZX_SUBPPC)};
    zx_each_statement(zx, &search, 0);
    uint16_t at = zx_skip_blanks(zx, (uint16_t)(search.at + 1));
    for (uint32_t steps = 0; zx_is_digit(zx_peek(zx, at)); steps++) {
        zx_limit_walk(zx, steps);
        at = zx_skip_blanks(zx, (uint16_t)(at + 1));
    }
    return at;
}

uint8_t zx_restart_statement(Sinclair *zx) {
    uint16_t keyword = current_statement(zx);
    zx_clear_work_space(zx);
    if (!zx_is_running(zx)) zx_remove_numbers(zx, keyword);
    zx_set_word(zx, ZX_CH_ADD, keyword);
    return zx_peek(zx, keyword);
}

void zx_finish_statement(Sinclair *zx) {
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP);
    zx_jump(zx, ZX_AT_STMT_RET);
}
