/* Reading what a file holds. */
#ifndef FORMATS_BYTES_H
#define FORMATS_BYTES_H

#include <stdint.h>

/* Low byte first. */
static inline uint16_t word_at(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

#endif
