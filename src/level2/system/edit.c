/* EDIT, 2E60h: the line editor. It works on a copy of the line in the line buffer, and shows only
 * what lies to the left of its cursor. A number before a key repeats it. */
#include "level2/system/commands.h"
#include "level2/system/devices.h"
#include "level2/text/characters.h"
#include "level2/text/tokenise.h"

enum { DELETED_MARK = '!', KEY_TSTATES = 250 };

typedef struct Editor {
    Level2 *l2;
    uint16_t number, buffer;
    uint8_t cursor, length;
} Editor;

static uint16_t cursor_address(const Editor *editor) {
    return editor->buffer + editor->cursor;
}

/* Zero at the end of the line. */
static uint8_t under_cursor(const Editor *editor) {
    return editor->cursor < editor->length ? l2_peek(editor->l2, cursor_address(editor)) : 0;
}

static uint8_t next_key(const Editor *editor) {
    l2_charge(editor->l2, KEY_TSTATES);
    return l2_wait_key(editor->l2);
}

static void start_line(Editor *editor) {
    l2_print_line_number(editor->l2, editor->number);
    l2_print_char(editor->l2, ' ');
    l2_print_char(editor->l2, L2_CODE_CURSOR_ON);
    editor->cursor = 0;
}

static void fetch_line(Editor *editor) {
    Level2 *l2 = editor->l2;
    l2_put_word(l2, L2_DOT_LINE, editor->number);
    L2LinePlace place = l2_find_line(l2, editor->number);
    if (!place.found) l2_raise(l2, L2_ERROR_UNDEFINED_LINE);
    editor->length = l2_spell_line(l2, place.address + MODEL1_LINE_HEADER);
    start_line(editor);
}

static void show_rest(const Editor *editor) {
    l2_print_to_zero(editor->l2, cursor_address(editor));
}

static _Noreturn void store_line(const Editor *editor) {
    l2_new_line(editor->l2);
    l2_enter_numbered_line(editor->l2, editor->number, editor->buffer);
    l2_jump(editor->l2, l2_command_prompt);
}

/* ---- Single steps ---- */

static void step_right(Editor *editor) {
    l2_print_char(editor->l2, under_cursor(editor));
    editor->cursor++;
}

static void step_left(Editor *editor) {
    l2_print_char(editor->l2, L2_CODE_BACKSPACE);
    editor->cursor--;
}

static void remove_character(Editor *editor) {
    uint16_t address = cursor_address(editor);
    for (unsigned i = editor->cursor; i < editor->length; i++, address++)
        l2_poke(editor->l2, address, l2_peek(editor->l2, address + 1));
    editor->length--;
}

static void show_and_remove(Editor *editor) {
    l2_print_char(editor->l2, under_cursor(editor));
    remove_character(editor);
}

static void overwrite(Editor *editor, uint8_t code) {
    l2_poke(editor->l2, cursor_address(editor), code);
    step_right(editor);
}

static void insert_character(Editor *editor, uint8_t code) {
    if (editor->length == L2_LINE_MAX) return;
    uint16_t address = editor->buffer + editor->length;
    for (unsigned i = editor->cursor; i <= editor->length; i++, address--)
        l2_poke(editor->l2, address + 1, l2_peek(editor->l2, address));
    editor->length++;
    overwrite(editor, code);
}

/* ---- Commands ---- */

static void move_right(Editor *editor, unsigned count) {
    while (count-- && under_cursor(editor)) step_right(editor);
}

static void move_left(Editor *editor, unsigned count) {
    while (count-- && editor->cursor) step_left(editor);
}

static void change(Editor *editor, unsigned count) {
    while (count-- && under_cursor(editor)) overwrite(editor, next_key(editor));
}

static void delete_some(Editor *editor, unsigned count) {
    if (!under_cursor(editor)) return;
    l2_print_char(editor->l2, DELETED_MARK);
    while (count-- && under_cursor(editor)) show_and_remove(editor);
    l2_print_char(editor->l2, DELETED_MARK);
}

/* Takes steps up to the `count`th `wanted` after the cursor, or to the end. */
static void step_to(Editor *editor, uint8_t wanted, unsigned count, void (*step)(Editor *editor)) {
    while (count && under_cursor(editor)) {
        step(editor);
        count -= under_cursor(editor) == wanted;
    }
}

static void delete_to(Editor *editor, unsigned count) {
    uint8_t wanted = next_key(editor);
    l2_print_char(editor->l2, DELETED_MARK);
    step_to(editor, wanted, count, show_and_remove);
    l2_print_char(editor->l2, DELETED_MARK);
}

static _Noreturn void finish(const Editor *editor) {
    show_rest(editor);
    store_line(editor);
}

/* Until SHIFT and the up arrow. */
static void insert(Editor *editor) {
    for (uint8_t key; (key = next_key(editor)) != L2_CODE_UP;) {
        if (key == L2_CODE_ENTER) finish(editor);
        if (key != L2_CODE_BACKSPACE) {
            if (key) insert_character(editor, key);
        } else if (editor->cursor) {
            step_left(editor);
            remove_character(editor);
        }
    }
}

static void hack(Editor *editor) {
    l2_poke(editor->l2, cursor_address(editor), 0);
    editor->length = editor->cursor;
    insert(editor);
}

static void extend(Editor *editor) {
    move_right(editor, L2_LINE_MAX);
    insert(editor);
}

static void list(Editor *editor) {
    show_rest(editor);
    l2_new_line(editor->l2);
    start_line(editor);
}

static void start_again(Editor *editor) {
    l2_new_line(editor->l2);
    fetch_line(editor);
}

static void obey(Editor *editor, uint8_t key, unsigned count) {
    switch (key >= 'a' ? key - 'a' + 'A' : key) {
    case L2_CODE_BACKSPACE: move_left(editor, count); break;
    case ' ': move_right(editor, count); break;
    case 'A': start_again(editor); break;
    case 'C': change(editor, count); break;
    case 'D': delete_some(editor, count); break;
    case 'H': hack(editor); break;
    case 'I': insert(editor); break;
    case 'K': delete_to(editor, count); break;
    case 'L': list(editor); break;
    case 'S': step_to(editor, next_key(editor), count, step_right); break;
    case 'X': extend(editor); break;
    case 'E': store_line(editor);
    case 'Q': l2_jump(editor->l2, l2_command_level);
    case L2_CODE_ENTER: finish(editor);
    default: break;
    }
}

void l2_edit_line(Level2 *l2, uint16_t number) {
    Editor editor = {.l2 = l2, .number = number, .buffer = l2_peek_word(l2, L2_LINE_BUFFER)};
    fetch_line(&editor);
    for (;;) {
        uint8_t key, count = 0;
        while (l2_is_digit(key = next_key(&editor))) count = (uint8_t)(count * 10 + key - '0');
        obey(&editor, key, MAX(count, 1));
    }
}

uint16_t l2_do_edit(Level2 *l2, uint16_t text) {
    uint16_t number = l2_read_line_or_dot(l2, &text);
    if (l2_ends_statement(l2_peek(l2, text))) l2_edit_line(l2, number);
    return text;
}
