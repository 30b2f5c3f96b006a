/* The ROM's statement loop, commands and evaluator, as machine code calls them. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/entries/registers.h"
#include "sinclair/system/keyboard.h"

/* ---- The statement loop ---- */

static void statement_loop(Sinclair *zx) {
    zx_run_statements(zx, zx_cpu(zx)->pc);
}

static void jump_to_hl(Sinclair *zx) {
    zx_set_word(zx, ZX_NEWPPC, zx_cpu(zx)->hl);
    zx_run_statements(zx, ZX_AT_LINE_NEW);
}

static void use_line(Sinclair *zx) {
    zx_run_statements(zx, zx_use_line(zx, zx_cpu(zx)->hl, zx_cpu(zx)->a));
}

static void remark(Sinclair *zx) {
    zx_pop(zx);
    zx_run_statements(zx, ZX_AT_LINE_END);
}

static void join_input(Sinclair *zx) {
    zx_join_input(zx, zx_cpu(zx)->pc);
}

static void test_running(Sinclair *zx) {
    zx_charge(zx, COST_SYNTAX_TEST);
    z80_set_flag(zx_cpu(zx), Z80_ZERO, !zx_is_running(zx));
}

/* While syntax is checked, these two return from their caller as well. */
static void leave_if_checking(Sinclair *zx) {
    test_running(zx);
    zx_cpu(zx)->hl = zx_cpu(zx)->pc;
    if (!zx_is_running(zx)) zx_ret(zx);
}

static void check_end(Sinclair *zx) {
    test_running(zx);
    if (zx_is_running(zx)) return;
    zx_pop(zx);
    zx_cpu(zx)->pc = ZX_AT_STMT_NEXT;
}

static void out_of_memory(Sinclair *zx) {
    zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
}

/* ---- Commands, with their operands on the calculator stack or in registers ---- */

#define COMMAND(name, action)                                                                      \
    static void name(Sinclair *zx) {                                                               \
        action(zx, NULL);                                                                          \
    }

COMMAND(restore, zx_act_restore)
COMMAND(randomize, zx_act_randomize)
COMMAND(continue_program, zx_act_continue)
COMMAND(go_sub, zx_act_go_sub)
COMMAND(return_to_caller, zx_act_return)
COMMAND(out, zx_act_out)
COMMAND(poke, zx_act_poke)
COMMAND(run, zx_act_run)
COMMAND(clear, zx_act_clear)

static void go_to(Sinclair *zx) {
    zx_act_go_to(zx, NULL);
    zx_cpu(zx)->bc = zx_cpu(zx)->hl = zx_peek_word(zx, ZX_NEWPPC);
}

static void restore_to_bc(Sinclair *zx) {
    zx_restore(zx, zx_cpu(zx)->bc);
}

static void randomize_with_bc(Sinclair *zx) {
    zx_randomize(zx, zx_cpu(zx)->bc);
}

static void go_to_hl(Sinclair *zx) {
    zx_set_jump(zx, zx_cpu(zx)->hl, zx_cpu(zx)->d);
}

static void go_to_line_hl(Sinclair *zx) {
    zx_cpu(zx)->d = 0;
    go_to_hl(zx);
}

static void go_to_line_bc(Sinclair *zx) {
    zx_cpu(zx)->hl = zx_cpu(zx)->bc;
    go_to_line_hl(zx);
}

static void clear_to_bc(Sinclair *zx) {
    zx_clear(zx, zx_cpu(zx)->bc);
}

static void restore_and_clear(Sinclair *zx) {
    zx_restore(zx, 0);
    zx_clear(zx, 0);
}

static void pause_for_operand(Sinclair *zx) {
    zx_cpu(zx)->bc = zx_pop_word(zx);
    zx_cpu(zx)->pc = ZX_PAUSE_LOOP;
}

static void let(Sinclair *zx) {
    zx_deepen(zx, DEPTH_CALL);
    uint16_t number = zx_let(zx);
    zx_deepen(zx, -DEPTH_CALL);
    zx_cpu(zx)->hl = number ? number : (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1);
}

static void give_integer(Sinclair *zx, uint16_t value) {
    zx_cpu(zx)->bc = value;
    zx_cpu(zx)->a = (uint8_t)value;
    zx_set_carry_and_zero(zx, false, true);
    zx_point_at_stack(zx);
}

static void find_word(Sinclair *zx) {
    give_integer(zx, zx_pop_word(zx));
}

static void find_byte(Sinclair *zx) {
    give_integer(zx, zx_pop_byte(zx));
}

static void find_address_and_byte(Sinclair *zx) {
    uint8_t value = zx_pop_signed_byte(zx);
    find_word(zx);
    zx_cpu(zx)->a = value;
}

/* ---- Reading from CH_ADD. Each leaves the character that follows in A, and its address in HL.
 * ---- */

static void give_place(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->hl = zx_peek_word(zx, ZX_CH_ADD);
    cpu->a = zx_peek(zx, cpu->hl);
    zx_set_carry_and_zero(zx, false, !zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC));
}

static void scan(Sinclair *zx) {
    zx_scan(zx);
    give_place(zx);
}

#define READER(name, decoding)                                                                     \
    static void name##_grammar(ZxDecoder *d) {                                                     \
        decoding;                                                                                  \
    }                                                                                              \
    static void name(Sinclair *zx) {                                                               \
        zx_read_part(zx, name##_grammar);                                                          \
        give_place(zx);                                                                            \
    }

READER(number, zx_decode_number(d, DEPTH_TYPED))
READER(string, zx_decode_string(d, DEPTH_TYPED))
READER(pair, zx_decode_pair(d, DEPTH_TYPED))
READER(number_or_zero, zx_decode_number_or_zero(d, DEPTH_TYPED))
READER(zero, zx_emit_default(d, 0))
READER(target, zx_decode_target(d, DEPTH_TYPED))
READER(print_item, zx_decode_print_item(d))
READER(print_items, zx_decode_print_items(d))
READER(colour_items, zx_decode_colour_items(d))
READER(print, zx_decode_command(d, ZX_TOKEN_PRINT))
READER(lprint, zx_decode_command(d, ZX_TOKEN_LPRINT))
READER(list, zx_decode_command(d, ZX_TOKEN_LIST))
READER(llist, zx_decode_command(d, ZX_TOKEN_LLIST))
READER(input, zx_decode_command(d, ZX_TOKEN_INPUT))
READER(read_data, zx_decode_command(d, ZX_TOKEN_READ))
READER(dim, zx_decode_command(d, ZX_TOKEN_DIM))

static void next_pair(Sinclair *zx) {
    zx_next_char(zx);
    pair(zx);
}

static void next_read(Sinclair *zx) {
    zx_next_char(zx);
    read_data(zx);
}

static void assign_as_a_says(Sinclair *zx) {
    zx_assign_from_text(zx, zx_cpu(zx)->a & ZX_FLAGS_NUMERIC);
}

static void assign(Sinclair *zx) {
    zx_assign_from_text(zx, zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC));
}

/* ---- Variables ---- */

/* C gets the first byte of the variable, HL the last of its name. Carry says that there is none,
 * and HL is then at the name in the text. Zero says that brackets are wanted. */
static void look_up_grammar(ZxDecoder *d) {
    Sinclair *zx = d->zx;
    Z80 *cpu = zx_cpu(zx);
    ZxReference reference = zx_decode_name(d);
    bool running = zx_is_running(zx);
    ZxLookup found = running ? zx_look_up(zx, reference.name) : (ZxLookup){0};
    bool simple = (reference.name.key & ZX_KIND_LONG_NAME) || (!found.value && this_char(d) != '(');
    spend(d, found.cost);
    cpu->c = running ? reference.name.key : kind_of(reference) | ZX_LARGER_FORM;
    cpu->b = (uint8_t)((reference.name.key | (simple ? ZX_KIND_LONG_NAME : 0)) << 1);
    cpu->a = this_char(d);
    cpu->hl = found.value ? (uint16_t)(found.value - 1) : reference.address;
    zx_set_carry_and_zero(zx, running && !found.value, !simple);
}

static void look_up(Sinclair *zx) {
    zx_check_part(zx, look_up_grammar);
}

static void select_grammar(ZxDecoder *d) {
    uint8_t key = zx_cpu(d->zx)->c & (uint8_t)~ZX_LARGER_FORM;
    d->numeric = !(key & ZX_KIND_STRING);
    zx_decode_after_name(d, (ZxReference){.name.key = key});
}

/* After `look_up`: stacks a string, or leaves HL just before an element. */
static void select_part(Sinclair *zx) {
    uint16_t dest = zx_peek_word(zx, ZX_DEST), length = zx_peek_word(zx, ZX_STRLEN);
    uint8_t flags = zx_peek(zx, ZX_FLAGX);
    zx_read_part(zx, select_grammar);
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_DEST);
    zx_set_word(zx, ZX_DEST, dest);
    zx_set_word(zx, ZX_STRLEN, length);
    zx_set(zx, ZX_FLAGX, flags);
}

static const ZxEntry ENTRIES[] = {
    {0x17F5, ZX_ROUTINE, llist},
    {0x17F9, ZX_ROUTINE, list},
    {0x1B17, ZX_ROUTINE, zx_check_line},
    {ZX_AT_STMT_LOOP, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_STMT_L_1, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_STMT_RET, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_STMT_R_1, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_LINE_RUN, ZX_TOP_LEVEL, statement_loop},
    {ZX_AT_LINE_NEW, ZX_TOP_LEVEL, jump_to_hl},
    {0x1BB2, ZX_TOP_LEVEL, remark},
    {ZX_AT_LINE_END, ZX_TOP_LEVEL, statement_loop},
    {0x1BBF, ZX_TOP_LEVEL, use_line},
    {0x1BEE, ZX_ROUTINE, check_end},
    {ZX_AT_STMT_NEXT, ZX_TOP_LEVEL, statement_loop},
    {0x1C1F, ZX_ROUTINE, target},
    {0x1C56, ZX_ROUTINE, assign},
    {0x1C59, ZX_ROUTINE, assign_as_a_says},
    {0x1C79, ZX_ROUTINE, next_pair},
    {0x1C7A, ZX_ROUTINE, pair},
    {0x1C82, ZX_ROUTINE, number},
    {0x1C8C, ZX_ROUTINE, string},
    {0x1CDE, ZX_ROUTINE, number_or_zero},
    {0x1CE6, ZX_ROUTINE, zero},
    {0x1DEC, ZX_ROUTINE, next_read},
    {0x1DED, ZX_ROUTINE, read_data},
    {0x1E42, ZX_ROUTINE, restore},
    {0x1E45, ZX_ROUTINE, restore_to_bc},
    {0x1E4F, ZX_ROUTINE, randomize},
    {0x1E52, ZX_ROUTINE, randomize_with_bc},
    {0x1E5F, ZX_ROUTINE, continue_program},
    {0x1E67, ZX_ROUTINE, go_to},
    {0x1E6A, ZX_ROUTINE, go_to_line_bc},
    {0x1E6C, ZX_ROUTINE, go_to_line_hl},
    {0x1E73, ZX_ROUTINE, go_to_hl},
    {0x1E7A, ZX_ROUTINE, out},
    {0x1E80, ZX_ROUTINE, poke},
    {0x1E85, ZX_ROUTINE, find_address_and_byte},
    {0x1E94, ZX_ROUTINE, find_byte},
    {0x1E99, ZX_ROUTINE, find_word},
    {0x1EA1, ZX_ROUTINE, run},
    {0x1EA4, ZX_ROUTINE, restore_and_clear},
    {0x1EAC, ZX_ROUTINE, clear},
    {0x1EAF, ZX_ROUTINE, clear_to_bc},
    {0x1EB7, ZX_ROUTINE, clear_to_bc},
    {0x1EED, ZX_ROUTINE, go_sub},
    {0x1F15, ZX_FRAGMENT, out_of_memory},
    {0x1F23, ZX_ROUTINE, return_to_caller},
    {0x1F3A, ZX_FRAGMENT, pause_for_operand},
    {0x1FC3, ZX_ROUTINE, leave_if_checking},
    {0x1FC9, ZX_ROUTINE, lprint},
    {0x1FCD, ZX_ROUTINE, print},
    {0x1FDF, ZX_ROUTINE, print_items},
    {0x1FFC, ZX_ROUTINE, print_item},
    {0x2089, ZX_ROUTINE, input},
    {ZX_AT_ANSWER_REFUSED, ZX_TOP_LEVEL, join_input},
    {ZX_AT_ANSWERED, ZX_TOP_LEVEL, join_input},
    {ZX_AT_LINE_ANSWERED, ZX_TOP_LEVEL, join_input},
    {0x21E2, ZX_ROUTINE, colour_items},
    {0x24FB, ZX_ROUTINE, scan},
    {0x2530, ZX_ROUTINE, test_running},
    {0x28B2, ZX_ROUTINE, look_up},
    {0x2996, ZX_ROUTINE, select_part},
    {0x2AFF, ZX_ROUTINE, let},
    {0x2C02, ZX_ROUTINE, dim},
};

const ZxEntryTable ZX_BASIC_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
