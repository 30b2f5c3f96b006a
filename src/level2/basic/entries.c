/* The interpreter's routines, for machine code that calls them. As in the original, HL points into
 * the text, and a routine that reads leaves the next character in A. */
#include "level2/entries/entries.h"

#include "level2/basic/costs.h"
#include "level2/basic/flow.h"
#include "level2/basic/functions.h"
#include "level2/basic/lines.h"
#include "level2/basic/machine_code.h"
#include "level2/basic/memory.h"
#include "level2/basic/print.h"
#include "level2/basic/strings.h"
#include "level2/basic/text.h"
#include "level2/basic/variables.h"
#include "level2/entries/flags.h"
#include "level2/maths/arithmetic.h"
#include "level2/system/system.h"
#include "level2/text/keywords.h"

enum { T_COMPARE = T_COMPARE_PAGES - T_RESTART, T_IS_LETTER = 40 };

/* The Z80 itself has run the RST and the jumps, whose time the routines here include. */
static void refund_restart(Level2 *l2) {
    l2_machine(l2)->now -= T_RESTART;
}

/* ---- Errors ---- */

static void raise_by_address(Level2 *l2) {
    switch (l2_cpu(l2)->pc) {
    case 0x197A: l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
    case 0x1997: l2_raise(l2, L2_ERROR_SYNTAX);
    case 0x199A: l2_raise(l2, L2_ERROR_DIVISION_BY_ZERO);
    case 0x199D: l2_raise(l2, L2_ERROR_NEXT_WITHOUT_FOR);
    case 0x19A0: l2_raise(l2, L2_ERROR_RESUME_WITHOUT_ERROR);
    case 0x1E4A: l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    case 0x1ED9: l2_raise(l2, L2_ERROR_UNDEFINED_LINE);
    case 0x2003: l2_raise(l2, L2_ERROR_UNPRINTABLE);
    case 0x273D: l2_raise(l2, L2_ERROR_BAD_SUBSCRIPT);
    case 0x2831: l2_raise(l2, L2_ERROR_ILLEGAL_DIRECT);
    case 0x28A1: l2_raise(l2, L2_ERROR_STRING_TOO_COMPLEX);
    default: l2_raise(l2, l2_cpu(l2)->e);
    }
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
    cpu->a = (uint8_t)(next >> 8);
    cpu->f = line.found ? Z80_CARRY | Z80_ZERO : next ? 0 : Z80_ZERO;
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

static void check_break(Level2 *l2) {
    uint16_t text = l2_cpu(l2)->hl;
    l2_take_key(l2, text);
    l2_cpu(l2)->hl = text;
}

/* ---- Expressions and variables ---- */

/* `skip` is 1 for the entries that step over a character first. */
static void evaluate_from(Level2 *l2, unsigned skip, unsigned depth) {
    uint16_t text = (uint16_t)(l2_cpu(l2)->hl + skip);
    l2_evaluate_deeper(l2, &text, depth);
    l2_show_char(l2, text);
}

static void evaluate(Level2 *l2) {
    evaluate_from(l2, l2_cpu(l2)->pc == 0x2338, 0);
}

static void evaluate_after_bracket(Level2 *l2) {
    l2_expect(l2, &l2_cpu(l2)->hl, '(');
    evaluate_from(l2, 0, 0);
}

static void evaluate_in_brackets(Level2 *l2) {
    l2_expect(l2, &l2_cpu(l2)->hl, '(');
    evaluate_from(l2, 0, 2);
    l2_expect(l2, &l2_cpu(l2)->hl, ')');
    l2_show_char(l2, l2_cpu(l2)->hl);
}

static void load_operand(Level2 *l2) {
    l2_show_char(l2, l2_run_fragment(l2, L2_AT_OPERAND, l2_cpu(l2)->hl, 0).address);
}

static void load_next_operand(Level2 *l2) {
    l2_cpu(l2)->hl++;
    load_operand(l2);
}

static void take_integer(Level2 *l2) {
    l2_apply(l2, l2_cint);
    l2_cpu(l2)->de = l2_accumulator_word(l2);
    l2_answer(l2_cpu(l2), l2_cpu(l2)->d);
}

static void evaluate_integer(Level2 *l2) {
    evaluate_from(l2, l2_cpu(l2)->pc == 0x2B01, 2);
    take_integer(l2);
}

static void evaluate_subscript(Level2 *l2) {
    evaluate_from(l2, l2_cpu(l2)->pc == 0x1E45, 4);
    take_integer(l2);
    if (l2_cpu(l2)->de > INT16_MAX) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
}

static void take_byte(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->de = l2_to_byte(l2);
    l2_this_char(l2, &cpu->hl);
    l2_show_char(l2, cpu->hl);
    cpu->a = cpu->e;
}

static void evaluate_byte(Level2 *l2) {
    evaluate_from(l2, l2_cpu(l2)->pc == 0x2B1B, 2);
    take_byte(l2);
}

static void find_variable(Level2 *l2) {
    L2Op found = l2_run_fragment(l2, L2_AT_VARIABLE, l2_cpu(l2)->hl, 0);
    l2_put(l2, L2_NO_ARRAYS, 0);
    l2_put(l2, L2_TYPE, found.type);
    l2_cpu(l2)->de = (uint16_t)found.value;
    l2_cpu(l2)->hl = found.address;
}

static void convert(Level2 *l2) {
    L2Type type =
        l2_cpu(l2)->a % L2_DOUBLE ? l2_type_of_byte(l2_cpu(l2)->a % L2_DOUBLE) : L2_DOUBLE;
    if (type != L2_STRING)
        l2_set_accumulator(l2, l2_convert(&l2->maths, type, l2_accumulator(l2)));
    else if (l2_peek(l2, L2_TYPE) != L2_STRING)
        l2_raise(l2, L2_ERROR_TYPE_MISMATCH);
}

/* ---- Functions ---- */

static void give_word(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->hl = cpu->pc == 0x27F8 ? cpu->a : (uint16_t)(cpu->a << 8 | cpu->l);
    cpu->a = L2_INTEGER;
    l2_load_word(l2, L2_INTEGER, cpu->hl);
    l2_charge(l2, T_MAKE_INTEGER);
}

/* These three are entered with HL at their keyword, which is not looked at. */
static void call_word(Level2 *l2, L2Action *function) {
    uint16_t text = l2_cpu(l2)->hl;
    function(l2, &(L2Op){.depth = 4});
    l2_next_char(l2, &text);
    l2_show_char(l2, text);
}

static void inkey(Level2 *l2) {
    call_word(l2, l2_do_inkey);
}

static void free_memory(Level2 *l2) {
    call_word(l2, l2_do_mem);
}

static void point(Level2 *l2) {
    uint16_t text = l2_cpu(l2)->hl;
    l2_next_char(l2, &text);
    l2_show_char(l2, l2_run_fragment(l2, L2_AT_ARGUMENTS, text, L2_TOKEN_POINT).address);
}

static L2Action *function_at(uint16_t address) {
    switch (address) {
    case 0x27D4: return l2_do_fre;
    case 0x27F5: return l2_do_pos;
    case 0x2836: return l2_do_str;
    case 0x2A03: return l2_do_len;
    case 0x2A0F: return l2_do_asc;
    case 0x2A1F: return l2_do_chr;
    case 0x2AC5: return l2_do_val;
    case 0x2AEF: return l2_do_inp;
    default: return l2_do_peek;
    }
}

static void call_function(Level2 *l2) {
    L2Action *function = function_at(l2_cpu(l2)->pc);
    if (function == l2_do_peek) l2_apply(l2, l2_cint);
    function(l2, &(L2Op){.action = function});
    l2_cpu(l2)->hl = l2_accumulator_word(l2);
}

/* One that makes a string drops its return address, and takes the text address from the stack. */
static void call_string_function(Level2 *l2) {
    call_function(l2);
    l2_pop(l2);
    l2_show_char(l2, l2_pop(l2));
}

/* ---- Strings ---- */

static void allocate_string(Level2 *l2) {
    l2_cpu(l2)->de = l2_allocate_string(l2, l2_cpu(l2)->a);
}

static void describe_string(Level2 *l2) {
    l2_describe_string(l2, (L2String){l2_cpu(l2)->de, l2_cpu(l2)->a});
    l2_cpu(l2)->hl = L2_NEW_STRING;
}

static void begin_string(Level2 *l2) {
    allocate_string(l2);
    describe_string(l2);
}

static void finish_string(Level2 *l2) {
    l2_push_string(l2, l2_string_at(l2, L2_NEW_STRING));
    l2_show_char(l2, l2_pop(l2));
}

static void drop_and_finish_string(Level2 *l2) {
    l2_pop(l2);
    finish_string(l2);
}

static void take_text(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    if (cpu->pc != 0x2869) cpu->b = cpu->d = '"';
    uint16_t text =
        l2_push_text(l2, cpu->pc == 0x2865 ? cpu->hl : (uint16_t)(cpu->hl + 1), cpu->b, cpu->d);
    if (l2_peek(l2, text) == '"') l2_next_char(l2, &text);
    l2_show_char(l2, text);
}

static void release_string(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t entry = cpu->pc;
    if (entry != 0x29DD) cpu->hl = entry == 0x29DE ? cpu->de : l2_accumulator_word(l2);
    cpu->bc = (entry == 0x29D7 ? l2_take_string(l2) : l2_release_string(l2, cpu->hl)).address;
}

static void measure_string(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->hl = l2_accumulator_word(l2);
    cpu->d = 0;
    l2_answer(cpu, l2_take_string(l2).length);
}

static void first_character(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->hl = (uint16_t)(l2_accumulator_word(l2) + 2);
    cpu->a = l2_first_character(l2);
    cpu->de = l2_peek_word(l2, (uint16_t)(cpu->hl - 1));
}

/* L characters from BC to DE. */
static void move_characters(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    for (; cpu->l > 0; cpu->l--) {
        l2_poke(l2, cpu->de++, l2_peek(l2, cpu->bc++));
        l2_charge(l2, T_MOVE_BYTE);
    }
}

static void move_string(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    L2String string = l2_string_at(l2, cpu->hl);
    cpu->bc = string.address;
    cpu->l = string.length;
    move_characters(l2);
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
#define CALL(address, handler) {address, handler, L2_ENTRY_RETURNS}
#define JUMP(address, handler) {address, handler, L2_ENTRY_JUMPS}

const L2Entry l2_basic_entries[] = {
    JUMP(0x1C96, expect), CALL(0x1D78, next_char), CALL(0x1C90, compare_words),
    CALL(0x25D9, test_type), CALL(0x1E3D, is_letter), CALL(0x1BC0, tokenise),
    CALL(0x1E4F, read_line_number), CALL(0x1E5A, read_line_number), CALL(0x1E5B, read_line_number),
    CALL(0x1F05, skip_statement), CALL(0x1F07, skip_line),

    JUMP(0x197A, raise_by_address), JUMP(0x1997, raise_by_address), JUMP(0x199A, raise_by_address),
    JUMP(0x199D, raise_by_address), JUMP(0x19A0, raise_by_address), JUMP(0x19A2, raise_by_address),
    JUMP(0x1E4A, raise_by_address), JUMP(0x1ED9, raise_by_address), JUMP(0x2003, raise_by_address),
    JUMP(0x273D, raise_by_address), JUMP(0x2831, raise_by_address), JUMP(0x28A1, raise_by_address),
    CALL(0x2828, require_program),

    CALL(0x1AF8, relink), CALL(0x1AFC, relink_from_de), CALL(0x1B2C, find_line),
    JUMP(0x1B49, clear_screen_and_program), JUMP(0x1B4A, clear_screen_and_program),
    JUMP(0x1B4D, erase_program), JUMP(0x1B5D, prepare_to_run), JUMP(0x1B61, clear),
    JUMP(0x1B8F, reset_stack), CALL(0x1955, move_block), CALL(0x1958, move_block),
    CALL(0x1963, require_stack), CALL(0x196C, require_room),

    JUMP(0x1D1E, next_statement), JUMP(0x1D36, run_line), JUMP(0x1D5A, run_after),
    JUMP(0x1D5B, run_here), CALL(0x1D9B, check_break), JUMP(0x1EA3, run), CALL(0x1EC2, jump),
    CALL(0x1EC5, jump_to_de), CALL(0x2169, l2_finish_printing),
    JUMP(0x1CA1, go_on_with_statement), JUMP(0x1DA9, go_on_with_statement),
    JUMP(0x1DAE, go_on_with_statement), JUMP(0x1DE4, go_on_with_statement),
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

    CALL(0x2335, evaluate_after_bracket), CALL(0x2337, evaluate), CALL(0x2338, evaluate),
    CALL(0x249F, load_next_operand), CALL(0x252C, evaluate_in_brackets), CALL(0x2540, load_operand),
    JUMP(L2_AFTER_OPERAND, l2_end_operand), CALL(0x260D, find_variable), CALL(0x2819, convert),
    CALL(0x1E45, evaluate_subscript), CALL(0x1E46, evaluate_subscript),
    CALL(0x2B01, evaluate_integer), CALL(0x2B02, evaluate_integer), CALL(0x2B05, take_integer),
    CALL(0x2B1B, evaluate_byte), CALL(0x2B1C, evaluate_byte), CALL(0x2B1F, take_byte),

    CALL(0x0132, point), CALL(0x019D, inkey), CALL(0x27C9, free_memory),
    CALL(0x27F8, give_word), CALL(0x27FA, give_word),
    CALL(0x27D4, call_function), CALL(0x27F5, call_function), CALL(0x2A03, call_function),
    CALL(0x2A0F, call_function), CALL(0x2AC5, call_function), CALL(0x2AEF, call_function),
    CALL(0x2CAA, call_function), CALL(0x2836, call_string_function),
    CALL(0x2A1F, call_string_function),

    CALL(0x2857, begin_string), CALL(0x285A, describe_string), CALL(0x2865, take_text),
    CALL(0x2866, take_text), CALL(0x2869, take_text), CALL(0x2884, finish_string),
    CALL(0x2A2B, drop_and_finish_string), CALL(0x28BF, allocate_string),
    CALL(0x28E6, l2_collect_garbage), CALL(0x29C8, move_string), CALL(0x29CE, move_characters),
    CALL(0x29D7, release_string), CALL(0x29DA, release_string), CALL(0x29DD, release_string),
    CALL(0x29DE, release_string), CALL(0x2A07, measure_string), CALL(0x2A13, first_character),
    {0},
};
/* clang-format on */
