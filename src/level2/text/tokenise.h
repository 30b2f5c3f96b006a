/* Between a line as typed and a line as stored, with all the original's quirks. */
#ifndef LEVEL2_TEXT_TOKENISE_H
#define LEVEL2_TEXT_TOKENISE_H

#include <stddef.h>
#include <stdint.h>

enum {
    L2_TYPED_MAX = 240, /* what the keyboard's line input takes */
    L2_LINE_MAX = 255,  /* what the line buffer holds, and so LIST and EDIT */
    L2_LINE_NUMBER_MAX = 65529,
};

/* The most that `length` characters can become: ELSE gains a colon, and ' becomes three bytes. */
#define L2_TOKENISED_MAX(length) (2 * (length) + 1)

/* 1BC0h: tokenises what follows a line's number and the one space after that, up to `length` or a
 * zero byte. Returns the size of the result, which has no closing zero. `origins`, if not NULL,
 * receives for each byte the index of the character that it came from. */
size_t l2_tokenise(const uint8_t *text, size_t length, uint8_t *out, uint32_t *origins);

/* 2B7Eh: spells a stored line out as LIST and EDIT do, so tokens in strings and remarks too. Stops
 * at `length`, a zero byte or a full buffer. Returns the size of the result, likewise unclosed. */
size_t l2_detokenise(const uint8_t *line, size_t length, uint8_t out[L2_LINE_MAX]);

#endif
