/* The keyboard driver, 03E3h. It reports a key once, as it goes down. */
#include "level2/entries/entries.h"
#include "level2/entries/flags.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"

enum { BREAK_RESTART = 0x0028, AFTER_BREAK_RESTART = 0x0457, AFTER_SCAN_HOOK = 0x035B };
enum { PLACE_DIGITS = 32, PLACE_COMMA = 44, PLACE_CONTROLS = 48, SHIFT_BIT = 0x10 };
enum { CONTROL_ROW = MODEL1_KEYBOARD + 0x40, DOWN_ARROW_BIT = 0x10 };

/* T-states. */
enum {
    DRIVER = 37,
    ROW = 62,
    FIND_KEY = 82,
    FIND_BIT = 39,
    DECODE = 140,
    DEBOUNCE = 91005,
    SCAN = 48, /* 0358h without its hook */
    WAIT_LOOP = 38
};

static uint8_t row_at(const Level2 *l2, unsigned row) {
    return l2_peek(l2, (uint16_t)(MODEL1_KEYBOARD + (1u << row)));
}

/* SHIFT makes a letter small, and with the down arrow makes it a control code. */
static uint8_t code_at(const Level2 *l2, uint8_t place) {
    bool shifted = l2_peek(l2, MODEL1_SHIFT_ROW) & 1;
    if (place >= PLACE_CONTROLS)
        return l2_peek(l2, (uint16_t)(L2_CONTROL_KEYS + 2 * (place - PLACE_CONTROLS) + shifted));
    if (place >= PLACE_DIGITS)
        return (uint8_t)((place - PLACE_DIGITS + '0') ^
                         ((place >= PLACE_COMMA) != shifted ? SHIFT_BIT : 0));
    if (!shifted) return '@' + place;
    return l2_peek(l2, CONTROL_ROW) & DOWN_ARROW_BIT ? place : '`' + place;
}

uint8_t l2_pass_key(Level2 *l2, uint8_t code) {
    Z80 *cpu = l2_cpu(l2);
    cpu->a = code;
    cpu->f = l2_flags_of_compare(code, L2_CODE_BREAK);
    if (code == L2_CODE_BREAK) l2_call_z80(l2, BREAK_RESTART, AFTER_BREAK_RESTART);
    return cpu->a;
}

uint8_t l2_decode_key(Level2 *l2, uint8_t place) {
    l2_charge(l2, DECODE + DEBOUNCE);
    return l2_pass_key(l2, code_at(l2, place));
}

uint8_t l2_keyboard_driver(Level2 *l2) {
    l2_charge(l2, DRIVER);
    for (unsigned row = 0; row < L2_KEY_ROWS; row++) {
        uint16_t seen = (uint16_t)(L2_KEYS_SEEN + row);
        uint8_t pressed = row_at(l2, row) & (uint8_t)~l2_peek(l2, seen);
        l2_put(l2, seen, row_at(l2, row));
        if (pressed) {
            unsigned bit = (unsigned)__builtin_ctz(pressed);
            l2_charge(l2, FIND_KEY + bit * FIND_BIT);
            return l2_decode_key(l2, (uint8_t)(8 * row + bit));
        }
        l2_charge(l2, ROW);
    }
    return 0;
}

static bool has_own_driver(const Level2 *l2) {
    return l2_has_driver(l2, L2_KEYBOARD_BLOCK, L2_REQUEST_READ, L2_KEYBOARD_DRIVER);
}

uint8_t l2_read_keyboard(Level2 *l2) {
    if (!has_own_driver(l2)) return l2_call_driver(l2, L2_KEYBOARD_BLOCK, L2_REQUEST_READ, 0);
    l2_charge(l2, L2_DISPATCH_TSTATES);
    return l2_keyboard_driver(l2);
}

bool l2_keyboard_is_quiet(const Level2 *l2) {
    for (unsigned row = 0; row < L2_KEY_ROWS; row++)
        if (row_at(l2, row) != l2_peek(l2, (uint16_t)(L2_KEYS_SEEN + row))) return false;
    return has_own_driver(l2) && l2_hook_is_free(l2, L2_HOOK_KEY_SCAN) &&
           !l2->model1.machine.nmi_requested;
}

uint8_t l2_scan_keyboard(Level2 *l2) {
    if (l2_machine(l2)->nmi_requested) l2_poll(l2, L2_IN_COMMAND);
    if (l2_hook_replaces_routine(l2, L2_HOOK_KEY_SCAN, AFTER_SCAN_HOOK)) return l2_cpu(l2)->a;
    l2_charge(l2, SCAN);
    return l2_read_keyboard(l2);
}

/* Until something happens each turn of a waiting loop is the same, so they are all charged at
 * once. Whole turns keep the loop's phase independent of the host's budgets. */
static void skip_idle_turns(Level2 *l2, uint64_t turn) {
    const Machine *machine = l2_machine(l2);
    if (machine->now >= machine->deadline || !l2_keyboard_is_quiet(l2)) return;
    uint64_t wait = MIN(machine->deadline - machine->now, machine->clock_hz);
    l2_charge(l2, (wait + turn - 1) / turn * turn);
}

static uint8_t wait_for_key(Level2 *l2, L2Activity activity, uint8_t (*read)(Level2 *l2)) {
    Machine *machine = l2_machine(l2);
    uint8_t code = 0;
    machine->wants_text = true;
    for (;;) {
        l2_poll(l2, activity);
        l2->system.activity = activity;
        if (session_next_key(&l2->system.session, &l2->model1, read == l2_scan_keyboard, &code))
            break;
        uint64_t start = machine->now;
        bool was_quiet = l2_keyboard_is_quiet(l2);
        code = read(l2);
        l2_charge(l2, WAIT_LOOP);
        if (code) break;
        if (was_quiet && !l2->system.session.keys[0]) skip_idle_turns(l2, machine->now - start);
    }
    l2->system.activity = L2_BETWEEN_STATEMENTS;
    machine->wants_text = activity == L2_IN_LINE_INPUT;
    return code;
}

uint8_t l2_await_key(Level2 *l2, L2Activity activity) {
    return wait_for_key(l2, activity, l2_read_keyboard);
}

uint8_t l2_wait_key(Level2 *l2) {
    return wait_for_key(l2, L2_IN_COMMAND, l2_scan_keyboard);
}
