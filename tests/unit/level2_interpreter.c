/* What the recorded cases cannot show of the Level II interpreter: the host's view of it, direct
 * commands, and that no program can harm the host. */
#include "common/model1_rig.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const char BUSY[] = "10 CLEAR 80:ON ERROR GOTO 60:DIM A(9)\n"
                           "20 FOR I=0 TO 11:A(I)=I/3+1E-9:GOSUB 50:NEXT\n"
                           "30 IF LEN(A$)>5 THEN PRINT A$ ELSE 20\n"
                           "40 END\n"
                           "50 A$=RIGHT$(A$+STR$(I),20):POKE 17136,48+I/2:RETURN\n"
                           "60 PRINT ERR;:RESUME NEXT\n";

static void assert_variable(Model1Rig *rig, const char *name, const char *expected) {
    romless_bytes text = {0};
    assert_int_equal(romless_variable(rig->machine, name, &text), expected != NULL);
    if (expected) assert_string_equal(text.data, expected);
    romless_bytes_free(&text);
}

static void the_host_reads_variables(void **state) {
    (void)state;
    Model1Rig *rig = model1_rig_open((romless_config){0}, NULL);
    model1_rig_run_basic(rig, "10 DEFINT K:K=2.5:SUM=-1/4:D#=1/3#:A$=\"HI\"+\"!\"");
    assert_variable(rig, "k", "2");
    assert_variable(rig, "K%", "2");
    assert_variable(rig, "summer", "-.25");
    assert_variable(rig, "d#", ".3333333333333333");
    assert_variable(rig, "a$", "HI!");
    assert_variable(rig, "a", NULL);
    assert_variable(rig, "k%%", NULL);
    assert_variable(rig, "", NULL);
    model1_rig_close(rig);
}

static void note_statement(void *rig, unsigned line, unsigned statement, uint64_t time) {
    Model1Rig *notes = rig;
    assert_true(time > notes->mark);
    notes->mark = time;
    buffer_printf(&notes->paper, "%u.%u ", line, statement);
}

static void the_host_is_told_of_each_statement(void **state) {
    (void)state;
    Model1Rig *rig = model1_rig_open((romless_config){.host.statement = note_statement}, NULL);
    model1_rig_run_basic(rig,
                         "10 FOR I=1 TO 2:A$=\":\":NEXT\n20 IF I THEN GOSUB 30:END\n30 RETURN");
    assert_string_equal(text_of(&rig->paper), "10.1 10.2 10.3 10.2 10.3 20.1 20.2 30.1 20.3 ");
    model1_rig_close(rig);
}

static Model1Rig *run_in_slices(romless_config config, uint64_t budget) {
    Model1Rig *rig = model1_rig_open(config, NULL);
    romless_error error;
    assert_true(
        model1_rig_load(rig, (romless_span){(const uint8_t *)BUSY, strlen(BUSY)}, "a.bas", &error));
    while (romless_run(rig->machine, budget) == ROMLESS_RUNNING) continue;
    return rig;
}

static void assert_same_run(Model1Rig *one, Model1Rig *other) {
    assert_int_equal(one->machine->now, other->machine->now);
    assert_int_equal(one->machine->statements, other->machine->statements);
    assert_memory_equal(one->model1->memory, other->model1->memory, ROMLESS_MEMORY_SIZE);
    model1_rig_close(other);
}

static void the_quick_way_and_the_slow_way_agree(void **state) {
    (void)state;
    Model1Rig *whole = run_in_slices((romless_config){0}, UINT32_MAX);
    assert_same_run(whole, run_in_slices((romless_config){0}, 1));
    assert_same_run(whole, run_in_slices((romless_config){0}, 7777));
    assert_same_run(whole,
                    run_in_slices((romless_config){.host.statement = note_statement}, UINT32_MAX));
    model1_rig_close(whole);
}

static void a_limit_stops_at_exactly_that_statement(void **state) {
    (void)state;
    for (uint64_t limit = 1; limit < 70; limit++) {
        Model1Rig *rig = run_in_slices(
            (romless_config){.limit_statements = true, .max_statements = limit}, UINT32_MAX);
        assert_int_equal(rig->machine->statements, limit);
        model1_rig_close(rig);
    }
}

static void a_poke_from_the_host_reaches_a_running_loop(void **state) {
    (void)state;
    Model1Rig *rig = model1_rig_open((romless_config){0}, NULL);
    assert_int_equal(model1_rig_run_basic(rig, "10 IF 1 THEN 10"), ROMLESS_RUNNING);
    romless_poke(rig->machine, MODEL1_PROGRAM_START + MODEL1_LINE_HEADER + 2, '0');
    assert_int_equal(model1_rig_run(rig, 10), ROMLESS_ENDED);
    model1_rig_close(rig);
}

static void direct_commands_run_beside_the_program(void **state) {
    (void)state;
    static const char TYPED[] =
        "\n10 PRINT \"A\";X:STOP:PRINT \"B\";X:END\n20 PRINT I;:RETURN\n"
        "RUN\nX=5\nCONT\nFOR I=1 TO 3:GOSUB 20:NEXT\n15 REM\nPRINT X:CONT\n";
    Model1Rig *rig = model1_rig_open((romless_config){.interactive = true}, NULL);
    assert_true(romless_type(rig->machine, TYPED, strlen(TYPED)));
    model1_rig_run(rig, 600);
    static const char *const SHOWN[] = {"A 0 \n", "B 5 \n", " 1  2  3 \n", "CONT\n 0 \n"};
    for (size_t i = 0; i < COUNT_OF(SHOWN); i++)
        if (!strstr(text_of(&rig->text), SHOWN[i])) fail_msg("%s", text_of(&rig->text));
    assert_non_null(strstr(romless_report(rig->machine)->message, "?CN ERROR"));
    model1_rig_close(rig);
}

static uint32_t next_random(uint32_t *seed) {
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 8;
}

/* Mostly the interpreter's pointers, the program, its variables and its stack. */
static uint16_t vital_address(uint32_t *seed) {
    static const uint16_t STARTS[] = {0x40A0, 0x40D0, 0x40F0, 0x42E9, 0x4370, 0x43B0, 0xFF80};
    return (uint16_t)(STARTS[next_random(seed) % COUNT_OF(STARTS)] + next_random(seed) % 48);
}

static void a_wrecked_machine_keeps_its_budget_and_its_rom(void **state) {
    (void)state;
    static const char ENDLESS[] =
        "10 CLEAR 80:ON ERROR GOTO 50:DIM A(9),B$(2,2)\n"
        "20 FOR I%=0 TO 9:A(I%)=J:J=J+1:GOSUB 40:NEXT:RESTORE:READ A$,D#\n"
        "30 ON 1 GOTO 20:DATA X,1\n"
        "40 B$(1,J AND 1)=A$+STR$(FRE(\"\")):PRINT USING \"#.#\";J:RETURN\n"
        "50 RESUME 20\n";
    static uint8_t rom[MODEL1_EXTENSION];
    for (uint32_t trial = 1; trial <= 400; trial++) {
        Model1Rig *rig = model1_rig_open((romless_config){.ram_kb = trial % 4 ? 48 : 16}, NULL);
        romless_error error;
        assert_true(model1_rig_load(rig, (romless_span){(const uint8_t *)ENDLESS, strlen(ENDLESS)},
                                    "a.bas", &error));
        assert_int_equal(model1_rig_run(rig, 300), ROMLESS_RUNNING);
        memcpy(rom, rig->model1->memory, sizeof rom);
        uint32_t seed = trial;
        for (unsigned blow = 0; blow < 20 && model1_rig_run(rig, 20) == ROMLESS_RUNNING; blow++)
            romless_poke(rig->machine, vital_address(&seed), (uint8_t)next_random(&seed));
        assert_memory_equal(rom, rig->model1->memory, sizeof rom);
        model1_rig_close(rig);
    }
}

/* No line so long can be typed: it is POKEd in, and CONT is aimed at it. */
static void an_endless_expression_runs_out_of_memory(void **state) {
    (void)state;
    static const char *const FILLS[] = {"40", "206", "49+(I AND 1)*156"}; /* (((, --- and 1+1+ */
    for (size_t i = 0; i < COUNT_OF(FILLS); i++) {
        Buffer listing = {0};
        buffer_printf(&listing,
                      "4 FOR I=20000 TO 29999:POKE I,%s:NEXT:POKE 19999,178:POKE 19998,58\n"
                      "5 POKE 16631,30:POKE 16632,78:CONT\n",
                      FILLS[i]);
        Model1Rig *rig = model1_rig_open((romless_config){0}, NULL);
        model1_rig_run_basic(rig, text_of(&listing));
        assert_int_equal(model1_rig_run(rig, 36000), ROMLESS_BASIC_ERROR);
        assert_non_null(strstr(romless_report(rig->machine)->message, "?OM ERROR"));
        model1_rig_close(rig);
        buffer_free(&listing);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_host_reads_variables),
        cmocka_unit_test(the_host_is_told_of_each_statement),
        cmocka_unit_test(the_quick_way_and_the_slow_way_agree),
        cmocka_unit_test(a_limit_stops_at_exactly_that_statement),
        cmocka_unit_test(a_poke_from_the_host_reaches_a_running_loop),
        cmocka_unit_test(direct_commands_run_beside_the_program),
        cmocka_unit_test(a_wrecked_machine_keeps_its_budget_and_its_rom),
        cmocka_unit_test(an_endless_expression_runs_out_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
