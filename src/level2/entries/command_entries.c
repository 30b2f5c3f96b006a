/* Entry points for starting up, and for the command level. */
#include "level2/basic/machine_code.h"
#include "level2/entries/flags.h"
#include "level2/entries/tables.h"
#include "level2/system/commands.h"
#include "level2/system/devices.h"
#include "level2/system/startup.h"

static bool was_entered(Level2 *l2) {
    return !z80_flag(l2_cpu(l2), Z80_CARRY);
}

/* ---- Starting ---- */

static void power_on(Level2 *l2) {
    l2_jump(l2, l2_power_on);
}

static void warm_start(Level2 *l2) {
    l2_jump(l2, l2_warm_start);
}

static void start_basic(Level2 *l2) {
    l2_jump(l2, l2_start_basic);
}

static void ask_memory_size(Level2 *l2) {
    l2_jump(l2, l2_ask_memory_size);
}

static void take_memory_size(Level2 *l2) {
    l2_take_memory_size(l2, was_entered(l2));
    ask_memory_size(l2);
}

static void set_memory_top(Level2 *l2) {
    l2_set_memory_top(l2, l2_cpu(l2)->hl);
}

static void set_memory_end(Level2 *l2) {
    l2_set_memory_top(l2, l2_cpu(l2)->hl - 1);
}

static void refuse_disk_word(Level2 *l2) {
    l2_raise(l2, L2_ERROR_DISK_BASIC_ONLY);
}

/* ---- The command level ---- */

static void ready(Level2 *l2) {
    l2_jump(l2, l2_command_level);
}

static void drop_and_ready(Level2 *l2) {
    l2_pop(l2);
    ready(l2);
}

static void prompt(Level2 *l2) {
    l2_jump(l2, l2_command_prompt);
}

static void enter_line(Level2 *l2) {
    l2_enter_line(l2, l2_cpu(l2)->hl + 1);
    prompt(l2);
}

static void take_line(Level2 *l2) {
    (was_entered(l2) ? enter_line : prompt)(l2);
}

static void take_auto_line(Level2 *l2) {
    l2_take_auto_line(l2, l2_pop(l2), was_entered(l2));
    prompt(l2);
}

static void take_changed_program(Level2 *l2) {
    l2_basic_forget(l2);
    l2_program_changed(l2, l2_pop(l2));
    prompt(l2);
}

static void take_loaded_program(Level2 *l2) {
    l2_push(l2, l2_peek_word(l2, L2_PROGRAM));
    take_changed_program(l2);
}

/* A command drops its return address, as it does not return. */
static void run_command(Level2 *l2, uint16_t (*command)(Level2 *l2, uint16_t text)) {
    uint16_t caller = l2_pop(l2);
    l2_cpu(l2)->hl = command(l2, l2_cpu(l2)->hl);
    l2_cpu(l2)->pc = caller;
}

static void number_lines(Level2 *l2) {
    run_command(l2, l2_do_auto);
}

static void list(Level2 *l2) {
    run_command(l2, l2_do_list);
}

static void list_on_printer(Level2 *l2) {
    run_command(l2, l2_do_llist);
}

static void delete_lines(Level2 *l2) {
    run_command(l2, l2_do_delete);
}

static void edit(Level2 *l2) {
    run_command(l2, l2_do_edit);
}

static void spell_line(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->bc = l2_peek_word(l2, L2_LINE_BUFFER) + l2_spell_line(l2, cpu->hl);
    while (l2_peek(l2, cpu->hl++)) continue;
    l2_answer(cpu, 0);
}

/* A USR routine returns, in a snapshot, to an evaluator that is gone. Its statement runs again,
 * with this result in place of the call. To other callers the address is POP HL and RET. */
static void return_from_usr(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->hl = l2_pop(l2);
    l2_return(l2);
    if (cpu->pc != L2_AFTER_OPERAND) return;
    l2->system.usr_result = l2_accumulator(l2);
    l2->system.has_usr_result = true;
    l2_put_word(l2, L2_NEXT_TEMPORARY, L2_TEMPORARIES);
    cpu->sp = l2_peek_word(l2, L2_STATEMENT_STACK);
    l2_continue_at(l2, l2_peek_word(l2, L2_STATEMENT));
}

/* Where a snapshot of a ROM image stands after a limit of statements. */
static void begin_statement(Level2 *l2) {
    enum { RUN_STATEMENT_HERE = 0x1D5B };
    l2_pop(l2);
    l2_cpu(l2)->pc = RUN_STATEMENT_HERE;
}

const L2Entry l2_command_entries[] = {
    {0x0000, power_on, L2_ENTRY_JUMPS},
    {0x0001, power_on, L2_ENTRY_JUMPS},
    {0x0002, power_on, L2_ENTRY_JUMPS},
    {0x0066, warm_start, L2_ENTRY_JUMPS},
    {0x0072, warm_start, L2_ENTRY_JUMPS},
    {0x0075, start_basic, L2_ENTRY_JUMPS},
    {0x00B5, ask_memory_size, L2_ENTRY_JUMPS},
    {0x00BE, take_memory_size, L2_ENTRY_JUMPS},
    {0x00E7, set_memory_end, L2_ENTRY_JUMPS},
    {0x00EF, set_memory_top, L2_ENTRY_JUMPS},
    {0x00F9, l2_sign_on, L2_ENTRY_JUMPS},
    {0x012D, refuse_disk_word, L2_ENTRY_JUMPS},
    {0x0674, power_on, L2_ENTRY_JUMPS},
    {0x06CC, warm_start, L2_ENTRY_JUMPS},
    {L2_AFTER_USR, return_from_usr, L2_ENTRY_JUMPS},
    {0x1A18, drop_and_ready, L2_ENTRY_JUMPS},
    {0x1A19, ready, L2_ENTRY_JUMPS},
    {0x1A33, prompt, L2_ENTRY_JUMPS},
    {0x1A57, take_auto_line, L2_ENTRY_JUMPS},
    {0x1A76, prompt, L2_ENTRY_JUMPS},
    {0x1A7E, take_line, L2_ENTRY_JUMPS},
    {0x1A81, enter_line, L2_ENTRY_JUMPS},
    {0x1AE8, take_changed_program, L2_ENTRY_JUMPS},
    {0x1D60, begin_statement, L2_ENTRY_JUMPS},
    {0x2008, number_lines, L2_ENTRY_JUMPS},
    {0x2B29, list_on_printer, L2_ENTRY_JUMPS},
    {0x2B2E, list, L2_ENTRY_JUMPS},
    {0x2B7E, spell_line, L2_ENTRY_RETURNS},
    {0x2BC6, delete_lines, L2_ENTRY_JUMPS},
    {0x2C83, take_loaded_program, L2_ENTRY_JUMPS},
    {0x2E60, edit, L2_ENTRY_JUMPS},
    {0},
};
