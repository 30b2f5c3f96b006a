/* Entry points for the screen and BASIC's output. Those in the middle of the driver are the ones
 * that lower-case patches jump to. */
#include "level2/basic/machine_code.h"
#include "level2/entries/flags.h"
#include "level2/entries/tables.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"

/* ---- The screen driver. The cursor is in HL, and the code in C or A. ---- */

static void answer_shown(Level2 *l2, uint8_t code) {
    l2_cpu(l2)->a = code;
    l2_cpu(l2)->f = l2_flags_of_value(l2_peek(l2, L2_CURSOR_CHARACTER));
}

static L2Cursor cursor_in_registers(Level2 *l2) {
    return (L2Cursor){l2_cpu(l2)->ix, l2_cpu(l2)->hl};
}

static void put_cursor(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_video_put_cursor(l2, cursor_in_registers(l2));
    cpu->hl = l2_peek_word(l2, cpu->ix + L2_BLOCK_CURSOR);
    cpu->f = l2_flags_of_value(l2_peek(l2, cpu->ix + L2_BLOCK_HIDDEN));
    cpu->a = cpu->c;
}

typedef void DriverPart(Level2 *l2, L2Cursor *cursor, uint8_t code);

static void run_part(Level2 *l2, DriverPart *part, uint8_t code) {
    L2Cursor cursor = cursor_in_registers(l2);
    part(l2, &cursor, code);
    l2_cpu(l2)->hl = cursor.address;
}

static void run_to_end(Level2 *l2, DriverPart *part, uint8_t code) {
    run_part(l2, part, code);
    put_cursor(l2);
}

static void show_c(Level2 *l2) {
    run_to_end(l2, l2_video_show, l2_cpu(l2)->c);
}

static void show_a(Level2 *l2) {
    run_to_end(l2, l2_video_show, l2_cpu(l2)->a);
}

static void show_unchanged(Level2 *l2) {
    l2_charge(l2, L2_CALL_TSTATES);
    run_to_end(l2, l2_video_store, l2_cpu(l2)->a);
}

static void show_graphic(Level2 *l2) {
    run_to_end(l2, l2_video_graphic, l2_cpu(l2)->a);
}

static void show_control(Level2 *l2) {
    run_to_end(l2, l2_video_control, l2_cpu(l2)->a);
}

static void read_screen(Level2 *l2) {
    enum { TSTATES = 45 };
    Z80 *cpu = l2_cpu(l2);
    l2_answer(cpu, l2_peek(l2, cpu->ix + L2_BLOCK_HIDDEN));
    if (!cpu->a) cpu->a = l2_peek(l2, cpu->hl);
    l2_charge(l2, TSTATES);
}

static void video_driver(Level2 *l2) {
    if (z80_flag(l2_cpu(l2), Z80_CARRY)) {
        l2_cpu(l2)->hl = l2_peek_word(l2, l2_cpu(l2)->ix + L2_BLOCK_CURSOR);
        read_screen(l2);
    } else {
        l2_cpu(l2)->hl = l2_video_take_cursor(l2, l2_cpu(l2)->ix).address;
        show_c(l2);
    }
}

static void store(Level2 *l2) {
    run_part(l2, l2_video_store, l2_cpu(l2)->a);
}

static void scroll(Level2 *l2) {
    l2_video_scroll(l2);
    l2_cpu(l2)->de = MODEL1_RAM;
}

/* The T-states in which the driver would have found the code's routine. */
enum { FIND_WIDE = 101, FIND_HOME = 171, FIND_ERASE_LINE = 202, FIND_CLEAR = 216 };

static void control(Level2 *l2, uint8_t code, unsigned tstates_saved) {
    run_part(l2, l2_video_control, code);
    l2_machine(l2)->now -= tstates_saved;
}

static void home(Level2 *l2) {
    control(l2, L2_CODE_HOME, FIND_HOME);
}

static void select_narrow(Level2 *l2) {
    uint16_t hl = l2_cpu(l2)->hl;
    home(l2);
    l2_cpu(l2)->hl = hl;
}

static void select_wide(Level2 *l2) {
    control(l2, L2_CODE_WIDE, FIND_WIDE);
}

static void erase_line(Level2 *l2) {
    control(l2, L2_CODE_ERASE_LINE, FIND_ERASE_LINE);
}

static void erase_screen(Level2 *l2) {
    control(l2, L2_CODE_CLEAR, FIND_CLEAR);
}

/* ---- BASIC's output ---- */

static void print_char(Level2 *l2) {
    uint8_t code = l2_cpu(l2)->a;
    l2_print_char(l2, code);
    answer_shown(l2, code);
}

static void display_counted(Level2 *l2) {
    uint8_t code = l2_cpu(l2)->a;
    l2_display_counted(l2, code);
    answer_shown(l2, code);
}

static void cursor_column(Level2 *l2) {
    l2_answer(l2_cpu(l2), l2_cursor_column(l2));
}

static void clear_screen(Level2 *l2) {
    l2_cls(l2);
    answer_shown(l2, L2_CODE_CLEAR);
}

static void new_line(Level2 *l2) {
    l2_new_line(l2);
    l2_answer(l2_cpu(l2), 0);
}

static void fresh_line(Level2 *l2) {
    l2_fresh_line(l2);
    l2_answer(l2_cpu(l2), 0);
}

static void answer_string(Level2 *l2, uint16_t end) {
    Z80 *cpu = l2_cpu(l2);
    cpu->bc = end;
    cpu->d = 0;
    cpu->hl = l2_peek_word(l2, L2_ACCUMULATOR) + 3;
    cpu->f = Z80_ZERO | Z80_SUBTRACT;
}

static void print_text(Level2 *l2) {
    answer_string(l2, l2_print_text_at(l2, l2_cpu(l2)->hl));
}

static void print_next_text(Level2 *l2) {
    l2_cpu(l2)->hl++;
    print_text(l2);
}

static void print_accumulator(Level2 *l2) {
    answer_string(l2, l2_print_accumulator(l2));
}

static void print_to_zero(Level2 *l2) {
    l2_cpu(l2)->hl = l2_print_to_zero(l2, l2_cpu(l2)->hl);
    l2_answer(l2_cpu(l2), 0);
}

static void print_number(Level2 *l2) {
    l2_print_line_number(l2, l2_cpu(l2)->hl);
    answer_string(l2, l2_peek_word(l2, L2_NEW_STRING + 1) + l2_peek(l2, L2_NEW_STRING));
}

static void print_in_line(Level2 *l2) {
    l2_print_text_at(l2, L2_TEXT_IN);
    print_number(l2);
}

/* The stack has x, and then what to do: 0 for POINT, 80h for SET and 1 for RESET. A has y, and HL
 * points to a closing bracket. */
static void plot(Level2 *l2) {
    enum { X_BITS = 0x7F, SET = 0x80 };
    Z80 *cpu = l2_cpu(l2);
    uint8_t x = l2_pop(l2) >> 8 & X_BITS, action = (uint8_t)(l2_pop(l2) >> 8);
    if (!action)
        l2_set_accumulator(l2, l2_with_integer(l2_accumulator(l2), -l2_point(l2, x, cpu->a)));
    else if (action & SET)
        l2_set(l2, x, cpu->a);
    else
        l2_reset(l2, x, cpu->a);
    l2_expect(l2, &cpu->hl, ')');
    l2_show_char(l2, cpu->hl);
    l2_charge(l2, L2_RETURN_TSTATES);
}

const L2Entry l2_screen_entries[] = {
    {0x0150, plot, L2_ENTRY_RETURNS},
    {0x01C9, clear_screen, L2_ENTRY_RETURNS},
    {0x032A, print_char, L2_ENTRY_RETURNS},
    {0x033A, display_counted, L2_ENTRY_RETURNS},
    {0x0348, cursor_column, L2_ENTRY_RETURNS},
    {0x0458, video_driver, L2_ENTRY_RETURNS},
    {0x0467, show_c, L2_ENTRY_RETURNS},
    {0x0468, show_a, L2_ENTRY_RETURNS},
    {0x047D, show_unchanged, L2_ENTRY_RETURNS},
    {0x0480, put_cursor, L2_ENTRY_RETURNS},
    {0x049A, read_screen, L2_ENTRY_RETURNS},
    {0x04A6, show_graphic, L2_ENTRY_RETURNS},
    {0x04C0, home, L2_ENTRY_RETURNS},
    {0x04C3, select_narrow, L2_ENTRY_RETURNS},
    {0x04F6, select_wide, L2_ENTRY_RETURNS},
    {0x0506, show_control, L2_ENTRY_RETURNS},
    {0x0541, store, L2_ENTRY_RETURNS},
    {0x0553, scroll, L2_ENTRY_RETURNS},
    {0x0573, erase_line, L2_ENTRY_RETURNS},
    {0x057C, erase_screen, L2_ENTRY_RETURNS},
    {0x0FA7, print_in_line, L2_ENTRY_RETURNS},
    {0x0FAF, print_number, L2_ENTRY_RETURNS},
    {0x20F9, fresh_line, L2_ENTRY_RETURNS},
    {0x20FE, new_line, L2_ENTRY_RETURNS},
    {0x28A6, print_next_text, L2_ENTRY_RETURNS},
    {0x28A7, print_text, L2_ENTRY_RETURNS},
    {0x28AA, print_accumulator, L2_ENTRY_RETURNS},
    {0x2B75, print_to_zero, L2_ENTRY_RETURNS},
    {0},
};
