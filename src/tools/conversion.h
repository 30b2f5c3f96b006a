/* What the parts of romless_convert share. */
#ifndef TOOLS_CONVERSION_H
#define TOOLS_CONVERSION_H

#include "tools/segments.h"

typedef struct Conversion {
    const romless_file *file;
    const romless_conversion *options;
    romless_error *error;
} Conversion;

/* Whether the user asks for anything but a copy. */
bool conversion_edits(const Conversion *conversion);

/* The name that the user gives; or else, for what has no name, the fallback. False if neither. */
bool conversion_name(const Conversion *conversion, bool named, uint8_t name[TAPE_NAME_SIZE]);

/* The file's programs, the first of them changed as the user asks. The caller frees them. */
bool conversion_programs(const Conversion *conversion, Programs *empty);

/* ---- convert_tape.c: anything as a tape ---- */

bool convert_to_tape(const Conversion *conversion, Tape *empty);
bool convert_to_cas(const Conversion *conversion, Buffer *bits);
bool convert_to_cmd(const Conversion *conversion, Buffer *made);

/* ---- convert_picture.c ---- */

bool convert_to_scr(const Conversion *conversion, Buffer *made);
bool convert_to_png(const Conversion *conversion, Buffer *made);

#endif
