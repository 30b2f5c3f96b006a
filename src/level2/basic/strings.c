#include "level2/basic/strings.h"

#include "level2/basic/costs.h"
#include "level2/basic/memory.h"

enum {
    T_ALLOCATE = 225,
    T_DESCRIBE = 91,
    T_PUSH = 345,
    T_TEXT = 110,
    T_TEXT_BYTE = 61,
    T_RELEASE = 165,
    T_RELEASE_TEMPORARY = 160,
    T_COPY = 60,
    T_COPY_BYTE = 47,
    T_ASSIGN_STRING = 400,
    T_SLICE = 215,
    T_CONCATENATE = 560,
    T_COMPARE = 260,
    T_COMPARE_BYTE = 99,
};

static bool has_space_for(const Level2 *l2, uint8_t length) {
    return l2_peek_word(l2, L2_STRINGS) - length >= l2_peek_word(l2, L2_STACK_TOP);
}

uint16_t l2_allocate_string(Level2 *l2, uint8_t length) {
    if (UNLIKELY(!has_space_for(l2, length))) {
        l2_collect_garbage(l2);
        l2_charge(l2, T_ALLOCATE);
        if (!has_space_for(l2, length)) l2_raise(l2, L2_ERROR_OUT_OF_STRING_SPACE);
    }
    uint16_t free = (uint16_t)(l2_peek_word(l2, L2_STRINGS) - length);
    l2_put_word(l2, L2_STRINGS, free);
    l2_charge(l2, T_ALLOCATE);
    return (uint16_t)(free + 1);
}

void l2_write_descriptor(Level2 *l2, uint16_t descriptor, L2String string) {
    bool temporary = descriptor >= L2_TEMPORARIES && descriptor <= L2_NEW_STRING;
    if (LIKELY(temporary || l2_is_data(l2, descriptor, L2_DESCRIPTOR_SIZE))) {
        l2->model1.memory[descriptor] = string.length;
        store_le16(l2->model1.memory + descriptor + 1, string.address);
        return;
    }
    l2_poke(l2, descriptor, string.length);
    l2_poke_word(l2, (uint16_t)(descriptor + 1), string.address);
}

void l2_describe_string(Level2 *l2, L2String string) {
    l2_write_descriptor(l2, L2_NEW_STRING, string);
    l2_charge(l2, T_DESCRIBE);
}

FLATTEN void l2_push_string(Level2 *l2, L2String string) {
    uint16_t temporary = l2_peek_word(l2, L2_NEXT_TEMPORARY);
    l2_describe_string(l2, string);
    l2_write_descriptor(l2, temporary, string);
    l2_load_word(l2, L2_STRING, temporary);
    l2_put_word(l2, L2_NEXT_TEMPORARY, (uint16_t)(temporary + L2_DESCRIPTOR_SIZE));
    l2_charge(l2, T_PUSH);
    if (temporary == L2_NEW_STRING) l2_raise(l2, L2_ERROR_STRING_TOO_COMPLEX);
}

static void push_scanned(Level2 *l2, L2String string) {
    l2_charge(l2, T_TEXT + T_TEXT_BYTE * (unsigned)string.length);
    l2_push_string(l2, string);
}

uint16_t l2_push_text(Level2 *l2, uint16_t text, uint8_t end, uint8_t other_end) {
    uint16_t at = text;
    for (uint8_t c; (c = l2_peek(l2, at)) != 0 && c != end && c != other_end;) at++;
    push_scanned(l2, (L2String){text, (uint8_t)(at - text)});
    return at;
}

FLATTEN void l2_push_literal(Level2 *l2, const L2Op *op) {
    push_scanned(l2, (L2String){op->address, op->detail});
}

/* 29F5h */
static bool drop_temporary(Level2 *l2, uint16_t descriptor) {
    if ((uint16_t)(descriptor + L2_DESCRIPTOR_SIZE) != l2_peek_word(l2, L2_NEXT_TEMPORARY))
        return false;
    l2_put_word(l2, L2_NEXT_TEMPORARY, descriptor);
    return true;
}

L2String l2_release_string(Level2 *l2, uint16_t descriptor) {
    L2String string = l2_string_at(l2, descriptor);
    l2_charge(l2, T_RELEASE);
    if (!drop_temporary(l2, descriptor)) return string;
    uint16_t free = l2_peek_word(l2, L2_STRINGS);
    if ((uint16_t)(string.address - 1) == free)
        l2_put_word(l2, L2_STRINGS, (uint16_t)(free + string.length));
    l2_charge(l2, T_RELEASE_TEMPORARY);
    return string;
}

static uint16_t accumulator_descriptor(Level2 *l2) {
    if (l2_peek(l2, L2_TYPE) != L2_STRING) l2_raise(l2, L2_ERROR_TYPE_MISMATCH);
    l2_charge(l2, T_CALL + T_GET_TYPE + T_RETURN);
    return l2_accumulator_word(l2);
}

L2String l2_take_string(Level2 *l2) {
    return l2_release_string(l2, accumulator_descriptor(l2));
}

static void copy_characters(Level2 *l2, uint16_t to, L2String from) {
    if (from.length == 1)
        l2_poke(l2, to, l2_peek(l2, from.address));
    else
        l2_copy_up(l2, to, from.address, from.length);
    l2_charge(l2, T_COPY + T_COPY_BYTE * (unsigned)from.length);
}

/* The source is looked up after the allocation, which may move it. */
L2String l2_copy_string(Level2 *l2, uint16_t descriptor, uint8_t start, uint8_t length) {
    L2String copy = {l2_allocate_string(l2, length), length};
    uint16_t from = (uint16_t)(l2_string_at(l2, descriptor).address + start);
    copy_characters(l2, copy.address, (L2String){from, length});
    return copy;
}

/* Text in the program is shared, and a temporary's is taken over. */
static bool needs_copy(const Level2 *l2, uint16_t descriptor) {
    uint16_t address = l2_string_at(l2, descriptor).address;
    if (address <= l2_peek_word(l2, L2_PROGRAM)) return true;
    return address > l2_peek_word(l2, L2_STACK_TOP) && descriptor > l2_peek_word(l2, L2_SCALARS);
}

FLATTEN void l2_assign_string(Level2 *l2, uint16_t variable) {
    uint16_t descriptor = accumulator_descriptor(l2);
    L2String string = l2_string_at(l2, descriptor);
    drop_temporary(l2, descriptor);
    if (needs_copy(l2, descriptor)) {
        string = l2_copy_string(l2, descriptor, 0, string.length);
        l2_describe_string(l2, string);
        l2_charge(l2, T_RELEASE + T_DESCRIBE);
    }
    l2_write_descriptor(l2, variable, string);
    l2_charge(l2, T_ASSIGN_STRING);
}

FLATTEN void l2_slice_string(Level2 *l2, uint16_t descriptor, uint8_t start, uint8_t most) {
    uint8_t length = l2_peek(l2, descriptor), rest = length > start ? length - start : 0;
    L2String slice = l2_copy_string(l2, descriptor, start, MIN(most, rest));
    l2_release_string(l2, descriptor);
    l2_push_string(l2, slice);
    l2_charge(l2, T_SLICE);
}

FLATTEN void l2_concatenate(Level2 *l2, const L2Op *op) {
    uint16_t left = l2_held(l2, op, 0), right = accumulator_descriptor(l2);
    unsigned length = l2_peek(l2, left) + l2_peek(l2, right);
    if (length > UINT8_MAX) l2_raise(l2, L2_ERROR_STRING_TOO_LONG);
    L2String sum = {l2_allocate_string(l2, (uint8_t)length), (uint8_t)length};
    L2String second = l2_release_string(l2, right), first = l2_release_string(l2, left);
    copy_characters(l2, sum.address, first);
    copy_characters(l2, (uint16_t)(sum.address + first.length), second);
    l2_push_string(l2, sum);
    l2_charge(l2, T_CONCATENATE);
}

static int order_of(Level2 *l2, L2String left, L2String right) {
    unsigned common = MIN(left.length, right.length), same = 0;
    int difference = 0;
    for (; same < common && difference == 0; same++)
        difference = l2_peek(l2, left.address++) - l2_peek(l2, right.address++);
    l2_charge(l2, T_COMPARE + T_COMPARE_BYTE * same);
    if (difference == 0) difference = left.length - right.length;
    return (difference > 0) - (difference < 0);
}

FLATTEN void l2_compare_strings(Level2 *l2, const L2Op *op) {
    L2String right = l2_take_string(l2), left = l2_release_string(l2, l2_held(l2, op, 0));
    l2_load_word(l2, L2_INTEGER, (unsigned)l2_truth(op->detail, order_of(l2, left, right)));
}
