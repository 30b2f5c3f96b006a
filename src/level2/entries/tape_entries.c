/* Entry points for the cassette, and those in SYSTEM that loaders go back to. */
#include "level2/entries/flags.h"
#include "level2/entries/tables.h"
#include "level2/system/tape.h"

enum { KEEP_ALL = 0xFF00 }; /* in HL, for change_port */

static void answer_port(Level2 *l2) {
    l2_answer(l2_cpu(l2), l2_peek(l2, L2_PORT_SHADOW));
}

static void switch_off(Level2 *l2) {
    l2_cassette_off(l2);
    answer_port(l2);
}

static void switch_on(Level2 *l2) {
    l2_cpu(l2)->hl = l2_cassette_on(l2, l2_cpu(l2)->hl);
    answer_port(l2);
}

static void select_recorder(Level2 *l2) {
    l2_cassette_select(l2, l2_cpu(l2)->a);
    answer_port(l2);
}

/* H has the bits to keep, and L those to set. */
static void change_port(Level2 *l2) {
    enum { TSTATES = 55 };
    l2_change_port(l2, l2_cpu(l2)->h, l2_cpu(l2)->l);
    l2_charge(l2, TSTATES);
    answer_port(l2);
}

static void clear_latch(Level2 *l2) {
    enum { TSTATES = 10 };
    l2_cpu(l2)->hl = KEEP_ALL;
    l2_charge(l2, TSTATES);
    change_port(l2);
}

static void start_motor(Level2 *l2) {
    enum { TSTATES = 113 };
    l2_change_port(l2, 0xFF, MODEL1_MOTOR);
    l2_charge(l2, TSTATES);
    answer_port(l2);
}

static void pulse(Level2 *l2) {
    l2_cassette_pulse(l2);
    l2_cpu(l2)->b = 0;
    answer_port(l2);
}

static void blink(Level2 *l2) {
    l2_cassette_blink(l2);
    l2_answer(l2_cpu(l2), l2_peek(l2, L2_TAPE_BLINKER));
}

/* The bit is shifted into A from the right. */
static void read_bit(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    z80_set_flag(cpu, Z80_CARRY, cpu->a >> 7);
    cpu->a = (uint8_t)(cpu->a << 1 | l2_cassette_read_bit(l2));
    cpu->hl = KEEP_ALL;
}

static void read_byte(Level2 *l2) {
    l2_cpu(l2)->a = l2_cassette_read(l2);
}

static void read_word(Level2 *l2) {
    l2_cpu(l2)->hl = l2_cassette_read_word(l2);
    l2_cpu(l2)->a = l2_cpu(l2)->h;
}

static void show_stars(Level2 *l2) {
    l2_cassette_show_stars(l2);
    l2_cpu(l2)->a = '*';
    l2_cpu(l2)->hl = l2_pop(l2);
}

static void find_sync(Level2 *l2) {
    l2_cassette_find_sync(l2);
    l2_cpu(l2)->a = '*';
    l2_cpu(l2)->f = l2_flags_of_compare(CASSETTE_SYNC, CASSETTE_SYNC);
}

static void start_reading(Level2 *l2) {
    switch_on(l2);
    find_sync(l2);
}

static void write_byte(Level2 *l2) {
    l2_cassette_write(l2, l2_cpu(l2)->a);
}

static void write_twice(Level2 *l2) {
    write_byte(l2);
    write_byte(l2);
}

/* Of B zeros. */
static void write_short_leader(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_cassette_write_leader_of(l2, cpu->b);
    cpu->b = 0;
    l2_answer(cpu, 0);
    cpu->a = CASSETTE_SYNC;
}

static void write_leader(Level2 *l2) {
    l2_cpu(l2)->b = CASSETTE_LEADER_BYTES;
    write_short_leader(l2);
}

static void start_writing(Level2 *l2) {
    switch_on(l2);
    write_leader(l2);
}

/* ---- SYSTEM ---- */

static void enter_system(Level2 *l2) {
    l2_do_system(l2, l2_cpu(l2)->hl);
}

static void prompt(Level2 *l2) {
    l2_jump(l2, l2_system_prompt);
}

static void obey(Level2 *l2) {
    l2_system_command(l2, !z80_flag(l2_cpu(l2), Z80_CARRY));
    enter_system(l2);
}

static void load(Level2 *l2) {
    l2_system_load(l2, l2_cpu(l2)->hl);
    enter_system(l2);
}

static void load_blocks(Level2 *l2) {
    l2_system_load_blocks(l2);
    enter_system(l2);
}

static void load_without_blink(Level2 *l2) {
    l2_cassette_blink(l2);
    load_blocks(l2);
}

static void end_loading(Level2 *l2) {
    l2_cassette_off(l2);
    enter_system(l2);
}

static void csave(Level2 *l2) {
    l2_cpu(l2)->hl = l2_do_csave(l2, l2_cpu(l2)->hl);
}

static void cload(Level2 *l2) {
    l2_do_cload(l2, l2_cpu(l2)->hl);
}

const L2Entry l2_tape_entries[] = {
    {0x01D9, pulse, L2_ENTRY_RETURNS},
    {0x01F8, switch_off, L2_ENTRY_RETURNS},
    {0x01FE, switch_on, L2_ENTRY_RETURNS},
    {0x0212, select_recorder, L2_ENTRY_RETURNS},
    {0x0215, start_motor, L2_ENTRY_RETURNS},
    {0x021E, clear_latch, L2_ENTRY_RETURNS},
    {0x0221, change_port, L2_ENTRY_RETURNS},
    {0x022C, blink, L2_ENTRY_RETURNS},
    {0x0235, read_byte, L2_ENTRY_RETURNS},
    {0x0241, read_bit, L2_ENTRY_RETURNS},
    {0x0261, write_twice, L2_ENTRY_RETURNS},
    {0x0264, write_byte, L2_ENTRY_RETURNS},
    {0x0284, start_writing, L2_ENTRY_RETURNS},
    {0x0287, write_leader, L2_ENTRY_RETURNS},
    {0x0289, write_short_leader, L2_ENTRY_RETURNS},
    {0x0293, start_reading, L2_ENTRY_RETURNS},
    {0x0296, find_sync, L2_ENTRY_RETURNS},
    {0x029F, show_stars, L2_ENTRY_RETURNS},
    {0x02AF, end_loading, L2_ENTRY_JUMPS},
    {0x02B2, enter_system, L2_ENTRY_JUMPS},
    {0x02B5, prompt, L2_ENTRY_JUMPS},
    {0x02C3, obey, L2_ENTRY_JUMPS},
    {0x02CE, load, L2_ENTRY_JUMPS},
    {0x02E7, load_blocks, L2_ENTRY_JUMPS},
    {0x02EA, load_without_blink, L2_ENTRY_JUMPS},
    {0x0314, read_word, L2_ENTRY_RETURNS},
    {0x2BF5, csave, L2_ENTRY_RETURNS},
    {0x2C1F, cload, L2_ENTRY_JUMPS},
    {0},
};
