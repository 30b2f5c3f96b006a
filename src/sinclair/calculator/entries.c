// The calculator and its helpers as machine code calls them.
#include "sinclair/basic/text.h"
#include "sinclair/calculator/calculator.h"
#include "sinclair/entries/registers.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"

enum {
    T_EXCHANGE = 319,
    T_POINTERS = 70,
    T_NUMERIC = 28,
    T_INT_FETCH = 77,
    T_INT_STORE = 124,
    T_TIMES_TEN = 118,
    T_MULTIPLY_WORDS = 57,
    T_MULTIPLY_BIT = 54,
    T_MOVE = 155,
    T_LOCATE = 50,
    T_TEST_ZERO = 115,
    T_STORE_TRUTH = 110,
};

// ---- Running literals ----

static void calculate_keeping_breg(Sinclair *zx) {
    enum { RE_ENTRY = 0x3365 }; // end-calc drops this address into AF
    Z80 *cpu = zx_cpu(zx);
    uint16_t end = zx_calculate(zx, cpu->pc);
    cpu->pc = end;
    zx_point_at_stack(zx);
    cpu->af = RE_ENTRY;
    cpu->bc = zx_peek_word(zx, ZX_STKEND + 1);
}

static void calculate(Sinclair *zx) {
    zx_set(zx, ZX_BREG, zx_cpu(zx)->b);
    calculate_keeping_breg(zx);
}

// ---- Between the stack and the registers ----

static void store_registers(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, ZX_T_STK_STORE);
    zx_stack_push(zx, zx_string_entry(cpu->a, cpu->de, cpu->bc));
    cpu->hl = zx_peek_word(zx, ZX_STKEND);
}

static void store_string(Sinclair *zx) {
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC, false);
    store_registers(zx);
}

static void store_slice(Sinclair *zx) {
    zx_cpu(zx)->a = 0;
    store_string(zx);
}

static void fetch_registers(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, ZX_T_STK_FETCH);
    ZxNumber entry = zx_stack_pop(zx);
    cpu->a = (uint8_t)entry.exponent;
    cpu->de = zx_entry_address(entry);
    cpu->bc = zx_entry_length(entry);
    cpu->hl = zx_peek_word(zx, ZX_STKEND);
}

static void push_and_point(Sinclair *zx, ZxNumber x) {
    zx_stack_push(zx, x);
    zx_point_at_stack(zx);
}

static void stack_bc(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, ZX_T_STACK_BC);
    push_and_point(zx, zx_small(cpu->bc));
    cpu->iy = ZX_ERR_NR;
    zx_set(zx, ZX_BREG, 0);
    cpu->bc = zx_peek_word(zx, ZX_STKEND + 1);
    zx_set_carry_and_zero(zx, false, false);
}

static void stack_a(Sinclair *zx) {
    zx_cpu(zx)->bc = zx_cpu(zx)->a;
    stack_bc(zx);
}

static void leave_rounded(Sinclair *zx, ZxRounded rounded) {
    Z80 *cpu = zx_cpu(zx);
    zx_point_at_stack(zx);
    cpu->bc = rounded.magnitude;
    cpu->a = cpu->c;
    zx_set_carry_and_zero(zx, rounded.too_big, !rounded.negative);
}

static void pop_to_bc(Sinclair *zx) {
    leave_rounded(zx, zx_round(&zx->maths, zx_stack_pop(zx)));
}

static void pop_to_a(Sinclair *zx) {
    leave_rounded(zx, zx_round_to_byte(&zx->maths, zx_stack_pop(zx)));
}

static void point_at_stack(Sinclair *zx) {
    zx_charge(zx, T_POINTERS);
    zx_point_at_stack(zx);
}

// ---- Text ----

static void test_digit(Sinclair *zx) {
    zx_charge(zx, T_NUMERIC);
    z80_set_flag(zx_cpu(zx), Z80_CARRY, !zx_is_digit(zx_cpu(zx)->a));
}

static void stack_digit(Sinclair *zx) {
    test_digit(zx);
    if (!zx_is_digit(zx_cpu(zx)->a)) return;
    zx_cpu(zx)->a -= '0';
    stack_a(zx);
}

typedef ZxNumber Parser(ZxMaths *maths, const uint8_t *text, size_t length, size_t *used);

static void parse_with(Sinclair *zx, Parser *parse) {
    uint16_t start = zx_peek_word(zx, ZX_CH_ADD);
    size_t used;
    push_and_point(
        zx, parse(&zx->maths, zx->spectrum.memory + start, ROMLESS_MEMORY_SIZE - start, &used));
    zx_set_word(zx, ZX_CH_ADD, (uint16_t)(start + used));
    zx_cpu(zx)->a = zx_peek(zx, (uint16_t)(start + used));
}

static void parse_number(Sinclair *zx) {
    parse_with(zx, zx_parse_number);
}

static void parse_digits(Sinclair *zx) {
    parse_with(zx, zx_parse_digits);
    z80_set_flag(zx_cpu(zx), Z80_CARRY, true);
}

static void scale_by_ten(Sinclair *zx) {
    push_and_point(zx, zx_scale_by_ten(&zx->maths, zx_stack_pop(zx), (int8_t)zx_cpu(zx)->a));
}

static void count_digits(Sinclair *zx) {
    int8_t bits = (int8_t)zx_cpu(zx)->a;
    leave_rounded(zx, (ZxRounded){zx_digits_in_bits(&zx->maths, bits), bits < 0, false});
}

static void print_number(Sinclair *zx) {
    ZxNumberText text = zx_format_number(&zx->maths, zx_stack_pop(zx));
    zx_print_bytes(zx, text.text, text.length);
    if (text.leaves_zero) zx_stack_push(zx, ZX_ZERO);
    zx_cpu(zx)->bc = memchr(text.text, 'E', text.length) ? ZX_AFTER_TENS : 0;
}

// ---- Whole numbers in registers ----

static void fetch_small(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_INT_FETCH);
    ZxNumber x = zx_read_number(zx, cpu->hl);
    cpu->c = (uint8_t)x.body;
    cpu->de = zx_small_magnitude(x);
    cpu->a = cpu->d;
    cpu->hl += 3;
}

static void store_small(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_INT_STORE);
    zx_write_number(zx, cpu->hl, zx_small_with_sign(cpu->de, cpu->c));
}

static void store_natural(Sinclair *zx) {
    zx_cpu(zx)->c = 0;
    store_small(zx);
}

static void times_ten_plus_carry(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_TIMES_TEN);
    cpu->hl = (uint16_t)(10 * cpu->a + cpu->c);
    cpu->c = cpu->h;
    cpu->a = cpu->l;
}

// It stops at the first carry, and programs that want random numbers use what HL holds then.
static void multiply_words(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_MULTIPLY_WORDS);
    uint32_t product = 0;
    for (unsigned bit = 0x8000; bit != 0 && product <= UINT16_MAX; bit >>= 1) {
        zx_charge(zx, T_MULTIPLY_BIT);
        product *= 2;
        if (product <= UINT16_MAX && (cpu->hl & bit)) product += cpu->de;
    }
    cpu->hl = (uint16_t)product;
    z80_set_flag(cpu, Z80_CARRY, product > UINT16_MAX);
}

static void multiply_sizes(Sinclair *zx) {
    if (!zx_is_running(zx)) return;
    multiply_words(zx);
    if (z80_flag(zx_cpu(zx), Z80_CARRY)) zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
}

// ---- Numbers at HL and DE ----

static void test_room_for_number(Sinclair *zx) {
    zx_test_room(zx, ZX_NUMBER_SIZE);
    zx_cpu(zx)->bc = ZX_NUMBER_SIZE;
}

static void move_number(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_test_room(zx, ZX_NUMBER_SIZE);
    zx_charge(zx, T_MOVE + zx_copy_cost(cpu->de, ZX_NUMBER_SIZE));
    zx_copy(zx, cpu->de, cpu->hl, ZX_NUMBER_SIZE);
    cpu->hl += ZX_NUMBER_SIZE;
    cpu->de += ZX_NUMBER_SIZE;
    cpu->bc = 0;
}

static void stack_number(Sinclair *zx) {
    zx_cpu(zx)->de = zx_peek_word(zx, ZX_STKEND);
    move_number(zx);
    zx_set_word(zx, ZX_STKEND, zx_cpu(zx)->de);
}

static void exchange_numbers(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_EXCHANGE);
    ZxNumber first = zx_read_number(zx, cpu->hl);
    zx_write_number(zx, cpu->hl, zx_read_number(zx, cpu->de));
    zx_write_number(zx, cpu->de, first);
    cpu->hl += ZX_NUMBER_SIZE;
    cpu->de += ZX_NUMBER_SIZE;
    cpu->b = 0;
}

static void locate_number(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_LOCATE);
    cpu->a = (uint8_t)((cpu->a << 2 | cpu->a >> 6) + cpu->a);
    cpu->bc = cpu->a;
    cpu->hl += cpu->bc;
}

static void test_zero(Sinclair *zx) {
    zx_charge(zx, T_TEST_ZERO);
    bool zero = zx_is_zero(zx_read_number(zx, zx_cpu(zx)->hl));
    zx_set_carry_and_zero(zx, zero, zero);
}

static void store_carry(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_STORE_TRUTH);
    zx_write_number(zx, cpu->hl, zx_small(z80_flag(cpu, Z80_CARRY)));
    cpu->a = 0;
}

static const ZxEntry ENTRIES[] = {
    {0x0028, ZX_ROUTINE, calculate},
    {0x2AB1, ZX_ROUTINE, store_slice},
    {0x2AB2, ZX_ROUTINE, store_string},
    {0x2AB6, ZX_ROUTINE, store_registers},
    {0x2AF4, ZX_ROUTINE, multiply_sizes},
    {0x2BF1, ZX_ROUTINE, fetch_registers},
    {0x2C9B, ZX_ROUTINE, parse_number},
    {0x2CB8, ZX_ROUTINE, parse_number},
    {0x2D1B, ZX_ROUTINE, test_digit},
    {0x2D22, ZX_ROUTINE, stack_digit},
    {0x2D28, ZX_ROUTINE, stack_a},
    {0x2D2B, ZX_ROUTINE, stack_bc},
    {0x2D2F, ZX_ROUTINE, stack_bc},
    {0x2D3B, ZX_ROUTINE, parse_digits},
    {0x2D4F, ZX_ROUTINE, scale_by_ten},
    {0x2D7F, ZX_ROUTINE, fetch_small},
    {0x2D8C, ZX_ROUTINE, store_natural},
    {0x2D8E, ZX_ROUTINE, store_small},
    {0x2DA2, ZX_ROUTINE, pop_to_bc},
    {0x2DC1, ZX_ROUTINE, count_digits},
    {0x2DD5, ZX_ROUTINE, pop_to_a},
    {0x2DE3, ZX_ROUTINE, print_number},
    {0x2F8B, ZX_ROUTINE, times_ten_plus_carry},
    {0x30A9, ZX_ROUTINE, multiply_words},
    {0x335B, ZX_ROUTINE, calculate},
    {0x335E, ZX_ROUTINE, calculate},
    {0x3362, ZX_ROUTINE, calculate_keeping_breg},
    {0x33A9, ZX_ROUTINE, test_room_for_number},
    {0x33B4, ZX_ROUTINE, stack_number},
    {0x33C0, ZX_ROUTINE, move_number},
    {0x3406, ZX_ROUTINE, locate_number},
    {0x343C, ZX_ROUTINE, exchange_numbers},
    {0x34E9, ZX_ROUTINE, test_zero},
    {0x350B, ZX_ROUTINE, store_carry},
    {0x35BF, ZX_ROUTINE, point_at_stack},
};

const ZxEntryTable ZX_CALCULATOR_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
