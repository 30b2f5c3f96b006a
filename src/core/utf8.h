/* UTF-8, with a way to carry bytes that are not UTF-8 through unharmed. */
#ifndef CORE_UTF8_H
#define CORE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    UTF8_MAX = 4,
    UTF8_REPLACEMENT = 0xFFFD,
    /* A stray byte decodes to this plus its value: a lone surrogate, which no text can hold. */
    UTF8_RAW_BYTE = 0xDC00
};

static inline bool utf8_is_raw_byte(uint32_t character) {
    return (character & ~0xFFu) == UTF8_RAW_BYTE;
}

static inline bool utf8_is_control(uint32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

/* Returns the number of bytes written. What is not a character becomes UTF8_REPLACEMENT. */
size_t utf8_encode(uint32_t character, char out[UTF8_MAX]);

/* Decodes the character at `*position`, which must be below `size`, and steps past it. */
uint32_t utf8_decode(const uint8_t *text, size_t size, size_t *position);

#endif
