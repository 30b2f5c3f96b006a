#include "core/error.h"

#include "core/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* One character stands for one, so that columns stay true. */
static void copy_printable(char *to, size_t capacity, const char *text) {
    size_t size = strlen(text), length = 0;
    for (size_t position = 0; position < size && length + UTF8_MAX < capacity;) {
        uint32_t character = utf8_decode((const uint8_t *)text, size, &position);
        if (utf8_is_control(character)) character = character == '\t' ? ' ' : UTF8_REPLACEMENT;
        length += utf8_encode(character, to + length);
    }
    to[length] = 0;
}

bool error_set(romless_error *error, const char *format, ...) {
    if (!error) return false;
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    copy_printable(error->message, sizeof error->message, message);
    return error_place(error, 0, 0, NULL);
}

bool error_place(romless_error *error, uint32_t line, uint32_t column, const char *source) {
    if (!error) return false;
    error->line = line;
    error->column = column;
    copy_printable(error->source, sizeof error->source, source ? source : "");
    return false;
}

bool error_out_of_memory(romless_error *error) {
    return error_set(error, "the host is out of memory");
}
