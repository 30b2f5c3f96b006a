#include "sinclair/system/key_input.h"

#include "sinclair/system/channels.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/editor.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/screen.h"
#include "sinclair/system/typing.h"
#include "sinclair/text/charset.h"

enum { T_NO_KEY = 65, T_KEY = 135, T_OPERAND = 85, T_WAIT = 60, T_ASK_AGAIN = 34 };

void zx_offer_key(Sinclair *zx, uint8_t code) {
    zx_set(zx, ZX_LAST_K, code);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NEW_KEY, true);
}

bool zx_key_is_new(const Sinclair *zx) {
    return zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NEW_KEY);
}

void zx_forget_key(Sinclair *zx) {
    zx_catch_up(zx);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NEW_KEY, false);
}

static void set_keyboard_routine(Sinclair *zx, uint16_t address) {
    zx_poke_word(zx, zx_peek_word(zx, ZX_CHANS) + ZX_CHANNEL_INPUT, address);
    zx_charge(zx, T_OPERAND);
}

static int give_control(Sinclair *zx, unsigned control, unsigned operand) {
    zx_set(zx, ZX_K_DATA, (uint8_t)operand);
    set_keyboard_routine(zx, ZX_KEY_OPERAND_INPUT);
    return (int)control;
}

int zx_key_operand_input(Sinclair *zx) {
    set_keyboard_routine(zx, ZX_KEY_INPUT);
    return zx_peek(zx, ZX_K_DATA);
}

int zx_change_mode(Sinclair *zx, uint8_t code) {
    uint8_t mode = code == ZX_CODE_EXTEND ? ZX_MODE_EXTENDED : ZX_MODE_GRAPHICS;
    if (code == ZX_CODE_CAPS_LOCK)
        zx_set(zx, ZX_FLAGS2, zx_peek(zx, ZX_FLAGS2) ^ ZX_FLAGS2_CAPS_LOCK);
    else
        zx_set(zx, ZX_MODE, zx_peek(zx, ZX_MODE) == mode ? ZX_MODE_NORMAL : mode);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED, true);
    return ZX_NO_KEY;
}

static int interpret(Sinclair *zx, uint8_t code) {
    enum { INK_BIT = 0x08, COLOUR_BITS = 0x07 };
    if (code >= ' ') return code;
    if (code > ZX_CODE_GRAPHICS)
        return give_control(zx, code & INK_BIT ? ZX_CHAR_INK : ZX_CHAR_PAPER, code & COLOUR_BITS);
    if (code < ZX_CODE_CAPS_LOCK) return give_control(zx, ZX_CHAR_FLASH + code / 2U, code % 2U);
    if (code == ZX_CODE_CAPS_LOCK || code > ZX_CODE_ENTER) return zx_change_mode(zx, code);
    return code;
}

int zx_take_last_key(Sinclair *zx) {
    uint8_t code = zx_peek(zx, ZX_LAST_K);
    zx_forget_key(zx);
    if (zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_CLEAR_LOWER)) zx_clear_lower_screen(zx);
    zx_charge(zx, T_KEY);
    return interpret(zx, code);
}

int zx_key_input(Sinclair *zx) {
    if (zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED)) zx_show_edit_line(zx);
    zx_charge(zx, T_NO_KEY);
    return zx_key_is_new(zx) ? zx_take_last_key(zx) : ZX_NO_KEY;
}

static void begin_waiting(Sinclair *zx) {
    if (!zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_CLEAR_LOWER))
        zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED, true);
    zx_charge(zx, T_WAIT);
}

static int ask_channel(Sinclair *zx) {
    int code = zx_poll_channel(zx);
    if (code == ZX_END_OF_FILE) zx_raise(zx, ZX_REPORT_END_OF_FILE);
    return code;
}

/* The keyboard can give nothing new before the next interrupt. */
static void idle(Sinclair *zx, uint16_t resume_address) {
    if (zx_channel_routine(zx, ZX_CHANNEL_INPUT) == ZX_KEY_INPUT && !zx_key_is_new(zx) &&
        !zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED)) {
        zx_wait_for_interrupt(zx, resume_address);
    } else {
        zx_charge(zx, T_ASK_AGAIN);
        zx_poll(zx);
    }
}

static uint8_t wait_for_code(Sinclair *zx, uint16_t resume_address) {
    for (;;) {
        int code = ask_channel(zx);
        if (code != ZX_NO_KEY) return (uint8_t)code;
        idle(zx, resume_address);
    }
}

static void answer_if_unattended(Sinclair *zx) {
    if (!zx_machine(zx)->config.interactive && zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K))
        zx_offer_key(zx, ZX_ENTER);
}

uint8_t zx_wait_for_prompt_key(Sinclair *zx) {
    answer_if_unattended(zx);
    begin_waiting(zx);
    return wait_for_code(zx, 0);
}

uint8_t zx_wait_key(Sinclair *zx) {
    if (!machine_keys_expected(zx_machine(zx))) answer_if_unattended(zx);
    begin_waiting(zx);
    return zx_wait_key_quietly(zx);
}

uint8_t zx_wait_key_quietly(Sinclair *zx) {
    return wait_for_code(zx, ZX_WAIT_KEY_LOOP);
}

uint8_t zx_wait_for_editor_key(Sinclair *zx) {
    bool from_keyboard = zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K);
    bool attended = zx_machine(zx)->config.interactive;
    begin_waiting(zx);
    for (bool first = true;; first = false) {
        bool stale_key = first && !attended && !machine_keys_expected(zx_machine(zx));
        if (from_keyboard && (stale_key || !zx_key_is_new(zx))) zx_offer_typed_key(zx);
        int code = ask_channel(zx);
        if (code != ZX_NO_KEY) return (uint8_t)code;
        idle(zx, ZX_EDITOR_LOOP);
    }
}
