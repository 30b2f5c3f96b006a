#ifndef FORMATS_SPECTRUM_LITTLE_ENDIAN_H
#define FORMATS_SPECTRUM_LITTLE_ENDIAN_H

#include "romless.h"

/* The number in `size` bytes at `offset`, low byte first. Bytes past the end count as 0. */
static inline uint32_t number_at(romless_span bytes, size_t offset, unsigned size) {
    uint32_t number = 0;
    for (unsigned i = 0; i < size && offset < bytes.size && i < bytes.size - offset; i++)
        number |= (uint32_t)bytes.data[offset + i] << 8 * i;
    return number;
}

/* Whether `size` bytes lie at `offset`. */
static inline bool span_holds(romless_span bytes, uint64_t offset, uint64_t size) {
    return offset <= bytes.size && size <= bytes.size - offset;
}

static inline romless_span span_from(romless_span bytes, size_t offset) {
    return (romless_span){bytes.data + offset, bytes.size - offset};
}

#endif
