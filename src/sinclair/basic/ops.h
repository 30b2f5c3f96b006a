/* What the handlers of operations share. */
#ifndef SINCLAIR_BASIC_OPS_H
#define SINCLAIR_BASIC_OPS_H

#include "sinclair/basic/actions.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/variables.h"
#include "sinclair/memory.h"

/* `top` is the last entry of the calculator stack, and the others end just before `below`. */
#define HANDLER(name)                                                                              \
    ZxOp *name(Sinclair *zx, ZxOp *op, MAYBE_UNUSED ZxNumber top, MAYBE_UNUSED ZxNumber *below,    \
               MAYBE_UNUSED uint64_t now)

/* Where the compiler does not turn a last call into a jump, each handler returns instead. */
#if defined(ROMLESS_OPTIMISED) && (defined(__x86_64__) || defined(__aarch64__))
#define ZX_TAIL_CALLS true
#else
#define ZX_TAIL_CALLS false
#endif

static ALWAYS_INLINE ZxOp *go(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below) {
    if (ZX_TAIL_CALLS) return op->run(zx, op, top, below, zx_machine(zx)->now);
    zx->basic.top = top;
    zx->basic.below = below;
    return op;
}

/* Likewise with the clock set to `now`, as do the other functions whose names end so. */
static ALWAYS_INLINE ZxOp *go_at(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below,
                                 uint64_t now) {
    zx_machine(zx)->now = now;
    return go(zx, op, top, below);
}

/* Goes on to the next operation with one more entry on the stack, or one fewer. */
static ALWAYS_INLINE ZxOp *go_pushing_at(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below,
                                         ZxNumber value, uint64_t now) {
    *below = top;
    return go_at(zx, op + 1, value, below + 1, now);
}

static ALWAYS_INLINE ZxOp *go_pushing(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below,
                                      ZxNumber value) {
    return go_pushing_at(zx, op, top, below, value, zx_machine(zx)->now);
}

static ALWAYS_INLINE ZxOp *go_popping(Sinclair *zx, ZxOp *op, ZxNumber *below) {
    return go(zx, op + 1, below[-1], below - 1);
}

/* Before anything that may raise a report, which shows CH_ADD to a program's error handler. */
static ALWAYS_INLINE void locate(Sinclair *zx, const ZxOp *op) {
    zx_set_word(zx, ZX_CH_ADD, op->at);
}

_Noreturn void zx_raise_at(Sinclair *zx, const ZxOp *op, ZxReport report);

/* Runs an action with the stack in the machine's memory, and goes on to the next operation. */
ZxOp *zx_call_out(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below, ZxAction *action);

/* Goes on after `op`, once the text has moved or changed, or memory has become tight. */
ZxOp *zx_resume(Sinclair *zx, ZxOp *op, ZxNumber top, ZxNumber *below);

/* Runs code, with nothing on its stack, and returns the operation at which it ends. */
ZxOp *zx_execute(Sinclair *zx, ZxOp *first);

/* ---- Variables ---- */

/* The symbol of an operation, with its address, and its search charged. It must exist. */
static ALWAYS_INLINE ZxSymbol *existing(Sinclair *zx, const ZxOp *op) {
    if (UNLIKELY(!op->cell->address && !zx_bind(zx, zx_symbol_of(op))))
        zx_raise_at(zx, op, ZX_REPORT_VARIABLE_NOT_FOUND);
    zx_charge(zx, op->cell->cost);
    return zx_symbol_of(op);
}

static ALWAYS_INLINE ZxNumber number_at(const Sinclair *zx, size_t address) {
    return zx_number_load(zx->spectrum.memory + address);
}

static ALWAYS_INLINE void set_number_at(Sinclair *zx, size_t address, ZxNumber x) {
    zx_number_store(zx->spectrum.memory + address, x);
}

static ALWAYS_INLINE void set_target(Sinclair *zx, uint8_t flags, uint16_t dest, uint16_t length) {
    zx_set(zx, ZX_FLAGX, flags);
    zx_set_word(zx, ZX_DEST, dest);
    zx_set_word(zx, ZX_STRLEN, length);
}

static ALWAYS_INLINE void target_number(Sinclair *zx, const ZxSymbol *symbol) {
    set_target(zx, 0, (uint16_t)(symbol->cell.address - 1), symbol->residue);
}

static ALWAYS_INLINE bool is_control_variable(const Sinclair *zx, size_t value) {
    return zx->spectrum.memory[value - 1] & ZX_LARGER_FORM;
}

/* The original keeps a selection on the machine's stack, so here it is filed under SP. */
static ALWAYS_INLINE ZxSelection *selection_of(Sinclair *zx, const ZxOp *op) {
    uint16_t sp = (uint16_t)(zx_cpu(zx)->sp - op->depth);
    return &zx->basic.cache->selections[sp / ZX_SELECTION_SPACING];
}

/* That of an array, before its first subscript. */
static ALWAYS_INLINE ZxSelection selection_in(const Sinclair *zx, const ZxSymbol *array) {
    uint16_t count = (uint16_t)(array->start + ZX_BLOCK_HEADER_SIZE);
    return (ZxSelection){
        .end = array->end, .address = count, .subscripts_left = zx_peek(zx, count)};
}

/* Sets DEST and the rest for a variable that need not exist, and says whether it does. */
bool zx_find_target(Sinclair *zx, const ZxOp *op);

/* ---- From one statement to the next ---- */

/* Ends the code, with the system variables as the statement loop expects them. */
ZxOp *zx_stop_at(Sinclair *zx, ZxOp *exit);

/* Takes an exit. If its link is known and nothing is due, that is all the statement loop's work. */
static ALWAYS_INLINE ZxOp *follow_at(Sinclair *zx, ZxOp *exit, uint64_t now) {
    Machine *machine = zx_machine(zx);
    const ZxUnit *unit = exit->link.unit;
    if (UNLIKELY(!unit || !unit->ops || now >= machine->deadline ||
                 machine->statements >= zx->basic.pause_at)) {
        machine->now = now;
        return zx_stop_at(zx, exit);
    }
    ZxOp *first = unit->ops;
    now += exit->link.cost + unit->cost;
    machine->statements++;
    memcpy(zx->spectrum.memory + ZX_NSPPC, unit->place, sizeof unit->place);
    memcpy(zx->spectrum.memory + ZX_NXTLIN, unit->next_line, sizeof unit->next_line);
    uint16_t work_space = zx_peek_word(zx, ZX_WORKSP);
    zx_set_word(zx, ZX_STKBOT, work_space);
    zx_set_word(zx, ZX_STKEND, work_space);
    return go_at(zx, first, ZX_ZERO, zx->basic.stack, now);
}

static ALWAYS_INLINE ZxOp *follow(Sinclair *zx, ZxOp *exit) {
    return follow_at(zx, exit, zx_machine(zx)->now);
}

ZxOp *zx_jump_elsewhere_at(Sinclair *zx, ZxOp *exit, uint32_t destination, uint64_t now);

static ALWAYS_INLINE ZxOp *jump_at(Sinclair *zx, ZxOp *exit, uint32_t destination, uint64_t now) {
    zx_set_word(zx, ZX_NEWPPC, (uint16_t)destination);
    if (UNLIKELY(exit->link.destination != destination))
        return zx_jump_elsewhere_at(zx, exit, destination, now);
    return follow_at(zx, exit, now);
}

static ALWAYS_INLINE ZxOp *jump(Sinclair *zx, ZxOp *exit, uint32_t destination) {
    return jump_at(zx, exit, destination, zx_machine(zx)->now);
}

/* ---- The end of a LET ---- */

/* OP_STORE, for a symbol that has an address. */
static ALWAYS_INLINE ZxOp *store_at(Sinclair *zx, ZxOp *op, ZxNumber value, uint64_t now) {
    const ZxSymbol *symbol = zx_symbol_of(op);
    size_t address = symbol->cell.address;
    now += symbol->cell.cost + COST_LET_NUMBER;
    target_number(zx, symbol);
    set_number_at(zx, address, value);
    return follow_at(zx, op + 1, now);
}

static ALWAYS_INLINE bool can_store_target(const Sinclair *zx) {
    return zx->basic.target && !zx->basic.disturbed;
}

static ALWAYS_INLINE ZxOp *store_target_at(Sinclair *zx, ZxOp *op, ZxNumber value, uint64_t now) {
    set_number_at(zx, zx->basic.target, value);
    return follow_at(zx, op + 1, now + COST_LET_NUMBER);
}

#endif
