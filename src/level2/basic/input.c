#include "level2/basic/input.h"

#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/functions.h"
#include "level2/basic/print.h"
#include "level2/basic/strings.h"
#include "level2/basic/text.h"
#include "level2/basic/variables.h"
#include "level2/system/messages.h"
#include "level2/system/system.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum {
    RECORD_MAX = 250,
    ENTER = 13,
    FROM_DATA = 0xAF,

    T_BEGIN = 80,
    T_ITEM = 330,
    T_END = 130,
    T_STATEMENT_PASSED = 45,
    T_LINE_PASSED = 100,
    T_RECORD_BYTE = 60,
};

static uint16_t *cursor(Level2 *l2) {
    return &l2->basic.cache->work.data;
}

static bool reads_data(const Level2 *l2) {
    return l2_peek(l2, L2_READING_DATA);
}

static bool reads_cassette(const Level2 *l2) {
    return l2_peek(l2, L2_INPUT_SOURCE) == 0;
}

/* ---- INPUT ---- */

void l2_forbid_direct(Level2 *l2, UNUSED const L2Op *op) {
    if (l2_is_direct(l2)) l2_raise(l2, L2_ERROR_ILLEGAL_DIRECT);
}

void l2_choose_source(Level2 *l2, const L2Op *op) {
    l2_put(l2, L2_INPUT_SOURCE, (uint8_t)(op->detail - '#'));
    l2->basic.cache->alarm = 0;
}

/* Every item follows a comma, and so one is put before the first. */
static void read_from_buffer(Level2 *l2) {
    *cursor(l2) = (uint16_t)(l2_peek_word(l2, L2_LINE_BUFFER) - 1);
    l2_poke(l2, *cursor(l2), ',');
    l2_put(l2, L2_READING_DATA, 0);
    l2_charge(l2, T_BEGIN);
}

/* An empty reply leaves the variables that are still to come as they are. */
static L2Statement *ask(Level2 *l2, uint16_t text) {
    if (!l2_prompt_line(l2)) l2_halt(l2, true);
    if (l2_peek(l2, l2_peek_word(l2, L2_LINE_BUFFER)) == 0)
        return l2_statement_at(l2, L2_AT_REST, text);
    read_from_buffer(l2);
    return NULL;
}

L2Statement *l2_input_from_keyboard(Level2 *l2, const L2Op *op) {
    return ask(l2, op->address);
}

uint16_t l2_input_from_cassette(Level2 *l2, const L2Op *op) {
    uint16_t text = l2_cassette_on(l2, op->address), at = l2_peek_word(l2, L2_LINE_BUFFER);
    l2_cassette_find_sync(l2);
    for (unsigned count = 1, byte; (byte = l2_cassette_read(l2)) != ENTER && count < RECORD_MAX;
         count++) {
        l2_poke(l2, at++, (uint8_t)byte);
        l2_charge(l2, T_RECORD_BYTE);
    }
    l2_poke(l2, at, 0);
    l2_cassette_off(l2);
    read_from_buffer(l2);
    return text;
}

/* ---- READ ---- */

void l2_begin_read(Level2 *l2, UNUSED const L2Op *op) {
    *cursor(l2) = l2_peek_word(l2, L2_DATA_POINTER);
    l2_put(l2, L2_READING_DATA, FROM_DATA);
    l2_charge(l2, T_BEGIN);
}

/* 2296h: the address of the next DATA that begins a statement. */
static uint16_t search_data(Level2 *l2, uint16_t at, bool *crossed_line) {
    do {
        at = l2_skip_statement(l2, at);
        l2_charge(l2, T_STATEMENT_PASSED);
        if (l2_peek(l2, at) != 0) continue;
        if (l2_peek_word(l2, (uint16_t)(at + 1)) == 0) l2_raise(l2, L2_ERROR_OUT_OF_DATA);
        at += MODEL1_LINE_HEADER;
        l2_put_word(l2, L2_DATA_LINE, l2_peek_word(l2, (uint16_t)(at - 1)));
        l2_charge(l2, T_LINE_PASSED);
        *crossed_line = true;
        if (at >= l2_peek_word(l2, L2_SCALARS)) l2_let_host_in(l2);
    } while (l2_next_char(l2, &at) != L2_TOKEN_DATA);
    return at;
}

/* After RESTORE the search may cross the whole program, so the last few are remembered. */
static uint16_t find_data(Level2 *l2, uint16_t from) {
    L2Cache *cache = l2->basic.cache;
    L2DataSearch *known = &cache->data_searches[from % L2_DATA_SEARCHES];
    if (known->edition == cache->edition && known->from == from) {
        if (known->crossed_line) l2_put_word(l2, L2_DATA_LINE, known->line);
        l2_charge(l2, known->cost);
        return known->found;
    }
    uint64_t start = l2_machine(l2)->now;
    L2DataSearch search = {.from = from, .edition = cache->edition};
    search.found = search_data(l2, from, &search.crossed_line);
    search.line = l2_peek_word(l2, L2_DATA_LINE);
    search.cost = (uint32_t)(l2_machine(l2)->now - start);
    if (from >= L2_SYSVARS_END && from < search.found &&
        search.found < l2_peek_word(l2, L2_SCALARS)) {
        l2_watch_roles(l2, from, search.found);
        *known = search;
    }
    return search.found;
}

/* ---- Items ---- */

static uint16_t read_string(Level2 *l2, uint16_t at) {
    bool quoted = l2_peek(l2, at) == '"';
    if (!quoted) return l2_push_text(l2, at, ':', ',');
    at = l2_push_text(l2, (uint16_t)(at + 1), '"', '"');
    if (l2_peek(l2, at) == '"') l2_next_char(l2, &at);
    return at;
}

/* 217Fh: the whole statement runs again, with an IF that it belongs to. */
static L2Statement *refuse_item(Level2 *l2) {
    if (reads_data(l2)) {
        l2_put_word(l2, L2_CURRENT_LINE, l2_peek_word(l2, L2_DATA_LINE));
        l2_raise(l2, L2_ERROR_SYNTAX);
    }
    if (reads_cassette(l2)) l2_raise(l2, L2_ERROR_BAD_FILE_DATA);
    l2_print_text_at(l2, L2_TEXT_REDO);
    return l2_statement_after(l2, l2_peek_word(l2, L2_STATEMENT));
}

/* The items have run out. Returns the statement to go on with, if no more are to be had. */
static L2Statement *refill(Level2 *l2, uint16_t text) {
    if (reads_data(l2)) {
        *cursor(l2) = find_data(l2, *cursor(l2));
        return NULL;
    }
    if (reads_cassette(l2)) l2_raise(l2, L2_ERROR_OUT_OF_DATA);
    l2_print_char(l2, '?');
    return ask(l2, text);
}

L2Statement *l2_read_item(Level2 *l2, const L2Op *op) {
    L2Statement *instead = l2_peek(l2, *cursor(l2)) == ',' ? NULL : refill(l2, (uint16_t)op->value);
    if (instead) return instead;
    l2_put(l2, L2_TYPE, op->type);
    l2_cpu(l2)->hl = *cursor(l2);
    l2_call_hook(l2, L2_HOOK_READ_ITEM, 0x2230);
    uint16_t at = l2_cpu(l2)->hl;
    l2_next_char(l2, &at);
    at =
        op->type == L2_STRING ? read_string(l2, at) : l2_read_number(l2, at, op->type == L2_DOUBLE);
    l2_assign_to(l2, op->type, l2_place(l2, op));
    l2_charge(l2, T_ITEM);
    uint8_t next = l2_this_char(l2, &at);
    *cursor(l2) = at;
    return l2_ends_statement(next) || next == ',' ? NULL : refuse_item(l2);
}

void l2_end_reading(Level2 *l2, UNUSED const L2Op *op) {
    l2_charge(l2, T_END);
    if (reads_data(l2)) {
        l2_put_word(l2, L2_DATA_POINTER, *cursor(l2));
        return;
    }
    l2_cpu(l2)->hl = *cursor(l2);
    l2_call_hook(l2, L2_HOOK_INPUT_END, 0x227B);
    if (l2_peek(l2, *cursor(l2)) != 0) l2_print_text_at(l2, L2_TEXT_EXTRA);
    l2_finish_printing(l2);
}
