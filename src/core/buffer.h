/* A growing run of bytes. A zeroed Buffer is empty. Running out of memory sets `failed` and drops
 * what follows, so that a writer checks once, at the end. */
#ifndef CORE_BUFFER_H
#define CORE_BUFFER_H

#include "core/compiler.h"
#include "romless.h"

typedef struct Buffer {
    uint8_t *data; /* NULL while empty; otherwise a NUL follows the content */
    size_t size, capacity;
    bool failed;
} Buffer;

void buffer_free(Buffer *buffer);
/* Shortens the content to `size`, keeping the memory. */
void buffer_truncate(Buffer *buffer, size_t size);
/* Adds `size` zeroed bytes and returns them, or NULL. */
void *buffer_extend(Buffer *buffer, size_t size);
void buffer_add(Buffer *buffer, const void *bytes, size_t size);
void buffer_add_byte(Buffer *buffer, uint8_t byte);
void buffer_add_word(Buffer *buffer, uint16_t word); /* low byte first */
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_add_utf8(Buffer *buffer, uint32_t character);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Hands the content to a caller of the API, and leaves the buffer empty. False if it failed. */
bool buffer_release(Buffer *buffer, romless_bytes *bytes, romless_error *error);

static inline romless_span buffer_span(const Buffer *buffer) {
    return (romless_span){buffer->data, buffer->size};
}

#endif
