/* Operations that end a statement or choose the next. Their exits follow them in the code. */
#include "sinclair/basic/ops.h"

ZxOp *zx_stop_at(Sinclair *zx, ZxOp *exit) {
    if (!zx->basic.adrift) locate(zx, exit);
    if (exit->byte == ZX_EXIT_JUMP) zx_set(zx, ZX_NSPPC, (uint8_t)(exit->link.destination >> 16));
    zx->basic.exit = exit;
    return NULL;
}

ZxOp *zx_jump_elsewhere_at(Sinclair *zx, ZxOp *exit, uint32_t destination, uint64_t now) {
    const ZxLink *known = zx_jump_slot(zx->basic.cache, destination);
    exit->link = known->destination == destination ? *known : (ZxLink){.destination = destination};
    return follow_at(zx, exit, now);
}

HANDLER(zx_op_leave) {
    return follow_at(zx, op, now);
}

HANDLER(zx_op_if) {
    if (zx_is_zero(top)) return follow_at(zx, op + 2, now);
    return follow_at(zx, op + 1, now);
}

HANDLER(zx_op_go_to) {
    locate(zx, op);
    return jump(zx, op + 1, zx_destination(zx_to_line_number(zx, top), 0));
}

HANDLER(zx_op_go_sub) {
    locate(zx, op);
    return jump(zx, op + 1, zx_destination(zx_go_sub(zx, top), 0));
}

HANDLER(zx_op_return) {
    locate(zx, op);
    return jump(zx, op + 1, zx_pop_return(zx));
}

HANDLER(zx_op_for) {
    uint16_t variable = zx->basic.target;
    if (!can_store_target(zx) || !is_control_variable(zx, variable) || zx->basic.tight)
        return zx_call_out(zx, op, top, below, zx_act_for);
    locate(zx, op);
    zx_charge(zx, COST_LET_NUMBER);
    set_number_at(zx, variable, below[-2]);
    zx_start_loop(zx, variable, below[-1], top);
    return follow(zx, op + 1);
}

HANDLER(zx_op_next) {
    enum { ROOM_TO_STEP = 26 }; /* it stacks the value and the step */
    const ZxSymbol *symbol = existing(zx, op);
    uint16_t variable = symbol->cell.address;
    target_number(zx, symbol);
    locate(zx, op);
    if (!is_control_variable(zx, variable)) zx_raise_at(zx, op, ZX_REPORT_NEXT_WITHOUT_FOR);
    zx_need_room(zx, op->depth + ROOM_TO_STEP);
    ZxNumber step = number_at(zx, variable + ZX_LOOP_STEP);
    ZxNumber value = zx_add(&zx->maths, number_at(zx, variable), step);
    set_number_at(zx, variable, value);
    zx_charge(zx, COST_NEXT);
    zx_need_room(zx, op->depth + ZX_ROOM_TO_TEST_LOOP);
    if (zx_loop_is_over(&zx->maths, value, number_at(zx, variable + ZX_LOOP_LIMIT), step))
        return follow(zx, op + 2);
    zx_charge(zx, COST_NEXT_JUMP);
    return jump(zx, op + 1, zx_destination_at(zx->spectrum.memory + variable + ZX_LOOP_LINE));
}
