#include "sinclair/system/typing.h"

#include "core/utf8.h"
#include "sinclair/basic/text.h"
#include "sinclair/memory.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/editor.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"
#include "sinclair/text/tokenise.h"

#include <ctype.h>
#include <strings.h>

static int code_of_editing_key(uint32_t key) {
    switch (key) {
    case ROMLESS_KEY_ENTER: return ZX_CODE_ENTER;
    case ROMLESS_KEY_DELETE: return ZX_CODE_DELETE;
    case ROMLESS_KEY_LEFT: return ZX_CODE_LEFT;
    case ROMLESS_KEY_RIGHT: return ZX_CODE_RIGHT;
    case ROMLESS_KEY_UP: return ZX_CODE_UP;
    case ROMLESS_KEY_DOWN: return ZX_CODE_DOWN;
    case ROMLESS_KEY_EDIT: return ZX_CODE_EDIT;
    case ROMLESS_KEY_CAPS_LOCK: return ZX_CODE_CAPS_LOCK;
    case ROMLESS_KEY_GRAPHICS: return ZX_CODE_GRAPHICS;
    case ROMLESS_KEY_EXTEND: return ZX_CODE_EXTEND;
    default: return ZX_NO_KEY;
    }
}

/* Letters and digits heed the E, G and C cursors, but never K. */
static int code_of_ascii(const Sinclair *zx, uint8_t character) {
    if (!zx_is_alphanumeric(character)) return character;
    ZxKeyMode mode = zx_key_mode(zx);
    mode.letters = true;
    return zx_decode_key((uint8_t)toupper(character),
                         isupper(character) ? ZX_KEY_CAPS_SHIFT : ZX_KEY_NONE, mode);
}

/* BREAK abandons the line; in an INPUT it answers STOP. */
static int abandon_line(Sinclair *zx) {
    bool input = zx_edits_answer(zx);
    if (input && zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT_LINE)) return ZX_CODE_DOWN;
    zx_clear_edited_line(zx);
    zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED,
                !zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_CLEAR_LOWER));
    if (!input) return ZX_NO_KEY;
    zx_insert_at_cursor(zx, ZX_TOKEN_STOP);
    return ZX_CODE_ENTER;
}

static int code_of(Sinclair *zx, uint32_t key) {
    if (key == ROMLESS_KEY_BREAK) return abandon_line(zx);
    if (key >= ROMLESS_KEY_ENTER) return code_of_editing_key(key);
    if (utf8_is_raw_byte(key)) return (uint8_t)key;
    if (key <= INT8_MAX)
        return zx_machine(zx)->config.interactive ? code_of_ascii(zx, (uint8_t)key) : (int)key;
    int code = zx_char_from_unicode(key);
    return code < 0 ? '?' : code;
}

bool zx_is_pasting(Sinclair *zx) {
    const Machine *machine = zx_machine(zx);
    return machine->config.interactive && machine->typed_next != machine->typed.size;
}

void zx_offer_typed_key(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    uint32_t key = 0;
    machine->wants_text = true;
    zx->system.resume_address = ZX_EDITOR_LOOP;
    bool typed = machine_next_typed(machine, &key);
    zx->system.resume_address = 0;
    zx_schedule_interrupts(zx);
    int code = typed ? code_of(zx, key) : ZX_NO_KEY;
    if (code == ZX_NO_KEY) return;
    zx_offer_key(zx, (uint8_t)code);
    zx->system.line_was_spelled |= code > ' ';
    if (zx_is_pasting(zx)) zx_set_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_MODE_CHANGED, false);
}

static size_t word_length(const uint8_t *text, size_t most) {
    size_t length = 0;
    while (length < most && zx_is_alphanumeric(text[length])) length++;
    return length;
}

static bool line_uses_name(const uint8_t *line, size_t size, const uint8_t *name, size_t length) {
    bool quoted = false;
    for (size_t at = 0; at < size && (quoted || line[at] != ZX_TOKEN_REM);) {
        size_t word = word_length(line + at, size - at);
        if (!quoted && word == length &&
            !strncasecmp((const char *)line + at, (const char *)name, length))
            return true;
        quoted ^= line[at] == '"';
        at += line[at] == ZX_NUMBER_MARK ? 1 + ZX_NUMBER_SIZE : MAX(word, 1);
    }
    return false;
}

/* A word that the program already uses as a name stays one, though it spells a keyword. */
static size_t length_of_known_name(const void *firmware, const uint8_t *text, size_t most) {
    const Sinclair *zx = firmware;
    size_t length = word_length(text, most), end = zx_peek_word(zx, ZX_VARS);
    for (size_t line = zx_peek_word(zx, ZX_PROG); length > 1 && line + ZX_LINE_HEADER_SIZE < end;) {
        size_t start = line + ZX_LINE_HEADER_SIZE;
        line = MIN(start + zx_peek_word(zx, (uint16_t)(line + 2)), end);
        if (line_uses_name(zx->spectrum.memory + start, line - start, text, length)) return length;
    }
    return 0;
}

/* The answer to an INPUT that comes down a pipe is taken letter for letter, as the original would.
 */
static bool may_hold_keywords(Sinclair *zx) {
    if (!zx_edits_answer(zx)) return true;
    return zx_machine(zx)->config.interactive && !zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT_LINE);
}

void zx_tokenise_edited_line(Sinclair *zx) {
    bool spelled = zx->system.line_was_spelled || zx_machine(zx)->config.spelled_keywords;
    zx->system.line_was_spelled = false;
    uint16_t start = zx_edited_line_start(zx), end = zx_edited_line_end(zx);
    if (!spelled || !may_hold_keywords(zx) || start < ZX_SYSVARS_END || end <= start) return;
    uint8_t *text = zx->spectrum.memory + start;
    ZxTokeniseHints hints = {.name_length = length_of_known_name, .names = zx};
    uint16_t new_end = (uint16_t)(start + zx_tokenise(text, end - start, text, &hints));
    if (new_end == end) return;
    zx_reclaim(zx, new_end, end - new_end);
    zx_set_word(zx, ZX_K_CUR, new_end);
}
