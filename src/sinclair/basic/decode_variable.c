/* Names, subscripts and slices: LOOK-VARS (28B2), STK-VAR (2996) and SLICING (2A52).
 *
 * Which items in a string's brackets are subscripts depends on the variable, so the operations
 * settle that as they run. Each is told the character that ended its item. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"

enum { DEPTH_INDEX = 16, DEPTH_SLICE_INDEX = 14, DEPTH_STACK_STRING = 10 };

ZxReference zx_decode_name(ZxDecoder *d) {
    uint8_t letter = get_char(d);
    require(d, zx_is_letter(letter));
    ZxReference reference = {.name.key = letter & ZX_LETTER_BITS, .address = d->at};
    uint8_t c = next_char(d);
    uint16_t rest = d->at;
    spend(d, COST_NAME);
    d->numeric = c != '$';
    if (c == '$') {
        reference.name.key |= ZX_KIND_STRING;
        next_char(d);
    } else if (zx_is_alphanumeric(c)) {
        do spend(d, COST_LONG_NAME_CHAR);
        while (zx_is_alphanumeric(next_char(d)) && d->at > rest);
        reference.name.key |= ZX_KIND_LONG_NAME;
        reference.name.rest = d->zx->spectrum.memory + rest;
        reference.name.rest_size = d->at > rest ? (uint16_t)(d->at - rest) : 1;
    } else if (c != '(') {
        reference.name.key |= ZX_KIND_NUMBER;
        spend(d, COST_ALPHANUMERIC);
    }
    return reference;
}

ZxOp *zx_emit_with_symbol(ZxDecoder *d, ZxOpKind kind, ZxReference reference) {
    ZxOp *op = zx_emit(d, kind, 0);
    if (d->running) op->cell = &zx_intern(d->zx, reference.name)->cell;
    op->name = reference.address;
    return op;
}

/* ---- Brackets ---- */

static uint8_t decode_index(ZxDecoder *d, ZxOpKind kind, unsigned depth) {
    spend(d, COST_INTEGER);
    uint8_t c = zx_decode_number(d, depth);
    zx_emit_rounding_test(d, depth - DEPTH_CALL);
    zx_emit(d, kind, 0)->byte = c;
    get_char(d);
    return c;
}

/* If there is one subscript, and nothing in it can change the array, its operation gets the cell.
 */
static void subscripts(ZxDecoder *d, ZxReference array) {
    size_t open = d->count;
    unsigned calls = d->calls, count = 0;
    zx_emit_with_symbol(d, OP_OPEN_ARRAY, array);
    do next_char(d), count++;
    while (decode_index(d, OP_SUBSCRIPT, DEPTH_INDEX) == ',');
    expect(d, ')');
    if (!d->running || count > 1 || d->calls != calls) return;
    d->ops[open].byte = ')';
    d->ops[d->count - 1].cell = d->ops[open].cell;
}

/* From an opening bracket to after the closing one. Only a variable's may hold commas. */
static void indices(ZxDecoder *d, bool commas, unsigned depth) {
    uint8_t c;
    do {
        c = next_char(d);
        if (c == ')' || c == ZX_TOKEN_TO)
            zx_emit(d, OP_NO_INDEX, 0);
        else
            c = decode_index(d, OP_INDEX, depth);
    } while (c == ',' && commas);
    if (c == ZX_TOKEN_TO && next_char(d) != ')') decode_index(d, OP_SLICE_END, depth);
    require(d, this_char(d) == ')');
    spend(d, COST_SLICE);
    zx_emit_room_test(d, DEPTH_STACK_STRING);
    zx_emit(d, OP_SLICE, 0);
    d->numeric = false;
    next_char(d);
}

void zx_decode_slice(ZxDecoder *d) {
    d->depth += DEPTH_CALL;
    zx_emit(d, OP_OPEN_SLICE, 0);
    indices(d, false, DEPTH_SLICE_INDEX);
    d->depth -= DEPTH_CALL;
}

static void sliced_string(ZxDecoder *d, ZxReference string) {
    zx_emit_with_symbol(d, OP_OPEN_STRING, string);
    zx_emit_room_test(d, DEPTH_STACK_STRING);
    indices(d, true, DEPTH_INDEX);
    while (this_char(d) == '(') zx_decode_slice(d);
}

/* ---- Values ---- */

static void element(ZxDecoder *d, ZxReference array) {
    d->depth += DEPTH_CALL;
    subscripts(d, array);
    if (d->running) spend(d, COST_STACK_NUMBER);
    zx_emit_room_test(d, DEPTH_OPERAND - DEPTH_CALL);
    zx_emit(d, OP_ELEMENT, 0);
    d->depth -= DEPTH_CALL;
}

/* A missing variable is reported before a lack of room, so the test follows the load. */
static void test_room_for_found(ZxDecoder *d, unsigned depth) {
    zx_emit_room_test(d, depth - ZX_NUMBER_SIZE);
}

/* Having found a string, the original passes over letters and digits as if the name went on. */
static void pass_found_name(ZxDecoder *d) {
    while (d->running && zx_is_alphanumeric(this_char(d))) next_char(d);
}

static void string_value(ZxDecoder *d, ZxReference string) {
    pass_found_name(d);
    d->depth += DEPTH_CALL;
    if (this_char(d) == '(') {
        sliced_string(d, string);
    } else {
        zx_emit_with_symbol(d, OP_STRING, string);
        test_room_for_found(d, DEPTH_STACK_STRING);
    }
    d->depth -= DEPTH_CALL;
}

void zx_decode_variable(ZxDecoder *d) {
    ZxReference reference = zx_decode_name(d);
    uint16_t parameter = zx_find_parameter(d, reference);
    spend(d, COST_VARIABLE);
    if (parameter) {
        zx_emit_load(d, parameter);
    } else if (kind_of(reference) == ZX_KIND_ARRAY) {
        element(d, reference);
    } else if (kind_of(reference) == ZX_KIND_STRING) {
        string_value(d, reference);
    } else {
        if (d->running) spend(d, COST_STACK_NUMBER);
        zx_emit_with_symbol(d, OP_LOAD, reference);
        test_room_for_found(d, DEPTH_OPERAND);
    }
}

/* ---- Targets ---- */

void zx_decode_after_name(ZxDecoder *d, ZxReference reference) {
    if (kind_of(reference) == ZX_KIND_STRING) {
        string_value(d, reference);
    } else {
        subscripts(d, reference);
        zx_emit(d, OP_TARGET_ELEMENT, 0);
    }
}

void zx_decode_target(ZxDecoder *d, unsigned depth) {
    d->depth += depth;
    ZxReference reference = zx_decode_name(d);
    uint16_t parameter = zx_find_parameter(d, reference);
    spend(d, COST_TARGET);
    if (parameter) {
        zx_emit_action(d, zx_act_target_parameter, 0, 0)->words[0] = parameter;
    } else if (kind_of(reference) == ZX_KIND_ARRAY) {
        zx_decode_after_name(d, reference);
    } else if (kind_of(reference) != ZX_KIND_STRING) {
        zx_emit_with_symbol(d, OP_TARGET, reference);
    } else if (this_char(d) != '(') {
        zx_emit_with_symbol(d, OP_TARGET_STRING, reference);
    } else {
        sliced_string(d, reference);
        zx_emit(d, OP_TARGET_SLICE, 0);
    }
    d->depth -= depth;
}

/* After the name of a string that exists, a running program may have any sign for the bracket. */
static void delete_old_array(ZxDecoder *d, ZxReference array) {
    bool bracket = this_char(d) == '(';
    require(d, bracket ? kind_of(array) != ZX_KIND_LONG_NAME
                       : d->running && kind_of(array) == ZX_KIND_STRING);
    ZxOp *op = zx_emit_action(d, zx_act_delete_array, 0, 0);
    op->byte = array.name.key;
    op->words[0] = bracket;
    pass_found_name(d);
}

/* The sizes pile up on the machine's stack, under the array's name. */
void zx_decode_dimensions(ZxDecoder *d) {
    enum { DEPTH_SIZE = 12 };
    ZxReference array = zx_decode_name(d);
    delete_old_array(d, array);
    uint16_t count = 0;
    do {
        next_char(d);
        uint16_t text = d->at;
        d->depth += sizeof(uint16_t);
        spend(d, COST_INTEGER);
        zx_decode_number(d, DEPTH_SIZE);
        zx_emit_rounding_test(d, DEPTH_SIZE - DEPTH_CALL);
        ZxOp *op = zx_emit_action(d, zx_act_dimension, -1, 0);
        op->byte = array.name.key;
        op->words[0] = count++;
        op->words[1] = text;
    } while (get_char(d) == ',');
    expect(d, ')');
    ZxOp *op = zx_emit_action(d, zx_act_create_array, 0, 0);
    op->byte = array.name.key;
    op->words[0] = count;
}
