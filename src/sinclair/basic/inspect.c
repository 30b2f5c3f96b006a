/* The values of variables, for the host. Nothing here changes the machine or takes its time. */
#include <stdlib.h>

#include "sinclair/basic/basic.h"
#include "sinclair/basic/text.h"
#include "sinclair/basic/variables.h"
#include "sinclair/calculator/stack.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/text/charset.h"

static void add_number(const Sinclair *zx, uint16_t address, Buffer *text) {
    uint64_t clock = 0;
    uint8_t mem[ZX_MEM_SIZE] = {0};
    ZxMaths maths = {.clock = &clock, .mem = mem, .mend = zx_mends(zx)};
    ZxNumberText digits = zx_format_number(&maths, zx_read_number(zx, address));
    buffer_add(text, digits.text, digits.length);
}

static void add_character(uint8_t code, Buffer *text) {
    if (code == ZX_ENTER) {
        buffer_add_byte(text, '\n');
    } else if (code >= ZX_FIRST_TOKEN) {
        bool spaced = text->size > 0 && text->data[text->size - 1] == ' ';
        if (zx_keyword_has_leading_space(code) && !spaced) buffer_add_byte(text, ' ');
        buffer_add_text(text, zx_keyword(code));
        if (zx_keyword_has_trailing_space(code)) buffer_add_byte(text, ' ');
    } else if (zx_char_to_unicode(code)) {
        buffer_add_utf8(text, zx_char_to_unicode(code));
    }
}

static void add_string(const Sinclair *zx, uint16_t address, uint16_t length, Buffer *text) {
    for (unsigned i = 0; i < length; i++) {
        uint8_t code = zx_peek(zx, (uint16_t)(address + i));
        add_character(code, text);
        i += zx_control_operands(code);
    }
}

/* Reads "(2,3)", or "" for no subscripts, against the first `count` of the array's dimensions. */
static bool read_subscripts(const Sinclair *zx, const char *text, uint16_t dimensions,
                            unsigned count, uint32_t *index) {
    *index = 0;
    for (unsigned i = 0; i < count; i++) {
        if (*text != (i == 0 ? '(' : ',')) return false;
        char *end;
        unsigned long subscript = strtoul(text + 1, &end, 10);
        uint16_t dimension = zx_peek_word(zx, (uint16_t)(dimensions + 2 * i));
        if (subscript == 0 || subscript > dimension) return false;
        *index = *index * dimension + (uint32_t)subscript - 1;
        text = end;
    }
    return strcmp(text, count > 0 ? ")" : "") == 0;
}

static bool add_element(const Sinclair *zx, uint16_t array, const char *subscripts, Buffer *text) {
    bool strings = zx_peek(zx, array) & ZX_KIND_STRING;
    uint16_t dimensions = (uint16_t)(array + ZX_BLOCK_HEADER_SIZE + 1);
    uint8_t count = zx_peek(zx, (uint16_t)(dimensions - 1));
    uint16_t elements = (uint16_t)(dimensions + 2 * count);
    uint16_t size = strings ? zx_peek_word(zx, (uint16_t)(elements - 2)) : ZX_NUMBER_SIZE;
    uint32_t index;
    if (count == 0 ||
        !read_subscripts(zx, subscripts, dimensions, count - (unsigned)strings, &index))
        return false;
    if (strings)
        add_string(zx, (uint16_t)(elements + index * size), size, text);
    else
        add_number(zx, (uint16_t)(elements + index * size), text);
    return true;
}

static uint8_t kind_of_name(const char *name, size_t length) {
    if (length > 1) return ZX_KIND_LONG_NAME;
    return name[1] == '$' ? ZX_KIND_STRING : name[1] == '(' ? ZX_KIND_ARRAY : ZX_KIND_NUMBER;
}

bool zx_read_variable(Sinclair *zx, const char *name, Buffer *text) {
    size_t length = strcspn(name, "$(");
    if (!zx_is_letter((uint8_t)name[0]) || length > UINT16_MAX) return false;
    uint8_t kind = kind_of_name(name, length);
    ZxLookup found = zx_look_up(zx, (ZxName){(uint8_t)(kind | (name[0] & ZX_LETTER_BITS)),
                                             (uint16_t)(length - 1), (const uint8_t *)name + 1});
    const char *rest = name + length + (kind == ZX_KIND_STRING);
    if (!found.value) return false;
    if (!(kind & ZX_KIND_LONG_NAME) && (zx_peek(zx, found.start) & ZX_LARGER_FORM))
        return add_element(zx, found.start, rest, text);
    if (*rest) return false;
    if (kind == ZX_KIND_STRING)
        add_string(zx, (uint16_t)(found.start + ZX_BLOCK_HEADER_SIZE),
                   zx_peek_word(zx, found.value), text);
    else
        add_number(zx, found.value, text);
    return true;
}
