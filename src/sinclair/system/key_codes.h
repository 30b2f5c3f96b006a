/* From the keys of the matrix to the codes that they stand for in each mode. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_KEY_CODES_H
#define ROMLESS_SINCLAIR_SYSTEM_KEY_CODES_H

#include <stdbool.h>
#include <stdint.h>

/* A key's number is 39, less its half-row, less eight times its bit. */
enum { ZX_KEY_SYMBOL_SHIFT = 0x18, ZX_KEY_CAPS_SHIFT = 0x27, ZX_KEY_NONE = 0xFF };

/* The codes that edit rather than print. */
enum {
    ZX_CODE_TRUE_VIDEO = 0x04,
    ZX_CODE_INVERSE_VIDEO,
    ZX_CODE_CAPS_LOCK,
    ZX_CODE_EDIT,
    ZX_CODE_LEFT,
    ZX_CODE_RIGHT,
    ZX_CODE_DOWN,
    ZX_CODE_UP,
    ZX_CODE_DELETE,
    ZX_CODE_ENTER,
    ZX_CODE_EXTEND,
    ZX_CODE_GRAPHICS,
};

/* The values of MODE. */
enum { ZX_MODE_NORMAL, ZX_MODE_EXTENDED, ZX_MODE_GRAPHICS };

typedef struct {
    uint8_t mode;
    bool letters; /* the cursor is L or C, not K */
    bool caps_lock;
} ZxKeyMode;

/* The tables, laid out as programs find them at 0205. */
typedef struct {
    uint8_t main[39]; /* by key number; the rest are by letter or digit */
    uint8_t extended_letters[26], extended_shifted_letters[26];
    uint8_t caps_digits[10];
    uint8_t symbol_letters[26];
    uint8_t extended_symbol_digits[10];
} ZxKeyTables;

extern const ZxKeyTables ZX_KEY_TABLES;

/* K-TEST (031E): the capital, digit, space, ENTER or EXTEND on a key; -1 for a shift alone. */
int zx_main_code(uint8_t key, uint8_t shift);

/* K-DECODE (0333). `shift` is a key number. */
uint8_t zx_decode_key(uint8_t main_code, uint8_t shift, ZxKeyMode mode);

#endif
