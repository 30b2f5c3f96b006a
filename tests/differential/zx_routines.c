// Compares the Spectrum's drawing, its calculator and their entry points with the original ROM's.
// Both start from the same memory and registers, and must leave the same screen, calculator stack
// and system variables, and the same values in the registers that callers rely on.
#include <math.h>
#include <stdio.h>

#include "differential/common/zx_native.h"
#include "differential/common/zx_original.h"
#include "sinclair/calculator/calculator.h"
#include "sinclair/maths/arithmetic.h"

enum { DRAWINGS = 20000, CALLS = 5000, RST_28 = 0x0028, MOVED_MEM = 0x7000, MOST_OPERANDS = 3 };

enum { A = 1, B = 2, C = 4, BC = B | C, DE = 8, HL = 16, CARRY = 32, ZERO = 64 };
enum {
    POINTERS = HL | DE,
    ROUNDED = A | BC | POINTERS | CARRY | ZERO,
    PAINTED = A | BC | POINTERS
};

typedef void Setup(Sinclair *zx, Random *random);

typedef struct {
    const char *name;
    uint16_t address;
    Setup *setup; // what it needs beyond `set_scene`
    unsigned results;
    uint32_t cases;
} Routine;

// ---- Setups ----

static void set_scene(Sinclair *zx, Random *random) {
    Z80 *cpu = zx_cpu(zx);
    uint64_t bits = random_bits(random);
    for (int i = 0; i < SPECTRUM_SCREEN_SIZE; i++)
        zx_poke(zx, (uint16_t)(SPECTRUM_SCREEN + i), (uint8_t)(bits >> i % 56));
    for (int address = ZX_ATTR_P; address < ZX_MEMBOT + ZX_MEM_SIZE; address++)
        zx_set(zx, (uint16_t)address, (uint8_t)random_bits(random));
    zx_set(zx, ZX_FLAGS, UINT8_MAX);
    zx_set_word(zx, ZX_COORDS, (uint16_t)random_edgy_bits(random));
    zx_set_word(zx, ZX_STKEND, ZX_TEST_STACK);
    zx_set_word(zx, ZX_MEM, ZX_MEMBOT);
    cpu->af = (uint16_t)random_edgy_bits(random);
    cpu->bc = (uint16_t)random_edgy_bits(random);
    cpu->de = (uint16_t)random_edgy_bits(random);
    cpu->hl = (uint16_t)random_edgy_bits(random);
}

// A whole number or not, in either form, and now and then anything at all.
static void push_between(Sinclair *zx, Random *random, int least, int most) {
    int whole = least + (int)random_below(random, (uint32_t)(most - least + 1));
    ZxNumber x = zx_small_with_sign((uint16_t)abs(whole), whole < 0 ? UINT8_MAX : 0);
    uint32_t kind = random_below(random, 32);
    if (kind < 16) x = zx_number_from_double(whole + ldexp(random_edgy_bits(random), -32));
    zx_stack_push(zx, kind == 0 ? zx_any_number(random) : x);
}

static void stack_point(Sinclair *zx, Random *random) {
    push_between(zx, random, -10, 260);
    push_between(zx, random, -10, 180);
}

static void stack_line(Sinclair *zx, Random *random) {
    int reach = 2 << random_below(random, 8);
    if (random_below(random, 8)) {
        zx_set(zx, ZX_COORDS, (uint8_t)(64 + random_below(random, 128)));
        zx_set(zx, ZX_COORDS + 1, (uint8_t)(44 + random_below(random, 88)));
    }
    push_between(zx, random, -reach, reach);
    push_between(zx, random, -reach, reach);
}

static void stack_arc(Sinclair *zx, Random *random) {
    int reach = random_below(random, 16) ? 6 : 2000;
    stack_line(zx, random);
    push_between(zx, random, -reach, reach);
}

static void stack_circle(Sinclair *zx, Random *random) {
    push_between(zx, random, 60, 196);
    push_between(zx, random, 50, 126);
    push_between(zx, random, -2, 1 << random_below(random, 8));
}

static void line_in_registers(Sinclair *zx, Random *random) {
    static const uint8_t STEPS[] = {1, 1, 1, 0xFF, 0xFF, 0xFF, 0, 2, 0xFE};
    zx_cpu(zx)->bc &= random_below(random, 2) ? 0x1F1F : 0xFFFF;
    zx_cpu(zx)->d = STEPS[random_below(random, COUNT_OF(STEPS))];
    zx_cpu(zx)->e = STEPS[random_below(random, COUNT_OF(STEPS))];
}

static void pixel_in_registers(Sinclair *zx, Random *random) {
    zx_cpu(zx)->hl = (uint16_t)(SPECTRUM_SCREEN + random_below(random, 6144));
    zx_cpu(zx)->a %= 8;
}

static void same_a_and_b(Sinclair *zx, Random *random) {
    zx_cpu(zx)->a = zx_cpu(zx)->b = (uint8_t)random_bits(random);
}

static void one_number(Sinclair *zx, Random *random) {
    zx_stack_push(zx, zx_any_number(random));
    zx_point_at_stack(zx);
}

// HL and DE point at the first and the second, which is used up, as for a literal.
static void two_numbers(Sinclair *zx, Random *random) {
    one_number(zx, random);
    zx_write_number(zx, zx_cpu(zx)->de, zx_number_near(random, zx_read_number(zx, zx_cpu(zx)->hl)));
}

static void some_digits(Sinclair *zx, Random *random) {
    char *text = (char *)zx->spectrum.memory + ZX_TEST_TEXT;
    double value = ldexp(random_edgy_bits(random), 10 - (int)random_below(random, 60));
    snprintf(text, 32, "%.9g\r", value);
    zx_set_word(zx, ZX_CH_ADD, ZX_TEST_TEXT);
    zx_cpu(zx)->a = (uint8_t)text[0];
}

// ---- Programs for the calculator ----

static uint8_t *put_packed_number(Random *random, uint8_t *out) {
    uint32_t length = random_below(random, 4);
    uint32_t exponent = 0x28 + random_below(random, 12);
    bool apart = random_below(random, 4) == 0;
    *out++ = (uint8_t)(length << 6 | (apart ? 0 : exponent));
    if (apart) *out++ = (uint8_t)exponent;
    for (uint32_t i = 0; i <= length; i++) *out++ = (uint8_t)random_bits(random);
    return out;
}

static uint8_t *put_bytes(uint8_t *out, const uint8_t *bytes, size_t count) {
    memcpy(out, bytes, count);
    return out + count;
}
#define PUT(out, ...) put_bytes(out, (uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))

// Each step leaves the stack no shallower than it was.
static uint8_t *put_step(Random *random, uint8_t *out) {
    uint8_t literal = (uint8_t)random_below(random, ZX_LITERAL_RESTACK + 1);
    uint8_t mem = (uint8_t)random_below(random, 6);
    if (zx_operation(literal).unary) return PUT(out, literal);
    if (zx_operation(literal).binary || literal == ZX_LITERAL_MODULO)
        return PUT(out, ZX_LITERAL_CONSTANT + mem % 5, ZX_LITERAL_EXCHANGE, literal);
    switch (random_below(random, 7)) {
    case 0: return PUT(out, ZX_LITERAL_STORE + mem);
    case 1: return PUT(out, ZX_LITERAL_RECALL + mem);
    case 2: return put_packed_number(random, PUT(out, ZX_LITERAL_STACK_DATA));
    case 3: return PUT(out, ZX_LITERAL_DUPLICATE, ZX_LITERAL_JUMP_TRUE, 2, ZX_LITERAL_NEGATE);
    case 4: return PUT(out, ZX_LITERAL_DUPLICATE, ZX_LITERAL_JUMP, 2, ZX_LITERAL_ADD);
    case 5: return PUT(out, ZX_LITERAL_DUPLICATE, ZX_LITERAL_EXCHANGE, ZX_LITERAL_DELETE);
    default:
        out = PUT(out, ZX_LITERAL_SERIES + 1 + mem);
        for (int i = 0; i <= mem; i++) out = put_packed_number(random, out);
        return out;
    }
}

// The original's functions spoil BREG, so what depends on it comes first.
static void calculator_program(Sinclair *zx, Random *random) {
    uint8_t *out = zx->spectrum.memory + ZX_TEST_TEXT;
    for (int i = 0; i < MOST_OPERANDS; i++) zx_stack_push(zx, zx_ordinary_number(random));
    if (random_below(random, 4) == 0) zx_set_word(zx, ZX_MEM, MOVED_MEM);
    zx_cpu(zx)->b = (uint8_t)(ZX_LESS_EQUAL + random_below(random, 7));
    switch (random_below(random, 4)) {
    case 0: out = PUT(out, ZX_LITERAL_FROM_BREG); break;
    case 1: out = PUT(out, ZX_LESS); break;
    case 2: out = PUT(out, ZX_LITERAL_DUPLICATE, ZX_LITERAL_ADD, ZX_LITERAL_LOOP, (uint8_t)-3);
    }
    for (uint32_t steps = random_below(random, 8); steps > 0; steps--) out = put_step(random, out);
    PUT(out, ZX_LITERAL_END, 0xC9);
}

static const Routine ROUTINES[] = {
    {"plot", 0x22DC, stack_point, 0, DRAWINGS},
    {"point", 0x22CB, stack_point, POINTERS, DRAWINGS},
    {"draw", 0x2477, stack_line, 0, DRAWINGS},
    {"arc", 0x2394, stack_arc, 0, DRAWINGS},
    {"circle", 0x232D, stack_circle, 0, DRAWINGS},
    {"rst-28", RST_28, calculator_program, POINTERS, DRAWINGS},
    {"pixel-add", 0x22AA, NULL, A | BC | DE | HL | CARRY | ZERO, CALLS},
    {"pixel-add+2", 0x22AC, NULL, A | BC | DE | HL | CARRY | ZERO, CALLS},
    {"pixel-add+6", 0x22B0, NULL, A | BC | DE | HL | CARRY | ZERO, CALLS},
    {"pixel-add+7", 0x22B1, same_a_and_b, A | BC | DE | HL | CARRY | ZERO, CALLS},
    {"point-sub+3", 0x22CE, NULL, POINTERS, CALLS},
    {"plot+3", 0x22DF, NULL, 0, CALLS},
    {"plot-sub", 0x22E5, NULL, PAINTED, CALLS},
    {"plot-sub+3", 0x22E8, NULL, PAINTED, CALLS},
    {"plot-sub+7", 0x22EC, pixel_in_registers, PAINTED, CALLS},
    {"stk-to-bc", 0x2307, stack_line, A | BC | POINTERS, CALLS},
    {"stk-to-a", 0x2314, stack_line, ROUNDED, CALLS},
    {"draw-line", 0x24B7, stack_line, 0, CALLS},
    {"draw-line+3", 0x24BA, line_in_registers, 0, CALLS},
    {"stk-st-0", 0x2AB1, NULL, A | BC | POINTERS, CALLS},
    {"stk-store", 0x2AB6, NULL, A | BC | POINTERS, CALLS},
    {"stk-fetch", 0x2BF1, one_number, ROUNDED, CALLS},
    {"dec-to-fp", 0x2C9B, some_digits, 0, CALLS},
    {"numeric", 0x2D1B, NULL, A | CARRY, CALLS},
    {"stk-digit", 0x2D22, NULL, CARRY | POINTERS, CALLS},
    {"stack-a", 0x2D28, NULL, BC | POINTERS | CARRY | ZERO, CALLS},
    {"stack-bc", 0x2D2B, NULL, BC | POINTERS | CARRY | ZERO, CALLS},
    {"int-to-fp", 0x2D3B, some_digits, A | CARRY, CALLS},
    {"e-to-fp", 0x2D4F, one_number, POINTERS, CALLS},
    {"int-fetch", 0x2D7F, one_number, A | BC | POINTERS, CALLS},
    {"int-store", 0x2D8E, one_number, BC | POINTERS, CALLS},
    {"fp-to-bc", 0x2DA2, one_number, ROUNDED, CALLS},
    {"log-2-a", 0x2DC1, NULL, ROUNDED, CALLS},
    {"fp-to-a", 0x2DD5, one_number, ROUNDED, CALLS},
    {"ca=10*a+c", 0x2F8B, NULL, A | BC | POINTERS, CALLS},
    {"subtract", 0x300F, two_numbers, POINTERS, CALLS},
    {"hl=hl*de", 0x30A9, NULL, BC | POINTERS | CARRY, CALLS},
    {"multiply", 0x30CA, two_numbers, POINTERS, CALLS},
    {"division", 0x31AF, two_numbers, POINTERS, CALLS},
    {"truncate", 0x3214, one_number, POINTERS, CALLS},
    {"re-st-two", 0x3293, two_numbers, POINTERS, CALLS},
    {"stack-num", 0x33B4, one_number, BC | POINTERS, CALLS},
    {"loc-mem", 0x3406, NULL, A | BC | POINTERS, CALLS},
    {"exchange", 0x343C, two_numbers, B | POINTERS, CALLS},
    {"negate", 0x346E, one_number, POINTERS, CALLS},
    {"test-zero", 0x34E9, one_number, ROUNDED, CALLS},
    {"greater-0", 0x34F9, one_number, POINTERS, CALLS},
    {"fp-0/1", 0x350B, one_number, A | POINTERS | CARRY, CALLS},
    {"stk-pntrs", 0x35BF, NULL, POINTERS, CALLS},
    {"int", 0x36AF, one_number, POINTERS, CALLS},
    {"atn", 0x37E2, one_number, POINTERS, CALLS},
    {"to-power", 0x3851, two_numbers, POINTERS, CALLS},
};

// ---- Comparing ----

static int call_original(Original *original, Sinclair *zx, uint16_t address) {
    const Z80 *cpu = zx_cpu(zx);
    memcpy(original->memory + SPECTRUM_SCREEN, zx->spectrum.memory + SPECTRUM_SCREEN,
           ZX_TEST_TEXT + 0x200 - SPECTRUM_SCREEN);
    original_set(original, regAF, cpu->af);
    original_set(original, regBC, cpu->bc);
    original_set(original, regDE, cpu->de);
    original_set(original, regHL, cpu->hl);
    if (address != RST_28) return zx_original_call(original, address);
    original->memory[ZX_TEST_TEXT - 1] = 0xEF;
    return zx_original_call(original, ZX_TEST_TEXT - 1);
}

static unsigned differing_registers(const Original *original, const Z80 *cpu) {
    unsigned af = original_get(original, regAF) ^ cpu->af,
             bc = original_get(original, regBC) ^ cpu->bc;
    return (af >> 8 ? A : 0) | (af & Z80_CARRY ? CARRY : 0) | (af & Z80_ZERO ? ZERO : 0) |
           (bc >> 8 ? B : 0) | (bc & 0xFF ? C : 0) |
           (original_get(original, regDE) != cpu->de ? DE : 0) |
           (original_get(original, regHL) != cpu->hl ? HL : 0);
}

// The first address that differs, or 0. After a report only the drawing counts.
static unsigned differing_address(const Original *original, const Sinclair *zx, bool raised) {
    const struct {
        unsigned start, size;
    } areas[] = {
        {SPECTRUM_SCREEN, SPECTRUM_SCREEN_SIZE},
        {ZX_COORDS, 2},
        {ZX_ATTR_P, ZX_MEMBOT + ZX_MEM_SIZE - ZX_ATTR_P},
        {ZX_FLAGS, 1},
        {ZX_CH_ADD, 2},
        {ZX_STKEND, 2},
        {ZX_TEST_STACK, zx_peek_word(zx, ZX_STKEND) - ZX_TEST_STACK},
        {MOVED_MEM, ZX_MEM_SIZE},
    };
    for (size_t i = 0; i < (raised ? 2 : COUNT_OF(areas)); i++)
        for (unsigned at = areas[i].start; at < areas[i].start + areas[i].size; at++)
            if (original->memory[at] != zx->spectrum.memory[at]) return at;
    return 0;
}

static void try_routine(Trial *trial, Original *original, Sinclair *zx, const Routine *routine) {
    set_scene(zx, &trial->random);
    if (routine->setup) routine->setup(zx, &trial->random);
    int want = call_original(original, zx, routine->address);
    int got = zx_native_call(zx, routine->address);
    if (want == 0) trial_time(trial, zx_original_time(original), zx_machine(zx)->now);
    unsigned registers = want ? 0 : differing_registers(original, zx_cpu(zx)) & routine->results;
    unsigned address = differing_address(original, zx, want != 0);
    if ((want != got || registers || address) && trial_differs(trial))
        printf("%s, case %llu: report %X, not %X; registers %02X; address %04X\n", routine->name,
               (unsigned long long)trial->cases, got, want, registers, address);
}

int main(int argc, char **argv) {
    Trial trial = trial_from_arguments(argc, argv);
    Original *original = zx_original_open(trial.rom_path);
    Sinclair *zx = zx_native_open();
    for (const Routine *row = ROUTINES; row < ROUTINES + COUNT_OF(ROUTINES); row++)
        for (trial_begin(&trial, row->name, row->cases); trial_next(&trial);)
            try_routine(&trial, original, zx, row);
    zx_native_close(zx);
    original_close(original);
    return trial.differences != 0;
}
