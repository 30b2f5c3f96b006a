/* INPUT. An answer is edited in the work space, checked like a line, and then evaluated. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/memory.h"
#include "sinclair/system/editor.h"

/* The first is where the original's list of items returns. */
enum { AFTER_ITEMS = 0x209D, NO_ERROR = 0xFF };

ACTION(zx_act_begin_input) {
    zx_begin_input(zx);
}

ACTION(zx_act_end_input) {
    zx_end_input(zx);
}

static void open_answer(Sinclair *zx, bool quoted) {
    zx_clear_work_space(zx);
    zx_set_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT, true);
    uint16_t cursor = zx_reserve(zx, quoted ? 3 : 1);
    if (quoted) {
        zx_put(zx, cursor++, '"');
        zx_put(zx, cursor, '"');
    }
    zx_put(zx, (uint16_t)(cursor + quoted), ZX_ENTER);
    zx_set_word(zx, ZX_K_CUR, cursor);
}

static void close_answer(Sinclair *zx) {
    zx_set_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT | ZX_FLAGX_INPUT_LINE, false);
}

/* IN-ASSIGN (21B9). */
static void read_answer(Sinclair *zx, bool running) {
    enum { DEPTH_OWN = 2 };
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_RUNNING, running);
    zx_set_word(zx, ZX_CH_ADD, zx_peek_word(zx, ZX_WORKSP));
    if (zx_get_char(zx) == ZX_TOKEN_STOP) {
        if (running) zx_raise(zx, ZX_REPORT_STOP_IN_INPUT);
        return;
    }
    zx_deepen(zx, DEPTH_OWN);
    zx_assign_from_text(zx, zx_flag(zx, ZX_FLAGX, ZX_FLAGX_NUMERIC_INPUT));
    zx_deepen(zx, -DEPTH_OWN);
    if (zx_get_char(zx) != ZX_ENTER) zx_raise(zx, ZX_REPORT_NONSENSE);
}

static void check_answer(Sinclair *zx, void *context) {
    (void)context;
    read_answer(zx, false);
    zx_echo_input(zx);
}

static void edit_answer(Sinclair *zx, void *context) {
    zx_remove_numbers(zx, zx_peek_word(zx, ZX_WORKSP));
    zx_set(zx, ZX_ERR_NR, NO_ERROR);
    zx_run_editor(zx);
    check_answer(zx, context);
}

/* Only the keyboard is asked again after a fault. */
static bool attempt(Sinclair *zx, ZxTask *task) {
    bool keyboard = zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K);
    return (keyboard ? zx_try : zx_catch)(zx, ZX_AT_ANSWER_REFUSED, task, NULL);
}

/* The statement's CH_ADD and ERR_SP are on the machine's stack. */
static void accept_answer(Sinclair *zx) {
    close_answer(zx);
    zx_set_word(zx, ZX_ERR_SP, zx_pop(zx));
    zx_set_word(zx, ZX_X_PTR, zx_pop(zx));
    read_answer(zx, true);
    zx_set_word(zx, ZX_CH_ADD, zx_peek_word(zx, ZX_X_PTR));
    zx_set(zx, ZX_X_PTR + 1, 0);
}

static void accept_line(Sinclair *zx) {
    enum { DEPTH_LET = 2 };
    zx_echo_input(zx);
    close_answer(zx);
    uint16_t text = zx_peek_word(zx, ZX_WORKSP);
    zx_push_result(zx,
                   zx_string_entry(0, text, (uint16_t)(zx_peek_word(zx, ZX_STKBOT) - text - 1)));
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC, false);
    zx_deepen(zx, DEPTH_LET);
    zx_let(zx);
    zx_deepen(zx, -DEPTH_LET);
}

/* The stack holds what the original's does, so that a snapshot can be taken at the prompt. */
ACTION(zx_act_input) {
    bool line = op->byte;
    zx_charge(zx, COST_INPUT);
    zx_poke_word(zx, zx_cpu(zx)->sp, AFTER_ITEMS);
    zx_poke_word(zx, (uint16_t)(zx_cpu(zx)->sp + 2), ZX_AT_STMT_RET);
    zx_set_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT_LINE, line);
    zx_set_flag(zx, ZX_FLAGX, ZX_FLAGX_NUMERIC_INPUT, op->numeric);
    open_answer(zx, !line && !op->numeric);
    if (line) {
        zx_run_editor(zx);
        accept_line(zx);
        return;
    }
    zx_push(zx, zx_peek_word(zx, ZX_CH_ADD));
    zx_push(zx, zx_peek_word(zx, ZX_ERR_SP));
    while (!attempt(zx, edit_answer)) continue;
    accept_answer(zx);
}

void zx_join_input(Sinclair *zx, ZxInputEntry entry) {
    if (entry == ZX_AT_LINE_ANSWERED) {
        accept_line(zx);
    } else {
        if (entry == ZX_AT_ANSWERED) zx_pop(zx);
        for (ZxTask *task = entry == ZX_AT_ANSWERED ? check_answer : edit_answer;
             !attempt(zx, task);)
            task = edit_answer;
        accept_answer(zx);
    }
    zx_deepen(zx, -2 * (int)sizeof(uint16_t));
    zx_read_part(zx, zx_decode_rest_of_input);
    zx_jump(zx, ZX_AT_STMT_RET);
}
