/* Seeded properties of the toolbox, and those of its calls that the command line does not use. */
#include "differential/common/trial.h"
#include "tools/contents.h"

#include "romless_files.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { PROGRAMS = 400, MOST_LINES = 6, MOST_PIECES = 24 };

static romless_span span_of(const char *text) {
    return (romless_span){(const uint8_t *)text, strlen(text)};
}

/* What a listing could mistake for something else, among bytes of any value. */
static void add_piece(Random *random, romless_family family, Buffer *body) {
    static const char *const PIECES[] = {
        "\"",   " ",    ":",     "1",         ".5",    "e",
        "E+2",  "TO",   "INK",   "a",         "$",     "(",
        ",",    ")",    "\\",    "{",         "\\{1}", "@",
        "`A",   "?",    "'",     "^",         "REM",   "\xEA",
        "\xCE", "\xC4", "\xA4",  ":\x93\xFB", ":\x95", "\x0E\x81\1\2\3\4",
        "\x88", "\x16", "GO TO",
    };
    if (random_below(random, 3))
        buffer_add_text(body, PIECES[random_below(random, COUNT_OF(PIECES))]);
    else
        buffer_add_byte(
            body, (uint8_t)(255 - random_below(random, family == ROMLESS_MODEL1 ? 255 : 256)));
}

static Buffer random_file(Random *random, romless_family family) {
    Program program = {.family = family, .heading = PROGRAM_PLAIN_HEADING};
    bool sinclair = family == ROMLESS_SPECTRUM;
    for (uint32_t lines = 1 + random_below(random, MOST_LINES); lines--;) {
        Buffer body = {0};
        for (uint32_t pieces = random_below(random, MOST_PIECES); pieces--;)
            add_piece(random, family, &body);
        program_add_line(&program,
                         &(ProgramLine){(uint16_t)random_below(random, 65536), buffer_span(&body)});
        buffer_free(&body);
    }
    program.heading.name[0] = (uint8_t)(1 + random_below(random, 255));
    Buffer file = {0};
    if (sinclair) {
        program.heading.start = (uint16_t)random_bits(random);
        for (uint32_t pieces = random_below(random, 4); pieces--;)
            add_piece(random, family, &program.variables);
        if (!random_below(random, 4)) add_piece(random, family, &program.lines);
        Tape tape = {0};
        assert_true(program_to_tape(&program, &tape, NULL) &&
                    spectrum_write_tape(&file, SPECTRUM_FORMAT_TAP, &tape, NULL));
        tape_free(&tape);
    } else {
        Model1Program linked = {0};
        program.heading.address = (uint16_t)(MODEL1_PROGRAM_START + random_below(random, 0x8000));
        assert_true(program_to_model1(&program, &linked, NULL));
        cas_write(&file, &linked);
        model1_program_free(&linked);
    }
    program_free(&program);
    return file;
}

static romless_bytes converted(romless_span content, const char *name, const char *machine,
                               const romless_conversion *how) {
    romless_error error = {0};
    romless_bytes made = {0};
    romless_file *file = romless_file_open(content, name, machine, &error);
    if (!file || !romless_convert_to_bytes(file, how, &made, &error))
        fail_msg("%s: %s", name, error.message);
    romless_file_close(file);
    return made;
}

static void expect_round_trips(const char *machine, const char *name, const char *through) {
    Random random = {1};
    const char *format = strchr(name, '.') + 1;
    for (int i = 0; i < (strcmp(through, "wav") == 0 ? PROGRAMS / 100 : PROGRAMS); i++) {
        Buffer file = random_file(&random, romless_model_named(machine)->family);
        romless_bytes other = converted(buffer_span(&file), name, machine,
                                        &(romless_conversion){.format = through, .exact = i % 2});
        romless_bytes again = converted((romless_span){other.data, other.size}, "", machine,
                                        &(romless_conversion){.format = format});
        if (!file.data || !again.data || again.size != file.size ||
            memcmp(again.data, file.data, file.size) != 0)
            fail_msg("program %d:\n%.2000s", i, other.data);
        romless_bytes_free(&other);
        romless_bytes_free(&again);
        buffer_free(&file);
    }
}

static void any_program_survives_text(void **state) {
    (void)state;
    expect_round_trips("zx48", "a.tap", "txt");
    expect_round_trips("trs80", "a.cas", "txt");
    expect_round_trips("ht1080z-2", "a.cas", "txt");
    expect_round_trips("ht1080z-64", "a.cas", "txt");
}

static void any_program_survives_sound(void **state) {
    (void)state;
#ifndef ROMLESS_HAVE_LIBSNDFILE
    skip();
#endif
    expect_round_trips("zx48", "a.tap", "wav");
    expect_round_trips("trs80", "a.cas", "wav");
}

static void expect_keyword(romless_family family, size_t index, const char *spelling,
                           romless_keyword_kind kind) {
    romless_keyword keyword;
    assert_true(romless_keyword_at(family, index, &keyword));
    assert_string_equal(keyword.spelling, spelling);
    assert_int_equal(keyword.kind, kind);
}

static void keywords_come_in_the_order_of_their_tokens(void **state) {
    (void)state;
    expect_keyword(ROMLESS_SPECTRUM, 2, "RND", ROMLESS_FUNCTION);
    expect_keyword(ROMLESS_SPECTRUM, 40, "THEN", ROMLESS_OPERATOR);
    expect_keyword(ROMLESS_SPECTRUM, 92, "COPY", ROMLESS_STATEMENT);
    expect_keyword(ROMLESS_MODEL1, 0, "END", ROMLESS_STATEMENT);
    expect_keyword(ROMLESS_MODEL1, 122, "MID$", ROMLESS_FUNCTION);
    assert_false(romless_keyword_at(ROMLESS_SPECTRUM, 93, &(romless_keyword){0}));
    assert_false(romless_keyword_at(ROMLESS_MODEL1, 124, &(romless_keyword){0}));
}

static void expect_decoded(const char *content, romless_family family, const char *expected) {
    romless_bytes text;
    assert_true(romless_decode_listing(span_of(content), family, &text, NULL));
    assert_string_equal(text.data, expected);
    romless_bytes_free(&text);
}

static void a_listing_is_decoded_for_an_editor(void **state) {
    (void)state;
    expect_decoded("# note\r\n10 PRINT \"\xA3\"\r\x1A", ROMLESS_SPECTRUM,
                   "# note\n10 PRINT \"£\"\n");
    expect_decoded("10 PRINT \"\xA3\x1B\"", ROMLESS_MODEL1, "10 PRINT \"\\{163}\\{27}\"\n");
}

static void expect_instruction(const char *bytes, size_t size, const char *expected) {
    char text[ROMLESS_INSTRUCTION_TEXT_SIZE];
    assert_int_equal(romless_instruction_text((const uint8_t *)bytes, 0x8000, text), size);
    assert_string_equal(text, expected);
}

static void one_instruction_is_spelled(void **state) {
    (void)state;
    expect_instruction("\x20\xFE..", 2, "JR NZ,$8000");
    expect_instruction("\xED\x43\x34\x12", 4, "LD ($1234),BC");
    expect_instruction("\xDD\x66\xFF.", 3, "LD H,(IX-1)");
    expect_instruction("\xFD\x65..", 2, "LD IYH,IYL");
    expect_instruction("\xFD\xCB\x80\xC7", 4, "SET 0,(IY-128),A");
    expect_instruction("\xDD\xEB..", 1, "NOP");
    expect_instruction("\xED\x71..", 2, "OUT (C),0");
}

static bool stop_half_way(void *user, unsigned percent) {
    *(unsigned *)user = percent;
    return percent < 50;
}

static void long_work_shows_progress_and_can_be_stopped(void **state) {
    (void)state;
    unsigned reached = 0;
    romless_error error;
    romless_file *file = romless_file_open(span_of("10 CLS"), "a.bas", "zx48", NULL);
    romless_conversion conversion = {.format = "wav",
                                     .listener = {.user = &reached, .progress = stop_half_way}};
    assert_false(romless_convert_to_bytes(file, &conversion, &(romless_bytes){0}, &error));
    assert_in_range(reached, 50, 55);
    assert_string_equal(error.message, "interrupted");
    romless_file_close(file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_program_survives_text),
        cmocka_unit_test(any_program_survives_sound),
        cmocka_unit_test(keywords_come_in_the_order_of_their_tokens),
        cmocka_unit_test(a_listing_is_decoded_for_an_editor),
        cmocka_unit_test(one_instruction_is_spelled),
        cmocka_unit_test(long_work_shows_progress_and_can_be_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
