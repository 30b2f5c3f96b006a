/* The screen driver, 0458h. A program may point the cursor anywhere: the driver then writes there
 * once, as the original does, and brings the cursor back to the screen. */
#include "level2/system/devices.h"

#include <string.h>

enum {
    CURSOR_MARK = '_',
    LAST_ROW = MODEL1_RAM - MODEL1_COLUMNS,
    COLUMN_BITS = MODEL1_COLUMNS - 1
};

/* T-states. */
enum {
    TAKE_CURSOR = 80,
    TAKE_SHOWN_CURSOR = 82,
    PUT_CURSOR = 116,
    PUT_SHOWN_CURSOR = 140,
    SORT_CODE = 21,
    STORE = 67,
    STORE_PAST_END = 26,
    SCROLL = 20232,
    ERASE_CELL = 36,
    ERASE_NEAR_END = 15, /* more for a cell in the same page as the end */
    ERASE_END = 30,
    NEW_LINE = 70,
    NEW_LINE_ERASE = 53,
    SPACES = 51,
    ONE_SPACE = 37,
    WRAP_IN_ROW = 25,
    COUNT_COLUMN = 99,
    FIND_COLUMN = 62,
    FIND_WIDE_COLUMN = 68
};

/* The time to recognise each control code, and to do it if that never varies. */
static const uint16_t CONTROL_TSTATES[' '] = {53,  53,  53,  53,  53,  53,  53,  53,  98,  53,  66,
                                              66,  66,  66,  109, 132, 221, 221, 221, 221, 221, 221,
                                              221, 176, 173, 157, 174, 188, 235, 208, 250, 237};

static uint16_t step(const Level2 *l2) {
    return l2_is_wide(l2) ? 2 : 1;
}

static void erase(Level2 *l2, uint16_t from, uint16_t end) {
    uint32_t count = (uint16_t)(end - from - 1) + 1u;
    if (model1_is_video(from) && from + count <= MODEL1_RAM)
        memset(l2->model1.memory + from, ' ', count);
    else
        for (uint32_t i = 0; i < count; i++) l2_poke(l2, (uint16_t)(from + i), ' ');
    l2_charge(l2, count * ERASE_CELL + MIN(count - 1, end & 0xFFu) * ERASE_NEAR_END + ERASE_END);
}

void l2_video_scroll(Level2 *l2) {
    uint8_t *video = l2->model1.memory + MODEL1_VIDEO;
    memmove(video, video + MODEL1_COLUMNS, MODEL1_VIDEO_SIZE - MODEL1_COLUMNS);
    l2_charge(l2, SCROLL);
    erase(l2, LAST_ROW, MODEL1_RAM);
}

static bool is_past_end(uint16_t cursor) {
    return cursor >> 8 == MODEL1_RAM >> 8;
}

static uint16_t scroll_under(Level2 *l2, uint16_t cursor) {
    l2_charge(l2, STORE_PAST_END);
    l2_video_scroll(l2);
    return cursor - MODEL1_COLUMNS;
}

static uint16_t store(Level2 *l2, uint16_t cursor, uint8_t byte) {
    l2_poke(l2, cursor, byte);
    l2_charge(l2, STORE + l2_is_wide(l2));
    cursor += step(l2);
    return is_past_end(cursor) ? scroll_under(l2, cursor) : cursor;
}

void l2_video_store(Level2 *l2, L2Cursor *cursor, uint8_t byte) {
    cursor->address = store(l2, cursor->address, byte);
}

static uint16_t new_line(Level2 *l2, uint16_t cursor) {
    uint16_t next_row = (cursor | COLUMN_BITS) + 1;
    l2_charge(l2, NEW_LINE);
    if (is_past_end(next_row)) {
        l2_video_scroll(l2);
        return next_row - MODEL1_COLUMNS;
    }
    l2_charge(l2, NEW_LINE_ERASE);
    erase(l2, next_row, next_row + MODEL1_COLUMNS);
    return next_row;
}

/* Sideways, the cursor stays in its row. */
static uint16_t move_in_row(Level2 *l2, uint16_t cursor, int distance) {
    uint16_t moved = (uint16_t)(cursor + distance);
    if ((moved ^ cursor) & ~COLUMN_BITS) l2_charge(l2, WRAP_IN_ROW);
    return (uint16_t)((cursor & ~COLUMN_BITS) | (moved & COLUMN_BITS));
}

static uint16_t control(Level2 *l2, uint16_t block, uint16_t cursor, uint8_t code) {
    if (l2_is_new_line(code)) return new_line(l2, cursor);
    switch (code) {
    case L2_CODE_BACKSPACE: l2_poke(l2, cursor -= step(l2), ' '); return cursor;
    case L2_CODE_CURSOR_ON:
        l2_poke(l2, block + L2_BLOCK_HIDDEN, l2_peek(l2, cursor));
        return cursor;
    case L2_CODE_CURSOR_OFF: l2_poke(l2, block + L2_BLOCK_HIDDEN, 0); return cursor;
    case L2_CODE_SHOW_PREFIX: l2->system.shows_prefix = true; return cursor;
    case L2_CODE_HIDE_PREFIX: l2->system.shows_prefix = false; return cursor;
    case L2_CODE_WIDE: l2_change_port(l2, 0xFF, MODEL1_WIDE); return (cursor + 1) & 0xFFFE;
    case L2_CODE_LEFT: return move_in_row(l2, cursor, -step(l2));
    case L2_CODE_RIGHT: return move_in_row(l2, cursor, 1);
    case L2_CODE_DOWN: return cursor + MODEL1_COLUMNS;
    case L2_CODE_UP: return cursor - MODEL1_COLUMNS;
    case L2_CODE_HOME: l2_change_port(l2, (uint8_t)~MODEL1_WIDE, 0); return MODEL1_VIDEO;
    case L2_CODE_LINE_START: return cursor & (uint16_t)~COLUMN_BITS;
    case L2_CODE_ERASE_LINE: erase(l2, cursor, (cursor | COLUMN_BITS) + 1); return cursor;
    case L2_CODE_CLEAR: erase(l2, cursor, MODEL1_RAM); return cursor;
    default: return cursor;
    }
}

void l2_video_control(Level2 *l2, L2Cursor *cursor, uint8_t code) {
    l2_charge(l2, CONTROL_TSTATES[code % COUNT_OF(CONTROL_TSTATES)]);
    cursor->address = control(l2, cursor->block, cursor->address, code);
}

/* From SORT_CODE to the store, for a code below L2_CODE_SPACES. */
static unsigned letter_tstates(uint8_t code) {
    static const uint8_t BY_RANGE[] = {0, 50, 71, 73, 55, 55};
    return BY_RANGE[code / 32];
}

/* Both cases of a letter become the codes below 20h, which show as capitals. */
static uint8_t folded(uint8_t code) {
    return code >= '@' && code < MODEL1_FIRST_GRAPHIC ? code % 32 : code;
}

void l2_video_graphic(Level2 *l2, L2Cursor *cursor, uint8_t code) {
    if (code < L2_CODE_SPACES) {
        l2_charge(l2, letter_tstates(MODEL1_FIRST_GRAPHIC));
        l2_video_store(l2, cursor, code);
        return;
    }
    l2_charge(l2, SPACES + (code - L2_CODE_SPACES) * (uint64_t)ONE_SPACE);
    for (unsigned i = L2_CODE_SPACES; i < code; i++) l2_video_store(l2, cursor, ' ');
}

static bool is_64(const Level2 *l2) {
    return l2->model1.variant->letters == MODEL1_LETTERS_64;
}

/* The /64 keeps small letters, and makes one glyph of its prefix and the key after it. */
static void show_character(Level2 *l2, L2Cursor *cursor, uint8_t code) {
    L2System *system = &l2->system;
    int glyph = system->after_prefix ? model1_prefixed_glyph(code) : -1;
    system->after_prefix =
        is_64(l2) && code == MODEL1_LETTER_PREFIX && !system->after_prefix && !system->shows_prefix;
    l2_charge(l2, letter_tstates(code));
    if (!is_64(l2)) code = folded(code);
    if (!system->after_prefix) l2_video_store(l2, cursor, glyph < 0 ? code : (uint8_t)glyph);
}

void l2_video_show(Level2 *l2, L2Cursor *cursor, uint8_t code) {
    l2_charge(l2, SORT_CODE);
    if (code < ' ')
        l2_video_control(l2, cursor, code);
    else if (code < MODEL1_FIRST_GRAPHIC)
        show_character(l2, cursor, code);
    else
        l2_video_graphic(l2, cursor, code);
}

L2Cursor l2_video_take_cursor(Level2 *l2, uint16_t block) {
    L2Cursor cursor = {block, l2_peek_word(l2, block + L2_BLOCK_CURSOR)};
    uint8_t hidden = l2_peek(l2, block + L2_BLOCK_HIDDEN);
    if (hidden) l2_poke(l2, cursor.address, hidden);
    l2_charge(l2, hidden ? TAKE_SHOWN_CURSOR : TAKE_CURSOR);
    return cursor;
}

void l2_video_put_cursor(Level2 *l2, L2Cursor cursor) {
    uint16_t address = MODEL1_VIDEO + cursor.address % MODEL1_VIDEO_SIZE;
    bool shown = l2_peek(l2, cursor.block + L2_BLOCK_HIDDEN);
    if (shown) {
        l2_poke(l2, cursor.block + L2_BLOCK_HIDDEN, l2_peek(l2, address));
        l2_poke(l2, address, CURSOR_MARK);
    }
    l2_poke_word(l2, cursor.block + L2_BLOCK_CURSOR, address);
    l2_charge(l2, shown ? PUT_SHOWN_CURSOR : PUT_CURSOR);
}

static bool has_own_driver(const Level2 *l2) {
    return l2_has_driver(l2, L2_VIDEO_BLOCK, L2_REQUEST_WRITE, L2_VIDEO_DRIVER);
}

void l2_display(Level2 *l2, uint8_t code) {
    text_stream_see(&l2->system.session.stream, &l2->model1, code);
    if (!has_own_driver(l2)) {
        l2_call_driver(l2, L2_VIDEO_BLOCK, L2_REQUEST_WRITE, code);
        return;
    }
    l2_charge(l2, L2_DISPATCH_TSTATES);
    L2Cursor cursor = l2_video_take_cursor(l2, L2_VIDEO_BLOCK);
    l2_video_show(l2, &cursor, code);
    l2_video_put_cursor(l2, cursor);
}

uint8_t l2_cursor_column(Level2 *l2) {
    l2_charge(l2, l2_is_wide(l2) ? FIND_WIDE_COLUMN : FIND_COLUMN);
    return (uint8_t)((l2_peek(l2, L2_CURSOR) & COLUMN_BITS) / step(l2));
}

void l2_display_counted(Level2 *l2, uint8_t code) {
    l2_charge(l2, COUNT_COLUMN);
    l2_display(l2, code);
    l2_put(l2, L2_COLUMN, l2_cursor_column(l2));
}

size_t l2_display_plain(Level2 *l2, const uint8_t *codes, size_t count, unsigned tstates) {
    enum {
        EACH = COUNT_COLUMN + FIND_COLUMN + L2_DISPATCH_TSTATES + TAKE_CURSOR + SORT_CODE + STORE +
               PUT_CURSOR
    };
    Model1 *model1 = &l2->model1;
    TextStream *stream = &l2->system.session.stream;
    uint16_t cursor = l2_peek_word(l2, L2_CURSOR);
    if (!has_own_driver(l2) || l2_peek(l2, L2_CURSOR_CHARACTER) || l2_is_wide(l2) || is_64(l2) ||
        !model1_is_video(cursor))
        return 0;

    bool streams = text_stream_is_on(stream, model1);
    uint64_t time = 0;
    size_t done = 0;
    for (uint8_t code; done < count && (code = codes[done]) >= ' ' && code < L2_CODE_SPACES;
         done++) {
        if (streams) text_stream_put(stream, model1, code, cursor);
        model1->memory[cursor++] = model1_video_byte(model1, folded(code));
        time += letter_tstates(code);
        if (cursor == MODEL1_RAM) cursor = scroll_under(l2, cursor);
    }
    if (!done) return 0;
    l2_put_word(l2, L2_CURSOR, cursor);
    l2_put(l2, L2_COLUMN, cursor & COLUMN_BITS);
    l2_charge(l2, time + done * (EACH + tstates));
    return done;
}

void l2_cls(Level2 *l2) {
    enum { CLS_TSTATES = 41 };
    l2_charge(l2, CLS_TSTATES);
    l2_display_counted(l2, L2_CODE_HOME);
    l2_display_counted(l2, L2_CODE_CLEAR);
}
