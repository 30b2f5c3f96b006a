/* The stream follows the cursor: text that is printed somewhere else than after the last text goes
 * on a new line, at its column. */
#include "level2/session/text_stream.h"

#include "level2/session/screen_codes.h"
#include "level2/sysvars.h"

static unsigned cursor_step(const Model1 *model1) {
    return model1->memory[L2_PORT_SHADOW] & MODEL1_WIDE ? 2 : 1;
}

static void put_spaces(Model1 *model1, unsigned count) {
    while (count--) machine_print(&model1->machine, ' ');
}

static void put_new_line(TextStream *stream, Model1 *model1) {
    machine_print(&model1->machine, '\n');
    stream->line_open = false;
}

void text_stream_end_line(TextStream *stream, Model1 *model1) {
    if (stream->line_open) put_new_line(stream, model1);
}

static void follow_cursor(TextStream *stream, Model1 *model1, uint16_t cursor) {
    if (stream->line_open && cursor == stream->cursor) return;
    bool further_on = stream->line_open && cursor > stream->cursor &&
                      cursor / MODEL1_COLUMNS == stream->cursor / MODEL1_COLUMNS;
    if (!further_on) text_stream_end_line(stream, model1);
    unsigned gap = further_on ? (unsigned)(cursor - stream->cursor) : cursor % MODEL1_COLUMNS;
    put_spaces(model1, gap / cursor_step(model1));
}

static void expect_cursor(TextStream *stream, unsigned cursor) {
    while (cursor >= MODEL1_RAM) cursor -= MODEL1_COLUMNS;
    stream->cursor = (uint16_t)cursor;
}

/* Returns the number of cells that the code fills. */
static unsigned put_visible(TextStream *stream, Model1 *model1, uint8_t code) {
    stream->line_open = true;
    if (code >= L2_CODE_SPACES) {
        put_spaces(model1, code - L2_CODE_SPACES);
        return code - L2_CODE_SPACES;
    }
    uint32_t character =
        model1_next_character(model1->variant->letters, code, &stream->after_prefix);
    if (character) machine_print(&model1->machine, character);
    return character != 0;
}

void text_stream_put(TextStream *stream, Model1 *model1, uint8_t code, uint16_t cursor) {
    if (code >= ' ') {
        follow_cursor(stream, model1, cursor);
        expect_cursor(stream, cursor + put_visible(stream, model1, code) * cursor_step(model1));
    } else if (l2_is_new_line(code)) {
        if (!stream->wrapping) put_new_line(stream, model1);
        expect_cursor(stream, (cursor | (MODEL1_COLUMNS - 1u)) + 1);
    } else if (code == L2_CODE_HOME) {
        text_stream_end_line(stream, model1);
    }
    stream->wrapping = false;
}

void text_stream_put_typed(TextStream *stream, Model1 *model1, uint16_t text, uint8_t length) {
    if (model1->machine.config.typed_text_shown) {
        stream->line_open = false;
        return;
    }
    for (unsigned i = 0; i < length; i++) {
        uint8_t code = model1->memory[(uint16_t)(text + i)];
        if (code >= ' ')
            put_visible(stream, model1, code);
        else
            put_new_line(stream, model1);
    }
    put_new_line(stream, model1);
}
