/* Turns a line whose keywords are spelled out into the line that the keyword keys would give. */
#ifndef SINCLAIR_TEXT_TOKENISE_H
#define SINCLAIR_TEXT_TOKENISE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What a caller may know beyond the characters. Every member may be NULL. */
typedef struct {
    /* One flag for each character: true passes it through unread, as an escape in a file asks. */
    const bool *verbatim;

    /* Receives, for each byte written, the index of the character that it came from. */
    uint32_t *origins;

    /* The length of the variable name that `text` starts with, if the program has one by that name,
     * else 0. Such a word stays a name though it spells a keyword (`ink`) or holds one (`COST`).
     * With this given, keywords in capitals need no space around them either: `IFa=bTHEN`. */
    size_t (*name_length)(const void *names, const uint8_t *text, size_t length);
    const void *names;
} ZxTokeniseHints;

/* Tokenises `length` Spectrum characters into `out`, which may be `text` itself, and returns the
 * new length, which is never greater. Keywords may be in any case, GOTO is GO TO, and spaces are
 * dropped outside strings and REM. A leading line number, control codes and ready-made tokens pass
 * through. No hidden numbers are added: that is the syntax check's work. `hints` may be NULL. */
size_t zx_tokenise(const uint8_t *text, size_t length, uint8_t *out, const ZxTokeniseHints *hints);

#endif
