/* From stored bytes to text. */
#ifndef TOOLS_SPELLING_H
#define TOOLS_SPELLING_H

#include "formats/file.h"
#include "model1/letters.h"

typedef struct Spelling {
    romless_family family;
    Model1Letters letters;
    bool exact;
} Spelling;

Spelling spelling_for(const romless_file *file, bool exact);

/* Adds the line with its number, and no newline. `columns`, if not NULL, receives for each byte of
 * the body, and for its end, the column at which it shows. */
void spell_line(const Spelling *spelling, const ProgramLine *line, Buffer *text, uint32_t *columns);

/* Adds the content of a string or a name, with escapes for its quotes and what cannot be shown. */
void spell_codes(const Spelling *spelling, romless_span codes, Buffer *text);

/* A name from a tape, without the spaces that pad it. */
void spell_name(const Spelling *spelling, romless_span name, Buffer *text);

#endif
