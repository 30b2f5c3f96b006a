#include "level2/basic/functions.h"

#include "level2/basic/costs.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/basic/variables.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/functions.h"
#include "level2/system/system.h"

enum {
    T_LEN = 70,
    T_ASC = 80,
    T_CHR = 90,
    T_STR = 150,
    T_VAL = 230,
    T_STRING = 130,
    T_STRING_BYTE = 29,
    T_LEFT = 240,
    T_MID = 250,
    T_INKEY = 110,
    T_PEEK = 34,
    T_PORT = 60,
    T_FRE = 200,
    T_RANDOM = 32,
    T_RESTORE = 56,
    T_LETTER_TYPE = 29,
};

static void give_integer(Level2 *l2, unsigned value) {
    l2_load_word(l2, L2_INTEGER, value);
    l2_charge(l2, T_MAKE_INTEGER);
}

static void give_unsigned(Level2 *l2, unsigned value) {
    l2_set_accumulator(l2, l2_from_unsigned(&l2->maths, l2_accumulator(l2), (uint16_t)value));
}

/* ---- Numbers and text ---- */

uint16_t l2_read_number(Level2 *l2, uint16_t text, bool as_double) {
    size_t used;
    L2Number number = (as_double ? l2_parse_double : l2_parse_number)(
        &l2->maths, l2_accumulator(l2), l2->model1.memory + text, ROMLESS_MEMORY_SIZE - text,
        &used);
    l2_set_accumulator(l2, number);
    return (uint16_t)(text + used);
}

void l2_parse_constant(Level2 *l2, const L2Op *op) {
    l2_read_number(l2, op->address, false);
}

void l2_push_formatted(Level2 *l2, const L2NumberText *text) {
    l2_push_text(l2, text->address, '"', '"');
}

void l2_push_number_text(Level2 *l2) {
    L2NumberText text;
    l2_set_accumulator(l2, l2_format_number(&l2->maths, l2_accumulator(l2), &text));
    l2_push_formatted(l2, &text);
}

/* If STR$ has put a point in its number, the original reads on from there as if it were BASIC. */
uint16_t l2_find_operand_end(Level2 *l2, const L2Op *op) {
    op->link->toll = L2_STALE; /* nothing watches that text */
    return l2_peek_word(l2, L2_OPERAND_END);
}

void l2_do_str(Level2 *l2, const L2Op *op) {
    l2_put_word(l2, L2_OPERAND_END, op->address);
    l2_push_number_text(l2);
    uint16_t descriptor = l2_accumulator_word(l2);
    l2_release_string(l2, descriptor);
    l2_push_string(l2, l2_copy_string(l2, descriptor, 0, l2_peek(l2, descriptor)));
    l2_charge(l2, T_STR);
}

/* The original ends the string with a zero while it reads, and after an error that stays. */
void l2_do_val(Level2 *l2, UNUSED const L2Op *op) {
    L2String string = l2_take_string(l2);
    if (string.length == 0) {
        give_integer(l2, 0);
        return;
    }
    size_t used, length = MIN(string.length, (size_t)ROMLESS_MEMORY_SIZE - string.address);
    l2->basic.val_end = (uint16_t)(string.address + string.length);
    l2_set_accumulator(l2, l2_parse_double(&l2->maths, l2_accumulator(l2),
                                           l2->model1.memory + string.address, length, &used));
    l2->basic.val_end = 0;
    l2_charge(l2, T_VAL);
}

/* ---- Strings ---- */

void l2_do_len(Level2 *l2, UNUSED const L2Op *op) {
    give_integer(l2, l2_take_string(l2).length);
    l2_charge(l2, T_LEN);
}

uint8_t l2_first_character(Level2 *l2) {
    L2String string = l2_take_string(l2);
    if (string.length == 0) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    l2_charge(l2, T_ASC + T_LEN);
    return l2_peek(l2, string.address);
}

void l2_do_asc(Level2 *l2, UNUSED const L2Op *op) {
    give_integer(l2, l2_first_character(l2));
}

static void give_repeated(Level2 *l2, L2String string, uint8_t code) {
    if (string.length == 1)
        l2_poke(l2, string.address, code);
    else
        l2_fill(l2, string.address, code, string.length);
    l2_push_string(l2, string);
}

static L2String new_string(Level2 *l2, uint8_t length) {
    return (L2String){l2_allocate_string(l2, length), length};
}

/* The space is taken before the code is looked at, and so is lost if that is wrong. */
void l2_do_chr(Level2 *l2, UNUSED const L2Op *op) {
    L2String string = new_string(l2, 1);
    give_repeated(l2, string, l2_to_byte(l2));
    l2_charge(l2, T_CHR);
}

void l2_do_string(Level2 *l2, const L2Op *op) {
    uint8_t code = l2_peek(l2, L2_TYPE) == L2_STRING ? l2_first_character(l2) : l2_to_byte(l2);
    uint8_t length = (uint8_t)l2_held(l2, op, 0);
    give_repeated(l2, new_string(l2, length), code);
    l2_charge(l2, T_STRING + T_GET_TYPE + T_STRING_BYTE * (unsigned)length);
}

void l2_do_inkey(Level2 *l2, UNUSED const L2Op *op) {
    uint8_t key = l2_peek(l2, L2_LAST_KEY);
    if (!key) key = l2_scan_keyboard(l2);
    l2_charge(l2, T_INKEY);
    if (!key) {
        l2_load_word(l2, L2_STRING, L2_EMPTY_STRING);
        return;
    }
    l2_put(l2, L2_LAST_KEY, 0);
    give_repeated(l2, new_string(l2, 1), key);
}

void l2_do_left(Level2 *l2, const L2Op *op) {
    l2_slice_string(l2, l2_held(l2, op, 0), 0, (uint8_t)l2_held(l2, op, 1));
    l2_charge(l2, T_LEFT - T_EXPECT);
}

void l2_do_right(Level2 *l2, const L2Op *op) {
    uint16_t descriptor = l2_held(l2, op, 0);
    uint8_t length = l2_peek(l2, descriptor), count = (uint8_t)l2_held(l2, op, 1);
    l2_slice_string(l2, descriptor, length > count ? length - count : 0, count);
    l2_charge(l2, T_LEFT - T_EXPECT);
}

void l2_do_mid(Level2 *l2, const L2Op *op) {
    uint8_t most = op->detail ? (uint8_t)l2_held(l2, op, 2) : UINT8_MAX;
    l2_slice_string(l2, l2_held(l2, op, 0), (uint8_t)(l2_held(l2, op, 1) - 1), most);
    l2_charge(l2, T_MID);
}

/* ---- The machine ---- */

void l2_do_peek(Level2 *l2, UNUSED const L2Op *op) {
    give_integer(l2, l2_peek(l2, l2_accumulator_word(l2)));
    l2_charge(l2, T_PEEK);
}

void l2_do_poke(Level2 *l2, const L2Op *op) {
    l2_poke(l2, l2_held(l2, op, 0), (uint8_t)l2_held(l2, op, 1));
}

void l2_do_inp(Level2 *l2, UNUSED const L2Op *op) {
    uint8_t port = l2_to_byte(l2);
    l2_put(l2, L2_INP_PORT, port);
    l2_charge(l2, T_PORT);
    give_integer(l2, model1_in(&l2->model1, port));
    l2_fix_clock(l2);
}

void l2_do_out(Level2 *l2, const L2Op *op) {
    uint8_t port = (uint8_t)l2_held(l2, op, 0);
    l2_put(l2, L2_INP_PORT, port);
    l2_put(l2, L2_OUT_PORT, port);
    l2_charge(l2, T_PORT);
    model1_out(&l2->model1, port, (uint8_t)l2_held(l2, op, 1));
}

void l2_do_pos(Level2 *l2, UNUSED const L2Op *op) {
    give_integer(l2, l2_peek(l2, L2_COLUMN));
}

void l2_do_mem(Level2 *l2, const L2Op *op) {
    give_unsigned(l2, l2_cpu(l2)->sp - l2_stack_depth(l2, op) - l2_peek_word(l2, L2_FREE));
    l2_charge(l2, T_FRE);
}

void l2_do_fre(Level2 *l2, const L2Op *op) {
    if (l2_peek(l2, L2_TYPE) != L2_STRING) {
        l2_do_mem(l2, op);
        return;
    }
    l2_take_string(l2);
    l2_collect_garbage(l2);
    give_unsigned(l2, (unsigned)l2_peek_word(l2, L2_STRINGS) - l2_peek_word(l2, L2_STACK_TOP));
    l2_charge(l2, T_FRE);
}

void l2_do_err(Level2 *l2, UNUSED const L2Op *op) {
    give_integer(l2, l2_peek(l2, L2_ERROR_CODE));
}

void l2_do_erl(Level2 *l2, UNUSED const L2Op *op) {
    give_unsigned(l2, l2_peek_word(l2, L2_ERROR_LINE));
}

void l2_do_varptr(Level2 *l2, const L2Op *op) {
    if (l2_place(l2, op) == 0) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    give_integer(l2, l2_place(l2, op));
}

/* ---- Arithmetic ---- */

void l2_do_rnd(Level2 *l2, UNUSED const L2Op *op) {
    uint8_t *memory = l2->model1.memory;
    l2_set_accumulator(l2, l2_rnd(&l2->maths, l2_accumulator(l2), memory + L2_RND_SEED,
                                  memory + L2_RND_MULTIPLIER));
}

/* The original takes the refresh register, which has counted about one fetch in seven T-states. */
void l2_do_random(Level2 *l2, UNUSED const L2Op *op) {
    Machine *machine = l2_machine(l2);
    l2_put(l2, L2_RND_SEED + 1, (uint8_t)machine_seed(machine, machine->now / 7 % 128));
    l2_charge(l2, T_RANDOM);
}

void l2_do_power(Level2 *l2, const L2Op *op) {
    L2Single base = load_le32(l2_slot(l2, op)->high);
    l2_set_accumulator(l2, l2_power(&l2->maths, base, l2_accumulator(l2)));
}

/* ---- Graphics ---- */

void l2_do_point(Level2 *l2, const L2Op *op) {
    bool lit = l2_point(l2, (uint8_t)l2_held(l2, op, 0), (uint8_t)l2_held(l2, op, 1));
    l2_load_word(l2, L2_INTEGER, lit ? UINT16_MAX : 0);
}

void l2_do_set(Level2 *l2, const L2Op *op) {
    l2_set(l2, (uint8_t)l2_held(l2, op, 0), (uint8_t)l2_held(l2, op, 1));
}

void l2_do_reset(Level2 *l2, const L2Op *op) {
    l2_reset(l2, (uint8_t)l2_held(l2, op, 0), (uint8_t)l2_held(l2, op, 1));
}

void l2_do_cls(Level2 *l2, UNUSED const L2Op *op) {
    l2_cls(l2);
}

/* ---- The interpreter's own settings ---- */

void l2_do_restore(Level2 *l2, UNUSED const L2Op *op) {
    l2_put_word(l2, L2_DATA_POINTER, (uint16_t)(l2_peek_word(l2, L2_PROGRAM) - 1));
    l2_charge(l2, T_RESTORE);
}

void l2_do_trace(Level2 *l2, const L2Op *op) {
    l2_put(l2, L2_TRACE, op->detail);
    l2->basic.cache->alarm = 0;
}

void l2_do_letter_types(Level2 *l2, const L2Op *op) {
    for (unsigned i = 0; i < op->detail; i++) {
        uint16_t letter = (uint16_t)(L2_LETTER_TYPES + op->address + i);
        if (l2_peek(l2, letter) != op->type) l2_forget_statements(l2->basic.cache);
        l2_put(l2, letter, op->type);
    }
    l2_charge(l2, T_LETTER_TYPE * op->detail);
}
