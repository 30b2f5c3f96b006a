#ifndef TOOLS_RENUMBER_H
#define TOOLS_RENUMBER_H

#include "formats/program.h"
#include "romless_files.h"

/* Gives the lines new numbers, and follows them in the program's text and its start line. The
 * listener hears of each reference that cannot be followed. */
bool renumber(Program *program, unsigned first, unsigned step, const romless_listener *listener,
              romless_error *error);

#endif
