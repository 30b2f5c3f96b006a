// Compares the Spectrum's arithmetic with the original ROM's: results, reports, the calculator's
// memories and the time. Time is tallied on ordinary numbers, which are a quarter of the cases.
#include <stdio.h>

#include "differential/common/zx_original.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/maths/formulas.h"
#include "sinclair/maths/functions.h"
#include "sinclair/sysvars.h"

enum { PAIRS = 1000000, ARGUMENTS = 100000, TEXT_SIZE = 64 };
enum { RST_28 = 0xEF, END_CALC = 0x38, RET = 0xC9, LD_B = 0x06, T_AROUND_LITERAL = 17 };
enum {
    PRINT_FP = 0x2DE3,
    DEC_TO_FP = 0x2C9B,
    FP_TO_BC = 0x2DA2,
    S_RND = 0x25FD,
    S_RND_END = 0x2625
};

typedef struct {
    Trial trial;
    Original *original;
    ZxMaths maths;
    uint64_t clock;
    uint8_t mem[ZX_MEM_SIZE];
    bool ordinary; // the case in progress
} Bench;

typedef struct {
    const char *name;
    uint8_t literal;
    uint32_t cases;
    ZxNumber (*unary)(ZxMaths *maths, ZxNumber x);
    ZxNumber (*binary)(ZxMaths *maths, ZxNumber a, ZxNumber b);
} Operation;

// A row with no function is a comparison.
static const Operation OPERATIONS[] = {
    {"add", 0x0F, PAIRS, .binary = zx_add},
    {"subtract", 0x03, PAIRS, .binary = zx_subtract},
    {"multiply", 0x04, PAIRS, .binary = zx_multiply},
    {"divide", 0x05, PAIRS, .binary = zx_divide},
    {"or", 0x07, PAIRS, .binary = zx_or},
    {"and", 0x08, PAIRS, .binary = zx_and},
    {"less-equal", ZX_LESS_EQUAL, .cases = PAIRS},
    {"greater-equal", ZX_GREATER_EQUAL, .cases = PAIRS},
    {"not-equal", ZX_NOT_EQUAL, .cases = PAIRS},
    {"greater", ZX_GREATER, .cases = PAIRS},
    {"less", ZX_LESS, .cases = PAIRS},
    {"equal", ZX_EQUAL, .cases = PAIRS},
    {"modulo", 0x32, ARGUMENTS, .binary = zx_modulo},
    {"negate", 0x1B, ARGUMENTS, .unary = zx_negate},
    {"not", 0x30, ARGUMENTS, .unary = zx_not},
    {"abs", 0x2A, ARGUMENTS, .unary = zx_abs},
    {"sgn", 0x29, ARGUMENTS, .unary = zx_sgn},
    {"int", 0x27, ARGUMENTS, .unary = zx_int},
    {"truncate", 0x3A, ARGUMENTS, .unary = zx_truncate},
    {"reduce-angle", 0x39, ARGUMENTS, .unary = zx_reduce_angle},
    {"sin", 0x1F, ARGUMENTS, .unary = zx_sin},
    {"cos", 0x20, ARGUMENTS, .unary = zx_cos},
    {"tan", 0x21, ARGUMENTS, .unary = zx_tan},
    {"asn", 0x22, ARGUMENTS, .unary = zx_asn},
    {"acs", 0x23, ARGUMENTS, .unary = zx_acs},
    {"atn", 0x24, ARGUMENTS, .unary = zx_atn},
    {"ln", 0x25, ARGUMENTS, .unary = zx_ln},
    {"exp", 0x26, ARGUMENTS, .unary = zx_exp},
    {"sqr", 0x28, ARGUMENTS, .unary = zx_sqr},
    {"power", 0x06, PAIRS, .binary = zx_power},
};

// Readies both sides, and gives the case's first operand.
static ZxNumber begin_case(Bench *bench) {
    Random *random = &bench->trial.random;
    memset(bench->mem, 0x55, ZX_MEM_SIZE);
    memset(bench->original->memory + ZX_MEMBOT, 0x55, ZX_MEM_SIZE);
    bench->clock = 0;
    bench->maths.error = ZX_MATHS_OK;
    bench->ordinary = random_below(random, 4) == 0;
    return bench->ordinary ? zx_ordinary_number(random) : zx_any_number(random);
}

// Says whether to describe a difference. After a report, only its code counts.
static bool differs(Bench *bench, int report, bool same_result) {
    if (report == 0 && bench->ordinary)
        trial_time(&bench->trial, zx_original_time(bench->original), bench->clock);
    bool same_mem = memcmp(bench->mem, bench->original->memory + ZX_MEMBOT, ZX_MEM_SIZE) == 0;
    if (report == (int)bench->maths.error && (report != 0 || (same_result && same_mem)))
        return false;
    if (!trial_differs(&bench->trial)) return false;
    printf("%s: report %X, not %X; memories %s; ", bench->trial.topic, bench->maths.error, report,
           same_mem ? "agree" : "differ");
    return true;
}

static ZxNumber apply(const Operation *operation, ZxMaths *maths, ZxNumber a, ZxNumber b) {
    if (operation->unary) return operation->unary(maths, a);
    if (operation->binary) return operation->binary(maths, a, b);
    return zx_comparison(maths, operation->literal, a, b);
}

static void try_operation(Bench *bench, const Operation *operation) {
    Random *random = &bench->trial.random;
    ZxNumber a = begin_case(bench);
    ZxNumber b = bench->ordinary ? zx_ordinary_number(random) : zx_number_near(random, a);
    uint8_t code[] = {LD_B, operation->literal, RST_28, operation->literal, END_CALC, RET};
    zx_original_set_stack(bench->original, (ZxNumber[]){a, b}, operation->unary ? 1 : 2);
    int report = zx_original_run(bench->original, code, sizeof code);
    bench->original->tstates -= T_AROUND_LITERAL + ZX_T_CALCULATE;
    ZxNumber want = zx_number_load(bench->original->memory + ZX_TEST_STACK);
    ZxNumber got = apply(operation, &bench->maths, a, b);
    if (differs(bench, report, zx_same_number(want, got)))
        printf("%010llX, %010llX gives %010llX, not %010llX\n", zx_number_bits(a),
               zx_number_bits(b), zx_number_bits(got), zx_number_bits(want));
}

static void try_rounding(Bench *bench) {
    enum { CARRY = 0x01, ZERO = 0x40 };
    ZxNumber x = begin_case(bench);
    zx_original_set_stack(bench->original, &x, 1);
    int report = zx_original_call(bench->original, FP_TO_BC);
    unsigned flags = original_get(bench->original, regAF);
    ZxRounded got = zx_round(&bench->maths, x);
    if (differs(bench, report,
                got.magnitude == original_get(bench->original, regBC) &&
                    got.too_big == !!(flags & CARRY) && got.negative == !(flags & ZERO)))
        printf("%010llX\n", zx_number_bits(x));
}

static void try_rnd(Bench *bench) {
    uint16_t seed = (uint16_t)bench->trial.cases;
    begin_case(bench);
    zx_original_set_stack(bench->original, NULL, 0);
    original_poke_word(bench->original, ZX_SEED, seed);
    bench->original->memory[S_RND_END] = RET;
    int report = zx_original_call(bench->original, S_RND);
    ZxNumber got = zx_rnd(&bench->maths, &seed);
    if (differs(bench, report,
                zx_same_number(got, zx_original_top(bench->original)) &&
                    seed == original_peek_word(bench->original, ZX_SEED)))
        printf("seed %u\n", seed);
}

// Points the current channel at a routine that appends to the text, through IX.
static void capture_output(Original *original) {
    static const uint8_t APPEND[] = {0xDD, 0x77, 0x00, 0xDD, 0x23, RET};
    memcpy(original->memory + ZX_TEST_CODE + 2, APPEND, sizeof APPEND);
    original_poke_word(original, ZX_TEST_CODE, ZX_TEST_CODE + 2);
    original_poke_word(original, ZX_CURCHL, ZX_TEST_CODE);
    original_set(original, regIX, ZX_TEST_TEXT);
}

static void try_formatting(Bench *bench) {
    enum { T_APPEND = 160 }; // RST 10 and that routine
    Original *original = bench->original;
    ZxNumber x = begin_case(bench);
    zx_original_set_stack(original, &x, 1);
    capture_output(original);
    int report = zx_original_call(original, PRINT_FP);
    int length = original_get(original, regIX) - ZX_TEST_TEXT;
    const char *want = (const char *)original->memory + ZX_TEST_TEXT;
    original->tstates -= (uint64_t)length * T_APPEND;
    ZxNumberText got = zx_format_number(&bench->maths, x);
    if (differs(bench, report,
                got.length == length && memcmp(got.text, want, got.length) == 0 &&
                    got.leaves_zero == (original_peek_word(original, ZX_STKEND) != ZX_TEST_STACK)))
        printf("%010llX gives %.*s, not %.*s\n", zx_number_bits(x), got.length, got.text, length,
               want);
}

static uint8_t *put_some(Random *random, uint8_t *out, const char *choices, uint32_t count) {
    while (count-- > 0) *out++ = (uint8_t)choices[random_below(random, (uint32_t)strlen(choices))];
    return out;
}

// Gives the length of a literal that is well formed, or nearly.
static size_t make_literal(Random *random, uint8_t *text, bool ordinary) {
    static const char *const DIGITS[] = {"0123456789", "0123456789", "09", "0001", "9"};
    const char *digits = DIGITS[ordinary ? 0 : random_below(random, COUNT_OF(DIGITS))];
    uint32_t most = ordinary ? 4 : 1 + random_below(random, 24);
    uint8_t *out = text;
    if (random_below(random, 16) == 0) {
        out = put_some(random, put_some(random, out, "\xC4", 1), "01", random_below(random, 20));
    } else {
        out = put_some(random, out, digits, random_below(random, most + 1));
        if (out == text || random_below(random, 2))
            out = put_some(random, put_some(random, out, ".", 1), digits,
                           random_below(random, most + 1));
        if (random_below(random, ordinary ? 8 : 2) == 0) {
            out = put_some(random, put_some(random, out, "Ee", 1), "+--", random_below(random, 2));
            out = put_some(random, out, "0011223346", random_below(random, 3));
            out = put_some(random, out, "0123456789", random_below(random, 8) != 0);
        }
    }
    uint32_t length = (uint32_t)(out - text);
    if (!ordinary && length > 1 && random_below(random, 4) == 0)
        put_some(random, text + 1 + random_below(random, length - 1), "   \x06\x10\x16\x17\x18.e-x",
                 1);
    return length;
}

static void try_parsing(Bench *bench) {
    Original *original = bench->original;
    uint8_t *text = original->memory + ZX_TEST_TEXT;
    begin_case(bench);
    memset(text, ZX_ENTER, TEXT_SIZE);
    size_t length = make_literal(&bench->trial.random, text, bench->ordinary);
    zx_original_set_stack(original, NULL, 0);
    original_poke_word(original, ZX_CH_ADD, ZX_TEST_TEXT);
    original_set(original, regAF, (uint16_t)(text[0] << 8));
    int report = zx_original_call(original, DEC_TO_FP);
    size_t used;
    ZxNumber got = zx_parse_number(&bench->maths, text, length, &used);
    if (differs(bench, report,
                zx_same_number(got, zx_original_top(original)) &&
                    ZX_TEST_TEXT + used == original_peek_word(original, ZX_CH_ADD)))
        printf("\"%.*s\" gives %010llX\n", (int)length, text, zx_number_bits(got));
}

int main(int argc, char **argv) {
    Bench bench = {.trial = trial_from_arguments(argc, argv)};
    Trial *trial = &bench.trial;
    bench.original = zx_original_open(trial->rom_path);
    bench.maths = (ZxMaths){.clock = &bench.clock, .mem = bench.mem};

    for (trial_begin(trial, "round", ARGUMENTS); trial_next(trial);) try_rounding(&bench);
    for (trial_begin(trial, "rnd", 0x10000); trial_next(trial);) try_rnd(&bench);
    for (trial_begin(trial, "str", ARGUMENTS); trial_next(trial);) try_formatting(&bench);
    for (trial_begin(trial, "val", ARGUMENTS); trial_next(trial);) try_parsing(&bench);
    for (const Operation *row = OPERATIONS; row < OPERATIONS + COUNT_OF(OPERATIONS); row++)
        for (trial_begin(trial, row->name, row->cases); trial_next(trial);)
            try_operation(&bench, row);
    original_close(bench.original);
    return trial->differences != 0;
}
