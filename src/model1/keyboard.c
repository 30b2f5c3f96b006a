/* From the host's keys to the key matrix. */
#include "model1/keyboard.h"

#include <string.h>

/* A key's place is eight times its row, plus its bit. */
enum {
    PLACE_DIGITS = 32,
    PLACE_ENTER = 48,
    PLACE_CLEAR,
    PLACE_BREAK,
    PLACE_UP,
    PLACE_DOWN,
    PLACE_LEFT,
    PLACE_RIGHT,
    PLACE_SPACE,
    PLACE_SHIFT
};

enum { ROWS = 8, PAGE_SIZE = 256, LETTER_BITS = 0x1F };

typedef uint64_t Matrix;

static Matrix at(unsigned place) {
    return (Matrix)1 << place;
}

static Matrix punctuation(uint8_t code) {
    static const char PLAIN[] = "0123456789:;,-./", SHIFTED[] = " !\"#$%&'()*+<=>?";
    const char *found = memchr(PLAIN, code, sizeof PLAIN - 1);
    if (found) return at(PLACE_DIGITS + (unsigned)(found - PLAIN));
    found = memchr(SHIFTED, code, sizeof SHIFTED - 1);
    return found ? at(PLACE_DIGITS + (unsigned)(found - SHIFTED)) | at(PLACE_SHIFT) : 0;
}

/* A letter of either case is its key alone, which the machine takes as the capital. */
static Matrix keys_for_code(uint8_t code) {
    if ((code >= '@' && code <= 'Z') || (code >= 'a' && code <= 'z')) return at(code & LETTER_BITS);
    switch (code) {
    case '`': return at(0) | at(PLACE_SHIFT);
    case ' ': return at(PLACE_SPACE);
    case '[':
    case '^': return at(PLACE_UP);
    case '\r':
    case '\n': return at(PLACE_ENTER);
    case '\b': return at(PLACE_LEFT);
    case '\t': return at(PLACE_RIGHT);
    default: return punctuation(code);
    }
}

static Matrix keys_for(uint32_t key) {
    switch (key) {
    case ROMLESS_KEY_ENTER: return at(PLACE_ENTER);
    case ROMLESS_KEY_SHIFT: return at(PLACE_SHIFT);
    case ROMLESS_KEY_BREAK: return at(PLACE_BREAK);
    case ROMLESS_KEY_CLEAR: return at(PLACE_CLEAR);
    case ROMLESS_KEY_DELETE:
    case ROMLESS_KEY_LEFT:
    case ROMLESS_KEY_JOY_LEFT: return at(PLACE_LEFT);
    case ROMLESS_KEY_RIGHT:
    case ROMLESS_KEY_JOY_RIGHT: return at(PLACE_RIGHT);
    case ROMLESS_KEY_UP:
    case ROMLESS_KEY_JOY_UP: return at(PLACE_UP);
    case ROMLESS_KEY_DOWN:
    case ROMLESS_KEY_JOY_DOWN: return at(PLACE_DOWN);
    case ROMLESS_KEY_JOY_FIRE: return at(PLACE_SPACE);
    default: return key < MODEL1_FIRST_GRAPHIC ? keys_for_code((uint8_t)key) : 0;
    }
}

void model1_keys_changed(Machine *machine) {
    Matrix matrix = 0;
    for (unsigned i = 0; i < machine->held_key_count; i++)
        matrix |= keys_for(machine->held_keys[i]);

    uint8_t *page = machine->memory + MODEL1_KEYBOARD;
    page[0] = 0;
    for (unsigned row = 0; row < ROWS; row++)
        for (unsigned lower_rows = 0; lower_rows < 1u << row; lower_rows++)
            page[1u << row | lower_rows] = page[lower_rows] | (uint8_t)(matrix >> 8 * row);
    for (unsigned mirror = PAGE_SIZE; mirror < MODEL1_VIDEO - MODEL1_KEYBOARD; mirror += PAGE_SIZE)
        memcpy(page + mirror, page, PAGE_SIZE);
}
