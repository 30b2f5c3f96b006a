/* Entry points for the keyboard, the screen and the printer. Those in the middle of a driver are
 * the ones that lower-case and debounce patches jump to. */
#include "level2/entries/flags.h"
#include "level2/entries/tables.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"

/* ---- Requests ---- */

static void dispatch(Level2 *l2) {
    l2_cpu(l2)->pc = l2_enter_driver(l2);
    l2_push(l2, L2_DRIVER_RETURN);
}

static void request(Level2 *l2, L2Request kind) {
    enum { TSTATES = 40 };
    l2_push(l2, l2_cpu(l2)->bc);
    l2_cpu(l2)->b = (uint8_t)kind;
    l2_charge(l2, TSTATES);
    dispatch(l2);
}

static void read_device(Level2 *l2) {
    request(l2, L2_REQUEST_READ);
}

static void write_device(Level2 *l2) {
    request(l2, L2_REQUEST_WRITE);
}

static void control_device(Level2 *l2) {
    request(l2, L2_REQUEST_CONTROL);
}

static void request_of(Level2 *l2, uint16_t block, L2Request kind) {
    enum { TSTATES = 22 };
    l2_cpu(l2)->de = block;
    l2_charge(l2, TSTATES);
    request(l2, kind);
}

static void leave_driver(Level2 *l2) {
    l2_leave_driver(l2);
    l2_charge(l2, L2_RETURN_TSTATES);
}

/* ---- The keyboard ---- */

static void read_keyboard(Level2 *l2) {
    request_of(l2, L2_KEYBOARD_BLOCK, L2_REQUEST_READ);
}

/* With no key, the flags are those of the row selector that has run off the matrix. */
static void answer_key(Level2 *l2, uint8_t code) {
    l2_cpu(l2)->a = code;
    if (!code) l2_cpu(l2)->f = Z80_SIGN;
}

static void keyboard_driver(Level2 *l2) {
    answer_key(l2, l2_keyboard_driver(l2));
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
    answer_key(l2, l2_scan_keyboard(l2));
}

static void scan_without_hook(Level2 *l2) {
    enum { TSTATES = 48 };
    l2_charge(l2, TSTATES);
    answer_key(l2, l2_read_keyboard(l2));
}

static void wait_keeping_de(Level2 *l2) {
    l2_answer(l2_cpu(l2), l2_wait_key(l2));
}

static void delay(Level2 *l2) {
    enum { TURN = 26, END = 5 };
    Z80 *cpu = l2_cpu(l2);
    l2_charge(l2, ((uint16_t)(cpu->bc - 1) + 1u) * TURN + END);
    cpu->bc = 0;
    l2_answer(cpu, 0);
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

static void read_more_keys(Level2 *l2) {
    const Z80 *cpu = l2_cpu(l2);
    L2LineInput line = {
        .start = l2_pop(l2), .length = cpu->c - MIN(cpu->b, cpu->c), .limit = cpu->c};
    answer_line(l2, &line, l2_read_more_keys(l2, &line));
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

/* ---- The screen driver. The cursor is in HL, and the code in C or A. ---- */

static void display(Level2 *l2) {
    text_stream_see(&l2->system.session.stream, &l2->model1, l2_cpu(l2)->a);
    request_of(l2, L2_VIDEO_BLOCK, L2_REQUEST_WRITE);
}

static void answer_shown(Level2 *l2, uint8_t code) {
    l2_cpu(l2)->a = code;
    l2_cpu(l2)->f = l2_flags_of_value(l2_peek(l2, L2_CURSOR_CHARACTER));
}

static void put_cursor(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_video_put_cursor(l2, cpu->hl);
    cpu->hl = l2_peek_word(l2, L2_CURSOR);
    answer_shown(l2, cpu->c);
}

static void run_part(Level2 *l2, uint16_t (*part)(Level2 *l2, uint16_t cursor, uint8_t code),
                     uint8_t code) {
    l2_cpu(l2)->hl = part(l2, l2_cpu(l2)->hl, code);
    put_cursor(l2);
}

static void show_c(Level2 *l2) {
    run_part(l2, l2_video_show, l2_cpu(l2)->c);
}

static void show_a(Level2 *l2) {
    run_part(l2, l2_video_show, l2_cpu(l2)->a);
}

static void show_unchanged(Level2 *l2) {
    l2_charge(l2, L2_CALL_TSTATES);
    run_part(l2, l2_video_store, l2_cpu(l2)->a);
}

static void show_graphic(Level2 *l2) {
    run_part(l2, l2_video_graphic, l2_cpu(l2)->a);
}

static void show_control(Level2 *l2) {
    run_part(l2, l2_video_control, l2_cpu(l2)->a);
}

static void read_screen(Level2 *l2) {
    enum { TSTATES = 45 };
    Z80 *cpu = l2_cpu(l2);
    l2_answer(cpu, l2_peek(l2, L2_CURSOR_CHARACTER));
    if (!cpu->a) cpu->a = l2_peek(l2, l2_peek_word(l2, L2_CURSOR));
    l2_charge(l2, TSTATES);
}

static void video_driver(Level2 *l2) {
    if (z80_flag(l2_cpu(l2), Z80_CARRY)) {
        read_screen(l2);
    } else {
        l2_cpu(l2)->hl = l2_video_take_cursor(l2);
        show_c(l2);
    }
}

static void store(Level2 *l2) {
    l2_cpu(l2)->hl = l2_video_store(l2, l2_cpu(l2)->hl, l2_cpu(l2)->a);
}

static void scroll(Level2 *l2) {
    l2_video_scroll(l2);
    l2_cpu(l2)->de = MODEL1_RAM;
}

static void control(Level2 *l2, uint8_t code) {
    l2_cpu(l2)->hl = l2_video_control(l2, l2_cpu(l2)->hl, code);
}

static void home(Level2 *l2) {
    control(l2, L2_CODE_HOME);
}

static void select_narrow(Level2 *l2) {
    l2_video_control(l2, 0, L2_CODE_HOME);
}

static void select_wide(Level2 *l2) {
    control(l2, L2_CODE_WIDE);
}

static void erase_line(Level2 *l2) {
    control(l2, L2_CODE_ERASE_LINE);
}

static void erase_screen(Level2 *l2) {
    control(l2, L2_CODE_CLEAR);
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
    l2_answer_character(cpu, l2_peek(l2, cpu->hl));
    l2_charge(l2, L2_RETURN_TSTATES);
}

/* ---- The printer ---- */

static void print_on_printer(Level2 *l2) {
    request_of(l2, L2_PRINTER_BLOCK, L2_REQUEST_WRITE);
}

static void printer_status(Level2 *l2) {
    enum { TSTATES = 37 };
    l2_cpu(l2)->a = MODEL1_PRINTER_READY;
    l2_cpu(l2)->f = l2_flags_of_compare(MODEL1_PRINTER_READY, MODEL1_PRINTER_READY);
    l2_charge(l2, TSTATES);
}

static void printer_driver(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    l2_printer_driver(l2, cpu->c);
    cpu->a = cpu->c ? cpu->c : MODEL1_PRINTER_READY;
    cpu->f = cpu->c ? Z80_SUBTRACT : Z80_SUBTRACT | Z80_ZERO;
}

static void printer_send(Level2 *l2) {
    l2_printer_send(l2, l2_cpu(l2)->a);
}

static void print_on_paper(Level2 *l2) {
    uint16_t af = l2_cpu(l2)->af;
    l2_print_on_paper(l2, l2_cpu(l2)->a);
    l2_cpu(l2)->af = af;
}

static void return_carriage(Level2 *l2) {
    l2_cpu(l2)->a = L2_CODE_ENTER;
    print_on_paper(l2);
}

const L2Entry l2_device_entries[] = {
    {0x0013, read_device, L2_ENTRY_JUMPS},
    {0x001B, write_device, L2_ENTRY_JUMPS},
    {0x0023, control_device, L2_ENTRY_JUMPS},
    {0x002B, read_keyboard, L2_ENTRY_JUMPS},
    {0x0033, display, L2_ENTRY_JUMPS},
    {0x003B, print_on_printer, L2_ENTRY_JUMPS},
    {0x0040, read_keys, L2_ENTRY_RETURNS},
    {0x0046, dispatch, L2_ENTRY_JUMPS},
    {0x0049, wait_for_key, L2_ENTRY_RETURNS},
    {0x0060, delay, L2_ENTRY_RETURNS},
    {0x0150, plot, L2_ENTRY_RETURNS},
    {0x01C9, clear_screen, L2_ENTRY_RETURNS},
    {0x032A, print_char, L2_ENTRY_RETURNS},
    {0x033A, display_counted, L2_ENTRY_RETURNS},
    {0x0348, cursor_column, L2_ENTRY_RETURNS},
    {0x0358, scan_keyboard, L2_ENTRY_RETURNS},
    {0x035B, scan_without_hook, L2_ENTRY_RETURNS},
    {0x0361, input_line, L2_ENTRY_JUMPS},
    {0x0374, close_buffer, L2_ENTRY_RETURNS},
    {0x0384, wait_keeping_de, L2_ENTRY_RETURNS},
    {0x038B, l2_end_printer_line, L2_ENTRY_RETURNS},
    {0x0394, return_carriage, L2_ENTRY_RETURNS},
    {0x039C, print_on_paper, L2_ENTRY_RETURNS},
    {0x03C2, dispatch, L2_ENTRY_JUMPS},
    {0x03DD, leave_driver, L2_ENTRY_RETURNS},
    {0x03E3, keyboard_driver, L2_ENTRY_RETURNS},
    {0x03FA, decode_row_in_a, L2_ENTRY_RETURNS},
    {0x03FB, decode_row, L2_ENTRY_RETURNS},
    {0x040B, decode_place, L2_ENTRY_RETURNS},
    {0x0452, pass_key, L2_ENTRY_RETURNS},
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
    {0x058D, printer_driver, L2_ENTRY_RETURNS},
    {0x05B4, printer_send, L2_ENTRY_RETURNS},
    {0x05D1, printer_status, L2_ENTRY_RETURNS},
    {0x05D9, read_keys, L2_ENTRY_RETURNS},
    {0x05E0, read_more_keys, L2_ENTRY_RETURNS},
    {0x0FA7, print_in_line, L2_ENTRY_RETURNS},
    {0x0FAF, print_number, L2_ENTRY_RETURNS},
    {0x1BB3, prompt_line, L2_ENTRY_JUMPS},
    {0x20F9, fresh_line, L2_ENTRY_RETURNS},
    {0x20FE, new_line, L2_ENTRY_RETURNS},
    {0x28A6, print_next_text, L2_ENTRY_RETURNS},
    {0x28A7, print_text, L2_ENTRY_RETURNS},
    {0x28AA, print_accumulator, L2_ENTRY_RETURNS},
    {0x2B75, print_to_zero, L2_ENTRY_RETURNS},
    {0},
};
