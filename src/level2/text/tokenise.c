#include "level2/text/tokenise.h"

#include <stdbool.h>
#include <string.h>

#include "core/compiler.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"
#include "romless.h"

enum { UPPER_CASE_MASK = 0x5F };

typedef struct {
    const uint8_t *text;
    size_t length, next;
    uint8_t *out;
    uint32_t *origins;
    size_t size;
} Tokeniser;

static uint8_t char_at(const Tokeniser *t, size_t index) {
    return index < t->length ? t->text[index] : 0;
}

static void put(Tokeniser *t, uint8_t byte) {
    if (t->origins) t->origins[t->size] = (uint32_t)t->next;
    t->out[t->size++] = byte;
}

/* Copies what comes before `end` or the end of the text, and then `end` itself. */
static void copy_through(Tokeniser *t, uint8_t end) {
    for (uint8_t c; (c = char_at(t, t->next)) != 0;) {
        put(t, c);
        t->next++;
        if (c == end) break;
    }
}

/* How many characters spell the keyword, given that the first one fits; 0 if they do not. */
static size_t spelled_length(const Tokeniser *t, uint8_t token) {
    size_t at = t->next + 1;
    for (const char *letter = l2_keyword(token) + 1; *letter; letter++, at++) {
        while (token == L2_TOKEN_GOTO && l2_is_blank(char_at(t, at))) at++;
        uint8_t c = char_at(t, at);
        if ((c >= 'a' ? c & UPPER_CASE_MASK : c) != (uint8_t)*letter) return 0;
    }
    return at - t->next;
}

/* The first keyword in the table's order that fits, even inside a name; else the character. */
static uint8_t match_keyword(const Tokeniser *t, size_t *length) {
    uint8_t c = char_at(t, t->next);
    if (c == '?') return L2_TOKEN_PRINT;
    if (c == ' ' || (c >= '0' && c <= ';')) return c;
    if (c >= 'a' && c <= 'z') c &= UPPER_CASE_MASK;
    for (unsigned token = L2_FIRST_TOKEN; token <= L2_LAST_TOKEN; token++) {
        if ((uint8_t)l2_keyword((uint8_t)token)[0] != c) continue;
        size_t spelled = spelled_length(t, (uint8_t)token);
        if (spelled == 0) continue;
        *length = spelled;
        return (uint8_t)token;
    }
    return c;
}

size_t l2_tokenise(const uint8_t *text, size_t length, uint8_t *out, uint32_t *origins) {
    Tokeniser t = {.text = text, .length = length};
    t.out = out;
    t.origins = origins;
    bool in_data = false;
    while (char_at(&t, t.next) != 0) {
        size_t taken = 1;
        uint8_t byte = in_data ? text[t.next] : match_keyword(&t, &taken);
        bool apostrophe = !in_data && byte == L2_TOKEN_APOSTROPHE;
        if (apostrophe || (!in_data && byte == L2_TOKEN_ELSE)) put(&t, ':');
        if (apostrophe) put(&t, L2_TOKEN_REM);
        put(&t, byte);
        t.next += taken;

        if (byte == '"') copy_through(&t, '"');
        if (byte == L2_TOKEN_REM || apostrophe) copy_through(&t, 0);
        if (byte == L2_TOKEN_DATA || byte == ':') in_data = byte == L2_TOKEN_DATA;
    }
    return t.size;
}

/* For the four codes beyond the last token, the original reads on into the table that follows. */
static romless_span spelling(uint8_t token) {
    static const char *const BEYOND[] = {"", ".\x1D", "!\x1C\x38\x01\x35\x01", "I\x01sA"};
    const char *word =
        token > L2_LAST_TOKEN ? BEYOND[token - L2_LAST_TOKEN - 1] : l2_keyword(token);
    return (romless_span){(const uint8_t *)word, MAX(strlen(word), 1)};
}

size_t l2_detokenise(const uint8_t *line, size_t length, uint8_t out[L2_LINE_MAX]) {
    size_t size = 0, room = L2_LINE_MAX;
    for (size_t i = 0; i < length && line[i] != 0 && size < room; i++) {
        romless_span word =
            line[i] < L2_FIRST_TOKEN ? (romless_span){line + i, 1} : spelling(line[i]);
        if (line[i] == L2_TOKEN_APOSTROPHE) size -= MIN(size, strlen(":REM"));
        if (line[i] == L2_TOKEN_ELSE && size > 0) { /* the colon goes, but still counts */
            size--;
            room--;
        }
        size_t taken = MIN(word.size, room - size);
        memcpy(out + size, word.data, taken);
        size += taken;
    }
    return size;
}
