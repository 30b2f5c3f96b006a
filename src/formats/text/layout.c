/* From the rows of a file to the lines of a program: titles, comments, continued and wrapped rows,
 * line numbers and labels. */
#include "core/error.h"
#include "formats/text/reader.h"
#include "level2/text/tokenise.h"

#include <string.h>

enum { FIRST_NUMBER = 10, ZMAKEBAS_STEP = 2, BASIN_STEP = 10, ROW_MAX = 1 << 20 };

typedef struct Layout {
    Reader *reader;
    size_t next_row;
    bool automatic;  /* lines need no numbers */
    uint32_t number; /* for the next line that has none */
    uint32_t step;
    size_t width; /* at which the rows were wrapped, or 0 */
    bool soft_line_feeds;
    size_t unbound_labels; /* the offset in the table of those that wait for a line */
} Layout;

static Scan row_text(const Layout *layout, size_t index) {
    Scan text = reader_row(layout->reader, index)->text;
    scan_blanks(&text);
    return text;
}

static size_t row_count(const Layout *layout) {
    return reader_row_count(layout->reader);
}

static bool has_number(Scan text) {
    return char_is_digit(scan_peek(&text, 0));
}

/* Blank rows, rules, the fences of a web page's code, and what a captured session has after the
 * listing. */
static bool is_filler(const Layout *layout, Scan text) {
    static const char *const PROMPTS[] = {"RUN",   ">RUN", "LIST",     ">LIST",
                                          "READY", ">",    "0 OK, 0:1"};
    if (scan_done(&text) || scan_take(&text, "```") || scan_take(&text, "----") ||
        scan_take(&text, "===="))
        return true;
    for (size_t i = 0; i < COUNT_OF(PROMPTS) && !layout->automatic; i++) {
        Scan rest = text;
        if (scan_take(&rest, PROMPTS[i]) && scan_rest_is_blank(rest)) return true;
    }
    return false;
}

static bool is_program_row(const Layout *layout, size_t index) {
    Scan text = row_text(layout, index);
    return !is_filler(layout, text) && !is_directive(layout->reader, text);
}

/* Whether the row has a number from `least` up, and then a statement. */
static bool starts_line(const Layout *layout, size_t index, uint32_t least) {
    Scan text = row_text(layout, index);
    uint32_t number;
    return scan_number(&text, 10, &number) && number >= least &&
           starts_like_statement(layout->reader, text);
}

/* ---- The file as a whole ---- */

static bool take_label(Scan *text, Word *label) {
    Scan rest = *text;
    if (!scan_take(&rest, " @")) return false;
    *label = (Word){0};
    for (size_t i = 0; i < WORD_MAX; i++, rest.at++) {
        uint32_t c = scan_peek(&rest, 0);
        if (c <= ' ' || c == ':' || c > '~') break;
        label->text[i] = (char)c;
    }
    if (!label->text[0] || !(scan_take(&rest, ":") || scan_rest_is_blank(rest))) return false;
    *text = rest;
    return true;
}

static size_t count_at_end(const Scan *text, uint32_t c) {
    size_t count = 0;
    while (count < text->size && text->text[text->size - 1 - count] == c) count++;
    return count;
}

/* A dump of the screen or of a printer breaks every long line at the same column. */
static bool is_wrapped_at(const Layout *layout, size_t width) {
    bool breaks = false;
    for (size_t i = 0; i < row_count(layout); i++) {
        Scan text = row_text(layout, i);
        if (text.size - count_at_end(&text, ' ') > width) return false;
        breaks |= text.size >= width && has_number(text) && i + 1 < row_count(layout) &&
                  is_program_row(layout, i + 1) && !has_number(row_text(layout, i + 1));
    }
    return breaks;
}

static size_t wrapping_width(const Layout *layout) {
    static const size_t WIDTHS[] = {32, 64, 80};
    for (size_t i = 0; i < COUNT_OF(WIDTHS); i++)
        if (is_wrapped_at(layout, WIDTHS[i])) return WIDTHS[i];
    return 0;
}

static void survey(Layout *layout) {
    bool numbers = false, labels = false, carriage_returns = false;
    for (size_t i = 0; i < row_count(layout); i++) {
        Scan text = row_text(layout, i);
        Word label;
        if (is_basin_directive(text)) layout->step = BASIN_STEP;
        numbers |= has_number(text);
        labels |= take_label(&text, &label);
        carriage_returns |=
            i + 1 < row_count(layout) && !reader_row(layout->reader, i)->ends_in_line_feed;
    }
    if (layout->reader->exact) return;
    layout->automatic = labels || !numbers;
    layout->soft_line_feeds = carriage_returns && !reader_is_sinclair(layout->reader);
    layout->width = layout->automatic ? 0 : wrapping_width(layout);
    if (layout->width)
        file_add_note(layout->reader->file, "rows wrapped at column %zu were joined",
                      layout->width);
}

/* A title may start with digits, as "3D Maze" and "1984 Olympics" do. A faulty first line must
 * still be reported, so only a number that could not be the first line's counts. */
static bool is_title(const Layout *layout, size_t index) {
    Scan text = row_text(layout, index);
    uint32_t number, next_number;
    if (!scan_number(&text, 10, &number)) return true;
    if (scan_rest_is_blank(text) || starts_like_statement(layout->reader, text) ||
        scan_rest_has(text, '"') || scan_rest_has(text, '='))
        return false;
    if (number < FIRST_NUMBER && !char_is_blank(scan_peek(&text, 0))) return true;
    while (++index < row_count(layout)) {
        text = row_text(layout, index);
        if (scan_number(&text, 10, &next_number)) return next_number <= number;
    }
    return false;
}

static size_t title_end(const Layout *layout) {
    size_t end = 0;
    for (size_t i = 0; i < row_count(layout) && !layout->automatic && !layout->reader->exact; i++) {
        if (!is_program_row(layout, i)) continue;
        if (!is_title(layout, i)) return end;
        end = i + 1;
    }
    return 0;
}

/* ---- Joining rows ---- */

static void add_characters(Reader *reader, const uint32_t *text, size_t count) {
    buffer_add(&reader->joined, text, count * sizeof *text);
}

static void drop_characters(Reader *reader, size_t count) {
    buffer_truncate(&reader->joined, reader->joined.size - count * sizeof(uint32_t));
}

static bool prepare_wrapped_joint(Layout *layout, const Row *row, uint32_t number) {
    Scan next = row_text(layout, layout->next_row);
    bool full = row->text.size + 1 >= layout->width;
    if (scan_done(&next) ||
        (has_number(next) && (!full || starts_line(layout, layout->next_row, number + 1))))
        return false;
    if (!full && !is_program_row(layout, layout->next_row)) return false;
    if (row->text.size > layout->width)
        drop_characters(layout->reader, row->text.size - layout->width);
    for (size_t size = row->text.size; size < layout->width; size++)
        add_characters(layout->reader, U" ", 1);
    return true;
}

/* If the next row continues `row`, which has just been added, prepares the joint. */
static bool prepare_joint(Layout *layout, const Row *row, uint32_t number) {
    Reader *reader = layout->reader;
    size_t next = layout->next_row;
    if (reader->exact || next == row_count(layout)) return false;
    if (reader_is_sinclair(reader) && count_at_end(&row->text, '\\') % 2) {
        if (starts_line(layout, next, 0)) return false;
        drop_characters(reader, 1);
        return true;
    }
    if (layout->soft_line_feeds && row->ends_in_line_feed && is_program_row(layout, next) &&
        !has_number(row_text(layout, next))) {
        add_characters(reader, U"\n", 1); /* the down arrow, in a file whose lines end in CR */
        return true;
    }
    return layout->width && prepare_wrapped_joint(layout, row, number);
}

static SourceLine take_rows(Layout *layout, bool is_directive) {
    Reader *reader = layout->reader;
    SourceLine line = {.row = (uint32_t)layout->next_row + 1,
                       .start = reader->joined.size / sizeof(uint32_t),
                       .is_directive = is_directive};
    Scan first = row_text(layout, layout->next_row);
    uint32_t number = 0;
    scan_number(&first, 10, &number);
    const Row *row;
    do {
        row = reader_row(reader, layout->next_row++);
        add_characters(reader, row->text.text, row->text.size);
    } while ((!is_directive || is_basin_directive(first)) && prepare_joint(layout, row, number));
    if (layout->width && !reader->joined.failed)
        drop_characters(reader, count_at_end(&row->text, ' '));
    line.size = reader->joined.size / sizeof(uint32_t) - line.start;
    return line;
}

/* ---- Numbers and labels ---- */

static void bind_labels(Layout *layout, uint32_t number) {
    Buffer *entries = &layout->reader->labels.entries;
    for (; layout->unbound_labels < entries->size; layout->unbound_labels += sizeof(Word))
        ((Word *)(void *)(entries->data + layout->unbound_labels))->value = number;
}

static void take_labels(Layout *layout, Scan *text) {
    for (Word label; layout->automatic && take_label(text, &label);)
        words_add(&layout->reader->labels, &label);
}

static bool check_number(Layout *layout, const SourceLine *line, const Scan *place) {
    Reader *reader = layout->reader;
    bool sinclair = reader_is_sinclair(reader);
    uint32_t most = reader->exact ? UINT16_MAX : sinclair ? ZX_LINE_NUMBER_MAX : L2_LINE_NUMBER_MAX;
    return line->number <= most ||
           reader_fail(reader, line->row, place, "the line number is too large: %s stop at %u",
                       sinclair ? "the Spectrum's" : "Level II's", most);
}

/* False on an error. A row with nothing but labels gives no line. */
static bool number_line(Layout *layout, SourceLine *line) {
    Reader *reader = layout->reader;
    Scan text = reader_body(reader, line);
    take_labels(layout, &text);
    Scan start = text;
    scan_blanks(&start);
    Scan rest = start;
    if (scan_number(&rest, 10, &line->number)) {
        if (layout->automatic && scan_take(&rest, "+")) scan_number(&rest, 10, &layout->step);
        text = rest;
        take_labels(layout, &text);
    } else if (scan_done(&start)) {
        return true;
    } else if (layout->automatic) {
        line->number = layout->number;
        text = start;
    } else {
        return reader_fail(reader, line->row, &start,
                           "this line has no number; join it to the line above, or number it");
    }
    if (!check_number(layout, line, &start)) return false;
    layout->number = line->number + MIN(layout->step, UINT16_MAX);
    bind_labels(layout, line->number);
    if (layout->automatic && scan_rest_is_blank(text)) {
        layout->number = line->number;
        return true;
    }
    line->body = text.at;
    buffer_add(&reader->lines, line, sizeof *line);
    return true;
}

static bool take_line(Layout *layout) {
    Reader *reader = layout->reader;
    SourceLine line = take_rows(layout, is_directive(reader, row_text(layout, layout->next_row)));
    if (reader->joined.failed) return error_out_of_memory(reader->error);
    Scan text = reader_body(reader, &line);
    if (line.size > ROW_MAX) return reader_fail(reader, line.row, &text, "the line is too long");
    if (!line.is_directive) return number_line(layout, &line);
    buffer_add(&reader->lines, &line, sizeof line);
    return true;
}

/* Text with neither numbers nor labels is a program only if it starts like one. */
static bool has_program(const Layout *layout) {
    size_t first = 0;
    while (first < row_count(layout) && !is_program_row(layout, first)) first++;
    if (first == row_count(layout)) return layout->reader->exact;
    if (!layout->automatic || layout->reader->labels.entries.size) return true;
    return starts_like_statement(layout->reader, row_text(layout, first));
}

bool lay_out_lines(Reader *reader) {
    Layout layout = {.reader = reader, .number = FIRST_NUMBER, .step = ZMAKEBAS_STEP};
    survey(&layout);
    size_t title = title_end(&layout);
    if (title)
        file_add_note(reader->file, "the text before line %zu was taken for a title", title + 1);
    while (layout.next_row < row_count(&layout)) {
        bool titled = layout.next_row < title && is_program_row(&layout, layout.next_row);
        if (titled || is_filler(&layout, row_text(&layout, layout.next_row)))
            layout.next_row++;
        else if (!take_line(&layout) && !reader_goes_on(reader))
            return false;
    }
    bind_labels(&layout, layout.number);
    if (!has_program(&layout))
        return error_set(reader->error, "there is no BASIC program here: no line has a number");
    const Word *twice = words_sort(&reader->labels);
    return !twice || error_set(reader->error, "the label @%s is defined twice", twice->text);
}
