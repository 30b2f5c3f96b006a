#include "tools/lexer.h"

#include "formats/numbers.h"
#include "formats/text/scan.h"
#include "level2/text/keywords.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

#include <math.h>

static bool is_sinclair(const Lexer *lexer) {
    return lexer->family == ROMLESS_SPECTRUM;
}

static uint8_t look(const Lexer *lexer, size_t ahead) {
    return lexer->at + ahead < lexer->line.size ? lexer->line.data[lexer->at + ahead] : 0;
}

static void advance(Lexer *lexer, size_t count) {
    lexer->at = MIN(lexer->at + count, lexer->line.size);
}

static bool at_end(const Lexer *lexer) {
    return lexer->at == lexer->line.size;
}

static void skip_blanks(Lexer *lexer) {
    for (uint8_t c; !at_end(lexer) && (c = look(lexer, 0)) <= ' ';) {
        if (is_sinclair(lexer) && c == ZX_CHAR_NUMBER) return;
        advance(lexer, 1 + (is_sinclair(lexer) ? zx_control_operands(c) : 0));
    }
}

static bool skip_hidden(Lexer *lexer) {
    Lexer ahead = *lexer;
    skip_blanks(&ahead);
    if (look(&ahead, 0) != ZX_CHAR_NUMBER || ahead.line.size - ahead.at < HIDDEN_NUMBER_SIZE)
        return false;
    lexer->at = ahead.at + HIDDEN_NUMBER_SIZE;
    return true;
}

static void take_string(Lexer *lexer) {
    do advance(lexer, 1);
    while (!at_end(lexer) && look(lexer, 0) != '"');
    advance(lexer, 1);
}

/* Both machines read on through spaces, in numbers as in names. */
static void take_while(Lexer *lexer, bool (*fits)(uint32_t c)) {
    for (Lexer ahead = *lexer; fits(look(&ahead, 0)); skip_blanks(&ahead)) {
        advance(&ahead, 1);
        *lexer = ahead;
    }
}

static bool is_in_mantissa(uint32_t c) {
    return char_is_digit(c) || c == '.';
}

static void take_number(Lexer *lexer) {
    if (is_sinclair(lexer) && look(lexer, 0) == ZX_TOKEN_BIN) advance(lexer, 1);
    skip_blanks(lexer);
    take_while(lexer, is_in_mantissa);
    if (char_index(is_sinclair(lexer) ? "Ee" : "ED", look(lexer, 0)) >= 0) {
        uint8_t sign = look(lexer, 1);
        bool is_signed = is_sinclair(lexer) ? sign == '+' || sign == '-'
                                            : sign == L2_TOKEN_PLUS || sign == L2_TOKEN_MINUS;
        advance(lexer, 1 + (size_t)is_signed);
        take_while(lexer, char_is_digit);
    }
    if (!is_sinclair(lexer) && char_index("%!#", look(lexer, 0)) >= 0) advance(lexer, 1);
}

static void take_name(Lexer *lexer) {
    take_while(lexer, char_is_alphanumeric);
    if (char_index(is_sinclair(lexer) ? "$" : "$%!#", look(lexer, 0)) >= 0) advance(lexer, 1);
}

static void skip_what_follows(Lexer *lexer, uint8_t sign) {
    if (sign == (is_sinclair(lexer) ? ZX_TOKEN_REM : L2_TOKEN_REM)) lexer->at = lexer->line.size;
    while (!is_sinclair(lexer) && sign == L2_TOKEN_DATA && !at_end(lexer) &&
           look(lexer, 0) != ':') {
        if (look(lexer, 0) == '"')
            take_string(lexer);
        else
            advance(lexer, 1);
    }
}

static LexemeKind next_kind(const Lexer *lexer) {
    uint8_t c = look(lexer, 0);
    if (at_end(lexer)) return LEXEME_END;
    if (c == '"') return LEXEME_STRING;
    if (char_is_letter(c)) return LEXEME_NAME;
    return is_in_mantissa(c) || (is_sinclair(lexer) && c == ZX_TOKEN_BIN) ? LEXEME_NUMBER
                                                                          : LEXEME_SIGN;
}

Lexeme lexer_next(Lexer *lexer) {
    while (is_sinclair(lexer) && skip_hidden(lexer)) continue; /* after DEF FN's parameters */
    skip_blanks(lexer);
    Lexeme lexeme = {.kind = next_kind(lexer), .start = lexer->at};
    switch (lexeme.kind) {
    case LEXEME_STRING: take_string(lexer); break;
    case LEXEME_NAME: take_name(lexer); break;
    case LEXEME_NUMBER: take_number(lexer); break;
    default: advance(lexer, 1);
    }
    lexeme.end = lexer->at;
    if (lexeme.kind == LEXEME_NUMBER && is_sinclair(lexer) && skip_hidden(lexer))
        lexeme.hidden = lexer->line.data + lexer->at - ZX_NUMBER_SIZE;
    if (lexeme.kind == LEXEME_SIGN) lexeme.sign = lexer->line.data[lexeme.start];
    skip_what_follows(lexer, lexeme.sign);
    return lexeme;
}

/* ---- Line numbers in a line ---- */

static bool digits_value(romless_span text, unsigned *value) {
    *value = 0;
    for (size_t i = 0; i < text.size && *value <= UINT16_MAX; i++) {
        if (char_is_digit(text.data[i]))
            *value = *value * 10 + text.data[i] - '0';
        else if (text.data[i] != ' ')
            return false;
    }
    return text.size && *value <= UINT16_MAX;
}

static bool ends_statement(Lexeme lexeme) {
    return lexeme.kind == LEXEME_END || lexeme.sign == ':';
}

/* A number, or VAL "digits", which saves memory. */
static bool take_sinclair_target(Lexer *lexer, Reference *reference) {
    Lexeme operand = lexer_next(lexer);
    if (operand.sign == ZX_TOKEN_VAL) {
        operand = lexer_next(lexer);
        if (operand.kind != LEXEME_STRING || operand.end - operand.start < 2) return false;
        operand.start++;
        operand.end--;
    } else if (operand.kind != LEXEME_NUMBER) {
        return false;
    }
    reference->start = operand.start;
    reference->end = operand.hidden ? lexer->at : operand.end;
    reference->has_hidden = operand.hidden != NULL;
    if (!operand.hidden) return digits_value(lexeme_text(lexer, operand), &reference->target);
    double value = approximate_value(zx_number_load(operand.hidden));
    reference->target = value >= 0 && value < UINT16_MAX ? (unsigned)lround(value) : UINT16_MAX;
    return true;
}

static void find_sinclair_references(Lexer lexer, ReferenceHandler *handler, void *user) {
    bool saving = false;
    for (Lexeme word; (word = lexer_next(&lexer)).kind != LEXEME_END;) {
        saving = word.sign == ZX_TOKEN_SAVE || (saving && word.sign != ':');
        Lexeme next = lexer_peek(lexer);
        bool lists = word.sign == ZX_TOKEN_LIST || word.sign == ZX_TOKEN_LLIST;
        bool refers = word.sign == ZX_TOKEN_GO_TO || word.sign == ZX_TOKEN_GO_SUB ||
                      word.sign == ZX_TOKEN_RUN || word.sign == ZX_TOKEN_RESTORE ||
                      (lists && next.sign != '#') || (saving && word.sign == ZX_TOKEN_LINE);
        if (!refers || ends_statement(next)) continue;
        Lexer ahead = lexer;
        Reference reference = {.token = word.sign};
        if (!take_sinclair_target(&ahead, &reference) || !ends_statement(lexer_peek(ahead)))
            reference = (Reference){.token = word.sign, .computed = true, .start = next.start};
        handler(user, &reference);
    }
}

static bool level2_refers(uint8_t token) {
    switch (token) {
    case L2_TOKEN_GOTO:
    case L2_TOKEN_GOSUB:
    case L2_TOKEN_THEN:
    case L2_TOKEN_ELSE:
    case L2_TOKEN_RUN:
    case L2_TOKEN_RESUME:
    case L2_TOKEN_LIST:
    case L2_TOKEN_LLIST:
    case L2_TOKEN_DELETE:
    case L2_TOKEN_EDIT:
    case L2_TOKEN_ERL: return true;
    default: return false;
    }
}

/* What may stand before a number of the word's: ON's commas, LIST's dash, ERL's comparison. */
static bool is_separator(uint8_t token, uint8_t sign, bool first) {
    if (token == L2_TOKEN_ERL) return first && sign >= L2_TOKEN_GREATER && sign <= L2_TOKEN_LESS;
    return sign == (token == L2_TOKEN_GOTO || token == L2_TOKEN_GOSUB ? ',' : L2_TOKEN_MINUS);
}

static void find_level2_references(Lexer lexer, ReferenceHandler *handler, void *user) {
    uint8_t previous = 0;
    for (Lexeme word; (word = lexer_next(&lexer)).kind != LEXEME_END; previous = word.sign) {
        if (!level2_refers(word.sign)) continue;
        bool zero_is_no_line =
            previous == L2_TOKEN_ERROR || word.sign == L2_TOKEN_RESUME || word.sign == L2_TOKEN_ERL;
        for (bool first = true;; first = false) {
            while (is_separator(word.sign, lexer_peek(lexer).sign, first)) lexer_next(&lexer);
            Lexeme number = lexer_peek(lexer);
            Reference reference = {.token = word.sign, .start = number.start, .end = number.end};
            if (number.kind != LEXEME_NUMBER ||
                !digits_value(lexeme_text(&lexer, number), &reference.target))
                break;
            lexer_next(&lexer);
            if (reference.target || !zero_is_no_line) handler(user, &reference);
        }
    }
}

void find_references(romless_family family, romless_span line, ReferenceHandler *handler,
                     void *user) {
    Lexer lexer = {family, line, 0};
    if (family == ROMLESS_SPECTRUM)
        find_sinclair_references(lexer, handler, user);
    else
        find_level2_references(lexer, handler, user);
}
