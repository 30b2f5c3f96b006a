/* PRINT, INPUT and READ. */
#include "level2/basic/decode/decoder.h"
#include "level2/basic/input.h"
#include "level2/basic/machine_code.h"
#include "level2/basic/print.h"

enum {
    T_PRINT = 43,
    T_AT = 100,
    T_ITEM = 135,
    T_AFTER_ITEM = 46,
    T_SEPARATOR = 85,
    T_TAB = 80,
    T_USING = 200,
    T_USING_ITEM = 230,
    T_INPUT = 150,
    T_VARIABLE = 230,
};

/* The firmware reads "#-1," by itself. */
static void decode_recorder(Decoder *d, L2External *start) {
    if (d->l2) {
        l2_decode_external(d, start, NULL);
        return;
    }
    advance(d);
    l2_decode_expression(d, 0);
    expect(d, ',');
}

/* ---- PRINT ---- */

static void end_printing(Decoder *d, bool new_line) {
    emit_action(d, l2_end_print)->detail = new_line;
    l2_decode_end(d);
}

void l2_decode_using(Decoder *d) {
    d->text++;
    if (l2_decode_expression(d, 2) != IS_STRING) mismatch(d);
    expect(d, ';');
    emit_action(d, l2_begin_using);
    charge(d, T_USING);
    d->unsized = 1U << take_slot(d); /* what the field keeps on the stack */
    for (;;) {
        l2_decode_expression(d, 6);
        emit_action(d, l2_print_field)->address = d->operand_end;
        charge(d, T_USING_ITEM);
        uint8_t c = rescan(d);
        bool separated = c == ';' || c == ',';
        if (separated) advance(d);
        if (at_end(d)) {
            emit_action(d, l2_end_using)->detail = !separated;
            break;
        }
        if (!separated) l2_decode_failure(d, L2_ERROR_SYNTAX);
        emit_action(d, l2_next_field);
    }
    end_printing(d, false);
}

static void decode_tab(Decoder *d) {
    advance(d);
    l2_decode_byte(d, 2);
    expect(d, ')');
    d->slots = 0;
    emit_action(d, l2_print_tab);
    charge(d, T_TAB);
}

static void decode_items(Decoder *d) {
    bool new_line = true;
    for (uint8_t c = rescan(d); !l2_ends_statement(c); c = rescan(d)) {
        if (c == L2_TOKEN_USING) {
            l2_decode_using(d);
            return;
        }
        new_line = c != L2_TOKEN_TAB && c != ',' && c != ';';
        if (new_line) {
            bool string = l2_decode_expression(d, 2) == IS_STRING;
            emit_action(d, string ? l2_print_text : l2_print_number);
            charge(d, T_ITEM + T_GET_TYPE + T_AFTER_ITEM);
        } else if (c == L2_TOKEN_TAB) {
            decode_tab(d);
        } else {
            if (c == ',') emit_action(d, l2_print_comma);
            d->text++;
            charge(d, T_SEPARATOR + T_RETURN);
        }
    }
    end_printing(d, new_line);
}

void l2_decode_print(Decoder *d) {
    l2_decode_hook(d, L2_HOOK_PRINT, l2_call_print_hook);
    charge(d, T_PRINT);
    if (current(d) == '@') {
        advance(d);
        l2_decode_ranged(d, 2, 0, MODEL1_VIDEO_SIZE);
        d->slots = 0;
        emit_action(d, l2_print_at);
        expect(d, ',');
        charge(d, T_AT);
    }
    if (current(d) == '#') decode_recorder(d, l2_print_to_cassette);
    decode_items(d);
}

void l2_decode_lprint(Decoder *d) {
    emit_action(d, l2_print_to_printer);
    charge(d, T_PRINT);
    decode_items(d);
}

/* ---- INPUT and READ ---- */

static void decode_variables(Decoder *d) {
    for (;;) {
        Place place = l2_decode_place(d, TO_WRITE, 4);
        aim_at(emit_transfer(d, l2_read_item), place)->value = d->text;
        d->slots = place.slot;
        charge(d, T_VARIABLE);
        if (l2_ends_statement(rescan(d))) break;
        expect(d, ',');
    }
    emit_action(d, l2_end_reading);
    l2_decode_end(d);
}

void l2_decode_read(Decoder *d) {
    emit_action(d, l2_begin_read);
    decode_variables(d);
}

void l2_decode_input(Decoder *d) {
    emit_action(d, l2_forbid_direct);
    l2_decode_hook(d, L2_HOOK_INPUT, l2_call_input_hook);
    charge(d, T_INPUT);
    emit_action(d, l2_choose_source)->detail = current(d);
    if (current(d) == '#') {
        decode_recorder(d, l2_input_from_cassette);
    } else {
        if (current(d) == '"') {
            l2_decode_literal(d);
            expect(d, ';');
            emit_action(d, l2_print_text);
        }
        emit_transfer(d, l2_input_from_keyboard);
    }
    decode_variables(d);
}
