#include "sinclair/system/print.h"

#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/glyphs.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/printer.h"
#include "sinclair/system/scroll.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

enum {
    T_CONTROL = 335,
    T_AWAIT_OPERAND = 75,
    T_LAST_OPERAND = 115,
    T_AT = 150,
    T_FILL = 160,
    T_FILL_SPACE = 115,
    T_TOKEN = 400,
};

enum { CURSOR_LEFT = 0x08, CURSOR_RIGHT = 0x09, LAST_AT_ROW = 22, HALF_LINE = 16 };

static void transcribe(Sinclair *zx, const uint8_t *codes, size_t count) {
    Machine *machine = zx_machine(zx);
    if (!machine->config.host.text) return;
    bool lower = zx_prints_to_lower_screen(zx);
    for (size_t i = 0; i < count; i++)
        zx_transcribe(&zx->system.transcript, machine, lower, codes[i]);
}

size_t zx_print_out_run(Sinclair *zx, const uint8_t *codes, size_t count) {
    size_t printed = zx_print_plain_run(zx, codes, count);
    transcribe(zx, codes, printed);
    return printed;
}

static void print_character(Sinclair *zx, uint8_t code) {
    zx_store_position(zx, zx_draw_character(zx, zx_position(zx), code));
    if (zx_prints_to_printer(zx))
        zx_send_printer_text(zx, code);
    else
        transcribe(zx, &code, 1);
}

static void new_line(Sinclair *zx) {
    if (zx_prints_to_printer(zx)) {
        zx_send_printer_text(zx, ZX_ENTER);
        zx_flush_printer_buffer(zx);
        return;
    }
    ZxPosition position = zx_make_line_ready(zx, zx_position(zx).line, ZX_LEFT_COLUMN);
    zx_move_to(zx, (uint8_t)(position.line - 1), ZX_LEFT_COLUMN);
    zx_transcribe_enter(&zx->system.transcript, zx_machine(zx), zx_prints_to_lower_screen(zx));
}

/* The original stops one line too soon: it will not go up to the top line, but goes above it. */
static void move_left(Sinclair *zx) {
    ZxPosition position = zx_position(zx);
    uint8_t forbidden_line = zx_mends(zx) ? ZX_TOP_LINE + 1 : ZX_TOP_LINE;
    uint8_t line_above = (uint8_t)(position.line + 1);
    if (position.column != ZX_LEFT_COLUMN)
        zx_move_to(zx, position.line, (uint8_t)(position.column + 1));
    else if (zx_prints_to_printer(zx) || line_above == forbidden_line)
        zx_move_to(zx, position.line, ZX_LEFT_COLUMN);
    else
        zx_move_to(zx, line_above, ZX_PAST_RIGHT_COLUMN + 1);
}

/* A space is printed OVER the cell. The original colours it, and forgets the new position. */
static void move_right(Sinclair *zx) {
    ZxPen pen = zx_pen(zx);
    zx_set_pen(zx, (ZxPen){pen.attribute, zx_mends(zx) ? 0xFF : pen.mask, ZX_P_FLAG_OVER});
    if (zx_mends(zx))
        print_character(zx, ' ');
    else
        zx_draw_character(zx, zx_position(zx), ' ');
    zx_set_pen(zx, pen);
}

/* PO-FILL (0AC3): prints spaces as far as a column, counted from 0 at the left. */
static void fill_to(Sinclair *zx, unsigned column, int as_host_tab) {
    static const uint8_t SPACES[ZX_COLUMNS] = "                               ";
    unsigned count = (column + zx_position(zx).column - 1) % ZX_COLUMNS;
    zx_charge(zx, T_FILL + count * T_FILL_SPACE);
    zx->system.printer_fills = zx_send_printer_tab(zx, as_host_tab);
    zx_print_bytes(zx, SPACES, count);
    zx->system.printer_fills = false;
}

static void next_half_line(Sinclair *zx) {
    fill_to(zx, (zx_position(zx).column - 2U) & HALF_LINE, ROMLESS_NEXT_ZONE);
}

static void transcribe_move(Sinclair *zx, ZxPlace to) {
    ZxPosition position = zx_position(zx);
    ZxPlace from = {(uint8_t)(ZX_TOP_LINE - position.line),
                    (uint8_t)(ZX_LEFT_COLUMN - position.column)};
    zx_transcribe_move(&zx->system.transcript, zx_machine(zx), from, to);
}

void zx_print_at(Sinclair *zx, uint8_t row, uint8_t column) {
    bool printer = zx_prints_to_printer(zx), lower = zx_prints_to_lower_screen(zx);
    if (column >= ZX_COLUMNS || (!printer && row > LAST_AT_ROW))
        zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    uint8_t line = (uint8_t)(ZX_TOP_LINE - row), place = (uint8_t)(ZX_LEFT_COLUMN - column);
    zx_charge(zx, T_AT);
    if (printer) {
        zx_tab_printer_text(zx, column);
        zx_move_to(zx, line, place);
        return;
    }
    if (!lower && line <= zx_peek(zx, ZX_DF_SZ)) zx_raise(zx, ZX_REPORT_OUT_OF_SCREEN);
    transcribe_move(zx, (ZxPlace){row, column});
    if (lower)
        zx_make_line_ready(zx, line, place);
    else
        zx_move_to(zx, line, place);
}

static void await_operands(Sinclair *zx, uint8_t control) {
    zx_set(zx, ZX_TVDATA, control);
    zx_set_output_routine(zx, zx_control_operands(control) == 1 ? ZX_PRINT_LAST_OPERAND
                                                                : ZX_PRINT_FIRST_OF_TWO_OPERANDS);
    zx_charge(zx, T_AWAIT_OPERAND);
}

void zx_take_first_of_two_operands(Sinclair *zx, uint8_t operand) {
    zx_set(zx, ZX_TVDATA + 1, operand);
    zx_set_output_routine(zx, ZX_PRINT_LAST_OPERAND);
    zx_charge(zx, T_AWAIT_OPERAND);
}

void zx_take_last_operand(Sinclair *zx, uint8_t operand) {
    uint8_t control = zx_peek(zx, ZX_TVDATA), first = zx_peek(zx, ZX_TVDATA + 1);
    zx_set_output_routine(zx, ZX_PRINT_OUT);
    zx_charge(zx, T_LAST_OPERAND);
    if (control < ZX_CHAR_AT)
        zx_set_temporary_colour(zx, control, operand);
    else if (control == ZX_CHAR_AT)
        zx_print_at(zx, first, operand);
    else
        fill_to(zx, first, first);
}

static void obey_control(Sinclair *zx, uint8_t code) {
    zx_charge(zx, T_CONTROL);
    switch (code) {
    case ZX_CHAR_COMMA: next_half_line(zx); break;
    case CURSOR_LEFT: move_left(zx); break;
    case CURSOR_RIGHT: move_right(zx); break;
    case ZX_CHAR_ENTER: new_line(zx); break;
    default:
        if (zx_control_operands(code))
            await_operands(zx, code);
        else if (code == '\f' && zx_send_form_feed(zx))
            zx_store_position(zx, zx_draw_character(zx, zx_position(zx), '?'));
        else
            print_character(zx, '?');
    }
}

void zx_print_out(Sinclair *zx, uint8_t code) {
    if (code < ' ') {
        obey_control(zx, code);
    } else if (code >= ZX_FIRST_TOKEN) {
        zx_charge(zx, T_TOKEN);
        zx_print_token(zx, code);
    } else if (!zx_print_out_run(zx, &code, 1)) {
        print_character(zx, code);
    }
}
