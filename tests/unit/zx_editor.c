/* Sitting at the Spectrum: the recorded sessions, and typing with keywords spelled out. */
#include "unit/common/zx_session.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static void sessions_leave_what_the_original_left(void **state) {
    (void)state;
    Buffer recording = read_whole_file(ZX_SESSION_RECORDING), result = {0};
    const char *want = (const char *)recording.data;
    zx_session_replay(want, (romless_span){0}, &result);
    const char *got = (const char *)result.data, *keys = want;
    for (size_t size = 0; *want; keys = want, want += size, got += size) {
        size = strcspn(want, "\n") + 1;
        if (strncmp(want, got, size) != 0)
            fail_msg("after %.*sgot %.*s", (int)(want + size - keys), keys, (int)size, got);
    }
    buffer_free(&recording);
    buffer_free(&result);
}

static int open_spelling(void **state) {
    *state = zx_session_open((romless_config){.spelled_keywords = true});
    return 0;
}

static int open_one_key(void **state) {
    *state = zx_session_open((romless_config){0});
    return 0;
}

static int close_machine(void **state) {
    romless_destroy(*state);
    return 0;
}

static void type(romless_machine *machine, const char *text) {
    assert_true(romless_type(machine, text, strlen(text)));
    zx_session_wait(machine, 100);
}

static void type_key(romless_machine *machine, romless_key_code key) {
    assert_true(romless_type_key(machine, key));
    zx_session_wait(machine, 30);
}

static void assert_shows(romless_machine *machine, const char *text) {
    romless_bytes screen;
    assert_true(romless_screen_text(machine, &screen));
    if (!strstr((const char *)screen.data, text)) fail_msg("no '%s' in\n%s", text, screen.data);
    romless_bytes_free(&screen);
}

static void keywords_are_spelled_in_any_case(void **state) {
    type(*state, "10 for i=1 to 3: Print i;\" to \";: next i\n");
    assert_shows(*state, "10>FOR i=1 TO 3: PRINT i;\" to\n\";: NEXT i");
    type(*state, "run\n");
    assert_shows(*state, "1 to 2 to 3 to");
    assert_shows(*state, "0 OK, 10:3");
}

static void the_matrix_gives_letters_too(void **state) {
    zx_session_press(*state, "print 6*7{enter}");
    assert_shows(*state, "42");
}

static void pasted_text_is_spelled_even_with_one_key_entry(void **state) {
    type(*state, "PRINT 6*7\n");
    assert_shows(*state, "42");
    zx_session_press(*state, "p");
    assert_shows(*state, "PRINT L");
}

static void a_faulty_line_stays_to_be_mended(void **state) {
    type(*state, "10 print 1+)\n");
    assert_shows(*state, "10 PRINT 1+?)L");
    type_key(*state, ROMLESS_KEY_DELETE);
    type(*state, "2\n");
    assert_shows(*state, "10>PRINT 1+2");
}

static void an_edited_line_keeps_its_names(void **state) {
    zx_session_press(*state, "10lsin=2{enter}");
    romless_set_switch(*state, ROMLESS_SPELLED_KEYWORDS, 1);
    type_key(*state, ROMLESS_KEY_EDIT);
    type(*state, "\nrun\n");
    assert_shows(*state, "0 OK, 10:1");
}

static void break_abandons_a_line_and_stops_an_input(void **state) {
    type(*state, "nonsense");
    type_key(*state, ROMLESS_KEY_BREAK);
    type(*state, "input a$\nhalf");
    type_key(*state, ROMLESS_KEY_BREAK);
    assert_shows(*state, "H STOP in INPUT, 0:1");
}

static void text_is_wanted_only_by_the_editor(void **state) {
    assert_true(romless_get_status(*state).wants_text);
    type(*state, "input a: pause 0\n");
    assert_true(romless_get_status(*state).wants_text);
    type(*state, "sqr 4\n");
    assert_false(romless_get_status(*state).wants_text);
    zx_session_press(*state, "x");
    assert_true(romless_get_status(*state).wants_text);
    type(*state, "print a*21\n");
    assert_shows(*state, "42");
}

static void a_key_shows_within_two_frames(void **state) {
    type(*state, "x");
    assert_true(romless_type(*state, "y", 1));
    zx_session_wait(*state, 2);
    assert_shows(*state, "xyL");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sessions_leave_what_the_original_left),
#define SPELLING(test) cmocka_unit_test_setup_teardown(test, open_spelling, close_machine)
#define ONE_KEY(test) cmocka_unit_test_setup_teardown(test, open_one_key, close_machine)
        SPELLING(keywords_are_spelled_in_any_case),
        SPELLING(the_matrix_gives_letters_too),
        ONE_KEY(pasted_text_is_spelled_even_with_one_key_entry),
        SPELLING(a_faulty_line_stays_to_be_mended),
        ONE_KEY(an_edited_line_keeps_its_names),
        SPELLING(break_abandons_a_line_and_stops_an_input),
        SPELLING(text_is_wanted_only_by_the_editor),
        SPELLING(a_key_shows_within_two_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
