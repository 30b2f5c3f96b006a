/* Jumps, loops, subroutines, RUN and CLEAR. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/text.h"
#include "sinclair/basic/variables.h"
#include "sinclair/memory.h"
#include "sinclair/system/screen.h"

/* ---- Jumps ---- */

void zx_set_jump(Sinclair *zx, uint16_t line, uint8_t statement) {
    zx_set_word(zx, ZX_NEWPPC, line);
    zx_set(zx, ZX_NSPPC, statement);
    zx_disturb(zx);
}

uint16_t zx_to_line_number(Sinclair *zx, ZxNumber x) {
    uint16_t line = zx_to_word(&zx->maths, x);
    if (line >= ZX_LINE_NUMBER_LIMIT) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    zx_charge(zx, COST_GO_TO);
    return line;
}

ACTION(zx_act_go_to) {
    zx_set_jump(zx, zx_to_line_number(zx, zx_stack_pop(zx)), 0);
}

ACTION(zx_act_continue) {
    zx_charge(zx, COST_GO_TO);
    zx_set_jump(zx, zx_peek_word(zx, ZX_OLDPPC), zx_peek(zx, ZX_OSPPC));
}

/* ---- Subroutines. A frame is a line and a statement, just above the error handler's address. ----
 */

static void push_handler(Sinclair *zx, uint16_t handler) {
    zx_push(zx, handler);
    zx_set_word(zx, ZX_ERR_SP, zx_cpu(zx)->sp);
}

uint16_t zx_go_sub(Sinclair *zx, ZxNumber line) {
    uint16_t handler = zx_pop(zx);
    zx_poke(zx, --zx_cpu(zx)->sp, (uint8_t)(zx_peek(zx, ZX_SUBPPC) + 1));
    zx_push(zx, zx_peek_word(zx, ZX_PPC));
    push_handler(zx, handler);
    zx_charge(zx, COST_GO_SUB);
    uint16_t number = zx_to_line_number(zx, line);
    if (UNLIKELY(zx_room(zx) < ZX_GO_SUB_ROOM)) zx_set_jump(zx, number, 0); /* for CONTINUE */
    zx_test_room(zx, ZX_GO_SUB_ROOM);
    return number;
}

uint32_t zx_pop_return(Sinclair *zx) {
    if (zx_peek(zx, (uint16_t)(zx_cpu(zx)->sp + 3)) == ZX_GO_SUB_END_MARK)
        zx_raise(zx, ZX_REPORT_RETURN_WITHOUT_GO_SUB);
    uint16_t handler = zx_pop(zx), line = zx_pop(zx);
    uint8_t statement = zx_peek(zx, zx_cpu(zx)->sp++);
    push_handler(zx, handler);
    zx_charge(zx, COST_RETURN);
    return zx_destination(line, statement);
}

ACTION(zx_act_go_sub) {
    zx_set_jump(zx, zx_go_sub(zx, zx_stack_pop(zx)), 0);
}

ACTION(zx_act_return) {
    uint32_t destination = zx_pop_return(zx);
    zx_set_jump(zx, (uint16_t)destination, (uint8_t)(destination >> 16));
}

/* ---- Loops ---- */

/* The search counts statements down from 0, at the start of each line. */
static void skip_loop(Sinclair *zx) {
    uint8_t letter = zx_peek(zx, ZX_STRLEN);
    ZxSearch search = {.at = zx_peek_word(zx, ZX_CH_ADD),
                       .count = (uint8_t)-zx_peek(zx, ZX_SUBPPC),
                       .line = zx_peek_word(zx, ZX_PPC)};
    bool matches = false;
    for (uint32_t steps = 0; !matches; steps++) {
        zx_limit_walk(zx, steps);
        zx_look_through_program(zx, &search, ZX_TOKEN_NEXT);
        if (!search.found) zx_raise(zx, ZX_REPORT_FOR_WITHOUT_NEXT);
        zx_charge(zx, COST_LOOP_SKIPPED);
        uint16_t name = zx_skip_blanks(zx, (uint16_t)(search.at + 1));
        matches = (zx_peek(zx, name) | ZX_LOWER_CASE) == letter;
        search.at = zx_skip_blanks(zx, (uint16_t)(name + 1));
    }
    zx_set_jump(zx, search.line, (uint8_t)(1 - search.count));
}

void zx_start_loop(Sinclair *zx, uint16_t address, ZxNumber limit, ZxNumber step) {
    uint8_t *variable = zx->spectrum.memory + address;
    zx_number_store(variable + ZX_LOOP_LIMIT, limit);
    zx_number_store(variable + ZX_LOOP_STEP, step);
    memcpy(variable + ZX_LOOP_LINE, zx->spectrum.memory + ZX_PPC, sizeof(uint16_t));
    variable[ZX_LOOP_STATEMENT] = (uint8_t)(zx_peek(zx, ZX_SUBPPC) + 1);
    zx_number_store(zx->spectrum.memory + ZX_MEMBOT, step);
    zx_charge(zx, COST_FOR);
    zx_need_room(zx, ZX_ROOM_TO_TEST_LOOP);
    if (zx_loop_is_over(&zx->maths, zx_number_load(variable), limit, step)) skip_loop(zx);
}

ACTION(zx_act_for) {
    enum { DEPTH_LIMIT_AND_STEP = 2 * ZX_NUMBER_SIZE };
    ZxNumber step = zx_stack_pop(zx);
    ZxNumber limit = zx_stack_pop(zx);
    zx_deepen(zx, DEPTH_LIMIT_AND_STEP + 2);
    uint16_t value = zx_let(zx), name = (uint16_t)(value - 1);
    zx_deepen(zx, -2);
    if (!(zx_peek(zx, name) & ZX_LARGER_FORM)) {
        zx_poke(zx, name, zx_peek(zx, name) | ZX_LARGER_FORM);
        zx_make_room(zx, (uint16_t)(value + ZX_NUMBER_SIZE), ZX_LOOP_SIZE - ZX_NUMBER_SIZE);
    }
    zx_deepen(zx, -DEPTH_LIMIT_AND_STEP);
    if (zx_is_plain(zx, value, ZX_LOOP_SIZE)) zx_start_loop(zx, value, limit, step);
}

/* ---- RESTORE, CLEAR and RUN ---- */

void zx_restore(Sinclair *zx, uint16_t line) {
    zx_charge(zx, COST_SMALL_STATEMENT);
    zx_set_word(zx, ZX_DATADD, (uint16_t)(zx_find_line(zx, line).address - 1));
}

ACTION(zx_act_restore) {
    zx_restore(zx, zx_pop_word(zx));
}

void zx_clear(Sinclair *zx, uint16_t ram_top) {
    enum { LEAST_GAP = 50 };
    uint16_t variables = zx_peek_word(zx, ZX_VARS);
    if (ram_top == 0) ram_top = zx_peek_word(zx, ZX_RAMTOP);
    uint16_t handler = zx_peek_word(zx, zx_cpu(zx)->sp);
    zx_charge(zx, COST_CLEAR);
    zx_reclaim(zx, variables, (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1 - variables));
    zx_clear_screen(zx);
    if (ram_top <= zx_peek_word(zx, ZX_STKEND) + LEAST_GAP || ram_top > zx_peek_word(zx, ZX_P_RAMT))
        zx_raise(zx, ZX_REPORT_RAMTOP_NO_GOOD);
    zx_set_word(zx, ZX_RAMTOP, ram_top);
    zx_poke(zx, ram_top, ZX_GO_SUB_END_MARK);
    zx_cpu(zx)->sp = (uint16_t)(ram_top - 1);
    push_handler(zx, handler);
    zx_disturb(zx);
}

ACTION(zx_act_clear) {
    zx_clear(zx, zx_pop_word(zx));
}

ACTION(zx_act_run) {
    zx_act_go_to(zx, op);
    zx_restore(zx, 0);
    zx_clear(zx, 0);
}
