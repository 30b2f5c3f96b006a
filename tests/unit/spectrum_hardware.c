/* The Spectrum's hardware, on machines whose ROM image is blank. */
#include "spectrum/hardware.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { FIRST_PIXEL = 14336, LINE = 224, FRAME = 69888, CODE = 0x8000, WIDTH = 320 };

static Spectrum *spectrum;

static int switch_off(void **state) {
    (void)state;
    romless_destroy((Machine *)spectrum);
    spectrum = NULL;
    return 0;
}

static void switch_on_with(romless_config config) {
    static const uint8_t BLANK[SPECTRUM_ROM_SIZE];
    switch_off(NULL);
    config.rom = (romless_span){BLANK, sizeof BLANK};
    spectrum = (Spectrum *)romless_create(&config, NULL);
    assert_non_null(spectrum);
}

static void switch_on(const char *model) {
    switch_on_with((romless_config){.machine = model});
}

static void put_code(uint16_t address, const char *code) {
    memcpy(spectrum->memory + address, code, strlen(code));
    spectrum->cpu.pc = address;
}

/* How long one instruction takes if it starts at that time of a later frame. */
static uint64_t time_of(uint16_t address, const char *code, uint32_t frame_time) {
    Machine *machine = &spectrum->machine;
    uint64_t start =
        (machine->now / machine->frame_tstates + 1) * machine->frame_tstates + frame_time;
    put_code(address, code);
    machine->now = start;
    spectrum_step_cpu(spectrum);
    return machine->now - start;
}

#define INC_A "\x3C"
#define READ_HL "\x7E"
#define WRITE_HL "\x77"
#define IN_BC "\xED\x78"

static void the_display_holds_up_its_own_memory(void **state) {
    (void)state;
    static const unsigned WAITS[] = {0, 6, 5, 4, 3, 2, 1, 0, 0, 6};
    switch_on("zx48");
    for (unsigned i = 0; i < COUNT_OF(WAITS); i++) {
        assert_int_equal(time_of(0x7000, INC_A, FIRST_PIXEL - 2 + i), 4 + WAITS[i]);
        assert_int_equal(time_of(CODE, INC_A, FIRST_PIXEL - 2 + i), 4);
    }
    assert_int_equal(time_of(0x7000, INC_A, FIRST_PIXEL - 1 + 128), 4);
    assert_int_equal(time_of(0x7000, INC_A, FIRST_PIXEL - 1 + 191 * LINE), 10);
    assert_int_equal(time_of(0x7000, INC_A, FIRST_PIXEL - 1 + 192 * LINE), 4);
    spectrum->cpu.i = 0x40; /* INC BC leaves I on the bus */
    assert_int_equal(time_of(CODE, "\x03", FIRST_PIXEL - 5), 6 + 6);
}

static void ports_are_held_up_in_four_ways(void **state) {
    (void)state;
    static const unsigned CASES[][2] = {{0x00FF, 0}, {0x00FE, 5}, {0x40FE, 6}, {0x40FF, 12}};
    switch_on("zx48");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        spectrum->cpu.bc = CASES[i][0];
        assert_int_equal(time_of(CODE, IN_BC, FIRST_PIXEL - 9), 12 + CASES[i][1]);
    }
}

static void each_model_has_its_own_contention(void **state) {
    (void)state;
    static const struct {
        const char *model;
        unsigned first, read, write;
    } CASES[] = {{"zx48", 14335, 6, 6}, {"hc85", 14335, 6, 6},  {"hc90", 14335, 0, 0},
                 {"tims", 14335, 0, 6}, {"zx128", 14361, 6, 6}, {"zxplus3", 14363, 7, 7}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        switch_on(CASES[i].model);
        spectrum->cpu.hl = SPECTRUM_SCREEN;
        assert_int_equal(time_of(CODE, READ_HL, CASES[i].first - 4), 7 + CASES[i].read);
        assert_int_equal(time_of(CODE, WRITE_HL, CASES[i].first - 4), 7 + CASES[i].write);
    }
}

static void an_unused_port_shows_what_the_ula_fetches(void **state) {
    (void)state;
    static const uint8_t SEEN[] = {0xFF, 0xFF, 1, 3, 2, 4, 0xFF, 0xFF};
    switch_on("zx48");
    memcpy(spectrum->memory + SPECTRUM_SCREEN, "\1\2", 2);
    memcpy(spectrum->memory + SPECTRUM_ATTRIBUTES, "\3\4", 2);
    for (unsigned i = 0; i < COUNT_OF(SEEN); i++) {
        spectrum->machine.now = FIRST_PIXEL + i;
        assert_int_equal(spectrum_in(spectrum, 0x00FF), SEEN[i]);
    }
}

static void the_interrupt_lasts_32_t_states(void **state) {
    (void)state;
    for (unsigned time = 31; time <= 32; time++) {
        switch_on("zx48");
        spectrum->cpu = (Z80){.pc = CODE, .sp = 0xF000, .im = 1, .iff1 = true};
        spectrum->machine.now = time;
        romless_run(&spectrum->machine, 1);
        assert_int_equal(spectrum->cpu.sp, time == 31 ? 0xEFFE : 0xF000);
    }
}

static void a_dead_processor_stops_the_run(void **state) {
    (void)state;
    switch_on("zx48");
    put_code(CODE, "\xF3\x76");
    assert_int_equal(romless_run(&spectrum->machine, FRAME), ROMLESS_HALTED);
    assert_non_null(strstr(spectrum->machine.report.message, "8001h"));
}

static void keys_reach_the_matrix_and_the_joystick(void **state) {
    (void)state;
    switch_on("zx48");
    romless_key(&spectrum->machine, '"', true);
    romless_key(&spectrum->machine, ROMLESS_KEY_LEFT, true);
    romless_key(&spectrum->machine, ROMLESS_KEY_JOY_FIRE, true);
    assert_int_equal(spectrum_in(spectrum, 0xDFFE), 0xBE); /* P */
    assert_int_equal(spectrum_in(spectrum, 0x7FFE), 0xBD); /* SYMBOL SHIFT */
    assert_int_equal(spectrum_in(spectrum, 0xF6FE), 0xAE); /* CAPS SHIFT and 5 */
    assert_int_equal(spectrum_in(spectrum, 0x001F), 0x10);
    romless_key(&spectrum->machine, '"', false);
    assert_int_equal(spectrum_in(spectrum, 0x5FFE), 0xBF);
}

static void only_issue_2_hears_its_own_mic(void **state) {
    (void)state;
    for (int issue2 = 0; issue2 <= 1; issue2++) {
        switch_on_with((romless_config){.issue2 = issue2});
        spectrum_out(spectrum, ULA_PORT, ULA_MIC);
        assert_int_equal(spectrum_in(spectrum, 0xFFFE), issue2 ? 0xFF : 0xBF);
        spectrum_out(spectrum, ULA_PORT, ULA_SPEAKER);
        assert_int_equal(spectrum_in(spectrum, 0xFFFE), 0xFF);
    }
}

static uint8_t poke_and_peek(const char *model, uint16_t address) {
    switch_on(model);
    spectrum_write(spectrum, address, 7);
    return spectrum->memory[address];
}

static void writes_stay_only_in_ram(void **state) {
    (void)state;
    assert_int_equal(poke_and_peek("zx48", 0x3FFF), 0);
    assert_int_equal(poke_and_peek("tims", 0x3FFF), 7);
    assert_int_equal(poke_and_peek("zx16", 0x7FFF), 7);
    assert_int_equal(poke_and_peek("zx16", 0x8000), 0xFF);
}

static void the_80k_has_two_upper_halves(void **state) {
    (void)state;
    poke_and_peek("zx80k", 0x8000);
    spectrum_out(spectrum, 253, 1);
    assert_int_equal(spectrum->memory[0x8000], 0);
    spectrum_out(spectrum, 253, 0);
    assert_int_equal(spectrum->memory[0x8000], 7);
}

static void mark_banks(const char *model) {
    switch_on(model);
    for (uint8_t bank = 0; bank < 8; bank++) {
        spectrum_out(spectrum, 0x7FFD, bank);
        spectrum_write(spectrum, 0xC000, 10 + bank);
    }
}

static void the_128_pages_until_it_is_locked(void **state) {
    (void)state;
    mark_banks("zx128");
    assert_int_equal(spectrum->memory[0x4000], 15);
    assert_int_equal(spectrum->memory[0x8000], 12);
    assert_int_equal(time_of(0xD000, INC_A, 14361), 10);
    spectrum_out(spectrum, 0x7FFD, 4 | PAGING_SECOND_SCREEN | PAGING_LOCKED);
    spectrum_out(spectrum, 0x7FFD, 0);
    assert_int_equal(spectrum->memory[0xC000], 14);
    assert_int_equal(spectrum_shown_screen(spectrum)[0], 17);
    assert_int_equal(time_of(0xD000, INC_A, 14361), 4);
    spectrum_out(spectrum, 0xFFFD, 2);
    spectrum_out(spectrum, 0xBFFD, 99);
    assert_int_equal(spectrum_in(spectrum, 0xFFFD), 99);
}

static void the_plus3_can_be_all_ram(void **state) {
    (void)state;
    static const uint8_t BANKS[][4] = {{0, 1, 2, 3}, {4, 5, 6, 7}, {4, 5, 6, 3}, {4, 7, 6, 3}};
    mark_banks("zxplus3");
    for (uint8_t mode = 0; mode < 4; mode++) {
        spectrum_out(spectrum, 0x1FFD, mode << 1 | PLUS3_ALL_RAM);
        for (unsigned slot = 0; slot < 4; slot++)
            assert_int_equal(spectrum->memory[slot * SPECTRUM_BANK_SIZE], 10 + BANKS[mode][slot]);
    }
    spectrum_out(spectrum, 0x1FFD, 0);
    assert_int_equal(spectrum->memory[0], 0);
}

static uint8_t pixel(int x, int y) {
    return romless_get_picture(&spectrum->machine).pixels[(y + 24) * WIDTH + x + 32];
}

static void the_picture_follows_the_beam(void **state) {
    (void)state;
    switch_on_with((romless_config){.exact_picture = true});
    spectrum->machine.now = FIRST_PIXEL - LINE + 8;
    spectrum_out(spectrum, ULA_PORT, 2);
    spectrum->machine.now = FIRST_PIXEL + 3 * LINE + 200;
    spectrum_write(spectrum, SPECTRUM_ATTRIBUTES, 4 << 3);
    spectrum->machine.now = FRAME;
    assert_int_equal(pixel(15, -1), 0);
    assert_int_equal(pixel(16, -1), 2);
    assert_int_equal(pixel(0, 3), 0);
    assert_int_equal(pixel(0, 4), 4);
}

static void attributes_flash_and_brighten(void **state) {
    (void)state;
    for (int hc85 = 0; hc85 <= 1; hc85++) {
        switch_on(hc85 ? "hc85" : "zx48");
        spectrum->memory[SPECTRUM_ATTRIBUTES] = 0xC0 | 1 << 3 | 6;
        assert_int_equal(pixel(0, 0), hc85 ? 1 : 9);
        spectrum->machine.now = 16 * FRAME;
        assert_int_equal(pixel(0, 0), hc85 ? 6 : 14);
    }
}

static void cells_are_glyphs_or_the_nearest_block(void **state) {
    (void)state;
    static const uint8_t FONT[SPECTRUM_FONT_SIZE] = {[('A' - ' ') * 8] = 1, 2, 3, 4, 5, 6, 7, 8};
    switch_on_with((romless_config){.font = {FONT, sizeof FONT}});
    for (unsigned y = 0; y < 8; y++)
        memcpy(spectrum->memory + SPECTRUM_SCREEN + y * 256, (uint8_t[]){y + 1, ~(y + 1), 0xE0}, 3);
    memset(spectrum->memory + SPECTRUM_ATTRIBUTES, 7, 3);
    romless_screen screen;
    romless_get_screen(&spectrum->machine, &screen);
    const romless_cell *cells = screen.cells[0];
    assert_true(cells[0].character == 'A' && cells[0].paper == 0);
    assert_true(cells[1].character == 'A' && cells[1].ink == 0);
    assert_int_equal(cells[2].character, U'▌');
    assert_int_equal(cells[3].character, ' ');
}

static void keep_dots(void *kept, const uint8_t dots[32]) {
    memcpy(kept, dots, SPECTRUM_PRINTER_ROW_SIZE);
}

static void the_printer_takes_a_row_dot_by_dot(void **state) {
    (void)state;
    uint8_t row[SPECTRUM_PRINTER_ROW_SIZE] = {0};
    switch_on_with((romless_config){.host = {.user = row, .printer_dots = keep_dots}});
    spectrum_out(spectrum, 0xFB, 0);
    assert_int_equal(spectrum_in(spectrum, 0xFB) & 0xC1, 0x81);
    for (unsigned dot = 0; dot < 256; dot++) spectrum_out(spectrum, 0xFB, dot % 255 ? 0 : 0x80);
    assert_true(row[0] == 0x80 && row[1] == 0 && row[31] == 0x01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_display_holds_up_its_own_memory),
        cmocka_unit_test(ports_are_held_up_in_four_ways),
        cmocka_unit_test(each_model_has_its_own_contention),
        cmocka_unit_test(an_unused_port_shows_what_the_ula_fetches),
        cmocka_unit_test(the_interrupt_lasts_32_t_states),
        cmocka_unit_test(a_dead_processor_stops_the_run),
        cmocka_unit_test(keys_reach_the_matrix_and_the_joystick),
        cmocka_unit_test(only_issue_2_hears_its_own_mic),
        cmocka_unit_test(writes_stay_only_in_ram),
        cmocka_unit_test(the_80k_has_two_upper_halves),
        cmocka_unit_test(the_128_pages_until_it_is_locked),
        cmocka_unit_test(the_plus3_can_be_all_ram),
        cmocka_unit_test(the_picture_follows_the_beam),
        cmocka_unit_test(attributes_flash_and_brighten),
        cmocka_unit_test(cells_are_glyphs_or_the_nearest_block),
        cmocka_unit_test(the_printer_takes_a_row_dot_by_dot),
    };
    return cmocka_run_group_tests(tests, NULL, switch_off);
}
