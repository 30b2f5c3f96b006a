/* From the bytes of a text file to plain Unicode characters. */
#ifndef FORMATS_TEXT_ENCODING_H
#define FORMATS_TEXT_ENCODING_H

#include "core/buffer.h"

/* Whether the bytes could be text in one of the encodings below. */
bool encoding_is_text(romless_span file);

/* Adds the file's characters as uint32_t, up to a Ctrl-Z that ends it. UTF-8, UTF-16 and UTF-32 are
 * recognised; in any other file, the bytes from 80h become raw bytes (see core/utf8.h). */
void encoding_decode(romless_span file, Buffer *characters);

typedef enum CodePage {
    CODE_PAGE_NONE,     /* there are no raw bytes */
    CODE_PAGE_GRAPHICS, /* they are the machine's own codes */
    CODE_PAGE_WESTERN,  /* Windows-1252 */
    CODE_PAGE_CENTRAL   /* Latin-2 */
} CodePage;

/* Guesses what the raw bytes are, and replaces them unless they are graphics. */
CodePage encoding_resolve(uint32_t *text, size_t size, romless_family family);

/* Undoes a word processor's quotes, dashes and spaces in one line, one character for one. Curly
 * quotes stay where they stand inside a string with straight ones. */
void encoding_straighten(uint32_t *line, size_t size);

/* Whether the character is a double quote of any shape, even in Windows-1252. */
bool encoding_is_quote(uint32_t character);

/* The same thing in ASCII, such as "<=" for its sign; or NULL. */
const char *encoding_spelled(uint32_t character);

/* A letter without its accent, or 0. */
char encoding_bare_letter(uint32_t character);

#endif
