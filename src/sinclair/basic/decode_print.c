/* The statements that are made of print items and colour items. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/colours.h"
#include "sinclair/text/charset.h"

/* ---- Items ---- */

/* CO-TEMP-4 (21FC), after the keyword. */
static void colour_value(ZxDecoder *d, uint8_t token, unsigned depth) {
    zx_decode_number(d, depth + DEPTH_CALL + DEPTH_TYPED);
    spend(d, COST_COLOUR_ITEM);
    zx_emit_action(d, zx_act_colour, -1, depth)->byte =
        (uint8_t)(token - ZX_TOKEN_INK + ZX_CHAR_INK);
}

static bool colour_item(ZxDecoder *d, unsigned depth) {
    uint8_t token = this_char(d);
    if (token < ZX_TOKEN_INK || token > ZX_TOKEN_OVER) return false;
    next_char(d);
    colour_value(d, token, depth);
    return true;
}

/* STR-ALTER (2070). */
static bool stream_item(ZxDecoder *d) {
    if (this_char(d) != '#') return false;
    next_char(d);
    zx_decode_number(d, DEPTH_CALL + DEPTH_TYPED);
    zx_emit_action(d, zx_act_stream, -1, DEPTH_CALL);
    return true;
}

/* PR-ITEM-1 (1FFC). */
void zx_decode_print_item(ZxDecoder *d) {
    d->depth += DEPTH_CALL;
    uint8_t c = get_char(d);
    spend(d, COST_PRINT_ITEM);
    if (c == ZX_TOKEN_AT) {
        next_char(d);
        zx_decode_pair(d, DEPTH_TYPED);
        zx_emit_action(d, zx_act_at, -2, 0);
    } else if (c == ZX_TOKEN_TAB) {
        next_char(d);
        zx_decode_number(d, DEPTH_TYPED);
        zx_emit_action(d, zx_act_tab, -1, 0);
    } else if (!colour_item(d, DEPTH_CALL) && !stream_item(d)) {
        zx_decode_expression(d, DEPTH_CALL);
        spend(d, COST_PRINT_VALUE);
        zx_emit_action(d, zx_act_print, -1, 0);
    }
    d->depth -= DEPTH_CALL;
}

/* ---- Lists of items ---- */

static bool ends_items(uint8_t c) {
    return c == ')' || zx_ends_statement(c);
}

static void print_control(ZxDecoder *d, uint8_t code) {
    zx_emit_action(d, zx_act_print_char, 0, DEPTH_CALL)->byte = code;
}

typedef enum { NO_SEPARATOR, SEPARATOR, LAST_SEPARATOR } Separation;

/* PR-POSN-1 (204E), for as long as it finds separators. */
static Separation separators(ZxDecoder *d) {
    for (Separation found = NO_SEPARATOR;; found = SEPARATOR) {
        uint8_t c = get_char(d);
        spend(d, COST_PRINT_SEPARATOR);
        if (c != ';' && c != ',' && c != '\'') return found;
        if (c != ';') print_control(d, c == ',' ? ZX_CHAR_COMMA : ZX_ENTER);
        spend(d, COST_PRINT_SEPARATOR);
        if (ends_items(next_char(d))) return LAST_SEPARATOR;
    }
}

/* False if the list ends with a separator. */
static bool items(ZxDecoder *d, void (*item)(ZxDecoder *d)) {
    Separation separation = separators(d);
    while (separation != LAST_SEPARATOR) {
        item(d);
        separation = separators(d);
        if (separation == NO_SEPARATOR) return true;
    }
    return false;
}

/* PRINT-2 (1FDF). */
void zx_decode_print_items(ZxDecoder *d) {
    d->depth += DEPTH_CALL;
    spend(d, COST_PRINT);
    bool ends_line = ends_items(get_char(d)) || items(d, zx_decode_print_item);
    if (ends_line && this_char(d) != ')') print_control(d, ZX_ENTER);
    d->depth -= DEPTH_CALL;
}

void zx_decode_print(ZxDecoder *d, uint8_t token) {
    if (!d->running) zx_reset_temporary_colours(d->zx);
    zx_emit_action(d, zx_act_begin_print, 0, 0)->byte =
        token == ZX_TOKEN_PRINT ? ZX_STREAM_SCREEN : ZX_STREAM_PRINTER;
    zx_decode_print_items(d);
}

static void input_variable(ZxDecoder *d, bool line) {
    zx_decode_target(d, DEPTH_TYPED);
    if (!d->running) zx_set_flag(d->zx, ZX_FLAGX, ZX_FLAGX_INPUT_LINE, line);
    require(d, !line || !d->numeric);
    zx_emit_action(d, zx_act_input, 0, 0)->byte = line;
}

static void input_item(ZxDecoder *d) {
    uint8_t c = this_char(d);
    if (c == '(') {
        next_char(d);
        zx_decode_print_items(d);
        get_char(d);
        expect(d, ')');
    } else if (c == ZX_TOKEN_LINE) {
        next_char(d);
        input_variable(d, true);
    } else if (zx_is_letter(c)) {
        input_variable(d, false);
    } else {
        zx_decode_print_item(d);
    }
}

void zx_decode_input(ZxDecoder *d, MAYBE_UNUSED uint8_t token) {
    if (!d->running) zx_set(d->zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN);
    zx_emit_action(d, zx_act_begin_input, 0, 0);
    d->depth += DEPTH_CALL;
    items(d, input_item);
    d->depth -= DEPTH_CALL;
    zx_emit_action(d, zx_act_end_input, 0, 0);
}

void zx_decode_rest_of_input(ZxDecoder *d) {
    d->depth = 2 * DEPTH_CALL;
    if (separators(d) == SEPARATOR) items(d, input_item);
    d->depth = DEPTH_CALL;
    zx_emit_action(d, zx_act_end_input, 0, 0);
}

void zx_decode_list(ZxDecoder *d, uint8_t token) {
    if (!d->running) zx_set(d->zx, ZX_TV_FLAG, 0);
    zx_emit_action(d, zx_act_begin_list, 0, 0)->byte =
        token == ZX_TOKEN_LIST ? ZX_STREAM_SCREEN : ZX_STREAM_PRINTER;
    get_char(d);
    if (!stream_item(d)) {
        zx_decode_number_or_zero(d, DEPTH_TYPED);
    } else if (get_char(d) == ';' || this_char(d) == ',') {
        next_char(d);
        zx_decode_number(d, DEPTH_TYPED);
    } else {
        zx_emit_default(d, 0);
    }
    zx_emit_action(d, zx_act_list, -1, 0);
}

/* ---- Colours and drawing ---- */

void zx_decode_colour(ZxDecoder *d, uint8_t token) {
    if (!d->running) zx_set_flag(d->zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN, false);
    zx_emit_action(d, zx_act_begin_colour, 0, 0);
    colour_value(d, token, DEPTH_CALL);
    zx_emit_action(d, zx_act_keep_colours, 0, 0);
}

/* CO-TEMP-2 (21E2). */
void zx_decode_colour_items(ZxDecoder *d) {
    enum { DEPTH_COLOURS = 6 };
    while (colour_item(d, DEPTH_COLOURS)) {
        require(d, get_char(d) == ',' || this_char(d) == ';');
        next_char(d);
    }
}

void zx_decode_drawing(ZxDecoder *d, uint8_t token) {
    spend(d, COST_CLASS + COST_DRAWING_COLOURS + COST_CHECK_END);
    zx_emit_action(d, zx_act_begin_drawing, 0, 0);
    zx_decode_colour_items(d);
    zx_decode_pair(d, DEPTH_TYPED);
    if (token == ZX_TOKEN_PLOT) {
        zx_emit_action(d, zx_act_plot, -2, 0);
    } else if (get_char(d) != ',' && token == ZX_TOKEN_DRAW) {
        zx_emit_action(d, zx_act_draw, -2, 0);
    } else {
        expect(d, ',');
        zx_decode_number(d, DEPTH_TYPED);
        zx_emit_action(d, token == ZX_TOKEN_DRAW ? zx_act_arc : zx_act_circle, -3, 0);
    }
}
