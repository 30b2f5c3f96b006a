/* Sitting at a machine that runs a ROM image: OpenSE BASIC, where Debian's package is installed. */
#include "romless.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { SECOND = 3500000 };

static romless_machine *switch_on(void) {
    static uint8_t image[16384];
    const char *path = getenv("SPECTRUM_ROM");
    FILE *file = fopen(path ? path : "/usr/share/spectrum-roms/opense.rom", "rb");
    if (!file) skip();
    romless_config config = {.rom = {image, fread(image, 1, sizeof image, file)},
                             .interactive = true};
    fclose(file);
    return romless_create(&config, NULL);
}

static void type(romless_machine *machine, const char *text) {
    romless_type(machine, text, strlen(text));
    assert_int_equal(romless_run(machine, 5 * SECOND), ROMLESS_RUNNING);
}

static void assert_variable(romless_machine *machine, const char *name, const char *value) {
    romless_bytes text;
    assert_true(romless_variable(machine, name, &text));
    assert_string_equal(text.data, value);
    romless_bytes_free(&text);
}

static void typed_lines_run_and_take_input(void **state) {
    (void)state;
    romless_machine *machine = switch_on();
    type(machine, "10 input a$: let n=len a$*2\nrun\n");
    assert_true(romless_get_status(machine).wants_text);
    type(machine, "four\n");
    assert_variable(machine, "a$", "four");
    assert_variable(machine, "n", "8");
    romless_destroy(machine);
}

static void break_stops_a_load_with_no_tape(void **state) {
    (void)state;
    romless_machine *machine = switch_on();
    type(machine, "load \"\"\n");
    assert_false(romless_get_status(machine).wants_text);
    romless_key(machine, ROMLESS_KEY_BREAK, true);
    romless_run(machine, SECOND);
    assert_memory_equal(romless_report(machine)->message, "D BREAK", strlen("D BREAK"));
    assert_true(romless_get_status(machine).wants_text);
    romless_destroy(machine);
}

static void budgets_do_not_change_a_run(void **state) {
    (void)state;
    static const char COMMAND[] = "for i=1 to 99: print sqr i;: next i\n";
    static uint8_t memories[2][ROMLESS_MEMORY_SIZE];
    for (int cut = 0; cut < 2; cut++) {
        romless_machine *machine = switch_on();
        romless_type(machine, COMMAND, strlen(COMMAND));
        for (uint64_t now; (now = romless_get_status(machine).time) < 4 * SECOND;)
            romless_run(machine, cut && now < 3 * SECOND ? 997 : 4 * SECOND - now);
        romless_dump(machine, memories[cut]);
        romless_destroy(machine);
    }
    assert_memory_equal(memories[0], memories[1], ROMLESS_MEMORY_SIZE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(typed_lines_run_and_take_input),
        cmocka_unit_test(break_stops_a_load_with_no_tape),
        cmocka_unit_test(budgets_do_not_change_a_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
