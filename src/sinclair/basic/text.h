/* Stepping through tokenised text without running it. Each function charges the original's time. */
#ifndef SINCLAIR_BASIC_TEXT_H
#define SINCLAIR_BASIC_TEXT_H

#include "sinclair/firmware.h"
#include "sinclair/text/keywords.h"

static inline bool zx_is_digit(uint8_t c) {
    return c >= '0' && c <= '9';
}

static inline bool zx_is_letter(uint8_t c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool zx_is_alphanumeric(uint8_t c) {
    return zx_is_letter(c) || zx_is_digit(c);
}

static inline bool zx_ends_statement(uint8_t c) {
    return c == ':' || c == ZX_ENTER;
}

static inline bool zx_is_running(const Sinclair *zx) {
    return zx_flag(zx, ZX_FLAGS, ZX_FLAGS_RUNNING);
}

/* DEFADD, which counts as unset while its high byte is 0. */
static inline uint16_t zx_parameters(const Sinclair *zx) {
    return zx_peek(zx, ZX_DEFADD + 1) ? zx_peek_word(zx, ZX_DEFADD) : 0;
}

/* SKIP-OVER (007D): how many bytes to pass at a space or a control code; 0 at anything else. */
static inline unsigned zx_skipped_size(uint8_t c) {
    enum { INK = 0x10, AT = 0x16, TAB = 0x17 };
    if (LIKELY(c > ' ') || c == ZX_ENTER) return 0;
    if (c < INK || c > TAB) return 1;
    return c < AT ? 2 : 3;
}

/* The first address from `address` on that is not skipped. */
uint16_t zx_skip_blanks(Sinclair *zx, uint16_t address);

/* Whether the searches below can tell this byte from most others. */
bool zx_searches_heed(uint8_t c);

/* Stops the machine if a walk through memory has taken more steps than memory has bytes. */
static inline void zx_limit_walk(Sinclair *zx, uint32_t steps) {
    if (UNLIKELY(steps > ROMLESS_MEMORY_SIZE)) zx_hang(zx, "the interpreter's search never ends");
}

typedef struct {
    uint16_t at;
    uint8_t count;     /* falls by one at each statement */
    bool line_ended;   /* then `at` is the line's ENTER */
    bool found;        /* then `at` is the token */
    uint16_t line;     /* from `zx_look_through_program`: the last line entered, if it... */
    uint16_t line_end; /* ...has set this to that line's last byte */
} ZxSearch;

/* EACH-STMT (198B): from the byte before a statement, goes on until `count` has fallen to 0, or
 * the line ends, or a statement starts with `token`. */
void zx_each_statement(Sinclair *zx, ZxSearch *search, uint8_t token);

/* LOOK-PROG (1D86): from the end of a statement, looks for one that starts with `token`. */
void zx_look_through_program(Sinclair *zx, ZxSearch *search, uint8_t token);

/* REMOVE-FP (11A7): takes the hidden numbers out of the line that goes on from `address`. */
void zx_remove_numbers(Sinclair *zx, uint16_t address);

#endif
