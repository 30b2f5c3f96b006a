#include "sinclair/basic/decoder.h"

#include <stdlib.h>

#include "sinclair/basic/shortcuts.h"
#include "sinclair/memory.h"

#define ZX_EFFECT(kind, name, effect) effect,
static const int8_t EFFECTS[] = {ZX_OPERATIONS(ZX_EFFECT) 0};

#define ZX_HANDLER(kind, name, effect) zx_op_##name,
static ZxHandler *const HANDLERS[] = {ZX_OPERATIONS(ZX_HANDLER) NULL};

/* ---- Writing operations ---- */

static COLD void grow_draft(ZxDecoder *d) {
    enum { GROWTH = 256 };
    Buffer *draft = &d->zx->basic.cache->ops;
    if (!buffer_extend(draft, GROWTH * sizeof(ZxOp))) zx_hang(d->zx, "the host is out of memory");
    d->ops = (ZxOp *)draft->data;
}

ZxOp *zx_emit(ZxDecoder *d, ZxOpKind kind, unsigned depth) {
    if (!d->running) return &d->unused;
    if (UNLIKELY(d->count * sizeof(ZxOp) == d->zx->basic.cache->ops.size)) grow_draft(d);
    ZxOp *op = &d->ops[d->count++];
    *op = (ZxOp){.run = HANDLERS[kind],
                 .at = d->at,
                 .depth = (uint16_t)(d->depth + depth),
                 .kind = (uint8_t)kind,
                 .effect = EFFECTS[kind],
                 .numeric = d->numeric};
    d->entries += (unsigned)op->effect;
    return op;
}

/* Follows the cursor to where machine code left it, when a statement is decoded for a second time.
 */
static void count_call(ZxDecoder *d, ZxOp *op) {
    const ZxSource *source = d->source;
    op->calls_out = true;
    d->calls++;
    d->glimpses++;
    if (LIKELY(d->calls > source->resumed_call)) return;
    for (unsigned i = 0; i < source->detour_count; i++)
        if (source->detours[i].call == d->calls)
            d->at = (uint16_t)(source->start + source->detours[i].offset);
    if (d->calls < source->resumed_call) return;
    d->entry = d->count;
    d->entry_stack = d->entries;
}

ZxOp *zx_emit_call(ZxDecoder *d, ZxOpKind kind, unsigned depth) {
    ZxOp *op = zx_emit(d, kind, depth);
    count_call(d, op);
    return op;
}

ZxOp *zx_emit_action(ZxDecoder *d, ZxAction *action, int effect, unsigned depth) {
    ZxOp *op = zx_emit(d, OP_ACT, depth);
    op->action = action;
    op->effect = (int8_t)effect;
    if (d->running) d->entries += (unsigned)effect;
    count_call(d, op);
    return op;
}

static void close_deferred_time(ZxDecoder *d) {
    if (!d->deferrer) return;
    Machine *machine = zx_machine(d->zx);
    d->ops[d->deferrer - 1].cost = (uint32_t)(machine->now - d->deferred_since);
    machine->now = d->deferred_since;
}

void zx_defer_time(ZxDecoder *d) {
    close_deferred_time(d);
    zx_emit(d, OP_SPEND, 0);
    d->deferrer = d->count;
    d->deferred_since = zx_machine(d->zx)->now;
}

ZxOp *zx_emit_room_test(ZxDecoder *d, unsigned depth) {
    depth += (d->entries + 1) * ZX_NUMBER_SIZE;
    bool needed = d->zx->basic.tight || d->depth + depth > ZX_AMPLE_ROOM;
    return needed ? zx_emit(d, OP_TEST_ROOM, depth) : &d->unused;
}

void zx_emit_rounding_test(ZxDecoder *d, unsigned depth) {
    zx_emit_room_test(d, depth + ZX_ROOM_TO_ROUND - DEPTH_CALL - ZX_NUMBER_SIZE)->byte =
        ZX_TEST_IF_FLOAT;
}

void zx_emit_load(ZxDecoder *d, uint16_t address) {
    if (!d->running) return;
    require(d, address != 0 && address <= ROMLESS_MEMORY_SIZE - ZX_NUMBER_SIZE);
    ZxCell *cell = &d->zx->basic.cache->cell_at[address];
    cell->address = address;
    spend(d, COST_STACK_NUMBER);
    zx_emit_room_test(d, DEPTH_OPERAND);
    zx_emit(d, OP_LOAD, 0)->cell = cell;
}

void zx_emit_constant(ZxDecoder *d, ZxNumber value) {
    zx_emit_room_test(d, DEPTH_OPERAND);
    zx_emit(d, OP_CONSTANT, 0)->number = value;
}

void zx_remove_op(ZxDecoder *d, size_t index) {
    memmove(&d->ops[index], &d->ops[index + 1], (--d->count - index) * sizeof(ZxOp));
}

void zx_fail(ZxDecoder *d, ZxReport report) {
    if (d->running) {
        zx_emit(d, OP_RAISE, 0)->byte = (uint8_t)report;
        longjmp(d->failure, 1);
    }
    zx_set_word(d->zx, ZX_CH_ADD, d->at);
    zx_raise(d->zx, report);
}

void zx_insert_hidden(ZxDecoder *d, uint16_t address, unsigned depth) {
    zx_set_word(d->zx, ZX_CH_ADD, d->at);
    zx_deepen(d->zx, (int)(d->depth + depth));
    zx_make_room(d->zx, address, 1 + ZX_NUMBER_SIZE);
    zx_deepen(d->zx, -(int)(d->depth + depth));
    d->at = zx_peek_word(d->zx, ZX_CH_ADD);
}

/* ---- Whole texts ---- */

static void begin(ZxDecoder *d, Sinclair *zx, const ZxSource *source, bool running) {
    d->zx = zx;
    d->source = source;
    d->running = running;
    d->kept = false;
    d->at = source->start;
    d->reach = 0;
    d->numeric = true;
    d->depth = d->entries = d->calls = d->glimpses = d->entry_stack = 0;
    d->count = d->entry = d->deferrer = 0;
    d->ops = running ? (ZxOp *)zx->basic.cache->ops.data : NULL;
}

void zx_expression_grammar(ZxDecoder *d) {
    zx_decode_expression(d, DEPTH_CALL);
}

static void draft(ZxDecoder *d) {
    if (setjmp(d->failure)) return;
    if (d->source->is_statement) {
        zx_decode_statement(d);
    } else {
        (d->source->grammar ? d->source->grammar : zx_expression_grammar)(d);
        zx_emit(d, OP_RESULT, 0);
    }
}

static ZxCode *finish(ZxDecoder *d) {
    Sinclair *zx = d->zx;
    zx_emit(d, OP_END, 0);
    uint16_t start = d->source->start;
    uint16_t text_size = d->kept && start + d->reach < UINT16_MAX ? (uint16_t)(d->reach + 1) : 0;
    ZxCode *code = malloc(sizeof *code + d->count * sizeof(ZxOp) + text_size);
    if (!code) zx_hang(zx, "the host is out of memory");
    *code = (ZxCode){.source = *d->source,
                     .in_program = d->source->start < zx_peek_word(zx, ZX_E_LINE),
                     .kept = d->kept,
                     .tight = zx->basic.tight,
                     .entry = d->calls >= d->source->resumed_call ? code->ops + d->entry : NULL,
                     .entry_stack = d->entry_stack};
    code->anchor = zx_peek_word(zx, code->in_program ? ZX_PROG : ZX_E_LINE);
    memcpy(code->ops, d->ops, d->count * sizeof(ZxOp));
    code->text = memcpy(code->ops + d->count, zx->spectrum.memory + start, text_size);
    code->text_size = text_size;
    code->ops[d->count - 1].code = code;
    if (!zx->basic.without_shortcuts) zx_add_shortcuts(code->ops, code->tight);
    return code;
}

/* The decoder charges the clock as it reads. That time is taken back, to be charged at each run. */
ZxCode *zx_decode(Sinclair *zx, const ZxSource *source, bool kept) {
    uint64_t now = zx_machine(zx)->now;
    ZxDecoder d;
    begin(&d, zx, source, true);
    d.kept = kept;
    draft(&d);
    close_deferred_time(&d);
    ZxCode *code = finish(&d);
    code->cost = (uint32_t)(zx_machine(zx)->now - now);
    zx_machine(zx)->now = now;
    return code;
}

ZxCode *zx_code_here(Sinclair *zx, ZxUnit *unit, bool is_statement) {
    if (LIKELY(unit && unit->ops)) return unit->code;
    ZxSource source = {.start = zx_peek_word(zx, ZX_CH_ADD),
                       .parameters = zx_parameters(zx),
                       .is_statement = is_statement};
    ZxCode *code = zx_decode(zx, &source, unit != NULL);
    if (unit)
        zx_keep(zx, unit, code);
    else
        zx_retire(zx, code);
    return code;
}

static void end_check(const ZxDecoder *d) {
    zx_set_word(d->zx, ZX_CH_ADD, d->at);
    zx_set_flag(d->zx, ZX_FLAGS, ZX_FLAGS_NUMERIC, d->numeric);
}

ZxExit zx_check_statement(Sinclair *zx) {
    ZxSource source = {.start = zx_peek_word(zx, ZX_CH_ADD), .is_statement = true};
    ZxDecoder d;
    begin(&d, zx, &source, false);
    ZxExit exit = zx_decode_statement(&d);
    end_check(&d);
    return exit;
}

void zx_check_part(Sinclair *zx, ZxGrammar *grammar) {
    ZxSource source = {.start = zx_peek_word(zx, ZX_CH_ADD)};
    ZxDecoder d;
    begin(&d, zx, &source, false);
    grammar(&d);
    end_check(&d);
}
