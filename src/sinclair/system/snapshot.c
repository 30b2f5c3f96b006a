#include "sinclair/system/snapshot.h"

#include "core/error.h"
#include "sinclair/basic/basic.h"
#include "sinclair/firmware.h"
#include "sinclair/system/statement_text.h"

enum { PATIENCE_SECONDS = 30 };

static bool is_resumable(const Sinclair *zx) {
    return zx->system.in_z80 || zx->system.resume_address;
}

/* Returns false if the machine will run no further. */
static bool run_until_resumable(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    uint64_t end = machine->now + (uint64_t)PATIENCE_SECONDS * machine->clock_hz;
    uint64_t slice = machine->frame_tstates / 64;
    while (!is_resumable(zx) && machine->now < end)
        if (machine_run(machine, slice) != ROMLESS_RUNNING) return false;
    return true;
}

bool zx_prepare_snapshot(Sinclair *zx, romless_error *error) {
    Z80 *cpu = zx_cpu(zx);
    bool alive = run_until_resumable(zx);
    if (zx->system.in_z80) return true;
    if (zx->system.resume_address) {
        cpu->pc = zx->system.resume_address;
        return true;
    }
    /* A run that was cut short in a statement will go on from that statement's start. */
    ZxStatementText text = zx_find_statement(zx, zx_peek(zx, ZX_SUBPPC));
    if (alive || zx_machine(zx)->state != ROMLESS_LIMIT || !text.start)
        return error_set(error, "the machine is held up in the middle of a statement, "
                                "where no snapshot can be taken");
    zx_rewind_to_statement(zx, text);
    cpu->pc = ZX_AT_STMT_LOOP;
    return true;
}
