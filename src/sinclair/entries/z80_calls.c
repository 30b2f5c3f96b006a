#include "sinclair/entries/z80_calls.h"

#include "sinclair/entries/image.h"
#include "sinclair/entries/rom_map.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/paging.h"
#include "sinclair/system/reports.h"
#include "sinclair/system/resume.h"

#include <stdio.h>

enum { T_NMI = 11, T_OPCODE_FETCH = 7 /* between one and the next, on average */ };

enum { CALCULATOR_RETURN = 0x2758 /* in HL' during USR */ };

static _Noreturn void stop_for_rom(Sinclair *zx, uint16_t address) {
    enum { SPECTRANET_CALLS = 0x3FF8 };
    const ZxRomPart *part = zx_rom_part(address);
    char place[64], text[sizeof zx_machine(zx)->report.message];
    if (address == ZX_COPIED_CODE_TRAP)
        zx_stop(zx, ROMLESS_NEEDS_ROM,
                "machine code runs its own copy of the ROM's tape routines: " ZX_ROM_ADVICE);
    if (zx_editor_rom_is_in(zx))
        snprintf(place, sizeof place, "the 128's editor ROM");
    else
        snprintf(place, sizeof place, "the ROM's %s (%04Xh)", part->name, part->start);
    snprintf(text, sizeof text, "machine code jumped to %04Xh (%u), in %s, which is not served: %s",
             address, address, place,
             address >= SPECTRANET_CALLS ? "it is a call to a Spectranet, and there is none"
                                         : ZX_ROM_ADVICE);
    zx_stop(zx, ROMLESS_NEEDS_ROM, text);
}

/* Programs take random numbers from R, so it must move while native code runs. */
static void run_to_trap(Sinclair *zx) {
    ZxSystem *system = &zx->system;
    zx_take_interrupts(zx);
    z80_refresh(zx_cpu(zx), (zx_machine(zx)->now - system->native_since) / T_OPCODE_FETCH);
    system->in_z80 = true;
    spectrum_run_cpu(&zx->spectrum);
    system->in_z80 = false;
    system->native_since = zx_machine(zx)->now;
    zx_schedule_interrupts(zx);
}

static void serve_entry(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    const ZxEntry *entry = zx_find_entry(cpu->pc);
    if (!entry) stop_for_rom(zx, cpu->pc);
    if (entry->kind == ZX_TOP_LEVEL) zx_jump(zx, cpu->pc);
    if (entry->kind == ZX_ROUTINE) cpu->pc = zx_pop(zx);
    cpu->boundary = Z80_AFTER_ORDINARY;
    entry->serve(zx);
}

typedef struct {
    uint16_t address, sp;
} Return;

static void run_and_serve(Sinclair *zx, void *context) {
    const Return *awaited = context;
    const Z80 *cpu = zx_cpu(zx);
    for (;;) {
        run_to_trap(zx);
        if (cpu->pc == awaited->address && cpu->sp == awaited->sp) return;
        if (zx_is_return_from_usr(zx)) zx_jump(zx, cpu->pc);
        serve_entry(zx);
    }
}

/* Calls that never return pile up on the host's stack; the root can go on without them. */
static void run_until_return(Sinclair *zx, uint16_t return_address, uint16_t sp) {
    if (machine_stack_is_low(zx_machine(zx))) {
        zx_push(zx, zx_cpu(zx)->pc);
        zx_jump(zx, ZX_RETURN_FROM_INTERRUPT);
    }
    zx_run_z80_task(zx, run_and_serve, &(Return){return_address, sp});
}

void zx_call_z80(Sinclair *zx, uint16_t address, uint16_t return_address) {
    Z80 *cpu = zx_cpu(zx);
    uint16_t pc = cpu->pc, sp = cpu->sp;
    zx_push(zx, return_address);
    cpu->pc = address;
    run_until_return(zx, return_address, sp);
    cpu->pc = pc;
}

uint16_t zx_call_usr(Sinclair *zx, uint16_t address) {
    Z80 *cpu = zx_cpu(zx);
    if (zx->system.usr_result_waits) {
        zx->system.usr_result_waits = false;
        return zx->system.usr_result;
    }
    zx_obey_bank_request(zx);
    cpu->af = (uint16_t)(address << 8 | Z80_ZERO | Z80_HALF_CARRY | Z80_PARITY);
    cpu->bc = address;
    cpu->de = zx_peek_word(zx, ZX_STKEND);
    cpu->hl = ZX_RETURN_FROM_USR;
    cpu->hl_alt = CALCULATOR_RETURN;
    uint16_t outer_usr = zx->system.usr_sp;
    if (!outer_usr) zx->system.usr_sp = cpu->sp;
    zx_call_z80(zx, address, ZX_RETURN_FROM_USR);
    zx->system.usr_sp = outer_usr;
    cpu->iy = ZX_ERR_NR;
    return cpu->bc;
}

void zx_call_interrupt_handler(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_push(zx, cpu->pc);
    uint16_t sp = cpu->sp;
    cpu->pc = ZX_RETURN_FROM_INTERRUPT;
    spectrum_interrupt_cpu(&zx->spectrum);
    run_until_return(zx, ZX_RETURN_FROM_INTERRUPT, sp);
    cpu->pc = zx_pop(zx);
}

void zx_call_nmi_handler(Sinclair *zx) {
    zx_cpu(zx)->iff1 = false;
    zx_charge(zx, T_NMI);
    zx_call_z80(zx, Z80_NMI_ADDRESS, ZX_RETURN_FROM_INTERRUPT);
}

void zx_continue_at(Sinclair *zx, uint16_t address) {
    Z80 *cpu = zx_cpu(zx);
    cpu->pc = address;
    zx->system.transcript.muted = false;
    zx->system.resume_address = zx->system.usr_sp = 0;
    for (;;) {
        if (zx_is_return_from_usr(zx)) zx_resume_after_usr(zx);
        const ZxEntry *entry = zx_find_entry(cpu->pc);
        if (entry && entry->kind == ZX_TOP_LEVEL) {
            zx_poll(zx);
            entry->serve(zx);
            continue;
        }
        run_to_trap(zx);
        if (!zx_is_return_from_usr(zx)) serve_entry(zx);
    }
}
