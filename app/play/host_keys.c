#include "play/host_keys.h"

#include "play/actions.h"
#include "play/player.h"

#include <ctype.h>

/* ---- From the host's key to the machine's ---- */

static bool is_arrow(uint32_t key) {
    return key >= ROMLESS_KEY_LEFT && key <= ROMLESS_KEY_DOWN;
}

/* What a Model I's driver makes of SHIFT with an arrow: EDIT needs them. */
static uint32_t shifted_arrow_code(uint32_t arrow) {
    enum { ERASE_LINE = 0x18, WIDE_MODE = 0x19, CONTROL = 0x1A, LEAVE_INSERT = 0x1B };
    static const uint32_t CODES[] = {ERASE_LINE, WIDE_MODE, LEAVE_INSERT, CONTROL};
    return CODES[arrow - ROMLESS_KEY_LEFT];
}

static uint32_t machine_key(const Player *player, uint32_t key, bool shifted) {
    bool spectrum = player_is_spectrum(player);
    switch (key) {
    case HOST_KEY_TAB: return ROMLESS_KEY_JOY_FIRE;
    case HOST_KEY_HOME: return spectrum ? ROMLESS_KEY_EDIT : ROMLESS_KEY_CLEAR;
    case HOST_KEY_END: return ROMLESS_KEY_EXTEND;
    case HOST_KEY_INSERT: return ROMLESS_KEY_GRAPHICS;
    case HOST_KEY_PAGE_UP: return ROMLESS_KEY_CAPS_LOCK;
    case HOST_KEY_PAGE_DOWN: return ROMLESS_KEY_NMI;
    default: break;
    }
    bool is_code = !spectrum && shifted && is_arrow(key) && player->status.wants_text;
    return is_code ? shifted_arrow_code(key) : key;
}

static void strike(Player *player, uint32_t key, romless_stroke stroke) {
    romless_machine *machine = player->rig.machine;
    if (key == ROMLESS_KEY_ENTER && stroke != ROMLESS_RELEASE && player->status.wants_text)
        draft_expect_edit(player);
    romless_keystroke(machine, key, stroke);
    /* A Spectrum game finds the arrows both as the cursor keys and as a Kempston joystick. */
    if (is_arrow(key) && player_is_spectrum(player) && stroke != ROMLESS_TAP)
        romless_keystroke(machine, key - ROMLESS_KEY_LEFT + ROMLESS_KEY_JOY_LEFT, stroke);
}

/* True if the key is the player's own, and not for the machine. */
static bool take_own_key(Player *player, uint32_t key, bool repeated) {
    if (key >= HOST_KEY_F1) {
        if (!repeated) ACTIONS[key - HOST_KEY_F1].perform(player);
        return true;
    }
    bool closes_help = player->panel == PANEL_HELP && key != ROMLESS_KEY_SHIFT;
    if (closes_help) player->panel = PANEL_NONE;
    return closes_help && key == ROMLESS_KEY_BREAK;
}

/* ---- Keys that go down and come up ---- */

static bool is_down(const HostKeys *keys, uint32_t key) {
    for (size_t i = 0; i < keys->count; i++)
        if (keys->down[i].key == key) return true;
    return false;
}

static size_t find_id(const HostKeys *keys, uint32_t id) {
    size_t index = 0;
    while (index < keys->count && keys->down[index].id != id) index++;
    return index;
}

/* Whether the host's Shift has gone into making the character, which then brings the machine's own
 * shift. In one-key entry, Shift with a digit is an editing key. */
static bool uses_up_shift(const Player *player, uint32_t key) {
    if (key <= ' ' || key >= ROMLESS_KEY_ENTER) return false;
    if (!isascii((int)key)) return true;
    return isdigit((int)key) ? !player_uses_one_key(player) : !isalpha((int)key);
}

void host_key_down(Player *player, uint32_t id, uint32_t key) {
    HostKeys *keys = &player->keys;
    size_t index = find_id(keys, id);
    bool repeated = index < keys->count, shifted = is_down(keys, ROMLESS_KEY_SHIFT);
    if (index == MAX_KEYS_DOWN) return;
    if (!repeated) {
        keys->down[keys->count].id = id;
        keys->down[keys->count++].key = machine_key(player, key, shifted);
    }
    if (take_own_key(player, key, repeated)) return;
    if (shifted && uses_up_shift(player, key)) strike(player, ROMLESS_KEY_SHIFT, ROMLESS_RELEASE);
    strike(player, machine_key(player, key, shifted), repeated ? ROMLESS_REPEAT : ROMLESS_PRESS);
}

void host_key_up(Player *player, uint32_t id) {
    HostKeys *keys = &player->keys;
    size_t index = find_id(keys, id);
    if (index == keys->count) return;
    uint32_t key = keys->down[index].key;
    keys->down[index] = keys->down[--keys->count];
    if (!is_down(keys, key)) strike(player, key, ROMLESS_RELEASE);
}

void host_keys_all_up(Player *player) {
    while (player->keys.count) host_key_up(player, player->keys.down[0].id);
}

void host_key_tap(Player *player, uint32_t key, uint32_t modifier) {
    if (take_own_key(player, key, false)) return;
    key = machine_key(player, key, modifier == ROMLESS_KEY_SHIFT);
    if (!modifier) {
        strike(player, key, ROMLESS_TAP);
        return;
    }
    strike(player, modifier, ROMLESS_PRESS);
    strike(player, key, ROMLESS_PRESS);
    strike(player, key, ROMLESS_RELEASE);
    strike(player, modifier, ROMLESS_RELEASE);
}
