// The entry points that calculate, and the table of them all.
#include "level2/maths/arithmetic.h"

#include "level2/entries/entries.h"
#include "level2/maths/double.h"
#include "level2/maths/entries/handlers.h"
#include "level2/maths/functions.h"
#include "level2/maths/integer.h"
#include "level2/maths/scale.h"
#include "level2/maths/series.h"
#include "level2/maths/single.h"
#include "level2/maths/stepwise.h"

enum {
    STORE_WORD_TSTATES = 16,
    SET_TYPE_TSTATES = 30,
    NEGATE_INTEGER_TSTATES = 38,
    UNSIGNED_PRODUCT_TSTATES = 1080,
};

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
    l2_serve_load_from_hl(l2);
    add_singles(l2);
}

static void subtract_at_hl(Level2 *l2) {
    l2_serve_load_from_hl(l2);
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
        l2_serve_pop_operand(l2);                                                                  \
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
    l2_serve_copy_value(l2);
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
    give_number(l2,
                l2_rnd_up_to(&l2->maths, range, memory + L2_RND_SEED, memory + L2_RND_MULTIPLIER));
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
        l2_serve_load_from_hl(l2);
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
    ENTRY(0x09A4, l2_serve_push_accumulator),
    ENTRY(0x09B1, l2_serve_fetch_single),
    ENTRY(0x09B4, l2_serve_store_in_accumulator),
    ENTRY(0x09BF, l2_serve_load_from_accumulator),
    ENTRY(0x09C2, l2_serve_load_from_hl),
    ENTRY(0x09C4, l2_serve_load_three_from_hl),
    ENTRY(0x09CB, l2_serve_store_single),
    ENTRY(0x09CE, l2_serve_copy_single),
    ENTRY(0x09D2, l2_serve_copy_value_to_de),
    ENTRY(0x09D3, l2_serve_copy_value),
    ENTRY(0x09D6, l2_serve_copy_a_bytes),
    ENTRY(0x09D7, l2_serve_copy_b_bytes),
    ENTRY(0x09F4, l2_serve_fetch_argument),
    ENTRY(0x09F7, l2_serve_fetch_value),
    ENTRY(0x09FC, l2_serve_store_argument),
    ENTRY(0x09FF, l2_serve_store_value),
    ENTRY(0x0A03, l2_serve_point_at_accumulator),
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
    ENTRY(0x0E65, l2_serve_read_double),
    ENTRY(0x0E6C, l2_serve_read_number),
    ENTRY(0x0F89, add_byte),
    ENTRY(0x0F8F, pop_and_add_singles),
    ENTRY(0x0FBD, l2_serve_write_number),
    ENTRY(0x0FBE, l2_serve_write_field),
    ENTRY(0x0FD9, l2_serve_write_unsigned),
    ENTRY(0x1034, l2_serve_begin_text),
    ENTRY(0x132F, l2_serve_write_five_digits),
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
