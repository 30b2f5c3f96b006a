// Seeded cases for Level II's arithmetic, and what the native routines make of them.
#ifndef TESTS_DIFFERENTIAL_LEVEL2_CASES_H
#define TESTS_DIFFERENTIAL_LEVEL2_CASES_H

#include "differential/common/trial.h"
#include "level2/maths/decimal.h"
#include "level2/maths/quick.h"

// The values are the routines' addresses, but for the operators, which are numbered as at 2406.
typedef enum {
    CASE_ADD,
    CASE_SUBTRACT,
    CASE_MULTIPLY,
    CASE_DIVIDE,
    CASE_COMPARE,
    CASE_LOG = 0x0809,
    CASE_ABS = 0x0977,
    CASE_NEGATE = 0x097B,
    CASE_SGN = 0x098A,
    CASE_CINT = 0x0A7F,
    CASE_CSNG = 0x0AB1,
    CASE_CDBL = 0x0ADB,
    CASE_FIX = 0x0B26,
    CASE_INT = 0x0B37,
    CASE_VAL = 0x0E65,
    CASE_LITERAL = 0x0E6C,
    CASE_STR = 0x0FBD,
    CASE_USING = 0x0FBE,
    CASE_SQR = 0x13E7,
    CASE_POWER = 0x13F2,
    CASE_EXP = 0x1439,
    CASE_RND = 0x14C9,
    CASE_COS = 0x1541,
    CASE_SIN = 0x1547,
    CASE_TAN = 0x15A8,
    CASE_ATN = 0x15BD,
} Level2Routine;

enum { CASE_TEXT_SIZE = 64, CASE_SEED = 0x40AA, CASE_MULTIPLIER = 0x4090 };
enum { RECORDED_CASES = 20000 }; // of each topic, from the seed 1, every other one everyday

typedef struct {
    const char *name;
    Level2Routine routine;
    L2Type type; // of the operands; 0 for any
    uint32_t full_count;
} Level2Topic;

// It ends with one that has no name.
extern const Level2Topic level2_topics[];

typedef struct {
    Level2Routine routine;
    L2Number left, accumulator;
    L2Field field;
    char text[CASE_TEXT_SIZE]; // to be read, or what earlier numbers have left in the buffer
    uint8_t seed[3], multiplier[3];
    uint8_t last_point; // at 40F3
} Level2Case;

typedef struct {
    L2MathsError error;
    L2Number accumulator;
    unsigned place;            // of the printed text, or the number of bytes read
    char text[CASE_TEXT_SIZE]; // printed, or the seed
    uint64_t tstates;
} Level2Result;

// `everyday` keeps to the sort of numbers that programs have; otherwise edges are favoured.
L2Number level2_random_number(Random *random, L2Type type, bool everyday);
Level2Case level2_random_case(Random *random, const Level2Topic *topic, bool everyday);

// Puts the case's seed and leftovers into 64K of memory.
void level2_prepare_memory(const Level2Case *test, uint8_t *memory);
Level2Result level2_native_result(const Level2Case *test);

uint64_t level2_mix(uint64_t digest, uint64_t value);
// Folds all of a result but its time into a hash.
uint64_t level2_digest(uint64_t digest, const Level2Result *result);

// A function in its two forms.
typedef struct {
    const char *name;
    L2Quick (*quick)(L2Single x);
    L2Number (*stepwise)(L2Maths *maths, L2Number x);
} Level2Function;

// It ends with one that has no name.
extern const Level2Function level2_functions[];

typedef struct {
    uint64_t arguments, differences;
    L2Single last_difference;
} Level2Sweep;

// Compares the two forms on every `stride`th bit pattern, where the quick one accepts it.
Level2Sweep level2_sweep(const Level2Function *function, uint32_t stride);

#endif
