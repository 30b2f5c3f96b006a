// Compares Level II's arithmetic entry points with an original ROM, in all that each promises.
//
//   level2_maths_entries ROM [PERCENT [ADDRESS [SEED]]]
//
// The address "record" prints the digest for tests/unit/level2_arithmetic.c.
#include <inttypes.h>
#include <stdio.h>

#include "differential/common/level2_calls.h"
#include "differential/common/level2_original.h"

enum { STUB = 0x5000, STUB_STACK = 0x8000, CALLS = 10000 };

// Calls the entry on the state's own stack, and notes SP afterwards. Returns its own T-states.
static unsigned write_stub(Original *original, const Level2Contract *contract, uint16_t sp) {
    const uint8_t push = level2_takes_stacked_operand(contract);
    // clang-format off
    const uint8_t code[] = {
        0x31, (uint8_t)sp, sp >> 8,                               // LD SP,sp
        0xCD, 0x0E, STUB >> 8,                                    // CALL enter
        0xED, 0x73, 0x20, STUB >> 8,                              // LD (STUB+20),SP
        0x31, 0xFE, (STUB_STACK >> 8) - 1, 0xC9,                  // LD SP,STUB_STACK-2; RET
        push ? 0xD5 : 0, push ? 0xC5 : 0,                         // enter: PUSH DE; PUSH BC
        0xC3, (uint8_t)contract->address, contract->address >> 8, // JP
    };
    // clang-format on
    memcpy(original->memory + STUB, code, sizeof code);
    return push ? 99 : 85;
}

static Level2State original_state(Original *original, const Level2Contract *contract,
                                  const Level2State *before) {
    unsigned stub_tstates = write_stub(original, contract, before->sp);
    memcpy(original->memory + CALL_RAM, before->ram, CALL_RAM_SIZE);
    original_set(original, regAF, before->af);
    original_set(original, regBC, before->bc);
    original_set(original, regDE, before->de);
    original_set(original, regHL, before->hl);
    OriginalEnd end = original_call(original, STUB);
    Level2State after = {
        .af = original_get(original, regAF),
        .bc = original_get(original, regBC),
        .de = original_get(original, regDE),
        .hl = original_get(original, regHL),
        .sp = original_peek_word(original, STUB + 0x20),
        .error = level2_error_of(original, end),
        .tstates = original->tstates - stub_tstates,
    };
    memcpy(after.ram, original->memory + CALL_RAM, CALL_RAM_SIZE);
    return after;
}

static void print_state(const char *label, const Level2State *state, const Level2State *other) {
    printf("  %s AF %04X BC %04X DE %04X HL %04X SP %04X error %d", label, state->af, state->bc,
           state->de, state->hl, state->sp, state->error);
    for (int i = 0; i < CALL_RAM_SIZE; i++)
        if (state->ram[i] != other->ram[i]) printf(" %04X=%02X", CALL_RAM + i, state->ram[i]);
    printf("\n");
}

static void compare(Trial *trial, Original *original, const Level2Contract *contract) {
    Level2State before = level2_random_call(&trial->random, contract);
    Level2State expected = original_state(original, contract, &before);
    Level2State got = level2_native_call(contract, &before);
    if (!expected.error) trial_time(trial, expected.tstates, got.tstates);
    expected = level2_promised(contract, &expected);
    got = level2_promised(contract, &got);
    if (level2_state_digest(0, &expected) == level2_state_digest(0, &got) || !trial_differs(trial))
        return;
    print_state("original", &expected, &got);
    print_state("native  ", &got, &expected);
}

static void record(Original *original) {
    uint64_t digest = 0;
    for (const Level2Contract *contract = level2_contracts; contract->address; contract++) {
        Random random = {1};
        for (int i = 0; i < RECORDED_CALLS; i++) {
            Level2State before = level2_random_call(&random, contract);
            Level2State after = original_state(original, contract, &before);
            after = level2_promised(contract, &after);
            digest = level2_state_digest(digest, &after);
        }
    }
    printf("0x%016" PRIX64 "\n", digest);
}

int main(int argc, char **argv) {
    Trial trial = trial_from_arguments(argc, argv);
    Original *original = level2_open_original(trial.rom_path, STUB_STACK);
    if (trial.only_topic && strcmp(trial.only_topic, "record") == 0) record(original);
    for (const Level2Contract *contract = level2_contracts; contract->address; contract++) {
        char name[8];
        snprintf(name, sizeof name, "%04X", contract->address);
        for (trial_begin(&trial, name, CALLS); trial_next(&trial);)
            compare(&trial, original, contract);
    }
    original_close(original);
    return trial.differences != 0;
}
