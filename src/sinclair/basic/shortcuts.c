#include "sinclair/basic/shortcuts.h"

static const ZxShortcuts *binary_shortcuts(const ZxOp *op) {
    switch (op->kind) {
    case OP_ADD: return &ZX_ADD_SHORTCUTS;
    case OP_SUBTRACT: return &ZX_SUBTRACT_SHORTCUTS;
    case OP_MULTIPLY: return &ZX_MULTIPLY_SHORTCUTS;
    case OP_DIVIDE: return &ZX_DIVIDE_SHORTCUTS;
    case OP_COMPARE: return op[1].kind == OP_IF ? &ZX_COMPARE_IF_SHORTCUTS : &ZX_COMPARE_SHORTCUTS;
    default: return NULL;
    }
}

static ZxHandler *from_load(const ZxOp *op) {
    unsigned loads = op[1].kind == OP_LOAD ? 2 : 1;
    const ZxShortcuts *binary = binary_shortcuts(op + loads);
    if (binary) return binary->after_loads[loads];
    switch (op[1].kind) {
    case OP_STORE: return zx_short_load_store;
    case OP_STORE_TARGET: return zx_short_load_store_target;
    case OP_IF: return zx_short_load_if;
    case OP_GO_TO: return zx_short_load_go_to;
    case OP_GO_SUB: return zx_short_load_go_sub;
    default: return zx_short_load;
    }
}

/* Whether the brackets after a name hold one loaded number, and `then` follows. */
static bool has_simple_index(const ZxOp *op, ZxOpKind index, ZxOpKind then) {
    return op[1].kind == OP_LOAD && op[2].kind == index && op[2].byte == ')' && op[3].kind == then;
}

static ZxHandler *from_open_array(const ZxOp *op) {
    if (has_simple_index(op, OP_SUBSCRIPT, OP_ELEMENT)) return zx_short_vector_element;
    if (has_simple_index(op, OP_SUBSCRIPT, OP_TARGET_ELEMENT)) return zx_short_vector_target;
    return op->byte == ')' ? zx_short_open_vector : op->run;
}

static ZxHandler *shortcut_from(const ZxOp *op) {
    switch (op->kind) {
    case OP_LOAD: return from_load(op);
    case OP_NEXT: return zx_short_next;
    case OP_RETURN: return zx_short_return;
    case OP_OPEN_ARRAY: return from_open_array(op);
    case OP_SUBSCRIPT: return op->cell ? zx_short_vector_subscript : zx_short_subscript;
    case OP_OPEN_STRING:
        return has_simple_index(op, OP_INDEX, OP_SLICE) ? zx_short_string_character : op->run;
    default: return binary_shortcuts(op) ? binary_shortcuts(op)->after_loads[0] : op->run;
    }
}

/* Where room is tested, NEXT makes tests of its own on the way. */
void zx_add_shortcuts(ZxOp *ops, bool tight) {
    if (tight && ops[0].kind == OP_NEXT) return;
    for (ZxOp *op = ops; op->kind != OP_END; op++) op->run = shortcut_from(op);
}
