/* The original can be stopped at any instruction, but native code starts only at entries. Where it
 * was is read from PC and the return addresses on its stack. Work that has left no trace yet is
 * done again, work that is as good as done is finished, and the rest is refused. */
#include "sinclair/system/resume.h"
#include "sinclair/system/paging.h"

#include "sinclair/basic/basic.h"
#include "sinclair/calculator/stack.h"
#include "sinclair/entries/registers.h"
#include "sinclair/entries/rom_map.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/system/editor.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/main_loop.h"
#include "sinclair/system/reports.h"
#include "sinclair/system/statement_text.h"
#include "sinclair/text/keywords.h"

#include <stdio.h>

typedef struct {
    uint16_t first, last;
} Range;

/* Stretches of the original's code. */
static const Range INTERRUPT = {0x0039, 0x0052};
static const Range KEY_SCAN = {0x028E, 0x02BE};
static const Range KEYBOARD = {0x028E, 0x03B4};
static const Range BEEPER = {0x03B5, 0x03F7};
static const Range WAIT_LOOP = {0x15D4, 0x15E5};
static const Range CHANNEL_CALL = {0x15E7, 0x15FF};
static const Range KEY_TEST = {0x10A8, 0x10B4};
static const Range PAUSE_LOOP = {0x1F3D, 0x1F4E};
static const Range MAKING_ROOM = {0x1652, 0x16AF};
static const Range RECLAIMING = {0x19E5, 0x19FA};
static const Range BEFORE_COUNTING = {0x1B28, 0x1B2C};
static const Range DISPATCH = {0x1B2F, 0x1B75};
static const Range AFTER_STATEMENT = {0x1B76, 0x1B89};
static const Range LINE_RUN = {0x1B8A, 0x1B9D};
static const Range JUMPING = {0x1B9E, 0x1BDC};
static const Range AT_LINE_END = {0x1BB3, 0x1BD1};
static const Range SEEKING_STATEMENT = {0x1BE3, 0x1BEA};
static const Range AT_SEPARATOR = {0x1BF4, 0x1BFD};
static const Range OPERAND_CLASSES = {0x1C0D, 0x1C1E};
static const Range AFTER_LET = {0x1C53, 0x1C55};
static const Range NEXT_BEFORE_STORING = {0x1DAB, 0x1DC1};
static const Range NEXT_AFTER_STORING = {0x1DC3, 0x1DEB};

/* Return addresses. */
enum {
    FROM_KEYBOARD = 0x004D,
    FROM_EDITOR_WAIT = 0x0F3B,
    FROM_CHANNEL_INPUT = 0x15E1,
    FROM_OPERAND = 0x1B52,
    FROM_VALUE = 0x1C5D,
    FROM_PRINT_ITEM = 0x202F,

};

enum { DEEPEST_STACK = 1024 };

static bool within(uint16_t address, Range range) {
    return address >= range.first && address <= range.last;
}

/* Where on the stack, below `end`, the innermost word in a range lies; or 0. */
static uint16_t find_frame(Sinclair *zx, Range range, unsigned end) {
    for (unsigned at = zx_cpu(zx)->sp; at < MIN(end, UINT16_MAX); at += 2)
        if (within(zx_peek_word(zx, (uint16_t)at), range)) return (uint16_t)at;
    return 0;
}

static bool has_frame(Sinclair *zx, uint16_t address) {
    return find_frame(zx, (Range){address, address}, zx_peek_word(zx, ZX_ERR_SP));
}

static bool is_in(Sinclair *zx, Range range) {
    return within(zx_cpu(zx)->pc, range) || find_frame(zx, range, zx_peek_word(zx, ZX_ERR_SP));
}

/* Drops the stack to a return address near its top. */
static bool unwind_to(Sinclair *zx, uint16_t address) {
    enum { REACH = 8 };
    uint16_t at = find_frame(zx, (Range){address, address}, zx_cpu(zx)->sp + (unsigned)REACH);
    if (!at) return false;
    zx_cpu(zx)->sp = at;
    zx_ret(zx);
    return true;
}

static _Noreturn void refuse(Sinclair *zx, const char *doing) {
    uint16_t pc = zx_cpu(zx)->pc;
    char text[sizeof zx_machine(zx)->report.message];
    snprintf(text, sizeof text,
             "the snapshot was taken in the ROM's %s (at %04Xh) %s, and cannot go on from "
             "there: " ZX_ROM_ADVICE ", or take it at another moment",
             zx_rom_part(pc)->name, pc, doing);
    zx_stop(zx, ROMLESS_NEEDS_ROM, text);
}

/* ---- Routines that can simply be left ---- */

/* How many of AF, HL, BC and DE the frame interrupt has on the stack. */
static unsigned pairs_saved(uint16_t pc) {
    enum { PUSH_HL = 0x0039, PUSH_BC = 0x0048, POP_DE = 0x004D, ENABLE = 0x0051 };
    if (pc >= POP_DE) return pc < ENABLE ? ENABLE - (unsigned)pc : 0;
    return pc > PUSH_BC ? 2U + pc - PUSH_BC : 1U + (pc > PUSH_HL);
}

static void leave_interrupt(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    if (within(cpu->pc, KEYBOARD)) unwind_to(zx, FROM_KEYBOARD);
    if (cpu->pc != Z80_IM1_ADDRESS && !within(cpu->pc, INTERRUPT)) return;
    uint16_t *const saved[] = {&cpu->af, &cpu->hl, &cpu->bc, &cpu->de};
    for (unsigned count = cpu->pc == Z80_IM1_ADDRESS ? 0 : pairs_saved(cpu->pc); count; count--)
        *saved[count - 1] = zx_pop(zx);
    cpu->iff1 = cpu->iff2 = true;
    zx_ret(zx);
}

static void leave_key_wait(Sinclair *zx) {
    enum { CALL_JUMP = 0x162C, LAST_EXX = 0x15FF };
    Z80 *cpu = zx_cpu(zx);
    bool exchanged =
        within(cpu->pc, KEY_TEST) || within(cpu->pc, CHANNEL_CALL) || cpu->pc == CALL_JUMP;
    bool inside = exchanged || cpu->pc == CHANNEL_CALL.first - 1 || cpu->pc == LAST_EXX + 1;
    if (inside && unwind_to(zx, FROM_CHANNEL_INPUT) && exchanged) z80_exx(cpu);
    if (!within(cpu->pc, WAIT_LOOP)) return;
    uint16_t caller = zx_peek_word(zx, cpu->sp);
    if (caller == FROM_EDITOR_WAIT) {
        zx->system.run_has_begun = zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT);
        zx_jump(zx, ZX_EDITOR_LOOP);
    }
    if (caller < SPECTRUM_ROM_SIZE && !zx_find_entry(caller)) refuse(zx, "at a prompt");
    zx_jump(zx, ZX_WAIT_KEY_LOOP);
}

static void leave_simple_routines(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    leave_interrupt(zx);
    leave_key_wait(zx);
    if (within(cpu->pc, PAUSE_LOOP)) zx_jump(zx, ZX_PAUSE_LOOP);
    if (within(cpu->pc, KEY_SCAN) && zx_peek_word(zx, cpu->sp) >= SPECTRUM_ROM_SIZE)
        zx_jump(zx, KEY_SCAN.first);
    if (within(cpu->pc, BEEPER)) {
        cpu->iff1 = cpu->iff2 = true;
        zx_ret(zx);
    }
}

/* ---- The statement loop ---- */

static _Noreturn void join_loop(Sinclair *zx, uint16_t entry) {
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP);
    zx_jump(zx, entry);
}

static _Noreturn void run_again(Sinclair *zx, ZxStatementText text) {
    if (!text.start) refuse(zx, "in a statement that is not in the program");
    zx_rewind_to_statement(zx, text);
    zx_jump(zx, ZX_AT_STMT_LOOP);
}

/* `place` is the outermost address: PC, or the first return address on the stack. */
static _Noreturn void resume_between_statements(Sinclair *zx, uint16_t place) {
    uint8_t number = zx_peek(zx, ZX_SUBPPC);
    if (within(place, AFTER_STATEMENT) || within(place, AT_SEPARATOR))
        join_loop(zx, ZX_AT_STMT_R_1);
    if (within(place, LINE_RUN)) join_loop(zx, ZX_AT_LINE_RUN);
    if (within(place, JUMPING) && zx_jump_is_pending(zx)) join_loop(zx, ZX_AT_STMT_R_1);
    if (within(place, AT_LINE_END)) join_loop(zx, ZX_AT_LINE_END);
    if (within(place, BEFORE_COUNTING) || within(place, SEEKING_STATEMENT))
        run_again(zx, zx_find_statement(zx, (uint8_t)(number + 1)));
    if (within(place, DISPATCH)) run_again(zx, zx_find_statement(zx, number));
    refuse(zx, "between two statements");
}

/* ---- Statements ---- */

/* The calculator keeps its place in HL', in HL or on the stack. */
static bool calculates_in(Sinclair *zx, Range range) {
    return is_in(zx, range) || within(zx_cpu(zx)->hl_alt, range) || within(zx_cpu(zx)->hl, range);
}

/* The loop's variable has its new value, and MEM still points at it. */
static _Noreturn void finish_next(Sinclair *zx) {
    enum { LIMIT = ZX_NUMBER_SIZE, STEP = 2 * ZX_NUMBER_SIZE, LINE = 3 * ZX_NUMBER_SIZE };
    uint16_t loop = zx_peek_word(zx, ZX_MEM);
    if (!zx_loop_is_over(&zx->maths, zx_read_number(zx, loop), zx_read_number(zx, loop + LIMIT),
                         zx_read_number(zx, loop + STEP))) {
        zx_set_word(zx, ZX_NEWPPC, zx_peek_word(zx, loop + LINE));
        zx_set(zx, ZX_NSPPC, zx_peek(zx, loop + LINE + 2));
    }
    join_loop(zx, ZX_AT_STMT_RET);
}

static bool prints_first_item(Sinclair *zx, ZxStatementText text) {
    uint16_t place = zx_peek_word(zx, ZX_CH_ADD);
    return has_frame(zx, FROM_PRINT_ITEM) && !zx_count_in_statement(zx, text, place, ';') &&
           !zx_count_in_statement(zx, text, place, ',') &&
           !zx_count_in_statement(zx, text, place, '\'');
}

static bool can_be_repeated(Sinclair *zx, ZxStatementText text) {
    bool over = zx_flag(zx, ZX_P_FLAG, ZX_P_FLAG_OVER);
    if (has_frame(zx, FROM_OPERAND)) return true;
    switch (text.keyword) {
    case ZX_TOKEN_LET: return has_frame(zx, FROM_VALUE);
    case ZX_TOKEN_NEXT: return is_in(zx, OPERAND_CLASSES) || calculates_in(zx, NEXT_BEFORE_STORING);
    case ZX_TOKEN_PRINT:
        return prints_first_item(zx, text) || (!over && zx_peek(zx, text.start + 1) == ZX_TOKEN_AT);
    case ZX_TOKEN_PLOT:
    case ZX_TOKEN_CIRCLE: return !over;
    case ZX_TOKEN_BEEP:
    case ZX_TOKEN_BORDER:
    case ZX_TOKEN_CLS:
    case ZX_TOKEN_DATA:
    case ZX_TOKEN_DEF_FN:
    case ZX_TOKEN_FOR:
    case ZX_TOKEN_GO_TO:
    case ZX_TOKEN_IF:
    case ZX_TOKEN_PAUSE:
    case ZX_TOKEN_POKE:
    case ZX_TOKEN_RANDOMIZE:
    case ZX_TOKEN_REM:
    case ZX_TOKEN_RESTORE: return true;
    default: return text.keyword >= ZX_TOKEN_INK && text.keyword <= ZX_TOKEN_OUT;
    }
}

/* Steps SEED back over each RND that has been taken, by the inverse of its multiplier. */
static void take_back_random_numbers(Sinclair *zx, ZxStatementText text) {
    enum { MODULUS = 65537, INVERSE = 45439 };
    uint16_t place = zx_peek_word(zx, ZX_CH_ADD);
    unsigned count = zx_count_in_statement(zx, text, place, ZX_TOKEN_RND);
    bool elsewhere = place < text.start || place > text.end;
    if (elsewhere && zx_count_in_statement(zx, text, text.end, ZX_TOKEN_RND))
        refuse(zx, "in FN or VAL, in a statement with RND");
    for (; count; count--)
        zx_set_word(zx, ZX_SEED,
                    (uint16_t)((zx_peek_word(zx, ZX_SEED) + 1ULL) * INVERSE % MODULUS - 1));
}

static _Noreturn void resume_in_statement(Sinclair *zx) {
    ZxStatementText text = zx_find_statement(zx, zx_peek(zx, ZX_SUBPPC));
    uint16_t outer_call = zx_peek_word(zx, zx_peek_word(zx, ZX_ERR_SP) - 4);
    if (zx_count_in_statement(zx, text, zx_peek_word(zx, ZX_CH_ADD), ZX_TOKEN_USR))
        refuse(zx, "in the service of machine code");
    if (is_in(zx, MAKING_ROOM) || is_in(zx, RECLAIMING)) refuse(zx, "while memory was being moved");
    if (within(zx_cpu(zx)->pc, AFTER_LET) ||
        (has_frame(zx, outer_call) && within(outer_call, AFTER_LET)))
        join_loop(zx, ZX_AT_STMT_RET);
    if (text.keyword == ZX_TOKEN_NEXT && calculates_in(zx, NEXT_AFTER_STORING)) finish_next(zx);
    bool starting = within(zx_cpu(zx)->pc, DISPATCH) || within(outer_call, DISPATCH);
    if (!starting && !can_be_repeated(zx, text)) refuse(zx, "half-way through a statement");
    take_back_random_numbers(zx, text);
    run_again(zx, text);
}

static _Noreturn void resume_basic(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    uint16_t base = zx_peek_word(zx, ZX_ERR_SP), depth = base - cpu->sp;
    if (depth > DEEPEST_STACK || depth % 2) refuse(zx, "in the service of machine code");
    uint16_t outermost = depth ? zx_peek_word(zx, base - 2) : cpu->pc;
    if (depth && outermost == ZX_AT_STMT_RET) resume_in_statement(zx);
    resume_between_statements(zx, outermost);
}

static bool returns_to_entry(Sinclair *zx, const ZxEntry *entry) {
    uint16_t caller = zx_peek_word(zx, zx_cpu(zx)->sp);
    return entry->kind == ZX_TOP_LEVEL || caller >= SPECTRUM_ROM_SIZE;
}

/* A program that 128 BASIC was running goes on in 48 BASIC, which has the same layout. */
static void leave_128_basic(Sinclair *zx) {
    enum { ERROR_HANDLER_128 = 0x5B1D, FLAGS_128_MODE = 0x10 };
    uint16_t base = zx_peek_word(zx, ZX_ERR_SP);
    if (!spectrum_is_128(zx->spectrum.variant) || zx_peek_word(zx, base) != ERROR_HANDLER_128)
        return;
    zx_poke_word(zx, base, ZX_MAIN_REPORT);
    zx_set_flag(zx, ZX_FLAGS, FLAGS_128_MODE, false);
    if (zx_editor_rom_is_in(zx)) return;
    leave_interrupt(zx);
    if (!within(zx_cpu(zx)->pc, PAUSE_LOOP) || has_frame(zx, ZX_RETURN_FROM_USR)) return;
    zx_cpu(zx)->sp = base;
    zx_push(zx, ZX_AT_STMT_RET);
}

void zx_resume_snapshot(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx->system.run_has_begun = true;
    machine_mark_start(zx_machine(zx));
    leave_128_basic(zx);
    if (cpu->pc < SPECTRUM_ROM_SIZE) {
        if (zx_editor_rom_is_in(zx) && cpu->pc != Z80_IM1_ADDRESS)
            zx_stop(zx, ROMLESS_NEEDS_ROM,
                    "the snapshot was taken in the 128's own editor or BASIC: " ZX_ROM_ADVICE);
        cpu->halted = false;
        leave_simple_routines(zx);
    }
    if (cpu->pc >= SPECTRUM_ROM_SIZE || zx_is_return_from_usr(zx)) zx_jump(zx, cpu->pc);
    const ZxEntry *entry = zx_find_entry(cpu->pc);
    if (entry && returns_to_entry(zx, entry)) zx_jump(zx, cpu->pc);
    resume_basic(zx);
}

bool zx_is_return_from_usr(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    return cpu->pc == ZX_RETURN_FROM_USR && zx_peek_word(zx, cpu->sp) == ZX_RETURN_TO_CALCULATOR;
}

void zx_resume_after_usr(Sinclair *zx) {
    ZxStatementText text = zx_find_statement(zx, zx_peek(zx, ZX_SUBPPC));
    if (zx_count_in_statement(zx, text, text.end, ZX_TOKEN_USR) != 1)
        refuse(zx, "in a statement with several USRs, or none");
    zx_cpu(zx)->iy = ZX_ERR_NR;
    zx->system.usr_result = zx_cpu(zx)->bc;
    zx->system.usr_result_waits = true;
    take_back_random_numbers(zx, text);
    run_again(zx, text);
}
