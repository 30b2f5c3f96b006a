/* Filling in a romless_error, which may be NULL. Each call returns false, for `return error_...`.
 * Control characters and stray bytes are replaced, so a message may quote a file. */
#ifndef CORE_ERROR_H
#define CORE_ERROR_H

#include "core/compiler.h"
#include "romless.h"

/* Sets the message and clears the place. */
bool error_set(romless_error *error, const char *format, ...) PRINTF_LIKE(2);

/* Adds a place to the message already set. `source` may be NULL. */
bool error_place(romless_error *error, uint32_t line, uint32_t column, const char *source);

bool error_out_of_memory(romless_error *error);

#endif
