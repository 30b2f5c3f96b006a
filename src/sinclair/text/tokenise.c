/* The tokeniser for spelled-out Sinclair BASIC.
 *
 * The original never had to tell `to` from `total`, as each keyword had its own key. Here a word is
 * judged by its case, by where in the statement it stands, and by the names that the program uses.
 */
#include "sinclair/text/tokenise.h"

#include <string.h>

#include "sinclair/text/keywords.h"

typedef enum { AT_COMMAND, AT_LET_TARGET, AT_OPERAND, AT_OPERATOR } Place;

typedef struct {
    const uint8_t *text;
    size_t length, at;
    uint8_t *out;
    size_t written;
    ZxTokeniseHints hints;
    Place place;
    bool in_name;
} Tokeniser;

typedef struct {
    uint8_t token;
    size_t length; /* 0: no keyword */
    bool in_capitals;
} Match;

static bool is_lower(uint8_t c) {
    return c >= 'a' && c <= 'z';
}

static bool is_letter(uint8_t c) {
    return is_lower(c | 0x20);
}

static bool is_digit(uint8_t c) {
    return c >= '0' && c <= '9';
}

/* The character `ahead` places on; 0 past the end, and for one that must not be read. */
static uint8_t look(const Tokeniser *t, size_t ahead) {
    size_t at = t->at + ahead;
    if (at >= t->length || (t->hints.verbatim && t->hints.verbatim[at])) return 0;
    return t->text[at];
}

static void emit(Tokeniser *t, uint8_t byte, size_t consumed) {
    if (t->hints.origins) t->hints.origins[t->written] = (uint32_t)t->at;
    t->out[t->written++] = byte;
    t->at += consumed;
}

static void copy(Tokeniser *t) {
    emit(t, t->text[t->at], 1);
}

/* A space in a keyword stands for any number of them, or none. */
static Match match_spelling(const Tokeniser *t, uint8_t token, const char *spelling) {
    Match match = {.token = token, .in_capitals = true};
    for (; *spelling; spelling++) {
        if (*spelling == ' ') {
            while (look(t, match.length) == ' ') match.length++;
            continue;
        }
        uint8_t c = look(t, match.length++);
        if ((is_lower(c) ? c - 'a' + 'A' : c) != *spelling) return (Match){0};
        if (is_lower(c)) match.in_capitals = false;
    }
    return match;
}

/* A keyword in capitals that runs into small letters ends with the capitals: `INk` is IN k. */
static bool is_better(const Tokeniser *t, Match match, Match best) {
    if (t->place != AT_COMMAND && match.length && best.length &&
        match.in_capitals != best.in_capitals) {
        Match mixed = match.in_capitals ? best : match;
        bool capitalised = is_lower(look(t, 1));
        if (!capitalised && is_letter(look(t, mixed.length - 1))) return match.in_capitals;
    }
    return match.length > best.length;
}

static Match longest_keyword(const Tokeniser *t) {
    Match best = match_spelling(t, ZX_TOKEN_RANDOMIZE, "RANDOMISE");
    unsigned first = t->place == AT_COMMAND ? ZX_TOKEN_SPECTRUM : ZX_FIRST_TOKEN;
    for (unsigned token = first; token <= UINT8_MAX; token++) {
        const char *spelling = zx_keyword((uint8_t)token);
        if ((*spelling | 0x20) != (look(t, 0) | 0x20)) continue;
        Match match = match_spelling(t, (uint8_t)token, spelling);
        if (is_better(t, match, best)) best = match;
    }
    return best;
}

static bool is_infix(uint8_t token) {
    return token >= ZX_TOKEN_OR && token <= ZX_TOKEN_STEP && token != ZX_TOKEN_LINE;
}

static bool only_starts_statements(uint8_t token) {
    return token >= ZX_FIRST_COMMAND && (token < ZX_TOKEN_INK || token > ZX_TOKEN_OVER);
}

/* Whether an operand ends after the word, where its keyword would need an argument: `READ ink`. */
static bool lacks_argument(const Tokeniser *t, Match match) {
    if (match.token <= ZX_TOKEN_PI || match.token == ZX_TOKEN_BIN || is_infix(match.token))
        return false;
    size_t ahead = match.length;
    while (look(t, ahead) == ' ') ahead++;
    return t->at + ahead == t->length || (look(t, ahead) && strchr(",;:')=*/", look(t, ahead)));
}

/* Whether the letters that matched mean the keyword, given that they are no name of the program. */
static bool means_keyword(const Tokeniser *t, Match match) {
    bool knows_names = t->hints.name_length != NULL;
    if (t->place == AT_COMMAND || !is_letter(look(t, 0))) return true;
    if (match.in_capitals && knows_names) return true;
    if (t->in_name) return false;
    if (!is_letter(look(t, match.length - 1))) return true;
    if (t->place == AT_OPERAND && only_starts_statements(match.token)) return false;
    if (t->place == AT_OPERAND && !match.in_capitals && lacks_argument(t, match)) return false;
    uint8_t next = look(t, match.length);
    if (is_digit(next)) return knows_names || t->place == AT_OPERATOR;
    return !is_letter(next) || (match.in_capitals && is_lower(next));
}

/* The length of the program's own name that starts here, unless the keyword has a better claim. */
static size_t known_name(const Tokeniser *t, Match keyword) {
    if (!t->hints.name_length || t->in_name || t->place == AT_COMMAND) return 0;
    if (t->place == AT_OPERATOR && keyword.length && is_infix(keyword.token)) return 0;
    size_t length = t->hints.name_length(t->hints.names, t->text + t->at, t->length - t->at);
    bool keyword_wins =
        keyword.length > length || (keyword.length == length && keyword.in_capitals);
    return keyword_wins ? 0 : length;
}

static void copy_name(Tokeniser *t, size_t length) {
    for (size_t end = t->at + length; t->at < end;) {
        if (look(t, 0) == ' ')
            t->at++;
        else
            copy(t);
    }
    t->place = AT_OPERATOR;
}

static size_t let_target_length(const Tokeniser *t) {
    size_t length = 0;
    for (uint8_t c; c = look(t, length), is_letter(c) || is_digit(c) || c == ' ';) length++;
    return length;
}

static void copy_string(Tokeniser *t) {
    do copy(t);
    while (t->at < t->length && look(t, 0) != '"');
    if (t->at < t->length) copy(t);
    t->place = AT_OPERATOR;
}

static Place place_after_token(uint8_t token) {
    switch (token) {
    case ZX_TOKEN_THEN: return AT_COMMAND;
    case ZX_TOKEN_LET: return AT_LET_TARGET;
    case ZX_TOKEN_RND:
    case ZX_TOKEN_INKEY:
    case ZX_TOKEN_PI: return AT_OPERATOR;
    default: return AT_OPERAND;
    }
}

static void take_keyword(Tokeniser *t, Match keyword) {
    emit(t, keyword.token, keyword.length);
    t->place = place_after_token(keyword.token);
    if (keyword.token != ZX_TOKEN_REM) return;
    if (keyword.length > 1 && look(t, 0) == ' ') t->at++; /* LIST prints this space itself */
    while (t->at < t->length) copy(t);
}

static Place place_after_character(Place place, uint8_t c) {
    if (c < ' ' || (place == AT_COMMAND && is_digit(c))) return place;
    if (c == ':') return AT_COMMAND;
    bool ends_operand = is_letter(c) || is_digit(c) || strchr(".$)", c);
    return ends_operand ? AT_OPERATOR : AT_OPERAND;
}

/* Takes a keyword, a whole name or one character. Returns whether that leaves a name unfinished. */
static bool take_item(Tokeniser *t) {
    uint8_t c = look(t, 0);
    if (t->place == AT_LET_TARGET && is_letter(c)) {
        copy_name(t, let_target_length(t));
        return false;
    }
    Match keyword = is_letter(c) || c == '<' || c == '>' ? longest_keyword(t) : (Match){0};
    size_t name = is_letter(c) ? known_name(t, keyword) : 0;
    if (name) {
        copy_name(t, name);
    } else if (keyword.length && means_keyword(t, keyword)) {
        take_keyword(t, keyword);
    } else {
        copy(t);
        t->place = place_after_character(t->place, c);
        return is_letter(c) || (t->in_name && is_digit(c));
    }
    return false;
}

size_t zx_tokenise(const uint8_t *text, size_t length, uint8_t *out, const ZxTokeniseHints *hints) {
    Tokeniser t = {.text = text, .length = length, .place = AT_COMMAND};
    t.out = out;
    if (hints) t.hints = *hints;
    while (t.at < length) {
        uint8_t c = look(&t, 0);
        bool in_name = false;
        if (c == ' ')
            t.at++;
        else if (c == '"')
            copy_string(&t);
        else if (c >= ZX_FIRST_TOKEN)
            take_keyword(&t, (Match){.token = c, .length = 1});
        else
            in_name = take_item(&t);
        t.in_name = in_name;
    }
    return t.written;
}
