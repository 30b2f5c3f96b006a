/* The variables that BASin saves with a program, such as `Var m: NumArray(2, 2) = 1, 2, 3, 4`. */
#include "core/error.h"
#include "formats/numbers.h"
#include "formats/text/reader.h"
#include "formats/variables.h"

enum { LITERAL_MAX = 64, DIMENSIONS_MAX = 255 };

typedef struct Variable {
    Reader *reader;
    const SourceLine *line;
    Scan *text;
    Scan name;
    Buffer *area;
} Variable;

static void add_first_byte(const Variable *variable, VariableKind kind) {
    uint32_t letter = scan_peek(&variable->name, 0) & VARIABLE_LETTER_MASK;
    buffer_add_byte(variable->area, (uint8_t)(kind | letter));
}

static bool take_number(const Variable *variable) {
    Scan *text = variable->text;
    scan_blanks(text);
    bool negative = scan_take(text, "-");
    uint8_t literal[LITERAL_MAX], stored[ZX_NUMBER_SIZE];
    for (size_t i = 0; i < sizeof literal; i++) literal[i] = (uint8_t)MIN(scan_peek(text, i), '~');
    ZxNumber value;
    size_t length = literal_value((romless_span){literal, sizeof literal}, &value);
    if (!length) return false;
    text->at += length;
    zx_number_store(stored, negative ? negated(value) : value);
    buffer_add(variable->area, stored, sizeof stored);
    return true;
}

static bool take_numbers(const Variable *variable, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!scan_take(variable->text, i ? " ," : " =") || !take_number(variable)) return false;
    return true;
}

static bool take_word(Scan *text, const char *before, uint32_t *word) {
    return scan_take(text, before) && scan_number(text, 10, word) && *word <= UINT16_MAX;
}

/* The string runs to the line's last quote. BASin does not double the quotes inside it. */
static bool take_string(const Variable *variable) {
    if (!scan_take(variable->text, " = \"")) return false;
    Scan content = *variable->text;
    while (content.size > content.at && content.text[content.size - 1] != '"') content.size--;
    if (content.size-- == content.at) return false;
    variable->text->at = content.size + 1;
    Typed typed = {0};
    bool taken = type_string(variable->reader, variable->line, content, &typed);
    buffer_add(variable->area, typed.bytes.data, typed.bytes.size);
    typed_free(&typed);
    return taken;
}

static bool take_simple_number(const Variable *variable) {
    Scan name = variable->name;
    add_first_byte(variable, name.size - name.at > 1 ? VARIABLE_LONG_NAME : VARIABLE_NUMBER);
    while (++name.at < name.size) {
        uint32_t c = scan_peek(&name, 0) | ('a' - 'A');
        buffer_add_byte(variable->area,
                        (uint8_t)(c | (name.at + 1 == name.size ? VARIABLE_NAME_END : 0)));
    }
    return take_numbers(variable, 1);
}

static bool take_loop(const Variable *variable) {
    uint32_t line, statement;
    add_first_byte(variable, VARIABLE_LOOP);
    if (!take_numbers(variable, VARIABLE_LOOP_NUMBERS) ||
        !take_word(variable->text, " , ", &line) || !take_word(variable->text, " , ", &statement))
        return false;
    buffer_add_word(variable->area, (uint16_t)line);
    buffer_add_byte(variable->area, (uint8_t)statement);
    return true;
}

/* Returns the number of elements, or 0. */
static size_t take_dimensions(const Variable *variable) {
    Buffer *area = variable->area;
    size_t count_at = area->size, elements = 1;
    buffer_add_byte(area, 0);
    uint32_t size;
    for (unsigned count = 1; take_word(variable->text, count == 1 ? " ( " : " , ", &size);
         count++) {
        elements *= size;
        buffer_add_word(area, (uint16_t)size);
        if (area->failed || elements > UINT16_MAX || count > DIMENSIONS_MAX) return 0;
        area->data[count_at] = (uint8_t)count;
        if (scan_take(variable->text, " )")) return elements;
    }
    return 0;
}

static bool take_elements(const Variable *variable, VariableKind kind) {
    if (kind == VARIABLE_STRING) return take_string(variable);
    size_t elements = take_dimensions(variable), start = variable->area->size;
    if (!elements) return false;
    if (kind == VARIABLE_NUMBER_ARRAY) return take_numbers(variable, elements);
    return take_string(variable) && variable->area->size - start == elements;
}

/* Strings and arrays start with their length. */
static bool take_sized(const Variable *variable, VariableKind kind) {
    Buffer *area = variable->area;
    add_first_byte(variable, kind);
    buffer_add_word(area, 0);
    size_t start = area->size;
    if (!take_elements(variable, kind) || area->failed || area->size - start > UINT16_MAX)
        return false;
    area->data[start - 2] = (uint8_t)(area->size - start);
    area->data[start - 1] = (uint8_t)((area->size - start) >> 8);
    return true;
}

static bool take_value(const Variable *variable) {
    Scan *text = variable->text;
    if (scan_take(text, "NumArray")) return take_sized(variable, VARIABLE_NUMBER_ARRAY);
    if (scan_take(text, "StrArray")) return take_sized(variable, VARIABLE_STRING_ARRAY);
    if (scan_take(text, "NumFOR")) return take_loop(variable);
    if (scan_take(text, "Num")) return take_simple_number(variable);
    return scan_take(text, "Str") && take_sized(variable, VARIABLE_STRING);
}

bool read_basin_variable(Reader *reader, const SourceLine *line, Scan *text) {
    Variable variable = {reader, line, text, *text, &reader->file->listing.variables};
    while (char_is_alphanumeric(scan_peek(text, 0))) text->at++;
    variable.name.size = text->at;
    scan_take(text, "$");
    if (char_is_letter(scan_peek(&variable.name, 0)) && scan_take(text, " : ") &&
        take_value(&variable) && scan_rest_is_blank(*text))
        return !variable.area->failed || error_out_of_memory(reader->error);
    return reader_fail(reader, line->row, text, "this is not a variable as BASin writes one");
}
