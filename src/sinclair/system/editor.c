#include "sinclair/system/editor.h"

#include "sinclair/memory.h"
#include "sinclair/system/beeper.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/listing.h"
#include "sinclair/system/position.h"
#include "sinclair/system/reports.h"
#include "sinclair/system/screen.h"
#include "sinclair/system/typing.h"
#include "sinclair/text/charset.h"

enum {
    T_EDITOR = 170,
    T_KEY = 150,
    T_EDITING_KEY = 110,
    T_STEP_TO_CURSOR = 90,
    T_BEGIN_INPUT = 60,
    T_ECHO = 130,
    T_END_INPUT = 160,
};

enum { CLICK_PERIOD = 0x00C8, AFTER_LISTING_IN_EDITOR = 0x1071 };

static bool is_input_line(const Sinclair *zx) {
    return zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT_LINE);
}

/* Where the character before the cursor starts: a control and its operands count as one. */
static uint16_t step_back(Sinclair *zx) {
    uint16_t cursor = zx_peek_word(zx, ZX_K_CUR), previous = cursor;
    for (unsigned at = zx_edited_line_start(zx); at < cursor;) {
        previous = (uint16_t)at;
        uint8_t code = zx_peek(zx, previous);
        at += code >= ZX_CHAR_INK && code < ' ' ? 1 + MAX(zx_control_operands(code), 1) : 1;
        zx_charge(zx, T_STEP_TO_CURSOR);
    }
    return previous;
}

static void delete_left(Sinclair *zx) {
    uint16_t previous = step_back(zx);
    if (previous != zx_peek_word(zx, ZX_K_CUR)) zx_reclaim(zx, previous, 1);
}

static void move_right(Sinclair *zx) {
    uint16_t cursor = zx_peek_word(zx, ZX_K_CUR);
    if (zx_peek(zx, cursor) != ZX_ENTER) zx_set_word(zx, ZX_K_CUR, cursor + 1);
}

static void make_line_current(Sinclair *zx, uint16_t number) {
    zx_set_word(zx, ZX_E_PPC, number);
    zx_list_automatically(zx, AFTER_LISTING_IN_EDITOR);
    zx_select_stream(zx, ZX_STREAM_KEYBOARD);
}

static void move_up(Sinclair *zx) {
    if (zx_edits_answer(zx)) return;
    ZxLineSearch found = zx_find_line(zx, zx_peek_word(zx, ZX_E_PPC));
    make_line_current(zx, zx_line_number_at(zx, zx_either_line(zx, found.previous, found.address)));
}

/* The line is listed into the edit line. E_PPC is put out by one, so that no ">" comes with it. */
static void bring_down(Sinclair *zx, uint16_t line) {
    enum { NUMBER_WIDTH = 4, SPARE = 10 };
    zx_test_room(zx, zx_peek_word(zx, line + 2) + SPARE);
    zx_clear_edited_line(zx);
    uint16_t channel = zx_peek_word(zx, ZX_CURCHL);
    zx_select_stream(zx, ZX_STREAM_EDIT_LINE);
    zx->spectrum.memory[ZX_E_PPC]--;
    zx_print_line(zx, line, false);
    zx->spectrum.memory[ZX_E_PPC]++;
    zx_set_word(zx, ZX_K_CUR, zx_peek_word(zx, ZX_E_LINE) + NUMBER_WIDTH);
    zx_select_channel(zx, channel);
}

static void edit_current_line(Sinclair *zx) {
    if (!zx_edits_answer(zx)) {
        ZxLineSearch found = zx_find_line(zx, zx_peek_word(zx, ZX_E_PPC));
        uint16_t line = zx_either_line(zx, found.address, found.previous);
        if (zx_line_number_at(zx, line)) {
            bring_down(zx, line);
            return;
        }
    }
    zx_clear_edited_line(zx);
}

/* The functions that obey a key return whether editing goes on. */
static bool move_down(Sinclair *zx) {
    if (zx_edits_answer(zx)) {
        zx_set(zx, ZX_ERR_NR, ZX_REPORT_STOP_IN_INPUT - 1);
        return false;
    }
    make_line_current(zx, zx_line_number_after(zx, zx_peek_word(zx, ZX_E_PPC)));
    return true;
}

static bool obey_editing_key(Sinclair *zx, uint8_t code) {
    zx_charge(zx, T_EDITING_KEY);
    switch (code) {
    case ZX_CODE_EDIT: edit_current_line(zx); return true;
    case ZX_CODE_LEFT: zx_set_word(zx, ZX_K_CUR, step_back(zx)); return true;
    case ZX_CODE_RIGHT: move_right(zx); return true;
    case ZX_CODE_DOWN: return move_down(zx);
    case ZX_CODE_UP: move_up(zx); return true;
    case ZX_CODE_DELETE: delete_left(zx); return true;
    case ZX_CODE_ENTER: return false;
    default:
        if (code == ZX_CODE_EXTEND && !is_input_line(zx)) return false;
        zx_insert_at_cursor(zx, code);
        return true;
    }
}

/* AT and TAB can come only from another channel, and end the line unless INPUT LINE reads it. */
static bool insert_control(Sinclair *zx, uint8_t control) {
    uint8_t codes[3] = {control};
    unsigned count = 1 + zx_control_operands(control);
    for (unsigned i = 1; i < count; i++) codes[i] = zx_wait_for_prompt_key(zx);
    if (control >= ZX_CHAR_AT && !is_input_line(zx)) return false;
    zx_test_room(zx, (uint16_t)count);
    for (unsigned i = 0; i < count; i++) zx_insert_at_cursor(zx, codes[i]);
    return true;
}

static bool obey_key(Sinclair *zx, uint8_t code) {
    if (zx_control_operands(code)) return insert_control(zx, code);
    if (code >= ZX_CODE_EDIT && code <= ZX_CODE_GRAPHICS) return obey_editing_key(zx, code);
    zx_insert_at_cursor(zx, code);
    return true;
}

static void take_keys(Sinclair *zx, void *context) {
    (void)context;
    for (bool editing = true; editing;) {
        uint8_t code = zx_wait_for_editor_key(zx);
        if (!zx_is_pasting(zx)) zx_sound_tone(zx, zx_peek(zx, ZX_PIP), CLICK_PERIOD);
        zx_charge(zx, T_KEY);
        zx_poll(zx);
        zx_push(zx, ZX_EDITOR_LOOP);
        editing = obey_key(zx, code);
        zx_pop(zx);
    }
}

static uint16_t return_address(const Sinclair *zx) {
    if (!zx_edits_answer(zx)) return ZX_AFTER_COMMAND_EDITED;
    return is_input_line(zx) ? ZX_AFTER_LINE_ANSWER_EDITED : ZX_AFTER_ANSWER_EDITED;
}

/* The stack is the original's, so that a snapshot can be taken while the editor waits. At the
 * keyboard an error only buzzes; from another channel it is passed on. */
void zx_run_editor(Sinclair *zx) {
    zx_push(zx, return_address(zx));
    zx_push(zx, zx_peek_word(zx, ZX_ERR_SP));
    zx->system.transcript.muted = true;
    while (!zx_try(zx, ZX_EDITOR_ERROR, take_keys, NULL) &&
           zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K))
        zx_rasp(zx);
    zx->system.transcript.muted = false;
    if (zx_edits_answer(zx)) zx_machine(zx)->wants_text = false;
    zx_set_word(zx, ZX_ERR_SP, zx_pop(zx));
    zx_pop(zx);
    zx_charge(zx, T_EDITOR);
    zx_tokenise_edited_line(zx);
    if (zx_error_is_pending(zx)) {
        zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP);
        zx_return(zx);
    }
}

void zx_begin_input(Sinclair *zx) {
    zx_select_stream(zx, ZX_STREAM_INPUT);
    zx_clear_lower_screen(zx);
    zx_set(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN);
    zx_charge(zx, T_BEGIN_INPUT);
}

void zx_echo_input(Sinclair *zx) {
    zx_set(zx, ZX_K_CUR + 1, 0);
    zx_charge(zx, T_ECHO);
    if (zx_channel_letter(zx) != 'K') return;
    zx_show_edit_line(zx);
    zx_move_to_place(zx, zx_peek_word(zx, ZX_ECHO_E));
    if (zx->system.transcript.lower) zx_transcribe_break(&zx->system.transcript, zx_machine(zx));
}

void zx_end_input(Sinclair *zx) {
    uint8_t column = zx_peek(zx, ZX_S_POSN), line = zx_peek(zx, ZX_S_POSN + 1);
    uint8_t lower_rows = zx_peek(zx, ZX_DF_SZ);
    if (line <= lower_rows) {
        line = lower_rows;
        column = ZX_LEFT_COLUMN;
    }
    zx_set_word(zx, ZX_S_POSN, (uint16_t)(line << 8 | column));
    zx_set(zx, ZX_SCR_CT, (uint8_t)(ZX_TOP_LINE + 1 - line));
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, false);
    zx_move_to(zx, line, column);
    zx_clear_lower_screen(zx);
    zx_charge(zx, T_END_INPUT);
}
