#include "sinclair/system/printer.h"

#include "core/utf8.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/position.h"
#include "sinclair/text/charset.h"

/* Printing takes the time that it takes the original to find no printer there. */
enum { T_DOT_ROW = 180, T_NEXT_PIXEL_LINE = 45, T_CLEAR_BUFFER = 6980 };

enum { BUFFER_SIZE = ZX_COLUMNS * ZX_CELL_HEIGHT, COPIED_ROWS = 22 };

static void send_text(Sinclair *zx, uint32_t character) {
    const romless_host *host = &zx_machine(zx)->config.host;
    char text[UTF8_MAX];
    if (host->printer_text) host->printer_text(host->user, text, utf8_encode(character, text));
    zx->system.printer_line_open = character != '\n';
}

void zx_send_printer_text(Sinclair *zx, uint8_t code) {
    if (zx->system.printer_fills && code == ' ') return;
    send_text(zx, code == ZX_ENTER ? '\n' : zx_char_to_unicode(code));
}

bool zx_send_printer_tab(Sinclair *zx, int column) {
    const romless_host *host = &zx_machine(zx)->config.host;
    if (!host->printer_tab || !zx_prints_to_printer(zx)) return false;
    host->printer_tab(host->user, column);
    return zx->system.printer_line_open = true;
}

bool zx_send_form_feed(Sinclair *zx) {
    if (!zx_machine(zx)->config.host.printer_tab || !zx_prints_to_printer(zx)) return false;
    send_text(zx, '\f');
    return true;
}

void zx_tab_printer_text(Sinclair *zx, unsigned column) {
    if (zx_send_printer_tab(zx, (int)column)) return;
    for (unsigned at = (uint8_t)(ZX_LEFT_COLUMN - zx_peek(zx, ZX_P_POSN)); at < column; at++)
        send_text(zx, ' ');
}

void zx_clear_printer_buffer(Sinclair *zx) {
    memset(zx->spectrum.memory + ZX_PRINTER_BUFFER, 0, BUFFER_SIZE);
    zx_set(zx, ZX_PR_CC, 0);
    zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_PRINTER_USED, false);
    zx_charge(zx, T_CLEAR_BUFFER);
    /* The original's fault: unless the printer is in use, this moves the screen's position. */
    zx_move_to(zx, 0, ZX_LEFT_COLUMN);
}

void zx_print_dot_row(Sinclair *zx, uint16_t address) {
    const romless_host *host = &zx_machine(zx)->config.host;
    if (zx_break_is_pressed(zx)) {
        zx_clear_printer_buffer(zx);
        zx_raise(zx, ZX_REPORT_BREAK_REPEATS);
    }
    uint8_t dots[SPECTRUM_PRINTER_ROW_SIZE];
    for (size_t i = 0; i < sizeof dots; i++) dots[i] = zx_peek(zx, (uint16_t)(address + i));
    if (host->printer_dots) host->printer_dots(host->user, dots);
    zx_charge(zx, T_DOT_ROW);
}

void zx_flush_printer_buffer(Sinclair *zx) {
    for (unsigned row = 0; row < ZX_CELL_HEIGHT; row++)
        zx_print_dot_row(zx, (uint16_t)(ZX_PRINTER_BUFFER + row * ZX_COLUMNS));
    zx_clear_printer_buffer(zx);
}

static uint16_t pixel_line_below(uint16_t address) {
    enum { LINE_IN_CELL = 0x0700, ROW_IN_THIRD = 0x00E0 };
    if ((address & LINE_IN_CELL) != LINE_IN_CELL) return address + ZX_PIXEL_LINE_STEP;
    if ((address & ROW_IN_THIRD) != ROW_IN_THIRD) address &= (uint16_t)~LINE_IN_CELL;
    return address + ZX_COLUMNS;
}

void zx_copy_pixel_lines(Sinclair *zx, uint16_t address, unsigned count) {
    for (unsigned i = 0; i < count; i++, address = pixel_line_below(address)) {
        zx_print_dot_row(zx, address);
        zx_charge(zx, T_NEXT_PIXEL_LINE);
    }
    zx_clear_printer_buffer(zx);
}

static void send_screen_as_text(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    romless_screen screen;
    machine->hardware->screen(machine, &screen);
    for (unsigned row = 0; row < COPIED_ROWS; row++) {
        unsigned length = ZX_COLUMNS;
        while (length && screen.cells[row][length - 1].character == ' ') length--;
        for (unsigned i = 0; i < length; i++) send_text(zx, screen.cells[row][i].character);
        send_text(zx, '\n');
    }
}

void zx_copy_screen(Sinclair *zx) {
    if (zx_machine(zx)->config.host.printer_text) send_screen_as_text(zx);
    zx_copy_pixel_lines(zx, SPECTRUM_SCREEN, COPIED_ROWS * ZX_CELL_HEIGHT);
}
