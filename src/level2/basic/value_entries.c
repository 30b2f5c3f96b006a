/* The routines for expressions, variables and strings. */
#include "level2/basic/costs.h"
#include "level2/basic/entries.h"
#include "level2/basic/flow.h"
#include "level2/basic/functions.h"
#include "level2/basic/machine_code.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/basic/text.h"
#include "level2/basic/variables.h"
#include "level2/entries/flags.h"
#include "level2/maths/arithmetic.h"
#include "level2/text/keywords.h"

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

/* Only the lowest three bits count. */
static L2Type type_named_by(unsigned code) {
    return code % L2_DOUBLE ? l2_type_of_byte(code % L2_DOUBLE) : L2_DOUBLE;
}

/* The tail of LET. A is what RST 20 gave for the variable. Its address and the text's are in HL
 * and on the stack, one way round or the other. */
static void assign(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint16_t held = cpu->hl, stacked = l2_pop(l2);
    bool swapped = cpu->pc == 0x1F32;
    l2_assign_to(l2, type_named_by(cpu->a + (unsigned)L2_STRING), swapped ? stacked : held);
    cpu->hl = swapped ? held : stacked;
}

static void convert(Level2 *l2) {
    L2Type type = type_named_by(l2_cpu(l2)->a);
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

static void copy_string(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_describe_string(l2, l2_copy_string(l2, cpu->hl, 0, l2_peek(l2, cpu->hl)));
    cpu->de = L2_NEW_STRING;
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
    if (cpu->pc < 0x2868) cpu->b = '"';
    if (cpu->pc < 0x2869) cpu->d = cpu->b;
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

/* clang-format off */
const L2Entry l2_value_entries[] = {
    CALL(0x2335, evaluate_after_bracket), CALL(0x2337, evaluate), CALL(0x2338, evaluate),
    CALL(0x249F, load_next_operand), CALL(0x252C, evaluate_in_brackets), CALL(0x2540, load_operand),
    JUMP(L2_AFTER_OPERAND, l2_end_operand), CALL(0x260D, find_variable), CALL(0x2819, convert),
    CALL(0x1F32, assign), CALL(0x1F33, assign),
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
    CALL(0x2866, take_text), CALL(0x2868, take_text), CALL(0x2869, take_text),
    CALL(0x2843, copy_string), CALL(0x2884, finish_string),
    CALL(0x2A2B, drop_and_finish_string), CALL(0x28BF, allocate_string),
    CALL(0x28E6, l2_collect_garbage), CALL(0x29C8, move_string), CALL(0x29CE, move_characters),
    CALL(0x29D7, release_string), CALL(0x29DA, release_string), CALL(0x29DD, release_string),
    CALL(0x29DE, release_string), CALL(0x2A07, measure_string), CALL(0x2A13, first_character),
    {0},
};
/* clang-format on */
