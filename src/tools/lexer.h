/* The parts of a tokenised line of either BASIC, for tools that look for names and line numbers.
 * Spaces, control codes, remarks and Level II's DATA are passed over. */
#ifndef TOOLS_LEXER_H
#define TOOLS_LEXER_H

#include "romless.h"

typedef enum LexemeKind {
    LEXEME_END,
    LEXEME_SIGN, /* a token, or a character of punctuation */
    LEXEME_NAME, /* with its type's mark, if it has one */
    LEXEME_NUMBER,
    LEXEME_STRING
} LexemeKind;

typedef struct Lexeme {
    LexemeKind kind;
    uint8_t sign;          /* or 0 */
    size_t start, end;     /* in the line; a hidden number comes after `end` */
    const uint8_t *hidden; /* Spectrum: the five bytes of a number's value, or NULL */
} Lexeme;

typedef struct Lexer {
    romless_family family;
    romless_span line;
    size_t at;
} Lexer;

Lexeme lexer_next(Lexer *lexer);

/* The lexeme that comes next, without taking it. */
static inline Lexeme lexer_peek(Lexer lexer) {
    return lexer_next(&lexer);
}

static inline romless_span lexeme_text(const Lexer *lexer, Lexeme lexeme) {
    return (romless_span){lexer->line.data + lexeme.start, lexeme.end - lexeme.start};
}

/* ---- Line numbers in a line ---- */

typedef struct Reference {
    uint8_t token; /* of the statement or word that it belongs to */
    bool computed; /* there is an expression here, and so no `target` */
    unsigned target;
    size_t start, end; /* of its digits, with any hidden number */
    bool has_hidden;
} Reference;

typedef void ReferenceHandler(void *user, const Reference *reference);

void find_references(romless_family family, romless_span line, ReferenceHandler *handler,
                     void *user);

#endif
