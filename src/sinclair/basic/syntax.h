/* The syntax check for tools, which have no machine. It knows Interface 1's statements too. */
#ifndef SINCLAIR_BASIC_SYNTAX_H
#define SINCLAIR_BASIC_SYNTAX_H

#include "core/buffer.h"
#include "sinclair/unwind.h"

typedef struct {
    ZxReport report;     /* ZX_REPORT_OK if the line is sound */
    size_t error_offset; /* otherwise where the original puts its marker, in the typed bytes */
    uint16_t number;     /* the line's number, or 0 if it has none */
} ZxSyntaxResult;

/* Checks a tokenised line as typed: its number first, and no ENTER. If it is sound, appends to
 * `stored` what follows the four-byte header in a program: the text, hidden numbers and ENTER. */
ZxSyntaxResult zx_check_typed_line(const uint8_t *typed, size_t length, bool mend, Buffer *stored);

#endif
