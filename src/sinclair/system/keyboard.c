#include "sinclair/system/keyboard.h"

#include "sinclair/basic/basic.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/reports.h"

enum {
    T_SCAN = 513,
    T_KEY_FOUND = 40,
    T_KEY_BIT = 27,
    T_UPDATE = 196,
    T_KEY_HELD = 190,
    T_DECODE = 210,
    T_INKEY = 90,
    T_PAUSE_END = 90,
};

enum { KEYS_IN_A_ROW = 5, CAPS_SHIFT_ROW = 0, SPACE_ROW = 7, OUTERMOST_KEY = 0x01 };

/* KSTATE follows two keys at once, each in a slot of four bytes. */
enum { SLOT_KEY, SLOT_LIFE, SLOT_REPEAT, SLOT_CODE, SLOT_SIZE };
enum { FIRST_SLOT = ZX_KSTATE, SECOND_SLOT = ZX_KSTATE + SLOT_SIZE };
enum { FREE_SLOT = 0xFF, FREE_SLOT_BIT = 0x80, RELEASE_FRAMES = 5 };

static bool is_shift(uint8_t key) {
    return key == ZX_KEY_CAPS_SHIFT || key == ZX_KEY_SYMBOL_SHIFT;
}

static bool any_key_is_down(const Sinclair *zx) {
    static const uint8_t ALL_UP[SPECTRUM_KEY_ROWS];
    return memcmp(zx->spectrum.key_rows, ALL_UP, sizeof ALL_UP) != 0;
}

ZxKeyScan zx_scan_keys(const Sinclair *zx) {
    ZxKeyScan scan = {ZX_KEY_NONE, ZX_KEY_NONE, true, T_SCAN};
    if (!any_key_is_down(zx)) return scan;
    for (unsigned row = 0; row < SPECTRUM_KEY_ROWS; row++) {
        for (unsigned bit = 0; bit < KEYS_IN_A_ROW; bit++) {
            if (!(zx->spectrum.key_rows[row] >> bit & 1)) continue;
            if (scan.shift != ZX_KEY_NONE)
                return (ZxKeyScan){scan.key, (uint8_t)(scan.shift + 1), false, scan.tstates};
            scan.shift = scan.key;
            scan.key = (uint8_t)(ZX_KEY_CAPS_SHIFT - row - SPECTRUM_KEY_ROWS * bit);
            scan.tstates += T_KEY_FOUND + (bit + 1) * T_KEY_BIT;
        }
    }
    if (scan.shift == ZX_KEY_NONE || is_shift(scan.shift)) return scan;
    return (ZxKeyScan){scan.shift, scan.key, is_shift(scan.key), scan.tstates};
}

ZxKeyMode zx_key_mode(const Sinclair *zx) {
    const Machine *machine = &zx->spectrum.machine;
    bool spelling = machine->wants_text && machine->config.spelled_keywords;
    return (ZxKeyMode){zx_peek(zx, ZX_MODE), spelling || zx_flag(zx, ZX_FLAGS, ZX_FLAGS_KEY_L_MODE),
                       zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CAPS_LOCK)};
}

static bool is_free(const Sinclair *zx, uint16_t slot) {
    return zx_flag(zx, slot + SLOT_KEY, FREE_SLOT_BIT);
}

bool zx_keyboard_is_at_rest(const Sinclair *zx) {
    return !any_key_is_down(zx) && is_free(zx, FIRST_SLOT) && is_free(zx, SECOND_SLOT);
}

static bool counts_down_to_zero(Sinclair *zx, uint16_t counter) {
    return --zx->spectrum.memory[counter] == 0;
}

static void age(Sinclair *zx, uint16_t slot) {
    if (!is_free(zx, slot) && counts_down_to_zero(zx, slot + SLOT_LIFE))
        zx_set(zx, slot + SLOT_KEY, FREE_SLOT);
}

static void hold(Sinclair *zx, uint16_t slot) {
    zx_set(zx, slot + SLOT_LIFE, RELEASE_FRAMES);
    if (!counts_down_to_zero(zx, slot + SLOT_REPEAT)) return;
    zx_set(zx, slot + SLOT_REPEAT, zx_peek(zx, ZX_REPPER));
    zx_offer_key(zx, zx_peek(zx, slot + SLOT_CODE));
}

static void press(Sinclair *zx, uint16_t slot, uint8_t main_code, uint8_t shift) {
    uint8_t code = zx_decode_key(main_code, shift, zx_key_mode(zx));
    zx_set(zx, slot + SLOT_KEY, main_code);
    zx_set(zx, slot + SLOT_LIFE, RELEASE_FRAMES);
    zx_set(zx, slot + SLOT_REPEAT, zx_peek(zx, ZX_REPDEL));
    zx_set(zx, slot + SLOT_CODE, code);
    zx_offer_key(zx, code);
}

unsigned zx_update_keyboard(Sinclair *zx) {
    ZxKeyScan scan = zx_scan_keys(zx);
    if (!scan.valid) return scan.tstates;
    age(zx, FIRST_SLOT);
    age(zx, SECOND_SLOT);
    int main_code = zx_main_code(scan.key, scan.shift);
    if (main_code < 0) return scan.tstates + T_UPDATE;
    if (main_code == zx_peek(zx, FIRST_SLOT + SLOT_KEY))
        hold(zx, FIRST_SLOT);
    else if (main_code == zx_peek(zx, SECOND_SLOT + SLOT_KEY))
        hold(zx, SECOND_SLOT);
    else if (is_free(zx, SECOND_SLOT))
        press(zx, SECOND_SLOT, (uint8_t)main_code, scan.shift);
    else if (is_free(zx, FIRST_SLOT))
        press(zx, FIRST_SLOT, (uint8_t)main_code, scan.shift);
    return scan.tstates + T_UPDATE + T_KEY_HELD;
}

int zx_read_inkey(Sinclair *zx) {
    ZxKeyScan scan = zx_scan_keys(zx);
    zx_charge(zx, scan.tstates + T_INKEY);
    int main_code = scan.valid ? zx_main_code(scan.key, scan.shift) : -1;
    if (main_code < 0) return ZX_NO_KEY;
    zx_charge(zx, T_DECODE);
    ZxKeyMode mode = {ZX_MODE_NORMAL, true, zx_key_mode(zx).caps_lock};
    return zx_decode_key((uint8_t)main_code, scan.shift, mode);
}

bool zx_space_is_pressed(const Sinclair *zx) {
    return zx->spectrum.key_rows[SPACE_ROW] & OUTERMOST_KEY;
}

bool zx_break_is_pressed(Sinclair *zx) {
    return zx_space_is_pressed(zx) && zx->spectrum.key_rows[CAPS_SHIFT_ROW] & OUTERMOST_KEY;
}

static void ask_host_for_key(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    while (!machine->config.interactive && !machine_keys_expected(machine) && !zx_key_is_new(zx)) {
        zx_set_report(zx, "the program waits for a key, and none will come");
        zx->system.resume_address = ZX_PAUSE_LOOP;
        machine_suspend(machine, ROMLESS_NEEDS_KEY);
        zx->system.resume_address = 0;
    }
}

void zx_pause_for_bc(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    bool endless = cpu->bc == 0;
    zx_catch_up(zx);
    do {
        if (endless) ask_host_for_key(zx);
        zx_wait_for_interrupt(zx, ZX_PAUSE_LOOP);
    } while ((endless || --cpu->bc) && !zx_key_is_new(zx));
    zx_forget_key(zx);
    zx_charge(zx, T_PAUSE_END);
}

/* The count and the return address are where the original has them, for a snapshot. */
void zx_pause(Sinclair *zx, uint16_t frames) {
    Z80 *cpu = zx_cpu(zx);
    zx_poke_word(zx, cpu->sp, ZX_AT_STMT_RET);
    cpu->bc = frames;
    zx_pause_for_bc(zx);
}
