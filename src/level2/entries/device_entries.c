/* Entry points for requests to the devices, and for the printer. */
#include "level2/entries/flags.h"
#include "level2/entries/tables.h"
#include "level2/system/devices.h"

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

static void read_keyboard(Level2 *l2) {
    request_of(l2, L2_KEYBOARD_BLOCK, L2_REQUEST_READ);
}

static void display(Level2 *l2) {
    text_stream_see(&l2->system.session.stream, &l2->model1, l2_cpu(l2)->a);
    request_of(l2, L2_VIDEO_BLOCK, L2_REQUEST_WRITE);
}

static void print_on_printer(Level2 *l2) {
    request_of(l2, L2_PRINTER_BLOCK, L2_REQUEST_WRITE);
}

static void delay(Level2 *l2) {
    enum { TURN = 26, END = 5, INSTRUCTIONS_A_TURN = 4 };
    Z80 *cpu = l2_cpu(l2);
    uint64_t turns = (uint16_t)(cpu->bc - 1) + 1u;
    l2_charge(l2, turns * TURN + END);
    z80_refresh(cpu, turns * INSTRUCTIONS_A_TURN + 1);
    cpu->bc = 0;
    l2_answer(cpu, 0);
}

/* ---- The printer ---- */

static void printer_status(Level2 *l2) {
    enum { TSTATES = 37 };
    l2_cpu(l2)->a = MODEL1_PRINTER_READY;
    l2_cpu(l2)->f = l2_flags_of_compare(MODEL1_PRINTER_READY, MODEL1_PRINTER_READY);
    l2_charge(l2, TSTATES);
}

static void printer_driver(Level2 *l2) {
    Z80 *cpu = l2_cpu(l2);
    cpu->a = l2_printer_driver(l2, cpu->ix, cpu->c);
    cpu->f = cpu->c ? Z80_SUBTRACT : Z80_SUBTRACT | Z80_ZERO;
}

static void printer_send(Level2 *l2) {
    l2_printer_send(l2, l2_cpu(l2)->ix, l2_cpu(l2)->a);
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

static void end_printer_line(Level2 *l2) {
    l2_end_printer_line(l2);
    l2_answer(l2_cpu(l2), 0);
}

const L2Entry l2_device_entries[] = {
    {0x0013, read_device, L2_ENTRY_JUMPS},
    {0x001B, write_device, L2_ENTRY_JUMPS},
    {0x0023, control_device, L2_ENTRY_JUMPS},
    {0x002B, read_keyboard, L2_ENTRY_JUMPS},
    {0x0033, display, L2_ENTRY_JUMPS},
    {0x003B, print_on_printer, L2_ENTRY_JUMPS},
    {0x0046, dispatch, L2_ENTRY_JUMPS},
    {0x0060, delay, L2_ENTRY_RETURNS},
    {0x038B, end_printer_line, L2_ENTRY_RETURNS},
    {0x0394, return_carriage, L2_ENTRY_RETURNS},
    {0x039C, print_on_paper, L2_ENTRY_RETURNS},
    {0x03C2, dispatch, L2_ENTRY_JUMPS},
    {0x03DD, leave_driver, L2_ENTRY_RETURNS},
    {0x058D, printer_driver, L2_ENTRY_RETURNS},
    {0x05B4, printer_send, L2_ENTRY_RETURNS},
    {0x05D1, printer_status, L2_ENTRY_RETURNS},
    {0},
};
