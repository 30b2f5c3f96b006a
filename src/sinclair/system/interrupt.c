/* The host may look at any moment, and a run must not depend on when it does. So the interrupts'
 * effect on memory is kept apart from their time, which is a debt that is paid only at moments
 * that the run itself decides. */
#include "sinclair/system/interrupt.h"

#include "sinclair/basic/basic.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/reports.h"

enum { T_ACKNOWLEDGE = 13, T_FRAME_ROUTINE = 173, T_AT_REST = 895 };

enum { FRAMES_BETWEEN_RECKONINGS = 32, VECTORED_MODE = 2 };

static void count_frames(Sinclair *zx, uint64_t count) {
    uint64_t frames = zx_peek_word(zx, ZX_FRAMES) + ((uint64_t)zx_peek(zx, ZX_FRAMES + 2) << 16);
    frames += count;
    zx_set_word(zx, ZX_FRAMES, (uint16_t)frames);
    zx_set(zx, ZX_FRAMES + 2, (uint8_t)(frames >> 16));
}

unsigned zx_frame_routine(Sinclair *zx) {
    count_frames(zx, 1);
    return T_FRAME_ROUTINE + zx_update_keyboard(zx);
}

/* Steps past the interrupts that have fallen by `time`, and returns how many they are. */
static uint64_t pass_interrupts(Sinclair *zx, uint64_t time) {
    Spectrum *spectrum = &zx->spectrum;
    if (time < spectrum->next_interrupt) return 0;
    uint64_t count = (time - spectrum->next_interrupt) / spectrum->machine.frame_tstates + 1;
    spectrum->next_interrupt += count * spectrum->machine.frame_tstates;
    return count;
}

static bool program_takes_interrupts(Sinclair *zx) {
    return zx_cpu(zx)->iff1 && zx_cpu(zx)->im == VECTORED_MODE;
}

/* It stops short of a scripted key that is not yet down, which the later interrupts must see. */
void zx_settle_interrupts(Sinclair *zx) {
    const Machine *machine = zx_machine(zx);
    if (zx->system.in_z80 || program_takes_interrupts(zx)) return;
    uint64_t count = pass_interrupts(zx, MIN(machine->now, machine->next_key_time));
    if (!zx_cpu(zx)->iff1) return;
    for (; count && !zx_keyboard_is_at_rest(zx); count--)
        zx->system.interrupt_debt += T_ACKNOWLEDGE + zx_frame_routine(zx);
    count_frames(zx, count);
    zx->system.interrupt_debt += count * T_AT_REST;
}

void zx_catch_up(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    ZxSystem *system = &zx->system;
    if (machine->now < zx->spectrum.next_interrupt && !system->interrupt_debt) return;
    for (;;) {
        machine_play_keys(machine);
        zx_settle_interrupts(zx);
        if (!system->interrupt_debt) return;
        machine->now += system->interrupt_debt;
        system->interrupt_debt = 0;
    }
}

void zx_take_interrupts(Sinclair *zx) {
    zx_catch_up(zx);
    if (!program_takes_interrupts(zx)) return;
    uint64_t count = pass_interrupts(zx, zx_machine(zx)->now);
    for (; count && zx_cpu(zx)->iff1; count--) zx_call_interrupt_handler(zx);
}

static bool every_interrupt_matters(Sinclair *zx) {
    return program_takes_interrupts(zx) || !zx_keyboard_is_at_rest(zx);
}

void zx_schedule_interrupts(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    uint64_t time = zx->system.next_reckoning;
    if (every_interrupt_matters(zx))
        time = zx_break_is_pressed(zx) ? machine->now : zx->spectrum.next_interrupt;
    machine->deadline = MIN(machine->deadline, time);
}

static void take_nmi(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    if (!machine->nmi_requested) return;
    machine->nmi_requested = false;
    zx_call_nmi_handler(zx);
}

static void serve(Sinclair *zx, uint16_t resume_address) {
    Machine *machine = zx_machine(zx);
    bool keys_mattered = !zx_keyboard_is_at_rest(zx);
    zx->system.resume_address = resume_address;
    machine_service(machine);
    zx->system.resume_address = 0;
    bool reckoning = machine->now >= zx->system.next_reckoning;
    if (reckoning)
        zx->system.next_reckoning =
            machine->now + (uint64_t)FRAMES_BETWEEN_RECKONINGS * machine->frame_tstates;
    if (reckoning || keys_mattered || every_interrupt_matters(zx)) zx_take_interrupts(zx);
    take_nmi(zx);
    zx_schedule_interrupts(zx);
}

void zx_service(Sinclair *zx) {
    serve(zx, 0);
}

void zx_service_between_statements(Sinclair *zx) {
    serve(zx, ZX_AT_STMT_RET);
}

void zx_disable_interrupts(Sinclair *zx) {
    zx_take_interrupts(zx);
    zx_cpu(zx)->iff1 = zx_cpu(zx)->iff2 = false;
}

void zx_enable_interrupts(Sinclair *zx) {
    zx_catch_up(zx);
    zx_cpu(zx)->iff1 = zx_cpu(zx)->iff2 = true;
    zx_schedule_interrupts(zx);
}

void zx_wait_until(Sinclair *zx, uint64_t time) {
    Machine *machine = zx_machine(zx);
    while (machine->now < time) machine_idle(machine, time);
}

void zx_wait_for_interrupt(Sinclair *zx, uint16_t resume_address) {
    zx_take_interrupts(zx);
    zx->system.resume_address = resume_address;
    if (!zx_cpu(zx)->iff1)
        zx_stop(zx, ROMLESS_HALTED,
                "the firmware waits for an interrupt, and machine code has disabled it");
    zx_wait_until(zx, zx->spectrum.next_interrupt);
    zx->system.resume_address = 0;
    zx_take_interrupts(zx);
    take_nmi(zx);
    zx_schedule_interrupts(zx);
}
