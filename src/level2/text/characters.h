/* The classes of character that the interpreter tells apart. */
#ifndef LEVEL2_TEXT_CHARACTERS_H
#define LEVEL2_TEXT_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>

/* What RST 10 steps over. */
static inline bool l2_is_blank(uint8_t c) {
    return c == ' ' || c == '\t' || c == '\n';
}

static inline bool l2_is_digit(uint8_t c) {
    return c >= '0' && c <= '9';
}

static inline bool l2_is_letter(uint8_t c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool l2_ends_statement(uint8_t c) {
    return c == 0 || c == ':';
}

#endif
