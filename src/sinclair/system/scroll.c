#include "sinclair/system/scroll.h"

#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/screen.h"
#include "sinclair/text/keywords.h"

enum { T_TEST = 130, T_SCROLL = 1720, T_ASK = 420, T_ENLARGE = 480 };

enum { LOWER_CASE = 0x20, LAST_LOWER_LINE = 2 };

/* An automatic listing stops at the bottom once it has shown the current line. */
static void end_automatic_listing_if_done(Sinclair *zx) {
    if (zx_peek(zx, ZX_BREG) == 1) return;
    zx_select_stream(zx, ZX_STREAM_KEYBOARD);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_AUTO_LIST, false);
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_LIST_SP);
    zx_return(zx);
}

/* A program can send the question to the upper screen, where it needs a scroll itself. */
void zx_ask_to_scroll(Sinclair *zx, uint8_t line) {
    zx_set(zx, ZX_SCR_CT, (uint8_t)(ZX_TOP_LINE - line));
    if (machine_stack_is_low(zx_machine(zx)))
        zx_hang(zx, "the scroll prompt calls itself for ever");
    ZxPen pen = zx_pen(zx);
    zx_prompt(zx, ZX_SCROLL_MESSAGE);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_KEY_L_MODE, true);
    zx_forget_key(zx);
    uint8_t key = zx_wait_for_prompt_key(zx);
    if (key == ' ' || key == ZX_TOKEN_STOP || (key | LOWER_CASE) == 'n')
        zx_raise(zx, ZX_REPORT_BREAK_REPEATS);
    zx_select_stream(zx, ZX_STREAM_SYSTEM_SCREEN);
    zx_set_pen(zx, pen);
    zx_charge(zx, T_ASK);
}

static void count_scroll(Sinclair *zx, uint8_t line) {
    uint8_t left = (uint8_t)(zx_peek(zx, ZX_SCR_CT) - 1);
    zx_set(zx, ZX_SCR_CT, left);
    if (!left) zx_ask_to_scroll(zx, line);
}

/* The whole screen moves up, so the freed row and the bottom row must then trade colours. */
uint8_t zx_scroll_upper_screen(Sinclair *zx) {
    zx_scroll_rows(zx, ZX_ROWS - 1);
    uint8_t line = (uint8_t)(zx_peek(zx, ZX_DF_SZ) + 1);
    uint8_t *freed = zx->spectrum.memory + zx_attribute_address(zx_line_address(line));
    uint8_t *bottom = zx->spectrum.memory + zx_attribute_address(zx_line_address(1));
    uint8_t upper_colours = *bottom, lower_colours = *freed;
    memset(bottom, lower_colours, ZX_COLUMNS);
    memset(freed, upper_colours, ZX_COLUMNS);
    zx_charge(zx, T_SCROLL);
    zx_poll(zx);
    return line;
}

static ZxPosition ready_upper_line(Sinclair *zx, uint8_t line, uint8_t column) {
    uint8_t lower_rows = zx_peek(zx, ZX_DF_SZ);
    if (line > lower_rows) return zx_move_to(zx, line, column);
    if (line < lower_rows) zx_raise(zx, ZX_REPORT_OUT_OF_SCREEN);
    if (zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_AUTO_LIST))
        end_automatic_listing_if_done(zx);
    else
        count_scroll(zx, line);
    return zx_move_to(zx, zx_scroll_upper_screen(zx), ZX_LEFT_COLUMN);
}

/* The upper screen moves up too, once the lower one has reached its print position. */
static void add_lower_row(Sinclair *zx) {
    uint8_t rows = zx_peek(zx, ZX_DF_SZ), upper_line = zx_peek(zx, ZX_S_POSN + 1);
    zx_set(zx, ZX_DF_SZ, (uint8_t)(rows + 1));
    bool collides = (uint8_t)(rows + 1) >= upper_line;
    if (collides) zx_set(zx, ZX_S_POSN + 1, (uint8_t)(upper_line + 1));
    zx_scroll_rows(zx, collides ? ZX_ROWS : rows);
}

static void enlarge_lower_screen(Sinclair *zx, unsigned rows) {
    ZxPen pen = zx_pen(zx);
    zx_reset_temporary_colours(zx);
    for (unsigned i = 0; i < rows; i++) add_lower_row(zx);
    zx_set_pen(zx, pen);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, false);
    zx_move_to_place(zx, zx_peek_word(zx, ZX_S_POSN));
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, true);
    zx_charge(zx, T_ENLARGE);
}

void zx_make_lower_line(Sinclair *zx, uint8_t line) {
    if (line < LAST_LOWER_LINE) zx_raise(zx, ZX_REPORT_OUT_OF_SCREEN);
    int missing = ZX_TOP_LINE + 1 - (uint8_t)(line + zx_peek(zx, ZX_DF_SZ));
    if (missing > 0) enlarge_lower_screen(zx, (unsigned)missing);
}

ZxPosition zx_make_line_ready(Sinclair *zx, uint8_t line, uint8_t column) {
    zx_charge(zx, T_TEST);
    if (!zx_prints_to_lower_screen(zx)) return ready_upper_line(zx, line, column);
    zx_make_lower_line(zx, line);
    return zx_move_to(zx, line, column);
}
