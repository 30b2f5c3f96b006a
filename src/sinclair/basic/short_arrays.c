/* Shortcuts for elements and characters that a small integer chooses. */
#include "sinclair/basic/shortcuts.h"

enum {
    COST_NATURAL_SUBSCRIPT = COST_NATURAL_TO_WORD + COST_SUBSCRIPT + COST_MULTIPLY,
    COST_VECTOR = COST_NATURAL_SUBSCRIPT + COST_ELEMENT + COST_MULTIPLY,
    COST_CHARACTER_SLICE =
        COST_WHOLE_STRING + 2 * COST_STACK_STRING + COST_FETCH_STRING + COST_NATURAL_TO_WORD,
};

/* From the address after the name: a length; and in a vector, a count and a dimension too. */
enum { STRING_TEXT = 2, VECTOR_ELEMENTS = 5 };

/* What a number counts to from 0, or more than any length if it is no small integer above 0. */
static ALWAYS_INLINE uint32_t offset_of(ZxNumber index) {
    return zx_is_natural(index) ? zx_small_value(index) - 1U : UINT32_MAX;
}

static ALWAYS_INLINE uint32_t offset_in(const Sinclair *zx, const ZxCell *index) {
    return index->address ? offset_of(number_at(zx, index->address)) : UINT32_MAX;
}

static ALWAYS_INLINE uint16_t vector_address(const ZxCell *vector, uint32_t offset) {
    return (uint16_t)(vector->address + VECTOR_ELEMENTS + offset * ZX_NUMBER_SIZE);
}

static ALWAYS_INLINE void target_element(Sinclair *zx, const ZxCell *vector, uint32_t offset) {
    uint16_t address = vector_address(vector, offset);
    zx->basic.target = address;
    set_target(zx, 0, (uint16_t)(address - 1), (uint16_t)(vector_address(vector, 0) - 1));
}

HANDLER(zx_short_vector_element) {
    const ZxCell *vector = op[0].cell, *index = op[1].cell;
    uint32_t offset = offset_in(zx, index);
    if (UNLIKELY(offset >= vector->length)) return zx_op_open_array(zx, op, top, below, now);
    now += vector->cost + index->cost + COST_OPEN_ARRAY + COST_VECTOR;
    return go_pushing_at(zx, op + 3, top, below, number_at(zx, vector_address(vector, offset)),
                         now);
}

HANDLER(zx_short_vector_target) {
    const ZxCell *vector = op[0].cell, *index = op[1].cell;
    uint32_t offset = offset_in(zx, index);
    if (UNLIKELY(offset >= vector->length)) return zx_op_open_array(zx, op, top, below, now);
    now += vector->cost + index->cost + COST_OPEN_ARRAY + COST_VECTOR;
    target_element(zx, vector, offset);
    return go_at(zx, op + 4, top, below, now);
}

/* This leaves the selection unmade, for the next handler to make if it has to. */
HANDLER(zx_short_open_vector) {
    if (UNLIKELY(op->cell->length == 0)) return zx_op_open_array(zx, op, top, below, now);
    now += op->cell->cost + COST_OPEN_ARRAY;
    return go_at(zx, op + 1, top, below, now);
}

HANDLER(zx_short_vector_subscript) {
    const ZxCell *vector = op->cell;
    uint32_t offset = offset_of(top);
    if (UNLIKELY(offset >= vector->length || op[1].kind == OP_TEST_ROOM)) {
        *selection_of(zx, op) = selection_in(zx, zx_symbol_of(op));
        return zx_op_subscript(zx, op, top, below, now);
    }
    now += COST_VECTOR;
    if (op[1].kind == OP_ELEMENT)
        return go_at(zx, op + 2, number_at(zx, vector_address(vector, offset)), below, now);
    target_element(zx, vector, offset);
    return go_at(zx, op + 2, below[-1], below - 1, now);
}

HANDLER(zx_short_subscript) {
    ZxSelection *selection = selection_of(zx, op);
    uint32_t dimension = zx_peek_word(zx, (uint16_t)(selection->address + 1));
    uint32_t offset = offset_of(top), before = selection->index * dimension;
    if (UNLIKELY(offset >= dimension || before > UINT16_MAX ||
                 op->byte != (selection->subscripts_left == 1 ? ')' : ',')))
        return zx_op_subscript(zx, op, top, below, now);
    selection->address += 2;
    selection->index = (uint16_t)(before + offset);
    selection->subscripts_left--;
    now += COST_NATURAL_SUBSCRIPT;
    return go_at(zx, op + 1, below[-1], below - 1, now);
}

HANDLER(zx_short_string_character) {
    uint16_t string = op->cell->address;
    uint32_t offset = offset_in(zx, op[1].cell);
    if (UNLIKELY(!string || (zx_peek(zx, (uint16_t)(string - 1)) & ZX_LARGER_FORM) ||
                 offset >= zx_peek_word(zx, string)))
        return zx_op_open_string(zx, op, top, below, now);
    now += op[0].cell->cost + op[1].cell->cost + COST_CHARACTER_SLICE;
    return go_pushing_at(zx, op + 3, top, below,
                         zx_string_entry(0, (uint16_t)(string + STRING_TEXT + offset), 1), now);
}
