/* Names and subscripts. A variable that exists already is reached by its address. */
#include "level2/basic/decode/decoder.h"
#include "level2/basic/memory.h"
#include "level2/basic/variables.h"

enum {
    T_NAME = 116,
    T_NAME_CHARACTER = 76,
    T_NAME_DIGIT = 14,
    T_NAME_ENDS_IN_TOKEN = 76,
    T_NAME_ENDS_IN_SIGN = 61,
    T_TYPE_MARK = 130,
    T_NO_TYPE_MARK = 253,
    T_SCALAR = 55,
    T_ARRAY = 126,
    T_SUBSCRIPT = 147,
    T_INDEXING = 148,
    T_INDEXING_STEP = 265,
    T_LET = 158,

    SUBSCRIPTS = 32768,
};

static L2Type type_by_letter(Decoder *d, uint8_t initial) {
    d->guessed |= !d->l2;
    if (!d->l2 || d->stopped) return L2_SINGLE;
    return l2_type_of_byte(l2_peek(d->l2, (uint16_t)(L2_LETTER_TYPES + initial - 'A')));
}

/* Only the first two characters count. */
static L2Name read_name(Decoder *d) {
    uint8_t initial = current(d), second = 0, c;
    if (!l2_is_letter(initial)) l2_decode_failure(d, L2_ERROR_SYNTAX);
    while (c = advance(d), l2_is_letter(c) || l2_is_digit(c)) {
        if (!second) second = c;
        charge(d, l2_is_digit(c) ? T_NAME_DIGIT : T_NAME_CHARACTER);
    }
    L2Type marked = l2_type_of_mark(c);
    charge(d, T_NAME + (c >= 'A' ? T_NAME_ENDS_IN_TOKEN : T_NAME_ENDS_IN_SIGN));
    charge(d, marked ? T_TYPE_MARK : T_NO_TYPE_MARK);
    if (marked) d->text++;
    rescan(d);
    return (L2Name){marked ? marked : type_by_letter(d, initial),
                    (uint16_t)(initial << 8 | second)};
}

static L2Op *emit_by_name(Decoder *d, L2Action *action, L2Name name) {
    L2Op *op = emit_action(d, action);
    op->type = (uint8_t)name.type;
    op->address = name.letters;
    return op;
}

/* The address of the variable's value, if the operations may use it directly; else 0. */
static uint16_t resolve_scalar(Decoder *d, L2Name name) {
    charge(d, T_SCALAR);
    if (!d->l2 || d->stopped) return 0;
    L2Found scalar = l2_find_scalar(d->l2, name);
    if (!l2_is_data(d->l2, scalar.address, name.type)) return 0;
    charge(d, scalar.cost);
    return scalar.address;
}

/* Likewise the address of an array that has this many dimensions. */
static uint16_t resolve_array(Decoder *d, L2Name name, unsigned rank) {
    if (!d->l2 || d->stopped) return 0;
    L2Found array = l2_find_array(d->l2, name);
    if (!array.address || l2_peek(d->l2, (uint16_t)(array.address + L2_ARRAY_RANK_AT)) != rank)
        return 0;
    unsigned bytes = name.type;
    for (unsigned i = 0; i < rank && bytes <= UINT16_MAX; i++)
        bytes *= l2_peek_word(d->l2, (uint16_t)(array.address + L2_ARRAY_SIZES_AT + 2 * i));
    if (bytes > UINT16_MAX || !l2_is_data(d->l2, l2_array_elements(d->l2, array.address), bytes))
        return 0;
    charge(d, array.cost);
    return array.address;
}

/* Leaves them in the slots from `slots` on, and returns their number. */
static unsigned decode_subscripts(Decoder *d) {
    unsigned slots = d->slots, rank = 0;
    do {
        advance(d);
        l2_decode_ranged(d, 10 + 2 * rank++, 0, SUBSCRIPTS);
        charge(d, T_SUBSCRIPT);
    } while (current(d) == ',');
    expect(d, ')');
    charge(d, T_ARRAY);
    note_operand_end(d);
    d->slots = slots;
    return rank;
}

/* Arrays move whenever a simple variable is made, so the operations count from the first one. */
static void emit_indexing(Decoder *d, L2Type type, uint16_t array, unsigned rank) {
    bool small = rank <= 2;
    d->count -= small; /* the last subscript can stay in the accumulator */
    L2Op *op = emit(d, rank == 1 ? L2_OP_VECTOR_ADDRESS
                       : small   ? L2_OP_MATRIX_ADDRESS
                                 : L2_OP_ELEMENT_ADDRESS);
    uint16_t elements = l2_array_elements(d->l2, array);
    op->address = (uint16_t)((small ? elements : array) - l2_peek_word(d->l2, L2_ARRAYS));
    op->type = (uint8_t)type;
    op->detail = (uint8_t)rank;
    op->sizes[0] = l2_peek_word(d->l2, (uint16_t)(elements - 2));
    op->sizes[1] = l2_peek_word(d->l2, (uint16_t)(array + L2_ARRAY_SIZES_AT));
    op->product_cost = l2_product_cost(op->sizes[0]);
}

/* Puts the element's address in the next slot. True if it may be written directly. */
static bool decode_element(Decoder *d, L2Name name, Purpose purpose) {
    unsigned rank = decode_subscripts(d);
    uint16_t array = purpose == TO_DIMENSION ? 0 : resolve_array(d, name, rank);
    if (purpose != TO_DIMENSION) charge(d, T_INDEXING + T_INDEXING_STEP * rank);
    if (array) {
        emit_indexing(d, name.type, array, rank);
        return true;
    }
    L2Action *action = purpose == TO_DIMENSION ? l2_dimension : l2_locate_element;
    emit_by_name(d, action, name)->detail = (uint8_t)rank;
    d->tests_room = true;
    return false;
}

Place l2_decode_place(Decoder *d, Purpose purpose, unsigned pushed) {
    d->depth += pushed;
    L2Name name = read_name(d);
    Place place = {.type = name.type};
    if (purpose != TO_COUNT && current(d) == '(') {
        place.plain = decode_element(d, name, purpose);
    } else if ((place.address = resolve_scalar(d, name)) != 0) {
        place.plain = true;
    } else {
        emit_by_name(d, purpose == TO_POINT_AT ? l2_locate_scalar : l2_make_scalar, name);
        d->tests_room = true;
    }
    d->depth -= pushed;
    place.slot = take_slot(d);
    return place;
}

static void decode_element_value(Decoder *d, L2Name name) {
    bool plain = decode_element(d, name, TO_WRITE), single = name.type == L2_SINGLE;
    L2Op *vector = last_op(d, L2_OP_VECTOR_ADDRESS);
    if (!plain || !(single || name.type == L2_INTEGER))
        emit_action(d, l2_fetch)->type = (uint8_t)name.type;
    else if (vector)
        vector->code = single ? L2_OP_VECTOR_SINGLE : L2_OP_VECTOR_INTEGER;
    else
        emit(d, single ? L2_OP_FETCH_SINGLE : L2_OP_FETCH_INTEGER);
}

static void emit_load(Decoder *d, L2Type type, uint16_t address) {
    L2Op *op = emit(d, type == L2_SINGLE   ? L2_OP_LOAD_SINGLE
                       : type == L2_DOUBLE ? L2_OP_LOAD_DOUBLE
                                           : L2_OP_LOAD_WORD);
    op->type = (uint8_t)type;
    if (type == L2_STRING)
        store_le16(op->constants, address);
    else
        op->left = d->memory + address;
}

static void charge_load(Decoder *d, L2Type type) {
    charge(d, type == L2_STRING ? T_LOAD_STRING : T_LOAD_NUMBER + T_MOVE_BYTE * type);
}

Kind l2_decode_variable(Decoder *d) {
    d->depth += 2;
    L2Name name = read_name(d);
    uint16_t address = 0;
    if (current(d) == '(') {
        decode_element_value(d, name);
        charge_load(d, name.type);
    } else if ((address = resolve_scalar(d, name)) != 0) {
        emit_load(d, name.type, address);
        charge_load(d, name.type);
    } else {
        emit_by_name(d, l2_load_scalar, name);
    }
    d->depth -= 2;
    return (Kind)name.type;
}

static void emit_store(Decoder *d, Place place, Kind value) {
    bool single = place.type == L2_SINGLE;
    (single ? l2_emit_to_single : l2_emit_to_integer)(d, value);
    charge(d, T_ASSIGN + T_MOVE_BYTE * place.type);
    if (place.address)
        emit(d, single ? L2_OP_STORE_SINGLE : L2_OP_STORE_INTEGER)->variable =
            d->l2->model1.memory + place.address;
    else
        emit(d, single ? L2_OP_LET_SINGLE_ELEMENT : L2_OP_LET_INTEGER_ELEMENT)->slot = place.slot;
}

/* Machine code on the right may want to know which variable is on the left. */
static void note_target(Decoder *d, Place place, size_t at) {
    if (d->count >= L2_OPS_MAX - 1) return;
    memmove(d->ops + at + 1, d->ops + at, (d->count++ - at) * sizeof *d->ops);
    d->ops[at] = (L2Op){.code = L2_OP_ACTION, .action = l2_note_target};
    aim_at(&d->ops[at], place);
}

Place l2_decode_assignment(Decoder *d, Purpose purpose) {
    Place place = l2_decode_place(d, purpose, 2);
    expect(d, L2_TOKEN_EQUAL);
    size_t first = d->count;
    Kind value = l2_decode_expression(d, 6);
    if (d->externals > 0) note_target(d, place, first);
    charge(d, T_LET);
    if ((value == IS_STRING) != (place.type == L2_STRING)) mismatch(d);
    /* Machine code may have moved the variables, and a fragment has no statement to go on with. */
    bool direct = place.plain && d->externals == 0 && d->statement->entrance < L2_AT_EXPRESSION;
    if (direct && (place.type == L2_SINGLE || place.type == L2_INTEGER))
        emit_store(d, place, value);
    else
        aim_at(emit_action(d, l2_assign), place);
    return place;
}
