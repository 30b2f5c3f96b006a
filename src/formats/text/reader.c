/* The text reader's course, from bytes to a listing. */
#include "formats/text/reader.h"

#include "core/error.h"
#include "core/utf8.h"
#include "formats/text/encoding.h"
#include "formats/text/read_listing.h"
#include "model1/models.h"
#include "romless_files.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { NEXT_LINE = 0x85, LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };

/* As much of the line as an error can show. */
static void add_source(Buffer *source, const Scan *text) {
    for (size_t i = 0; i < text->size && source->size < sizeof(romless_error){0}.source; i++)
        buffer_add_utf8(source, text->text[i] ? text->text[i] : '?');
}

bool reader_fail(Reader *reader, uint32_t row, const Scan *place, const char *format, ...) {
    char message[sizeof reader->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Buffer source = {0};
    add_source(&source, place);
    error_set(reader->error, "%s", message);
    error_place(reader->error, row, (uint32_t)place->at + 1, (const char *)source.data);
    buffer_free(&source);
    return false;
}

bool reader_goes_on(Reader *reader) {
    Buffer *problems = reader->problems;
    if (!problems || !reader->error->line) return false;
    if (problems->size / sizeof(romless_error) < FILE_PROBLEMS_MAX)
        buffer_add(problems, reader->error, sizeof(romless_error));
    return true;
}

bool reader_add_line(Reader *reader, const SourceLine *line, romless_span bytes,
                     const uint32_t *columns, bool stored) {
    Scan text = reader_body(reader, line);
    Buffer source = {0};
    add_source(&source, &text);
    ListingLine entry = {.number = (uint16_t)line->number,
                         .bytes = bytes.data,
                         .size = bytes.size,
                         .stored = stored,
                         .source_line = line->row,
                         .source = (const char *)source.data,
                         .columns = columns};
    bool added = listing_add(&reader->file->listing, &entry);
    buffer_free(&source);
    return added || error_out_of_memory(reader->error);
}

bool reader_add_typed(Reader *reader, const SourceLine *line, Typed *typed, bool stored) {
    romless_span bytes = {NULL, typed->bytes.size};
    typed_add(typed, 0, line->size, false); /* for the column of the end */
    bytes.data = typed->bytes.data;
    if (typed_failed(typed)) return error_out_of_memory(reader->error);
    return reader_add_line(reader, line, bytes, typed_columns(typed), stored);
}

/* ---- Rows ---- */

static uint32_t *characters(const Reader *reader) {
    return (uint32_t *)(void *)reader->characters.data;
}

static size_t character_count(const Reader *reader) {
    return reader->characters.size / sizeof(uint32_t);
}

static bool ends_row(uint32_t c) {
    return c == '\n' || c == '\r' || c == '\f' || c == NEXT_LINE || c == LINE_SEPARATOR ||
           c == PARAGRAPH_SEPARATOR;
}

static void split_rows(Reader *reader) {
    Scan all = {characters(reader), character_count(reader), 0};
    while (!scan_done(&all)) {
        size_t start = all.at;
        while (!scan_done(&all) && !ends_row(scan_peek(&all, 0))) all.at++;
        Row row = {{all.text + start, all.at - start, 0}, scan_peek(&all, 0) == '\n'};
        buffer_add(&reader->rows, &row, sizeof row);
        if (!scan_take(&all, "\r\n") && !scan_take(&all, "\r\r\n")) all.at++;
    }
}

static void straighten_rows(Reader *reader) {
    for (size_t i = 0; i < reader_row_count(reader); i++) {
        const Scan *text = &reader_row(reader, i)->text;
        encoding_straighten(characters(reader) + (text->text - characters(reader)), text->size);
    }
}

static void add_row(const Scan *row, Buffer *text) {
    for (size_t i = 0; i < row->size; i++) {
        uint32_t c = row->text[i];
        if (utf8_is_raw_byte(c) || (utf8_is_control(c) && c != '\t'))
            buffer_printf(text, "\\{%u}", c & UINT8_MAX);
        else
            buffer_add_utf8(text, c);
    }
    buffer_add_byte(text, '\n');
}

bool romless_decode_listing(romless_span content, romless_family family, romless_bytes *text,
                            romless_error *error) {
    Reader reader = {0};
    Buffer decoded = {0};
    encoding_decode(content, &reader.characters);
    encoding_resolve(characters(&reader), character_count(&reader), family);
    split_rows(&reader);
    for (size_t i = 0; i < reader_row_count(&reader); i++)
        add_row(&reader_row(&reader, i)->text, &decoded);
    decoded.failed |= reader.characters.failed || reader.rows.failed;
    buffer_free(&reader.characters);
    buffer_free(&reader.rows);
    return buffer_release(&decoded, text, error);
}

/* ---- The machine ---- */

/* "#romless exact 1 zx48" comes before the first line of the program. */
static bool find_exact_heading(const Reader *reader, Scan *text, uint32_t *row) {
    for (*row = 1; *row <= reader_row_count(reader); ++*row) {
        *text = reader_row(reader, *row - 1)->text;
        scan_blanks(text);
        if (scan_take(text, "#romless exact ")) return true;
        if (char_is_digit(scan_peek(text, 0))) break;
    }
    return false;
}

static const romless_model *take_model(Scan *text) {
    const romless_model *model;
    scan_blanks(text);
    for (size_t i = 0; (model = romless_model_at(i)); i++) {
        Scan rest = *text;
        if (scan_take(&rest, model->name) && scan_rest_is_blank(rest)) break;
    }
    return model;
}

static bool take_exact_heading(Reader *reader, Scan text, uint32_t row) {
    uint32_t version;
    if (!scan_number(&text, 10, &version) || !version || version > EXACT_LISTING_VERSION)
        return reader_fail(reader, row, &text,
                           "this exact listing needs a later version of Romless");
    const romless_model *model = take_model(&text);
    if (!model) return reader_fail(reader, row, &text, "there is no such machine");
    reader->exact = true;
    reader->letters = model1_variant_named(model->name)->letters;
    reader->file->format = "exact listing";
    if (!reader->file->machine) {
        reader->file->machine = model->name;
        reader->file->family = model->family;
    }
    return file_set_family(reader->file, model->family, reader->error);
}

static void choose_family(Reader *reader) {
    FamilyGuess guess =
        reader->overruled ? (FamilyGuess){ROMLESS_MODEL1, false} : guess_family(reader);
    file_set_family(reader->file, guess.family, NULL);
    reader->doubtful = !guess.certain;
    if (guess.certain) return;
    bool sinclair = guess.family == ROMLESS_SPECTRUM;
    file_add_note(reader->file, "read as %s; for %s, use --machine %s",
                  sinclair ? "ZX Spectrum BASIC (zx48)" : "Level II BASIC (trs80)",
                  sinclair ? "Level II" : "the ZX Spectrum", sinclair ? "trs80" : "zx48");
}

static bool has_hungarian_letters(const Reader *reader) {
    uint8_t codes[2];
    for (size_t i = 0; i < character_count(reader); i++) {
        uint32_t c = characters(reader)[i];
        if (encoding_bare_letter(c) && model1_encode(MODEL1_LETTERS_64, c, codes)) return true;
    }
    return false;
}

static void resolve_code_page(Reader *reader) {
    romless_file *file = reader->file;
    switch (encoding_resolve(characters(reader), character_count(reader), file->family)) {
    case CODE_PAGE_WESTERN: file_add_note(file, "not UTF-8, so read as Windows-1252"); break;
    case CODE_PAGE_CENTRAL: file_add_note(file, "not UTF-8, so read as Latin-2"); break;
    default: break;
    }
}

static bool choose_machine(Reader *reader) {
    romless_file *file = reader->file;
    Scan heading;
    uint32_t row;
    bool exact = find_exact_heading(reader, &heading, &row), open = !file->machine && !exact;
    if (exact && !take_exact_heading(reader, heading, row)) return false;
    if (open) choose_family(reader);
    resolve_code_page(reader);
    if (open && !reader_is_sinclair(reader) && has_hungarian_letters(reader)) {
        file->machine = "ht1080z-64";
        file_add_note(file,
                      "read for the %s, which has the accented letters; --machine chooses another",
                      file->machine);
    }
    if (!exact) reader->letters = model1_variant_named(file->machine)->letters;
    return true;
}

/* ---- Lines ---- */

static bool read_line(Reader *reader, const SourceLine *line) {
    if (line->is_directive) return read_directive(reader, line);
    if (reader->exact) return read_exact_line(reader, line);
    return reader_is_sinclair(reader) ? read_sinclair_line(reader, line)
                                      : read_level2_line(reader, line);
}

/* The Spectrum's line 0 is stored and not typed, so it must come before any other. */
static bool goes_first(const Reader *reader, const SourceLine *line) {
    return reader_is_sinclair(reader) && !reader->exact && !line->is_directive && !line->number;
}

static bool read_lines(Reader *reader) {
    if (reader_is_sinclair(reader) && !reader->exact) {
        detect_braces(reader);
        collect_sinclair_names(reader);
    }
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < reader_line_count(reader); i++) {
            const SourceLine *line = reader_line(reader, i);
            if (goes_first(reader, line) != (pass == 0)) continue;
            if (!read_line(reader, line) && !reader_goes_on(reader)) return false;
        }
    }
    return true;
}

static bool become_tape(Reader *reader) {
    romless_file *file = reader->file;
    if (!shelve_exact_program(reader)) return false;
    file->kind = ROMLESS_FILE_TAPE;
    return reader_is_sinclair(reader) ||
           cas_read(buffer_span(&file->content), &file->cas, reader->error);
}

static bool read_text(Reader *reader, romless_span content) {
    romless_file *file = reader->file;
    file->kind = ROMLESS_FILE_LISTING;
    file->format = "text";
    file->is_text = true;
    encoding_decode(content, &reader->characters);
    split_rows(reader);
    if (reader->characters.failed || reader->rows.failed) return error_out_of_memory(reader->error);
    if (!choose_machine(reader)) return false;
    straighten_rows(reader);
    if (!lay_out_lines(reader) || !read_lines(reader)) return false;
    file->listing.has_start = file->heading.start < PROGRAM_NO_START;
    file->listing.start_line = file->listing.has_start ? file->heading.start : 0;
    bool outgrows_listing = reader->several_programs || reader->tail.size || reader->links.size;
    return !outgrows_listing || become_tape(reader);
}

static bool run_reader(Reader *reader, romless_span content) {
    bool read = read_text(reader, content);
    Buffer *buffers[] = {&reader->characters, &reader->rows,           &reader->joined,
                         &reader->lines,      &reader->labels.entries, &reader->names.entries,
                         &reader->tail,       &reader->links};
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        if (buffers[i]->failed) read = error_out_of_memory(reader->error);
        buffer_free(buffers[i]);
    }
    return read;
}

/* A doubtful listing that the Spectrum rejects is Level II's, if Level II finds nothing wrong. */
static void reconsider(romless_file *file, romless_span content) {
    if (listing_is_sound(file)) return;
    romless_error unwanted;
    Reader reader = {.file = file_create(NULL, NULL), .error = &unwanted, .overruled = true};
    if (reader.file && run_reader(&reader, content) && listing_is_sound(reader.file)) {
        romless_file rejected = *file;
        *file = *reader.file;
        *reader.file = rejected;
    }
    romless_file_close(reader.file);
}

bool read_listing(romless_file *file, const FileRequest *request, romless_error *error) {
    if (file->content.size > ROMLESS_LISTING_MAX)
        return error_set(error, "the listing is too large: the limit is %d MB",
                         ROMLESS_LISTING_MAX >> 20);
    romless_error unwanted;
    Reader reader = {
        .file = file, .error = error ? error : &unwanted, .problems = request->problems};
    Buffer content = file->content;
    file->content = (Buffer){0};
    bool read = run_reader(&reader, buffer_span(&content));
    if (read && reader.doubtful && reader_is_sinclair(&reader))
        reconsider(file, buffer_span(&content));
    buffer_free(&content);
    return read;
}
