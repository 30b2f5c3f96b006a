// The Spectrum's arithmetic against values recorded from the original ROM, and its short cuts
// against the formulas that define them. A number is written as its five bytes in order.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "differential/common/zx_original.h"
#include "sinclair/calculator/calculator.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/maths/fixed.h"
#include "sinclair/maths/formulas.h"
#include "sinclair/maths/functions.h"
#include "sinclair/maths/series.h"

#define REPORT 0x10000000000ULL // in place of a result, plus the report's code

static const struct {
    ZxLiteral literal;
    uint64_t a, b, result;
    uint32_t tstates;
} OPERATIONS[] = {
    {ZX_LITERAL_ADD, 0x0000010000, 0x0000020000, 0x0000030000, 512},
    {ZX_LITERAL_ADD, 0x0000FFFF00, 0x0000010000, 0x9100000000, 3454}, // outgrows the small form
    {ZX_LITERAL_ADD, 0x00FF010000, 0x00FFFFFF00, 0x00FF000000, 512},  // the faulty -65536
    {ZX_LITERAL_ADD, 0x00FF000000, 0x8140000000, 0x8140000000, 1647}, // which counts as zero
    {ZX_LITERAL_ADD, 0x8100000000, 0x6100000000, 0x8100000001, 3435}, // a half goes up
    {ZX_LITERAL_ADD, 0x8180000000, 0x6180000000, 0x8180000000, 4176}, // whatever the sign
    {ZX_LITERAL_ADD, 0x817FFFFFFF, 0x8100000000, 0x8240000000, 1627}, // a carry rounds again
    {ZX_LITERAL_ADD, 0x81FFFFFFFF, 0x8180000000, 0x82BFFFFFFF, 2255},
    {ZX_LITERAL_ADD, 0x8100000000, 0x6000000000, 0x8100000000, 1467},
    {ZX_LITERAL_ADD, 0xFF7FFFFFFF, 0xFF7FFFFFFF, REPORT + 0x6, 0},
    {ZX_LITERAL_ADD, 0x0012345678, 0x0000010000, 0x8F742A0000, 3266}, // a sign byte from POKE
    {ZX_LITERAL_SUBTRACT, 0x0000030000, 0x0000050000, 0x00FFFEFF00, 1003},
    {ZX_LITERAL_SUBTRACT, 0x8000000000, 0x7F7FFFFFFF, 0x6100000000,
     5170}, // the smaller is rounded first
    {ZX_LITERAL_SUBTRACT, 0x7F7FFFFFFF, 0x8000000000, 0x0000000000, 5380},
    {ZX_LITERAL_SUBTRACT, 0x0160000000, 0x0100000000, 0x0100000000, 2085}, // the smallest number
    {ZX_LITERAL_SUBTRACT, 0x0110000000, 0x0100000000, 0x0000000000, 2112},
    {ZX_LITERAL_MULTIPLY, 0x0000FF0000, 0x0000010100, 0x0000FFFF00, 1792},
    {ZX_LITERAL_MULTIPLY, 0x0000000100, 0x0000000100, 0x9100000000, 7101},
    {ZX_LITERAL_MULTIPLY, 0x00FFFBFF00, 0x0000000000, 0x0000000000, 1713},
    {ZX_LITERAL_MULTIPLY, 0x82490FDAA2, 0x82C90FDAA2, 0x849DE9E64E, 5320},
    {ZX_LITERAL_MULTIPLY, 0x8100000001, 0x817FFFFFFE, 0x8200000000,
     5079}, // rounds up to a power of two
    {ZX_LITERAL_MULTIPLY, 0x0100000000, 0x8000000000, 0x0100000000, 5012},
    {ZX_LITERAL_MULTIPLY, 0x0100000000, 0x7F00000000, 0x0000000000, 4943},
    {ZX_LITERAL_MULTIPLY, 0xFF7FFFFFFF, 0x0000020000, REPORT + 0x6, 0},
    {ZX_LITERAL_DIVIDE, 0x0000010000, 0x00000A0000, 0x7D4CCCCCCC, 8063}, // the lost bit
    {ZX_LITERAL_DIVIDE, 0x00000A0000, 0x0000030000, 0x8255555555, 7957},
    {ZX_LITERAL_DIVIDE, 0x0000060000, 0x00FFFDFF00, 0x8280000000, 8591},
    {ZX_LITERAL_DIVIDE, 0x0000000000, 0x0000070000, 0x0000000000, 1390},
    {ZX_LITERAL_DIVIDE, 0x0000010000, 0x0000000000, REPORT + 0x6, 0},
    {ZX_LITERAL_DIVIDE, 0x0000010000, 0x0100000000, REPORT + 0x6, 0},
    {ZX_LITERAL_OR, 0x0000070000, 0x0000000000, 0x0000070000, 401},
    {ZX_LITERAL_OR, 0x0000070000, 0x8000000000, 0x0000010000, 513},
    {ZX_LITERAL_AND, 0x0000070000, 0x0000000000, 0x0000000000, 521},
    {ZX_LITERAL_AND, 0x0000070000, 0x00FFFFFF00, 0x0000070000, 393},
    {ZX_LITERAL_NOT, 0x0000000000, 0, 0x0000010000, 472},
    {ZX_LITERAL_NOT, 0x00FF000000, 0, 0x0000000000, 464},
    {ZX_LITERAL_NEGATE, 0x0000050000, 0, 0x00FFFBFF00, 681},
    {ZX_LITERAL_NEGATE, 0x00FF000000, 0, 0x0000000000, 681},
    {ZX_LITERAL_ABS, 0x82A0000000, 0, 0x8220000000, 313},
    {ZX_LITERAL_SGN, 0x82A0000000, 0, 0x00FFFFFF00, 567},
    {ZX_LITERAL_INT, 0x8220000000, 0, 0x0000020000, 2581},
    {ZX_LITERAL_INT, 0x82A0000000, 0, 0x00FFFDFF00, 11314},
    {ZX_LITERAL_INT, 0x9180000000, 0, 0x8180000000, 12924}, // -1
    {ZX_LITERAL_INT, 0x90FFFF8000, 0, 0x00FF000000, 12347},
    {ZX_LITERAL_INT, 0x9516B43E66, 0, 0x9516B43800, 2334},
    {ZX_LITERAL_TRUNCATE, 0x8080000000, 0, 0x0000000000, 489},
    {ZX_LITERAL_RESTACK, 0x00FFD4FE00, 0, 0x8996000000, 699},
    {ZX_LITERAL_SIN, 0x0000000000, 0, 0x0000000000, 119513},
    {ZX_LITERAL_SIN, 0x0000010000, 0, 0x80576AA477, 139401},
    {ZX_LITERAL_SIN, 0x82490FDAA2, 0, 0x0000000000, 139955},
    {ZX_LITERAL_SIN, 0x80490FDAA2, 0, 0x803504F333, 139501},
    {ZX_LITERAL_SIN, 0x00FF9CFF00, 0, 0x8001A12DDB, 149727},
    {ZX_LITERAL_SIN, 0x3E3CE50864, 0, 0x3E3CE50865, 136549},
    {ZX_LITERAL_SIN, 0xA25F847580, 0, 0x74BF1DF6C0, 149465},
    {ZX_LITERAL_SIN, 0x93C90FC686, 0, REPORT + 0x6, 0},
    {ZX_LITERAL_COS, 0x0000000000, 0, 0x8100000000, 129801},
    {ZX_LITERAL_COS, 0x0000010000, 0, 0x800A51407E, 145494},
    {ZX_LITERAL_COS, 0x81490FDAA2, 0, 0x0000000000, 141407},
    {ZX_LITERAL_COS, 0x00FFFCFF00, 0, 0x80A7553038, 159474},
    {ZX_LITERAL_COS, 0x9E6E6B2800, 0, 0x806C835E79, 149096},
    {ZX_LITERAL_TAN, 0x0000010000, 0, 0x81475922E4, 293749},
    {ZX_LITERAL_TAN, 0x81490FDAA2, 0, REPORT + 0x6, 0},
    {ZX_LITERAL_ASN, 0x8000000000, 0, 0x80060A91C0, 618049},
    {ZX_LITERAL_ASN, 0x00FFFFFF00, 0, 0x81C90FDAA2, 237964},
    {ZX_LITERAL_ASN, 0x810CCCCCCC, 0, REPORT + 0xA, 0},
    {ZX_LITERAL_ACS, 0x8000000000, 0, 0x81060A91C2, 623953},
    {ZX_LITERAL_ACS, 0x0000010000, 0, 0x0000000000, 245456},
    {ZX_LITERAL_ATN, 0x0000000000, 0, 0x0000000000, 194369},
    {ZX_LITERAL_ATN, 0x7F19999999, 0, 0x7F1539D331, 202564},
    {ZX_LITERAL_ATN, 0x0000010000, 0, 0x80490FDAA2, 216004},
    {ZX_LITERAL_ATN, 0x00FFCEFF00, 0, 0x81C68094D6, 218747},
    {ZX_LITERAL_ATN, 0xE449F2C9CD, 0, 0x81490FDAA2, 217701},
    {ZX_LITERAL_LN, 0x0000010000, 0, 0x0000000000, 223905},
    {ZX_LITERAL_LN, 0x0000020000, 0, 0x80317217F8, 226021},
    {ZX_LITERAL_LN, 0x804CCCCCCC, 0, 0x7EE47FBE44, 236233},
    {ZX_LITERAL_LN, 0x8119999999, 0, 0x7E3AB2808B, 251271},
    {ZX_LITERAL_LN, 0x1D22425FF7, 0, 0x878A27B500, 234465},
    {ZX_LITERAL_LN, 0x0000000000, 0, REPORT + 0xA, 0},
    {ZX_LITERAL_LN, 0x00FFFFFF00, 0, REPORT + 0xA, 0},
    {ZX_LITERAL_EXP, 0x0000000000, 0, 0x8100000000, 137705},
    {ZX_LITERAL_EXP, 0x0000010000, 0, 0x822DF85459, 146011},
    {ZX_LITERAL_EXP, 0x00FFFFFF00, 0, 0x7F3C5AB1B3, 150202},
    {ZX_LITERAL_EXP, 0x0000580000, 0, 0xFF7882B69A, 140777},
    {ZX_LITERAL_EXP, 0x0000590000, 0, REPORT + 0x6, 0},
    {ZX_LITERAL_EXP, 0x87B1000000, 0, 0x011FF38878, 155379},
    {ZX_LITERAL_EXP, 0x00FFA6FF00, 0, 0x0000000000, 157068},
    {ZX_LITERAL_EXP, 0x90B17270B0, 0, 0xE0B5F8D507, 169170},
    {ZX_LITERAL_SQR, 0x0000000000, 0, 0x0000000000, 1981},
    {ZX_LITERAL_SQR, 0x0000020000, 0, 0x813504F335, 353419},
    {ZX_LITERAL_SQR, 0x0000040000, 0, 0x8200000000, 384991},
    {ZX_LITERAL_SQR, 0x0000190000, 0, 0x8320000001, 389002},
    {ZX_LITERAL_SQR, 0xC32D78EBC5, 0, 0xA21502F911, 390583},
    {ZX_LITERAL_SQR, 0x00FFFFFF00, 0, REPORT + 0xA, 0},
    {ZX_LITERAL_REDUCE_ANGLE, 0x0000020000, 0, 0x803A0CF924, 32941},
    {ZX_LITERAL_POWER, 0x0000020000, 0x00000A0000, 0x8B00000000, 381585},
    {ZX_LITERAL_POWER, 0x0000000000, 0x0000000000, 0x0000010000, 5949},
    {ZX_LITERAL_POWER, 0x0000000000, 0x0000020000, 0x0000000000, 6452},
    {ZX_LITERAL_POWER, 0x0000000000, 0x00FFFFFF00, REPORT + 0x6, 0},
    {ZX_LITERAL_POWER, 0x00FFFEFF00, 0x0000020000, REPORT + 0xA, 0},
    {ZX_LITERAL_POWER, 0x00000A0000, 0x82E0000000, 0x7525CB5F51, 394131},
    {ZX_LITERAL_POWER, 0x00000A0000, 0x0000270000, REPORT + 0x6, 0},
};

static const struct {
    uint64_t a, b;
    const char *truths; // of <=, >=, <>, >, < and =
} COMPARISONS[] = {
    {0x0000010000, 0x0000020000, "101010"}, {0x0000020000, 0x0000020000, "110001"},
    {0x00FFFFFF00, 0x00FFFEFF00, "011100"}, {0x0000020000, 0x8200000000, "110001"},
    {0x8000000000, 0x7F7FFFFFFF, "011100"}, {0x7F7FFFFFFF, 0x8000000000, "100011"},
    {0x00FF010000, 0x0000010000, "101010"}, {0x0110000000, 0x0100000000, "110001"},
    {0xE449F2C9CD, 0x00FFFDFF00, "011100"},
};

static const struct {
    uint64_t number;
    const char *text;
    bool leaves_zero;
} PRINTED[] = {
    {0x0000000000, "0", false},
    {0x0000070000, "7", false},
    {0x00FF010000, "-65535", false},
    {0x00FF000000, "-1E-38", true},
    {0x8000000000, "0.5", true},
    {0x7D4CCCCCCC, "0.1", true},
    {0x7C4CCCCCCC, ".05", true},
    {0x7027C5AC47, ".00001", true},
    {0x6D25B118D5, "1.2345E-6", true},
    {0x82490FDAA2, "3.1415927", false},
    {0x9B3EBC1FE0, "99999999", false},
    {0x9B3EBC1FF0, "1E+8", false},
    {0x9B6B79A2A0, "1.2345679E+8", false},
    {0xA21502F900, "1E+10", false},
    {0x947423FFEF, "1000000", false},
    {0xFF7FFFFFFF, "1.7014118E+38", false},
    {0x0100000000, "2.9387359E-39", true},
    {0x7FAAAAAAAA, "-0.33333333", true},
};

static const struct {
    const char *text;
    uint64_t result;
    size_t used;
} LITERALS[] = {
    {"0", 0x0000000000, 1},           {"65535", 0x0000FFFF00, 5},
    {"65536", 0x9100000000, 5},       {".5", 0x7F7FFFFFFF, 2},
    {"0.1", 0x7D4CCCCCCC, 3},         {"1.", 0x0000010000, 2},
    {"3.14159265", 0x82490FDA9E, 10}, {"1e3", 0x0000E80300, 3},
    {"1E+5", 0x9143500000, 4},        {"25e-1", 0x8220000000, 5},
    {"1 2", 0x0000010000, 1},         {"1. 2 5e 1", 0x8448000000, 9},
    {"1e38", 0xFF16769951, 4},        {"1e39", REPORT + 0x6, 0},
    {"1e-38", 0x0259C7DCEC, 5},       {"1e-40", 0x0000000000, 5},
    {"0e64", REPORT + 0x6, 0},        {".", REPORT + 0xC, 0},
    {"1e", REPORT + 0xC, 0},          {"\304101 1x", 0x00000B0000, 6},
    {"\304", 0x0000000000, 1},        {"\30411111111111111111", REPORT + 0x6, 0},
};

enum { RANDOM_CASES = 100000 };

typedef struct {
    ZxMaths maths;
    uint64_t clock;
    uint8_t mem[ZX_MEM_SIZE];
} Context;

static ZxMaths *fresh(Context *context) {
    *context = (Context){.maths = {.clock = &context->clock, .mem = context->mem}};
    return &context->maths;
}

static ZxMaths *mended(Context *context) {
    fresh(context)->mend = true;
    return &context->maths;
}

static ZxNumber number(uint64_t bits) {
    return (ZxNumber)ZX_STORED((uint32_t)(bits >> 32), (uint32_t)bits);
}

static uint64_t outcome(const Context *context, ZxNumber result) {
    return context->maths.error ? REPORT + context->maths.error : zx_number_bits(result);
}

static ZxNumber operate(Context *context, size_t row) {
    ZxOperation operation = zx_operation(OPERATIONS[row].literal);
    ZxNumber a = number(OPERATIONS[row].a), b = number(OPERATIONS[row].b);
    return operation.unary ? operation.unary(fresh(context), a)
                           : operation.binary(fresh(context), a, b);
}

static void operations_give_the_recorded_bytes(void **state) {
    (void)state;
    Context context;
    for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++)
        assert_int_equal(outcome(&context, operate(&context, i)), OPERATIONS[i].result);
}

// The rows are edge cases, whose times are further off than those of ordinary operands.
static void operations_take_about_the_recorded_time(void **state) {
    (void)state;
    Context context;
    for (size_t i = 0; i < COUNT_OF(OPERATIONS); i++) {
        uint64_t recorded = OPERATIONS[i].tstates, slack = recorded / 8 + 400;
        operate(&context, i);
        if (recorded) assert_in_range(context.clock + slack, recorded, recorded + 2 * slack);
    }
}

static void comparisons_subtract(void **state) {
    (void)state;
    Context context;
    for (size_t i = 0; i < COUNT_OF(COMPARISONS); i++) {
        char truths[7] = {0};
        for (ZxRelation relation = ZX_LESS_EQUAL; relation <= ZX_EQUAL; relation++)
            truths[relation - ZX_LESS_EQUAL] =
                zx_compare(fresh(&context), relation, number(COMPARISONS[i].a),
                           number(COMPARISONS[i].b))
                    ? '1'
                    : '0';
        assert_string_equal(truths, COMPARISONS[i].truths);
    }
}

static void numbers_print_as_recorded(void **state) {
    (void)state;
    Context context;
    for (size_t i = 0; i < COUNT_OF(PRINTED); i++) {
        ZxNumberText printed = zx_format_number(fresh(&context), number(PRINTED[i].number));
        assert_int_equal(printed.length, strlen(PRINTED[i].text));
        assert_memory_equal(printed.text, PRINTED[i].text, printed.length);
        assert_int_equal(printed.leaves_zero, PRINTED[i].leaves_zero);
    }
}

static void literals_read_as_recorded(void **state) {
    (void)state;
    Context context;
    for (size_t i = 0; i < COUNT_OF(LITERALS); i++) {
        const char *text = LITERALS[i].text;
        size_t used;
        ZxNumber value =
            zx_parse_number(fresh(&context), (const uint8_t *)text, strlen(text), &used);
        assert_int_equal(outcome(&context, value), LITERALS[i].result);
        if (!context.maths.error) assert_int_equal(used, LITERALS[i].used);
    }
}

static void rnd_goes_through_every_seed(void **state) {
    (void)state;
    Context context;
    uint16_t seed = 0;
    assert_int_equal(zx_number_bits(zx_rnd(fresh(&context), &seed)), 0x7714000000);
    unsigned period = 1;
    for (; seed != 0 && period <= 0x10000; period++) zx_rnd(&context.maths, &seed);
    assert_int_equal(period, 0x10000);
}

static void assert_alike(const Context *a, ZxNumber result_a, const Context *b, ZxNumber result_b) {
    assert_int_equal(outcome(a, result_a), outcome(b, result_b));
    if (!a->maths.error) assert_memory_equal(a->mem, b->mem, ZX_MEM_SIZE);
}

static void short_cuts_equal_the_formulas(void **state) {
    (void)state;
    static const struct {
        ZxNumber (*quick)(ZxMaths *maths, ZxNumber x);
        ZxNumber (*formula)(ZxMaths *maths, ZxNumber x);
    } PAIRS[] = {
        {zx_sin, zx_sin_by_formula},
        {zx_cos, zx_cos_by_formula},
        {zx_atn, zx_atn_by_formula},
        {zx_exp, zx_exp_by_formula},
    };
    Random random = {1};
    Context a, b;
    for (int i = 0; i < RANDOM_CASES; i++) {
        ZxNumber x = zx_any_number(&random);
        for (size_t f = 0; f < COUNT_OF(PAIRS); f++)
            assert_alike(&a, PAIRS[f].quick(fresh(&a), x), &b, PAIRS[f].formula(fresh(&b), x));
    }
}

static void fixed_point_series_equal_the_plain_ones(void **state) {
    (void)state;
    const struct {
        ZxFloat (*quick)(ZxMaths *maths, int64_t z);
        ZxSeries series;
    } pairs[] = {
        {zx_sin_series, ZX_SIN_SERIES},
        {zx_atn_series, ZX_ATN_SERIES},
        {zx_exp_series, ZX_EXP_SERIES},
        {zx_ln_series, ZX_LN_SERIES},
    };
    Random random = {1};
    Context a, b;
    for (int i = 0; i < RANDOM_CASES; i++) {
        int64_t z = (random_edgy_bits(&random) + (int64_t)1) * (i % 2 ? 1 : -1);
        ZxNumber plain_z = zx_float_pack(zx_float_from_fixed(z, ZX_SERIES_POINT));
        for (size_t s = 0; s < COUNT_OF(pairs); s++)
            assert_alike(&a, zx_float_pack(pairs[s].quick(fresh(&a), z)), &b,
                         zx_sum_series(fresh(&b), pairs[s].series, plain_z));
    }
}

static void inline_operators_equal_the_plain_ones(void **state) {
    (void)state;
    const struct {
        bool (*quick)(ZxMaths *maths, ZxNumber a, ZxNumber b, ZxNumber *result);
        ZxNumber (*plain)(ZxMaths *maths, ZxNumber a, ZxNumber b);
    } pairs[] = {
        {zx_try_add, zx_add},
        {zx_try_subtract, zx_subtract},
        {zx_try_multiply, zx_multiply},
        {zx_try_divide, zx_divide},
    };
    Random random = {1};
    Context a, b;
    for (int i = 0; i < 4 * RANDOM_CASES; i++) {
        ZxNumber x = zx_any_number(&random), y = zx_number_near(&random, x), result;
        bool done = pairs[i % 4].quick(fresh(&a), x, y, &result), truth;
        if (done) assert_alike(&a, result, &b, pairs[i % 4].plain(fresh(&b), x, y));
        assert_int_equal(a.clock, done ? b.clock : 0);

        ZxRelation relation = ZX_LESS_EQUAL + i % 6;
        done = zx_try_compare(fresh(&a), relation, x, y, &truth);
        if (done) assert_alike(&a, zx_small(truth), &b, zx_comparison(fresh(&b), relation, x, y));
        assert_int_equal(a.clock, done ? b.clock : 0);
    }
}

static void mended_division_is_correctly_rounded(void **state) {
    (void)state;
    Random random = {1};
    Context context;
    for (int i = 0; i < RANDOM_CASES; i++) {
        ZxFloat a = {random_edgy_bits(&random) | ZX_LEADING_BIT, ZX_EXPONENT_BIAS, 0};
        ZxFloat b = {random_edgy_bits(&random) | ZX_LEADING_BIT, ZX_EXPONENT_BIAS, 0};
        ZxFloat quotient = zx_settle(fresh(&context), zx_raw_divide(a, b, true));
        uint64_t dividend = (uint64_t)a.mantissa << (ZX_WHOLE_EXPONENT - quotient.exponent);
        int64_t remainder = (int64_t)(dividend - (uint64_t)quotient.mantissa * b.mantissa);
        assert_true(2 * llabs(remainder) <= b.mantissa);
    }
}

static void mending_corrects_the_other_faults(void **state) {
    (void)state;
    const uint64_t minus_65536 = 0x9180000000;
    Context context;
    ZxMaths *maths = mended(&context);
    assert_int_equal(zx_number_bits(zx_subtract(maths, zx_small_signed(-65535), ZX_ONE)),
                     minus_65536);
    assert_int_equal(zx_number_bits(zx_int(maths, number(minus_65536))), minus_65536);
    assert_false(zx_format_number(maths, ZX_HALF).leaves_zero);
    assert_int_equal(zx_number_bits(zx_modulo(maths, zx_small_signed(-10), zx_small(3))),
                     zx_number_bits(zx_small(2)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_give_the_recorded_bytes),
        cmocka_unit_test(operations_take_about_the_recorded_time),
        cmocka_unit_test(comparisons_subtract),
        cmocka_unit_test(numbers_print_as_recorded),
        cmocka_unit_test(literals_read_as_recorded),
        cmocka_unit_test(rnd_goes_through_every_seed),
        cmocka_unit_test(short_cuts_equal_the_formulas),
        cmocka_unit_test(fixed_point_series_equal_the_plain_ones),
        cmocka_unit_test(inline_operators_equal_the_plain_ones),
        cmocka_unit_test(mended_division_is_correctly_rounded),
        cmocka_unit_test(mending_corrects_the_other_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
