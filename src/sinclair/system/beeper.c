#include "sinclair/system/beeper.h"

#include "sinclair/calculator/stack.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/costs.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"

enum { T_TONE = 135, T_FIRST_EDGE = 95, T_HALF_CYCLE = 118, T_PERIOD_STEP = 4, T_OCTAVE = 23 };

/* What BEEP spends on moving its numbers about. */
enum {
    T_BEEP = 4 * ZX_T_CALCULATE + 2 * ZX_T_DUPLICATE + 2 * ZX_T_STORE_MEM + 2 * ZX_T_GET_MEM +
             3 * ZX_T_STACK_DATA + ZX_T_STACK_ONE + ZX_T_DELETE + ZX_T_EXCHANGE + 400
};

enum { SEMITONES = 12, LOWEST_PITCH = -60, HIGHEST_PITCH = 127, LONGEST_SECONDS = 10 };

/* The frequencies of the octave from middle C. */
static const uint8_t SCALE[SEMITONES][ZX_NUMBER_SIZE] = {
    {0x89, 0x02, 0xD0, 0x12, 0x86}, {0x89, 0x0A, 0x97, 0x60, 0x75}, {0x89, 0x12, 0xD5, 0x17, 0x1F},
    {0x89, 0x1B, 0x90, 0x41, 0x02}, {0x89, 0x24, 0xD0, 0x53, 0xCA}, {0x89, 0x2E, 0x9D, 0x36, 0xB1},
    {0x89, 0x38, 0xFF, 0x49, 0x3E}, {0x89, 0x43, 0xFF, 0x6A, 0x73}, {0x89, 0x4F, 0xA7, 0x00, 0x54},
    {0x89, 0x5C, 0x00, 0x00, 0x00}, {0x89, 0x69, 0x14, 0xF6, 0x24}, {0x89, 0x76, 0xF1, 0x10, 0x05},
};

/* 0.05776: a fraction of a semitone raises the frequency by that much of itself. */
static const uint8_t SEMITONE_SLOPE[] = {0x7C, 0x6C, 0x98, 0x1F, 0xF5};
/* A period is 437500 / frequency - 30.125. */
static const uint8_t PERIODS_A_SECOND[] = {0x93, 0x55, 0x9F, 0x80, 0x00};
static const uint8_t PERIOD_OVERHEAD[] = {0x85, 0x71, 0x00, 0x00, 0x00};

void zx_sound_edges(Sinclair *zx, ZxTone tone, uint8_t rest) {
    const Machine *machine = zx_machine(zx);
    uint64_t half_cycle = T_HALF_CYCLE + (uint64_t)tone.period * T_PERIOD_STEP;
    uint64_t edges = 2 * ((uint64_t)tone.cycles + 1);
    zx_disable_interrupts(zx);
    uint64_t start = machine->now + T_FIRST_EDGE;
    /* With nobody listening, only the first and the last edge need be made. */
    uint64_t step = machine->sound ? 1 : edges - 1;
    for (uint64_t edge = 0; edge < edges; edge += step) {
        zx_wait_until(zx, start + edge * half_cycle);
        spectrum_out(&zx->spectrum, ULA_PORT, edge % 2 ? rest : rest ^ ULA_SPEAKER);
    }
    zx_enable_interrupts(zx);
}

void zx_sound_tone(Sinclair *zx, uint16_t cycles, uint16_t period) {
    zx_charge(zx, T_TONE);
    zx_sound_edges(zx, (ZxTone){cycles, period}, zx_border(zx) | ULA_MIC);
}

static int whole_semitones(Sinclair *zx, ZxNumber whole) {
    bool negative = zx_is_negative(whole);
    int pitch = zx_small_value(whole) - (negative ? UINT16_MAX + 1 : 0);
    if (whole.exponent || pitch < LOWEST_PITCH || pitch > HIGHEST_PITCH)
        zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    return pitch;
}

static ZxNumber frequency_of(Sinclair *zx, ZxNumber pitch) {
    ZxMaths *maths = &zx->maths;
    ZxNumber whole = zx_int(maths, pitch);
    zx_write_number(zx, zx_peek_word(zx, ZX_MEM), whole);
    ZxNumber fraction = zx_subtract(maths, pitch, whole);
    ZxNumber factor =
        zx_add(maths, zx_multiply(maths, fraction, zx_number_load(SEMITONE_SLOPE)), ZX_ONE);
    unsigned steps = (unsigned)(whole_semitones(zx, whole) - LOWEST_PITCH);
    ZxNumber frequency = zx_multiply(maths, factor, zx_number_load(SCALE[steps % SEMITONES]));
    frequency.exponent += steps / SEMITONES - -LOWEST_PITCH / SEMITONES;
    zx_write_number(zx, zx_peek_word(zx, ZX_MEM), frequency);
    zx_charge(zx, steps / SEMITONES * T_OCTAVE);
    return frequency;
}

bool zx_take_tone(Sinclair *zx, ZxTone *tone) {
    ZxMaths *maths = &zx->maths;
    ZxNumber frequency = frequency_of(zx, zx_stack_pop(zx));
    ZxNumber seconds = zx_stack_pop(zx);
    if (zx_to_byte(maths, seconds) > LONGEST_SECONDS) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    ZxNumber count = zx_multiply(maths, seconds, frequency);
    ZxNumber periods = zx_divide(maths, zx_number_load(PERIODS_A_SECOND), frequency);
    uint16_t period =
        zx_to_word(maths, zx_subtract(maths, periods, zx_number_load(PERIOD_OVERHEAD)));
    uint16_t cycles = zx_to_word(maths, count);
    zx_charge(zx, T_BEEP);
    *tone = (ZxTone){cycles - 1, period};
    return cycles != 0;
}

void zx_beep(Sinclair *zx) {
    ZxTone tone;
    if (zx_take_tone(zx, &tone)) zx_sound_tone(zx, tone.cycles, tone.period);
}
