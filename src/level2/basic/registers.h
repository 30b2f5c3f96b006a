/* The inner loop's hot state, and the arithmetic that it does without leaving the loop.
 *
 * Everything here is inlined into `l2_run_ops`, so that the state lives in the host's registers.
 * Around any call, `spill` and `refill` put it where the rest of the firmware expects it. */
#ifndef LEVEL2_BASIC_REGISTERS_H
#define LEVEL2_BASIC_REGISTERS_H

#include "level2/basic/cache.h"
#include "level2/basic/costs.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/integer.h"
#include "level2/maths/single.h"

typedef struct {
    Level2 *l2;
    L2Cache *cache;
    const L2Op *op;
    uint64_t now;
    uint32_t high; /* the accumulator, but for the lower half of a double */
    L2Type type;
} Registers;

/* Enough for a call of the maths, which is handed the accumulator. */
static ALWAYS_INLINE L2Maths *lend_clock(const Registers *r) {
    l2_machine(r->l2)->now = r->now;
    r->l2->basic.unspent = r->op->unspent;
    return &r->l2->maths;
}

static ALWAYS_INLINE void spill(const Registers *r) {
    lend_clock(r);
    l2_put_long(r->l2, L2_ACCUMULATOR, r->high);
    l2_put(r->l2, L2_TYPE, (uint8_t)r->type);
}

static ALWAYS_INLINE void refill(Registers *r) {
    r->now = l2_machine(r->l2)->now;
    r->high = l2_get_long(r->l2, L2_ACCUMULATOR);
    r->type = l2_peek(r->l2, L2_TYPE);
}

static ALWAYS_INLINE L2Slot *slot_of(const Registers *r, const L2Op *op) {
    return &r->cache->work.slots[op->slot];
}

/* ---- The accumulator ---- */

static ALWAYS_INLINE L2Number accumulator(const Registers *r) {
    return (L2Number){l2_get_long(r->l2, L2_ACCUMULATOR_LOW), r->high, r->type};
}

static ALWAYS_INLINE void load_word(Registers *r, L2Type type, int word) {
    r->high = (r->high & 0xFFFF0000) | (uint16_t)word;
    r->type = type;
}

static ALWAYS_INLINE void load_single(Registers *r, L2Single value) {
    r->high = value;
    r->type = L2_SINGLE;
}

static ALWAYS_INLINE void load_number(Registers *r, L2Number number) {
    l2_put_long(r->l2, L2_ACCUMULATOR_LOW, number.low);
    r->high = number.high;
    r->type = number.type;
}

static ALWAYS_INLINE void load_double(Registers *r, const uint8_t *bytes) {
    load_number(r, (L2Number){load_le32(bytes), load_le32(bytes + L2_SINGLE), L2_DOUBLE});
}

static ALWAYS_INLINE void take_result(Registers *r, L2Number result) {
    load_number(r, result);
    r->now = l2_machine(r->l2)->now;
}

static ALWAYS_INLINE void apply(Registers *r, L2Function *function) {
    take_result(r, function(lend_clock(r), accumulator(r)));
}

/* ---- Functions of a single ---- */

enum { T_NEGATE = 144, T_INT_BELOW_CINT = 26 };

static ALWAYS_INLINE void negate(Registers *r) {
    r->high ^= L2_SINGLE_SIGN;
    r->now += T_NEGATE;
}

static ALWAYS_INLINE void round_down(Registers *r) {
    if (LIKELY(l2_single_to_integer(r->high, &r->high, &r->now))) {
        r->type = L2_INTEGER;
        r->now -= T_INT_BELOW_CINT;
    } else {
        apply(r, l2_int);
    }
}

static ALWAYS_INLINE void transcend(Registers *r, const L2Op *op) {
    L2Quick result = op->quick(r->high);
    if (LIKELY(result.value)) {
        r->high = result.value;
        r->now += L2_KEEP_TYPE_TSTATES + result.tstates;
    } else {
        apply(r, op->function);
    }
}

/* ---- Conversions ---- */

static ALWAYS_INLINE void to_single(Registers *r) {
    if (LIKELY(r->type == L2_INTEGER))
        load_single(r, l2_single_from_integer(r->high, &r->now));
    else if (r->type != L2_SINGLE)
        apply(r, l2_csng);
}

static ALWAYS_INLINE void to_integer(Registers *r) {
    if (r->type == L2_INTEGER)
        r->now += T_STAY_INTEGER;
    else if (LIKELY(r->type == L2_SINGLE && l2_single_to_integer(r->high, &r->high, &r->now)))
        r->type = L2_INTEGER;
    else
        apply(r, l2_cint);
}

static ALWAYS_INLINE void load_as_integer(Registers *r, L2Single value) {
    load_single(r, value);
    to_integer(r);
}

static ALWAYS_INLINE void widen_held(Registers *r, L2Slot *slot) {
    if (slot->type == L2_INTEGER)
        store_le32(slot->high, l2_single_from_integer(load_le32(slot->high), &r->now));
}

/* ---- Operators. The right operand is in the accumulator. ---- */

static ALWAYS_INLINE void operate_slowly(Registers *r, L2Operator operation, L2Number left) {
    take_result(r, l2_operate(lend_clock(r), operation, left, accumulator(r)));
}

static ALWAYS_INLINE void operate_on_singles(Registers *r, L2Operator operation, L2Single left) {
    L2Single right = r->high;
    bool done = operation == L2_ADD        ? l2_single_add(left, right, &r->high, &r->now)
                : operation == L2_SUBTRACT ? l2_single_subtract(left, right, &r->high, &r->now)
                : operation == L2_MULTIPLY ? l2_single_multiply(left, right, &r->high, &r->now)
                                           : l2_single_divide(left, right, &r->high, &r->now);
    if (UNLIKELY(!done)) operate_slowly(r, operation, (L2Number){0, left, L2_SINGLE});
}

static ALWAYS_INLINE void step_single(Registers *r, L2Single left) {
    if (UNLIKELY(!l2_single_step(left, r->high, &r->high, &r->now)))
        operate_slowly(r, L2_ADD, (L2Number){0, left, L2_SINGLE});
}

static ALWAYS_INLINE void compare_singles(Registers *r, unsigned relation, L2Single left) {
    load_word(r, L2_INTEGER, l2_truth(relation, l2_single_compare(left, r->high, &r->now)));
}

static ALWAYS_INLINE bool operate_on_integers(Registers *r, L2Operator operation, int16_t left) {
    int16_t right = (int16_t)r->high, result;
    bool done = operation == L2_ADD        ? l2_integer_add(left, right, &result, &r->now)
                : operation == L2_SUBTRACT ? l2_integer_subtract(left, right, &result, &r->now)
                : operation == L2_MULTIPLY ? l2_integer_multiply(left, right, &result, &r->now)
                                           : false;
    if (!done) return false;
    r->now += L2_DISPATCH_INTEGERS_TSTATES;
    load_word(r, L2_INTEGER, result);
    return true;
}

static ALWAYS_INLINE void operate(Registers *r, L2Operator operation, L2Number left) {
    bool integers = left.type == L2_INTEGER && r->type == L2_INTEGER;
    if (!integers || !operate_on_integers(r, operation, l2_integer_of(left)))
        operate_slowly(r, operation, left);
}

static ALWAYS_INLINE void compare(Registers *r, unsigned relation, L2Number left) {
    int order;
    if (LIKELY(left.type == L2_INTEGER && r->type == L2_INTEGER)) {
        order = l2_integer_compare(l2_integer_of(left), (int16_t)r->high, &r->now);
        r->now += L2_DISPATCH_INTEGERS_TSTATES;
    } else {
        take_result(r, l2_compare(lend_clock(r), left, accumulator(r)));
        order = (int16_t)r->high;
    }
    load_word(r, L2_INTEGER, l2_truth(relation, order));
}

/* ---- The left operand, in each form. The right one is loaded on the way. ---- */

static ALWAYS_INLINE L2Single left_and_accumulator(UNUSED Registers *r, const L2Op *op) {
    return load_le32(op->left);
}

static ALWAYS_INLINE L2Single accumulator_and_right(Registers *r, const L2Op *op) {
    L2Single left = r->high;
    load_single(r, load_le32(op->right));
    return left;
}

static ALWAYS_INLINE L2Single left_and_right(Registers *r, const L2Op *op) {
    load_single(r, load_le32(op->right));
    return load_le32(op->left);
}

static ALWAYS_INLINE L2Number held_and_accumulator(Registers *r, const L2Op *op) {
    const L2Slot *slot = slot_of(r, op);
    return (L2Number){slot->low, load_le32(slot->high), slot->type};
}

static ALWAYS_INLINE L2Number accumulator_and_integer(Registers *r, const L2Op *op) {
    L2Number left = accumulator(r);
    load_word(r, L2_INTEGER, load_le16(op->right));
    return left;
}

static ALWAYS_INLINE L2Single accumulator_and_zero(Registers *r) {
    L2Single left = r->high;
    load_single(r, l2_single_from_integer(left & 0xFFFF0000, &r->now));
    return left;
}

#endif
