/* A line of Level II BASIC. The machine tokenises it, so only its length is checked here. */
#include "formats/text/reader.h"
#include "level2/text/tokenise.h"

#include <stdio.h>
#include <string.h>

static bool check_typed(Reader *reader, const SourceLine *line, const Typed *typed) {
    const uint32_t *columns = typed_columns(typed);
    size_t digits = (size_t)snprintf(NULL, 0, "%u", line->number), size = typed->bytes.size;
    const uint8_t *zero = memchr(typed->bytes.data, 0, size);
    Scan place = reader_body(reader, line);
    if (!zero && digits + size <= L2_LINE_MAX) return true;
    place.at = columns[zero ? (size_t)(zero - typed->bytes.data) : L2_LINE_MAX - digits] - 1;
    if (zero) return reader_fail(reader, line->row, &place, "a line cannot hold the code 0");
    return reader_fail(reader, line->row, &place,
                       "line %u is too long: it has %zu characters, and Level II takes %d",
                       line->number, digits + size, L2_LINE_MAX);
}

bool read_level2_line(Reader *reader, const SourceLine *line) {
    Scan text = reader_body(reader, line);
    if (scan_rest_is_blank(text))
        return reader_add_line(reader, line, (romless_span){0}, NULL, false);
    Typed typed = {0};
    /* Digits that follow a label would run into the line's number. */
    if (char_is_digit(scan_peek(&text, 0))) typed_add(&typed, ' ', text.at, false);
    bool read = type_text(reader, line, text, &typed) && check_typed(reader, line, &typed) &&
                reader_add_typed(reader, line, &typed, false);
    typed_free(&typed);
    return read;
}
