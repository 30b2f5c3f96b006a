/* Shortcuts for arithmetic. Each operator has three stages, so that the first needs few registers
 * and the second makes no calls: small integers, floats, and whatever is left. */
#include "sinclair/basic/shortcuts.h"

/* `below` is as it will be with the result on top. */
#define STAGE(name) ZxOp *name(Sinclair *zx, ZxOp *op, ZxNumber a, ZxNumber b, ZxNumber *below)

#define LAST_STAGE(name, handler)                                                                  \
    static ALWAYS_INLINE STAGE(name) {                                                             \
        *below = a;                                                                                \
        return handler(zx, op, b, below + 1);                                                      \
    }

#define ARITHMETIC(table, name)                                                                    \
    LAST_STAGE(name##_any, zx_op_##name)                                                           \
    static NEVER_INLINE STAGE(name##_floats) {                                                     \
        ZxNumber result;                                                                           \
        if (LIKELY(zx_try_##name(&zx->maths, a, b, &result)))                                      \
            return go(zx, op + 1, result, below);                                                  \
        return name##_any(zx, op, a, b, below);                                                    \
    }                                                                                              \
    static ALWAYS_INLINE STAGE(name) {                                                             \
        ZxNumber result = {0};                                                                     \
        if (!zx_both_natural(a, b) || !name##_naturals(zx, a, b, &result))                         \
            return name##_floats(zx, op, a, b, below);                                             \
        return go(zx, op + 1, result, below);                                                      \
    }                                                                                              \
    BINARY_SHORTCUTS(table, name)

/* A clock whose address the compiler can see. */
static ALWAYS_INLINE ZxMaths on_clock(Sinclair *zx) {
    return (ZxMaths){.clock = &zx_machine(zx)->now};
}

#define ON_NATURALS(name)                                                                          \
    static ALWAYS_INLINE bool name##_naturals(Sinclair *zx, ZxNumber a, ZxNumber b,                \
                                              ZxNumber *result) {                                  \
        ZxMaths maths = on_clock(zx);                                                              \
        return zx_try_##name(&maths, (ZxNumber){0, a.body}, (ZxNumber){0, b.body}, result);        \
    }

ON_NATURALS(add)
ON_NATURALS(subtract)
ON_NATURALS(multiply)

/* A quotient is always a float. */
static ALWAYS_INLINE bool divide_naturals(MAYBE_UNUSED Sinclair *zx, MAYBE_UNUSED ZxNumber a,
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
    bool truth;
    if (UNLIKELY(!zx_try_compare(&zx->maths, op->byte, a, b, &truth)))
        return compare_any(zx, op, a, b, below);
    return go(zx, op + 1, zx_small(truth), below);
}

static ALWAYS_INLINE bool naturals_agree(Sinclair *zx, const ZxOp *op, ZxNumber a, ZxNumber b) {
    const ZxComparison *comparison = &op->comparison;
    zx_charge(zx, comparison->cost + zx_natural_subtraction_time(comparison->swaps ? a : b));
    return comparison->truths[(a.body > b.body) + (a.body >= b.body)];
}

static ALWAYS_INLINE STAGE(compare) {
    if (!zx_both_natural(a, b)) return compare_floats(zx, op, a, b, below);
    return go(zx, op + 1, zx_small(naturals_agree(zx, op, a, b)), below);
}

static ALWAYS_INLINE STAGE(compare_if) {
    if (!zx_both_natural(a, b)) return compare_floats(zx, op, a, b, below);
    if (naturals_agree(zx, op, a, b)) return follow(zx, op + 2);
    return follow(zx, op + 3);
}

BINARY_SHORTCUTS(ZX_COMPARE_SHORTCUTS, compare)
BINARY_SHORTCUTS(ZX_COMPARE_IF_SHORTCUTS, compare_if)

/* ---- Loading and storing ---- */

HANDLER(zx_short_load) {
    if (UNLIKELY(!op->cell->address)) return zx_op_load(zx, op, top, below);
    return go_pushing(zx, op, top, below, loaded(zx, op->cell));
}

HANDLER(zx_short_load_store) {
    if (UNLIKELY(!op[0].cell->address || !op[1].cell->address))
        return zx_op_load(zx, op, top, below);
    return store(zx, op + 1, loaded(zx, op->cell));
}

HANDLER(zx_short_load_store_target) {
    if (UNLIKELY(!op->cell->address || !can_store_target(zx)))
        return zx_op_load(zx, op, top, below);
    return store_target(zx, op + 1, loaded(zx, op->cell));
}
