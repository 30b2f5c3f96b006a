#include "formats/listener.h"

#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>

void listener_note(const romless_listener *listener, const char *format, ...) {
    if (!listener || !listener->note) return;
    romless_error note;
    char text[sizeof note.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    error_set(&note, "%s", text);
    listener->note(listener->user, note.message);
}

bool listener_progress(const romless_listener *listener, uint64_t done, uint64_t total,
                       romless_error *error) {
    if (!listener || !listener->progress) return true;
    unsigned percent = done < total ? (unsigned)((double)done * 100 / (double)total) : 100;
    return listener->progress(listener->user, percent) || error_set(error, "interrupted");
}
