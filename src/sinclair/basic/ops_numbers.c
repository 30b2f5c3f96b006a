/* Operations on numbers. */
#include "sinclair/basic/ops.h"
#include "sinclair/maths/functions.h"

HANDLER(zx_op_load) {
    return go_pushing(zx, op, top, below, number_at(zx, existing(zx, op)->cell.address));
}

HANDLER(zx_op_constant) {
    return go_pushing_at(zx, op, top, below, op->number, now);
}

#define BINARY(name, function)                                                                     \
    HANDLER(name) {                                                                                \
        locate(zx, op);                                                                            \
        return go(zx, op + 1, function(&zx->maths, below[-1], top), below - 1);                    \
    }

BINARY(zx_op_add, zx_add)
BINARY(zx_op_subtract, zx_subtract)
BINARY(zx_op_multiply, zx_multiply)
BINARY(zx_op_divide, zx_divide)
BINARY(zx_op_power, zx_power)
BINARY(zx_op_and, zx_and)
BINARY(zx_op_or, zx_or)

HANDLER(zx_op_compare) {
    locate(zx, op);
    return go(zx, op + 1, zx_comparison(&zx->maths, op->byte, below[-1], top), below - 1);
}

HANDLER(zx_op_function) {
    locate(zx, op);
    return go(zx, op + 1, op->function(&zx->maths, top), below);
}

static NEVER_INLINE ZxNumber random_number(Sinclair *zx) {
    uint16_t seed = zx_peek_word(zx, ZX_SEED);
    ZxNumber value = zx_rnd(&zx->maths, &seed);
    zx_set_word(zx, ZX_SEED, seed);
    return value;
}

HANDLER(zx_op_rnd) {
    return go_pushing(zx, op, top, below, random_number(zx));
}

/* The system variables are only true in an action, and so is the calculator stack. */
static bool is_always_true(const Sinclair *zx, ZxNumber where) {
    uint16_t address = zx_small_value(where);
    return zx_is_natural(where) && (address < ZX_KSTATE || address >= ZX_SYSVARS_END) &&
           (uint16_t)(address - zx_peek_word(zx, ZX_STKEND)) >= ZX_AMPLE_ROOM;
}

HANDLER(zx_op_peek) {
    if (!is_always_true(zx, top)) return zx_call_out(zx, op, top, below, zx_act_literal);
    zx_charge(zx, COST_LITERAL + COST_PEEK + COST_STACK_WORD + COST_NATURAL_TO_WORD);
    return go(zx, op + 1, zx_small(zx_peek(zx, zx_small_value(top))), below);
}

HANDLER(zx_op_poke) {
    if (!is_always_true(zx, below[-1]) || !zx_is_natural(top) || zx_small_value(top) > UINT8_MAX)
        return zx_call_out(zx, op, top, below, zx_act_poke);
    zx_charge(zx, COST_POKE + ZX_T_FP_TO_A + ZX_T_FP_TO_BC + COST_NATURAL_TO_WORD);
    zx_poke(zx, zx_small_value(below[-1]), (uint8_t)zx_small_value(top));
    return follow(zx, op + 1);
}

HANDLER(zx_op_argument) {
    set_number_at(zx, op->words[0], top);
    return go_popping(zx, op, below);
}

/* ---- Assignment ---- */

bool zx_find_target(Sinclair *zx, const ZxOp *op) {
    ZxSymbol *symbol = zx_symbol_of(op);
    if (!symbol->cell.address && !zx_bind(zx, symbol)) {
        set_target(zx, ZX_FLAGX_NEW_VARIABLE, op->name, symbol->residue);
        return false;
    }
    zx_charge(zx, symbol->cell.cost);
    target_number(zx, symbol);
    return true;
}

HANDLER(zx_op_target) {
    zx->basic.target = zx_find_target(zx, op) ? op->cell->address : 0;
    return go(zx, op + 1, top, below);
}

HANDLER(zx_op_store_target) {
    if (UNLIKELY(!can_store_target(zx))) return zx_call_out(zx, op, top, below, zx_act_let);
    return store_target_at(zx, op, top, now);
}

static NEVER_INLINE HANDLER(store_elsewhere) {
    zx_find_target(zx, op);
    return zx_call_out(zx, op, top, below, zx_act_let);
}

HANDLER(zx_op_store) {
    if (UNLIKELY(!op->cell->address)) return store_elsewhere(zx, op, top, below, now);
    return store_at(zx, op, top, now);
}
