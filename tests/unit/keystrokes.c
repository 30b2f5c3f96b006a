/* A person at the keyboard, as a front end passes them on: a frame at a time. */
#include "romless.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { SECOND = 50 };

static void run_frames(romless_machine *machine, int frames) {
    while (frames--) romless_run(machine, romless_get_status(machine).frame_tstates);
}

/* All at once: faster than any keyboard could be scanned. */
static void strike(romless_machine *machine, const char *keys) {
    for (; *keys; keys++) {
        uint32_t key = *keys == '\n' ? ROMLESS_KEY_ENTER : (uint32_t)*keys;
        romless_keystroke(machine, key, ROMLESS_PRESS);
        romless_keystroke(machine, key, ROMLESS_RELEASE);
    }
}

static bool shows(romless_machine *machine, const char *text) {
    romless_bytes screen;
    assert_true(romless_screen_text(machine, &screen));
    bool found = strstr((const char *)screen.data, text) != NULL;
    romless_bytes_free(&screen);
    return found;
}

static romless_machine *sit_at(const char *name, bool spelled) {
    romless_config config = {.machine = name, .interactive = true, .spelled_keywords = spelled};
    romless_machine *machine = romless_create(&config, NULL);
    assert_non_null(machine);
    run_frames(machine, 3 * SECOND);
    strike(machine, "\n");
    run_frames(machine, 3 * SECOND);
    return machine;
}

static void fast_typing_loses_no_key(void **state) {
    romless_machine *machine = sit_at(*state, true);
    strike(machine, "10 let aa=1100\n20 print aa+11\nrun\n");
    run_frames(machine, 3 * SECOND);
    assert_true(shows(machine, "1111"));
    romless_destroy(machine);
}

static void a_key_shows_within_two_frames(void **state) {
    romless_machine *machine = sit_at(*state, true);
    romless_keystroke(machine, '%', ROMLESS_PRESS);
    run_frames(machine, 2);
    assert_true(shows(machine, "%"));
    romless_destroy(machine);
}

static void a_program_sees_even_the_shortest_press_and_break(void **state) {
    romless_machine *machine = sit_at(*state, true);
    strike(machine, "10 if inkey$=\"7\" then print 6*7\n20 goto 10\nrun\n");
    run_frames(machine, 3 * SECOND);
    assert_false(shows(machine, "42"));
    strike(machine, "7");
    run_frames(machine, SECOND);
    assert_true(shows(machine, "42"));
    romless_keystroke(machine, ROMLESS_KEY_BREAK, ROMLESS_TAP);
    run_frames(machine, SECOND);
    assert_true(shows(machine, "BREAK"));
    romless_destroy(machine);
}

static void one_key_entry_gives_keywords_and_double_letters(void **state) {
    (void)state;
    romless_machine *machine = sit_at("zx48", false);
    strike(machine, "p100+11\n");
    run_frames(machine, 3 * SECOND);
    assert_true(shows(machine, "111"));
    romless_destroy(machine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(fast_typing_loses_no_key, "zx48"),
        cmocka_unit_test_prestate(fast_typing_loses_no_key, "trs80"),
        cmocka_unit_test_prestate(a_key_shows_within_two_frames, "zx48"),
        cmocka_unit_test_prestate(a_key_shows_within_two_frames, "trs80"),
        cmocka_unit_test_prestate(a_program_sees_even_the_shortest_press_and_break, "zx48"),
        cmocka_unit_test_prestate(a_program_sees_even_the_shortest_press_and_break, "trs80"),
        cmocka_unit_test(one_key_entry_gives_keywords_and_double_letters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
