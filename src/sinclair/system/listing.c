#include "sinclair/system/listing.h"

#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/print.h"
#include "sinclair/system/screen.h"
#include "sinclair/text/keywords.h"

enum {
    T_LIST = 70,
    T_AUTOMATIC = 420,
    T_LINE = 330,
    T_TEXT = 150,
    T_CHARACTER = 295,
    T_CLASSIFY = 125,
    T_CURSOR = 190,
    T_FLASHING = 230,
};

enum { LINE_NUMBER_LIMIT = 0x4000, SCREENFUL = 0x02C0 /* bytes of program */ };

uint16_t zx_stored_line_number(const Sinclair *zx, uint16_t line) {
    return (uint16_t)(zx_peek(zx, line) << 8 | zx_peek(zx, line + 1));
}

bool zx_is_line(const Sinclair *zx, uint16_t address) {
    return zx_stored_line_number(zx, address) < LINE_NUMBER_LIMIT;
}

uint16_t zx_either_line(const Sinclair *zx, uint16_t line, uint16_t otherwise) {
    return zx_is_line(zx, line) ? line : otherwise;
}

uint16_t zx_line_number_at(const Sinclair *zx, uint16_t line) {
    return zx_is_line(zx, line) ? zx_stored_line_number(zx, line) : 0;
}

uint16_t zx_line_number_after(Sinclair *zx, uint16_t number) {
    ZxLineSearch found = zx_find_line(zx, number + 1);
    return zx_line_number_at(zx, zx_either_line(zx, found.address, found.previous));
}

void zx_print_flashing(Sinclair *zx, uint8_t code) {
    enum { FLASH = 0x80 };
    ZxPen pen = zx_pen(zx);
    zx_set_pen(zx, (ZxPen){pen.attribute | FLASH, pen.mask & (uint8_t)~FLASH, 0});
    zx_print_out(zx, code);
    zx_set_pen(zx, pen);
    zx_charge(zx, T_FLASHING);
}

/* The text before the cursor decides whether the next key is a keyword. */
static uint8_t choose_cursor(Sinclair *zx) {
    uint8_t mode = zx_peek(zx, ZX_MODE);
    if (mode != ZX_MODE_NORMAL) return (uint8_t)('C' + (mode << 1 | mode >> 7)); /* E or G */
    bool letters =
        zx_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINT_L_MODE) || zx_machine(zx)->config.spelled_keywords;
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_KEY_L_MODE, letters);
    if (!letters) return 'K';
    return zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CAPS_LOCK) ? 'C' : 'L';
}

void zx_print_cursor_if_at(Sinclair *zx, uint16_t address) {
    if (zx_peek_word(zx, ZX_K_CUR) != address) return;
    zx_print_flashing(zx, choose_cursor(zx));
    zx_charge(zx, T_CURSOR);
}

/* A keyword is due after THEN and after a colon. Digits, spaces and controls change nothing. */
static void follow_syntax(Sinclair *zx, uint8_t code) {
    if (code <= ' ' || (code >= '0' && code <= '9')) return;
    bool quoted = zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_IN_QUOTES);
    bool separates = code == ':' && !quoted && !zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINT_L_MODE, !separates && code != ZX_TOKEN_THEN);
    if (code == '"') zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_IN_QUOTES, !quoted);
    zx_charge(zx, T_CLASSIFY);
}

void zx_list_character(Sinclair *zx, uint8_t code) {
    follow_syntax(zx, code);
    zx_print_char(zx, code);
}

static uint16_t print_text(Sinclair *zx, uint16_t address) {
    zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_IN_QUOTES, false);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINT_L_MODE, zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT));
    zx_charge(zx, T_TEXT);
    for (;;) {
        if (zx_peek_word(zx, ZX_X_PTR) == address) zx_print_flashing(zx, '?');
        zx_print_cursor_if_at(zx, address);
        if (zx_peek(zx, address) == ZX_NUMBER_MARK) address += 1 + ZX_NUMBER_SIZE;
        uint8_t code = zx_peek(zx, address++);
        zx_charge(zx, T_CHARACTER);
        if (code == ZX_ENTER) return address;
        zx_list_character(zx, code);
        zx_poll(zx);
    }
}

uint16_t zx_print_line_text(Sinclair *zx, uint16_t text) {
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE, true);
    return print_text(zx, text);
}

static bool note_progress(Sinclair *zx, uint16_t line, bool current_is_due) {
    uint16_t number = zx_stored_line_number(zx, line), current = zx_peek_word(zx, ZX_E_PPC);
    if (number != current) current_is_due = number < current;
    zx_set(zx, ZX_BREG, current_is_due);
    return current_is_due;
}

uint16_t zx_print_line(Sinclair *zx, uint16_t line, bool current_is_due) {
    uint16_t number = zx_stored_line_number(zx, line), text = line + ZX_LINE_HEADER_SIZE;
    note_progress(zx, line, current_is_due);
    zx_print_line_number(zx, number);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NO_LEADING_SPACE, false);
    zx_charge(zx, T_LINE);
    if (number != zx_peek_word(zx, ZX_E_PPC)) return print_text(zx, text);
    zx_print_char(zx, '>');
    return zx_print_line_text(zx, text);
}

static bool automatic_listing_is_full(const Sinclair *zx) {
    return zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_AUTO_LIST) &&
           zx_peek(zx, ZX_DF_SZ) == zx_peek(zx, ZX_S_POSN + 1);
}

void zx_list_lines(Sinclair *zx, uint16_t line) {
    bool current_is_due = true;
    for (;;) {
        current_is_due = note_progress(zx, line, current_is_due);
        if (!zx_is_line(zx, line)) return;
        line = zx_print_line(zx, line, current_is_due);
        zx_print_char(zx, ZX_ENTER);
        zx_poll(zx);
        if (!automatic_listing_is_full(zx)) continue;
        if (!current_is_due) return;
        zx_set_word(zx, ZX_S_TOP, zx_line_number_after(zx, zx_peek_word(zx, ZX_S_TOP)));
    }
}

void zx_list_from(Sinclair *zx, uint16_t line_number) {
    line_number %= LINE_NUMBER_LIMIT;
    zx_set_word(zx, ZX_E_PPC, line_number);
    zx_charge(zx, T_LIST);
    zx_list_lines(zx, zx_find_line(zx, line_number).address);
}

/* Moves S_TOP to the current line if that is above it, or to within a screenful of it. */
static void choose_top_line(Sinclair *zx) {
    uint16_t current = zx_peek_word(zx, ZX_E_PPC), top = zx_peek_word(zx, ZX_S_TOP);
    if (current < top) {
        zx_set_word(zx, ZX_S_TOP, current);
        return;
    }
    uint16_t target = zx_find_line(zx, current).address;
    for (unsigned line = zx_find_line(zx, top).address; line + SCREENFUL < target;) {
        line += MAX(zx_item_size(zx, (uint16_t)line), 1U);
        zx_set_word(zx, ZX_S_TOP, zx_stored_line_number(zx, (uint16_t)line));
    }
}

static void list_screenful(Sinclair *zx, void *context) {
    (void)context;
    zx_set_word(zx, ZX_LIST_SP, zx_cpu(zx)->sp);
    zx_set(zx, ZX_TV_FLAG, ZX_TV_FLAG_AUTO_LIST);
    zx_clear_whole_screen(zx);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, true);
    zx_clear_rows(zx, zx_peek(zx, ZX_DF_SZ));
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, false);
    zx_set_flag(zx, ZX_FLAGS2, ZX_FLAGS2_SCREEN_USED, true);
    choose_top_line(zx);
    ZxLineSearch top = zx_find_line(zx, zx_peek_word(zx, ZX_S_TOP));
    zx_list_lines(zx, top.exact ? top.address : top.previous);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_AUTO_LIST, false);
}

void zx_list_automatically(Sinclair *zx, uint16_t return_address) {
    bool muted = zx->system.transcript.muted;
    zx->system.transcript.muted = true;
    zx_catch(zx, return_address, list_screenful, NULL);
    zx->system.transcript.muted = muted;
    zx_charge(zx, T_AUTOMATIC);
}
