#include "core/buffer.h"

#include "core/error.h"
#include "core/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}

void buffer_truncate(Buffer *buffer, size_t size) {
    if (size >= buffer->size) return;
    buffer->size = size;
    buffer->data[size] = 0;
}

static bool grow(Buffer *buffer, size_t extra) {
    if (extra >= SIZE_MAX / 2 - buffer->size) return false;
    size_t capacity = MAX(buffer->size + extra + 1, MAX(buffer->capacity * 2, FIRST_CAPACITY));
    uint8_t *data = realloc(buffer->data, capacity);
    if (!data) return false;
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void *buffer_extend(Buffer *buffer, size_t size) {
    if (buffer->failed || (size >= buffer->capacity - buffer->size && !grow(buffer, size))) {
        buffer->failed = true;
        return NULL;
    }
    uint8_t *added = buffer->data + buffer->size;
    memset(added, 0, size + 1);
    buffer->size += size;
    return added;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t size) {
    void *added = size ? buffer_extend(buffer, size) : NULL;
    if (added) memcpy(added, bytes, size);
}

void buffer_add_byte(Buffer *buffer, uint8_t byte) {
    buffer_add(buffer, &byte, 1);
}

void buffer_add_word(Buffer *buffer, uint16_t word) {
    buffer_add(buffer, (uint8_t[]){(uint8_t)word, (uint8_t)(word >> 8)}, 2);
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_utf8(Buffer *buffer, uint32_t character) {
    char encoded[UTF8_MAX];
    buffer_add(buffer, encoded, utf8_encode(character, encoded));
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *added = size > 0 ? buffer_extend(buffer, (size_t)size) : NULL;
    if (!added) return;
    va_start(arguments, format);
    vsnprintf(added, (size_t)size + 1, format, arguments);
    va_end(arguments);
}

bool buffer_release(Buffer *buffer, romless_bytes *bytes, romless_error *error) {
    if (!buffer_extend(buffer, 0)) {
        buffer_free(buffer);
        *bytes = (romless_bytes){0};
        return error_out_of_memory(error);
    }
    *bytes = (romless_bytes){buffer->data, buffer->size};
    *buffer = (Buffer){0};
    return true;
}

void romless_bytes_free(romless_bytes *bytes) {
    free(bytes->data);
    *bytes = (romless_bytes){0};
}
