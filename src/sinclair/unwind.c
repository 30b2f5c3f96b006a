#include "sinclair/unwind.h"

#include "sinclair/basic/cache.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/firmware.h"
#include "sinclair/memory.h"

enum { COST_RESTART = 75, COST_ERROR = 60 };

static bool takes_jump(const ZxCatch *frame, uint16_t address, uint16_t sp) {
    if (frame->runs_z80) return address >= SPECTRUM_ROM_SIZE;
    return frame->handler == address && frame->sp == sp;
}

void zx_jump(Sinclair *zx, uint16_t address) {
    ZxCatch *frame = zx->unwind.innermost;
    while (frame->outer && !takes_jump(frame, address, zx_cpu(zx)->sp)) frame = frame->outer;
    zx->unwind.innermost = frame;
    zx->unwind.destination = address;
    longjmp(frame->landing, 1);
}

void zx_return(Sinclair *zx) {
    zx_jump(zx, zx_pop(zx));
}

void zx_raise_unmarked(Sinclair *zx, ZxReport report) {
    zx_charge(zx, COST_ERROR);
    zx_set(zx, ZX_ERR_NR, (uint8_t)(report - 1));
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP);
    zx_clear_calculator_stack(zx);
    zx_return(zx);
}

void zx_raise(Sinclair *zx, ZxReport report) {
    if (zx->basic.extension) zx->basic.extension(zx, report);
    zx_charge(zx, COST_RESTART);
    zx_set_word(zx, ZX_X_PTR, zx_peek_word(zx, ZX_CH_ADD));
    zx_raise_unmarked(zx, report);
}

void zx_hang(Sinclair *zx, const char *cause) {
    /* The host's syntax check has no machine to stop. */
    if (!zx_machine(zx)->fiber) zx_raise_unmarked(zx, ZX_REPORT_NONSENSE);
    machine_set_report(zx_machine(zx), zx_peek_word(zx, ZX_PPC), cause);
    machine_stop(zx_machine(zx), ROMLESS_HALTED);
}

static bool run_in_frame(Sinclair *zx, ZxCatch *frame, ZxTask *task, void *context) {
    frame->outer = zx->unwind.innermost;
    zx->unwind.innermost = frame;
    if (setjmp(frame->landing)) {
        zx->unwind.innermost = frame->outer;
        return false;
    }
    task(zx, context);
    zx->unwind.innermost = frame->outer;
    return true;
}

bool zx_catch(Sinclair *zx, uint16_t handler, ZxTask *task, void *context) {
    ZxCatch frame;
    frame.runs_z80 = false;
    frame.handler = handler;
    frame.sp = zx_cpu(zx)->sp;
    zx_push(zx, handler);
    bool returned = run_in_frame(zx, &frame, task, context);
    zx_cpu(zx)->sp = frame.sp;
    return returned;
}

bool zx_try(Sinclair *zx, uint16_t handler, ZxTask *task, void *context) {
    zx_set_word(zx, ZX_ERR_SP, (uint16_t)(zx_cpu(zx)->sp - 2));
    return zx_catch(zx, handler, task, context);
}

void zx_run_z80_task(Sinclair *zx, ZxTask *task, void *context) {
    ZxCatch frame;
    frame.runs_z80 = true;
    while (!run_in_frame(zx, &frame, task, context)) zx_cpu(zx)->pc = zx->unwind.destination;
}

void zx_run_from_root(Sinclair *zx, void (*first)(Sinclair *zx)) {
    ZxCatch root;
    root.outer = NULL;
    zx->unwind.innermost = &root;
    if (!setjmp(root.landing)) first(zx);
    zx_cache_nothing_runs(zx);
    zx_continue_at(zx, zx->unwind.destination);
}
