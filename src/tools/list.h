/* Programs as text. */
#ifndef TOOLS_LIST_H
#define TOOLS_LIST_H

#include "romless_files.h"
#include "tools/contents.h"
#include "tools/spelling.h"

/* `headed` adds the name and the start line to a plain listing too. */
void list_programs(const romless_file *file, const Programs *programs,
                   const romless_list_options *options, bool headed, Buffer *text);

/* Adds a comment line for each of the Spectrum's variables; in an exact listing, with its bytes. */
void list_sinclair_variables(const Spelling *spelling, romless_span area, Buffer *text);

/* Likewise for a Level II snapshot's, whose strings may lie anywhere in its memory. */
void list_level2_variables(const Spelling *spelling, uint8_t *memory, Buffer *text);

/* Adds lines of hexadecimal, each of which starts with the directive. */
void list_bytes(const char *directive, romless_span bytes, Buffer *text);

/* Whether a number's hidden value is not what its digits say. If so, describes it. */
bool describe_forged_number(romless_span digits, const uint8_t *hidden, Buffer *description);

#endif
