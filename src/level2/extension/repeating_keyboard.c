// The extension's keyboard driver: keys repeat, the cursor flashes, and a key prints the screen.
#include "level2/extension/parts.h"
#include "level2/system/devices.h"

enum {
    STATE_POINTER = L2_KEYBOARD_BLOCK + 6, // holds the new top of memory; the state lies above that
    DISK_MEMORY_TOP = 0x4049,
    STRING_SPACE = 50,
};

// The state's bytes.
enum {
    FLASH_COUNTER = 2,
    HELD_ROW = 3,     // the low byte of its address
    FIRST_REPEAT = 4, // not 0 until the held key has repeated
    HELD_KEYS = 5,    // the bits that went down in that row
    STEADY = 6,       // not 0 if the cursor does not flash
};

enum { STEADY_BIT = 0x10, UNDERLINE_TO_BLOCK = '_' ^ 0x8F, CODE_PRINT_SCREEN = 0x10 };
enum { CONTROL_ROW = 0x40, CLEAR_BIT = 0x02, BREAK_BIT = 0x04 };
enum { FIRST_REPEAT_TURNS = 0xC01, FEED_LINES = 6 };

enum {
    DRIVER_TSTATES = 219,
    CURSOR_TSTATES = 58,
    ROW_TSTATES = 62,
    FIND_KEY_TSTATES = 300,
    DEBOUNCE_TSTATES = 0x600 * 26 + 70,
    REPEAT_TSTATES = 0xA00 * 26 + 150,
    FIRST_REPEAT_TURN_TSTATES = 479,
    RELEASE_TURN_TSTATES = 26,
    PRINT_CELL_TSTATES = 110,
};

static uint8_t state(const Level2 *l2, uint16_t offset) {
    return l2_peek(l2, l2_peek_word(l2, STATE_POINTER) + offset);
}

static void set_state(Level2 *l2, uint16_t offset, uint8_t value) {
    l2_poke(l2, l2_peek_word(l2, STATE_POINTER) + offset, value);
}

void l2_reserve_keyboard_state(Level2 *l2, bool flashing) {
    uint16_t top = l2_peek_word(l2, L2_MEMORY_TOP) - STEADY;
    l2_put_word(l2, L2_MEMORY_TOP, top);
    l2_put_word(l2, DISK_MEMORY_TOP, top);
    l2_put_word(l2, STATE_POINTER, top);
    l2_put_word(l2, L2_STACK_TOP, top - STRING_SPACE);
    for (int offset = 1; offset < STEADY; offset++) set_state(l2, (uint16_t)offset, 0);
    set_state(l2, STEADY, flashing ? 0 : STEADY_BIT);
}

static void print(Level2 *l2, uint8_t code) {
    l2_charge(l2, PRINT_CELL_TSTATES);
    l2_call_driver(l2, L2_PRINTER_BLOCK, L2_REQUEST_WRITE, code);
}

// Each row begins with ENTER. The blocks from C0 up would be taken for runs of spaces.
void l2_print_screen(Level2 *l2) {
    for (int cell = MODEL1_VIDEO; cell < MODEL1_RAM; cell++) {
        if (cell % MODEL1_COLUMNS == 0) print(l2, L2_CODE_ENTER);
        uint8_t code = l2_peek(l2, (uint16_t)cell);
        print(l2, code >= L2_CODE_SPACES ? code - MODEL1_GRAPHICS : code);
    }
    print(l2, L2_CODE_ENTER);
    for (int i = 0; i < FEED_LINES; i++) {
        print(l2, ' ');
        print(l2, L2_CODE_ENTER);
    }
}

// `rows` has a bit for each row that is to be read.
static uint8_t keys_in(const Level2 *l2, uint8_t rows) {
    return l2_peek(l2, MODEL1_KEYBOARD + rows);
}

static void wait(Level2 *l2, unsigned tstates) {
    l2_charge(l2, tstates);
    l2_poll(l2, L2_IN_COMMAND);
}

// On the Series II, CLEAR with E, O, A or U gives that letter with its accent. Alone it gives
// nothing, and with BREAK it clears the screen.
static uint8_t with_accent(const Level2 *l2, uint8_t code) {
    uint8_t controls = keys_in(l2, CONTROL_ROW);
    if (l2->model1.variant->letters != MODEL1_LETTERS_SERIES2 || !(controls & CLEAR_BIT))
        return code;
    if (controls & BREAK_BIT) return L2_CODE_CLEAR;
    const uint8_t small = 'a' - 'A';
    switch (code < '@' ? code : code & ~small) {
    case 'E': return '@' | (code & small);
    case 'O': return '\\' | (code & small);
    case 'A': return ']' | (code & small);
    case 'U': return '^' | (code & small);
    case L2_CODE_CLEAR: return 0;
    default: return code;
    }
}

static uint8_t held_key_code(Level2 *l2, uint8_t keys) {
    int place = 8 * __builtin_ctz(state(l2, HELD_ROW) | CONTROL_ROW) + __builtin_ctz(keys);
    l2_charge(l2, FIND_KEY_TSTATES);
    uint8_t code = with_accent(l2, l2_decode_key(l2, (uint8_t)place));
    if (code != CODE_PRINT_SCREEN) return code;
    l2_print_screen(l2);
    return 0;
}

static uint8_t keys_still_held(const Level2 *l2) {
    return keys_in(l2, state(l2, HELD_ROW)) & state(l2, HELD_KEYS);
}

static uint8_t new_keys_in(const Level2 *l2, int row) {
    return keys_in(l2, (uint8_t)(1 << row)) & (uint8_t)~l2_peek(l2, (uint16_t)(L2_KEYS_SEEN + row));
}

static bool any_new_key(const Level2 *l2) {
    for (int row = 0; row < L2_KEY_ROWS; row++)
        if (new_keys_in(l2, row)) return true;
    return false;
}

// False if the key is let go first, or another is pressed before it has begun to repeat.
static bool wait_for_repeat(Level2 *l2) {
    if (!state(l2, FIRST_REPEAT)) {
        wait(l2, REPEAT_TSTATES);
        return keys_still_held(l2);
    }
    for (int turn = 0; turn < FIRST_REPEAT_TURNS; turn++) {
        wait(l2, FIRST_REPEAT_TURN_TSTATES);
        if (any_new_key(l2) || !keys_still_held(l2)) return false;
    }
    set_state(l2, FIRST_REPEAT, 0);
    return true;
}

static uint8_t take_new_key(Level2 *l2, uint8_t row_bit, uint8_t pressed) {
    wait(l2, DEBOUNCE_TSTATES);
    uint8_t keys = keys_in(l2, row_bit) & pressed;
    if (!keys) return 0;
    set_state(l2, HELD_KEYS, keys);
    set_state(l2, HELD_ROW, row_bit);
    set_state(l2, FIRST_REPEAT, MODEL1_KEYBOARD >> 8);
    return held_key_code(l2, pressed);
}

static uint8_t scan(Level2 *l2) {
    set_state(l2, HELD_KEYS, 0);
    for (int row = 0; row < L2_KEY_ROWS; row++) {
        uint8_t row_bit = (uint8_t)(1 << row), pressed = new_keys_in(l2, row);
        l2_put(l2, (uint16_t)(L2_KEYS_SEEN + row), keys_in(l2, row_bit));
        if (pressed) return take_new_key(l2, row_bit, pressed);
        l2_charge(l2, ROW_TSTATES);
    }
    return 0;
}

// The cursor changes at every 256th scan.
static void flash_cursor(Level2 *l2) {
    if (!l2_peek(l2, L2_CURSOR_CHARACTER) || state(l2, STEADY)) return;
    l2_charge(l2, CURSOR_TSTATES);
    set_state(l2, FLASH_COUNTER, state(l2, FLASH_COUNTER) + 1);
    if (state(l2, FLASH_COUNTER) != 0) return;
    uint16_t cursor = l2_peek_word(l2, L2_CURSOR);
    l2_poke(l2, cursor, l2_peek(l2, cursor) ^ UNDERLINE_TO_BLOCK);
}

// SHIFT and BREAK turn the flashing on or off.
static void heed_flash_switch(Level2 *l2) {
    if (!(l2_peek(l2, MODEL1_SHIFT_ROW) & 1) || !(keys_in(l2, CONTROL_ROW) & BREAK_BIT)) return;
    while (keys_in(l2, CONTROL_ROW) & BREAK_BIT) wait(l2, RELEASE_TURN_TSTATES);
    set_state(l2, STEADY, state(l2, STEADY) ^ STEADY_BIT);
}

uint8_t l2_repeating_keyboard(Level2 *l2) {
    l2_charge(l2, DRIVER_TSTATES);
    heed_flash_switch(l2);
    if (!keys_still_held(l2))
        flash_cursor(l2);
    else if (wait_for_repeat(l2))
        return held_key_code(l2, state(l2, HELD_KEYS));
    return scan(l2);
}
