/* Operations on strings. */
#include "sinclair/basic/literals.h"
#include "sinclair/basic/ops.h"

/* The entries that are not in the machine's memory take room all the same. */
static int depth_with_entries(const Sinclair *zx, const ZxOp *op, const ZxNumber *below) {
    return op->depth + (int)(below - zx->basic.stack - 1) * ZX_NUMBER_SIZE;
}

/* Goes on after an operation that has taken work space, and so may have made memory tight. */
static ALWAYS_INLINE ZxOp *go_after_reserving(Sinclair *zx, ZxOp *op, ZxNumber top,
                                              ZxNumber *below) {
    if (LIKELY(!zx->basic.disturbed)) return go(zx, op + 1, top, below);
    return zx_resume(zx, op, top, below);
}

HANDLER(zx_op_concatenate) {
    if (UNLIKELY(zx->basic.tight || zx->basic.disturbed))
        return zx_call_out(zx, op, top, below, zx_act_literal);
    int depth = depth_with_entries(zx, op, --below);
    locate(zx, op);
    zx_deepen(zx, depth);
    ZxNumber joined = zx_concatenate(zx, *below, top);
    zx_deepen(zx, -depth);
    return go_after_reserving(zx, op, joined, below);
}

HANDLER(zx_op_chr) {
    if (UNLIKELY(zx->basic.tight || zx->basic.disturbed))
        return zx_call_out(zx, op, top, below, zx_act_literal);
    int depth = depth_with_entries(zx, op, below);
    locate(zx, op);
    zx_deepen(zx, depth);
    ZxNumber character = zx_chr(zx, top);
    zx_deepen(zx, -depth);
    return go_after_reserving(zx, op, character, below);
}

HANDLER(zx_op_compare_strings) {
    bool holds = zx_compare_strings(zx, op->byte - ZX_LITERAL_FOR_STRINGS, below[-1], top);
    return go(zx, op + 1, zx_small(holds), below - 1);
}

HANDLER(zx_op_string_and) {
    return go(zx, op + 1, zx_string_and(zx, below[-1], top), below - 1);
}

HANDLER(zx_op_len) {
    return go(zx, op + 1, zx_len(zx, top), below);
}

HANDLER(zx_op_code) {
    return go(zx, op + 1, zx_code(zx, top), below);
}

HANDLER(zx_op_store_string) {
    locate(zx, op);
    if (zx->basic.disturbed || !zx_let_string_at_once(zx, top))
        return zx_call_out(zx, op, top, below, zx_act_let);
    if (UNLIKELY(zx_peek_word(zx, ZX_CH_ADD) != op->at)) return zx_resume(zx, op, top, below - 1);
    return follow(zx, op + 1);
}
