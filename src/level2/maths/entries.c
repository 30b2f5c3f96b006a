// The arithmetic routines that machine code calls.
//
// A single's other operand is in BCDE, an integer's two are in DE and HL, and a double's other one
// is at 4127. The routines for one type neither test nor set the type flag.
#include "level2/entries/entries.h"

#include <string.h>

#include "level2/firmware.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/digits.h"
#include "level2/maths/double.h"
#include "level2/maths/functions.h"
#include "level2/maths/integer.h"
#include "level2/maths/scale.h"
#include "level2/maths/series.h"
#include "level2/maths/single.h"
#include "level2/maths/stepwise.h"

enum { FORMATTED = 0x80, FORMAT_FLAGS = 0x40D8 };

enum {
    LOAD_TSTATES = 62,
    STORE_TSTATES = 58,
    STACK_TSTATES = 110,
    COPY_TSTATES = 22,
    COPY_BYTE_TSTATES = 42,
    COPY_ACCUMULATOR_TSTATES = 140,
    STORE_WORD_TSTATES = 16,
    SET_TYPE_TSTATES = 30,
    NEGATE_INTEGER_TSTATES = 38,
    UNSIGNED_PRODUCT_TSTATES = 1080,
};

// ---- Operands ----

static L2Single bcde(Level2 *l2) {
    return (L2Single)l2_cpu(l2)->bc << 16 | l2_cpu(l2)->de;
}

static void set_bcde(Level2 *l2, L2Single value) {
    l2_cpu(l2)->bc = (uint16_t)(value >> 16);
    l2_cpu(l2)->de = (uint16_t)value;
}

static L2Number accumulator_as(Level2 *l2, L2Type type) {
    L2Number x = l2_accumulator(l2);
    x.type = type;
    return x;
}

static L2Number single(Level2 *l2) {
    return accumulator_as(l2, L2_SINGLE);
}

static L2Number hl_as_integer(Level2 *l2) {
    return l2_with_integer(l2_accumulator(l2), l2_cpu(l2)->hl);
}

static L2Double argument(const Level2 *l2) {
    return (L2Double)l2_get_long(l2, L2_ARGUMENT + 4) << 32 | l2_get_long(l2, L2_ARGUMENT);
}

// ---- Results ----

// As 09B4 does, this leaves the upper half in both BC and DE.
static void give_single(Level2 *l2, L2Number x) {
    l2_put_long(l2, L2_ACCUMULATOR, x.high);
    l2_cpu(l2)->bc = l2_cpu(l2)->de = (uint16_t)(x.high >> 16);
}

static void give_double(Level2 *l2, L2Double x) {
    l2_put_long(l2, L2_ACCUMULATOR_LOW, (uint32_t)x);
    l2_put_long(l2, L2_ACCUMULATOR, (uint32_t)(x >> 32));
}

// An integer is in HL as well.
static void give_number(Level2 *l2, L2Number x) {
    if (x.type == L2_INTEGER) l2_cpu(l2)->hl = (uint16_t)x.high;
    if (x.type == L2_SINGLE) give_single(l2, x);
    l2_set_accumulator(l2, x);
}

// -1, 0 or 1 in A, with the sign, zero and carry flags to match.
static void give_sign(Level2 *l2, int sign) {
    l2_cpu(l2)->a = (uint8_t)sign;
    l2_cpu(l2)->f = sign < 0 ? Z80_SIGN | Z80_CARRY : sign == 0 ? Z80_ZERO : 0;
}

static _Noreturn void fail(Level2 *l2, L2MathsError error) {
    l2_maths_fail(&l2->maths, error, l2_accumulator(l2));
}

// ---- Moving numbers ----

static void load_from_hl(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->de = l2_peek_word(l2, cpu->hl);
    cpu->bc = l2_peek_word(l2, cpu->hl + 2);
    cpu->hl += L2_SINGLE;
    l2_charge(l2, LOAD_TSTATES);
}

static void load_three_from_hl(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint8_t kept = cpu->e;
    cpu->hl--;
    load_from_hl(l2);
    cpu->e = kept;
}

static void load_from_accumulator(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ACCUMULATOR;
    load_from_hl(l2);
}

static void store_in_accumulator(Level2 *l2) {
    give_single(l2, l2_with_single(single(l2), bcde(l2)));
    l2_charge(l2, STORE_TSTATES);
}

static void fetch_single(Level2 *l2) {
    load_from_hl(l2);
    store_in_accumulator(l2);
}

static void pop_operand(Level2 *l2) {
    l2_cpu(l2)->bc = l2_pop(l2);
    l2_cpu(l2)->de = l2_pop(l2);
}

static void push_accumulator(Level2 *l2) {
    uint16_t caller = l2_pop(l2);
    l2_push(l2, l2_peek_word(l2, L2_ACCUMULATOR));
    l2_push(l2, l2_peek_word(l2, L2_ACCUMULATOR + 2));
    l2_push(l2, caller);
    l2_cpu(l2)->de = caller;
    l2_charge(l2, STACK_TSTATES);
}

// B bytes from DE to HL.
static void copy_b_bytes(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    do {
        cpu->a = l2_peek(l2, cpu->de++);
        l2_poke(l2, cpu->hl++, cpu->a);
        l2_charge(l2, COPY_BYTE_TSTATES);
    } while (--cpu->b);
    cpu->f = (cpu->f & Z80_CARRY) | Z80_ZERO | Z80_SUBTRACT;
    l2_charge(l2, COPY_TSTATES);
}

static void copy_a_bytes(Level2 *l2) {
    l2_cpu(l2)->b = l2_cpu(l2)->a;
    copy_b_bytes(l2);
}

static void copy_single(Level2 *l2) {
    l2_cpu(l2)->b = L2_SINGLE;
    copy_b_bytes(l2);
}

static void store_single(Level2 *l2) {
    l2_cpu(l2)->de = L2_ACCUMULATOR;
    copy_single(l2);
}

static void copy_value(Level2 *l2) {
    l2_cpu(l2)->b = l2_peek(l2, L2_TYPE);
    copy_b_bytes(l2);
}

static void copy_value_to_de(Level2 *l2) {
    z80_swap(&l2_cpu(l2)->de, &l2_cpu(l2)->hl);
    copy_value(l2);
}

static void point_at_accumulator(Level2 *l2) {
    l2_cpu(l2)->de = l2_peek(l2, L2_TYPE) < L2_DOUBLE ? L2_ACCUMULATOR : L2_ACCUMULATOR_LOW;
    l2_charge(l2, COPY_ACCUMULATOR_TSTATES);
}

static void fetch_value(Level2 *l2) {
    point_at_accumulator(l2);
    copy_value_to_de(l2);
}

static void store_value(Level2 *l2) {
    point_at_accumulator(l2);
    copy_value(l2);
}

static void fetch_argument(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ARGUMENT;
    fetch_value(l2);
}

static void store_argument(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ARGUMENT;
    store_value(l2);
}

// ---- Operators ----

static void operate_on_singles(Level2 *l2, L2Operator operation) {
    give_single(l2, l2_operate_singles(&l2->maths, operation, bcde(l2), single(l2)));
}

static void operate_on_doubles(Level2 *l2, L2Operator operation) {
    L2Double left = l2_double_of(l2_accumulator(l2));
    give_double(l2, l2_operate_doubles(&l2->maths, operation, left, argument(l2)));
}

static void operate_on_integers(Level2 *l2, L2Operator operation) {
    int16_t left = (int16_t)l2_cpu(l2)->de;
    give_number(l2, l2_operate_integers(&l2->maths, operation, left, hl_as_integer(l2)));
}

#define OPERATOR_ENTRIES(name, operation)                                                          \
    static void name##_singles(Level2 *l2) {                                                       \
        operate_on_singles(l2, operation);                                                         \
    }                                                                                              \
    static void name##_doubles(Level2 *l2) {                                                       \
        operate_on_doubles(l2, operation);                                                         \
    }                                                                                              \
    static void name##_integers(Level2 *l2) {                                                      \
        operate_on_integers(l2, operation);                                                        \
    }

OPERATOR_ENTRIES(add, L2_ADD)
OPERATOR_ENTRIES(subtract, L2_SUBTRACT)
OPERATOR_ENTRIES(multiply, L2_MULTIPLY)
OPERATOR_ENTRIES(divide, L2_DIVIDE)

static void add_at_hl(Level2 *l2) {
    load_from_hl(l2);
    add_singles(l2);
}

static void subtract_at_hl(Level2 *l2) {
    load_from_hl(l2);
    subtract_singles(l2);
}

static void add_half(Level2 *l2) {
    set_bcde(l2, L2_HALF);
    add_singles(l2);
}

static void add_byte(Level2 *l2) {
    L2Outcome sum = l2_sum_with_byte(single(l2).high, (int8_t)l2_cpu(l2)->a);
    give_single(l2, l2_settle(&l2->maths, single(l2), sum));
}

static void multiply_by_ln_2(Level2 *l2) {
    set_bcde(l2, L2_LN_2);
    multiply_singles(l2);
}

static void raise_to_power(Level2 *l2) {
    give_single(l2, l2_power(&l2->maths, bcde(l2), single(l2)));
}

// These are jumped to, with the left operand on the stack above the return address.
#define STACKED_ENTRY(operate)                                                                     \
    static void pop_and_##operate(Level2 *l2) {                                                    \
        pop_operand(l2);                                                                           \
        operate(l2);                                                                               \
    }

STACKED_ENTRY(add_singles)
STACKED_ENTRY(multiply_singles)
STACKED_ENTRY(divide_singles)
STACKED_ENTRY(raise_to_power)

static void convert_and_raise(Level2 *l2) {
    l2_set_accumulator(l2, l2_csng(&l2->maths, l2_accumulator(l2)));
    pop_and_raise_to_power(l2);
}

// DE times BC, for subscripts.
static void multiply_unsigned(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_charge(l2, UNSIGNED_PRODUCT_TSTATES);
    if (__builtin_mul_overflow(cpu->de, cpu->bc, &cpu->de)) fail(l2, L2_MATHS_BAD_SUBSCRIPT);
}

static void compare_singles(Level2 *l2) {
    give_sign(l2, l2_single_compare(single(l2).high, bcde(l2), l2->maths.clock));
}

static void compare_integers(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    give_sign(l2, l2_integer_compare((int16_t)cpu->hl, (int16_t)cpu->de, l2->maths.clock));
}

static void compare_with_argument(Level2 *l2) {
    give_sign(l2, l2_double_compare(&l2->maths, l2_double_of(l2_accumulator(l2)), argument(l2)));
}

static void compare_argument_with(Level2 *l2) {
    give_sign(l2, l2_double_compare(&l2->maths, argument(l2), l2_double_of(l2_accumulator(l2))));
}

static void compare_with_de(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ARGUMENT;
    copy_value(l2);
    compare_with_argument(l2);
}

// ---- Functions and conversions ----

#define SINGLE_ENTRY(name, function)                                                               \
    static void name(Level2 *l2) {                                                                 \
        give_single(l2, function(&l2->maths, single(l2)));                                         \
    }

SINGLE_ENTRY(square_root, l2_sqr)
SINGLE_ENTRY(logarithm, l2_log)
SINGLE_ENTRY(exponential, l2_exp)
SINGLE_ENTRY(cosine, l2_cos)
SINGLE_ENTRY(sine, l2_sin)
SINGLE_ENTRY(tangent, l2_tan)
SINGLE_ENTRY(arctangent, l2_atn)
SINGLE_ENTRY(single_times_ten, l2_times_ten)
SINGLE_ENTRY(single_over_ten, l2_over_ten)

// A function of `operand`, which sets the type flag.
#define TYPED_ENTRY(name, function, operand)                                                       \
    static void name(Level2 *l2) {                                                                 \
        give_number(l2, function(&l2->maths, operand));                                            \
    }

TYPED_ENTRY(signum, l2_sgn, l2_accumulator(l2))
TYPED_ENTRY(round_down, l2_int, l2_accumulator(l2))
TYPED_ENTRY(round_towards_zero, l2_fix, l2_accumulator(l2))
TYPED_ENTRY(to_integer, l2_cint, l2_accumulator(l2))
TYPED_ENTRY(round_single_down, l2_int, single(l2))
TYPED_ENTRY(round_double_down, l2_int, accumulator_as(l2, L2_DOUBLE))
TYPED_ENTRY(single_to_integer, l2_cint, single(l2))
TYPED_ENTRY(double_to_single, l2_csng, accumulator_as(l2, L2_DOUBLE))
TYPED_ENTRY(integer_to_single, l2_csng, accumulator_as(l2, L2_INTEGER))
TYPED_ENTRY(single_to_double, l2_cdbl, single(l2))
TYPED_ENTRY(negate_integer, l2_negate, accumulator_as(l2, L2_INTEGER))
TYPED_ENTRY(double_times_ten, l2_times_ten, accumulator_as(l2, L2_DOUBLE))
TYPED_ENTRY(double_over_ten, l2_over_ten, accumulator_as(l2, L2_DOUBLE))

// The registers stay as they are unless the number has to be worked on.
#define SPARING_ENTRY(name, function)                                                              \
    static void name(Level2 *l2) {                                                                 \
        L2Number x = l2_accumulator(l2), result = function(&l2->maths, x);                         \
        if (result.type == x.type && x.type != L2_INTEGER)                                         \
            l2_set_accumulator(l2, result);                                                        \
        else                                                                                       \
            give_number(l2, result);                                                               \
    }

SPARING_ENTRY(to_single, l2_csng)
SPARING_ENTRY(to_double, l2_cdbl)
SPARING_ENTRY(negate, l2_negate)
SPARING_ENTRY(absolute, l2_abs)

static void hl_to_single(Level2 *l2) {
    L2Number x = l2_csng(&l2->maths, hl_as_integer(l2));
    if (l2_single_is_zero(x.high)) x.high = single(l2).high & L2_SINGLE_MANTISSA;
    give_number(l2, x);
}

static void unsigned_hl_to_single(Level2 *l2) {
    give_number(l2, l2_from_unsigned(&l2->maths, l2_accumulator(l2), l2_cpu(l2)->hl));
}

static void clear_exponent(Level2 *l2) {
    l2_put(l2, L2_ACCUMULATOR + 3, 0);
    give_sign(l2, 0);
    l2_charge(l2, SET_TYPE_TSTATES);
}

static void byte_to_single(Level2 *l2) {
    l2_put(l2, L2_ACCUMULATOR + 3, 0);
    add_byte(l2);
}

static void negate_float(Level2 *l2) {
    l2_cpu(l2)->hl = L2_ACCUMULATOR + 2;
    l2_put_long(l2, L2_ACCUMULATOR, single(l2).high ^ L2_SINGLE_SIGN);
    l2_charge(l2, L2_NEGATE_TSTATES);
}

// The result stays a single, and its lowest byte is in A.
static void whole_single(Level2 *l2) {
    L2Number x = single(l2);
    give_single(l2, l2_with_single(x, l2_single_whole(x.high, &l2_cpu(l2)->a, l2->maths.clock)));
}

// Into CDE, in two's complement. A holds the exponent.
static void floor_to_registers(Level2 *l2) {
    L2Single x = single(l2).high;
    int32_t whole = 0;
    if (l2_cpu(l2)->a != 0) {
        if (l2_single_exponent(x) <= L2_WHOLE_EXPONENT) whole = l2_single_floor(x, l2->maths.clock);
        l2_put_long(l2, L2_ACCUMULATOR, x | L2_SINGLE_SIGN);
    }
    set_bcde(l2, (uint32_t)whole & L2_SINGLE_MANTISSA);
}

static void set_type(Level2 *l2, L2Type type) {
    l2_put(l2, L2_TYPE, l2_cpu(l2)->a = (uint8_t)type);
    l2_charge(l2, SET_TYPE_TSTATES);
}

static void mark_integer(Level2 *l2) {
    set_type(l2, L2_INTEGER);
}

static void mark_single(Level2 *l2) {
    set_type(l2, L2_SINGLE);
}

static void mark_double(Level2 *l2) {
    set_type(l2, L2_DOUBLE);
}

static void give_hl(Level2 *l2) {
    l2_put_word(l2, L2_ACCUMULATOR, l2_cpu(l2)->hl);
    l2_charge(l2, STORE_WORD_TSTATES);
    mark_integer(l2);
}

static void give_signed_a(Level2 *l2) {
    l2_cpu(l2)->hl = (uint16_t)(int8_t)l2_cpu(l2)->a;
    give_hl(l2);
}

static void negate_hl(Level2 *l2) {
    l2_cpu(l2)->hl = (uint16_t)-l2_cpu(l2)->hl;
    l2_cpu(l2)->c = 0;
    l2_charge(l2, NEGATE_INTEGER_TSTATES);
    give_hl(l2);
}

static void absolute_hl(Level2 *l2) {
    (l2_cpu(l2)->h & 0x80 ? negate_hl : give_hl)(l2);
}

static void test_sign(Level2 *l2) {
    if (l2_peek(l2, L2_TYPE) == L2_INTEGER) l2_cpu(l2)->hl = l2_peek_word(l2, L2_ACCUMULATOR);
    give_sign(l2, l2_sign(&l2->maths, l2_accumulator(l2)));
}

static void test_float_sign(Level2 *l2) {
    give_sign(l2, l2_single_sign(single(l2).high));
    l2_charge(l2, L2_SIGN_TSTATES);
}

static void test_hl_sign(Level2 *l2) {
    give_sign(l2, l2_integer_compare((int16_t)l2_cpu(l2)->hl, 0, l2->maths.clock));
}

static void draw(Level2 *l2, L2Number range) {
    uint8_t *memory = l2->model1.memory;
    give_number(l2, l2_rnd(&l2->maths, range, memory + L2_RND_SEED, memory + L2_RND_MULTIPLIER));
}

static void random_number(Level2 *l2) {
    draw(l2, l2_accumulator(l2));
}

static void random_up_to_hl(Level2 *l2) {
    draw(l2, hl_as_integer(l2));
}

static void random_fraction(Level2 *l2) {
    draw(l2, l2_with_integer(l2_accumulator(l2), 0));
}

// HL points at a count and that many coefficients.
static void evaluate_series(Level2 *l2, L2SeriesMethod *method) {
    L2Single coefficients[UINT8_MAX + 1];
    Z80 *cpu = l2_cpu(l2);
    size_t count = (uint8_t)(l2_peek(l2, cpu->hl++) - 1) + 1U;
    for (size_t i = 0; i < count; i++) {
        load_from_hl(l2);
        coefficients[i] = bcde(l2);
    }
    give_single(l2, method(&l2->maths, coefficients, count, single(l2)));
}

static void series(Level2 *l2) {
    evaluate_series(l2, l2_series);
}

static void odd_series(Level2 *l2) {
    evaluate_series(l2, l2_odd_series);
}

// ---- Errors ----

static void report_overflow(Level2 *l2) {
    fail(l2, L2_MATHS_OVERFLOW);
}

static void report_mismatch(Level2 *l2) {
    fail(l2, L2_MATHS_TYPE_MISMATCH);
}

static void require_string(Level2 *l2) {
    if (l2_peek(l2, L2_TYPE) != L2_STRING) report_mismatch(l2);
    give_sign(l2, 0);
    l2_charge(l2, L2_KEEP_TYPE_TSTATES);
}

// ---- Text ----

static void parse_at_hl(Level2 *l2, L2Parser *parse) {
    Z80 *cpu = l2_cpu(l2);
    size_t used;
    l2_set_accumulator(l2, parse(&l2->maths, l2_accumulator(l2), l2->model1.memory + cpu->hl,
                                 sizeof l2->model1.memory - cpu->hl, &used));
    cpu->hl += (uint16_t)used;
}

static void read_number(Level2 *l2) {
    parse_at_hl(l2, l2_parse_number);
}

static void read_double(Level2 *l2) {
    parse_at_hl(l2, l2_parse_double);
}

static void give_text(Level2 *l2, const L2NumberText *text) {
    l2_cpu(l2)->hl = text->address;
    l2_cpu(l2)->de = text->address + text->length;
}

static void write_number(Level2 *l2) {
    L2NumberText text;
    l2_set_accumulator(l2, l2_format_number(&l2->maths, l2_accumulator(l2), &text));
    give_text(l2, &text);
}

// A holds the flags, and B and C the places. A wider field would overwrite Disk BASIC's vectors.
static void write_field(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    if (!(cpu->a & FORMATTED)) {
        write_number(l2);
        return;
    }
    if (cpu->b + cpu->c > L2_FIELD_MAX) fail(l2, L2_MATHS_ILLEGAL_CALL);
    L2NumberText text;
    L2Field field = {cpu->a, cpu->b, cpu->c};
    l2_set_accumulator(l2, l2_format_field(&l2->maths, l2_accumulator(l2), field, &text));
    give_text(l2, &text);
}

// Programs call this and the next as 0FAF does, to get a line number's digits without output.
static void begin_text(Level2 *l2) {
    l2_put(l2, FORMAT_FLAGS, l2_cpu(l2)->a);
    l2_put(l2, l2_cpu(l2)->hl = L2_NUMBER_BUFFER, ' ');
    l2_charge(l2, SET_TYPE_TSTATES);
}

static void write_unsigned(Level2 *l2) {
    L2Number x = l2_accumulator(l2);
    if (x.type != L2_INTEGER) {
        write_number(l2);
        return;
    }
    L2NumberText text;
    l2_set_accumulator(l2, l2_format_unsigned(&l2->maths, x, (uint16_t)x.high, &text));
    l2_cpu(l2)->hl = text.address - 1;
}

// Five digits and a zero byte go to HL, which may be anywhere. B and C count to a point and comma.
static void write_five_digits(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    uint8_t *buffer = l2->model1.memory + L2_NUMBER_BUFFER, kept[12], text[sizeof kept];
    L2Digits digits = {&l2->maths, l2_accumulator(l2), L2_NUMBER_BUFFER, 0, cpu->b, cpu->c};
    memcpy(kept, buffer, sizeof kept);
    l2_digits_put_integer(&digits);
    memcpy(text, buffer, sizeof text);
    memcpy(buffer, kept, sizeof kept);

    uint16_t length = digits.next - L2_NUMBER_BUFFER;
    model1_write_bytes(&l2->model1, cpu->hl, text, length + 1U);
    l2_put_word(l2, L2_ACCUMULATOR, 0);
    cpu->hl += length;
    cpu->a = 0;
}

#define ENTRY(address, serve)                                                                      \
    { address, serve, L2_ENTRY_RETURNS }

const L2Entry l2_maths_entries[] = {
    ENTRY(0x0708, add_half),
    ENTRY(0x070B, add_at_hl),
    ENTRY(0x0710, subtract_at_hl),
    ENTRY(0x0713, subtract_singles),
    ENTRY(0x0716, add_singles),
    ENTRY(0x0778, clear_exponent),
    ENTRY(0x07B2, report_overflow),
    ENTRY(0x0809, logarithm),
    ENTRY(0x0841, multiply_by_ln_2),
    ENTRY(0x0847, multiply_singles),
    ENTRY(0x0897, single_over_ten),
    ENTRY(0x08A0, pop_and_divide_singles),
    ENTRY(0x08A2, divide_singles),
    ENTRY(0x093E, single_times_ten),
    ENTRY(0x0955, test_float_sign),
    ENTRY(0x0964, byte_to_single),
    ENTRY(0x0977, absolute),
    ENTRY(0x097B, negate),
    ENTRY(0x0982, negate_float),
    ENTRY(0x098A, signum),
    ENTRY(0x098D, give_signed_a),
    ENTRY(0x0994, test_sign),
    ENTRY(0x099E, test_hl_sign),
    ENTRY(0x09A4, push_accumulator),
    ENTRY(0x09B1, fetch_single),
    ENTRY(0x09B4, store_in_accumulator),
    ENTRY(0x09BF, load_from_accumulator),
    ENTRY(0x09C2, load_from_hl),
    ENTRY(0x09C4, load_three_from_hl),
    ENTRY(0x09CB, store_single),
    ENTRY(0x09CE, copy_single),
    ENTRY(0x09D2, copy_value_to_de),
    ENTRY(0x09D3, copy_value),
    ENTRY(0x09D6, copy_a_bytes),
    ENTRY(0x09D7, copy_b_bytes),
    ENTRY(0x09F4, fetch_argument),
    ENTRY(0x09F7, fetch_value),
    ENTRY(0x09FC, store_argument),
    ENTRY(0x09FF, store_value),
    ENTRY(0x0A03, point_at_accumulator),
    ENTRY(0x0A0C, compare_singles),
    ENTRY(0x0A39, compare_integers),
    ENTRY(0x0A49, compare_with_de),
    ENTRY(0x0A4F, compare_with_argument),
    ENTRY(0x0A78, compare_argument_with),
    ENTRY(0x0A7F, to_integer),
    ENTRY(0x0A8A, single_to_integer),
    ENTRY(0x0A9A, give_hl),
    ENTRY(0x0A9D, mark_integer),
    ENTRY(0x0AB1, to_single),
    ENTRY(0x0AB9, double_to_single),
    ENTRY(0x0ACC, integer_to_single),
    ENTRY(0x0ACF, hl_to_single),
    ENTRY(0x0ADB, to_double),
    ENTRY(0x0AE3, single_to_double),
    ENTRY(0x0AEC, mark_double),
    ENTRY(0x0AEF, mark_single),
    ENTRY(0x0AF4, require_string),
    ENTRY(0x0AF6, report_mismatch),
    ENTRY(0x0AFB, floor_to_registers),
    ENTRY(0x0B26, round_towards_zero),
    ENTRY(0x0B37, round_down),
    ENTRY(0x0B3D, round_single_down),
    ENTRY(0x0B40, whole_single),
    ENTRY(0x0B59, round_double_down),
    ENTRY(0x0BAA, multiply_unsigned),
    ENTRY(0x0BC7, subtract_integers),
    ENTRY(0x0BD2, add_integers),
    ENTRY(0x0BF2, multiply_integers),
    ENTRY(0x0C32, pop_and_multiply_singles),
    ENTRY(0x0C4C, absolute_hl),
    ENTRY(0x0C51, negate_hl),
    ENTRY(0x0C5B, negate_integer),
    ENTRY(0x0C66, unsigned_hl_to_single),
    ENTRY(0x0C70, subtract_doubles),
    ENTRY(0x0C77, add_doubles),
    ENTRY(0x0DA1, multiply_doubles),
    ENTRY(0x0DDC, double_over_ten),
    ENTRY(0x0DE5, divide_doubles),
    ENTRY(0x0E4D, double_times_ten),
    ENTRY(0x0E65, read_double),
    ENTRY(0x0E6C, read_number),
    ENTRY(0x0F89, add_byte),
    ENTRY(0x0F8F, pop_and_add_singles),
    ENTRY(0x0FBD, write_number),
    ENTRY(0x0FBE, write_field),
    ENTRY(0x0FD9, write_unsigned),
    ENTRY(0x1034, begin_text),
    ENTRY(0x132F, write_five_digits),
    ENTRY(0x13E7, square_root),
    ENTRY(0x13F2, convert_and_raise),
    ENTRY(0x13F5, pop_and_raise_to_power),
    ENTRY(0x13F7, raise_to_power),
    ENTRY(0x1439, exponential),
    ENTRY(0x149A, odd_series),
    ENTRY(0x14A9, series),
    ENTRY(0x14C9, random_number),
    ENTRY(0x14CC, random_up_to_hl),
    ENTRY(0x14F0, random_fraction),
    ENTRY(0x1541, cosine),
    ENTRY(0x1547, sine),
    ENTRY(0x15A8, tangent),
    ENTRY(0x15BD, arctangent),
    ENTRY(0x2490, divide_integers),
    {0},
};
