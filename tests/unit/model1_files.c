/* CAS, CMD, tokenised BAS and M1S. The expected bytes are spelled out from the formats. */
#include "formats/model1/model1_files.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define SPAN(text) ((romless_span){(const uint8_t *)(text), sizeof(text) - 1})

/* 10 PRINT and 20 END, linked for 42E9h and for another machine. */
#define LINES "\xEF\x42\x0A\x00\xB2\x00\xF5\x42\x14\x00\x80\x00\x00\x00"
#define FOREIGN_LINES "\x2A\x6A\x0A\x00\xB2\x00\x30\x6A\x14\x00\x80\x00\x00\x00"
#define LEADER "\0\0\0\0\0\0\0\0\xA5"
#define BASIC LEADER "\xD3\xD3\xD3P" FOREIGN_LINES
#define SYSTEM_BODY "UGAME  \x3C\x02\x00\x70\x01\x02\x73\x3C\x01\x00\x71\xFF\x70\x78\x01\x70"
#define SYSTEM LEADER SYSTEM_BODY
#define DATA LEADER "UP 1, 2\r"
#define SOURCE LEADER "\xD3SOURCE\xB0\xB0\xB1\xB0\xB0 END\r\x1A"

static void assert_bytes(const Buffer *buffer, romless_span expected) {
    assert_int_equal(buffer->size, expected.size);
    assert_memory_equal(buffer->data, expected.data, expected.size);
}

static CasTape tape_of(romless_span file) {
    CasTape tape = {0};
    assert_true(cas_recognise(file));
    assert_true(cas_read(file, &tape, NULL));
    return tape;
}

static void assert_is_the_game(const Model1Program *program) {
    assert_int_equal(program->kind, MODEL1_SYSTEM);
    assert_string_equal(program->name, "GAME");
    assert_bytes(&program->bytes, SPAN("\x01\x02\xFF"));
    assert_int_equal(model1_block_at(program, 1)->address, 0x7100);
    assert_true(program->has_entry);
    assert_int_equal(program->entry, 0x7001);
}

static Buffer shifted(romless_span file, unsigned bits) {
    Buffer result = {0};
    for (size_t i = 0; i <= file.size; i++) {
        unsigned pair = (i ? file.data[i - 1] << 8 : 0) | (i < file.size ? file.data[i] : 0);
        buffer_add_byte(&result, (uint8_t)(pair >> bits));
    }
    return result;
}

static void every_kind_of_recording_is_found_at_any_bit(void **state) {
    (void)state;
    for (unsigned bits = 0; bits < 8; bits++) {
        Buffer file = shifted(SPAN(BASIC DATA SYSTEM SOURCE), bits);
        CasTape tape = tape_of(buffer_span(&file));
        assert_int_equal(tape.count, 4);
        for (size_t i = 0; i < tape.count; i++) assert_true(cas_check_recording(&tape, i, NULL));
        assert_string_equal(tape.recordings[0].program.name, "P");
        assert_bytes(&tape.recordings[0].program.bytes, SPAN(LINES));
        assert_int_equal(tape.recordings[1].program.kind, MODEL1_DATA);
        assert_bytes(&tape.recordings[1].program.bytes, SPAN("UP 1, 2\r"));
        assert_is_the_game(&tape.recordings[2].program);
        assert_int_equal(tape.recordings[3].program.kind, MODEL1_SOURCE);
        cas_free(&tape);
        buffer_free(&file);
    }
}

static void assert_damage(romless_span file, const char *message) {
    romless_error error;
    CasTape tape = tape_of(file);
    assert_false(cas_check_recording(&tape, tape.count - 1, &error));
    assert_string_equal(error.message, message);
    cas_free(&tape);
}

static void damage_is_placed(void **state) {
    (void)state;
    assert_damage(
        SPAN(BASIC LEADER "UGAME  \x3C\x01\x00\x70\x01\x71\x3C\x01\x34\x72\x01\x00\x78\0\0"),
        "recording 2, \"GAME\", is damaged: it has a wrong checksum in block 2, at 7234h");
    assert_damage(SPAN(LEADER "UGAME  \x3C\x01\x00\x70\x01\x71\x3C\x09\x00\x71\x01"),
                  "recording 1, \"GAME\", is damaged: it is cut short in block 2");
    assert_damage(SPAN(LEADER "UGAME  \x3C\x01\x00\x70\x01\x71"),
                  "recording 1, \"GAME\", is damaged: it is cut short after block 1");
    assert_damage(SPAN(LEADER "\xD3\xD3\xD3P\xEF\x42\x0A\x00\xB2"),
                  "recording 1, \"P\", is damaged: it is cut short in line 10");
    assert_damage(SPAN(LEADER "\xD3\xD3\xD3P\xEF\x42\x0A\x00\xB2\x00\xF5\x42\x14"),
                  "recording 1, \"P\", is damaged: it is cut short after line 10");
}

static void a_tape_is_written_as_the_machine_writes_it(void **state) {
    (void)state;
    CasTape tape = tape_of(SPAN(SYSTEM));
    Buffer written = {0}, expected = {0};
    cas_write(&written, &tape.recordings[0].program);
    buffer_extend(&expected, 255);
    buffer_add(&expected, "\xA5" SYSTEM_BODY, sizeof SYSTEM_BODY);
    assert_bytes(&written, buffer_span(&expected));
    buffer_free(&written);
    buffer_free(&expected);
    cas_free(&tape);
}

static void a_model_3_tape_is_read_with_or_without_start_bits(void **state) {
    (void)state;
    uint8_t framed[64] = "UUUUUUU\x7F";
    romless_span body = SPAN(SYSTEM_BODY);
    for (size_t bit = 0; bit < 8 * body.size; bit++) {
        size_t place = 64 + bit + bit / 8 + 1;
        framed[place / 8] |= (body.data[bit / 8] >> (7 - bit % 8) & 1) << (7 - place % 8);
    }
    romless_span files[] = {SPAN("UUUUUUU\x7F" SYSTEM_BODY), {framed, sizeof framed}};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        CasTape tape = tape_of(files[i]);
        assert_true(tape.recordings[0].high_speed);
        assert_is_the_game(&tape.recordings[0].program);
        cas_free(&tape);
    }
}

static void other_files_are_not_taken_for_these(void **state) {
    (void)state;
    romless_span others[] = {SPAN(""), SPAN("10 PRINT 1\n"),
                             SPAN("\x13\0\0\0name      \x05\0\0\x80"),
                             SPAN("\xFF\xFE"
                                  "1\0000\0 \0E\0N\0D\0\n\0")};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_false(cas_recognise(others[i]) || cmd_recognise(others[i]) ||
                     bas_recognise(others[i]) || m1s_recognise(others[i]));
}

static void a_cmd_file_survives_reading_and_writing(void **state) {
    (void)state;
    romless_span file =
        SPAN("\x05\x06GAME  \x01\x04\x00\x70\x01\x02\x01\x03\x00\x71\xFF\x02\x02\x01\x70");
    Model1Program program = {0};
    Buffer written = {0};
    assert_true(cmd_recognise(file));
    assert_true(cmd_read(file, &program, NULL));
    assert_is_the_game(&program);
    cmd_write(&written, &program);
    assert_bytes(&written, file);
    model1_program_free(&program);
    buffer_free(&written);
}

static void a_cmd_length_of_0_1_or_2_has_wrapped_round(void **state) {
    (void)state;
    for (uint8_t length = 0; length <= 2; length++) {
        uint8_t file[2 + 258 + 4] = {1, length, 0x00, 0x70};
        memcpy(file + 2 + 256 + length, (uint8_t[]){2, 2, 0x00, 0x70}, 4);
        Model1Program program = {0};
        assert_true(cmd_read((romless_span){file, sizeof file}, &program, NULL));
        assert_int_equal(program.bytes.size, 254 + length);
        model1_program_free(&program);
    }
}

static void a_short_cmd_file_names_the_record(void **state) {
    (void)state;
    Model1Program program = {0};
    romless_error error;
    assert_false(cmd_read(SPAN("\x01\x03\x00\x70\x01\x01\x09\x00\x71\xFF"), &program, &error));
    assert_string_equal(error.message, "the file is cut short in the record at byte 5");
    model1_program_free(&program);
}

static void a_tokenised_file_gets_new_links_and_loses_its_padding(void **state) {
    (void)state;
    Model1Program program = {0};
    Buffer written = {0};
    assert_true(bas_read(SPAN("\xFF" FOREIGN_LINES "\x1A\xE5\xE5"), &program, NULL));
    bas_write(&written, &program);
    assert_bytes(&written, SPAN("\xFF" LINES));
    model1_program_free(&program);
    buffer_free(&written);
}

static void a_snapshot_has_the_documented_layout(void **state) {
    (void)state;
    static uint8_t memory[17 * 1024] = {'A'};
    Model1Snapshot taken = {.variant = model1_variant_named("ht1080z"),
                            .ram_kb = 16,
                            .cpu = {.af = 0x1234, .pc = 0x5678, .im = 1, .iff2 = true},
                            .ay_registers = {9},
                            .memory = {memory, sizeof memory}},
                   read;
    Buffer file = {0};
    romless_error error;
    m1s_write(&file, &taken);
    assert_memory_equal(file.data, "M1S\x1A\x01\x10ht1080z\0\0\0\0\0\0\0\0\0\x34\x12", 24);
    assert_memory_equal(file.data + 44, "\x78\x56\0\0\0\0\x01\x02\0\0\0\x09", 12);
    assert_int_equal(file.data[80], 'A');
    assert_true(m1s_read(buffer_span(&file), &read, NULL));
    assert_ptr_equal(read.variant, taken.variant);
    assert_int_equal(read.cpu.pc, 0x5678);

    assert_false(m1s_read((romless_span){file.data, 100}, &read, &error));
    assert_string_equal(error.message, "the snapshot is cut short at byte 100 of 17488");
    file.data[4] = 2;
    assert_false(m1s_read(buffer_span(&file), &read, &error));
    assert_non_null(strstr(error.message, "version 2"));
    buffer_free(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_recording_is_found_at_any_bit),
        cmocka_unit_test(damage_is_placed),
        cmocka_unit_test(a_tape_is_written_as_the_machine_writes_it),
        cmocka_unit_test(a_model_3_tape_is_read_with_or_without_start_bits),
        cmocka_unit_test(other_files_are_not_taken_for_these),
        cmocka_unit_test(a_cmd_file_survives_reading_and_writing),
        cmocka_unit_test(a_cmd_length_of_0_1_or_2_has_wrapped_round),
        cmocka_unit_test(a_short_cmd_file_names_the_record),
        cmocka_unit_test(a_tokenised_file_gets_new_links_and_loses_its_padding),
        cmocka_unit_test(a_snapshot_has_the_documented_layout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
