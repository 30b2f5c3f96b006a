/* The errors and slips that only Level II has. */
#include "formats/text/scan.h"
#include "level2/basic/syntax.h"
#include "level2/text/keywords.h"
#include "tools/checker.h"
#include "tools/lexer.h"

#include <stdio.h>
#include <string.h>

enum { MOST_FAULTS = 32, SIGNIFICANT_LETTERS = 2, SHORTEST_HIDING_NAME = 4 };

typedef struct Faults {
    L2Fault at[MOST_FAULTS];
    size_t count;
} Faults;

static const char *describe(L2Error error) {
    switch (error) {
    case L2_ERROR_TYPE_MISMATCH: return "type mismatch (?TM)";
    case L2_ERROR_MISSING_OPERAND: return "missing operand (?MO)";
    case L2_ERROR_OVERFLOW: return "the number is too large (?OV)";
    case L2_ERROR_ILLEGAL_CALL: return "illegal function call (?FC)";
    case L2_ERROR_OUT_OF_MEMORY: return "nested too deeply (?OM)";
    case L2_ERROR_DISK_BASIC_ONLY: return "this needs Disk BASIC (?L3)";
    default: return "syntax error (?SN)";
    }
}

static void append(char word[WORD_MAX + 1], const char *text, size_t size) {
    size_t length = strlen(word);
    snprintf(word + length, WORD_MAX + 1 - length, "%.*s", (int)size, text);
}

/* ---- Names that hide a keyword ---- */

/* Letters, digits and keywords with nothing between them, which a reader sees as one word. */
typedef struct Run {
    size_t start, end;
    char text[WORD_MAX + 1];
    uint8_t keyword; /* the first */
    size_t keyword_at, keywords;
} Run;

static bool is_word_token(uint8_t code) {
    return l2_keyword(code) && char_is_letter((uint8_t)l2_keyword(code)[0]);
}

static Run run_at(romless_span line, size_t start) {
    Run run = {.start = start, .end = start};
    for (; run.end < line.size; run.end++) {
        uint8_t c = line.data[run.end];
        if (!is_word_token(c) && !char_is_alphanumeric(c)) break;
        const char *text = is_word_token(c) ? l2_keyword(c) : (const char *)line.data + run.end;
        append(run.text, text, is_word_token(c) ? strlen(text) : 1);
        if (!is_word_token(c) || run.keywords++) continue;
        run.keyword = c;
        run.keyword_at = run.end;
    }
    return run;
}

static bool is_assigned(romless_span line, size_t end) {
    Lexer lexer = {ROMLESS_MODEL1, line, end};
    Lexeme next = lexer_next(&lexer);
    if (char_index("$%!#", next.sign) >= 0) next = lexer_next(&lexer);
    return next.sign == L2_TOKEN_EQUAL;
}

/* REM and DATA leave the rest as it was typed, so its equals sign is no token. */
static bool swallows_assignment(romless_span line, const Run *run) {
    size_t at = run->end;
    while (at < line.size && char_index(" $%!#", line.data[at]) >= 0) at++;
    return (run->keyword == L2_TOKEN_REM || run->keyword == L2_TOKEN_DATA) && at < line.size &&
           line.data[at] == '=';
}

static bool has_fault(const Faults *faults, size_t first, size_t last) {
    for (size_t i = 0; i < faults->count; i++)
        if (faults->at[i].offset >= first && faults->at[i].offset <= last) return true;
    return false;
}

/* A word such as SCORE, BRANDY or NOTE is a sound expression, but hardly meant as one. */
static bool hides_operator(const Run *run) {
    bool is_operator =
        run->keyword == L2_TOKEN_OR || run->keyword == L2_TOKEN_AND || run->keyword == L2_TOKEN_NOT;
    return is_operator && run->keywords == 1 && !strpbrk(run->text, "0123456789") &&
           strlen(run->text) >= SHORTEST_HIDING_NAME;
}

/* Dense code runs its keywords into everything, so a run counts only where it goes wrong, or where
 * it is plainly one word. */
static bool hides_keyword(romless_span line, const Run *run, const Faults *faults,
                          bool at_statement) {
    size_t size = run->end - run->start;
    if (!run->keywords || run->keyword == L2_TOKEN_FN) return false;
    if (size == 1)
        return at_statement && is_assigned(line, run->end) &&
               has_fault(faults, run->start, run->end + 1);
    bool leads = at_statement && run->keyword_at == run->start && run->keyword <= L2_LAST_STATEMENT;
    if (!leads) return has_fault(faults, run->start, run->end) || hides_operator(run);
    if (swallows_assignment(line, run)) return true;
    if (!is_assigned(line, run->end)) return false;
    if (run->keyword == L2_TOKEN_LET) return size > 1 + SIGNIFICANT_LETTERS;
    const uint8_t *colon = memchr(line.data + run->end, ':', line.size - run->end);
    size_t end = colon ? (size_t)(colon - line.data) : line.size;
    bool has_sequel =
        run->keyword == L2_TOKEN_IF ||
        (run->keyword == L2_TOKEN_FOR && memchr(line.data + run->end, L2_TOKEN_TO, end - run->end));
    return !has_sequel && has_fault(faults, run->start, end);
}

static void check_hidden_keywords(Checker *checker, const Faults *faults) {
    Lexer lexer = {ROMLESS_MODEL1, line_span(checker->line), 0};
    bool at_statement = true;
    size_t checked = 0;
    for (Lexeme part; (part = lexer_next(&lexer)).kind != LEXEME_END;) {
        if (part.start >= checked && (part.kind == LEXEME_NAME || is_word_token(part.sign))) {
            Run run = run_at(lexer.line, part.start);
            checked = run.end;
            if (hides_keyword(lexer.line, &run, faults, at_statement))
                checker_report(checker, ROMLESS_WARNING, run.start,
                               "the name %s hides the keyword %s", run.text,
                               l2_keyword(run.keyword));
        }
        at_statement = part.sign == ':' || part.sign == L2_TOKEN_THEN ||
                       part.sign == L2_TOKEN_ELSE || part.sign == L2_TOKEN_LET;
    }
}

/* ---- Names that collide ---- */

enum { OFFSETS = 1024, NEIGHBOURS = 32 };

/* A name's entry has its key, a space and its spelling, and the place of its first use. The key is
 * what the machine keeps: two letters, the type's mark, and a bracket for an array. */
typedef struct Name {
    char key[SIGNIFICANT_LETTERS + 3];
    Word entry;
} Name;

static Name name_of(const Lexer *lexer, Lexeme lexeme) {
    romless_span text = lexeme_text(lexer, lexeme);
    Name name = {0};
    char spelled[WORD_MAX + 1] = "";
    size_t length = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] <= ' ' || text.data[i] == '!') continue;
        append(spelled, (const char *)text.data + i, 1);
        if (length < SIGNIFICANT_LETTERS || !char_is_alphanumeric(text.data[i]))
            name.key[length++] = (char)text.data[i];
    }
    if (lexer_peek(*lexer).sign == '(') name.key[length] = '(';
    append(name.entry.text, name.key, sizeof name.key);
    append(name.entry.text, " ", 1);
    append(name.entry.text, spelled, sizeof spelled);
    return name;
}

static const char *spelling_in(const Word *entry) {
    return strchr(entry->text, ' ') + 1;
}

/* Every use is entered, with a value that gives its order: the line's index and the offset. */
static uint32_t use_order(const Checker *checker, const ListingLine *line, size_t offset) {
    size_t index = (size_t)(line - checker->program->lines);
    return (uint32_t)(MIN(index, UINT32_MAX / OFFSETS) * OFFSETS + MIN(offset, OFFSETS - 1));
}

void survey_level2_names(Checker *checker) {
    for (size_t i = 0; i < checker->program->count; i++) {
        const ListingLine *line = &checker->program->lines[i];
        Lexer lexer = {ROMLESS_MODEL1, line_span(line), 0};
        for (Lexeme part; (part = lexer_next(&lexer)).kind != LEXEME_END;) {
            if (part.kind != LEXEME_NAME) continue;
            Name name = name_of(&lexer, part);
            name.entry.value = use_order(checker, line, part.start);
            words_add(&checker->names, &name.entry);
        }
    }
    words_keep_first(&checker->names);
}

/* Each spelling is reported once, at its first use, if a neighbour in the table came earlier. */
static void check_collision(Checker *checker, const Name *name, size_t offset) {
    const Word *entry = words_find(&checker->names, name->entry.text);
    if (!entry || entry->value != use_order(checker, checker->line, offset)) return;
    const Word *table = (const Word *)(void *)checker->names.entries.data;
    const Word *end = table + checker->names.entries.size / sizeof *table, *first = entry;
    const Word *other = entry - MIN(entry - table, NEIGHBOURS);
    for (; other < end && other - entry <= NEIGHBOURS; other++)
        if (strncmp(other->text, entry->text, strlen(name->key) + 1) == 0 &&
            other->value < first->value)
            first = other;
    if (first != entry)
        checker_report(checker, ROMLESS_WARNING, offset,
                       "%s is the same variable as %s in line %u: only the first two letters count",
                       spelling_in(entry), spelling_in(first),
                       checker->program->lines[first->value / OFFSETS].number);
}

static void check_collisions(Checker *checker) {
    Lexer lexer = {ROMLESS_MODEL1, line_span(checker->line), 0};
    for (Lexeme part; (part = lexer_next(&lexer)).kind != LEXEME_END;) {
        if (part.kind != LEXEME_NAME) continue;
        Name name = name_of(&lexer, part);
        check_collision(checker, &name, part.start);
    }
}

void check_level2_line(Checker *checker) {
    Faults faults;
    faults.count = l2_check_line(line_span(checker->line), faults.at, MOST_FAULTS);
    check_hidden_keywords(checker, &faults);
    for (size_t i = 0; i < faults.count; i++)
        checker_report(checker, ROMLESS_ERROR, faults.at[i].offset, "%s",
                       describe(faults.at[i].error));
    check_collisions(checker);
}
