/* Free memory, and blocks and values in the machine's memory. */
#ifndef LEVEL2_BASIC_MEMORY_H
#define LEVEL2_BASIC_MEMORY_H

#include "level2/basic/cache.h"

/* How many bytes the original has on its stack at this operation, beyond the machine's SP. */
unsigned l2_stack_depth(Level2 *l2, const L2Op *op);

/* 196Ch, called with `depth` bytes more on the stack: ?OM unless memory may be used up to `top`. */
void l2_require_room(Level2 *l2, unsigned top, unsigned depth);

/* 1963h: likewise for `bytes` more of the stack. */
void l2_require_stack(Level2 *l2, unsigned bytes, unsigned depth);

/* Whether a block lies in RAM beyond the program, so that the interpreter may write it directly. */
static inline bool l2_is_data(const Level2 *l2, unsigned address, unsigned size) {
    return address >= MAX(l2_peek_word(l2, L2_SCALARS), L2_SYSVARS_END) &&
           address + size <= l2->model1.ram_end;
}

/* These write as the Z80 would: a byte at a time, from the first or from the last. */
void l2_copy_up(Level2 *l2, uint16_t to, uint16_t from, unsigned size);
void l2_copy_down(Level2 *l2, uint16_t to, uint16_t from, unsigned size);
void l2_fill(Level2 *l2, uint16_t to, uint8_t value, unsigned size);

/* Moves a value between a variable and the accumulator. A string is its descriptor's address. */
void l2_load_value(Level2 *l2, L2Type type, uint16_t address);
void l2_store_number(Level2 *l2, L2Type type, uint16_t address);

static inline uint16_t l2_accumulator_word(const Level2 *l2) {
    return l2_peek_word(l2, L2_ACCUMULATOR);
}

static inline void l2_load_word(Level2 *l2, L2Type type, unsigned word) {
    /* All four bytes, or the loop's next read of them would have to wait for this write. */
    l2_put_long(l2, L2_ACCUMULATOR,
                (uint32_t)l2_peek_word(l2, L2_ACCUMULATOR + 2) << 16 | (uint16_t)word);
    l2_put(l2, L2_TYPE, (uint8_t)type);
}

/* Replaces the accumulator by a function of it. */
static inline void l2_apply(Level2 *l2, L2Function *function) {
    l2_set_accumulator(l2, function(&l2->maths, l2_accumulator(l2)));
}

/* 2B1Fh: the accumulator as an integer from 0 to 255, or ?FC. */
uint8_t l2_to_byte(Level2 *l2);

L2Action l2_test_stack; /* the evaluator's test, at each level */

#endif
