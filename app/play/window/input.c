#include "play/window/input.h"

#include "cli/messages.h"
#include "play/actions.h"
#include "play/grid.h"

#include <ctype.h>
#include <string.h>

/* Numbers for host_key_down that no scancode has. */
enum {
    PAD_BUTTON_ID = SDL_NUM_SCANCODES,
    PAD_STICK_ID = PAD_BUTTON_ID + SDL_CONTROLLER_BUTTON_MAX
};

/* ---- The keyboard ---- */

/* The right Alt is left alone: many layouts need it for their signs. */
static const struct {
    SDL_Keycode symbol;
    uint32_t key;
} NAMED_KEYS[] = {
    {SDLK_RETURN, ROMLESS_KEY_ENTER},
    {SDLK_KP_ENTER, ROMLESS_KEY_ENTER},
    {SDLK_BACKSPACE, ROMLESS_KEY_DELETE},
    {SDLK_DELETE, ROMLESS_KEY_DELETE},
    {SDLK_ESCAPE, ROMLESS_KEY_BREAK},
    {SDLK_TAB, HOST_KEY_TAB},
    {SDLK_LEFT, ROMLESS_KEY_LEFT},
    {SDLK_RIGHT, ROMLESS_KEY_RIGHT},
    {SDLK_UP, ROMLESS_KEY_UP},
    {SDLK_DOWN, ROMLESS_KEY_DOWN},
    {SDLK_LSHIFT, ROMLESS_KEY_SHIFT},
    {SDLK_RSHIFT, ROMLESS_KEY_SHIFT},
    {SDLK_LCTRL, ROMLESS_KEY_SYMBOL},
    {SDLK_RCTRL, ROMLESS_KEY_SYMBOL},
    {SDLK_LALT, ROMLESS_KEY_SYMBOL},
    {SDLK_HOME, HOST_KEY_HOME},
    {SDLK_END, HOST_KEY_END},
    {SDLK_INSERT, HOST_KEY_INSERT},
    {SDLK_PAGEUP, HOST_KEY_PAGE_UP},
    {SDLK_PAGEDOWN, HOST_KEY_PAGE_DOWN},
};

static uint32_t named_key(SDL_Keycode symbol) {
    if (symbol >= SDLK_F1 && symbol < SDLK_F1 + FUNCTION_KEYS)
        return HOST_KEY_F1 + (uint32_t)(symbol - SDLK_F1);
    for (size_t i = 0; i < COUNT_OF(NAMED_KEYS); i++)
        if (NAMED_KEYS[i].symbol == symbol) return NAMED_KEYS[i].key;
    return 0;
}

/* The letter or digit on the key, whatever shift is held; by its place in a layout of another
 * alphabet. 0 for other keys. */
static uint32_t plain_key(const SDL_Keysym *key) {
    if (key->sym >= 'a' && key->sym <= 'z') return (uint32_t)key->sym;
    if (key->scancode >= SDL_SCANCODE_1 && key->scancode <= SDL_SCANCODE_0)
        return (uint32_t) "1234567890"[key->scancode - SDL_SCANCODE_1];
    bool is_letter = key->scancode >= SDL_SCANCODE_A && key->scancode <= SDL_SCANCODE_Z;
    return is_letter && !isascii(key->sym) ? 'a' + (uint32_t)(key->scancode - SDL_SCANCODE_A) : 0;
}

static bool is_paste(const Player *player, const SDL_Keysym *key) {
    if (key->sym == SDLK_INSERT) return key->mod & KMOD_SHIFT;
    bool editing = player->status.wants_text && !player_uses_one_key(player);
    return key->sym == SDLK_v && key->mod & (KMOD_CTRL | KMOD_GUI) && editing;
}

static void paste(Player *player) {
    char *text = sdl.GetClipboardText();
    if (text) player_paste(player, text, strlen(text));
    sdl.free(text);
}

/* Whether the key counts for what is printed on it, not for the character that it gives. */
static bool is_taken_plain(const Player *player, const SDL_Keysym *key) {
    if (key->mod & (KMOD_RALT | KMOD_MODE) || !plain_key(key)) return false;
    if (player_uses_one_key(player)) return true;
    bool with_symbol_shift = key->mod & (KMOD_CTRL | KMOD_LALT);
    return !player->status.wants_text && (with_symbol_shift || !isascii(key->sym));
}

static void take_press(Input *input, Player *player, const SDL_KeyboardEvent *event) {
    const SDL_Keysym *key = &event->keysym;
    input->awaiting_text = SDL_SCANCODE_UNKNOWN;
    input->text_is_spent = true;
    if (is_paste(player, key)) {
        if (!event->repeat) paste(player);
    } else if (named_key(key->sym)) {
        host_key_down(player, key->scancode, named_key(key->sym));
    } else if (is_taken_plain(player, key)) {
        host_key_down(player, key->scancode, plain_key(key));
    } else {
        *input = (Input){.awaiting_text = key->scancode};
    }
}

static void take_text(Input *input, Player *player, const char *text) {
    if (*text && input->awaiting_text)
        host_key_down(player, input->awaiting_text, next_character(&text));
    /* Dead keys and input methods give text that belongs to no key. */
    while (*text && !input->text_is_spent) host_key_tap(player, next_character(&text), 0);
    *input = (Input){0};
}

/* ---- Game pads ---- */

static uint32_t key_of_button(unsigned button) {
    switch (button) {
    case SDL_CONTROLLER_BUTTON_DPAD_LEFT: return ROMLESS_KEY_JOY_LEFT;
    case SDL_CONTROLLER_BUTTON_DPAD_RIGHT: return ROMLESS_KEY_JOY_RIGHT;
    case SDL_CONTROLLER_BUTTON_DPAD_UP: return ROMLESS_KEY_JOY_UP;
    case SDL_CONTROLLER_BUTTON_DPAD_DOWN: return ROMLESS_KEY_JOY_DOWN;
    case SDL_CONTROLLER_BUTTON_START: return ROMLESS_KEY_ENTER;
    case SDL_CONTROLLER_BUTTON_BACK: return ' ';
    default: return ROMLESS_KEY_JOY_FIRE;
    }
}

static void set_key(Player *player, uint32_t id, uint32_t key, bool down) {
    if (down)
        host_key_down(player, id, key);
    else
        host_key_up(player, id);
}

static void take_stick(Player *player, const SDL_ControllerAxisEvent *event) {
    enum { THRESHOLD = SDL_JOYSTICK_AXIS_MAX / 2 };
    if (event->axis > SDL_CONTROLLER_AXIS_LEFTY) return;
    uint32_t less =
        event->axis == SDL_CONTROLLER_AXIS_LEFTX ? ROMLESS_KEY_JOY_LEFT : ROMLESS_KEY_JOY_UP;
    uint32_t id = PAD_STICK_ID + less - ROMLESS_KEY_JOY_LEFT;
    set_key(player, id, less, event->value < -THRESHOLD);
    set_key(player, id + 1, less + 1, event->value > THRESHOLD);
}

void input_take_event(Input *input, Player *player, const SDL_Event *event) {
    switch (event->type) {
    case SDL_KEYDOWN: take_press(input, player, &event->key); break;
    case SDL_KEYUP: host_key_up(player, event->key.keysym.scancode); break;
    case SDL_TEXTINPUT: take_text(input, player, event->text.text); break;
    case SDL_CONTROLLERDEVICEADDED: sdl.GameControllerOpen(event->cdevice.which); break;
    case SDL_CONTROLLERDEVICEREMOVED:
        sdl.GameControllerClose(sdl.GameControllerFromInstanceID(event->cdevice.which));
        host_keys_all_up(player);
        break;
    case SDL_CONTROLLERAXISMOTION: take_stick(player, &event->caxis); break;
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
        set_key(player, PAD_BUTTON_ID + (uint32_t)event->cbutton.button,
                key_of_button(event->cbutton.button), event->cbutton.state == SDL_PRESSED);
        break;
    default: break;
    }
}
