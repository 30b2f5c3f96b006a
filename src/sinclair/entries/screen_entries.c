/* The screen as a whole, its colours, and the printer. */
#include "sinclair/calculator/stack.h"
#include "sinclair/entries/registers.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/memory.h"
#include "sinclair/system/colours.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/printer.h"
#include "sinclair/system/screen.h"
#include "sinclair/system/scroll.h"
#include "sinclair/text/charset.h"

enum { T_LINE_ADDRESS = 70, T_ATTRIBUTE_ADDRESS = 122 };

enum { STORE_STRING = 0x2AB2, STACK_A = 0x2D28 };

/* Both end with the work on P_FLAG. */
static void give_print_flags(Sinclair *zx) {
    zx_cpu(zx)->hl = ZX_P_FLAG;
    zx_cpu(zx)->a = zx_peek(zx, ZX_P_FLAG);
}

static void reset_temporary_colours(Sinclair *zx) {
    zx_reset_temporary_colours(zx);
    give_print_flags(zx);
}

static void make_colours_permanent(Sinclair *zx) {
    zx_make_colours_permanent(zx);
    give_print_flags(zx);
}

static void clear_screen(Sinclair *zx) {
    zx_clear_screen(zx);
    zx_give_position(zx);
}

static void clear_lower_screen(Sinclair *zx) {
    zx_clear_lower_screen(zx);
    zx_give_position(zx);
}

static void reset_keyboard_channel(Sinclair *zx) {
    zx_reset_keyboard_channel(zx);
    zx_give_position(zx);
}

static void clear_whole_screen(Sinclair *zx) {
    zx_clear_whole_screen(zx);
    zx_give_position(zx);
}

static void move_to(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->hl = zx_move_to(zx, cpu->b, cpu->c).address;
    cpu->a = (uint8_t)(ZX_LEFT_COLUMN - cpu->c);
    cpu->de = cpu->a;
}

static void scroll_rows(Sinclair *zx) {
    zx_scroll_rows(zx, zx_cpu(zx)->b);
    zx_cpu(zx)->b = 1;
    zx_cpu(zx)->c = ZX_LEFT_COLUMN;
}

static void scroll_all(Sinclair *zx) {
    zx_cpu(zx)->b = ZX_ROWS - 1;
    scroll_rows(zx);
}

static void scroll_upper_screen(Sinclair *zx) {
    zx_cpu(zx)->b = zx_scroll_upper_screen(zx);
    zx_cpu(zx)->c = ZX_LEFT_COLUMN;
}

static void ask_and_scroll(Sinclair *zx) {
    zx_ask_to_scroll(zx, zx_cpu(zx)->b);
    scroll_upper_screen(zx);
}

static void make_lower_line(Sinclair *zx) {
    zx_make_lower_line(zx, zx_cpu(zx)->a);
}

static void clear_rows(Sinclair *zx) {
    zx_clear_rows(zx, zx_cpu(zx)->b);
    zx_cpu(zx)->c = ZX_LEFT_COLUMN;
}

/* CL-ATTR: HL is one line past a cell's last, and B counts rows. */
static void attribute_address(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->de = zx_attribute_address(cpu->hl - ZX_PIXEL_LINE_STEP);
    cpu->bc = cpu->hl = (uint16_t)((cpu->c << 8 | cpu->b) * ZX_COLUMNS);
    cpu->a = cpu->d;
    zx_charge(zx, T_ATTRIBUTE_ADDRESS);
}

static void row_address(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->d = cpu->a;
    cpu->hl = zx_line_address((uint8_t)(ZX_TOP_LINE - cpu->a));
    cpu->a = cpu->h;
    zx_set_carry_and_zero(zx, false, false);
    zx_charge(zx, T_LINE_ADDRESS);
}

static void line_address(Sinclair *zx) {
    zx_cpu(zx)->a = (uint8_t)(ZX_TOP_LINE - zx_cpu(zx)->b);
    row_address(zx);
}

static void end_printing(Sinclair *zx) {
    zx_cpu(zx)->b = 0;
    zx_give_position(zx);
    zx_enable_interrupts(zx);
}

static void copy_screen(Sinclair *zx) {
    zx_copy_screen(zx);
    end_printing(zx);
}

static void flush_printer_buffer(Sinclair *zx) {
    zx_flush_printer_buffer(zx);
    end_printing(zx);
}

static void clear_printer_buffer(Sinclair *zx) {
    zx_clear_printer_buffer(zx);
    zx_cpu(zx)->b = 0;
    zx_give_position(zx);
}

static void copy_from_hl(Sinclair *zx) {
    uint8_t count = zx_cpu(zx)->b;
    zx_copy_pixel_lines(zx, zx_cpu(zx)->hl, count ? count : UINT8_MAX + 1U);
    end_printing(zx);
}

static void copy_from_top(Sinclair *zx) {
    zx_cpu(zx)->hl = SPECTRUM_SCREEN;
    copy_from_hl(zx);
}

static void print_dot_row(Sinclair *zx) {
    zx_print_dot_row(zx, zx_cpu(zx)->hl);
    zx_cpu(zx)->hl += SPECTRUM_PRINTER_ROW_SIZE;
}

/* The original leaves the last mask that it applied in B, and the value in its place in C. */
static void set_temporary_colour(Sinclair *zx) {
    static const struct {
        uint8_t mask, shift;
    } TRACES[] = {{0x10, 0}, {0x40, 3}, {0x80, 7}, {0x40, 6}, {0x04, 2}, {0x01, 0}};
    Z80 *cpu = zx_cpu(zx);
    unsigned index = MIN((uint8_t)(cpu->a - ZX_CHAR_INK), COUNT_OF(TRACES) - 1);
    zx_set_temporary_colour(zx, cpu->a, cpu->d);
    cpu->b = TRACES[index].mask;
    cpu->c = (uint8_t)(cpu->d << TRACES[index].shift);
}

static void border_in_a(Sinclair *zx) {
    zx_set_border(zx, zx_cpu(zx)->a);
    zx_cpu(zx)->a = zx_peek(zx, ZX_BORDCR);
}

static void border_on_stack(Sinclair *zx) {
    zx_cpu(zx)->bc = zx_cpu(zx)->a = zx_to_byte(&zx->maths, zx_stack_pop(zx));
    border_in_a(zx);
}

static void border_unchecked(Sinclair *zx) {
    zx_cpu(zx)->a &= ULA_BORDER;
    border_in_a(zx);
}

/* The row is in C and the column in B. */
static void character_at(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    int code = zx_character_at(zx, cpu->c, cpu->b);
    cpu->bc = code >= 0;
    if (code >= 0) {
        cpu->de = zx_reserve(zx, 1);
        cpu->a = (uint8_t)code;
        zx_poke(zx, cpu->de, cpu->a);
    }
    zx_serve_as(zx, STORE_STRING);
}

static void attribute_at(Sinclair *zx) {
    zx_cpu(zx)->a = zx_attribute_at(zx, zx_cpu(zx)->c, zx_cpu(zx)->b);
    zx_serve_as(zx, STACK_A);
}

static void character_at_stacked(Sinclair *zx) {
    zx_serve_as(zx, ZX_STACK_TO_BC);
    character_at(zx);
}

static void attribute_at_stacked(Sinclair *zx) {
    zx_serve_as(zx, ZX_STACK_TO_BC);
    attribute_at(zx);
}

static const ZxEntry ENTRIES[] = {
    {0x0C76, ZX_ROUTINE, scroll_upper_screen}, /* USR 3190, which arrives with the zero flag set */
    {0x0C8D, ZX_ROUTINE, ask_and_scroll},
    {0x0CD0, ZX_ROUTINE, scroll_upper_screen}, /* USR 3280, within an instruction */
    {0x0CD2, ZX_ROUTINE, scroll_upper_screen},
    {0x0D02, ZX_ROUTINE, make_lower_line},
    {0x0D4D, ZX_ROUTINE, reset_temporary_colours},
    {0x0D6B, ZX_ROUTINE, clear_screen},
    {0x0D6E, ZX_ROUTINE, clear_lower_screen},
    {0x0D94, ZX_ROUTINE, reset_keyboard_channel},
    {0x0DAF, ZX_ROUTINE, clear_whole_screen},
    {0x0DD9, ZX_ROUTINE, move_to},
    {0x0DFE, ZX_ROUTINE, scroll_all},
    {0x0DFF, ZX_ROUTINE, scroll_rows}, /* USR 3583, likewise */
    {0x0E00, ZX_ROUTINE, scroll_rows},
    {0x0E44, ZX_ROUTINE, clear_rows},
    {0x0E88, ZX_ROUTINE, attribute_address},
    {0x0E9B, ZX_ROUTINE, line_address},
    {0x0E9E, ZX_ROUTINE, row_address},
    {0x0EAC, ZX_ROUTINE, copy_screen},
    {0x0EAF, ZX_ROUTINE, copy_from_top},
    {0x0EB2, ZX_ROUTINE, copy_from_hl},
    {0x0ECD, ZX_ROUTINE, flush_printer_buffer},
    {0x0EDF, ZX_ROUTINE, clear_printer_buffer},
    {0x0EF4, ZX_ROUTINE, print_dot_row},
    {0x1CAD, ZX_ROUTINE, make_colours_permanent},
    {0x2211, ZX_ROUTINE, set_temporary_colour},
    {0x2294, ZX_ROUTINE, border_on_stack},
    {0x2297, ZX_ROUTINE, border_in_a},
    {0x229B, ZX_ROUTINE, border_unchecked},
    {0x2535, ZX_ROUTINE, character_at_stacked},
    {0x2538, ZX_ROUTINE, character_at},
    {0x2580, ZX_ROUTINE, attribute_at_stacked},
    {0x2583, ZX_ROUTINE, attribute_at},
};

const ZxEntryTable ZX_SCREEN_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
