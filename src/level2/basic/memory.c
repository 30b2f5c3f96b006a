#include "level2/basic/memory.h"

#include "level2/basic/costs.h"
#include "level2/maths/arithmetic.h"

enum {
    STACK_RESERVE = 58, /* what the test keeps free */
    OWN_DEPTH = 4,      /* and what it pushes itself */
    T_TO_BYTE = 200,
};

unsigned l2_stack_depth(Level2 *l2, const L2Op *op) {
    unsigned depth = op->depth;
    for (uint32_t slots = op->unsized; slots; slots &= slots - 1)
        depth += l2->basic.cache->work.slots[__builtin_ctz(slots)].type;
    return depth;
}

void l2_require_room(Level2 *l2, unsigned top, unsigned depth) {
    unsigned sp = (uint16_t)(l2_cpu(l2)->sp - depth - OWN_DEPTH);
    if (sp < top + STACK_RESERVE) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    if (sp < top + L2_ROOM_MARGIN && l2->basic.cache && !l2->basic.cache->short_of_room)
        l2->basic.cache->alarm = 0;
}

void l2_require_stack(Level2 *l2, unsigned bytes, unsigned depth) {
    l2_require_room(l2, l2_peek_word(l2, L2_FREE) + bytes, depth);
}

void l2_test_stack(Level2 *l2, const L2Op *op) {
    l2_require_stack(l2, 2, l2_stack_depth(l2, op));
}

static bool can_move_at_once(const Level2 *l2, uint16_t to, uint16_t from, unsigned size) {
    return l2_is_data(l2, to, size) && from + size <= ROMLESS_MEMORY_SIZE;
}

void l2_copy_up(Level2 *l2, uint16_t to, uint16_t from, unsigned size) {
    uint8_t *memory = l2->model1.memory;
    if (LIKELY(can_move_at_once(l2, to, from, size) && (unsigned)(to - from) >= size)) {
        memmove(memory + to, memory + from, size);
        return;
    }
    for (unsigned i = 0; i < size; i++) l2_poke(l2, to++, l2_peek(l2, from++));
}

void l2_copy_down(Level2 *l2, uint16_t to, uint16_t from, unsigned size) {
    uint8_t *memory = l2->model1.memory;
    if (LIKELY(can_move_at_once(l2, to, from, size) && (to >= from || to + size <= from))) {
        memmove(memory + to, memory + from, size);
        return;
    }
    while (size-- > 0) l2_poke(l2, (uint16_t)(to + size), l2_peek(l2, (uint16_t)(from + size)));
}

void l2_fill(Level2 *l2, uint16_t to, uint8_t value, unsigned size) {
    if (l2_is_data(l2, to, size)) {
        memset(l2->model1.memory + to, value, size);
        return;
    }
    for (unsigned i = 0; i < size; i++) l2_poke(l2, to++, value);
}

static uint16_t accumulator_address(L2Type type) {
    return type == L2_DOUBLE ? L2_ACCUMULATOR_LOW : L2_ACCUMULATOR;
}

void l2_load_value(Level2 *l2, L2Type type, uint16_t address) {
    l2_load_word(l2, type, address);
    if (type == L2_STRING) return;
    for (unsigned i = 0; i < type; i++)
        l2_put(l2, (uint16_t)(accumulator_address(type) + i), l2_peek(l2, address++));
}

void l2_store_number(Level2 *l2, L2Type type, uint16_t address) {
    l2_copy_up(l2, address, accumulator_address(type), type);
}

uint8_t l2_to_byte(Level2 *l2) {
    if (l2_peek(l2, L2_TYPE) == L2_INTEGER)
        l2_charge(l2, T_STAY_INTEGER);
    else
        l2_apply(l2, l2_cint);
    l2_charge(l2, T_TO_BYTE);
    uint16_t value = l2_accumulator_word(l2);
    if (value > UINT8_MAX) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    return (uint8_t)value;
}
