/* The Model I family's hardware, and the native firmware around its interpreter. */
#include "common/model1_rig.h"
#include "differential/common/trial.h"
#include "formats/model1/model1_files.h"
#include "level2/entries/tables.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define BYTES(...)                                                                                 \
    ((romless_span){(const uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__})})

enum { CODE = 0x7000, MINUTE = 3600 };

static Model1Rig *open_model(const char *name) {
    return model1_rig_open((romless_config){.machine = name}, NULL);
}

static void assert_prints(const char *model, const char *listing, const char *expected) {
    Model1Rig *rig = open_model(model);
    assert_int_equal(model1_rig_run_basic(rig, listing), ROMLESS_ENDED);
    assert_string_equal(text_of(&rig->text), expected);
    model1_rig_close(rig);
}

static void assert_screen_starts(Model1Rig *rig, const char *expected) {
    romless_bytes text;
    assert_true(romless_screen_text(rig->machine, &text));
    text.data[MIN(text.size, strlen(expected))] = '\0';
    assert_string_equal(text.data, expected);
    romless_bytes_free(&text);
}

static void assert_reports(Model1Rig *rig, const char *part) {
    const char *message = romless_report(rig->machine)->message;
    if (!strstr(message, part)) fail_msg("\"%s\" is not in \"%s\"", part, message);
}

static Model1Program program_of(romless_span code) {
    Model1Program program = {
        .kind = MODEL1_SYSTEM, .name = "CODE", .has_entry = true, .entry = CODE};
    model1_program_add_code(&program, CODE, code);
    return program;
}

static romless_state run_code(Model1Rig *rig, romless_span code) {
    Model1Program program = program_of(code);
    Buffer file = {0};
    cmd_write(&file, &program);
    assert_true(model1_rig_load(rig, buffer_span(&file), "code.cmd", NULL));
    model1_program_free(&program);
    buffer_free(&file);
    return model1_rig_run(rig, MINUTE);
}

/* ---- Hardware ---- */

static void the_memory_is_the_size_asked_for(void **state) {
    (void)state;
    static const char *const EXPECTED[] = {" 32767  255 \n", "-16385  255 \n", "-1  7 \n"};
    for (unsigned i = 0; i < COUNT_OF(EXPECTED); i++) {
        Model1Rig *rig = model1_rig_open((romless_config){.ram_kb = 16 * (i + 1)}, NULL);
        model1_rig_run_basic(rig, "1 T=PEEK(16561)+256*PEEK(16562):POKE -2,7\n"
                                  "2 PRINT T+65536*(T>32767);PEEK(-2)");
        assert_string_equal(text_of(&rig->text), EXPECTED[i]);
        model1_rig_close(rig);
    }
    assert_null(romless_create(&(romless_config){.machine = "trs80", .ram_kb = 64}, NULL));
}

static void each_model_keeps_its_own_bits_of_video_memory(void **state) {
    (void)state;
    const char *listing =
        "1 FOR I=1 TO 3:READ C:POKE 16383,C:PRINT PEEK(16383);:NEXT:DATA 1,97,255";
    assert_prints("trs80", listing, " 65  33  191 \n");
    assert_prints("ht1080z", listing, " 65  97  255 \n");
    assert_prints("ht1080z-64", listing, " 1  97  255 \n");
}

static void the_address_selects_rows_of_keys(void **state) {
    (void)state;
    Model1Rig *rig = open_model("trs80");
    romless_key(rig->machine, 'a', true);
    romless_key(rig->machine, '"', true);
    romless_key(rig->machine, ROMLESS_KEY_JOY_FIRE, true);
    assert_int_equal(romless_peek(rig->machine, 0x3801), 0x02);
    assert_int_equal(romless_peek(rig->machine, 0x3802), 0x00);
    assert_int_equal(romless_peek(rig->machine, 0x3880), 0x01);
    assert_int_equal(romless_peek(rig->machine, 0x3B51), 0x86);
    romless_key(rig->machine, '"', false);
    assert_int_equal(romless_peek(rig->machine, 0x38FF), 0x82);
    model1_rig_close(rig);
}

static void the_trs80_has_32_columns_and_the_ht_a_switch(void **state) {
    (void)state;
    const char *listing = "1 PRINT CHR$(23);\"AB\":POKE 15392,67";
    Model1Rig *trs80 = open_model("trs80"), *ht = open_model("ht1080z");
    model1_rig_run_basic(trs80, listing);
    model1_rig_run_basic(ht, listing);
    assert_screen_starts(trs80, "AB              C\n");
    assert_screen_starts(ht, "A B                             C\n");
    romless_set_switch(ht->machine, ROMLESS_VIDEO_CUT, 2);
    assert_screen_starts(ht, "C\n");
    model1_rig_close(trs80);
    model1_rig_close(ht);
}

static void a_block_is_a_128th_by_a_48th_of_the_picture(void **state) {
    (void)state;
    Model1Rig *rig = open_model("trs80");
    model1_rig_run_basic(rig, "1 SET(127,47)");
    romless_picture picture = romless_get_picture(rig->machine);
    unsigned lit = 0;
    for (unsigned i = 0; i < picture.width * picture.height; i++) lit += picture.pixels[i];
    assert_int_equal(lit, 6 * 4);
    assert_int_equal(picture.pixels[(picture.height - 5) * picture.width + picture.width - 17], 1);
    assert_int_equal(picture.width * 3, picture.height * picture.pixel_height * 4);
    model1_rig_close(rig);
}

static unsigned rises_in_the_second_half_second(const Model1Rig *rig) {
    const int16_t *samples = (const int16_t *)(const void *)rig->samples.data;
    assert_true(rig->samples.size / sizeof *samples >= 44100);
    unsigned rises = 0;
    for (unsigned i = 22050, high = samples[i] > 0; i < 44100; i++) {
        rises += !high && samples[i] > 500;
        high = high ? samples[i] > -500 : samples[i] > 500;
    }
    return rises;
}

static void the_cassette_port_and_the_ay_make_their_pitch(void **state) {
    (void)state;
    Model1Rig *rig =
        model1_rig_open((romless_config){.sample_rate = 44100, .max_frames = 70}, NULL);
    /* A half wave of 11 + 7 + 7 + 65 * 13 - 5 + 12 T-states: 1011 Hz. */
    run_code(rig, BYTES(0x3E, 1, 0xD3, 0xFF, 0xEE, 3, 0x06, 65, 0x10, 0xFE, 0x18, 0xF6));
    assert_in_range(rises_in_the_second_half_second(rig), 504, 507);
    model1_rig_close(rig);

    rig =
        model1_rig_open((romless_config){"ht1080z", .sample_rate = 44100, .max_frames = 70}, NULL);
    model1_rig_run_basic(rig, "1 OUT 31,0:OUT 30,252:PRINT INP(31):OUT 31,7:OUT 30,62\n"
                              "2 OUT 31,8:OUT 30,15\n3 GOTO 3");
    assert_in_range(rises_in_the_second_half_second(rig), 219, 221);
    assert_string_equal(text_of(&rig->text), " 252 \n");
    model1_rig_close(rig);
}

static void each_printer_is_at_its_own_address(void **state) {
    (void)state;
    const char *listing = "1 LPRINT \"Ab\":POKE 14312,84:OUT 253,72";
    const char *models[] = {"trs80", "ht1080z"}, *papers[] = {"Ab\nT", "Ab\nH"};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        Model1Rig *rig = open_model(models[i]);
        model1_rig_run_basic(rig, listing);
        assert_string_equal(text_of(&rig->paper), papers[i]);
        model1_rig_close(rig);
    }
}

static void halt_resets_the_trs80_and_stops_the_ht(void **state) {
    (void)state;
    Model1Rig *trs80 = open_model("trs80"), *ht = open_model("ht1080z");
    assert_int_equal(run_code(trs80, BYTES(0x76)), ROMLESS_ENDED);
    assert_int_equal(run_code(ht, BYTES(0x76)), ROMLESS_HALTED);
    assert_reports(ht, "7000h");
    model1_rig_close(trs80);
    model1_rig_close(ht);
}

/* ---- Text ---- */

static void the_stream_is_not_wrapped_and_follows_the_cursor(void **state) {
    (void)state;
    assert_prints("trs80", "1 PRINT STRING$(30,45);TAB(60);\"AB\";123;\"CD\"",
                  "------------------------------                              AB 123 CD\n");
    assert_prints("trs80", "1 PRINT 1,CHR$(191);CHR$(194);\"a\"", " 1              █  a\n");
    assert_prints("trs80",
                  "1 PRINT@130,\"A\";:PRINT@134,\"B\";:PRINT@1,\"C\";:CLS:PRINT \"D\":STOP",
                  "  A   B\n C\nD\n");
}

static void hungarian_letters_go_in_and_come_out(void **state) {
    (void)state;
    assert_prints("ht1080z-2", "1 A$=\"ÉÖÁÜéöáü\":PRINT A$;LEN(A$);ASC(A$)", "ÉÖÁÜéöáü 8  64 \n");
    Model1Rig *rig = open_model("ht1080z-64");
    romless_state stop = model1_rig_run_basic(rig, "1 INPUT A$:PRINT \"Tűrő \";A$;LEN(A$)");
    assert_int_equal(stop, ROMLESS_NEEDS_INPUT);
    romless_type(rig->machine, "ÍZó\bú\n", strlen("ÍZó\bú\n"));
    assert_int_equal(model1_rig_run(rig, MINUTE), ROMLESS_ENDED);
    assert_string_equal(text_of(&rig->text), "? ÍZú\nTűrő ÍZú 5 \n");
    assert_screen_starts(rig, "? ÍZú\nTűrő ÍZú 5\n");
    model1_rig_close(rig);
}

/* ---- The cassette ---- */

static void each_recorder_has_its_own_tape(void **state) {
    (void)state;
    Model1Rig *rig = open_model("ht1080z");
    romless_state stop = model1_rig_run_basic(
        rig, "1 PRINT#-1,1:PRINT#-2,2:INPUT#-2,A:INPUT#-1,B:PRINT A;B:CSAVE \"P\":INPUT#-2,C");
    assert_int_equal(stop, ROMLESS_NEEDS_TAPE);
    assert_string_equal(text_of(&rig->text), " 2  1 \n");
    assert_string_equal(text_of(&rig->tape_names), "data;+;P;");
    model1_rig_close(rig);
}

/* The first stage finds the second's sync byte through the ROM, and reads a byte from the port. */
static void a_loader_of_its_own_hears_the_pulses(void **state) {
    (void)state;
    Model1Program loader = program_of(BYTES(
        0xAF, 0xCD, 0x12, 0x02, 0xCD, 0x96, 0x02, 0x16, 8,  /* motor on, find the sync; 8 bits */
        0xDB, 0xFF, 0x17, 0x30, 0xFB, 0x06, 60, 0x10, 0xFE, /* wait for a clock pulse, and a bit */
        0xCD, 0x1E, 0x02, 0x06, 120, 0x10, 0xFE,            /* clear the latch, and wait again */
        0xDB, 0xFF, 0x17, 0xCB, 0x13, 0xCD, 0x1E, 0x02,     /* the latch goes into E */
        0x15, 0x20, 0xE5, 0x7B, 0xCD, 0x33, 0x00, 0xC3, 0xCC, 0x06));
    Buffer file = {0};
    cas_write(&file, &loader);
    buffer_add(&file, "\0\0\0\0\xA5K", 6);
    Model1Rig *rig = open_model("trs80");
    assert_true(model1_rig_load(rig, buffer_span(&file), "loader.cas", NULL));
    assert_int_equal(model1_rig_run(rig, MINUTE), ROMLESS_ENDED);
    assert_string_equal(text_of(&rig->text), "K\n");
    model1_rig_close(rig);
    model1_program_free(&loader);
    buffer_free(&file);
}

/* Its entry address is a decoy: it starts through SYSTEM's hook, or the keyboard's block. */
static void a_tape_may_start_itself(void **state) {
    (void)state;
    const Model1Block starters[] = {{0x41E2, 3, 0, false}, {0x4016, 2, 1, false}};
    for (const Model1Block *starter = starters; starter < starters + COUNT_OF(starters);
         starter++) {
        static const uint8_t JUMP[] = {0xC3, CODE & 0xFF, CODE >> 8};
        Model1Program program = program_of(BYTES(0x3E, 'K', 0xCD, 0x33, 0x00, 0x18, 0xFE));
        model1_program_add_code(&program, starter->address,
                                (romless_span){JUMP + starter->offset, starter->size});
        program.entry = 0;
        Buffer file = {0};
        cas_write(&file, &program);
        Model1Rig *rig = model1_rig_open((romless_config){.interactive = true}, NULL);
        assert_true(model1_rig_load(rig, buffer_span(&file), "game.cas", NULL));
        assert_int_equal(model1_rig_run(rig, 600), ROMLESS_RUNNING);
        assert_non_null(strchr(text_of(&rig->text), 'K'));
        assert_false(romless_get_status(rig->machine).wants_text);
        model1_rig_close(rig);
        model1_program_free(&program);
        buffer_free(&file);
    }
}

/* A clock pulse for each bit of the word in DE, and for a one a second pulse. */
static void pulses_on_the_port_are_recorded(void **state) {
    (void)state;
    Model1Rig *rig = open_model("trs80");
    run_code(rig,
             BYTES(0xAF, 0xCD, 0x12, 0x02, 0x11, 0x5A, 0xA5, 0x0E, 40, 0xCD, 0xD9, 0x01, /* 24 */
                   0xCD, 0x29, 0x70, 0x0D, 0x79, 0xFE, 16, 0x20, 0xF4,         /* zeros first */
                   0xCD, 0xD9, 0x01, 0xCB, 0x23, 0xCB, 0x12, 0xCD, 0x2E, 0x70, /* then DE */
                   0x0D, 0x20, 0xF3, 0xC3, 0xCC, 0x06, 0, 0, 0, 0, 0x06, 135, 0x10, 0xFE,
                   0xC9,                           /* 7029h: a pause */
                   0x30, 0xF9, 0xC3, 0xD9, 0x01)); /* 702Eh: that or a pulse */
    assert_int_equal(rig->tape.size, 5);
    assert_memory_equal(rig->tape.data, "\0\0\0\xA5\x5A", 5);
    model1_rig_close(rig);
}

/* ---- What cannot run ---- */

static void what_a_program_needs_is_named(void **state) {
    (void)state;
    Model1Rig *rig = open_model("trs80");
    assert_int_equal(run_code(rig, BYTES(0xCD, 0x81, 0x06)), ROMLESS_NEEDS_ROM);
    assert_reports(rig, "0681h, in the ROM's routine cold_start");
    assert_reports(rig, "--rom");
    assert_int_equal(run_code(rig, BYTES(0xCD, 0x36, 0x30)), ROMLESS_HALTED);
    assert_reports(rig, "Model III");
    assert_int_equal(run_code(rig, BYTES(0xCD, 0x67, 0x44)), ROMLESS_HALTED);
    assert_reports(rig, "4467h, a routine of TRSDOS");
    assert_int_equal(run_code(rig, BYTES(0xC3, 0x2D, 0x40)), ROMLESS_ENDED);

    assert_int_equal(model1_rig_run_basic(rig, "5 A=1:PRINT \"&\";TIME$"), ROMLESS_BASIC_ERROR);
    assert_reports(rig, "?L3 ERROR IN 5 (TIME$ needs Disk BASIC or a Model III)");
    model1_rig_run_basic(rig, "5 IF 1 THEN MID$(A$,1)=\"X\"");
    assert_reports(rig, "?SN ERROR IN 5 (assigning to MID$ needs Disk BASIC)");
    model1_rig_close(rig);
}

static void a_listing_that_does_not_fit_names_its_line(void **state) {
    (void)state;
    Buffer listing = {0};
    for (unsigned line = 1; line <= 5000; line++) buffer_printf(&listing, "%u A=A+1\n", line + 9);
    buffer_truncate(&listing, listing.size - 1);
    Model1Rig *rig = open_model("ht1080z");
    assert_int_equal(model1_rig_run_basic(rig, text_of(&listing)), ROMLESS_TOO_LARGE);
    assert_reports(rig, "--ram 48");
    assert_in_range(romless_report(rig->machine)->line, 1550, 1560);
    model1_rig_close(rig);
    buffer_free(&listing);
}

static void a_driver_that_calls_itself_without_end_does_no_harm(void **state) {
    (void)state;
    Model1Rig *rig = model1_rig_open((romless_config){.max_frames = 3000}, NULL);
    romless_state stop =
        run_code(rig, BYTES(0x21, 0x06, 0x70, 0x22, 0x1E, 0x40, /* the new driver */
                            0x31, 0x00, 0x80, 0xCD, 0x2A, 0x03));
    assert_int_equal(stop, ROMLESS_LIMIT);
    model1_rig_close(rig);
}

static void call_with_any_registers(Model1Rig *rig, uint16_t address, Random *random) {
    static const uint8_t LOADS[] = {0x01, 0x11, 0x21, 0x31}; /* BC, DE, HL, SP */
    Buffer code = {0};
    for (size_t i = 0; i < COUNT_OF(LOADS); i++) {
        buffer_add_byte(&code, LOADS[i]);
        buffer_add_word(&code, (uint16_t)random_edgy_bits(random));
    }
    buffer_add(&code, "\xD5\xF1\xE5\xDD\xE1\xCD", 6); /* AF from DE, IX from HL; CALL */
    buffer_add_word(&code, address);
    assert_int_not_equal(run_code(rig, buffer_span(&code)), ROMLESS_RUNNING);
    buffer_free(&code);
}

static void no_entry_point_can_be_made_to_harm_the_host(void **state) {
    (void)state;
    const L2Entry *tables[] = {l2_device_entries, l2_keyboard_entries, l2_screen_entries,
                               l2_tape_entries, l2_command_entries};
    Model1Rig *rig = model1_rig_open((romless_config){.max_frames = 5}, NULL);
    Random random = {1};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const L2Entry *entry = tables[i]; entry->serve; entry++)
            for (unsigned turn = 0; turn < 20; turn++)
                call_with_any_registers(rig, entry->address, &random);
    model1_rig_close(rig);
}

/* ---- Budgets and snapshots ---- */

static const char GAME[] = "1 INPUT \"NAME\";N$:FOR I=1 TO 40:GOSUB 3:NEXT:PRINT#-1,N$\n"
                           "2 IF INKEY$=\"\" THEN W=W+1:GOTO 2 ELSE PRINT N$;W:END\n"
                           "3 PRINT I;:SET(I,40):RETURN";

static void a_run_does_not_depend_on_its_budgets(void **state) {
    (void)state;
    static const uint64_t BUDGETS[] = {UINT32_MAX, 29568, 997};
    Buffer results[COUNT_OF(BUDGETS)] = {0};
    for (size_t i = 0; i < COUNT_OF(BUDGETS); i++) {
        Model1Rig *rig = open_model("trs80");
        model1_rig_load(rig, (romless_span){(const uint8_t *)GAME, strlen(GAME)}, "game.bas", NULL);
        romless_script_keys(rig->machine, "{wait 9}AL{enter}{wait 500}X", NULL);
        while (romless_run(rig->machine, BUDGETS[i]) == ROMLESS_RUNNING) continue;
        assert_int_equal(rig->machine->state, ROMLESS_ENDED);
        model1_rig_describe(rig, &results[i]);
        buffer_add(&results[i], &rig->machine->now, sizeof rig->machine->now);
        assert_memory_equal(results[i].data, results[0].data, results[0].size);
        model1_rig_close(rig);
    }
    for (size_t i = 0; i < COUNT_OF(BUDGETS); i++) buffer_free(&results[i]);
}

static Model1Rig *restored_from(Model1Rig *rig) {
    romless_bytes file;
    assert_true(romless_save(rig->machine, "m1s", &file, NULL));
    Model1Rig *copy = model1_rig_open((romless_config){.interactive = true}, NULL);
    assert_true(model1_rig_load(copy, (romless_span){file.data, file.size}, "state.m1s", NULL));
    romless_bytes_free(&file);
    return copy;
}

/* At the memory question, at the prompt, in AUTO, in INPUT, while it runs, and while it records. */
static void a_snapshot_goes_on_as_the_machine_does(void **state) {
    (void)state;
    static const char *const STEPS[] = {"{wait 20}300",
                                        "00\nAU",
                                        "TO\nINPUT \"N\";N:FOR I",
                                        "=1 TO 150:T=T+N:NEXT:PRINT#-1,T:PRINT T\n{break}RUN\n",
                                        "7{enter}",
                                        "{wait 100}",
                                        "{wait 300}"};
    for (size_t cut = 1; cut < COUNT_OF(STEPS); cut++) {
        Model1Rig *rig = model1_rig_open((romless_config){.interactive = true}, NULL);
        for (size_t i = 0; i < cut; i++) model1_rig_press(rig, STEPS[i]);
        Model1Rig *copy = restored_from(rig);
        for (size_t i = cut; i < COUNT_OF(STEPS); i++) {
            model1_rig_press(rig, STEPS[i]);
            model1_rig_press(copy, STEPS[i]);
        }
        assert_non_null(strstr(text_of(&rig->text), " 1050 \nREADY"));
        assert_memory_equal(copy->model1->memory + MODEL1_VIDEO, rig->model1->memory + MODEL1_VIDEO,
                            MODEL1_VIDEO_SIZE);
        model1_rig_close(rig);
        model1_rig_close(copy);
    }
}

static void a_snapshot_in_a_usr_routine_gets_its_result(void **state) {
    (void)state;
    Model1Rig *rig = open_model("trs80");
    romless_state stop =
        model1_rig_run_basic(/* the routine returns the next key */
                             rig, "1 FOR I=0 TO 8:READ B:POKE 32000+I,B:NEXT:POKE 16526,0:POKE "
                                  "16527,125\n"
                                  "2 GOSUB 3:PRINT X:END:DATA 205,73,0,111,38,0,195,154,10\n"
                                  "3 X=1000+USR(0):RETURN");
    assert_int_equal(stop, ROMLESS_NEEDS_INPUT);
    Model1Rig *copy = restored_from(rig);
    model1_rig_press(copy, "A");
    assert_screen_starts(copy, " 1065\nREADY");
    model1_rig_close(rig);
    model1_rig_close(copy);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_memory_is_the_size_asked_for),
        cmocka_unit_test(each_model_keeps_its_own_bits_of_video_memory),
        cmocka_unit_test(the_address_selects_rows_of_keys),
        cmocka_unit_test(the_trs80_has_32_columns_and_the_ht_a_switch),
        cmocka_unit_test(a_block_is_a_128th_by_a_48th_of_the_picture),
        cmocka_unit_test(the_cassette_port_and_the_ay_make_their_pitch),
        cmocka_unit_test(each_printer_is_at_its_own_address),
        cmocka_unit_test(halt_resets_the_trs80_and_stops_the_ht),
        cmocka_unit_test(the_stream_is_not_wrapped_and_follows_the_cursor),
        cmocka_unit_test(hungarian_letters_go_in_and_come_out),
        cmocka_unit_test(each_recorder_has_its_own_tape),
        cmocka_unit_test(a_loader_of_its_own_hears_the_pulses),
        cmocka_unit_test(a_tape_may_start_itself),
        cmocka_unit_test(pulses_on_the_port_are_recorded),
        cmocka_unit_test(what_a_program_needs_is_named),
        cmocka_unit_test(a_listing_that_does_not_fit_names_its_line),
        cmocka_unit_test(a_driver_that_calls_itself_without_end_does_no_harm),
        cmocka_unit_test(no_entry_point_can_be_made_to_harm_the_host),
        cmocka_unit_test(a_run_does_not_depend_on_its_budgets),
        cmocka_unit_test(a_snapshot_goes_on_as_the_machine_does),
        cmocka_unit_test(a_snapshot_in_a_usr_routine_gets_its_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
