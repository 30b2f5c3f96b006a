/* Handlers that do several operations at once, for the commonest sequences and values.
 *
 * A shortcut takes the place of the handler of a sequence's first operation, and leaves the
 * operations as they are. With a value that it does not expect, it goes on in their own handlers.
 * So it changes neither what happens nor the time that is charged. */
#ifndef SINCLAIR_BASIC_SHORTCUTS_H
#define SINCLAIR_BASIC_SHORTCUTS_H

#include "sinclair/basic/ops.h"

void zx_add_shortcuts(ZxOp *ops);

/* An operator's handlers, by how many of the operations just before it load its operands. */
typedef struct {
    ZxHandler *after_loads[3];
} ZxShortcuts;

extern const ZxShortcuts ZX_ADD_SHORTCUTS, ZX_SUBTRACT_SHORTCUTS, ZX_MULTIPLY_SHORTCUTS,
    ZX_DIVIDE_SHORTCUTS, ZX_COMPARE_SHORTCUTS, ZX_COMPARE_IF_SHORTCUTS;

/* Each is named after the sequence that it stands for. A vector has one dimension. */
ZxHandler zx_short_load, zx_short_load_store, zx_short_load_store_target, zx_short_load_if;
ZxHandler zx_short_load_go_to, zx_short_load_go_sub, zx_short_return, zx_short_next;
ZxHandler zx_short_vector_element, zx_short_vector_target, zx_short_open_vector,
    zx_short_vector_subscript;
ZxHandler zx_short_subscript, zx_short_string_character;

/* OP_LOAD of a cell that has an address. */
static ALWAYS_INLINE ZxNumber loaded(Sinclair *zx, const ZxCell *cell) {
    zx_charge(zx, cell->cost);
    return number_at(zx, cell->address);
}

/* Defines `table`, given a function that goes on from the operator with its two operands. */
#define BINARY_SHORTCUTS(table, operate)                                                           \
    static HANDLER(operate##_stacked) {                                                            \
        return operate(zx, op, below[-1], top, below - 1);                                         \
    }                                                                                              \
    static HANDLER(operate##_after_load) {                                                         \
        if (UNLIKELY(!op->cell->address)) return zx_op_load(zx, op, top, below);                   \
        return operate(zx, op + 1, top, loaded(zx, op->cell), below);                              \
    }                                                                                              \
    static HANDLER(operate##_after_loads) {                                                        \
        const ZxCell *left = op[0].cell, *right = op[1].cell;                                      \
        if (UNLIKELY(!left->address || !right->address)) return zx_op_load(zx, op, top, below);    \
        *below = top;                                                                              \
        zx_charge(zx, left->cost + right->cost);                                                   \
        return operate(zx, op + 2, number_at(zx, left->address), number_at(zx, right->address),    \
                       below + 1);                                                                 \
    }                                                                                              \
    const ZxShortcuts table = {{operate##_stacked, operate##_after_load, operate##_after_loads}};

#endif
