/* A program's variables, as comments in its listing. */
#include "formats/variables.h"
#include "formats/numbers.h"
#include "level2/maths/decimal.h"
#include "level2/sysvars.h"
#include "tools/list.h"

#include <setjmp.h>
#include <string.h>

enum { SIZED_HEADER = 3, LOOP_SIZE = 1 + VARIABLE_LOOP_NUMBERS * ZX_NUMBER_SIZE + 3 };

static void add_string(const Spelling *spelling, romless_span codes, Buffer *text) {
    buffer_add_byte(text, '"');
    spell_codes(spelling, codes, text);
    buffer_add_byte(text, '"');
}

/* ---- The Spectrum ---- */

static VariableKind kind_of(uint8_t first) {
    return (VariableKind)(first & ~VARIABLE_LETTER_MASK);
}

/* The size of the variable that the area starts with, or 0 if there is no whole one. */
static size_t variable_size(romless_span area) {
    size_t size = 1;
    uint8_t letter = area.data[0] & VARIABLE_LETTER_MASK;
    if (letter < 1 || letter > 'z' - 'a' + 1) return 0;
    switch (kind_of(area.data[0])) {
    case VARIABLE_LONG_NAME:
        while (size < area.size && area.data[size] < VARIABLE_NAME_END) size++;
        size += 1 + ZX_NUMBER_SIZE;
        break;
    case VARIABLE_NUMBER: size += ZX_NUMBER_SIZE; break;
    case VARIABLE_LOOP: size = LOOP_SIZE; break;
    case VARIABLE_STRING:
    case VARIABLE_NUMBER_ARRAY:
    case VARIABLE_STRING_ARRAY:
        size = SIZED_HEADER + (area.size >= SIZED_HEADER ? (size_t)word_at(area.data + 1) : 0);
        break;
    default: return 0;
    }
    return size <= area.size ? size : 0;
}

static void add_number(const char *before, const uint8_t *bytes, Buffer *text) {
    buffer_add_text(text, before);
    add_printed_number(text, zx_number_load(bytes));
}

static void describe_array(const Spelling *spelling, romless_span variable, bool strings,
                           Buffer *text) {
    size_t dimensions = variable.size > SIZED_HEADER ? variable.data[SIZED_HEADER] : 0;
    size_t at = SIZED_HEADER + 1, element = 0;
    for (size_t i = 0; i < dimensions && at + 2 <= variable.size; i++, at += 2) {
        element = word_at(variable.data + at);
        buffer_printf(text, i ? ",%zu" : "(%zu", element);
    }
    buffer_add_text(text, at > SIZED_HEADER + 1 ? ") =" : "() =");
    if (!strings) element = ZX_NUMBER_SIZE;
    for (const char *before = " "; element && at + element <= variable.size;
         at += element, before = ", ") {
        buffer_add_text(text, before);
        if (strings)
            add_string(spelling, (romless_span){variable.data + at, element}, text);
        else
            add_printed_number(text, zx_number_load(variable.data + at));
    }
}

static void describe_loop(const uint8_t *values, Buffer *text) {
    const uint8_t *place = values + VARIABLE_LOOP_NUMBERS * ZX_NUMBER_SIZE;
    add_number(" = ", values, text);
    add_number(" (FOR loop to ", values + ZX_NUMBER_SIZE, text);
    add_number(", step ", values + 2 * ZX_NUMBER_SIZE, text);
    buffer_printf(text, ", back to %u:%u)", word_at(place), place[2]);
}

static void describe_variable(const Spelling *spelling, romless_span variable, Buffer *text) {
    VariableKind kind = kind_of(variable.data[0]);
    bool strings = kind == VARIABLE_STRING || kind == VARIABLE_STRING_ARRAY;
    buffer_printf(text, "# %c%s", 'a' - 1 + (variable.data[0] & VARIABLE_LETTER_MASK),
                  strings ? "$" : "");
    if (kind == VARIABLE_STRING) {
        buffer_add_text(text, " = ");
        add_string(spelling,
                   (romless_span){variable.data + SIZED_HEADER, variable.size - SIZED_HEADER},
                   text);
    } else if (kind == VARIABLE_LOOP) {
        describe_loop(variable.data + 1, text);
    } else if (kind == VARIABLE_NUMBER || kind == VARIABLE_LONG_NAME) {
        size_t value_at = variable.size - ZX_NUMBER_SIZE;
        for (size_t i = 1; i < value_at; i++) {
            uint8_t letter = variable.data[i] & (uint8_t)~VARIABLE_NAME_END;
            spell_codes(spelling, (romless_span){&letter, 1}, text);
        }
        add_number(" = ", variable.data + value_at, text);
    } else {
        describe_array(spelling, variable, strings, text);
    }
    buffer_add_byte(text, '\n');
}

void list_sinclair_variables(const Spelling *spelling, romless_span area, Buffer *text) {
    while (area.size) {
        size_t size = variable_size(area);
        romless_span variable = {area.data, size ? size : area.size};
        if (size)
            describe_variable(spelling, variable, text);
        else
            buffer_printf(text, "# %zu bytes that are not variables\n", area.size);
        if (spelling->exact) list_bytes("#variables", variable, text);
        area = (romless_span){area.data + variable.size, area.size - variable.size};
    }
}

/* ---- Level II ---- */

enum { NAME_SIZE = 3 /* the type, then the second letter and the first */, ARRAY_HEADER = 6 };

typedef struct Printer {
    L2Maths maths;
    jmp_buf failed;
    const Spelling *spelling;
    const uint8_t *memory;
    Buffer *text;
} Printer;

static void give_up(L2Maths *maths, L2MathsError error, L2Number accumulator) {
    (void)error;
    (void)accumulator;
    longjmp(((Printer *)maths)->failed, 1);
}

static uint32_t long_at(const uint8_t *bytes) {
    return word_at(bytes) | (uint32_t)word_at(bytes + 2) << 16;
}

static void add_level2_value(Printer *printer, L2Type type, const uint8_t *bytes) {
    if (type == L2_STRING) {
        size_t address = word_at(bytes + 1), size = MIN(bytes[0], ROMLESS_MEMORY_SIZE - address);
        add_string(printer->spelling, (romless_span){printer->memory + address, size},
                   printer->text);
        return;
    }
    L2Number value = {.type = type, .high = word_at(bytes)};
    if (type == L2_SINGLE) value.high = long_at(bytes);
    if (type == L2_DOUBLE) value = (L2Number){long_at(bytes), long_at(bytes + 4), type};
    L2NumberText printed;
    l2_format_number(&printer->maths, value, &printed);
    size_t space = printed.text[0] == ' ';
    spell_codes(printer->spelling, (romless_span){printed.text + space, printed.length - space},
                printer->text);
}

/* Returns the size of a value, or 0 if the entry is none. */
static size_t add_level2_name(const Printer *printer, const uint8_t *entry) {
    static const char *const MARKS[] = {
        [L2_INTEGER] = "%", [L2_STRING] = "$", [L2_SINGLE] = "", [L2_DOUBLE] = "#"};
    if (entry[0] >= COUNT_OF(MARKS) || !MARKS[entry[0]]) return 0;
    buffer_add_text(printer->text, "# ");
    spell_codes(printer->spelling,
                (romless_span){(uint8_t[]){entry[2], entry[1]}, entry[1] ? 2 : 1}, printer->text);
    buffer_add_text(printer->text, MARKS[entry[0]]);
    return entry[0];
}

static void add_level2_scalars(Printer *printer, size_t at, size_t end) {
    for (size_t size; at + NAME_SIZE + printer->memory[at] <= end &&
                      (size = add_level2_name(printer, printer->memory + at));
         at += NAME_SIZE + size) {
        buffer_add_text(printer->text, " = ");
        add_level2_value(printer, (L2Type)size, printer->memory + at + NAME_SIZE);
        buffer_add_byte(printer->text, '\n');
    }
}

/* The last dimension is stored first, and the first subscript varies fastest. */
static void add_level2_arrays(Printer *printer, size_t at, size_t end) {
    while (at + ARRAY_HEADER <= end) {
        const uint8_t *entry = printer->memory + at;
        size_t next = at + ARRAY_HEADER - 1 + word_at(entry + NAME_SIZE),
               dimensions = entry[ARRAY_HEADER - 1];
        size_t first = at + ARRAY_HEADER + 2 * dimensions;
        size_t size =
            dimensions && first <= next && next <= end ? add_level2_name(printer, entry) : 0;
        if (!size) return;
        for (size_t i = 1; i <= dimensions; i++)
            buffer_printf(printer->text, i > 1 ? ",%d" : "(%d",
                          word_at(printer->memory + first - 2 * i) - 1);
        buffer_add_text(printer->text, ") =");
        for (at = first; at + size <= next; at += size) {
            buffer_add_text(printer->text, at > first ? ", " : " ");
            add_level2_value(printer, (L2Type)size, printer->memory + at);
        }
        buffer_add_byte(printer->text, '\n');
        at = next;
    }
}

void list_level2_variables(const Spelling *spelling, uint8_t *memory, Buffer *text) {
    uint64_t clock = 0;
    Printer printer = {
        .maths = {&clock, memory, give_up}, .spelling = spelling, .memory = memory, .text = text};
    if (setjmp(printer.failed)) {
        buffer_add_text(text, "?\n");
        return;
    }
    add_level2_scalars(&printer, word_at(memory + L2_SCALARS), word_at(memory + L2_ARRAYS));
    add_level2_arrays(&printer, word_at(memory + L2_ARRAYS), word_at(memory + L2_FREE));
}
