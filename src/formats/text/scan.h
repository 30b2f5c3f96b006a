/* A cursor over a line of Unicode characters. */
#ifndef FORMATS_TEXT_SCAN_H
#define FORMATS_TEXT_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Scan {
    const uint32_t *text;
    size_t size, at;
} Scan;

static inline bool char_is_digit(uint32_t c) {
    return c >= '0' && c <= '9';
}

static inline bool char_is_lower(uint32_t c) {
    return c >= 'a' && c <= 'z';
}

static inline uint32_t char_upper(uint32_t c) {
    return char_is_lower(c) ? c - 'a' + 'A' : c;
}

static inline bool char_is_letter(uint32_t c) {
    return char_is_lower(c | 0x20);
}

static inline bool char_is_alphanumeric(uint32_t c) {
    return char_is_letter(c) || char_is_digit(c);
}

static inline bool char_is_blank(uint32_t c) {
    return c == ' ' || c == '\t';
}

/* The position of `c` in an ASCII string, or -1. */
int char_index(const char *set, uint32_t c);

static inline bool scan_done(const Scan *scan) {
    return scan->at >= scan->size;
}

/* The character `ahead` places on, or 0 past the end. */
static inline uint32_t scan_peek(const Scan *scan, size_t ahead) {
    return scan->at + ahead < scan->size ? scan->text[scan->at + ahead] : 0;
}

/* Returns whether there were any. */
bool scan_blanks(Scan *scan);

/* Whether nothing but blanks is left. */
bool scan_rest_is_blank(Scan scan);

/* Whether `c` is among the characters left. */
bool scan_rest_has(Scan scan, uint32_t c);

/* These step past what they match, and leave the cursor alone if they fail. */

/* Letters match in either case, and a space matches any number of blanks or none. */
bool scan_take(Scan *scan, const char *word);

/* One or more digits. A value that is too large reads as UINT32_MAX. */
bool scan_number(Scan *scan, unsigned base, uint32_t *value);

/* Exactly `count` digits. */
bool scan_digits(Scan *scan, unsigned base, size_t count, uint32_t *value);

#endif
