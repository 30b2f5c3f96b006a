/* The routines for text, lines, statements and errors. */
#include "level2/basic/entries.h"

#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/lines.h"
#include "level2/basic/machine_code.h"
#include "level2/basic/memory.h"
#include "level2/basic/print.h"
#include "level2/basic/text.h"
#include "level2/entries/flags.h"
#include "level2/system/system.h"
#include "level2/text/keywords.h"

enum { T_COMPARE = T_COMPARE_PAGES - T_RESTART, T_IS_LETTER = 40 };

/* The Z80 itself has run the RST and the jumps, whose time the routines here include. */
static void refund_restart(Level2 *l2) {
    l2_machine(l2)->now -= T_RESTART;
}

/* ---- Errors ---- */

/* Each address is where the original loads that error's code. Some go on to test a flag. */
static const struct {
    uint16_t address;
    L2Error error;
    uint8_t tested, wanted;
} FAILURES[] = {
    {0x197A, L2_ERROR_OUT_OF_MEMORY, 0, 0},
    {0x198A, L2_ERROR_NO_RESUME, Z80_ZERO, 0},
    {0x1997, L2_ERROR_SYNTAX, 0, 0},
    {0x199A, L2_ERROR_DIVISION_BY_ZERO, 0, 0},
    {0x199D, L2_ERROR_NEXT_WITHOUT_FOR, 0, 0},
    {0x19A0, L2_ERROR_RESUME_WITHOUT_ERROR, 0, 0},
    {0x1DE9, L2_ERROR_CANNOT_CONTINUE, Z80_ZERO, Z80_ZERO},
    {0x1E4A, L2_ERROR_ILLEGAL_CALL, 0, 0},
    {0x1ED9, L2_ERROR_UNDEFINED_LINE, 0, 0},
    {0x1EEA, L2_ERROR_RETURN_WITHOUT_GOSUB, Z80_ZERO, 0},
    {0x2003, L2_ERROR_UNPRINTABLE, 0, 0},
    {0x218A, L2_ERROR_BAD_FILE_DATA, Z80_ZERO, Z80_ZERO},
    {0x22A0, L2_ERROR_OUT_OF_DATA, Z80_ZERO, Z80_ZERO},
    {0x24A0, L2_ERROR_MISSING_OPERAND, Z80_ZERO, Z80_ZERO},
    {0x2733, L2_ERROR_REDIMENSIONED, Z80_ZERO, 0},
    {0x273D, L2_ERROR_BAD_SUBSCRIPT, 0, 0},
    {0x2831, L2_ERROR_ILLEGAL_DIRECT, 0, 0},
    {0x28A1, L2_ERROR_STRING_TOO_COMPLEX, 0, 0},
    {0x28DB, L2_ERROR_OUT_OF_STRING_SPACE, Z80_ZERO, Z80_ZERO},
    {0x29A3, L2_ERROR_STRING_TOO_LONG, Z80_CARRY, Z80_CARRY},
};

/* If the test fails, the code goes on in the middle of a routine. */
static void fail(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    for (size_t i = 0; i < COUNT_OF(FAILURES); i++)
        if (FAILURES[i].address == cpu->pc && (cpu->f & FAILURES[i].tested) == FAILURES[i].wanted)
            l2_raise(l2, FAILURES[i].error);
    l2_stop_unserved(l2, cpu->pc);
}

static void fail_with_e(Level2 *l2) {
    l2_raise(l2, l2_cpu(l2)->e);
}

static void fail_in_data(Level2 *l2) {
    l2_put_word(l2, L2_CURRENT_LINE, l2_peek_word(l2, L2_DATA_LINE));
    l2_raise(l2, L2_ERROR_SYNTAX);
}

/* Goes on at BC, with the stack at HL. */
static void restart_stack(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t next = cpu->bc;
    cpu->sp = cpu->hl;
    l2_abandon_statement(l2);
    l2_push(l2, 0);
    cpu->hl = l2_peek_word(l2, L2_SCRATCH);
    l2_answer(cpu, 0);
    cpu->pc = next;
}

static void leave_statement(Level2 *l2) {
    l2_cpu(l2)->hl = l2_peek_word(l2, L2_STATEMENT_STACK);
    restart_stack(l2);
}

static void require_program(Level2 *l2) {
    if (l2_is_direct(l2)) l2_raise(l2, L2_ERROR_ILLEGAL_DIRECT);
}

/* ---- The restarts, and reading text ---- */

static void next_char(Level2 *l2) {
    uint16_t text = l2_cpu(l2)->hl;
    l2_next_char(l2, &text);
    refund_restart(l2);
    l2_show_char(l2, text);
}

/* The wanted character follows the RST. */
static void expect(Level2 *l2) {
    uint16_t caller = l2_pop(l2), text = l2_cpu(l2)->hl;
    l2_expect(l2, &text, l2_peek(l2, caller));
    refund_restart(l2);
    l2_show_char(l2, text);
    l2_cpu(l2)->pc = (uint16_t)(caller + 1);
}

static void compare_words(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    bool low = cpu->h == cpu->d;
    uint8_t left = low ? cpu->l : cpu->h, right = low ? cpu->e : cpu->d;
    cpu->a = (uint8_t)(left - right);
    cpu->f = l2_flags_of_compare(left, right);
    l2_charge(l2, T_COMPARE + (low ? T_COMPARE_SAME_PAGE - T_COMPARE_PAGES : 0));
}

static void test_type(Level2 *l2) {
    uint8_t type = l2_peek(l2, L2_TYPE);
    l2_answer(l2_cpu(l2), (uint8_t)(type - L2_STRING));
    z80_set_flag(l2_cpu(l2), Z80_CARRY, type < L2_DOUBLE);
    l2_charge(l2, T_GET_TYPE - T_RESTART);
}

static void is_letter(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->a = l2_peek(l2, cpu->hl);
    cpu->f = l2_flags_of_compare(cpu->a, cpu->a < 'A' ? 'A' : 'Z' + 1);
    z80_set_flag(cpu, Z80_CARRY, !l2_is_letter(cpu->a));
    l2_charge(l2, T_IS_LETTER);
}

static void read_line_number(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t text = cpu->pc == 0x1E5B ? (uint16_t)(cpu->hl + 1) : cpu->hl;
    cpu->de = (cpu->pc == 0x1E4F ? l2_read_line_or_dot : l2_read_line_number)(l2, &text);
    l2_show_char(l2, text);
}

static void skip_statement(Level2 *l2) {
    l2_show_char(l2, l2_skip_statement(l2, l2_cpu(l2)->hl));
}

static void skip_line(Level2 *l2) {
    l2_show_char(l2, l2_skip_line(l2, l2_cpu(l2)->hl));
}

static void tokenise(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t size = l2_tokenise_buffer(l2, cpu->hl);
    cpu->bc = (uint16_t)(size + MODEL1_LINE_HEADER + 1);
    cpu->hl = (uint16_t)(l2_peek_word(l2, L2_LINE_BUFFER) - 3);
    cpu->de = (uint16_t)(cpu->hl + size + 3);
    l2_answer(cpu, 0);
}

/* ---- The program ---- */

/* BC is the line and HL the next. Carry if it was found; Z then too, and at the end. */
static void find_line(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    L2LinePlace line = l2_find_line(l2, cpu->de);
    uint16_t next = l2_peek_word(l2, line.address);
    cpu->bc = line.address;
    cpu->hl = next ? next : line.address;
    cpu->a = (uint8_t)next;
    cpu->f = line.found ? Z80_CARRY | Z80_ZERO : next ? 0 : Z80_ZERO;
}

/* Finds the range's first line, and leaves its last number on the stack. */
static void find_range(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t last;
    l2_read_line_range(l2, &cpu->hl, &cpu->de, &last);
    uint16_t caller = l2_pop(l2);
    l2_push(l2, last);
    find_line(l2);
    cpu->pc = caller;
}

static void remove_lines(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->de = l2_peek_word(l2, L2_SCALARS);
    l2_remove_lines(l2, cpu->bc, cpu->hl);
    cpu->bc = cpu->hl = l2_peek_word(l2, L2_SCALARS);
}

static void relink_from_de(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->de = l2_relink(l2, cpu->de);
    cpu->hl = (uint16_t)(cpu->de + 1);
    l2_answer(cpu, 0);
}

static void relink(Level2 *l2) {
    l2_cpu(l2)->de = l2_peek_word(l2, L2_PROGRAM);
    relink_from_de(l2);
}

static void jump_to_de(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->bc = l2_jump_target(l2, cpu->de, l2_skip_line(l2, cpu->hl));
    cpu->hl = (uint16_t)(cpu->bc - 1);
}

static void jump(Level2 *l2) {
    read_line_number(l2);
    jump_to_de(l2);
}

/* These empty the stack, all but their own return address. */
static void start_anew(Level2 *l2, void (*reset)(Level2 *l2), uint16_t text) {
    uint16_t caller = l2_pop(l2);
    l2_put_word(l2, L2_SCRATCH, text);
    reset(l2);
    l2_cpu(l2)->hl = text;
    l2_cpu(l2)->pc = caller;
    l2_answer(l2_cpu(l2), 0);
}

static uint16_t before_program(const Level2 *l2) {
    return (uint16_t)(l2_peek_word(l2, L2_PROGRAM) - 1);
}

static void erase_program(Level2 *l2) {
    start_anew(l2, l2_new, before_program(l2));
}

static void clear_screen_and_program(Level2 *l2) {
    l2_cls(l2);
    erase_program(l2);
}

static void prepare_to_run(Level2 *l2) {
    start_anew(l2, l2_clear, before_program(l2));
}

static void clear(Level2 *l2) {
    start_anew(l2, l2_clear, l2_cpu(l2)->hl);
}

static void reset_stack(Level2 *l2) {
    start_anew(l2, l2_reset_stack, l2_peek_word(l2, L2_SCRATCH));
}

/* ---- Statements ---- */

static void next_statement(Level2 *l2) {
    l2_continue_at(l2, l2_cpu(l2)->hl);
}

static void run_after(Level2 *l2) {
    l2_run_direct(l2, l2_cpu(l2)->hl);
}

static void run_here(Level2 *l2) {
    l2_run_direct(l2, (uint16_t)(l2_cpu(l2)->hl - 1));
}

static void run_line(Level2 *l2) {
    l2_run_line(l2, l2_cpu(l2)->hl);
}

/* The image has the original's table of the statements' addresses. */
static uint8_t token_of_entry(Level2 *l2) {
    enum { STATEMENT_TABLE = 0x1822 };
    uint8_t token = L2_FIRST_TOKEN;
    for (uint16_t at = STATEMENT_TABLE; l2_peek_word(l2, at) != l2_cpu(l2)->pc; at += 2) token++;
    return token;
}

static void call_statement(Level2 *l2) {
    l2_show_char(l2,
                 l2_run_fragment(l2, L2_AT_ARGUMENTS, l2_cpu(l2)->hl, token_of_entry(l2)).address);
}

/* These take their return address to be the statement loop's. */
static void go_on_with_statement(Level2 *l2) {
    l2_pop(l2);
    l2_run_arguments(l2, l2_cpu(l2)->hl, token_of_entry(l2));
}

static void run(Level2 *l2) {
    (z80_flag(l2_cpu(l2), Z80_ZERO) ? prepare_to_run : go_on_with_statement)(l2);
}

/* END and STOP go by the flags, and so machine code may jump to them with any HL. */
static void end(Level2 *l2) {
    if (z80_flag(l2_cpu(l2), Z80_ZERO)) l2_do_end(l2, &(L2Op){.address = l2_cpu(l2)->hl});
}

static void stop(Level2 *l2) {
    if (z80_flag(l2_cpu(l2), Z80_ZERO)) l2_break(l2, l2_cpu(l2)->hl);
}

/* Where BREAK in an INPUT leads. */
static void break_input(Level2 *l2) {
    l2_halt(l2, true);
}

static void print_using(Level2 *l2) {
    l2_show_char(l2, l2_run_fragment(l2, L2_AT_USING, l2_cpu(l2)->hl, 0).address);
}

/* The frames lie above two return addresses. Z if DE's is there, or any when DE is 0. */
static void find_frame(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t frame = l2_find_frame(l2, (uint16_t)(cpu->sp + 4), cpu->de);
    cpu->a = l2_peek(l2, frame);
    cpu->f = l2_flags_of_compare(cpu->a, L2_TOKEN_FOR);
    cpu->hl = (uint16_t)(frame + 1);
    if (cpu->a != L2_TOKEN_FOR) return;
    cpu->a = 0;
    cpu->bc = L2_FOR_SIZE - L2_FOR_DIRECTION;
    cpu->de = l2_peek_word(l2, cpu->hl);
    cpu->hl = (uint16_t)(frame + L2_FOR_DIRECTION);
}

static void check_break(Level2 *l2) {
    uint16_t text = l2_cpu(l2)->hl;
    l2_take_key(l2, text);
    l2_cpu(l2)->hl = text;
}

/* ---- Memory ---- */

static void require_stack(Level2 *l2) {
    l2_require_stack(l2, 2U * l2_cpu(l2)->c, 0);
    l2_charge(l2, T_ROOM_TEST);
}

static void require_room(Level2 *l2) {
    l2_require_room(l2, l2_cpu(l2)->hl, 0);
    l2_charge(l2, T_ROOM_TEST);
}

/* The bytes from DE to BC move up, so that they end at HL. */
static void move_block(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    if (cpu->pc == 0x1955) require_room(l2);
    uint16_t to = cpu->hl;
    for (cpu->hl = cpu->bc;; cpu->hl--, to--) {
        l2_poke(l2, to, l2_peek(l2, cpu->hl));
        l2_charge(l2, T_SHIFT_BYTE);
        if (cpu->hl == cpu->de) break;
    }
    cpu->bc = to;
}

/* clang-format off */
const L2Entry l2_basic_entries[] = {
    JUMP(0x1C96, expect), CALL(0x1D78, next_char), CALL(0x1C90, compare_words),
    CALL(0x25D9, test_type), CALL(0x1E3D, is_letter), CALL(0x1BC0, tokenise),
    CALL(0x1E4F, read_line_number), CALL(0x1E5A, read_line_number), CALL(0x1E5B, read_line_number),
    CALL(0x1F05, skip_statement), CALL(0x1F07, skip_line),

    JUMP(0x197A, fail), JUMP(0x198A, fail), JUMP(0x1997, fail), JUMP(0x199A, fail),
    JUMP(0x199D, fail), JUMP(0x19A0, fail), JUMP(0x19A2, fail_with_e), JUMP(0x1DE9, fail),
    JUMP(0x1E4A, fail), JUMP(0x1ED9, fail), JUMP(0x1EEA, fail), JUMP(0x2003, fail),
    JUMP(0x218A, fail), JUMP(0x22A0, fail), JUMP(0x24A0, fail), JUMP(0x2733, fail),
    JUMP(0x273D, fail), JUMP(0x2831, fail), JUMP(0x28A1, fail), JUMP(0x28DB, fail),
    JUMP(0x29A3, fail), JUMP(0x1991, fail_in_data),
    JUMP(0x19AE, leave_statement), JUMP(0x1B9A, restart_stack),
    CALL(0x2828, require_program),

    CALL(0x1AF8, relink), CALL(0x1AFC, relink_from_de), CALL(0x1B2C, find_line),
    JUMP(0x1B10, find_range), CALL(0x2BE4, remove_lines),
    JUMP(0x1B49, clear_screen_and_program), JUMP(0x1B4A, clear_screen_and_program),
    JUMP(0x1B4D, erase_program), JUMP(0x1B5D, prepare_to_run), JUMP(0x1B61, clear),
    JUMP(0x1B8F, reset_stack), CALL(0x1955, move_block), CALL(0x1958, move_block),
    CALL(0x1963, require_stack), CALL(0x196C, require_room),

    JUMP(0x1D1E, next_statement), JUMP(0x1D36, run_line), JUMP(0x1D5A, run_after),
    JUMP(0x1D5B, run_here), CALL(0x1D9B, check_break), JUMP(0x1EA3, run), CALL(0x1EC2, jump),
    CALL(0x1EC5, jump_to_de), CALL(0x2169, l2_finish_printing),
    CALL(0x1DA9, stop), CALL(0x1DAE, end), JUMP(0x1DBE, break_input), JUMP(0x197E, l2_end_program),
    CALL(0x1936, find_frame), CALL(0x2CBD, print_using),
    JUMP(0x1CA1, go_on_with_statement), JUMP(0x1DE4, go_on_with_statement),
    JUMP(0x1E7A, go_on_with_statement), JUMP(0x1EB1, go_on_with_statement),
    JUMP(0x1EDE, go_on_with_statement), JUMP(0x1F6C, go_on_with_statement),
    JUMP(0x1FAF, go_on_with_statement), JUMP(0x1FF4, go_on_with_statement),
    JUMP(0x2039, go_on_with_statement), JUMP(0x22B6, go_on_with_statement),
    CALL(0x0135, call_statement), CALL(0x0138, call_statement), CALL(0x01D3, call_statement),
    CALL(0x1D91, call_statement), CALL(0x1DF7, call_statement), CALL(0x1DF8, call_statement),
    CALL(0x1E00, call_statement), CALL(0x1E03, call_statement), CALL(0x1E06, call_statement),
    CALL(0x1E09, call_statement), CALL(0x1F21, call_statement), CALL(0x2067, call_statement),
    CALL(0x206F, call_statement), CALL(0x219A, call_statement), CALL(0x21EF, call_statement),
    CALL(0x2608, call_statement), CALL(0x2AFB, call_statement), CALL(0x2CB1, call_statement),
    {0},
};
/* clang-format on */
