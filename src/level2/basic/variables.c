#include "level2/basic/variables.h"

#include "level2/basic/costs.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/maths/arithmetic.h"
#include "level2/text/characters.h"

enum {
    T_SCALAR_PASSED = 178,
    T_SCALAR_SAME_TYPE = 18,   /* more, when the type matches */
    T_SCALAR_SAME_ENDING = 23, /* and the second character too */
    T_SCALAR_FOUND = 194,
    T_SCALAR_MISSING = 104,
    T_ZERO_VALUE = 380,
    T_NEW_SCALAR = 720,
    T_CLEAR_BYTE = 88,

    T_ARRAY_PASSED = 203,
    T_ARRAY_FOUND = 283,
    T_NEW_ARRAY = 700,
    T_MULTIPLY = 1085, /* 0BAAh, beyond what it takes for a zero */
    T_MULTIPLY_BIT = 16,

    NEW_SCALAR_DEPTH = 10,
    DEFAULT_SIZE = 11,
};

L2Type l2_type_of_mark(uint8_t mark) {
    switch (mark) {
    case '%': return L2_INTEGER;
    case '$': return L2_STRING;
    case '!': return L2_SINGLE;
    case '#': return L2_DOUBLE;
    default: return 0;
    }
}

L2Type l2_type_of_byte(uint8_t byte) {
    if (byte >= L2_DOUBLE) return L2_DOUBLE;
    return byte > L2_STRING ? L2_SINGLE : byte == L2_STRING ? L2_STRING : L2_INTEGER;
}

static L2Name name_at(const Level2 *l2, uint16_t header) {
    return (L2Name){l2_peek(l2, header), l2_peek_word(l2, (uint16_t)(header + 1))};
}

static L2Name name_of(const L2Op *op) {
    return (L2Name){op->type, op->address};
}

static void write_name(Level2 *l2, uint16_t header, L2Name name) {
    l2_fill(l2, header, (uint8_t)name.type, 1);
    l2_fill(l2, (uint16_t)(header + 1), (uint8_t)name.letters, 1);
    l2_fill(l2, (uint16_t)(header + 2), (uint8_t)(name.letters >> 8), 1);
}

/* A statement that has met a new variable is decoded again, so that it takes the short way. */
static void decode_again(Level2 *l2, const L2Op *op) {
    l2->basic.cache->era++;
    op->link->toll = L2_STALE;
}

/* ---- Simple variables ---- */

typedef struct {
    unsigned type, ending, initial;
} Key;

/* False for a name that no program can spell. */
static bool key_of(L2Name name, Key *key) {
    uint8_t first = (uint8_t)(name.letters >> 8), second = (uint8_t)name.letters;
    if (name.type != l2_type_of_byte((uint8_t)name.type) || !l2_is_letter(first)) return false;
    key->type = name.type == L2_DOUBLE ? L2_TYPES - 1 : name.type - L2_INTEGER;
    key->initial = first - 'A';
    key->ending = l2_is_letter(second) ? 11U + second - 'A' : second ? 1U + second - '0' : 0;
    return second == 0 || l2_is_letter(second) || l2_is_digit(second);
}

static uint32_t cost_of_passing_all(const L2ScalarIndex *index, Key key) {
    return (uint32_t)(T_SCALAR_PASSED * index->total +
                      T_SCALAR_SAME_TYPE * index->of_type[key.type] +
                      T_SCALAR_SAME_ENDING * index->of_ending[key.type][key.ending]);
}

static void index_scalar(L2ScalarIndex *index, L2Name name, uint16_t value) {
    Key key;
    if (key_of(name, &key)) {
        L2Found *scalar = &index->by_name[key.type][key.ending][key.initial];
        if (!scalar->address)
            *scalar = (L2Found){value, cost_of_passing_all(index, key) + T_SCALAR_FOUND};
        index->of_type[key.type]++;
        index->of_ending[key.type][key.ending]++;
    }
    index->total++;
}

const L2ScalarIndex *l2_scalar_index(Level2 *l2) {
    L2Cache *cache = l2_cache(l2);
    L2ScalarIndex *index = &cache->scalar_index;
    if (index->end == 0) index->first = index->end = l2_peek_word(l2, L2_SCALARS);
    while (index->end < l2_peek_word(l2, L2_ARRAYS)) {
        L2Name name = name_at(l2, index->end);
        l2_mark(l2, index->end, L2_NAME_SIZE, L2_ROLE_NAME);
        uint16_t value = (uint16_t)(index->end + L2_NAME_SIZE);
        index_scalar(index, name, value);
        if (name.type == L2_STRING) cache->string_scalars[index->strings++] = value;
        index->end = (uint16_t)MIN(index->end + L2_NAME_SIZE + name.type, UINT16_MAX);
    }
    return index;
}

L2Found l2_find_scalar(Level2 *l2, L2Name name) {
    const L2ScalarIndex *index = l2_scalar_index(l2);
    Key key;
    if (!key_of(name, &key)) return (L2Found){0};
    L2Found scalar = index->by_name[key.type][key.ending][key.initial];
    if (!scalar.address) scalar.cost = cost_of_passing_all(index, key) + T_SCALAR_MISSING;
    return scalar;
}

static uint16_t search_scalars(Level2 *l2, const L2Op *op) {
    L2Found scalar = l2_find_scalar(l2, name_of(op));
    l2_charge(l2, scalar.cost);
    if (scalar.address) decode_again(l2, op);
    return scalar.address;
}

/* 26D5h: reading a variable does not make it. The zero keeps most of the accumulator's bytes. */
void l2_load_scalar(Level2 *l2, const L2Op *op) {
    uint16_t address = search_scalars(l2, op);
    l2_charge(l2, T_ZERO_VALUE);
    if (address) {
        l2_load_value(l2, op->type, address);
        return;
    }
    l2_put(l2, L2_ACCUMULATOR + 3, 0);
    l2_load_word(l2, op->type, op->type == L2_STRING ? L2_EMPTY_STRING : 0);
}

void l2_locate_scalar(Level2 *l2, const L2Op *op) {
    l2_hold(l2, op, search_scalars(l2, op));
}

/* 26A0h: the arrays move up to make room. */
static uint16_t create_scalar(Level2 *l2, const L2Op *op) {
    unsigned size = L2_NAME_SIZE + op->type;
    uint16_t arrays = l2_peek_word(l2, L2_ARRAYS), free = l2_peek_word(l2, L2_FREE);
    unsigned moved = (uint16_t)(free - arrays) + 1U;
    l2_require_room(l2, free + size, l2_stack_depth(l2, op) + NEW_SCALAR_DEPTH);
    l2_copy_down(l2, (uint16_t)(arrays + size), arrays, moved);
    l2_put_word(l2, L2_FREE, (uint16_t)(free + size));
    l2_put_word(l2, L2_ARRAYS, (uint16_t)(arrays + size));
    l2_fill(l2, arrays, 0, size);
    write_name(l2, arrays, name_of(op));
    l2_watch_roles(l2, arrays, (uint16_t)(free + size));
    l2_charge(l2, T_NEW_SCALAR + T_SHIFT_BYTE * moved + T_CLEAR_BYTE * size);
    decode_again(l2, op);
    return (uint16_t)(arrays + L2_NAME_SIZE);
}

void l2_make_scalar(Level2 *l2, const L2Op *op) {
    uint16_t address = search_scalars(l2, op);
    l2_hold(l2, op, address ? address : create_scalar(l2, op));
}

/* ---- Arrays ---- */

L2Found l2_find_array(Level2 *l2, L2Name name) {
    uint16_t first = l2_peek_word(l2, L2_ARRAYS), end = l2_peek_word(l2, L2_FREE);
    uint32_t cost = T_ARRAY_FOUND;
    for (unsigned array = first; array < end; array = l2_next_array(l2, array)) {
        L2Name there = name_at(l2, (uint16_t)array);
        if (there.type == name.type && there.letters == name.letters) {
            l2_watch_roles(l2, first, end);
            return (L2Found){(uint16_t)array, cost};
        }
        cost += T_ARRAY_PASSED;
    }
    return (L2Found){0, cost};
}

bool l2_is_array_header(const Level2 *l2, uint16_t address) {
    if (address >= l2_peek_word(l2, L2_FREE)) return false;
    for (unsigned at = l2_peek_word(l2, L2_ARRAYS); at <= address; at = l2_next_array(l2, at))
        if (address < l2_array_elements(l2, (uint16_t)at)) return true;
    return false;
}

unsigned l2_product_cost(unsigned size) {
    return T_MULTIPLY + T_MULTIPLY_BIT * (unsigned)__builtin_popcount(size);
}

/* 0BAAh: the original's product of sizes, whose overflow is a bad subscript. */
static unsigned multiply(Level2 *l2, unsigned bits, unsigned by) {
    if (by == 0) return 0;
    l2_charge(l2, l2_product_cost(bits));
    if (bits * by > UINT16_MAX) l2_raise(l2, L2_ERROR_BAD_SUBSCRIPT);
    return bits * by;
}

uint16_t l2_element_address(Level2 *l2, uint16_t array, const L2Slot *subscripts, unsigned rank) {
    uint16_t at = (uint16_t)(array + L2_ARRAY_SIZES_AT), index = 0;
    for (; rank > 0; at += 2) {
        uint16_t size = l2_peek_word(l2, at), subscript = load_le16(subscripts[--rank].high);
        if (subscript >= size) l2_raise(l2, L2_ERROR_BAD_SUBSCRIPT);
        index = (uint16_t)(multiply(l2, size, index) + subscript);
    }
    return (uint16_t)(at + index * l2_peek(l2, array));
}

/* 2742h: `bounds` is NULL for an array that is made by being used. */
static uint16_t create_array(Level2 *l2, const L2Op *op, const L2Slot *bounds) {
    uint16_t array = l2_peek_word(l2, L2_FREE);
    unsigned rank = op->detail, depth = l2_stack_depth(l2, op), bytes = op->type;
    write_name(l2, array, name_of(op));
    l2_require_stack(l2, 2 * rank, depth + 2 * rank);
    l2_poke(l2, (uint16_t)(array + L2_ARRAY_RANK_AT), (uint8_t)rank);

    unsigned elements = array + L2_ARRAY_SIZES_AT;
    for (unsigned i = rank; i-- > 0; elements += 2) {
        unsigned size = bounds ? load_le16(bounds[i].high) + 1U : DEFAULT_SIZE;
        l2_poke_word(l2, (uint16_t)elements, (uint16_t)size);
        bytes = multiply(l2, bytes, size);
    }
    if (elements + bytes > UINT16_MAX) l2_raise(l2, L2_ERROR_BAD_SUBSCRIPT);
    l2_require_room(l2, elements + bytes, depth + 2 + (bounds ? 0 : 2 * rank));
    l2_poke_word(l2, (uint16_t)(array + L2_ARRAY_SIZE_AT), (uint16_t)(1 + 2 * rank + bytes));
    l2_fill(l2, (uint16_t)elements, 0, bytes);
    l2_put_word(l2, L2_FREE, (uint16_t)(elements + bytes));
    l2_charge(l2, T_NEW_ARRAY + (T_CLEAR_BYTE - 10) * bytes);
    return array;
}

static uint16_t search_arrays(Level2 *l2, const L2Op *op) {
    L2Found array = l2_find_array(l2, name_of(op));
    l2_charge(l2, array.cost);
    return array.address;
}

void l2_locate_element(Level2 *l2, const L2Op *op) {
    uint16_t array = search_arrays(l2, op);
    if (!array) array = create_array(l2, op, NULL);
    if (l2_peek(l2, (uint16_t)(array + L2_ARRAY_RANK_AT)) != op->detail)
        l2_raise(l2, L2_ERROR_BAD_SUBSCRIPT);
    decode_again(l2, op);
    l2_hold(l2, op, l2_element_address(l2, array, l2_slot(l2, op), op->detail));
}

void l2_dimension(Level2 *l2, const L2Op *op) {
    if (search_arrays(l2, op)) l2_raise(l2, L2_ERROR_REDIMENSIONED);
    create_array(l2, op, l2_slot(l2, op));
}

/* ---- Values ---- */

void l2_fetch(Level2 *l2, const L2Op *op) {
    l2_load_value(l2, op->type, l2_place(l2, op));
}

void l2_assign_to(Level2 *l2, L2Type type, uint16_t address) {
    l2_charge(l2, T_ASSIGN + T_MOVE_BYTE * type);
    if (type == L2_STRING) {
        l2_assign_string(l2, address);
        return;
    }
    l2_set_accumulator(l2, l2_convert(&l2->maths, type, l2_accumulator(l2)));
    l2_store_number(l2, type, address);
}

void l2_assign(Level2 *l2, const L2Op *op) {
    l2_assign_to(l2, op->type, l2_place(l2, op));
}

void l2_note_target(Level2 *l2, const L2Op *op) {
    l2_put_word(l2, L2_SCRATCH, l2_place(l2, op));
}
