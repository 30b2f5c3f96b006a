#include "core/key_script.h"

#include "core/error.h"
#include "core/utf8.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    PRESS_FRAMES = 5,
    /* The Spectrum takes the same key twice only if it was up for five frames between. */
    GAP_FRAMES = 7,
    MAX_FRAMES = 100000000,
    MAX_CHORD = 6
};

static const struct {
    const char *name;
    uint32_t key;
} NAMES[] = {
    {"enter", ROMLESS_KEY_ENTER},
    {"space", ' '},
    {"shift", ROMLESS_KEY_SHIFT},
    {"symbol", ROMLESS_KEY_SYMBOL},
    {"break", ROMLESS_KEY_BREAK},
    {"delete", ROMLESS_KEY_DELETE},
    {"left", ROMLESS_KEY_LEFT},
    {"right", ROMLESS_KEY_RIGHT},
    {"up", ROMLESS_KEY_UP},
    {"down", ROMLESS_KEY_DOWN},
    {"edit", ROMLESS_KEY_EDIT},
    {"capslock", ROMLESS_KEY_CAPS_LOCK},
    {"graphics", ROMLESS_KEY_GRAPHICS},
    {"extend", ROMLESS_KEY_EXTEND},
    {"clear", ROMLESS_KEY_CLEAR},
    {"joyleft", ROMLESS_KEY_JOY_LEFT},
    {"joyright", ROMLESS_KEY_JOY_RIGHT},
    {"joyup", ROMLESS_KEY_JOY_UP},
    {"joydown", ROMLESS_KEY_JOY_DOWN},
    {"fire", ROMLESS_KEY_JOY_FIRE},
    {"nmi", ROMLESS_KEY_NMI},
    {"wait", 0},
};

/* Keys that go down together and come up together. The key 0 is a wait. */
typedef struct Chord {
    uint32_t keys[MAX_CHORD];
    size_t count;
    uint32_t frames;
} Chord;

static void add_event(KeyScript *script, uint32_t delay, uint32_t key, bool down) {
    KeyEvent *event = buffer_extend(&script->events, sizeof *event);
    if (event) *event = (KeyEvent){delay, key, down};
}

static void add_chord(KeyScript *script, const Chord *chord) {
    for (size_t i = 0; i < chord->count; i++) add_event(script, 0, chord->keys[i], true);
    for (size_t i = 0; i < chord->count; i++)
        add_event(script, i ? 0 : chord->frames, chord->keys[i], false);
    if (chord->keys[0]) add_event(script, GAP_FRAMES, 0, false);
}

static uint32_t read_character(const char **text) {
    size_t size = 0;
    uint32_t character = utf8_decode((const uint8_t *)*text, strnlen(*text, UTF8_MAX), &size);
    *text += size;
    return character == '\n' ? ROMLESS_KEY_ENTER : character;
}

/* A name, or any one character: so {{} and {+} work. */
static bool read_key(const char **text, uint32_t *key) {
    const char *start = *text;
    if (!*start) return false;
    *key = read_character(text);
    size_t rest = strcspn(*text, "+ }");
    if (!rest) return true;
    *text += rest;
    size_t size = (size_t)(*text - start);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (strlen(NAMES[i].name) != size || strncasecmp(NAMES[i].name, start, size) != 0) continue;
        *key = NAMES[i].key;
        return true;
    }
    return false;
}

/* Reads what follows an opening brace. Returns what is wrong with it, or NULL. */
static const char *read_chord(const char **text, Chord *chord) {
    for (;; ++*text) {
        if (chord->count == MAX_CHORD) return "too many keys at once";
        if (!read_key(text, &chord->keys[chord->count++])) return "no such key";
        if (**text != '+') break;
    }
    if (**text == ' ') {
        char *end;
        long frames = strtol(*text, &end, 10);
        if (frames < 1 || frames > MAX_FRAMES) return "a number of frames should follow the space";
        chord->frames = (uint32_t)frames;
        *text = end;
    }
    return *(*text)++ == '}' ? NULL : "the closing brace is missing";
}

bool key_script_parse(KeyScript *script, const char *text, romless_error *error) {
    size_t old_size = script->events.size;
    while (*text) {
        const char *start = text, *fault = NULL;
        Chord chord = {.frames = PRESS_FRAMES};
        uint32_t character = read_character(&text);
        if (character == '{')
            fault = read_chord(&text, &chord);
        else
            chord.keys[chord.count++] = character;
        if (fault) {
            buffer_truncate(&script->events, old_size);
            return error_set(error, "%s at \"%.24s\"", fault, start);
        }
        add_chord(script, &chord);
    }
    return !script->events.failed || error_out_of_memory(error);
}

const KeyEvent *key_script_peek(const KeyScript *script) {
    const KeyEvent *events = (const KeyEvent *)script->events.data;
    return script->next < script->events.size / sizeof *events ? &events[script->next] : NULL;
}
