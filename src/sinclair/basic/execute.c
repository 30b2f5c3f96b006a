/* Running code, and the boundary between it and the rest of the firmware. */
#include "sinclair/basic/basic.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/basic/ops.h"
#include "sinclair/basic/room.h"

ZxOp *zx_execute(Sinclair *zx, ZxOp *first) {
    ZxBasic *basic = &zx->basic;
    basic->below = basic->stack;
    for (ZxOp *op = first; op;) op = op->run(zx, op, basic->top, basic->below, zx_machine(zx)->now);
    return basic->exit;
}

static void show_place(Sinclair *zx, const ZxOp *op) {
    if (LIKELY(!zx->basic.adrift)) locate(zx, op);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC, op->numeric);
}

void zx_raise_at(Sinclair *zx, const ZxOp *op, ZxReport report) {
    show_place(zx, op);
    if (report == ZX_REPORT_OUT_OF_MEMORY) zx_raise_unmarked(zx, report);
    zx_raise(zx, report);
}

HANDLER(zx_op_raise) {
    zx_raise_at(zx, op, op->byte);
}

HANDLER(zx_op_spend) {
    return go_at(zx, op + 1, top, below, now + op->cost);
}

HANDLER(zx_op_test_room) {
    bool applies = op->byte != ZX_TEST_IF_FLOAT || top.exponent != 0;
    unsigned spared =
        op->byte == ZX_TEST_FUNCTION ? zx_room_spared(op->literal, below[-1], top) : 0;
    if (applies && zx_room(zx) + (int)spared < op->depth)
        zx_raise_at(zx, op, ZX_REPORT_OUT_OF_MEMORY);
    return go(zx, op + 1, top, below);
}

/* ---- Actions ---- */

static void spill_all(Sinclair *zx, ZxNumber top, ZxNumber *below) {
    uint16_t end = zx_peek_word(zx, ZX_STKEND);
    *below = top;
    for (const ZxNumber *entry = zx->basic.stack + 1; entry <= below; entry++) {
        zx_put_number(zx, end, *entry);
        end += ZX_NUMBER_SIZE;
    }
    zx_set_word(zx, ZX_STKEND, end);
}

/* Only as many entries come back as the code expects. Any more stay in the machine's memory, under
 * the rest: that is how the faults of STR$ and SCREEN$ come to replace an operator's operand. */
ZxOp *zx_call_out(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below, ZxAction *action) {
    ZxNumber *stack = zx->basic.stack;
    spill_all(zx, top, below);
    show_place(zx, op);
    zx_deepen(zx, op->depth);
    action(zx, op);
    zx_deepen(zx, -op->depth);
    below += op->effect;
    for (ZxNumber *entry = below; entry > stack; entry--) *entry = zx_stack_pop(zx);
    if (UNLIKELY(zx->basic.disturbed || zx_peek_word(zx, ZX_CH_ADD) != op->at) && op->calls_out)
        return zx_resume(zx, op, *below, below);
    return go(zx, op + 1, *below, below);
}

HANDLER(zx_op_act) {
    return zx_call_out(zx, op, top, below, op->action);
}

/* ---- Going on after the text has changed ----
 *
 * The original reads on from wherever CH_ADD is, with its pending work on the stack. To do the
 * same, the text is decoded again from its start, which rebuilds that pending work, and the cursor
 * is moved at the call that moved CH_ADD. The run goes on in the new code, from that call. */

static const ZxCode *code_of(const ZxOp *op) {
    while (op->kind != OP_END) op++;
    return op->code;
}

static uint16_t call_number(const ZxCode *code, const ZxOp *call) {
    uint16_t number = 0;
    for (const ZxOp *op = code->ops; op <= call; op++) number += op->calls_out;
    return number;
}

/* NULL if the start of the text no longer reads as it did. */
static ZxOp *decode_detour(Sinclair *zx, const ZxCode *code, const ZxOp *call, size_t entries) {
    uint16_t shift = zx_peek_word(zx, code->in_program ? ZX_PROG : ZX_E_LINE) - code->anchor;
    uint16_t cursor = zx_peek_word(zx, ZX_CH_ADD), expected = (uint16_t)(call->at + shift);
    ZxSource source = code->source;
    source.start += shift;
    source.resumed_call = call_number(code, call);
    if (cursor != expected) {
        if (source.detour_count == ZX_MAX_DETOURS) return NULL;
        source.detours[source.detour_count++] =
            (ZxDetour){source.resumed_call, (uint16_t)(cursor - source.start)};
    }
    zx_cache(zx);
    ZxCode *fresh = zx_decode(zx, &source, false);
    zx_retire(zx, fresh);
    bool agrees = fresh->entry && fresh->entry_stack == entries &&
                  fresh->entry[-1].kind == call->kind && fresh->entry[-1].at == expected;
    return agrees ? fresh->entry : NULL;
}

static NEVER_INLINE ZxOp *place_to_resume(Sinclair *zx, ZxOp *call, size_t entries) {
    zx_disturb(zx);
    zx_heed_room(zx);
    if (zx->basic.adrift) return call + 1;
    const ZxCode *code = code_of(call);
    if (zx_peek_word(zx, ZX_CH_ADD) == call->at && !code->stale && code->tight == zx->basic.tight)
        return call + 1;
    ZxOp *fresh = call[1].kind == OP_LEAVE ? NULL : decode_detour(zx, code, call, entries);
    zx->basic.adrift = !fresh;
    return fresh ? fresh : call + 1;
}

ZxOp *zx_resume(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below) {
    return go(zx, place_to_resume(zx, op, (size_t)(below - zx->basic.stack)), top, below);
}

/* ---- Expressions at CH_ADD ---- */

HANDLER(zx_op_result) {
    spill_all(zx, top, below);
    show_place(zx, op);
    return NULL;
}

/* A function that only calls itself stacks no operand, so the original would overwrite memory. */
static void prepare_to_nest(Sinclair *zx) {
    if (zx_room(zx) < -ZX_ROOM_MARGIN || zx_host_stack_is_low(zx))
        zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
    zx_cache(zx);
    zx_heed_room(zx);
}

static void run_nested(Sinclair *zx, ZxCode *code) {
    bool adrift = zx->basic.adrift;
    zx->basic.adrift = false;
    zx_charge(zx, code->cost);
    zx_execute(zx, code->ops);
    zx->basic.adrift = adrift;
    if (!code->kept) zx_release(zx, code);
}

void zx_read_part(Sinclair *zx, ZxGrammar *grammar) {
    if (!zx_is_running(zx)) {
        zx_check_part(zx, grammar);
        return;
    }
    prepare_to_nest(zx);
    ZxSource source = {
        .start = zx_peek_word(zx, ZX_CH_ADD), .parameters = zx_parameters(zx), .grammar = grammar};
    ZxCode *code = zx_decode(zx, &source, false);
    zx_retire(zx, code);
    run_nested(zx, code);
}

bool zx_scan(Sinclair *zx) {
    if (zx_is_running(zx)) {
        prepare_to_nest(zx);
        run_nested(zx, zx_code_here(zx, zx_unit_here(zx, false), false));
    } else {
        zx_check_part(zx, zx_expression_grammar);
    }
    return zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC);
}

static void scan_typed(Sinclair *zx, bool numeric) {
    zx_charge(zx, COST_TYPE_TEST);
    zx_deepen(zx, DEPTH_CALL);
    if (zx_scan(zx) != numeric) zx_raise(zx, ZX_REPORT_NONSENSE);
    zx_deepen(zx, -DEPTH_CALL);
}

void zx_scan_number(Sinclair *zx) {
    scan_typed(zx, true);
}

void zx_scan_string(Sinclair *zx) {
    scan_typed(zx, false);
}
