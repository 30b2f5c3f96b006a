/* From the host's keys to the matrix of forty and the Kempston joystick. */
#include "spectrum/hardware.h"

#include <string.h>
#include <uchar.h>

enum { KEYS_PER_ROW = 5, CAPS_SHIFT_KEY = 0, SYMBOL_SHIFT_KEY = 36, NO_KEY = -1 };

/* What each key gives, row by row, from bit 0. Keywords and shifts are \1. The brackets and their
 * kin need extended mode first. */
static const char32_t PLAIN[] = U"\1zxcvasdfgqwert1234509876poiuy\nlkjh \1mnb";
static const char32_t CAPITALS[] = U"\1ZXCVASDFGQWERT\1\1\1\1\1\1\1\1\1\1POIUY\1LKJH\1\1MNB";
static const char32_t SYMBOLS[] = U"\1:£?/~|\\{}\1\1\1<>!@#$%_)('&\";\1][\1=+-^\1\1.,*";

/* The keys that are another with CAPS SHIFT. */
static const struct {
    romless_key_code code;
    char key;
} SHIFTED[] = {
    {ROMLESS_KEY_BREAK, ' '}, {ROMLESS_KEY_EDIT, '1'},     {ROMLESS_KEY_CAPS_LOCK, '2'},
    {ROMLESS_KEY_LEFT, '5'},  {ROMLESS_KEY_DOWN, '6'},     {ROMLESS_KEY_UP, '7'},
    {ROMLESS_KEY_RIGHT, '8'}, {ROMLESS_KEY_GRAPHICS, '9'}, {ROMLESS_KEY_DELETE, '0'},
};

static int find_key(const char32_t *legends, uint32_t character) {
    for (int key = 0; legends[key]; key++)
        if (legends[key] == character && character != 1) return key;
    return NO_KEY;
}

/* Presses the key, and with it the shift if there is one. False for NO_KEY. */
static bool press(Spectrum *spectrum, int key, int shift) {
    if (key == NO_KEY) return false;
    spectrum->key_rows[key / KEYS_PER_ROW] |= (uint8_t)(1 << key % KEYS_PER_ROW);
    press(spectrum, shift, NO_KEY);
    return true;
}

static void press_character(Spectrum *spectrum, uint32_t character) {
    if (press(spectrum, find_key(PLAIN, character), NO_KEY)) return;
    if (press(spectrum, find_key(CAPITALS, character), CAPS_SHIFT_KEY)) return;
    if (press(spectrum, find_key(SYMBOLS, character), SYMBOL_SHIFT_KEY)) return;
    for (size_t i = 0; i < COUNT_OF(SHIFTED); i++)
        if (SHIFTED[i].code == character)
            press(spectrum, find_key(PLAIN, (uint32_t)SHIFTED[i].key), CAPS_SHIFT_KEY);
}

static void press_key(Spectrum *spectrum, uint32_t key) {
    switch (key) {
    case ROMLESS_KEY_JOY_RIGHT: spectrum->joystick |= 0x01; break;
    case ROMLESS_KEY_JOY_LEFT: spectrum->joystick |= 0x02; break;
    case ROMLESS_KEY_JOY_DOWN: spectrum->joystick |= 0x04; break;
    case ROMLESS_KEY_JOY_UP: spectrum->joystick |= 0x08; break;
    case ROMLESS_KEY_JOY_FIRE: spectrum->joystick |= 0x10; break;
    case ROMLESS_KEY_SHIFT: press(spectrum, CAPS_SHIFT_KEY, NO_KEY); break;
    case ROMLESS_KEY_SYMBOL: press(spectrum, SYMBOL_SHIFT_KEY, NO_KEY); break;
    case ROMLESS_KEY_EXTEND: press(spectrum, SYMBOL_SHIFT_KEY, CAPS_SHIFT_KEY); break;
    case ROMLESS_KEY_ENTER: press_character(spectrum, '\n'); break;
    case U'↑': press_character(spectrum, '^'); break;
    case '`': press_character(spectrum, U'£'); break;
    default: press_character(spectrum, key); break;
    }
}

void spectrum_keys_changed(Machine *machine) {
    Spectrum *spectrum = (Spectrum *)machine;
    memset(spectrum->key_rows, 0, sizeof spectrum->key_rows);
    spectrum->joystick = 0;
    for (unsigned i = 0; i < machine->held_key_count; i++)
        press_key(spectrum, machine->held_keys[i]);
}
