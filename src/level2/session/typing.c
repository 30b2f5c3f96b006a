/* The host's typed text as the codes that the keyboard driver would give. */
#include "core/utf8.h"
#include "level2/session/screen_codes.h"
#include "level2/session/session.h"
#include "level2/sysvars.h"

#include <string.h>

static int code_of_named_key(const Model1 *model1, uint32_t key, bool editing) {
    bool shifted = model1->memory[MODEL1_SHIFT_ROW] & 1;
    switch (key) {
    case ROMLESS_KEY_ENTER: return L2_CODE_ENTER;
    case ROMLESS_KEY_BREAK: return editing ? L2_CODE_UP : L2_CODE_BREAK;
    case ROMLESS_KEY_CLEAR: return L2_CODE_CLEAR;
    case ROMLESS_KEY_DELETE: return L2_CODE_BACKSPACE;
    case ROMLESS_KEY_LEFT: return shifted ? L2_CODE_LEFT : L2_CODE_BACKSPACE;
    case ROMLESS_KEY_RIGHT: return shifted ? L2_CODE_RIGHT : editing ? ' ' : L2_CODE_TAB;
    case ROMLESS_KEY_UP: return shifted ? L2_CODE_UP : L2_CODE_UP_ARROW;
    case ROMLESS_KEY_DOWN: return shifted ? L2_CODE_DOWN : L2_CODE_LINE_FEED;
    default: return -1;
    }
}

/* Small letters that the screen shows as capitals would puzzle whoever typed them. */
static uint32_t as_a_person_means(const Model1 *model1, uint32_t key) {
    bool capitals_only =
        model1->variant->video != MODEL1_VIDEO_8_BIT && session_has_first_video_driver(model1);
    if (key == '^') return L2_CODE_UP_ARROW;
    return capitals_only && key >= 'a' && key <= 'z' ? key - 'a' + 'A' : key;
}

static int code_of_key(Session *session, const Model1 *model1, uint32_t key, bool editing) {
    if (key >= ROMLESS_KEY_ENTER) return code_of_named_key(model1, key, editing);
    if (utf8_is_raw_byte(key)) return (uint8_t)key;
    if (model1->machine.config.interactive) key = as_a_person_means(model1, key);
    uint8_t codes[2] = {0};
    if (!model1_encode(model1->variant->letters, key, codes)) return '?';
    session->second_code = codes[1];
    return codes[0];
}

/* A program's own keyboard driver may make keys up, so it gets its turns before the host is asked
 * for more text. */
static bool next_typed(Session *session, Model1 *model1, bool editing, uint32_t *key) {
    enum { TURNS = 20000 };
    bool own_driver = model1_read_word(model1, L2_KEYBOARD_BLOCK + 1) >= MODEL1_RAM;
    if (editing && own_driver && ++session->driver_turns % TURNS)
        return machine_take_typed(&model1->machine, key);
    return machine_next_typed(&model1->machine, key);
}

/* A tape may start itself by loading its address into the keyboard's control block. Then the
 * driver never returns, and the program has the keyboard and the stream. */
static bool next_own_key(Session *session, Model1 *model1, uint8_t *code) {
    session->own_line = session->stream.muted = !session->driver_first;
    if (session->driver_first) {
        session->driver_first = model1->machine.wants_text = false;
        return false;
    }
    *code = (uint8_t)session->keys[0];
    memmove(session->keys, session->keys + 1, sizeof session->keys - 1);
    return true;
}

bool session_next_key(Session *session, Model1 *model1, bool editing, uint8_t *code) {
    if (session->keys[0]) return next_own_key(session, model1, code);
    int found = session->second_code ? session->second_code : -1;
    session->second_code = 0;
    for (uint32_t key; found < 0; found = code_of_key(session, model1, key, editing))
        if (!next_typed(session, model1, editing, &key)) return false;
    *code = (uint8_t)found;
    return true;
}

/* The stream gets the finished line, rather than each key and each correction. */
void session_see_line_start(Session *session) {
    session->stream.muted = true;
}

void session_see_line_end(Session *session, Model1 *model1, uint16_t text, uint8_t length) {
    session->stream.muted = false;
    model1->machine.wants_text = false;
    if (!session->own_line && text_stream_is_on(&session->stream, model1))
        text_stream_put_typed(&session->stream, model1, text, length);
    session->own_line = false;
}
