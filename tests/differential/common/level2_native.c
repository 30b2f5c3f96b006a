#include <setjmp.h>
#include <string.h>

#include "differential/common/level2_cases.h"
#include "level2/maths/arithmetic.h"
#include "level2/maths/digits.h"
#include "level2/maths/functions.h"
#include "level2/maths/stepwise.h"

typedef struct {
    L2Maths maths;
    jmp_buf on_error;
    Level2Result result;
    uint8_t memory[0x10000];
} Bench;

void level2_prepare_memory(const Level2Case *test, uint8_t *memory) {
    memcpy(memory + CASE_SEED, test->seed, sizeof test->seed);
    memcpy(memory + CASE_MULTIPLIER, test->multiplier, sizeof test->multiplier);
    memcpy(memory + L2_NUMBER_BUFFER, test->text, sizeof test->text);
    memory[L2_POINT_ADDRESS] = test->last_point;
}

static void catch_error(L2Maths *maths, L2MathsError error, L2Number accumulator) {
    Bench *bench = (Bench *)maths;
    bench->result.error = error;
    bench->result.accumulator = accumulator;
    longjmp(bench->on_error, 1);
}

static L2Number print(Bench *bench, const Level2Case *test) {
    L2NumberText printed;
    L2Number x = test->routine == CASE_STR
                     ? l2_format_number(&bench->maths, test->accumulator, &printed)
                     : l2_format_field(&bench->maths, test->accumulator, test->field, &printed);
    memcpy(bench->result.text, printed.text, printed.length);
    bench->result.place = printed.address;
    return x;
}

static L2Number read_text(Bench *bench, const Level2Case *test) {
    size_t used;
    L2Number x = (test->routine == CASE_VAL ? l2_parse_double : l2_parse_number)(
        &bench->maths, test->accumulator, (const uint8_t *)test->text, strlen(test->text), &used);
    bench->result.place = (unsigned)used;
    return x;
}

static L2Number draw(Bench *bench, const Level2Case *test) {
    uint8_t *seed = bench->memory + CASE_SEED;
    L2Number x = l2_rnd(&bench->maths, test->accumulator, seed, test->multiplier);
    memcpy(bench->result.text, seed, sizeof test->seed);
    return x;
}

static L2Number run(Bench *bench, const Level2Case *test) {
    L2Maths *maths = &bench->maths;
    L2Number x = test->accumulator;
    switch (test->routine) {
    case CASE_COMPARE: return l2_compare(maths, test->left, x);
    case CASE_POWER: return l2_power(maths, test->left.high, x);
    case CASE_NEGATE: return l2_negate(maths, x);
    case CASE_ABS: return l2_abs(maths, x);
    case CASE_SGN: return l2_sgn(maths, x);
    case CASE_INT: return l2_int(maths, x);
    case CASE_FIX: return l2_fix(maths, x);
    case CASE_CINT: return l2_cint(maths, x);
    case CASE_CSNG: return l2_csng(maths, x);
    case CASE_CDBL: return l2_cdbl(maths, x);
    case CASE_SQR: return l2_sqr(maths, x);
    case CASE_LOG: return l2_log(maths, x);
    case CASE_EXP: return l2_exp(maths, x);
    case CASE_SIN: return l2_sin(maths, x);
    case CASE_COS: return l2_cos(maths, x);
    case CASE_TAN: return l2_tan(maths, x);
    case CASE_ATN: return l2_atn(maths, x);
    case CASE_RND: return draw(bench, test);
    case CASE_LITERAL:
    case CASE_VAL: return read_text(bench, test);
    case CASE_STR:
    case CASE_USING: return print(bench, test);
    default: return l2_operate(maths, (L2Operator)test->routine, test->left, x);
    }
}

Level2Result level2_native_result(const Level2Case *test) {
    static Bench bench; // not automatic, so that it outlasts the jump
    bench.result = (Level2Result){0};
    bench.maths = (L2Maths){&bench.result.tstates, bench.memory, catch_error};
    level2_prepare_memory(test, bench.memory);
    if (setjmp(bench.on_error) == 0) bench.result.accumulator = run(&bench, test);
    return bench.result;
}

uint64_t level2_mix(uint64_t digest, uint64_t value) {
    digest = (digest ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return digest ^ digest >> 29;
}

// After an error only the byte that later zeros take up can be seen.
uint64_t level2_digest(uint64_t digest, const Level2Result *result) {
    if (result->error)
        return level2_mix(level2_mix(digest, result->error), result->accumulator.high >> 16 & 0xFF);
    digest =
        level2_mix(level2_mix(digest, l2_double_of(result->accumulator)), result->accumulator.type);
    for (size_t i = 0; i < sizeof result->text; i++)
        digest = level2_mix(digest, (uint8_t)result->text[i]);
    return level2_mix(digest, result->place);
}

const Level2Function level2_functions[] = {
    {"sin", l2_quick_sin, l2_stepwise_sin},
    {"cos", l2_quick_cos, l2_stepwise_cos},
    {"atn", l2_quick_atn, l2_stepwise_atn},
    {"exp", l2_quick_exp, l2_stepwise_exp},
    {"log", l2_quick_log, l2_stepwise_log},
    {"sqr", l2_quick_sqr, l2_stepwise_sqr},
    {0},
};

Level2Sweep level2_sweep(const Level2Function *function, uint32_t stride) {
    Level2Sweep sweep = {0};
    uint64_t clock = 0;
    L2Maths maths = {.clock = &clock}; // no argument that is accepted raises an error
    for (uint64_t bits = 0; bits <= UINT32_MAX; bits += stride) {
        L2Number x = {0, (L2Single)bits, L2_SINGLE};
        L2Single quick = function->quick(x.high).value;
        if (!quick) continue;
        sweep.arguments++;
        if (quick == function->stepwise(&maths, x).high) continue;
        sweep.differences++;
        sweep.last_difference = x.high;
    }
    return sweep;
}
