/* The cassette at 500 baud. Bits go to and from the deck whole, in the time that they would take.
 */
#include "level2/system/tape.h"

enum { BLINK_BITS = '*' ^ ' ', BREAK_ROW = MODEL1_KEYBOARD + 0x40, BREAK_BIT = 0x04 };

/* T-states. */
enum {
    WRITE_ZERO = 3570,
    WRITE_ONE = 3557,
    WRITE_BYTE = 100,
    LEADER_STEP = 30,
    READ_BIT = 2669,
    SWITCH = 125,
    PULSE_LEVEL = 227,
    PULSE_REST = 1290,
    BLINK = 43
};

void l2_cassette_select(Level2 *l2, uint8_t recorder) {
    if (l2->model1.variant->is_ht)
        model1_out(&l2->model1, MODEL1_PORT_RECORDER, recorder);
    else
        l2_poke(l2, MODEL1_RECORDER_SELECT, recorder);
    l2_change_port(l2, 0xFF, MODEL1_MOTOR);
    l2_charge(l2, SWITCH);
}

uint16_t l2_cassette_on(Level2 *l2, uint16_t text) {
    enum { FIRST = 0xFF, SECOND = 0xFE };
    uint8_t number = FIRST;
    if (l2_peek(l2, text) == '#') {
        l2_next_char(l2, &text);
        uint16_t value = (uint16_t)l2_evaluate_integer(l2, &text);
        l2_expect(l2, &text, ',');
        number = (uint8_t)(value & value >> 8);
        if (number < SECOND) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    }
    l2_cassette_select(l2, number + 1);
    return text;
}

void l2_cassette_off(Level2 *l2) {
    l2_change_port(l2, (uint8_t)~MODEL1_MOTOR, 0);
    l2_charge(l2, SWITCH);
}

/* The original's only way out of a tape routine is the RESET button. Here BREAK is another. */
static void poll(Level2 *l2) {
    l2_poll(l2, L2_IN_COMMAND);
    if (l2_machine(l2)->config.interactive && l2_peek(l2, BREAK_ROW) & BREAK_BIT)
        l2_jump(l2, l2_warm_start);
}

/* ---- Writing ---- */

void l2_cassette_pulse(Level2 *l2) {
    static const uint8_t LEVELS[] = {MODEL1_LEVEL_HIGH, MODEL1_LEVEL_LOW, 0};
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++) {
        l2_change_port(l2, (uint8_t)~MODEL1_LEVEL_BITS, LEVELS[i]);
        l2_charge(l2, LEVELS[i] ? PULSE_LEVEL : PULSE_REST);
    }
}

void l2_cassette_write(Level2 *l2, uint8_t byte) {
    for (unsigned mask = 0x80; mask; mask >>= 1) {
        cassette_write_bit(&l2->model1.cassette, byte & mask);
        l2_charge(l2, byte & mask ? WRITE_ONE : WRITE_ZERO);
    }
    l2_charge(l2, WRITE_BYTE);
    poll(l2);
}

void l2_cassette_write_leader_of(Level2 *l2, uint8_t zeros) {
    do {
        l2_charge(l2, LEADER_STEP);
        l2_cassette_write(l2, 0);
    } while (--zeros);
    l2_cassette_write(l2, CASSETTE_SYNC);
}

void l2_cassette_write_leader(Level2 *l2) {
    l2_cassette_write_leader_of(l2, CASSETTE_LEADER_BYTES);
}

/* ---- Reading ---- */

static void wait_for_tape(Level2 *l2) {
    Machine *machine = l2_machine(l2);
    Cassette *cassette = &l2->model1.cassette;
    l2->system.activity = L2_IN_COMMAND;
    while (!cassette_has_tape(cassette, machine)) {
        l2_charge(l2, machine->frame_tstates);
        poll(l2);
        l2->system.activity = L2_IN_COMMAND;
    }
}

bool l2_cassette_read_bit(Level2 *l2) {
    wait_for_tape(l2);
    bool bit = cassette_read_bit(&l2->model1.cassette, l2_machine(l2));
    l2_charge(l2, READ_BIT);
    cassette_clear_latch(&l2->model1.cassette, l2_machine(l2)->now);
    poll(l2);
    return bit;
}

uint8_t l2_cassette_read(Level2 *l2) {
    unsigned byte = 0;
    for (unsigned i = 0; i < 8; i++) byte = byte << 1 | l2_cassette_read_bit(l2);
    return (uint8_t)byte;
}

uint16_t l2_cassette_read_word(Level2 *l2) {
    uint8_t low = l2_cassette_read(l2);
    return (uint16_t)(low | l2_cassette_read(l2) << 8);
}

void l2_cassette_show_stars(Level2 *l2) {
    l2_poke(l2, L2_TAPE_STATUS, '*');
    l2_poke(l2, L2_TAPE_BLINKER, '*');
}

void l2_cassette_find_sync(Level2 *l2) {
    for (uint8_t latest = 0; latest != CASSETTE_SYNC;)
        latest = (uint8_t)(latest << 1 | l2_cassette_read_bit(l2));
    l2_cassette_show_stars(l2);
}

void l2_cassette_blink(Level2 *l2) {
    l2_poke(l2, L2_TAPE_BLINKER, l2_peek(l2, L2_TAPE_BLINKER) ^ BLINK_BITS);
    l2_charge(l2, BLINK);
}
