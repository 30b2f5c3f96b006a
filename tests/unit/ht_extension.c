// The HT-1080Z's extension against sessions recorded from the Series I image.
//
//   test_ht_extension ROM > tests/unit/ht_extension.expect     records them
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "core/buffer.h"

typedef struct {
    const char *name;
    const char *typed; // first, as fast as the machine takes it
    const char *keys;  // then on the keyboard
} Scenario;

#define STEADY "SYSTEM\n/12299\n"
#define SMALL_LETTERS "SYSTEM\n/12294\n"
#define MONITOR "SYSTEM\n/12710\n"
// The registers that SYSTEM leaves are of no use to anybody, so each session sets its own.
#define REGISTERS "R0102030405060708090A0B0C0D0E0F101112131470001516"
#define PROGRAM                                                                                    \
    "1 ON X GOSUB 3, 300 ,7:GOTO 1\n3 IF A THEN 7 ELSE300\n7 ON ERROR GOTO 0:GOTO 99\n"            \
    "300 IF A THEN PRINT 3 ELSE RESUME 7\n20000 GOTO 00300:GOSUB20000:REM GOTO 3\n"

static const Scenario scenarios[] = {
    {"off at power-on", "PRINT CHR$(97);PEEK(15360+128)\nRE\n", "{a 150}"},
    {"start", STEADY "PRINT MEM\n", ""},
    {"small letters alone", SMALL_LETTERS "CLS:PRINT CHR$(97);CHR$(65);PEEK(15360);MEM\n",
     "{a 150}"},
    {"small letters by SHIFT", STEADY, "PRINT\"{shift+a}B{shift+z}\"{enter}"},
    {"a short press does not repeat", STEADY, "{a 40}{b 10}"},
    {"a long press repeats", STEADY, "{a 104}"},
    {"SHIFT and BREAK", "SYSTEM\n/12288\n", "{shift+break}{wait 9}A"},
    {"screen print", STEADY "PRINT \"AB\";CHR$(191);:POKE 16383,255\n", "{shift+down+p}"},
    {"renumber", PROGRAM SMALL_LETTERS "CLS\nRE\nLIST\n", ""},
    {"renumber from a start", PROGRAM SMALL_LETTERS "CLS\nRE1000\nLIST\n", ""},
    {"renumber by a step", PROGRAM SMALL_LETTERS "CLS\nRE,1\nLIST\n", ""},
    {"renumber with both", PROGRAM STEADY "CLS\nA=1:RE 2 ,3 X\nLIST\nPRINT A\n", ""},
    {"renumber nothing", SMALL_LETTERS "CLS\nRE\nLIST\n", ""},
    {"renumber's errors", PROGRAM SMALL_LETTERS "CLS\nRE0\nRE5,0\nRE ,5\nRE65480\nLIST 1\n", ""},
    {"renumber meets a bad number", "5 GOTO 70000\n" SMALL_LETTERS "CLS\nRE\nLIST\n", ""},
    {"a variable that begins RE",
     "5 IF 1 THEN RE=2:LET RE=RE+1:PRINT RE\n6 RE=1\n" SMALL_LETTERS "CLS\nRUN\n", ""},
    {"monitor registers", MONITOR,
     REGISTERS "RXX12G34"
               "XXXXXXXXX"},
    {"monitor dump", "POKE 28672,171\n" MONITOR, "D7000{down}{down}{up}"},
    {"monitor edit", MONITOR, "M70001234ABXD7000"},
    {"monitor abandons", MONITOR, REGISTERS "D12XMXG1XG7000XG7000,70XQ"},
    {"monitor breakpoint", MONITOR, REGISTERS "M71003E5506C3D9EB00000000XG7100,7106"},
    {"monitor goes on", MONITOR, REGISTERS "M710021003DC3191AXG7100,7103G7103{enter}"},
    {"monitor and BASIC", "10 REM\nA=5\n" MONITOR, "BPRINTA{enter}LIST{enter}"},
};

enum { TYPING_FRAMES = 500, KEY_FRAMES = 2000 };

static romless_span rom; // none, unless recording

static void add_printed(void *transcript, const char *text, size_t size) {
    buffer_add(transcript, text, size);
}

static void run_frames(romless_machine *machine, unsigned frames) {
    uint64_t end = romless_get_status(machine).time +
                   frames * (uint64_t)romless_get_status(machine).frame_tstates;
    for (uint64_t now; (now = romless_get_status(machine).time) < end;)
        assert_in_range(romless_run(machine, end - now), ROMLESS_RUNNING, ROMLESS_BASIC_ERROR);
}

static romless_machine *start(const char *model, const char *typed, Buffer *printed) {
    romless_config config = {.machine = model, .rom = rom, .interactive = true};
    config.host = (romless_host){.user = printed, .printer_text = printed ? add_printed : NULL};
    romless_machine *machine = romless_create(&config, NULL);
    assert_non_null(machine);
    assert_true(romless_type(machine, "\n", 1)); // for the memory question
    assert_true(romless_type(machine, typed, strlen(typed)));
    run_frames(machine, TYPING_FRAMES);
    return machine;
}

static void press(romless_machine *machine, const char *keys) {
    assert_true(romless_script_keys(machine, keys, NULL));
    run_frames(machine, KEY_FRAMES);
}

static void add_screen(romless_machine *machine, Buffer *transcript) {
    romless_bytes text;
    assert_true(romless_screen_text(machine, &text));
    size_t size = text.size;
    while (size > 0 && text.data[size - 1] == '\n') size--;
    buffer_add(transcript, text.data, size);
    romless_bytes_free(&text);
}

static uint16_t word_at(romless_machine *machine, uint16_t address) {
    return (uint16_t)(romless_peek(machine, address) | romless_peek(machine, address + 1) << 8);
}

static void add_session(const Scenario *scenario, Buffer *transcript) {
    // The vectors and drivers, the ends of memory and the end of the program.
    static const uint16_t words[] = {0x4004, 0x4016, 0x401B, 0x401E,
                                     0x4049, 0x40A0, 0x40B1, 0x40F9};
    buffer_printf(transcript, "== %s\n", scenario->name);
    romless_machine *machine = start("ht1080z", scenario->typed, transcript);
    press(machine, scenario->keys);
    add_screen(machine, transcript);
    buffer_add_text(transcript, "\n--");
    for (size_t i = 0; i < COUNT_OF(words); i++)
        buffer_printf(transcript, " %04X=%04X", words[i], word_at(machine, words[i]));
    buffer_add_text(transcript, "\n");
    romless_destroy(machine);
}

// How often the cursor changes in 1,000 frames.
static unsigned count_flashes(const char *typed, const char *keys) {
    romless_machine *machine = start("ht1080z", typed, NULL);
    press(machine, keys);
    unsigned flashes = 0;
    for (int frame = 0; frame < 1000; frame++) {
        uint8_t before = romless_peek(machine, word_at(machine, 0x4020));
        run_frames(machine, 1);
        flashes += romless_peek(machine, word_at(machine, 0x4020)) != before;
    }
    romless_destroy(machine);
    return flashes;
}

static Buffer read_file(const char *path) {
    Buffer content = {0};
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(2);
    }
    for (int byte; (byte = getc(file)) != EOF;) buffer_add_byte(&content, (uint8_t)byte);
    fclose(file);
    return content;
}

static void sessions_match_the_recordings(void **state) {
    (void)state;
    Buffer recorded = read_file(SOURCE_DIR "/tests/unit/ht_extension.expect");
    int differences = 0;
    for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
        Buffer transcript = {0};
        add_session(&scenarios[i], &transcript);
        if (!strstr((const char *)recorded.data, (const char *)transcript.data)) {
            fputs((const char *)transcript.data, stderr);
            differences++;
        }
        buffer_free(&transcript);
    }
    buffer_free(&recorded);
    assert_int_equal(differences, 0);
}

static void the_cursor_flashes_at_the_original_rate(void **state) {
    (void)state;
    const unsigned recorded = 131;
    assert_in_range(count_flashes("SYSTEM\n/12288\n", ""), recorded - 3, recorded + 3);
    assert_in_range(count_flashes(STEADY, "{shift+break}"), recorded - 3, recorded + 3);
    assert_int_equal(count_flashes(STEADY, ""), 0);
}

// No image confirms this; it follows published descriptions.
static void series_2_types_accents_with_clear(void **state) {
    (void)state;
    romless_machine *machine = start("ht1080z-2", STEADY, NULL);
    press(machine, "{clear+e}{clear+o}{clear+a}{clear+u}{shift+clear+a}{clear}B");
    Buffer screen = {0};
    add_screen(machine, &screen);
    assert_string_equal((const char *)screen.data, "READY\n>ÉÖÁÜáB_");
    buffer_free(&screen);
    romless_destroy(machine);
}

static int record(const char *rom_path) {
    Buffer image = read_file(rom_path), transcript = {0};
    rom = buffer_span(&image);
    for (size_t i = 0; i < COUNT_OF(scenarios); i++) add_session(&scenarios[i], &transcript);
    fputs((const char *)transcript.data, stdout);
    fprintf(stderr, "%u flashes\n", count_flashes("SYSTEM\n/12288\n", ""));
    buffer_free(&transcript);
    buffer_free(&image);
    return 0;
}

int main(int argc, char **argv) {
    if (argc > 1) return record(argv[1]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sessions_match_the_recordings),
        cmocka_unit_test(the_cursor_flashes_at_the_original_rate),
        cmocka_unit_test(series_2_types_accents_with_clear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
