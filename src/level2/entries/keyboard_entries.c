/* Entry points for the keyboard and line input. Those in the middle of the driver are the ones that
 * debounce and repeat patches jump to. */
#include "level2/entries/flags.h"
#include "level2/entries/tables.h"
#include "level2/system/devices.h"

/* ---- The keyboard ---- */

/* With no key, the flags are those of the row selector that has run off the matrix. */
static void answer_key(Level2 *l2, uint8_t (*read)(Level2 *l2)) {
    l2_cpu(l2)->f = Z80_SIGN;
    l2_cpu(l2)->a = read(l2);
}

static void keyboard_driver(Level2 *l2) {
    answer_key(l2, l2_keyboard_driver);
}

static void decode_place(Level2 *l2) {
    l2_decode_key(l2, l2_cpu(l2)->d % (8 * L2_KEY_ROWS));
}

/* The row is in D, and its new keys in E. */
static void decode_row(Level2 *l2) {
    enum { LAST_BIT = 0x80 };
    Z80 *cpu = l2_cpu(l2);
    cpu->d = (uint8_t)(8 * cpu->d + __builtin_ctz(cpu->e | LAST_BIT));
    decode_place(l2);
}

static void decode_row_in_a(Level2 *l2) {
    l2_cpu(l2)->e = l2_cpu(l2)->a;
    decode_row(l2);
}

static void pass_key(Level2 *l2) {
    enum { TSTATES = 22 };
    l2_charge(l2, TSTATES);
    l2_pass_key(l2, l2_cpu(l2)->d);
}

static void wait_for_key(Level2 *l2) {
    l2_answer(l2_cpu(l2), l2_await_key(l2, L2_IN_KEY_WAIT));
    l2_cpu(l2)->de = L2_KEYBOARD_BLOCK;
}

static void scan_keyboard(Level2 *l2) {
    answer_key(l2, l2_scan_keyboard);
}

static void scan_without_hook(Level2 *l2) {
    enum { TSTATES = 48 };
    l2_charge(l2, TSTATES);
    answer_key(l2, l2_read_keyboard);
}

static void wait_keeping_de(Level2 *l2) {
    l2_answer(l2_cpu(l2), l2_wait_key(l2));
}

/* ---- Line input ---- */

static void answer_line(Level2 *l2, const L2LineInput *line, bool entered) {
    Z80 *cpu = l2_cpu(l2);
    cpu->hl = line->start;
    cpu->b = line->length;
    cpu->c = line->limit;
    cpu->de = L2_VIDEO_BLOCK;
    cpu->a = entered ? L2_CODE_ENTER : L2_CODE_BREAK;
    cpu->f = entered ? Z80_ZERO : Z80_ZERO | Z80_CARRY;
}

static void read_keys(Level2 *l2) {
    L2LineInput line = {.start = l2_cpu(l2)->hl, .limit = l2_cpu(l2)->b};
    answer_line(l2, &line, l2_read_keys(l2, &line));
}

static void take_key(Level2 *l2) {
    const Z80 *cpu = l2_cpu(l2);
    L2LineInput line = {
        .start = l2_pop(l2), .length = cpu->c - MIN(cpu->b, cpu->c), .limit = cpu->c};
    answer_line(l2, &line, l2_read_more_keys(l2, &line, cpu->a));
}

static void read_more_keys(Level2 *l2) {
    l2_cpu(l2)->a = 0;
    take_key(l2);
}

/* HL is left one before the buffer, for RST 10. */
static void answer_buffer(Level2 *l2, bool entered) {
    Z80 *cpu = l2_cpu(l2);
    cpu->hl = l2_peek_word(l2, L2_LINE_BUFFER) - 1;
    cpu->de = L2_VIDEO_BLOCK;
    l2_answer(cpu, entered ? 0 : L2_CODE_BREAK);
    if (!entered) cpu->f = Z80_ZERO | Z80_CARRY;
}

static void close_buffer(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_poke(l2, cpu->hl + cpu->b, 0);
    cpu->bc = l2_pop(l2);
    answer_buffer(l2, !z80_flag(cpu, Z80_CARRY));
}

static void fill_buffer(Level2 *l2, bool (*input)(Level2 *l2, uint16_t caller)) {
    uint16_t caller = l2_pop(l2);
    answer_buffer(l2, input(l2, caller));
    l2_cpu(l2)->pc = caller;
}

static void input_line(Level2 *l2) {
    fill_buffer(l2, l2_input_line_for);
}

static void prompt_line(Level2 *l2) {
    fill_buffer(l2, l2_prompt_line_for);
}

const L2Entry l2_keyboard_entries[] = {
    {0x0040, read_keys, L2_ENTRY_RETURNS},
    {0x0049, wait_for_key, L2_ENTRY_RETURNS},
    {0x0358, scan_keyboard, L2_ENTRY_RETURNS},
    {0x035B, scan_without_hook, L2_ENTRY_RETURNS},
    {0x0361, input_line, L2_ENTRY_JUMPS},
    {0x0374, close_buffer, L2_ENTRY_RETURNS},
    {0x0384, wait_keeping_de, L2_ENTRY_RETURNS},
    {0x03E3, keyboard_driver, L2_ENTRY_RETURNS},
    {0x03FA, decode_row_in_a, L2_ENTRY_RETURNS},
    {0x03FB, decode_row, L2_ENTRY_RETURNS},
    {0x040B, decode_place, L2_ENTRY_RETURNS},
    {0x0452, pass_key, L2_ENTRY_RETURNS},
    {0x05D9, read_keys, L2_ENTRY_RETURNS},
    {0x05E0, read_more_keys, L2_ENTRY_RETURNS},
    {0x05E3, take_key, L2_ENTRY_RETURNS},
    {0x1BB3, prompt_line, L2_ENTRY_JUMPS},
    {0},
};
