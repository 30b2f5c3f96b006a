#include "sinclair/system/edit_line.h"

#include "sinclair/memory.h"
#include "sinclair/system/beeper.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/key_codes.h"
#include "sinclair/system/listing.h"
#include "sinclair/system/position.h"
#include "sinclair/system/print.h"
#include "sinclair/system/reports.h"

enum { T_CLEAR = 260, T_INSERT = 110, T_SHOW = 620, T_BLANK = 110 };

enum { LOWER_SCREEN_FULL = 0x1167, RASP_PERIOD = 0x1A90 };

uint16_t zx_edited_line_start(const Sinclair *zx) {
    return zx_peek_word(zx, zx_edits_answer(zx) ? ZX_WORKSP : ZX_E_LINE);
}

uint16_t zx_edited_line_end(const Sinclair *zx) {
    return zx_edits_answer(zx) ? zx_peek_word(zx, ZX_STKBOT) - 1 : zx_peek_word(zx, ZX_WORKSP) - 2;
}

void zx_clear_edited_line(Sinclair *zx) {
    uint16_t start = zx_edited_line_start(zx);
    zx_reclaim(zx, start, zx_edited_line_end(zx) - start);
    zx_set_word(zx, ZX_K_CUR, start);
    zx_set(zx, ZX_MODE, ZX_MODE_NORMAL);
    zx_charge(zx, T_CLEAR);
}

void zx_insert_at_cursor(Sinclair *zx, uint8_t code) {
    uint16_t cursor = zx_peek_word(zx, ZX_K_CUR);
    zx_set_flag(zx, ZX_MODE, ZX_MODE_EXTENDED, false);
    zx_make_room(zx, cursor, 1);
    zx_poke(zx, cursor, code);
    zx_set_word(zx, ZX_K_CUR, cursor + 1);
    zx_charge(zx, T_INSERT);
}

void zx_rasp(Sinclair *zx) {
    zx_sound_tone(zx, zx_peek(zx, ZX_RASP), RASP_PERIOD);
    zx_forget_error(zx);
}

/* A place is a line and a column in one word, and both count down. */
static void print_and_blank(Sinclair *zx, void *new_end) {
    uint16_t old_end = zx_peek_word(zx, ZX_ECHO_E);
    zx_print_cursor_if_at(zx, zx_print_line_text(zx, zx_edited_line_start(zx)));
    *(uint16_t *)new_end = zx_peek_word(zx, ZX_S_POSNL);
    zx_reset_temporary_colours(zx);
    for (unsigned i = 0; i < ZX_ROWS * ZX_COLUMNS && zx_peek_word(zx, ZX_S_POSNL) > old_end; i++) {
        zx_print_out(zx, ' ');
        zx_charge(zx, T_BLANK);
    }
}

void zx_show_edit_line(Sinclair *zx) {
    uint16_t start = zx_peek_word(zx, ZX_S_POSNL), end = start;
    uint16_t err_sp = zx_peek_word(zx, ZX_ERR_SP);
    bool muted = zx->system.transcript.muted;
    zx->system.transcript.muted = true;
    zx_reset_temporary_colours(zx);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED | ZX_TV_FLAG_CLEAR_LOWER, false);
    if (!zx_try(zx, LOWER_SCREEN_FULL, print_and_blank, &end)) {
        zx_rasp(zx);
        end = zx_peek_word(zx, ZX_S_POSNL);
    }
    zx_set_word(zx, ZX_ERR_SP, err_sp);
    zx_move_to_place(zx, start);
    zx_set_word(zx, ZX_ECHO_E, end);
    zx_set(zx, ZX_X_PTR + 1, 0);
    zx->system.transcript.muted = muted;
    zx_charge(zx, T_SHOW);
}
