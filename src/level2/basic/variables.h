/* Simple variables and arrays, in the original's layout.
 *
 * A simple variable is its type, its name's second and first character, and its value. An array
 * has the same three bytes, then the size of the rest, the number of its dimensions, their sizes
 * from the last to the first, and its elements with the first subscript running fastest. */
#ifndef LEVEL2_BASIC_VARIABLES_H
#define LEVEL2_BASIC_VARIABLES_H

#include "level2/basic/cache.h"

enum {
    L2_NAME_SIZE = 3,
    L2_ARRAY_SIZE_AT = 3,
    L2_ARRAY_RANK_AT = 5,
    L2_ARRAY_SIZES_AT = 6,
    L2_EMPTY_STRING = 0x1928, /* a zero in ROM, which serves as a descriptor */
};

typedef struct {
    L2Type type;
    uint16_t letters; /* the first in the high byte; the second may be a digit, or 0 */
} L2Name;

/* The type that a mark such as $ stands for, or 0. */
L2Type l2_type_of_mark(uint8_t mark);

/* The type that RST 20 takes a type byte for, whatever has been POKEd there. */
L2Type l2_type_of_byte(uint8_t byte);

/* Takes in the variables that have been made since the last look. */
const L2ScalarIndex *l2_scalar_index(Level2 *l2);

/* These two charge nothing. The address is that of a simple variable's value but of an array's
 * header, and 0 if there is none. */
L2Found l2_find_scalar(Level2 *l2, L2Name name);
L2Found l2_find_array(Level2 *l2, L2Name name);

bool l2_is_array_header(const Level2 *l2, uint16_t address);

static inline unsigned l2_next_array(const Level2 *l2, unsigned array) {
    return array + L2_ARRAY_RANK_AT + l2_peek_word(l2, (uint16_t)(array + L2_ARRAY_SIZE_AT));
}

static inline uint16_t l2_array_elements(const Level2 *l2, uint16_t array) {
    return (uint16_t)(array + L2_ARRAY_SIZES_AT +
                      2 * l2_peek(l2, (uint16_t)(array + L2_ARRAY_RANK_AT)));
}

/* 2795h: the address of the element whose `rank` subscripts are in slots, or ?BS. */
uint16_t l2_element_address(Level2 *l2, uint16_t array, const L2Slot *subscripts, unsigned rank);

/* What that takes more for a dimension of this size, unless the later subscripts are all 0. */
unsigned l2_product_cost(unsigned size);

/* For names that the decoder could not resolve. The name is in `type` and `address`, the number of
 * subscripts in `detail`. All but the first and the last leave an address in the slot. */
L2Action l2_load_scalar;
L2Action l2_locate_scalar; /* 0 if there is none */
L2Action l2_make_scalar;
L2Action l2_locate_element;
L2Action l2_dimension;

/* From and to `l2_place`. */
L2Action l2_fetch;
L2Action l2_assign;
L2Action l2_note_target;

/* 1F33h: converts the accumulator and stores it. */
void l2_assign_to(Level2 *l2, L2Type type, uint16_t address);

/* What 1F33h takes apart from the conversion, and what loading a number takes (2543h). */
enum { T_ASSIGN = 363, T_LOAD_STRING = 161, T_LOAD_NUMBER = 330 };

#endif
