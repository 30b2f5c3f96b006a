#include "core/key_script.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void expect_event(KeyScript *script, uint32_t delay, uint32_t key, bool down) {
    const KeyEvent *event = key_script_peek(script);
    assert_non_null(event);
    assert_int_equal(event->delay, delay);
    assert_int_equal(event->key, key);
    assert_int_equal(event->down, down);
    script->next++;
}

static void a_character_is_pressed_released_and_followed_by_a_gap(void **state) {
    (void)state;
    KeyScript script = {0};
    assert_true(key_script_parse(&script, "é", NULL));
    expect_event(&script, 0, 0xE9, true);
    expect_event(&script, 5, 0xE9, false);
    expect_event(&script, 7, 0, false);
    assert_null(key_script_peek(&script));
    buffer_free(&script.events);
}

static void keys_in_braces_go_down_together_for_the_time_given(void **state) {
    (void)state;
    KeyScript script = {0};
    assert_true(key_script_parse(&script, "{Symbol++ 30}", NULL));
    expect_event(&script, 0, ROMLESS_KEY_SYMBOL, true);
    expect_event(&script, 0, '+', true);
    expect_event(&script, 30, ROMLESS_KEY_SYMBOL, false);
    expect_event(&script, 0, '+', false);
    buffer_free(&script.events);
}

static void a_faulty_script_is_named_and_adds_nothing(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"a{entre}", "no such key at \"{entre}\""},
        {"a{", "no such key at \"{\""},
        {"{left", "the closing brace is missing at \"{left\""},
        {"{wait 0}", "a number of frames should follow the space at \"{wait 0}\""},
        {"{a+b+c+d+e+f+g}", "too many keys at once at \"{a+b+c+d+e+f+g}\""},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        KeyScript script = {0};
        romless_error error;
        assert_false(key_script_parse(&script, CASES[i][0], &error));
        assert_string_equal(error.message, CASES[i][1]);
        assert_null(key_script_peek(&script));
        buffer_free(&script.events);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_character_is_pressed_released_and_followed_by_a_gap),
        cmocka_unit_test(keys_in_braces_go_down_together_for_the_time_given),
        cmocka_unit_test(a_faulty_script_is_named_and_adds_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
