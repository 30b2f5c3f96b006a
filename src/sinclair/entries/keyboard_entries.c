/* The keyboard, input from channels, and the loudspeaker. */
#include "sinclair/entries/registers.h"
#include "sinclair/system/beeper.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"

enum { T_KEY_TEST = 70, T_DECODE = 85, T_BREAK_UP = 33, T_BREAK_DOWN = 59 };

static void key_scan(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    ZxKeyScan scan = zx_scan_keys(zx);
    cpu->d = scan.shift;
    cpu->e = scan.key;
    cpu->a = (uint8_t)(scan.shift + 1);
    cpu->bc = ULA_PORT << 8 | ULA_PORT;
    cpu->l = ZX_KEY_CAPS_SHIFT;
    zx_set_carry_and_zero(zx, false, scan.valid);
    zx_charge(zx, scan.tstates);
}

/* Programs that call this find the key in LAST_K, and some look for it in A too. */
static void keyboard(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    ZxKeyScan scan = zx_scan_keys(zx);
    bool was_new = zx_key_is_new(zx);
    zx_charge(zx, zx_update_keyboard(zx));
    int main_code = zx_main_code(scan.key, scan.shift);
    cpu->a = main_code < 0 ? scan.key : (uint8_t)main_code;
    if (zx_key_is_new(zx) && !was_new) cpu->a = zx_peek(zx, ZX_LAST_K);
    cpu->b = scan.shift;
    cpu->c = ULA_PORT;
    cpu->de = scan.key;
    zx_set_carry_and_zero(zx, false, false);
}

static void key_test(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    int main_code = zx_main_code(cpu->e, cpu->d);
    cpu->b = cpu->d;
    cpu->d = 0;
    cpu->a = main_code < 0 ? cpu->e : (uint8_t)main_code;
    zx_set_carry_and_zero(zx, main_code >= 0, cpu->e == ZX_KEY_CAPS_SHIFT);
    zx_charge(zx, T_KEY_TEST);
}

static void key_decode(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    ZxKeyMode mode = {cpu->c, cpu->d & ZX_FLAGS_KEY_L_MODE, zx_key_mode(zx).caps_lock};
    cpu->a = zx_decode_key(cpu->e, cpu->b, mode);

    zx_charge(zx, T_DECODE);
}

static void end_tone(Sinclair *zx, ZxTone tone) {
    Z80 *cpu = zx_cpu(zx);
    cpu->hl = tone.period;
    cpu->l /= 4;
    cpu->b = cpu->h;
    cpu->c = zx->spectrum.ula;
    cpu->de = cpu->a = 0;
    zx_set_carry_and_zero(zx, false, true);
}

static void sound_tone(Sinclair *zx, ZxTone tone) {
    zx_sound_tone(zx, tone.cycles, tone.period);
    end_tone(zx, tone);
}

/* Programs that want another border work out the loop's registers themselves. IX skips up to three
 * NOPs, which stand for the period's lowest bits. */
static void beeper_loop(Sinclair *zx) {
    enum { LOOP_WITHOUT_NOPS = 0x03D4 };
    const Z80 *cpu = zx_cpu(zx);
    ZxTone tone = {cpu->de,
                   (uint16_t)((cpu->h << 8) + cpu->l * 4 + ((LOOP_WITHOUT_NOPS - cpu->ix) & 3))};
    zx_sound_edges(zx, tone, cpu->a);
    end_tone(zx, tone);
}

static void beeper(Sinclair *zx) {
    sound_tone(zx, (ZxTone){zx_cpu(zx)->de, zx_cpu(zx)->hl});
}

static void beep(Sinclair *zx) {
    ZxTone tone;
    if (zx_take_tone(zx, &tone))
        sound_tone(zx, tone);
    else
        zx_cpu(zx)->bc = zx_cpu(zx)->de = 0;
}

static void give_input(Sinclair *zx, int code) {
    if (code >= 0) zx_cpu(zx)->a = (uint8_t)code;
    zx_set_carry_and_zero(zx, code >= 0, code == ZX_NO_KEY);
}

static void key_input(Sinclair *zx) {
    give_input(zx, zx_key_input(zx));
}

/* POKE 23736,181 or 187 points the keyboard's channel here, so that SAVE does not wait. */
static void last_key(Sinclair *zx) {
    give_input(zx, zx_take_last_key(zx));
}

static void toggle_caps_lock(Sinclair *zx) {
    give_input(zx, zx_change_mode(zx, ZX_CODE_CAPS_LOCK));
}

static void key_operand_input(Sinclair *zx) {
    give_input(zx, zx_key_operand_input(zx));
}

/* Those that wait keep their return address on the stack, for a snapshot. */
static void wait_key(Sinclair *zx) {
    give_input(zx, zx_wait_key(zx));
    zx_ret(zx);
}

static void wait_key_without_redrawing(Sinclair *zx) {
    give_input(zx, zx_wait_key_quietly(zx));
    zx_ret(zx);
}

static void pause(Sinclair *zx) {
    zx_pause_for_bc(zx);
    zx_ret(zx);
}

static void input_from_channel(Sinclair *zx) {
    if (zx_go_to_channel_routine(zx, ZX_CHANNEL_INPUT)) return;
    give_input(zx, zx_poll_channel(zx));
    zx_ret(zx);
}

static void break_key(Sinclair *zx) {
    enum { SPACE_ROW_PORT = 0x7FFE };
    zx_cpu(zx)->a = spectrum_in(&zx->spectrum, SPACE_ROW_PORT) >> 1;
    z80_set_flag(zx_cpu(zx), Z80_CARRY, !zx_break_is_pressed(zx));
    zx_charge(zx, zx_space_is_pressed(zx) ? T_BREAK_DOWN : T_BREAK_UP);
}

static const ZxEntry ENTRIES[] = {
    {0x028E, ZX_ROUTINE, key_scan},
    {0x02BF, ZX_ROUTINE, keyboard},
    {0x031E, ZX_ROUTINE, key_test},
    {0x0333, ZX_ROUTINE, key_decode},
    {0x03B5, ZX_ROUTINE, beeper},
    {0x03B6, ZX_ROUTINE, beeper},
    {0x03D1, ZX_ROUTINE, beeper_loop},
    {0x03D2, ZX_ROUTINE, beeper_loop},
    {0x03D3, ZX_ROUTINE, beeper_loop},
    {0x03D4, ZX_ROUTINE, beeper_loop},
    {0x03F8, ZX_ROUTINE, beep},
    {ZX_KEY_INPUT, ZX_ROUTINE, key_input},
    {0x10B5, ZX_ROUTINE, last_key},
    {0x10BB, ZX_ROUTINE, last_key},
    {0x10DD, ZX_ROUTINE, toggle_caps_lock},
    {ZX_KEY_OPERAND_INPUT, ZX_ROUTINE, key_operand_input},
    {ZX_WAIT_KEY, ZX_FRAGMENT, wait_key},
    {ZX_WAIT_KEY_LOOP, ZX_FRAGMENT, wait_key_without_redrawing},
    {0x15E6, ZX_FRAGMENT, input_from_channel},
    {ZX_PAUSE_LOOP, ZX_FRAGMENT, pause},
    {0x1F54, ZX_ROUTINE, break_key},
};

const ZxEntryTable ZX_KEYBOARD_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
