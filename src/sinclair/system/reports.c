#include "sinclair/system/reports.h"

#include "sinclair/firmware.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/screen.h"

#include <stdio.h>

enum { T_REPORT = 720 };

enum { KEYBOARD_STREAM_ENTRY = ZX_STRMS + 6, FIRST_CHANNEL = 1 };

const char *const ZX_REPORT_TEXTS[ZX_REPORT_COUNT] = {
    "OK",
    "NEXT without FOR",
    "Variable not found",
    "Subscript wrong",
    "Out of memory",
    "Out of screen",
    "Number too big",
    "RETURN without GOSUB",
    "End of file",
    "STOP statement",
    "Invalid argument",
    "Integer out of range",
    "Nonsense in BASIC",
    "BREAK - CONT repeats",
    "Out of DATA",
    "Invalid file name",
    "No room for line",
    "STOP in INPUT",
    "FOR without NEXT",
    "Invalid I/O device",
    "Invalid colour",
    "BREAK into program",
    "RAMTOP no good",
    "Statement lost",
    "Invalid stream",
    "FN without DEF",
    "Parameter error",
    "Tape loading error",
};

uint8_t zx_report_letter(uint8_t code) {
    return (uint8_t)(code < 10 ? '0' + code : 'A' + code - 10);
}

static unsigned current_line(const Sinclair *zx) {
    uint16_t line = zx_peek_word(zx, ZX_PPC);
    return line > INT16_MAX ? 0 : line;
}

void zx_set_report(Sinclair *zx, const char *text) {
    machine_set_report(zx_machine(zx), current_line(zx), text);
}

void zx_stop(Sinclair *zx, romless_state state, const char *text) {
    zx_set_report(zx, text);
    machine_stop(zx_machine(zx), state);
}

static void tell_host(Sinclair *zx, uint8_t code, const char *words) {
    unsigned line = current_line(zx), statement = zx_peek(zx, ZX_SUBPPC);
    char text[64];
    if (words)
        snprintf(text, sizeof text, "%s, %u:%u", words, line, statement);
    else if (code < ZX_REPORT_COUNT)
        snprintf(text, sizeof text, "%c %s, %u:%u", zx_report_letter(code), ZX_REPORT_TEXTS[code],
                 line, statement);
    else
        snprintf(text, sizeof text, "report number %u, %u:%u", code, line, statement);
    zx_set_report(zx, text);
    zx->system.run_failed = code != ZX_REPORT_OK && (words || code != ZX_REPORT_STOP);
}

static void show(Sinclair *zx, uint8_t code, const char *words) {
    zx_clear_lower_screen(zx);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_CLEAR_LOWER, true);
    if (words) {
        zx_print_bytes(zx, (const uint8_t *)words, strlen(words));
    } else {
        zx_print_char(zx, zx_report_letter(code));
        zx_print_char(zx, ' ');
        zx_print_message(zx, ZX_REPORT_MESSAGES, code);
    }
    zx_print_message(zx, ZX_COMMA_MESSAGE, 0);
    zx_print_decimal(zx, zx_peek_word(zx, ZX_PPC));
    zx_print_char(zx, ':');
    zx_print_decimal(zx, zx_peek(zx, ZX_SUBPPC));
}

/* After STOP or BREAK it goes to the next statement, or to the jump that was about to be made. */
static void prepare_continue(Sinclair *zx) {
    uint8_t code = (uint8_t)(zx_peek(zx, ZX_ERR_NR) + 1);
    if (code == ZX_REPORT_OK) return;
    if (code == ZX_REPORT_STOP || code == ZX_REPORT_BREAK_INTO_PROGRAM)
        zx->spectrum.memory[ZX_SUBPPC]++;
    bool jumping = zx_jump_is_pending(zx);
    zx_set_word(zx, ZX_OLDPPC, zx_peek_word(zx, jumping ? ZX_NEWPPC : ZX_PPC));
    zx_set(zx, ZX_OSPPC, zx_peek(zx, jumping ? ZX_NSPPC : ZX_SUBPPC));
}

void zx_report(Sinclair *zx, uint8_t code, const char *words) {
    tell_host(zx, code, words);
    zx->system.transcript.muted = true;
    zx_set(zx, ZX_FLAGX, 0);
    zx_set(zx, ZX_X_PTR + 1, 0);
    zx_set_word(zx, ZX_DEFADD, 0);
    zx_set_word(zx, KEYBOARD_STREAM_ENTRY, FIRST_CHANNEL);
    zx_clear_edit_line(zx);
    show(zx, code, words);
    zx_clear_edited_line(zx);
    prepare_continue(zx);
    zx_set(zx, ZX_NSPPC, ZX_NO_JUMP);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_KEY_L_MODE, false);
    zx_charge(zx, T_REPORT);
}
