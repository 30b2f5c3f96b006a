// Level II's arithmetic against values recorded from the original ROM.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "differential/common/level2_calls.h"
#include "level2/maths/arithmetic.h"

// Printed by `level2_arithmetic ROM 1 record`: each topic's digest, and its T-states in all.
static const struct {
    const char *topic;
    uint64_t digest, tstates;
} recordings[] = {
    {"add-integer", 0x6C48E40B1C6100A9, 8417686},
    {"add-single", 0xC0B522A6709AD4A6, 22316766},
    {"add-double", 0x9765DEEEB2267CF9, 71019056},
    {"add-mixed", 0x3321371DE6A3D29D, 47230289},
    {"subtract-integer", 0xC88E316F5E5D311F, 10966125},
    {"subtract-single", 0x01EAC33BA1D5DDCB, 23757037},
    {"subtract-double", 0x3ACA89BB3895F628, 72469427},
    {"subtract-mixed", 0x74CD85E62B462189, 48814324},
    {"multiply-integer", 0x33DDF7D8423F0744, 51798014},
    {"multiply-single", 0xD048FF433E5124C3, 63477332},
    {"multiply-double", 0xFC11CD75BDEDE023, 538286381},
    {"multiply-mixed", 0x696905E34855208D, 223341395},
    {"divide-integer", 0x076BE4B5A7106C1F, 176068367},
    {"divide-single", 0x067BFC9952C6F1D7, 156500563},
    {"divide-double", 0x046D8EECDC0C52E1, 1482273675},
    {"divide-mixed", 0xBAC3F5E899E21140, 744674992},
    {"compare-integer", 0x90E298DA35EBCB0D, 5957666},
    {"compare-single", 0x6DD08550CB3E5AA1, 11314704},
    {"compare-double", 0x03AF241D75600519, 27195227},
    {"compare-mixed", 0x5B65B49A6A365CD0, 23350799},
    {"power", 0x6D2F4FB2DF5A168F, 1178223733},
    {"negate", 0xF33293690C5601AF, 3349436},
    {"abs", 0xECBD0AFF076FEE42, 4850924},
    {"sgn", 0x636775580D9E5A23, 5175321},
    {"int", 0x49DC86A83055A98A, 20462054},
    {"fix", 0xFC65504353B07377, 23843010},
    {"cint", 0x110D09F16E281AF8, 16313705},
    {"csng", 0xC153F0222BB89DC4, 7191927},
    {"cdbl", 0x2D5210661FC79D54, 6515496},
    {"sqr", 0x59B794A322B5DC86, 1230208224},
    {"log", 0x9E0C1FB659826DEC, 486064538},
    {"exp", 0x122D0F1236974D07, 606663220},
    {"sin", 0x08DB243F26BDC2B3, 726208857},
    {"cos", 0xE578B850BDD916C1, 793834169},
    {"tan", 0x16A61BE9ED0B53F3, 1595110669},
    {"atn", 0x5282BC7EA63EAC16, 999525653},
    {"rnd", 0x54EE8F61F88993AA, 123351731},
    {"literal", 0x5857155E057F9F6A, 1957636969},
    {"val", 0x0B78F4BFD152B839, 2956897212},
    {"str-integer", 0xE11429E8859F49BE, 61873342},
    {"str-single", 0x0D83F5FC53791A4A, 626498181},
    {"str-double", 0x8C3CC80CC765C146, 2706491338},
    {"using-integer", 0x510CC8FD27C4DF93, 263558114},
    {"using-single", 0x6FA18125306FCA5C, 1318440439},
    {"using-double", 0x947BAE4F0ABE33DB, 22750914679},
};

// Printed by `level2_maths_entries ROM 1 record`.
#define RECORDED_ENTRIES UINT64_C(0xFE814A28D8557A1D)

static Level2Result read_number(const char *text) {
    Level2Case test = {.routine = CASE_LITERAL};
    snprintf(test.text, sizeof test.text, "%s", text);
    return level2_native_result(&test);
}

// `left` may be empty.
static Level2Result evaluate(const char *left, Level2Routine routine, const char *right) {
    Level2Case test = {routine, read_number(left).accumulator, read_number(right).accumulator,
                       .seed = {0}};
    return level2_native_result(&test);
}

static void assert_prints(Level2Result result, const char *expected) {
    assert_int_equal(result.error, L2_MATHS_OK);
    Level2Case test = {.routine = CASE_STR, .accumulator = result.accumulator};
    Level2Result printed = level2_native_result(&test);
    assert_string_equal(printed.text, expected);
}

static void assert_field(const char *number, L2Field field, const char *expected) {
    Level2Case test = {CASE_USING, .accumulator = read_number(number).accumulator, .field = field};
    Level2Result printed = level2_native_result(&test);
    assert_string_equal(printed.text, expected);
}

static void operators_widen_as_needed(void **state) {
    (void)state;
    assert_prints(evaluate("1", CASE_DIVIDE, "3"), " .333333");
    assert_prints(evaluate("1#", CASE_DIVIDE, "3"), " .3333333333333333");
    assert_prints(evaluate("32767", CASE_ADD, "1"), " 32768");
    assert_prints(evaluate("200", CASE_MULTIPLY, "200"), " 40000");
    assert_prints(evaluate("-2!", CASE_POWER, "3"), "-8");
}

static void functions_give_the_original_digits(void **state) {
    (void)state;
    assert_prints(evaluate("", CASE_SQR, "2"), " 1.41421");
    assert_prints(evaluate("", CASE_LOG, "10"), " 2.30259");
    assert_prints(evaluate("", CASE_EXP, "1"), " 2.71828");
    assert_prints(evaluate("", CASE_SIN, "1"), " .841471");
    assert_prints(evaluate("", CASE_COS, "0"), " 1");
    assert_prints(evaluate("", CASE_TAN, "1"), " 1.55741");
    assert_prints(evaluate("", CASE_ATN, "1E6"), " 1.5708");
    assert_prints(evaluate("", CASE_CINT, "-1.5"), "-2");
    assert_prints(evaluate("", CASE_FIX, "-2.5"), "-2");
}

static void the_original_faults_are_kept(void **state) {
    (void)state;
    assert_prints(evaluate("1#", CASE_SUBTRACT, ".1#"), " .9000000000000001");
    assert_prints(evaluate("0#", CASE_DIVIDE, ".1#"), " 1.469367938527859D-38");
    assert_prints(evaluate("1E38", CASE_DIVIDE, ".25"), " 3.45447E-39");
    assert_prints(evaluate("1D38", CASE_DIVIDE, "1D38"), " 0");
    assert_prints(evaluate("", CASE_INT, "-65536#"), "-66048");
    assert_prints(evaluate("", CASE_INT, ".99999999#"), " 1");
}

static void a_zero_keeps_a_byte_of_the_last_float(void **state) {
    (void)state;
    L2Number five = read_number("5!").accumulator;
    Level2Case test = {CASE_CSNG, .accumulator = l2_with_integer(five, 0)};
    assert_int_equal(level2_native_result(&test).accumulator.high, 0x00200000);
}

static void errors_are_raised(void **state) {
    (void)state;
    assert_int_equal(evaluate("1", CASE_DIVIDE, "0").error, L2_MATHS_DIVISION_BY_ZERO);
    assert_int_equal(evaluate("1E38", CASE_ADD, "1E38").error, L2_MATHS_OVERFLOW);
    assert_int_equal(evaluate("", CASE_CINT, "32768").error, L2_MATHS_OVERFLOW);
    assert_int_equal(evaluate("", CASE_SQR, "-1").error, L2_MATHS_ILLEGAL_CALL);
    assert_int_equal(read_number("1.5%").error, L2_MATHS_SYNTAX);
}

static void numbers_are_read_and_printed(void **state) {
    (void)state;
    assert_prints(read_number("1234567"), " 1.23457E+06");
    assert_prints(read_number("12345678"), " 12345678");
    assert_prints(read_number(".01"), " .01");
    assert_prints(read_number(".001"), " 1E-03");
    assert_prints(read_number("999999.5"), " 1E+06");
    assert_prints(read_number("1D-10"), " 1D-10");
    assert_prints(read_number("1 2 3"), " 123");
}

static void fields_are_filled(void **state) {
    (void)state;
    const L2Field cheque = {L2_FIELD_ASTERISKS | L2_FIELD_DOLLAR | L2_FIELD_COMMAS, 8, 3};
    const L2Field ledger = {L2_FIELD_TRAILING_SIGN, 2, 2};
    assert_field("1234.567", cheque, "**$1,234.57");
    assert_field("-.5", cheque, "*****-$0.50");
    assert_field("1234.567", (L2Field){L2_FIELD_EXPONENT, 1, 3}, "0.12E+04");
    assert_field("-9.99", ledger, "10.0-");
    assert_field("123", ledger, "%123.0 ");
    assert_field("1E20", ledger, "% 1E+20");
    assert_field("-.25", (L2Field){0, 1, 3}, "-.25");
}

static void seeded_cases_match_the_recordings(void **state) {
    (void)state;
    const uint64_t percent_allowed = 3;
    assert_null(level2_topics[COUNT_OF(recordings)].name);
    for (size_t topic = 0; topic < COUNT_OF(recordings); topic++) {
        Random random = {1};
        uint64_t digest = 0, tstates = 0, recorded = recordings[topic].tstates;
        for (int i = 0; i < RECORDED_CASES; i++) {
            Level2Case test = level2_random_case(&random, &level2_topics[topic], i % 2);
            Level2Result result = level2_native_result(&test);
            digest = level2_digest(digest, &result);
            if (!result.error) tstates += result.tstates;
        }
        if (digest != recordings[topic].digest) fail_msg("%s differs", recordings[topic].topic);
        assert_in_range(100 * tstates, (100 - percent_allowed) * recorded,
                        (100 + percent_allowed) * recorded);
    }
}

static void quick_functions_match_the_stepwise_ones(void **state) {
    (void)state;
    for (const Level2Function *function = level2_functions; function->name; function++) {
        Level2Sweep sweep = level2_sweep(function, 4999);
        assert_true(sweep.arguments > 50000);
        if (sweep.differences) fail_msg("%s of %08X", function->name, sweep.last_difference);
    }
}

static void stepping_matches_adding(void **state) {
    (void)state;
    const Level2Topic topic = {.routine = CASE_ADD, .type = L2_SINGLE};
    Random random = {1};
    for (int i = 0; i < 1000000; i++) {
        Level2Case test = level2_random_case(&random, &topic, i % 4 == 0);
        L2Outcome sum = l2_sum(test.left.high, test.accumulator.high);
        L2Outcome stepped = l2_stepped(test.left.high, test.accumulator.high);
        assert_int_equal(stepped.value, sum.value);
        assert_int_equal(stepped.error, sum.error);
        assert_true(abs(stepped.tstates - sum.tstates) <= L2_UNLIKE_SIGNS_TSTATES);
    }
}

static void entry_points_match_the_recording(void **state) {
    (void)state;
    uint64_t digest = 0;
    for (const Level2Contract *contract = level2_contracts; contract->address; contract++) {
        Random random = {1};
        for (int i = 0; i < RECORDED_CALLS; i++) {
            Level2State before = level2_random_call(&random, contract);
            Level2State after = level2_native_call(contract, &before);
            after = level2_promised(contract, &after);
            digest = level2_state_digest(digest, &after);
        }
    }
    assert_int_equal(digest, RECORDED_ENTRIES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_widen_as_needed),
        cmocka_unit_test(functions_give_the_original_digits),
        cmocka_unit_test(the_original_faults_are_kept),
        cmocka_unit_test(a_zero_keeps_a_byte_of_the_last_float),
        cmocka_unit_test(errors_are_raised),
        cmocka_unit_test(numbers_are_read_and_printed),
        cmocka_unit_test(fields_are_filled),
        cmocka_unit_test(seeded_cases_match_the_recordings),
        cmocka_unit_test(quick_functions_match_the_stepwise_ones),
        cmocka_unit_test(stepping_matches_adding),
        cmocka_unit_test(entry_points_match_the_recording),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
