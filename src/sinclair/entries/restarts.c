/* Resets, errors and interrupts. */
#include "sinclair/entries/registers.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/startup.h"

enum { T_RET = 10, T_PUSH = 11, T_KEYBOARD_CALL = 93, T_NMI_TEST = 53, T_ERROR = 60 };

static void reset(Sinclair *zx) {
    zx_reset(zx);
}

static void new_program(Sinclair *zx) {
    zx_new(zx);
}

static void restart_below_de(Sinclair *zx) {
    zx_restart(zx, zx_cpu(zx)->de, zx_cpu(zx)->a == UINT8_MAX);
}

/* The byte after the call is one less than the report's code. */
static ZxReport inline_report(Sinclair *zx) {
    zx_charge(zx, T_ERROR);
    return (uint8_t)(zx_peek(zx, zx_pop(zx)) + 1);
}

static void error_restart(Sinclair *zx) {
    if (zx->system.shadow && zx->system.shadow->restart_8(zx)) return;
    zx_raise(zx, inline_report(zx));
}

static void error_unmarked(Sinclair *zx) {
    zx_raise_unmarked(zx, inline_report(zx));
}

static void error_at_hl(Sinclair *zx) {
    zx_raise_unmarked(zx, (uint8_t)(zx_peek(zx, zx_cpu(zx)->hl) + 1));
}

static void error_in_l(Sinclair *zx) {
    zx_raise_unmarked(zx, (uint8_t)(zx_cpu(zx)->l + 1));
}

static void error_in_err_nr(Sinclair *zx) {
    zx_raise_unmarked(zx, (uint8_t)(zx_peek(zx, ZX_ERR_NR) + 1));
}

static void frame_interrupt(Sinclair *zx) {
    zx_charge(zx, zx_frame_routine(zx));
    zx_enable_interrupts(zx);
}

static void end_interrupt(Sinclair *zx) {
    zx_cpu(zx)->hl = zx_pop(zx);
    zx_cpu(zx)->af = zx_pop(zx);
    zx_ret(zx);
    zx_enable_interrupts(zx);
}

/* IM 2 handlers that have saved AF and HL join the routine at these two places. */
static void frame_interrupt_after_pushes(Sinclair *zx) {
    zx_charge(zx, zx_frame_routine(zx) - 2 * T_PUSH);
    end_interrupt(zx);
}

static void keyboard_interrupt(Sinclair *zx) {
    zx_charge(zx, zx_update_keyboard(zx) + T_KEYBOARD_CALL);
    end_interrupt(zx);
}

static void plain_return(Sinclair *zx) {
    zx_charge(zx, T_RET);
}

/* The original has its test the wrong way round: it jumps to NMIADD only if that is 0. */
static void non_maskable_interrupt(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    uint16_t handler = zx_peek_word(zx, ZX_NMIADD);
    zx_charge(zx, T_NMI_TEST);
    if ((handler != 0) == zx_mends(zx)) {
        zx_push(zx, cpu->af);
        zx_push(zx, cpu->hl);
        cpu->pc = cpu->hl = handler;
    } else {
        cpu->iff1 = cpu->iff2;
        zx_ret(zx);
    }
}

static const ZxEntry ENTRIES[] = {
    {0x0000, ZX_TOP_LEVEL, reset},
    {0x0001, ZX_TOP_LEVEL, reset},
    {0x0005, ZX_TOP_LEVEL, restart_below_de},
    {0x0008, ZX_FRAGMENT, error_restart},
    {0x0038, ZX_ROUTINE, frame_interrupt},
    {0x003A, ZX_FRAGMENT, frame_interrupt_after_pushes},
    {0x0048, ZX_FRAGMENT, keyboard_interrupt},
    {0x0052, ZX_ROUTINE, plain_return},
    {0x0053, ZX_FRAGMENT, error_unmarked},
    {0x0054, ZX_FRAGMENT, error_at_hl},
    {0x0055, ZX_FRAGMENT, error_in_l},
    {0x0058, ZX_FRAGMENT, error_in_err_nr},
    {0x0066, ZX_FRAGMENT, non_maskable_interrupt},
    {0x11B7, ZX_TOP_LEVEL, new_program},
    {0x11CB, ZX_TOP_LEVEL, restart_below_de},
};

const ZxEntryTable ZX_RESTART_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
