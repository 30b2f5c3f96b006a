/* Handlers that do several operations at once, for the commonest sequences and values.
 *
 * A shortcut takes the place of the handler of a sequence's first operation, and leaves the
 * operations as they are. With a value that it does not expect, it goes on in their own handlers.
 * So it changes neither what happens nor the time that is charged. */
#ifndef SINCLAIR_BASIC_SHORTCUTS_H
#define SINCLAIR_BASIC_SHORTCUTS_H

#include "sinclair/basic/ops.h"

void zx_add_shortcuts(ZxOp *ops, bool tight);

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

/* The value of a cell that has an address. Its cost is the caller's to add. */
static ALWAYS_INLINE ZxNumber loaded(const Sinclair *zx, const ZxCell *cell) {
    return number_at(zx, cell->address);
}

/* Goes on in an ordinary handler where the stack is known to be empty, which spares the shortcut
 * the registers that would hold it. */
static ALWAYS_INLINE ZxOp *with_empty_stack(ZxHandler *handler, Sinclair *zx, ZxOp *op) {
    return handler(zx, op, ZX_ZERO, zx->basic.stack, zx_machine(zx)->now);
}

/* Defines `table`, given a function that goes on from the operator with its two operands. */
#define BINARY_SHORTCUTS(table, operate)                                                           \
    static HANDLER(operate##_stacked) {                                                            \
        return operate(zx, op, below[-1], top, below - 1, now);                                    \
    }                                                                                              \
    static HANDLER(operate##_after_load) {                                                         \
        if (UNLIKELY(!op->cell->address)) return zx_op_load(zx, op, top, below, now);              \
        return operate(zx, op + 1, top, loaded(zx, op->cell), below, now + op->cell->cost);        \
    }                                                                                              \
    static HANDLER(operate##_after_loads) {                                                        \
        const ZxCell *left = op[0].cell, *right = op[1].cell;                                      \
        if (UNLIKELY(!left->address || !right->address))                                           \
            return zx_op_load(zx, op, top, below, now);                                            \
        *below = top;                                                                              \
        return operate(zx, op + 2, loaded(zx, left), loaded(zx, right), below + 1,                 \
                       now + (left->cost + right->cost));                                          \
    }                                                                                              \
    const ZxShortcuts table = {{operate##_stacked, operate##_after_load, operate##_after_loads}};

#endif
