/* Finding the errors and the likely slips in a program. What holds for both BASICs is here. */
#include "core/error.h"
#include "formats/text/scan.h"
#include "level2/text/keywords.h"
#include "level2/text/tokenise.h"
#include "sinclair/text/keywords.h"
#include "tools/checker.h"
#include "tools/contents.h"
#include "tools/lexer.h"
#include "tools/spelling.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_FINDINGS_IN_LINE = 64, LINE_NUMBERS = UINT16_MAX + 1 };

typedef struct Finding {
    romless_severity severity;
    romless_error detail;
} Finding;

typedef struct Check {
    Checker checker;
    const ListingLine **by_number; /* the line that ends up in the program, or NULL */
    const romless_error *problems, *problems_end; /* of the text reader, not yet reported */
    romless_finding_handler *handler;
    void *user;
} Check;

static Finding *findings(const Checker *checker) {
    return (Finding *)(void *)checker->findings.data;
}

/* Keeps the line's findings in the order of their columns. */
void checker_report(Checker *checker, romless_severity severity, size_t offset, const char *format,
                    ...) {
    size_t index = checker->findings.size / sizeof(Finding);
    Finding finding = {.severity = severity};
    if (index == MOST_FINDINGS_IN_LINE || !buffer_extend(&checker->findings, sizeof finding))
        return;
    char message[sizeof finding.detail.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    error_set(&finding.detail, "%s", message);
    listing_place_error(checker->line, offset, &finding.detail);
    for (; index && findings(checker)[index - 1].detail.column > finding.detail.column; index--)
        findings(checker)[index] = findings(checker)[index - 1];
    findings(checker)[index] = finding;
}

void explain_rejected_line(const Listing *listing, romless_error *error) {
    Checker checker = {.family = ROMLESS_SPECTRUM, .program = listing};
    for (size_t i = 0; error && i < listing->count && !checker.line; i++)
        if (listing->lines[i].source_line == error->line) checker.line = &listing->lines[i];
    if (checker.line) check_sinclair_line(&checker);
    if (checker.findings.size) *error = findings(&checker)->detail;
    buffer_free(&checker.findings);
}

/* ---- Jumps ---- */

static bool is_sinclair(const Checker *checker) {
    return checker->family == ROMLESS_SPECTRUM;
}

static void check_reference(void *user, const Reference *reference) {
    Check *check = user;
    Checker *checker = &check->checker;
    uint8_t token = reference->token;
    if (reference->computed || check->by_number[reference->target]) return;
    bool jumps = is_sinclair(checker)
                     ? token == ZX_TOKEN_GO_TO || token == ZX_TOKEN_GO_SUB || token == ZX_TOKEN_RUN
                     : token <= L2_TOKEN_ELSE || token == L2_TOKEN_RESUME || token == L2_TOKEN_THEN;
    if (jumps)
        checker_report(checker, ROMLESS_WARNING, reference->start, "there is no line %u%s",
                       reference->target,
                       is_sinclair(checker) ? ", so the jump goes to the next one, if any"
                                            : ": the jump gives ?UL");
}

/* ---- Loops ---- */

/* As much of a name as tells variables apart. */
static Word loop_key(romless_span name) {
    Word key = {0};
    for (size_t i = 0, length = 0; i < name.size && length < 2; i++)
        if (char_is_alphanumeric(name.data[i])) key.text[length++] = (char)char_upper(name.data[i]);
    return key;
}

static void survey_loops(Checker *checker, const ListingLine *line) {
    Lexer lexer = {checker->family, line_span(line), 0};
    for (Lexeme word; (word = lexer_next(&lexer)).kind != LEXEME_END;) {
        if (word.sign != (is_sinclair(checker) ? ZX_TOKEN_FOR : L2_TOKEN_FOR)) continue;
        Word key = loop_key(lexeme_text(&lexer, lexer_peek(lexer)));
        words_add(&checker->loops, &key);
    }
}

static void check_next(Checker *checker, Lexer *lexer, Lexeme next) {
    if (lexer_peek(*lexer).kind != LEXEME_NAME && !checker->loops.entries.size)
        checker_report(checker, ROMLESS_WARNING, next.start, "NEXT has no FOR");
    while (lexer_peek(*lexer).kind == LEXEME_NAME) {
        Lexeme name = lexer_next(lexer);
        romless_span text = lexeme_text(lexer, name);
        Word key = loop_key(text);
        if (!words_find(&checker->loops, key.text))
            checker_report(checker, ROMLESS_WARNING, name.start, "NEXT %.*s has no FOR",
                           (int)MIN(text.size, WORD_MAX), (const char *)text.data);
        if (lexer_peek(*lexer).sign != ',') return;
        lexer_next(lexer);
    }
}

static void check_loops(Checker *checker) {
    Lexer lexer = {checker->family, line_span(checker->line), 0};
    for (Lexeme word, before = {0}; (word = lexer_next(&lexer)).kind != LEXEME_END; before = word) {
        bool resumes = !is_sinclair(checker) && before.sign == L2_TOKEN_RESUME;
        if (word.sign == (is_sinclair(checker) ? ZX_TOKEN_NEXT : L2_TOKEN_NEXT) && !resumes)
            check_next(checker, &lexer, word);
    }
}

/* ---- A program ---- */

static void report_problems_before(Check *check, uint32_t line) {
    for (; check->problems != check->problems_end && check->problems->line < line;
         check->problems++)
        check->handler(check->user, ROMLESS_ERROR, check->problems);
}

static void check_line(Check *check, const ListingLine *line) {
    Checker *checker = &check->checker;
    const ListingLine *winner = check->by_number[line->number];
    checker->line = line;
    if (!line->stored && line->size && winner && winner != line)
        checker_report(checker, ROMLESS_WARNING, 0,
                       "line %u is replaced by the one in line %u of the file", line->number,
                       winner->source_line);
    if (is_sinclair(checker))
        check_sinclair_line(checker);
    else
        check_level2_line(checker);
    check_loops(checker);
    find_references(checker->family, line_span(line), check_reference, check);
    report_problems_before(check, line->source_line);
    for (size_t i = 0; i < checker->findings.size / sizeof(Finding); i++)
        check->handler(check->user, findings(checker)[i].severity, &findings(checker)[i].detail);
    buffer_truncate(&checker->findings, 0);
}

static bool check_program(Check *check, romless_family family, const Listing *program,
                          romless_error *error) {
    Checker *checker = &check->checker;
    *checker = (Checker){.family = family, .program = program};
    for (size_t i = 0; i < program->count; i++) {
        const ListingLine *line = &program->lines[i];
        check->by_number[line->number] = line->size || line->stored ? line : NULL;
        survey_loops(checker, line);
    }
    words_sort(&checker->loops);
    if (family == ROMLESS_MODEL1) survey_level2_names(checker);
    for (size_t i = 0; i < program->count; i++) check_line(check, &program->lines[i]);
    for (size_t i = 0; i < program->count; i++) check->by_number[program->lines[i].number] = NULL;
    Buffer *buffers[] = {&checker->findings, &checker->loops.entries, &checker->names.entries};
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        checker->failed |= buffers[i]->failed;
        buffer_free(buffers[i]);
    }
    return !checker->failed || error_out_of_memory(error);
}

/* ---- A text file ---- */

static bool add_tokenised(Listing *program, const ListingLine *typed) {
    if (typed->stored || !typed->size) return listing_add(program, typed);
    uint8_t tokens[L2_TOKENISED_MAX(L2_LINE_MAX)];
    uint32_t columns[COUNT_OF(tokens) + 1];
    size_t space = typed->bytes[0] == ' ';
    ListingLine line = *typed;
    line.size = l2_tokenise(typed->bytes + space, typed->size - space, tokens, columns);
    for (size_t i = 0; i < line.size; i++) columns[i] = typed->columns[space + columns[i]];
    columns[line.size] = typed->columns[typed->size];
    line.bytes = tokens;
    line.columns = columns;
    return listing_add(program, &line);
}

static bool check_listing(Check *check, const romless_file *file, romless_error *error) {
    if (file->family == ROMLESS_SPECTRUM)
        return check_program(check, file->family, &file->listing, error);
    Listing program = {0};
    bool done = true;
    for (size_t i = 0; i < file->listing.count && done; i++)
        done = add_tokenised(&program, &file->listing.lines[i]) || error_out_of_memory(error);
    done = done && check_program(check, file->family, &program, error);
    listing_free(&program);
    return done;
}

/* ---- A tape, a snapshot or a tokenised file ---- */

static bool add_spelled(Listing *program, const Spelling *spelling, const ProgramLine *line) {
    uint32_t *columns = calloc(line->body.size + 1, sizeof *columns);
    Buffer text = {0};
    if (columns) spell_line(spelling, line, &text, columns);
    ListingLine entry = {line->number, line->body.data,         line->body.size, true,
                         line->number, (const char *)text.data, columns};
    bool added = columns && !text.failed && listing_add(program, &entry);
    buffer_free(&text);
    free(columns);
    return added;
}

static void report_note(const Check *check, romless_severity severity, const char *text) {
    romless_error note;
    error_set(&note, "%s", text);
    check->handler(check->user, severity, &note);
}

static bool check_found(Check *check, const romless_file *file, const FoundProgram *found,
                        bool several, romless_error *error) {
    romless_error note;
    error_set(&note, "the program at block %zu%s%s", found->first + 1,
              found->damage ? " is damaged: " : "", found->damage ? found->damage : "");
    if (several || found->damage)
        report_note(check, found->damage ? ROMLESS_ERROR : ROMLESS_NOTE, note.message);
    Spelling spelling = spelling_for(file, false);
    Listing program = {0};
    ProgramLine line;
    bool done = true;
    for (size_t offset = 0; done && program_next_line(&found->program, &offset, &line);)
        done = add_spelled(&program, &spelling, &line) || error_out_of_memory(error);
    done = done && check_program(check, file->family, &program, error);
    listing_free(&program);
    return done;
}

static bool check_file(Check *check, const romless_file *file, romless_error *error) {
    if (file->note[0]) report_note(check, ROMLESS_NOTE, file->note);
    if (file->kind == ROMLESS_FILE_LISTING) return check_listing(check, file, error);
    Programs programs = {0};
    report_problems_before(check, UINT32_MAX);
    bool done = find_programs(file, 0, &programs, error);
    for (size_t i = 0; done && i < programs_count(&programs); i++)
        done = check_found(check, file, programs_at(&programs, i), programs_count(&programs) > 1,
                           error);
    programs_free(&programs);
    return done;
}

static int by_line(const void *left, const void *right) {
    const romless_error *a = left, *b = right;
    return (a->line > b->line) - (a->line < b->line);
}

bool romless_check(romless_span content, const char *name, const char *machine,
                   romless_finding_handler *handler, void *user, romless_error *error) {
    Buffer problems = {0};
    romless_file *file = file_open(content, &(FileRequest){name, machine, &problems}, error);
    Check check = {.by_number = calloc(LINE_NUMBERS, sizeof(const ListingLine *)),
                   .handler = handler,
                   .user = user};
    size_t count = problems.size / sizeof(romless_error);
    if (count) {
        qsort(problems.data, count, sizeof(romless_error), by_line);
        check.problems = (const romless_error *)(void *)problems.data;
        check.problems_end = check.problems + count;
    }
    bool done =
        file && (check.by_number ? check_file(&check, file, error) : error_out_of_memory(error));
    if (done) report_problems_before(&check, UINT32_MAX);
    free(check.by_number);
    buffer_free(&problems);
    romless_file_close(file);
    return done;
}
