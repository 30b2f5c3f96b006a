#include "level2/basic/text.h"

#include "level2/basic/costs.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"
#include "level2/text/tokenise.h"

/* Every search here ends, since the ROM's addresses hold zeros. */

uint8_t l2_this_char(Level2 *l2, uint16_t *text) {
    for (; l2_is_blank(l2_peek(l2, *text)); ++*text) l2_charge(l2, T_BLANK);
    uint8_t c = l2_peek(l2, *text);
    l2_charge(l2, l2_next_char_cost(c));
    return c;
}

uint8_t l2_next_char(Level2 *l2, uint16_t *text) {
    ++*text;
    return l2_this_char(l2, text);
}

void l2_expect(Level2 *l2, uint16_t *text, uint8_t wanted) {
    l2_charge(l2, T_EXPECT);
    if (l2_peek(l2, *text) != wanted) l2_raise(l2, L2_ERROR_SYNTAX);
    l2_next_char(l2, text);
}

static uint16_t skip_to(Level2 *l2, uint16_t text, uint8_t end) {
    uint16_t at = text;
    bool quoted = false;
    for (uint8_t c; (c = l2_peek(l2, at)) != 0 && (quoted || c != end); at++) quoted ^= c == '"';
    l2_charge(l2, T_SKIP + T_SKIP_BYTE * (uint64_t)(uint16_t)(at - text));
    return at;
}

uint16_t l2_skip_statement(Level2 *l2, uint16_t text) {
    return skip_to(l2, text, ':');
}

uint16_t l2_skip_line(Level2 *l2, uint16_t text) {
    return skip_to(l2, text, 0);
}

uint16_t l2_read_line_number(Level2 *l2, uint16_t *text) {
    unsigned number = 0;
    l2_charge(l2, T_LINE_NUMBER);
    for (uint8_t c = l2_this_char(l2, text); l2_is_digit(c); c = l2_next_char(l2, text)) {
        if (number > L2_LINE_NUMBER_PREFIX_MAX) l2_raise(l2, L2_ERROR_SYNTAX);
        number = number * 10 + c - '0';
        l2_charge(l2, T_LINE_NUMBER_DIGIT);
    }
    return (uint16_t)number;
}

uint16_t l2_read_line_or_dot(Level2 *l2, uint16_t *text) {
    if (l2_peek(l2, *text) != '.') return l2_read_line_number(l2, text);
    l2_next_char(l2, text);
    return l2_peek_word(l2, L2_DOT_LINE);
}

static bool at_end(const Level2 *l2, uint16_t text) {
    return l2_ends_statement(l2_peek(l2, text));
}

void l2_read_line_range(Level2 *l2, uint16_t *text, uint16_t *first, uint16_t *last) {
    *first = 0;
    *last = L2_LINE_NUMBER_MAX + 1;
    if (at_end(l2, *text)) return;
    *first = l2_read_line_or_dot(l2, text);
    if (at_end(l2, *text)) {
        *last = *first;
        return;
    }
    l2_expect(l2, text, L2_TOKEN_MINUS);
    if (!at_end(l2, *text)) *last = l2_read_line_or_dot(l2, text);
    if (!at_end(l2, *text)) l2_raise(l2, L2_ERROR_SYNTAX);
}
