/* The Spectrum's firmware around the interpreter: its entry table, its printer, its interrupt. */
#include "core/buffer.h"
#include "sinclair/entries/table.h"
#include "unit/common/files.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

static void entries_are_sorted_distinct_and_documented(void **state) {
    (void)state;
    Buffer page = read_whole_file(SOURCE_DIR "/docs/compatibility.md");
    for (const ZxEntryTable *const *table = ZX_ENTRY_TABLES; *table; table++) {
        for (size_t i = 0; i < (*table)->count; i++) {
            const ZxEntry *entry = &(*table)->entries[i];
            char address[sizeof "FFFF"];
            snprintf(address, sizeof address, "%04X", entry->address);
            if (zx_find_entry(entry->address) != entry) fail_msg("%s cannot be found", address);
            if (!strstr((const char *)page.data, address)) fail_msg("%s is not listed", address);
        }
    }
    buffer_free(&page);
}

static romless_machine *start(const char *listing, romless_config config) {
    romless_span text = {(const uint8_t *)listing, strlen(listing)};
    romless_file *file = romless_file_open(text, "test.bas", "zx48", NULL);
    romless_machine *machine = romless_create(&config, NULL);
    assert_true(file && machine && romless_load(machine, file, NULL));
    romless_file_close(file);
    return machine;
}

typedef struct {
    Buffer text, dots;
} Paper;

static void add_text(void *paper, const char *text, size_t size) {
    buffer_add(&((Paper *)paper)->text, text, size);
}

static void add_dots(void *paper, const uint8_t dots[32]) {
    buffer_add(&((Paper *)paper)->dots, dots, 32);
}

static Paper print(const char *listing) {
    Paper paper = {0};
    romless_host host = {.user = &paper, .printer_text = add_text, .printer_dots = add_dots};
    romless_machine *machine = start(listing, (romless_config){.host = host});
    assert_int_equal(romless_run(machine, UINT64_MAX), ROMLESS_ENDED);
    romless_destroy(machine);
    return paper;
}

static void free_paper(Paper *paper) {
    buffer_free(&paper->text);
    buffer_free(&paper->dots);
}

static void the_printer_wraps_its_dots_but_not_its_text(void **state) {
    (void)state;
    Paper paper = print("10 LPRINT \"a\",\"b\";AT 0,30;\"long\": LPRINT CHR$ 143;\n");
    assert_string_equal(paper.text.data, "a               b             long\n█\n");
    assert_int_equal(paper.dots.size, 3 * 8 * 32);
    assert_int_equal(paper.dots.data[2 * 8 * 32], 0xFF);
    free_paper(&paper);
}

static void llist_spells_keywords_out(void **state) {
    (void)state;
    Paper paper = print("10 IF 1<>2 THEN LLIST\n");
    assert_string_equal(paper.text.data, "  10 IF 1<>2 THEN LLIST \n");
    free_paper(&paper);
}

static void copy_prints_the_upper_screen_from_the_top(void **state) {
    (void)state;
    Paper paper = print("10 PRINT AT 1,1;\"hi\": PLOT 255,0: PLOT 0,175-64: COPY\n");
    assert_int_equal(paper.dots.size, 176 * 32);
    assert_int_equal(paper.dots.data[64 * 32], 0x80);
    assert_int_equal(paper.dots.data[176 * 32 - 1], 0x01);
    assert_memory_equal(paper.text.data, "\n hi\n", 5);
    free_paper(&paper);
}

static uint64_t run_in_slices(uint64_t budget, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    romless_machine *machine =
        start("10 FOR i=0 TO 199: LET x=SQR i: IF i=INT (i/9)*9 THEN POKE 5e4+i,PEEK 23672\n"
              "20 POKE 51000+i,PEEK 23560: IF i=INT (i/40)*40 THEN BEEP .03,9: PAUSE 3\n"
              "30 PRINT x;INKEY$;USR 82: NEXT i\n",
              (romless_config){0});
    assert_true(romless_script_keys(machine, "{wait 70}ab{x 60}{wait 300}c", NULL));
    romless_state state = ROMLESS_RUNNING;
    while (state == ROMLESS_RUNNING) state = romless_run(machine, budget);
    assert_int_equal(state, ROMLESS_ENDED);
    uint64_t time = romless_get_status(machine).time;
    romless_dump(machine, memory);
    romless_destroy(machine);
    return time;
}

static void the_interrupt_does_not_depend_on_the_budget(void **state) {
    (void)state;
    static const uint64_t BUDGETS[] = {997, 69888, 1000003};
    static uint8_t whole[ROMLESS_MEMORY_SIZE], sliced[ROMLESS_MEMORY_SIZE];
    uint64_t time = run_in_slices(UINT64_MAX, whole);
    for (size_t i = 0; i < COUNT_OF(BUDGETS); i++) {
        assert_int_equal(run_in_slices(BUDGETS[i], sliced), time);
        assert_memory_equal(sliced, whole, sizeof whole);
    }
}

static void the_host_sees_frames_counted(void **state) {
    (void)state;
    enum { FRAMES = 23672, FRAME = 69888 };
    romless_machine *machine = start("10 GO TO 10\n", (romless_config){0});
    romless_run(machine, 20 * FRAME + FRAME / 2);
    uint8_t before = romless_peek(machine, FRAMES);
    romless_run(machine, 7 * FRAME);
    assert_int_equal(romless_peek(machine, FRAMES), before + 7);
    romless_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entries_are_sorted_distinct_and_documented),
        cmocka_unit_test(the_printer_wraps_its_dots_but_not_its_text),
        cmocka_unit_test(llist_spells_keywords_out),
        cmocka_unit_test(copy_prints_the_upper_screen_from_the_top),
        cmocka_unit_test(the_interrupt_does_not_depend_on_the_budget),
        cmocka_unit_test(the_host_sees_frames_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
