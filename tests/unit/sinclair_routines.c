// The Spectrum's drawing and calculator, called as machine code calls them, against what the
// original ROM left.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "differential/common/zx_native.h"
#include "differential/common/zx_original.h"
#include "sinclair/calculator/calculator.h"

enum { RST_28 = 0x0028, PLOT = 0x22DC, DRAW = 0x2477, ARC = 0x2394, CIRCLE = 0x232D };

// Each starts from (128, 88) on a striped screen.
static const struct {
    uint16_t routine;
    double operands[3];
    uint8_t p_flag, report;
    uint32_t screen_digest;
    uint8_t last_x, last_y;
    uint32_t tstates;
} DRAWINGS[] = {
    {PLOT, {255, 175}, 0x00, 0, 0xF3B14CE7, 255, 175, 3660},
    {PLOT, {-5.5, 20}, 0x00, 0, 0xAD82255F, 5, 20, 19952},
    {PLOT, {0, 176}, 0x00, 0xB, 0x4FEAF4C5, 0, 176, 0},
    {DRAW, {100, -37}, 0x00, 0, 0x3DF5B7FF, 228, 51, 70170},
    {DRAW, {-3, 80}, 0x01, 0, 0x42B4605F, 125, 168, 58887},
    {DRAW, {60, 60}, 0x04, 0, 0xE39F5EC6, 188, 148, 43573},
    {DRAW, {-120.5, 0}, 0x50, 0, 0x6804E31D, 8, 88, 105015},
    {DRAW, {200, 10}, 0x00, 0xB, 0xCE82703D, 255, 94, 0},
    {DRAW, {10, 100}, 0x00, 0xB, 0xBBA750AD, 137, 176, 0},
    {ARC, {40, 30, 3.14159265359}, 0x00, 0, 0xE4C16A47, 168, 118, 2365179},
    {ARC, {-20, 20, -5}, 0x01, 0, 0x150A78F7, 108, 108, 3105669},
    {ARC, {40, 30, 0}, 0x00, 0, 0xC18EFA33, 168, 118, 155735},
    {ARC, {30, 30, 593.761011528}, 0x01, 0, 0xFEF60CBD, 158, 118, 26619828},
    {ARC, {100, 0, 6}, 0x00, 0xB, 0x447D396B, 0, 43, 0},
    {CIRCLE, {128, 88, 87}, 0x00, 0, 0x68F1A063, 215, 79, 3480662},
    {CIRCLE, {60.5, 60, -7.25}, 0x01, 0, 0xD8B13145, 68, 58, 1631227},
    {CIRCLE, {10, 10, 0.9}, 0x00, 0, 0x9A21F1DB, 10, 10, 5245},
    {CIRCLE, {20, 20, 30}, 0x00, 0xB, 0xA08AA527, 0, 42, 0},
};

static const struct {
    uint8_t breg;
    uint8_t literals[16];
    uint64_t result;
} PROGRAMS[] = {
    // A loop on BREG: 2 to the 5th.
    {5, {0xA1, 0x31, 0x0F, 0x35, 0xFD, 0x38}, 0x0000200000},
    // BREG says which comparison: 1 < 10.
    {13, {0xA1, 0xA4, 0x0C, 0x38}, 0x0000010000},
    // ...or which literal: 10 / 0.5.
    {5, {0xA4, 0xA2, 0x3B, 0x38}, 0x8520000000},
    // A jump that is taken, and one that is not.
    {0, {0xA4, 0xA1, 0x00, 0x02, 0x1B, 0xA0, 0x00, 0x02, 0x28, 0x38}, 0x824A62C1D7},
    // Packed numbers, with the exponent in either byte.
    {0,
     {0x34, 0xF1, 0x49, 0x0F, 0xDA, 0xA2, 0x34, 0x40, 0xB0, 0x00, 0x07, 0x04, 0x38},
     0x842FEDDF4E},
    // Memories.
    {0, {0xA3, 0xC5, 0x02, 0xA4, 0xC0, 0xE5, 0x01, 0x05, 0xE0, 0x03, 0x38}, 0x849D7C9A11},
    // 10 mod 3.
    {0, {0xA4, 0x34, 0x32, 0x40, 0x32, 0x02, 0x38}, 0x8100000000},
    // -10 mod 3, which goes wrong.
    {0, {0xA4, 0x1B, 0x34, 0x32, 0x40, 0x32, 0x02, 0x38}, 0x00FFEAFF00},
    // A series of three terms.
    {0, {0xA2, 0x83, 0x2E, 0x12, 0x6F, 0x80, 0x01, 0x31, 0x40, 0x38}, 0x810DBFC000},
};

static int open_machine(void **state) {
    *state = zx_native_open();
    return 0;
}

static int close_machine(void **state) {
    zx_native_close(*state);
    return 0;
}

// FNV-1a.
static uint32_t screen_digest(const Sinclair *zx) {
    uint32_t digest = 2166136261;
    for (int i = 0; i < SPECTRUM_SCREEN_SIZE; i++)
        digest = (digest ^ zx_peek(zx, SPECTRUM_SCREEN + i)) * 16777619;
    return digest;
}

static int draw(Sinclair *zx, size_t row) {
    memset(zx->spectrum.memory + SPECTRUM_SCREEN, 0x55, SPECTRUM_SCREEN_SIZE);
    zx_set_word(zx, ZX_COORDS, 88 << 8 | 128);
    zx_set_word(zx, ZX_ATTR_T, 0x410E);
    zx_set(zx, ZX_P_FLAG, DRAWINGS[row].p_flag);
    uint16_t routine = DRAWINGS[row].routine;
    for (int i = 0; i < (routine == PLOT || routine == DRAW ? 2 : 3); i++) {
        double value = DRAWINGS[row].operands[i];
        zx_stack_push(zx, value == (int)value ? zx_small_signed((int)value)
                                              : zx_number_from_double(value));
    }
    return zx_native_call(zx, routine);
}

static void drawings_leave_the_recorded_screen(void **state) {
    Sinclair *zx = *state;
    for (size_t i = 0; i < COUNT_OF(DRAWINGS); i++) {
        assert_int_equal(draw(zx, i), DRAWINGS[i].report);
        assert_int_equal(screen_digest(zx), DRAWINGS[i].screen_digest);
        assert_int_equal(zx_peek(zx, ZX_COORDS), DRAWINGS[i].last_x);
        assert_int_equal(zx_peek(zx, ZX_COORDS + 1), DRAWINGS[i].last_y);
        uint64_t recorded = DRAWINGS[i].tstates, slack = recorded / 20;
        if (recorded) assert_in_range(zx_machine(zx)->now, recorded - slack, recorded + slack);
    }
}

static void run_program(Sinclair *zx, size_t row) {
    memcpy(zx->spectrum.memory + ZX_TEST_TEXT, PROGRAMS[row].literals,
           sizeof PROGRAMS[row].literals);
    zx_cpu(zx)->b = PROGRAMS[row].breg;
    assert_int_equal(zx_native_call(zx, RST_28), 0);
    assert_int_equal(zx_peek(zx, zx_cpu(zx)->pc - 1), ZX_LITERAL_END);
    assert_int_equal(zx_cpu(zx)->hl, ZX_TEST_STACK);
    assert_int_equal(zx_cpu(zx)->de, ZX_TEST_STACK + ZX_NUMBER_SIZE);
    assert_int_equal(zx_number_bits(zx_stack_pop(zx)), PROGRAMS[row].result);
}

static void calculator_programs_give_the_recorded_result(void **state) {
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) run_program(*state, i);
}

static void moved_memories_leave_membot_alone(void **state) {
    static const uint8_t UNTOUCHED[ZX_MEM_SIZE];
    Sinclair *zx = *state;
    zx_set_word(zx, ZX_MEM, 0x7000);
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++) run_program(zx, i);
    assert_memory_equal(zx->spectrum.memory + ZX_MEMBOT, UNTOUCHED, ZX_MEM_SIZE);
}

static void endless_stacking_runs_out_of_memory(void **state) {
    const uint8_t literals[] = {ZX_LITERAL_CONSTANT, ZX_LITERAL_JUMP, (uint8_t)-2};
    Sinclair *zx = *state;
    memcpy(zx->spectrum.memory + ZX_TEST_TEXT, literals, sizeof literals);
    zx_set_word(zx, ZX_STKEND, ZX_TEST_TEXT + sizeof literals);
    assert_int_equal(zx_native_call(zx, RST_28), ZX_REPORT_OUT_OF_MEMORY);
}

#define WITH_MACHINE(test) cmocka_unit_test_setup_teardown(test, open_machine, close_machine)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_MACHINE(drawings_leave_the_recorded_screen),
        WITH_MACHINE(calculator_programs_give_the_recorded_result),
        WITH_MACHINE(moved_memories_leave_membot_alone),
        WITH_MACHINE(endless_stacking_runs_out_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
