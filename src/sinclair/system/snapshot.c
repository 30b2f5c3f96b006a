#include "sinclair/system/snapshot.h"

#include "core/error.h"
#include "sinclair/basic/basic.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/firmware.h"
#include "sinclair/system/statement_text.h"
#include "sinclair/text/keywords.h"

/* How long the machine may be run on: to the end of a statement, and to the end of a USR. */
enum { STATEMENT_SECONDS = 30, USR_SECONDS = 2, SLICES_A_FRAME = 64 };

/* What the original has on its stack under a USR that is a statement's whole operand, from the top:
 * the calculator's return, HL', the operation, the next character and the lowest priority; then the
 * statement's own return addresses. */
static const uint16_t EXPRESSION_FRAMES[] = {ZX_RETURN_TO_CALCULATOR, 0, 0x10ED, ZX_ENTER, 0};

typedef struct {
    uint8_t keyword;
    uint16_t t_addr;
    uint16_t frames[4];
} UsrStatement;

static const UsrStatement USR_STATEMENTS[] = {
    {ZX_TOKEN_RANDOMIZE, 0x1AB6, {0x1C85, 0x1C10, 0x1B52, ZX_AT_STMT_RET}},
    {ZX_TOKEN_PRINT, 0x1A9D, {0x202F, 0x1FED, 0x1FDB, ZX_AT_STMT_RET}},
    {ZX_TOKEN_LET, 0x1A7D, {0x1C5D, ZX_FLAGS_NUMERIC << 8, 0x1C52, ZX_AT_STMT_RET}},
};

/* A game may have taken the stack's memory for something else. */
static bool usr_can_return(const Sinclair *zx) {
    uint16_t sp = zx->system.usr_sp;
    return sp && zx_peek_word(zx, sp - 2) == ZX_RETURN_FROM_USR;
}

static const UsrStatement *simple_usr_statement(const Sinclair *zx) {
    ZxStatementText text = zx_find_statement(zx, zx_peek(zx, ZX_SUBPPC));
    size_t depth = (uint16_t)(zx_peek_word(zx, ZX_ERR_SP) - zx->system.usr_sp);
    if (depth != sizeof EXPRESSION_FRAMES + sizeof USR_STATEMENTS->frames ||
        zx_peek_word(zx, ZX_CH_ADD) != text.end)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(USR_STATEMENTS); i++)
        if (USR_STATEMENTS[i].keyword == text.keyword) return &USR_STATEMENTS[i];
    return NULL;
}

static uint16_t write_frames(Sinclair *zx, uint16_t address, const uint16_t *frames, size_t count) {
    for (size_t i = 0; i < count; i++, address += 2) zx_poke_word(zx, address, frames[i]);
    return address;
}

/* The interpreter leaves room for the original's frames, but needs none itself. Without the
 * statement's own, only this firmware can go on when the USR returns. */
static void fill_in_usr_frames(Sinclair *zx) {
    const UsrStatement *statement = simple_usr_statement(zx);
    uint16_t address = write_frames(zx, zx->system.usr_sp, EXPRESSION_FRAMES,
                                    statement ? COUNT_OF(EXPRESSION_FRAMES) : 1);
    if (!statement) return;
    write_frames(zx, address, statement->frames, COUNT_OF(statement->frames));
    zx_set_word(zx, ZX_T_ADDR, statement->t_addr);
}

static bool has_place_to_resume(const Sinclair *zx) {
    return zx->system.in_z80 || zx->system.resume_address;
}

static bool suits_the_original(const Sinclair *zx) {
    return has_place_to_resume(zx) && (!usr_can_return(zx) || simple_usr_statement(zx));
}

static void run_until(Sinclair *zx, bool (*is_ready)(const Sinclair *zx), unsigned seconds) {
    Machine *machine = zx_machine(zx);
    uint64_t end = machine->now + (uint64_t)seconds * machine->clock_hz;
    while (!is_ready(zx) && machine->now < end)
        if (machine_run(machine, machine->frame_tstates / SLICES_A_FRAME) != ROMLESS_RUNNING)
            return;
}

/* A run that a limit has ended in a statement will go on from that statement's start. */
static bool rewind_stopped_run(Sinclair *zx) {
    ZxStatementText text = zx_find_statement(zx, zx_peek(zx, ZX_SUBPPC));
    if (zx_machine(zx)->state != ROMLESS_LIMIT || !text.start) return false;
    zx_rewind_to_statement(zx, text);
    zx_cpu(zx)->iff1 = zx_cpu(zx)->iff2 = true;
    zx->system.resume_address = ZX_AT_STMT_LOOP;
    zx->system.usr_sp = 0;
    return true;
}

bool zx_prepare_snapshot(Sinclair *zx, romless_error *error) {
    run_until(zx, suits_the_original, USR_SECONDS);
    run_until(zx, has_place_to_resume, STATEMENT_SECONDS);
    if (!has_place_to_resume(zx) && !rewind_stopped_run(zx))
        return error_set(error, "no snapshot can be taken: the machine has stopped, or waits at a "
                                "prompt, in the middle of a statement");
    if (usr_can_return(zx)) fill_in_usr_frames(zx);
    if (!zx->system.in_z80) zx_cpu(zx)->pc = zx->system.resume_address;
    return true;
}
