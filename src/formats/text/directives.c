/* The rows of a listing that are not BASIC: comments, Romless's #directives, and BASin's. */
#include "core/error.h"
#include "formats/text/reader.h"

#include <string.h>

enum { CHECKSUM_DIGITS = 8 };

bool is_basin_directive(Scan text) {
    uint32_t value;
    if (scan_take(&text, "Check"))
        return scan_blanks(&text) && scan_digits(&text, 16, CHECKSUM_DIGITS, &value) &&
               scan_rest_is_blank(text);
    if (scan_take(&text, "Auto"))
        return scan_blanks(&text) && scan_number(&text, 10, &value) && scan_rest_is_blank(text);
    return scan_take(&text, "Var") && scan_blanks(&text) && scan_rest_has(text, ':') &&
           scan_rest_has(text, '=');
}

bool is_directive(const Reader *reader, Scan text) {
    return scan_peek(&text, 0) == '#' || (reader_is_sinclair(reader) && is_basin_directive(text));
}

/* "#name" and a string. Anything else after the word makes it a comment. */
static bool read_name(Reader *reader, const SourceLine *line, Scan text) {
    while (char_is_blank(text.text[text.size - 1])) text.size--;
    if (scan_peek(&text, 0) != '"') return true;
    Typed name = {0};
    bool typed = type_text(reader, line, text, &name);
    if (typed && name.bytes.size >= 2) {
        uint8_t *heading = memset(reader->file->heading.name, ' ', TAPE_NAME_SIZE);
        memcpy(heading, name.bytes.data + 1, MIN(name.bytes.size - 2, TAPE_NAME_SIZE));
        reader->file->named = true;
    }
    typed_free(&name);
    return typed;
}

static bool read_word(Reader *reader, const SourceLine *line, Scan text, uint16_t *word) {
    Scan rest = text;
    uint32_t value;
    if (!scan_number(&rest, 10, &value) || !scan_rest_is_blank(rest)) return true;
    if (value > UINT16_MAX) return reader_fail(reader, line->row, &text, "the number is too large");
    *word = (uint16_t)value;
    return true;
}

/* Pairs of hexadecimal digits, up to a semicolon that starts a comment. */
static bool read_bytes(Reader *reader, const SourceLine *line, Scan text, Buffer *bytes) {
    for (uint32_t byte; scan_digits(&text, 16, 2, &byte); scan_blanks(&text))
        buffer_add_byte(bytes, (uint8_t)byte);
    if (bytes->failed) return error_out_of_memory(reader->error);
    return scan_done(&text) || scan_take(&text, ";") ||
           reader_fail(reader, line->row, &text, "two hexadecimal digits should stand here");
}

static bool read_link(Reader *reader, const SourceLine *line, Scan text) {
    OddLink odd = {.line = reader->file->listing.count};
    if (!read_word(reader, line, text, &odd.link)) return false;
    if (odd.link) buffer_add(&reader->links, &odd, sizeof odd);
    return true;
}

static bool start_program(Reader *reader) {
    romless_file *file = reader->file;
    bool follows_another = file->named || file->listing.count;
    reader->several_programs |= follows_another;
    return !follows_another || shelve_exact_program(reader);
}

bool read_directive(Reader *reader, const SourceLine *line) {
    romless_file *file = reader->file;
    Scan text = reader_body(reader, line);
    scan_blanks(&text);
    if (scan_take(&text, "#name "))
        return (!reader->exact || start_program(reader)) && read_name(reader, line, text);
    if (!reader_is_sinclair(reader) && reader->exact && scan_take(&text, "#link "))
        return read_link(reader, line, text);
    if (!reader_is_sinclair(reader))
        return !scan_take(&text, "#address ") ||
               read_word(reader, line, text, &file->heading.address);
    if (scan_take(&text, "#start ") || scan_take(&text, "#autostart ") || scan_take(&text, "Auto "))
        return read_word(reader, line, text, &file->heading.start);
    if (scan_take(&text, "Var ")) return read_basin_variable(reader, line, &text);
    if (!reader->exact) return true;
    if (scan_take(&text, "#variables "))
        return read_bytes(reader, line, text, &file->listing.variables);
    return !scan_take(&text, "#bytes ") || read_bytes(reader, line, text, &reader->tail);
}
