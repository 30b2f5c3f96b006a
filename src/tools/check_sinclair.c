/* The errors and slips that only Sinclair BASIC has. */
#include "formats/text/scan.h"
#include "sinclair/basic/syntax.h"
#include "sinclair/system/reports.h"
#include "sinclair/text/keywords.h"
#include "tools/checker.h"
#include "tools/lexer.h"
#include "tools/list.h"

/* One statement, or one IF with the statement after its THEN. */
typedef struct Statement {
    size_t start, end;
    Buffer typed;   /* as it would be typed: a line number, and no hidden numbers */
    Buffer offsets; /* a size_t for each byte of that, and for its end: the place in the line */
} Statement;

static void add_typed(Statement *statement, const uint8_t *line, size_t start, size_t end) {
    buffer_add(&statement->typed, line + start, end - start);
    for (size_t at = start; at < end; at++) buffer_add(&statement->offsets, &at, sizeof at);
}

static void take_statement(Lexer *lexer, Statement *statement) {
    *statement = (Statement){.start = lexer_peek(*lexer).start};
    buffer_add_text(&statement->typed, "1");
    buffer_add(&statement->offsets, &statement->start, sizeof statement->start);
    Lexeme part;
    while (part = lexer_next(lexer), part.kind != LEXEME_END && part.sign != ':')
        add_typed(statement, lexer->line.data, part.start, part.end);
    statement->end = part.start;
    buffer_add(&statement->offsets, &statement->end, sizeof statement->end);
}

/* The machine only marks the place. This says what is most likely wrong there. */
static const char *explain(romless_span text, size_t marked) {
    Lexer lexer = {ROMLESS_SPECTRUM, text, 0};
    int depth = 0;
    bool at_command = true, needs_then = false;
    for (Lexeme part; (part = lexer_next(&lexer)).kind != LEXEME_END;) {
        if (part.kind == LEXEME_STRING &&
            (part.end - part.start < 2 || text.data[part.end - 1] != '"'))
            return "the string has no closing quote";
        if (at_command && part.sign < ZX_FIRST_COMMAND && part.sign != ZX_TOKEN_PLAY) {
            if (part.kind == LEXEME_NUMBER) return "THEN needs a statement, such as GO TO";
            bool assigns =
                part.kind == LEXEME_NAME && char_index("=(", lexer_peek(lexer).sign) >= 0;
            return assigns ? "an assignment starts with LET"
                           : "a statement starts with a keyword, and this is none";
        }
        if (part.kind == LEXEME_NAME && part.end - part.start > 2 && text.data[part.end - 1] == '$')
            return "the name of a string is one letter and $";
        depth += (part.sign == '(') - (part.sign == ')');
        at_command = part.sign == ZX_TOKEN_THEN;
        needs_then = (needs_then && !at_command) || part.sign == ZX_TOKEN_IF;
    }
    if (depth)
        return depth > 0 ? "a bracket is not closed" : "a closing bracket has no opening one";
    if (needs_then) return "IF needs THEN";
    return marked >= text.size
               ? "something is missing or of the wrong type before the statement's end"
               : "the machine cannot go on from here";
}

static void check_statement(Checker *checker, const Statement *statement) {
    Buffer stored = {0};
    romless_span typed = buffer_span(&statement->typed), text = {typed.data + 1, typed.size - 1};
    if (text.size && char_is_digit(text.data[0])) {
        checker_report(checker, ROMLESS_ERROR, statement->start,
                       "syntax error: a statement cannot start with a number");
        return;
    }
    ZxSyntaxResult result = zx_check_typed_line(typed.data, typed.size, false, &stored);
    buffer_free(&stored);
    if (result.report == ZX_REPORT_OK) return;
    size_t marked = MAX(MIN(result.error_offset, typed.size), 1);
    const char *cause = result.report == ZX_REPORT_NONSENSE ? explain(text, marked - 1)
                                                            : ZX_REPORT_TEXTS[result.report];
    checker_report(checker, ROMLESS_ERROR,
                   ((const size_t *)(void *)statement->offsets.data)[marked], "syntax error: %s",
                   cause);
}

static void check_hidden_numbers(Checker *checker) {
    Lexer lexer = {ROMLESS_SPECTRUM, line_span(checker->line), 0};
    for (Lexeme number; (number = lexer_next(&lexer)).kind != LEXEME_END;) {
        if (number.kind != LEXEME_NUMBER) continue;
        Buffer description = {0};
        if (!number.hidden)
            checker_report(checker, ROMLESS_WARNING, number.start,
                           "this number has no hidden value");
        else if (describe_forged_number(lexeme_text(&lexer, number), number.hidden, &description))
            checker_report(checker, ROMLESS_WARNING, number.start, "%s",
                           (const char *)description.data);
        buffer_free(&description);
    }
}

/* The machine stops at a line's first error, so each statement is shown to it alone. */
void check_sinclair_line(Checker *checker) {
    Lexer lexer = {ROMLESS_SPECTRUM, line_span(checker->line), 0};
    while (lexer_peek(lexer).kind != LEXEME_END) {
        Statement statement;
        take_statement(&lexer, &statement);
        checker->failed |= statement.typed.failed || statement.offsets.failed;
        if (!checker->failed && statement.typed.size > 1) check_statement(checker, &statement);
        buffer_free(&statement.typed);
        buffer_free(&statement.offsets);
    }
    if (checker->line->stored) check_hidden_numbers(checker);
}
