#include "sinclair/basic/text.h"

#include "sinclair/basic/basic.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/lines.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/memory.h"

enum { HIDDEN_NUMBER_SIZE = 1 + ZX_NUMBER_SIZE, LAST_LINE_NUMBER = 9999 };

uint16_t zx_skip_blanks(Sinclair *zx, uint16_t address) {
    for (uint32_t steps = 0;; steps++) {
        unsigned size = zx_skipped_size(zx_peek(zx, address));
        if (size == 0) return address;
        zx_limit_walk(zx, steps);
        zx_charge(zx, COST_SKIPPED_CHAR);
        zx_mark(zx->basic.cache, address, ZX_MARK_SHARED);
        address = (uint16_t)(address + size);
    }
}

static uint8_t read_from(Sinclair *zx, uint16_t address) {
    address = zx_skip_blanks(zx, address);
    zx_set_word(zx, ZX_CH_ADD, address);
    return zx_peek(zx, address);
}

uint8_t zx_get_char(Sinclair *zx) {
    zx_charge(zx, COST_GET_CHAR);
    return read_from(zx, zx_peek_word(zx, ZX_CH_ADD));
}

uint8_t zx_next_char(Sinclair *zx) {
    zx_charge(zx, COST_NEXT_CHAR);
    return read_from(zx, (uint16_t)(zx_peek_word(zx, ZX_CH_ADD) + 1));
}

bool zx_searches_heed(uint8_t c) {
    return zx_ends_statement(c) || c == '"' || c == ZX_NUMBER_MARK || c == ZX_TOKEN_THEN ||
           c == ZX_TOKEN_DEF_FN;
}

/* Reads a byte on behalf of a search whose result may be remembered. */
static uint8_t scan_byte(Sinclair *zx, uint16_t address) {
    uint8_t c = zx_peek(zx, address);
    zx_mark(zx->basic.cache, address, zx_searches_heed(c) ? ZX_MARK_SHARED : ZX_MARK_SCANNED);
    return c;
}

/* The address of the colon, THEN or ENTER that ends the statement at `at`. */
static uint16_t end_of_statement(Sinclair *zx, uint16_t at) {
    bool quoted = false;
    for (uint32_t steps = 0;; steps++, at++) {
        zx_limit_walk(zx, steps);
        zx_charge(zx, COST_SCAN_CHAR);
        uint8_t c = scan_byte(zx, at);
        if (c == ZX_NUMBER_MARK) {
            zx_charge(zx, COST_SCAN_NUMBER);
            at = (uint16_t)(at + HIDDEN_NUMBER_SIZE);
            c = scan_byte(zx, at);
        }
        if (c == '"') quoted = !quoted;
        if (c == ZX_ENTER || (!quoted && (c == ':' || c == ZX_TOKEN_THEN))) return at;
    }
}

void zx_each_statement(Sinclair *zx, ZxSearch *search, uint8_t token) {
    zx_charge(zx, COST_SCAN_START);
    search->found = search->line_ended = false;
    while (--search->count != 0 && !search->line_ended) {
        zx_charge(zx, COST_SCAN_STATEMENT);
        search->at = zx_skip_blanks(zx, (uint16_t)(search->at + 1));
        search->found = scan_byte(zx, search->at) == token;
        if (search->found) return;
        search->at = end_of_statement(zx, search->at);
        search->line_ended = zx_peek(zx, search->at) == ZX_ENTER;
    }
}

/* False at the end of the program. */
static bool enter_next_line(Sinclair *zx, ZxSearch *search) {
    uint16_t line = (uint16_t)(search->at + 1);
    if (!zx_is_line(zx, line)) return false;
    zx_charge(zx, COST_SCAN_LINE);
    for (unsigned i = 0; i < ZX_LINE_HEADER_SIZE; i++)
        zx_mark(zx->basic.cache, ++search->at, ZX_MARK_SHARED);
    search->line = zx_line_number_at(zx, line);
    search->line_end = (uint16_t)(search->at + zx_peek_word(zx, (uint16_t)(line + 2)));
    search->count = 0;
    return true;
}

void zx_look_through_program(Sinclair *zx, ZxSearch *search, uint8_t token) {
    bool in_line = zx_peek(zx, search->at) == ':';
    search->found = false;
    for (uint32_t steps = 0; in_line || enter_next_line(zx, search); steps++) {
        zx_limit_walk(zx, steps);
        zx_each_statement(zx, search, token);
        if (!search->line_ended) {
            search->found = true; /* as the original takes a count that has run out, too */
            return;
        }
        in_line = false;
    }
}

void zx_remove_numbers(Sinclair *zx, uint16_t address) {
    enum { COST_CHAR = 66 };
    for (uint32_t steps = 0;; steps++, address++) {
        zx_limit_walk(zx, steps);
        zx_charge(zx, COST_CHAR);
        if (zx_peek(zx, address) == ZX_NUMBER_MARK) zx_reclaim(zx, address, HIDDEN_NUMBER_SIZE);
        if (zx_peek(zx, address) == ZX_ENTER) return;
    }
}

uint16_t zx_edit_line_number(Sinclair *zx) {
    zx_set_word(zx, ZX_CH_ADD, (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1));
    zx_next_char(zx);
    uint16_t start = zx_peek_word(zx, ZX_CH_ADD);
    size_t used = 0;
    ZxNumber digits = zx_parse_digits(&zx->maths, zx->spectrum.memory + start,
                                      (size_t)ROMLESS_MEMORY_SIZE - start, &used);
    zx_set_word(zx, ZX_CH_ADD, (uint16_t)(start + used));
    ZxRounded number = zx_round(&zx->maths, digits);
    if (number.too_big || number.magnitude > LAST_LINE_NUMBER) zx_raise(zx, ZX_REPORT_NONSENSE);
    zx_clear_calculator_stack(zx);
    return number.magnitude;
}
