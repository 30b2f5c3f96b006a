// Seeded calls of Level II's arithmetic entry points, and what the native handlers make of them.
#ifndef TESTS_DIFFERENTIAL_LEVEL2_CALLS_H
#define TESTS_DIFFERENTIAL_LEVEL2_CALLS_H

#include "differential/common/level2_cases.h"

// The RAM that a call starts from: system variables, operands and stack.
enum { CALL_RAM = 0x4090, CALL_DATA = 0x4160, CALL_RAM_SIZE = 0x170, CALL_STACK = 0x4200 };
enum { RECORDED_CALLS = 1000 }; // of each entry, from the seed 1

typedef struct {
    uint16_t af, bc, de, hl, sp;
    L2MathsError error;
    uint8_t ram[CALL_RAM_SIZE];
    uint64_t tstates;
} Level2State;

// What an entry takes, and which registers it promises.
typedef struct {
    uint16_t address;
    L2Type type;         // of the accumulator; 0 for any
    const char *inputs;  // a letter each: see add_input
    const char *outputs; // likewise: see keep_output
} Level2Contract;

// It ends with the address 0.
extern const Level2Contract level2_contracts[];

// The stack is empty: the caller pushes a return address, then DE and BC if they are to be stacked.
Level2State level2_random_call(Random *random, const Level2Contract *contract);
bool level2_takes_stacked_operand(const Level2Contract *contract);
Level2State level2_native_call(const Level2Contract *contract, const Level2State *before);

// Clears all that the contract does not promise.
Level2State level2_promised(const Level2Contract *contract, const Level2State *after);

uint64_t level2_state_digest(uint64_t digest, const Level2State *state);

#endif
