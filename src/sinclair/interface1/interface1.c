/* Where the interface takes over. Its hardware pages it in at RST 08 and at the closing of a
 * channel; so a statement of its own is one that the Spectrum has just rejected. */
#include "sinclair/interface1/interface1.h"

#include "sinclair/basic/basic.h"
#include "sinclair/basic/cache.h"
#include "sinclair/basic/text.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/interface1/absence.h"
#include "sinclair/interface1/channels.h"
#include "sinclair/interface1/hooks.h"
#include "sinclair/interface1/statement.h"
#include "sinclair/system/reports.h"

/* The original's way out of the interface. A frame for it marks a statement in progress. */
enum { UNPAGE = 0x0700 };

static bool is_frame_for(const ZxCatch *frame, uint16_t handler) {
    return frame->outer && !frame->runs_z80 && frame->handler == handler;
}

/* Not if the fault lies in an answer to INPUT, in VAL's text, or in one of our own statements. */
static bool may_take_over(const Sinclair *zx, ZxReport report) {
    if (!if1_heeds(report) || zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT)) return false;
    if (!zx_is_running(zx)) return is_frame_for(zx->unwind.innermost, ZX_AT_STMT_RET);
    for (const ZxCatch *frame = zx->unwind.innermost; frame; frame = frame->outer)
        if (is_frame_for(frame, UNPAGE)) return false;
    return true;
}

static void carry_out(Sinclair *zx, void *context) {
    (void)context;
    If1Statement statement;
    if1_read_statement(zx, &statement);
    if (zx_is_running(zx)) if1_run_statement(zx, &statement);
}

/* Returns if the statement is not ours. X_PTR keeps the place of the fault while the text moves. */
static void take_over(Sinclair *zx) {
    zx_set_word(zx, ZX_X_PTR, zx_peek_word(zx, ZX_CH_ADD));
    if (!if1_extends(zx_restart_statement(zx))) {
        zx_set_word(zx, ZX_CH_ADD, zx_peek_word(zx, ZX_X_PTR));
        return;
    }
    zx_set(zx, ZX_X_PTR + 1, 0);
    zx_catch(zx, UNPAGE, carry_out, NULL);
    zx_finish_statement(zx);
}

void if1_accept_syntax(Sinclair *zx, ZxReport report) {
    if (may_take_over(zx, report)) take_over(zx);
}

static void boot(Sinclair *zx, void *context) {
    (void)context;
    if1_load_run_file(zx);
}

/* The program has run past its end. RUN on a machine just switched on loads a file instead. */
static _Noreturn void finish_program(Sinclair *zx, bool fresh) {
    if (!fresh || zx_peek_word(zx, ZX_PPC) != ZX_EDIT_LINE_NUMBER ||
        zx_peek(zx, zx_peek_word(zx, ZX_E_LINE)) != ZX_TOKEN_RUN)
        if1_raise(zx, IF1_PROGRAM_FINISHED);
    zx_set(zx, ZX_NSPPC, ZX_NO_JUMP);
    zx_catch(zx, UNPAGE, boot, NULL);
    zx_finish_statement(zx);
}

static void see_report(Sinclair *zx, ZxReport report) {
    bool fresh = if1_create_variables(zx);
    if (report == ZX_REPORT_OK) finish_program(zx, fresh);
    if (may_take_over(zx, report)) {
        take_over(zx);
        if (zx_peek_word(zx, ZX_CHANS) >= IF1_SYSVARS_END &&
            zx_peek_word(zx, IF1_VECTOR) >= SPECTRUM_ROM_SIZE)
            zx_stop(zx, ROMLESS_NEEDS_ROM,
                    "the program adds statements through VECTOR, which needs Interface 1's ROM");
    }
    zx_poke(zx, IF1_FLAGS3, 0);
    if (zx_is_running(zx)) if1_remove_temporary_channels(zx);
}

static bool restart_8(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    uint16_t caller = zx_peek_word(zx, cpu->sp);
    if (caller == ZX_RETURN_FROM_CHANNEL) {
        if1_serve_channel(zx);
        return true;
    }
    uint8_t code = zx_peek(zx, caller);
    if (code < IF1_FIRST_HOOK_CODE || code == UINT8_MAX) return false;
    if1_create_variables(zx);
    if1_serve_hook(zx, code);
    cpu->pc = zx_pop(zx) + 1;
    return true;
}

static bool close_stream(Sinclair *zx, uint8_t stream) {
    if1_create_variables(zx);
    if1_close_stream(zx, stream, true);
    zx_disturb(zx);
    return true;
}

void if1_plug_in(Sinclair *zx) {
    static const ZxShadowFirmware SHADOW = {restart_8, close_stream};
    zx->system.shadow = if1_host(zx) ? &SHADOW : NULL;
    zx->basic.extension = if1_host(zx) ? see_report : if1_notice_absence;
}
