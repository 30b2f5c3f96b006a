/* What the stages of the text reader share. In the order in which they run:
 *
 *   encoding.c    bytes to characters
 *   family.c      which BASIC it is
 *   layout.c      the file's rows to numbered lines and directives
 *   typing.c      a line's characters and escapes to the machine's codes
 *   sinclair.c, level2.c, exact.c    those codes to a line of the listing
 */
#ifndef FORMATS_TEXT_READER_H
#define FORMATS_TEXT_READER_H

#include "formats/file.h"
#include "formats/text/scan.h"
#include "formats/text/typed.h"
#include "formats/text/words.h"
#include "model1/letters.h"

/* One line of the file. Its text lies in `Reader.characters`. */
typedef struct Row {
    Scan text;
    bool ends_in_line_feed; /* alone, with no carriage return */
} Row;

/* A line of the program or a directive, with any rows that continue it joined on. */
typedef struct SourceLine {
    uint32_t row;       /* where it starts in the file, from 1 */
    size_t start, size; /* in `Reader.joined` */
    size_t body;        /* how many characters its number and label take */
    uint32_t number;
    bool is_directive;
} SourceLine;

/* A Level II link that is not where the next line starts. Those after it follow on from it. */
typedef struct OddLink {
    size_t line; /* its index in the listing */
    uint16_t link;
} OddLink;

typedef struct Reader {
    romless_file *file;
    romless_error *error;
    Buffer *problems;

    Buffer characters; /* of uint32_t */
    Buffer rows;       /* of Row */
    Buffer joined;     /* of uint32_t */
    Buffer lines;      /* of SourceLine */
    Words labels;      /* with their lines' numbers */
    Words names;       /* Spectrum: the variables that have more than one letter */

    bool doubtful;  /* the family is a guess that the user is told of */
    bool overruled; /* this is a second reading, as Level II */
    Model1Letters letters;
    bool exact;   /* written by `list --exact` */
    bool braces;  /* bas2tap's escapes, not the backslash */
    bool folded;  /* the user has been told of a character that the machine lacks */
    Buffer tail;  /* exact: the bytes of the program after its last whole line */
    Buffer links; /* exact: of OddLink */
    bool several_programs;
} Reader;

static inline bool reader_is_sinclair(const Reader *reader) {
    return reader->file->family == ROMLESS_SPECTRUM;
}

static inline size_t reader_row_count(const Reader *reader) {
    return reader->rows.size / sizeof(Row);
}

static inline const Row *reader_row(const Reader *reader, size_t index) {
    return (const Row *)(void *)reader->rows.data + index;
}

static inline size_t reader_line_count(const Reader *reader) {
    return reader->lines.size / sizeof(SourceLine);
}

static inline const SourceLine *reader_line(const Reader *reader, size_t index) {
    return (const SourceLine *)(void *)reader->lines.data + index;
}

/* The line's characters, with the cursor after its number. */
static inline Scan reader_body(const Reader *reader, const SourceLine *line) {
    return (Scan){(const uint32_t *)(void *)reader->joined.data + line->start, line->size,
                  line->body};
}

/* ---- reader.c ---- */

/* Sets the error, at the cursor in a line that starts at `row`. Returns false. */
bool reader_fail(Reader *reader, uint32_t row, const Scan *place, const char *format, ...)
    PRINTF_LIKE(4);

/* After a failure: whether the caller collects problems and wants the reading to go on. */
bool reader_goes_on(Reader *reader);

/* Adds a line to the listing. `columns` may be NULL. */
bool reader_add_line(Reader *reader, const SourceLine *line, romless_span bytes,
                     const uint32_t *columns, bool stored);

/* Likewise, from codes that have a column each. It uses them up. */
bool reader_add_typed(Reader *reader, const SourceLine *line, Typed *typed, bool stored);

/* ---- family.c ---- */

typedef struct FamilyGuess {
    romless_family family;
    bool certain;
} FamilyGuess;

FamilyGuess guess_family(const Reader *reader);

/* Whether the file's machine would find no syntax error in its listing. */
bool listing_is_sound(const romless_file *file);

/* Whether the text at the cursor starts as a statement of the reader's BASIC does. */
bool starts_like_statement(const Reader *reader, Scan text);

/* ---- layout.c ---- */

/* Fills `lines` and `labels` from the rows. */
bool lay_out_lines(Reader *reader);

/* ---- directives.c, basin.c ---- */

bool is_directive(const Reader *reader, Scan text);
bool is_basin_directive(Scan text);
bool read_directive(Reader *reader, const SourceLine *line);

/* What follows "Var" in a BASin file. */
bool read_basin_variable(Reader *reader, const SourceLine *line, Scan *text);

/* ---- typing.c, escapes.c ---- */

/* Adds the codes of all the text after the cursor. */
bool type_text(Reader *reader, const SourceLine *line, Scan text, Typed *typed);

/* Likewise, for text that is inside a string. */
bool type_string(Reader *reader, const SourceLine *line, Scan text, Typed *typed);

typedef enum Escape { ESCAPE_NONE, ESCAPE_TAKEN, ESCAPE_BAD } Escape;

/* Takes the escape at the cursor, if there is one. */
Escape take_escape(const Reader *reader, Scan *text, Typed *typed);

/* Sets `braces`, if the file is written for bas2tap. */
void detect_braces(Reader *reader);

/* ---- sinclair.c, level2.c, exact.c ---- */

void collect_sinclair_names(Reader *reader);
bool read_sinclair_line(Reader *reader, const SourceLine *line);
bool read_level2_line(Reader *reader, const SourceLine *line);
bool read_exact_line(Reader *reader, const SourceLine *line);

/* Moves the program read so far to the file's tape, to make room for another. */
bool shelve_exact_program(Reader *reader);

#endif
