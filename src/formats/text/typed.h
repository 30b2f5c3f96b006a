/* A line as the machine's codes, before its keywords become tokens. A zeroed one is empty. */
#ifndef FORMATS_TEXT_TYPED_H
#define FORMATS_TEXT_TYPED_H

#include "core/buffer.h"

typedef struct Typed {
    Buffer bytes;
    Buffer columns; /* a uint32_t for each byte, from 1 */
    Buffer escaped; /* a bool for each byte: it was given by its code, and means nothing more */
} Typed;

/* `at` is where the code's character stands in its line, from 0. */
void typed_add(Typed *typed, uint8_t code, size_t at, bool escaped);
void typed_free(Typed *typed);

static inline const uint32_t *typed_columns(const Typed *typed) {
    return (const uint32_t *)(void *)typed->columns.data;
}

static inline bool typed_is_escaped(const Typed *typed, size_t index) {
    return index < typed->escaped.size && typed->escaped.data[index];
}

static inline bool typed_failed(const Typed *typed) {
    return typed->bytes.failed || typed->columns.failed || typed->escaped.failed;
}

#endif
