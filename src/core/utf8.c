#include "core/utf8.h"

enum { LAST_CHARACTER = 0x10FFFF, CONTINUATION = 0x80, PAYLOAD = 0x3F };

static bool is_character(uint32_t value) {
    return value <= LAST_CHARACTER && (value < 0xD800 || value > 0xDFFF);
}

static size_t encoded_size(uint32_t character) {
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

size_t utf8_encode(uint32_t character, char out[UTF8_MAX]) {
    static const uint8_t LEAD[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_character(character)) character = UTF8_REPLACEMENT;
    size_t size = encoded_size(character);
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(CONTINUATION | (character & PAYLOAD));
    out[0] = (char)(LEAD[size] | character);
    return size;
}

uint32_t utf8_decode(const uint8_t *text, size_t size, size_t *position) {
    uint8_t lead = text[(*position)++];
    if (lead < 0x80) return lead;
    uint32_t raw = UTF8_RAW_BYTE + (uint32_t)lead;
    size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead > 0xF4 || more > size - *position) return raw;
    uint32_t character = lead & ((uint32_t)PAYLOAD >> more);
    for (size_t i = 0; i < more; i++) {
        uint8_t next = text[*position + i];
        if ((next & ~PAYLOAD) != CONTINUATION) return raw;
        character = character << 6 | (next & PAYLOAD);
    }
    if (!is_character(character) || encoded_size(character) != more + 1) return raw;
    *position += more;
    return character;
}
