/* Shortcuts for arithmetic. Each operator has three stages, so that the first needs few registers
 * and the second makes no calls: small integers, floats, and whatever is left. */
#include "sinclair/basic/shortcuts.h"

/* `below` is as it will be with the result on top. The machine's clock may be behind `now`. */
#define STAGE(name)                                                                                \
    ZxOp *name(Sinclair *zx, ZxOp *op, ZxNumber a, ZxNumber b, ZxNumber *below, uint64_t now)

#define LAST_STAGE(name, handler)                                                                  \
    static ALWAYS_INLINE STAGE(name) {                                                             \
        *below = a;                                                                                \
        zx_machine(zx)->now = now;                                                                 \
        return handler(zx, op, b, below + 1, now);                                                 \
    }

#define ARITHMETIC(table, name)                                                                    \
    LAST_STAGE(name##_any, zx_op_##name)                                                           \
    static NEVER_INLINE STAGE(name##_floats) {                                                     \
        ZxMaths maths = {.clock = &now, .mend = zx->maths.mend};                                   \
        ZxNumber result = {0};                                                                     \
        if (LIKELY(zx_try_##name(&maths, a, b, &result)))                                          \
            return go_at(zx, op + 1, result, below, now);                                          \
        return name##_any(zx, op, a, b, below, now);                                               \
    }                                                                                              \
    static ALWAYS_INLINE STAGE(name) {                                                             \
        ZxMaths maths = {.clock = &now};                                                           \
        ZxNumber result = {0};                                                                     \
        if (!zx_both_natural(a, b) || !name##_naturals(&maths, a, b, &result))                     \
            return name##_floats(zx, op, a, b, below, now);                                        \
        return go_at(zx, op + 1, result, below, now);                                              \
    }                                                                                              \
    BINARY_SHORTCUTS(table, name)

#define ON_NATURALS(name)                                                                          \
    static ALWAYS_INLINE bool name##_naturals(ZxMaths *maths, ZxNumber a, ZxNumber b,              \
                                              ZxNumber *result) {                                  \
        return zx_try_##name(maths, (ZxNumber){0, a.body}, (ZxNumber){0, b.body}, result);         \
    }

ON_NATURALS(add)
ON_NATURALS(subtract)
ON_NATURALS(multiply)

/* A quotient is always a float. */
static ALWAYS_INLINE bool divide_naturals(MAYBE_UNUSED ZxMaths *maths, MAYBE_UNUSED ZxNumber a,
                                          MAYBE_UNUSED ZxNumber b,
                                          MAYBE_UNUSED const ZxNumber *result) {
    return false;
}

ARITHMETIC(ZX_ADD_SHORTCUTS, add)
ARITHMETIC(ZX_SUBTRACT_SHORTCUTS, subtract)
ARITHMETIC(ZX_MULTIPLY_SHORTCUTS, multiply)
ARITHMETIC(ZX_DIVIDE_SHORTCUTS, divide)

/* ---- Comparisons ---- */

LAST_STAGE(compare_any, zx_op_compare)

static NEVER_INLINE STAGE(compare_floats) {
    ZxMaths maths = {.clock = &now};
    bool truth;
    if (UNLIKELY(!zx_try_compare(&maths, op->byte, a, b, &truth)))
        return compare_any(zx, op, a, b, below, now);
    return go_at(zx, op + 1, zx_small(truth), below, now);
}

static ALWAYS_INLINE bool naturals_agree(const ZxOp *op, ZxNumber a, ZxNumber b) {
    return op->comparison.truths[(a.body > b.body) + (a.body >= b.body)];
}

static ALWAYS_INLINE uint32_t time_to_compare(const ZxOp *op, ZxNumber a, ZxNumber b) {
    return op->comparison.cost + zx_natural_subtraction_time(op->comparison.swaps ? a : b);
}

static ALWAYS_INLINE STAGE(compare) {
    if (!zx_both_natural(a, b)) return compare_floats(zx, op, a, b, below, now);
    return go_at(zx, op + 1, zx_small(naturals_agree(op, a, b)), below,
                 now + time_to_compare(op, a, b));
}

static ALWAYS_INLINE STAGE(compare_if) {
    if (!zx_both_natural(a, b)) return compare_floats(zx, op, a, b, below, now);
    now += time_to_compare(op, a, b);
    if (naturals_agree(op, a, b)) return follow_at(zx, op + 2, now);
    return follow_at(zx, op + 3, now);
}

BINARY_SHORTCUTS(ZX_COMPARE_SHORTCUTS, compare)
BINARY_SHORTCUTS(ZX_COMPARE_IF_SHORTCUTS, compare_if)

/* ---- Loading and storing ---- */

HANDLER(zx_short_load) {
    if (UNLIKELY(!op->cell->address)) return zx_op_load(zx, op, top, below, now);
    return go_pushing_at(zx, op, top, below, loaded(zx, op->cell), now + op->cell->cost);
}

HANDLER(zx_short_load_store) {
    if (UNLIKELY(!op[0].cell->address || !op[1].cell->address))
        return with_empty_stack(zx_op_load, zx, op);
    return store_at(zx, op + 1, loaded(zx, op->cell), now + op->cell->cost);
}

HANDLER(zx_short_load_store_target) {
    if (UNLIKELY(!op->cell->address || !can_store_target(zx)))
        return with_empty_stack(zx_op_load, zx, op);
    return store_target_at(zx, op + 1, loaded(zx, op->cell), now + op->cell->cost);
}
