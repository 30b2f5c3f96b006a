/* The program's lines: finding, storing and removing them. */
#include "level2/basic/lines.h"

#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/memory.h"
#include "level2/basic/text.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"
#include "level2/text/tokenise.h"

enum {
    NUMBER_AT = 2,
    BUFFER_HEADROOM = 2, /* a line is tokenised in place, from just before the buffer */
    T_SEARCH = 33,
    T_LINE_PASSED = 187,
    T_LINE_FOUND = 184,
    T_JUMP = 169,
    T_RELINK_LINE = 90,
    T_RELINK_BYTE = 25,
    T_TOKENISE = 200,
    T_COPY_BYTE = 50,
    T_TOKENISE_BYTE = 230,
    T_KEYWORD_TRIED = 128,
    T_KEYWORD_FOUND = 800, /* with the usual false starts */
    T_ENTER_LINE = 290,
};

static uint16_t number_of(const Level2 *l2, uint16_t line) {
    return l2_peek_word(l2, (uint16_t)(line + NUMBER_AT));
}

/* ---- The index, for a program whose addresses and numbers both rise ---- */

static bool build_index(Level2 *l2, Buffer *lines) {
    buffer_truncate(lines, 0);
    int32_t previous = -1;
    for (uint16_t at = l2_peek_word(l2, L2_PROGRAM), next; at >= L2_SYSVARS_END; at = next) {
        next = l2_peek_word(l2, at);
        L2IndexedLine line = {next ? number_of(l2, at) : UINT16_MAX, at};
        l2_mark(l2, at, next ? MODEL1_LINE_HEADER : NUMBER_AT, L2_ROLE_LINE_HEAD);
        buffer_add(lines, &line, sizeof line);
        if (!next) return !lines->failed;
        if (next <= at || line.number <= previous || next >= l2_peek_word(l2, L2_SCALARS)) break;
        previous = line.number;
    }
    return false;
}

typedef struct {
    const L2IndexedLine *lines;
    size_t count; /* without the final link */
} Index;

static bool get_index(Level2 *l2, Index *index) {
    L2LineIndex *kept = &l2_cache(l2)->line_index;
    if (kept->state == L2_LINES_UNKNOWN)
        kept->state = build_index(l2, &kept->lines) ? L2_LINES_IN_ORDER : L2_LINES_TANGLED;
    *index = (Index){(const void *)kept->lines.data, kept->lines.size / sizeof(L2IndexedLine) - 1};
    return kept->state == L2_LINES_IN_ORDER;
}

static size_t first_not_before(Index index, uint16_t number) {
    size_t low = 0, high = index.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (index.lines[middle].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static uint32_t search_cost(Index index, size_t from, size_t to, uint16_t number) {
    size_t same_page = to - MAX(from, first_not_before(index, number & 0xFF00));
    return (uint32_t)(T_SEARCH + T_LINE_PASSED * (to - from) + T_LINE_FOUND +
                      (T_COMPARE_SAME_PAGE - T_COMPARE_PAGES) * same_page);
}

L2Found l2_known_jump(Level2 *l2, uint16_t number, uint16_t line_end) {
    Index index;
    if (!get_index(l2, &index)) return (L2Found){0};
    size_t to = first_not_before(index, number), from = 0;
    if (to == index.count || index.lines[to].number != number) return (L2Found){0};
    uint16_t current = l2_peek_word(l2, L2_CURRENT_LINE);
    if (current < number) {
        from = first_not_before(index, (uint16_t)(current + 1));
        if (index.lines[from].address != line_end + 1) return (L2Found){0};
    }
    return (L2Found){index.lines[to].address, T_JUMP + search_cost(index, from, to, number)};
}

/* ---- Searching ---- */

/* 1B2Fh. Links that a program has POKEd may lead round for ever. */
static L2LinePlace follow_links(Level2 *l2, uint16_t line, uint16_t number) {
    for (; l2_peek_word(l2, line) != 0; line = l2_peek_word(l2, line)) {
        l2_charge(l2, T_LINE_PASSED);
        if (number_of(l2, line) >= number)
            return (L2LinePlace){line, number_of(l2, line) == number};
        if (l2_peek_word(l2, line) <= line) l2_let_host_in(l2);
    }
    return (L2LinePlace){line, false};
}

L2LinePlace l2_find_line(Level2 *l2, uint16_t number) {
    Index index;
    if (!get_index(l2, &index)) return follow_links(l2, l2_peek_word(l2, L2_PROGRAM), number);
    size_t to = first_not_before(index, number);
    l2_charge(l2, search_cost(index, 0, to, number));
    return (L2LinePlace){index.lines[to].address,
                         to < index.count && index.lines[to].number == number};
}

uint16_t l2_jump_target(Level2 *l2, uint16_t number, uint16_t line_end) {
    L2Found known = l2_known_jump(l2, number, line_end);
    l2_charge(l2, known.address ? known.cost : T_JUMP);
    if (known.address) return known.address;
    L2LinePlace place = {0};
    if (l2_peek_word(l2, L2_CURRENT_LINE) < number)
        place = follow_links(l2, (uint16_t)(line_end + 1), number);
    if (!place.found) place = l2_find_line(l2, number);
    if (!place.found) l2_raise(l2, L2_ERROR_UNDEFINED_LINE);
    return place.address;
}

/* ---- Changing the program ---- */

uint16_t l2_relink(Level2 *l2, uint16_t first) {
    uint16_t line = first;
    while (l2_peek_word(l2, line) != 0) {
        uint16_t next = (uint16_t)(line + MODEL1_LINE_HEADER);
        while (l2_peek(l2, next++) != 0) l2_charge(l2, T_RELINK_BYTE);
        l2_poke_word(l2, line, next);
        l2_charge(l2, T_RELINK_LINE);
        if (next < line) l2_let_host_in(l2);
        line = next;
    }
    return line;
}

void l2_remove_lines(Level2 *l2, uint16_t first, uint16_t end) {
    uint16_t size = (uint16_t)(l2_peek_word(l2, L2_SCALARS) - end);
    l2_basic_forget(l2);
    l2_copy_up(l2, first, end, size);
    l2_put_word(l2, L2_SCALARS, (uint16_t)(first + size));
    l2_charge(l2, (uint64_t)T_SHIFT_BYTE * size);
}

/* The link is left for `l2_relink`, which only needs it not to be zero. */
static void insert_line(Level2 *l2, uint16_t line, uint16_t number, romless_span tokens) {
    unsigned size = MODEL1_LINE_HEADER + (unsigned)MIN(tokens.size, UINT16_MAX) + 1;
    uint16_t end = l2_peek_word(l2, L2_SCALARS), moved = (uint16_t)(end - line + 1);
    l2_require_room(l2, end + size, 8);
    l2_basic_forget(l2);
    l2_put_word(l2, L2_SCALARS, line); /* so that the block may move at once */
    l2_copy_down(l2, (uint16_t)(line + size), line, moved);
    l2_put_word(l2, L2_SCALARS, (uint16_t)(end + size));
    l2_poke_word(l2, line, UINT16_MAX);
    l2_poke_word(l2, (uint16_t)(line + NUMBER_AT), number);
    model1_write_bytes(&l2->model1, (uint16_t)(line + MODEL1_LINE_HEADER), tokens.data,
                       tokens.size);
    l2_poke(l2, (uint16_t)(line + size - 1), 0);
    l2_charge(l2, (uint64_t)T_SHIFT_BYTE * moved);
}

static uint16_t final_link(const Level2 *l2) {
    return (uint16_t)(l2_peek_word(l2, L2_SCALARS) - 2);
}

void l2_append_line(Level2 *l2, uint16_t number, romless_span tokens) {
    uint16_t line = final_link(l2);
    insert_line(l2, line, number, tokens);
    l2_poke_word(l2, line, final_link(l2));
}

void l2_program_changed(Level2 *l2, uint16_t first) {
    l2_basic_forget(l2);
    l2_relink(l2, first);
    l2_call_hook(l2, L2_HOOK_LINE_STORED, 0x1AEF);
    l2_clear(l2);
    l2_call_hook(l2, L2_HOOK_LINE_DONE, 0x1AF5);
}

/* ---- Typed lines ---- */

static uint16_t tokenised_start(const Level2 *l2) {
    return (uint16_t)(l2_peek_word(l2, L2_LINE_BUFFER) - BUFFER_HEADROOM);
}

/* The original goes through its keywords in order, and through all of them for most characters. */
static unsigned matching_cost(uint8_t c) {
    if (c >= L2_FIRST_TOKEN)
        return T_KEYWORD_FOUND + T_KEYWORD_TRIED * (unsigned)(c - L2_FIRST_TOKEN);
    return c >= '0' && c <= ';' ? 0 : T_KEYWORD_TRIED * (L2_LAST_TOKEN - L2_FIRST_TOKEN + 1);
}

static unsigned tokenising_cost(const uint8_t *tokens, size_t size) {
    unsigned cost = T_TOKENISE;
    bool quoted = false, remark = false, data = false;
    for (size_t i = 0; i < size; i++) {
        uint8_t c = tokens[i];
        quoted ^= c == '"';
        data &= quoted || c != ':';
        if (quoted || remark || data || c == '"' || c == ' ') {
            cost += T_COPY_BYTE;
            continue;
        }
        cost += T_TOKENISE_BYTE + matching_cost(c);
        remark = c == L2_TOKEN_REM;
        data = c == L2_TOKEN_DATA;
    }
    return cost;
}

uint16_t l2_tokenise_buffer(Level2 *l2, uint16_t text) {
    uint8_t tokens[L2_TOKENISED_MAX(L2_LINE_MAX) + 3] = {0};
    size_t length = MIN(L2_LINE_MAX, (size_t)ROMLESS_MEMORY_SIZE - text);
    size_t size = l2_tokenise(l2->model1.memory + text, length, tokens, NULL);
    model1_write_bytes(&l2->model1, tokenised_start(l2), tokens, size + 3);
    l2_charge(l2, tokenising_cost(tokens, size));
    return (uint16_t)size;
}

/* Returns the address before the tokens, which the hook may change. */
static uint16_t tokenise_and_tell(Level2 *l2, uint16_t text, uint16_t *size, bool numbered) {
    Z80 *cpu = l2_cpu(l2);
    cpu->bc = (uint16_t)(l2_tokenise_buffer(l2, text) + MODEL1_LINE_HEADER + 1);
    cpu->hl = (uint16_t)(tokenised_start(l2) - 1);
    z80_set_flag(cpu, Z80_CARRY, numbered);
    l2_put_word(l2, L2_STATEMENT, cpu->hl);
    l2_call_hook(l2, L2_HOOK_TOKENISED, 0x1AA4);
    *size = (uint16_t)(cpu->bc - MODEL1_LINE_HEADER - 1);
    return cpu->hl;
}

/* A listing is typed in from top to bottom, and need not be searched for each line. */
static L2LinePlace place_for(Level2 *l2, uint16_t number) {
    uint16_t last = l2->basic.last_line;
    bool at_end = last && l2_peek_word(l2, last) == final_link(l2) && number_of(l2, last) < number;
    return follow_links(l2, at_end ? last : l2_peek_word(l2, L2_PROGRAM), number);
}

void l2_enter_numbered_line(Level2 *l2, uint16_t number, uint16_t text) {
    uint16_t size;
    l2_cpu(l2)->de = number;
    text = tokenise_and_tell(l2, text, &size, true);
    l2_put(l2, L2_BUFFER_REUSED, 0);
    l2_put_word(l2, L2_DOT_LINE, number);
    bool empty = l2_next_char(l2, &text) == 0;

    uint8_t tokens[L2_TOKENISED_MAX(L2_LINE_MAX)];
    size = MIN(size, sizeof tokens);
    for (uint16_t i = 0; i < size; i++)
        tokens[i] = l2_peek(l2, (uint16_t)(tokenised_start(l2) + i));
    L2LinePlace place = place_for(l2, number);
    if (place.found) l2_remove_lines(l2, place.address, l2_peek_word(l2, place.address));
    if (!empty) insert_line(l2, place.address, number, (romless_span){tokens, size});
    l2_program_changed(l2, place.address);
    l2->basic.last_line = empty ? 0 : place.address;
}

void l2_enter_line(Level2 *l2, uint16_t text) {
    uint16_t size;
    uint8_t first = l2_this_char(l2, &text);
    if (first == 0) return;
    l2_charge(l2, T_ENTER_LINE);
    uint16_t number = l2_read_line_number(l2, &text);
    while (l2_peek(l2, (uint16_t)(text - 1)) == ' ') text--;
    if (l2_peek(l2, text) == ' ') text++;
    if (!l2_is_digit(first)) l2_run_direct(l2, tokenise_and_tell(l2, text, &size, false));
    l2_enter_numbered_line(l2, number, text);
}
