/* Telling a romless_listener, which may be NULL, how the work goes. */
#ifndef FORMATS_LISTENER_H
#define FORMATS_LISTENER_H

#include "core/compiler.h"
#include "romless_files.h"

void listener_note(const romless_listener *listener, const char *format, ...) PRINTF_LIKE(2);

/* Fails if the listener asks to stop. */
bool listener_progress(const romless_listener *listener, uint64_t done, uint64_t total,
                       romless_error *error);

#endif
