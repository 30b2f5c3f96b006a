/* The mixer and the AY, judged by the spectrum of what they make. */
#include "core/ay.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { CLOCK_HZ = 3500000, RATE = 44100 };

typedef struct Second {
    int16_t samples[RATE];
    size_t count;
    romless_host host;
    Sound *sound;
} Second;

static void take_samples(void *user, const int16_t *samples, size_t count) {
    Second *second = user;
    assert_true(second->count + count <= RATE);
    for (size_t i = 0; i < count; i++) second->samples[second->count++] = samples[i];
}

static int open_second(void **state) {
    Second *second = *state = test_calloc(1, sizeof *second);
    second->host = (romless_host){.user = second, .sound = take_samples};
    second->sound = sound_create(CLOCK_HZ, RATE, &second->host);
    return !second->sound;
}

static int close_second(void **state) {
    sound_destroy(((Second *)*state)->sound);
    test_free(*state);
    return 0;
}

static double amplitude_at(const Second *second, double hertz) {
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < RATE; i++) {
        double angle = 2 * M_PI * hertz * (double)i / RATE;
        real += second->samples[i] * cos(angle);
        imaginary += second->samples[i] * sin(angle);
    }
    return 2 * hypot(real, imaginary) / RATE;
}

static void a_square_wave_has_its_level_and_no_aliases(void **state) {
    enum { HERTZ = 5000, HALF_PERIOD = CLOCK_HZ / HERTZ / 2 };
    Second *second = *state;
    for (uint64_t time = 0; time < CLOCK_HZ; time += HALF_PERIOD)
        sound_step(second->sound, time,
                   time / HALF_PERIOD % 2 ? -SOUND_FULL_LEVEL : SOUND_FULL_LEVEL);
    sound_flush(second->sound, CLOCK_HZ);
    assert_int_equal(second->count, RATE);
    double fundamental = amplitude_at(second, HERTZ);
    assert_true(fabs(fundamental / (2 * SOUND_FULL_LEVEL / M_PI) - 1) < 0.01);
    /* Sampled plainly, the seventh harmonic would fold down at a seventh of the level. */
    assert_true(amplitude_at(second, RATE - 7 * HERTZ) < fundamental / 500);
}

static void set_register(Ay *ay, uint8_t number, uint8_t value) {
    ay->selected = number;
    ay_write(ay, 0, value);
}

static void an_ay_tone_is_the_clock_over_sixteen_periods(void **state) {
    enum { DIVIDER = 2, PERIOD = 125, HERTZ = CLOCK_HZ / DIVIDER / 16 / PERIOD };
    enum { TONE_A = 0, MIXER = 7, VOLUME_A = 8, ONLY_TONE_A = 0x3E };
    Second *second = *state;
    Ay ay = {0};
    ay_reset(&ay, second->sound, DIVIDER, 0);
    set_register(&ay, TONE_A, PERIOD);
    set_register(&ay, MIXER, ONLY_TONE_A);
    set_register(&ay, VOLUME_A, 0xEF);
    assert_int_equal(ay_read(&ay), 0x0F); /* the register has five bits */
    ay_run(&ay, CLOCK_HZ);
    sound_flush(second->sound, CLOCK_HZ);
    assert_true(amplitude_at(second, HERTZ) > 1000);
    assert_true(amplitude_at(second, HERTZ + 5) < 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_square_wave_has_its_level_and_no_aliases, open_second,
                                        close_second),
        cmocka_unit_test_setup_teardown(an_ay_tone_is_the_clock_over_sixteen_periods, open_second,
                                        close_second),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
