/* An index of the program's lines, which grows as searches need it. It serves `zx_find_line`. */
#ifndef SINCLAIR_BASIC_LINES_H
#define SINCLAIR_BASIC_LINES_H

#include "sinclair/basic/cache.h"

/* Line numbers alone are kept with the high byte first. */
static inline uint16_t zx_line_number_at(const Sinclair *zx, uint16_t address) {
    return (uint16_t)(zx_peek(zx, address) << 8 | zx_peek(zx, (uint16_t)(address + 1)));
}

/* The first byte of a variable, or the end mark, cannot start a line number. */
static inline bool zx_is_line(const Sinclair *zx, uint16_t address) {
    return zx_peek(zx, address) < 0x40;
}

/* Drops the lines that end after `address`. */
void zx_unindex_lines(ZxCache *cache, uint16_t address);

#endif
