// Compares Level II's arithmetic with an original ROM: the accumulator's eight bytes and type, any
// error, any text, and the time taken.
//
//   level2_arithmetic ROM [PERCENT [TOPIC [SEED]]]
//
// The topic "everyday" takes only ordinary numbers, to show the timing as programs meet it.
// The topic "record" prints the table for tests/unit/level2_arithmetic.c.
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "differential/common/level2_cases.h"
#include "differential/common/level2_original.h"

enum {
    APPLY_OPERATOR = 0x2406,

    TYPE_FLAG = 0x40AF,
    ACCUMULATOR = 0x411D,
    STUB = 0x5000,
    TEXT = 0x6000,
    STACK_TOP = 0x8000,
    FORMATTED = 0x80,
};

// A stub of machine code that stacks an operand as the evaluator does.
typedef struct {
    Original *original;
    uint16_t next;
    unsigned tstates;
} Stub;

static void emit(Stub *stub, uint8_t opcode, uint32_t operand, unsigned tstates) {
    stub->original->memory[stub->next] = opcode;
    original_poke_word(stub->original, stub->next + 1, (uint16_t)operand);
    stub->next += 3;
    stub->tstates += tstates;
}

static void emit_push(Stub *stub, uint32_t word) {
    emit(stub, 0x01, word, 10 + 11);             // LD BC,word
    stub->original->memory[stub->next++] = 0xC5; // PUSH BC
}

static void emit_push_operand(Stub *stub, L2Number x) {
    emit_push(stub, x.high);
    if (x.type == L2_INTEGER) return;
    emit_push(stub, x.high >> 16);
    if (x.type == L2_SINGLE) return;
    emit_push(stub, x.low);
    emit_push(stub, x.low >> 16);
}

static bool takes_single(Level2Routine routine) {
    return routine == CASE_LOG || (routine >= CASE_SQR && routine != CASE_POWER);
}

// Returns the T-states that are not the routine's own.
static unsigned write_stub(Original *original, const Level2Case *test) {
    Stub stub = {original, STUB, 0};
    bool is_operator = test->routine <= CASE_COMPARE;
    if (is_operator || test->routine == CASE_POWER) emit_push_operand(&stub, test->left);
    if (is_operator) emit_push(&stub, test->left.type << 8 | test->routine);
    if (takes_single(test->routine)) emit(&stub, 0xCD, CASE_CSNG, 17);   // CALL
    emit(&stub, 0xC3, is_operator ? APPLY_OPERATOR : test->routine, 10); // JP
    return stub.tstates;
}

static void set_up(Original *original, const Level2Case *test) {
    level2_prepare_memory(test, original->memory);
    memcpy(original->memory + TEXT, test->text, sizeof test->text);
    for (int i = 0; i < 8; i++)
        original->memory[ACCUMULATOR + i] = (uint8_t)(l2_double_of(test->accumulator) >> 8 * i);
    original->memory[TYPE_FLAG] = (uint8_t)test->accumulator.type;
    original_set(original, regHL, TEXT);
    original_set(original, regAF, (uint16_t)((test->field.flags | FORMATTED) << 8));
    original_set(original, regBC, (uint16_t)(test->field.before << 8 | test->field.after));
}

static L2Number accumulator_of(const Original *original) {
    L2Double bytes = 0;
    for (int i = 7; i >= 0; i--) bytes = bytes << 8 | original->memory[ACCUMULATOR + i];
    L2Number x = l2_from_double(bytes);
    x.type = original->memory[TYPE_FLAG];
    return x;
}

static Level2Result original_result(Original *original, const Level2Case *test) {
    set_up(original, test);
    unsigned stub_tstates = write_stub(original, test);
    OriginalEnd end = original_call(original, STUB);
    Level2Result result = {.accumulator = accumulator_of(original),
                           .tstates = original->tstates - stub_tstates};
    uint16_t hl = original_get(original, regHL);
    if (end != ORIGINAL_RETURNED) {
        result.error = level2_error_of(original, end);
    } else if (test->routine == CASE_COMPARE) {
        int8_t order = (int8_t)(original_get(original, regAF) >> 8);
        result.accumulator = l2_with_integer(result.accumulator, -order);
    } else if (test->routine == CASE_VAL || test->routine == CASE_LITERAL) {
        result.place = hl - (unsigned)TEXT;
    } else if (test->routine == CASE_STR || test->routine == CASE_USING) {
        result.place = hl;
        snprintf(result.text, sizeof result.text, "%.63s", (const char *)original->memory + hl);
    } else if (test->routine == CASE_RND) {
        memcpy(result.text, original->memory + CASE_SEED, sizeof test->seed);
    }
    return result;
}

static void print_number(const char *label, L2Number x) {
    printf("  %s %d:%08" PRIX32 ".%08" PRIX32, label, x.type, x.high, x.low);
}

static void print_result(const char *label, const Level2Result *result) {
    print_number(label, result->accumulator);
    printf(" error %d, %X \"%s\"\n", result->error, result->place, result->text);
}

static void compare(Trial *trial, Original *original, const Level2Case *test) {
    Level2Result expected = original_result(original, test), got = level2_native_result(test);
    if (!expected.error) trial_time(trial, expected.tstates, got.tstates);
    if (level2_digest(0, &expected) == level2_digest(0, &got) || !trial_differs(trial)) return;
    print_number("left", test->left);
    print_number("accumulator", test->accumulator);
    printf(" field %02X %d.%d, \"%s\"\n", test->field.flags, test->field.before, test->field.after,
           test->text);
    print_result("  original", &expected);
    print_result("  native  ", &got);
}

static void record(Original *original, const Level2Topic *topic) {
    Random random = {1};
    uint64_t digest = 0, tstates = 0;
    for (int i = 0; i < RECORDED_CASES; i++) {
        Level2Case test = level2_random_case(&random, topic, i % 2);
        Level2Result result = original_result(original, &test);
        digest = level2_digest(digest, &result);
        if (!result.error) tstates += result.tstates;
    }
    printf("    {\"%s\", 0x%016" PRIX64 ", %" PRIu64 "},\n", topic->name, digest, tstates);
}

static bool asks_for(const Trial *trial, const char *word) {
    return trial->only_topic && strcmp(trial->only_topic, word) == 0;
}

int main(int argc, char **argv) {
    Trial trial = trial_from_arguments(argc, argv);
    Original *original = level2_open_original(trial.rom_path, STACK_TOP);
    bool everyday = asks_for(&trial, "everyday");
    if (everyday) trial.only_topic = NULL;
    for (const Level2Topic *topic = level2_topics; topic->name; topic++) {
        if (asks_for(&trial, "record")) record(original, topic);
        for (trial_begin(&trial, topic->name, topic->full_count); trial_next(&trial);) {
            Level2Case test = level2_random_case(&trial.random, topic, everyday);
            compare(&trial, original, &test);
        }
    }
    original_close(original);
    return trial.differences != 0;
}
