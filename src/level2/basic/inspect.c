/* Variables as the host sees them. */
#include <ctype.h>

#include "level2/basic/strings.h"
#include "level2/basic/variables.h"
#include "level2/text/characters.h"

static bool read_name(const Level2 *l2, const char *text, L2Name *name) {
    uint8_t initial = (uint8_t)toupper((uint8_t)*text), second = 0;
    if (!l2_is_letter(initial)) return false;
    while (isalnum((uint8_t) * ++text))
        if (!second) second = (uint8_t)toupper((uint8_t)*text);
    name->letters = (uint16_t)(initial << 8 | second);
    name->type = l2_type_of_mark((uint8_t)*text);
    if (name->type) return text[1] == 0;
    name->type = l2_type_of_byte(l2_peek(l2, (uint16_t)(L2_LETTER_TYPES + initial - 'A')));
    return *text == 0;
}

/* The index is not used: making it may fail, and nothing can be raised outside the fiber. */
static uint16_t find_value(const Level2 *l2, L2Name name) {
    unsigned end = l2_peek_word(l2, L2_ARRAYS);
    for (unsigned at = l2_peek_word(l2, L2_SCALARS); at < end;) {
        uint8_t type = l2_peek(l2, (uint16_t)at);
        if (type == name.type && l2_peek_word(l2, (uint16_t)(at + 1)) == name.letters)
            return (uint16_t)(at + L2_NAME_SIZE);
        at += L2_NAME_SIZE + type;
    }
    return 0;
}

static void add_number(const Level2 *l2, L2Type type, uint16_t address, Buffer *text) {
    uint8_t bytes[L2_DOUBLE] = {0};
    for (unsigned i = 0; i < type; i++)
        bytes[(type == L2_DOUBLE ? 0 : L2_SINGLE) + i] = l2_peek(l2, address++);
    uint64_t clock = 0;
    uint8_t memory[L2_SYSVARS_END] = {0}; /* so that the machine's own buffer stays as it is */
    L2Maths maths = {.clock = &clock, .memory = memory};
    L2NumberText shown;
    l2_format_number(&maths, (L2Number){load_le32(bytes), load_le32(bytes + L2_SINGLE), type},
                     &shown);
    bool spaced = shown.text[0] == ' ';
    buffer_add(text, shown.text + spaced, shown.length - (size_t)spaced);
}

static void add_string(const Level2 *l2, L2String string, Buffer *text) {
    for (unsigned i = 0; i < string.length; i++)
        buffer_add_utf8(text, l2_peek(l2, string.address++));
}

bool l2_read_variable(Level2 *l2, const char *name, Buffer *text) {
    L2Name parsed;
    uint16_t address = read_name(l2, name, &parsed) ? find_value(l2, parsed) : 0;
    if (!address) return false;
    if (parsed.type == L2_STRING)
        add_string(l2, l2_string_at(l2, address), text);
    else
        add_number(l2, parsed.type, address, text);
    return true;
}
