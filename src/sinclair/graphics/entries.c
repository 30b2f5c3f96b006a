// The drawing routines as machine code calls them, with y in B and x in C.
#include "sinclair/basic/basic.h"
#include "sinclair/calculator/stack.h"
#include "sinclair/entries/registers.h"
#include "sinclair/graphics/graphics.h"
#include "sinclair/graphics/pixels.h"
#include "sinclair/maths/costs.h"
#include "sinclair/system/colours.h"

enum { T_ADDRESS_OF_LINE = 111 };

// ---- Pixels ----

static void leave_address(Z80 *cpu, uint16_t address) {
    cpu->hl = address;
    cpu->a = cpu->c % 8;
    cpu->f = (cpu->a ? 0 : Z80_ZERO) | Z80_HALF_CARRY;
}

// Programs that draw on all 192 lines come in past the subtraction from 175.
static void address_of_line_in_b(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, T_ADDRESS_OF_LINE);
    leave_address(cpu, ZX_PIXEL_BYTE(cpu->c, cpu->b));
}

static void address_of_line_in_a(Sinclair *zx) {
    zx_cpu(zx)->b = zx_cpu(zx)->a;
    address_of_line_in_b(zx);
}

static void address_below_top_in_a(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    if (cpu->b > cpu->a) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    cpu->a -= cpu->b;
    address_of_line_in_a(zx);
}

static void pixel_address(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    leave_address(cpu, zx_pixel_address(zx, cpu->c, cpu->b));
    cpu->b = ZX_TOPMOST_Y - cpu->b;
}

static void leave_painted_cell(Sinclair *zx, uint16_t address, uint8_t x) {
    Z80 *cpu = zx_cpu(zx);
    cpu->hl = zx_attribute_address(address);
    cpu->a = zx_peek(zx, cpu->hl);
    cpu->b = (uint8_t) ~(0x80 >> x % 8);
    cpu->c = zx_peek(zx, ZX_P_FLAG);
    cpu->de = zx_peek_word(zx, ZX_ATTR_T);
}

static void paint_at_address(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_paint_pixel(zx, cpu->hl, cpu->a);
    leave_painted_cell(zx, cpu->hl, cpu->a);
}

static void paint_pixel(Sinclair *zx) {
    pixel_address(zx);
    paint_at_address(zx);
}

static void plot_pixel(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_plot_pixel(zx, cpu->c, cpu->b);
    leave_painted_cell(zx, ZX_PIXEL_BYTE(cpu->c, ZX_TOPMOST_Y - cpu->b), cpu->c);
}

static void plot_and_reset_colours(Sinclair *zx) {
    plot_pixel(zx);
    zx_reset_temporary_colours(zx);
}

static void test_pixel(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_charge(zx, ZX_T_STACK_A);
    zx_stack_push(zx, zx_small(zx_test_pixel(zx, cpu->c, cpu->b)));
    zx_point_at_stack(zx);
}

static void draw_line(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_draw_line(zx, (ZxVector){{cpu->c, (int8_t)cpu->e}, {cpu->b, (int8_t)cpu->d}});
    cpu->bc = MAX(cpu->b, cpu->c) / 2; // the walk's error ends as it began
}

// ---- Operands on the calculator stack ----

static void pop_extent(Sinclair *zx) {
    ZxExtent extent = zx_to_extent(zx, zx_stack_pop(zx));
    zx_point_at_stack(zx);
    zx_cpu(zx)->a = extent.size;
    zx_cpu(zx)->bc = (uint8_t)extent.step;
    zx_set_carry_and_zero(zx, false, extent.step > 0);
}

static void pop_vector(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    ZxNumber y = zx_stack_pop(zx);
    ZxVector vector = zx_to_vector(zx, zx_stack_pop(zx), y);
    zx_point_at_stack(zx);
    cpu->a = cpu->c = vector.x.size;
    cpu->b = vector.y.size;
    cpu->e = (uint8_t)vector.x.step;
    cpu->d = (uint8_t)vector.y.step;
}

static void point(Sinclair *zx) {
    ZxNumber y = zx_stack_pop(zx);
    zx_stack_push(zx, zx_point(zx, zx_stack_pop(zx), y));
    zx_point_at_stack(zx);
}

static void plot(Sinclair *zx) {
    pop_vector(zx);
    plot_and_reset_colours(zx);
}

static void draw_stacked_line(Sinclair *zx) {
    pop_vector(zx);
    draw_line(zx);
}

static void draw(Sinclair *zx) {
    draw_stacked_line(zx);
    zx_reset_temporary_colours(zx);
}

static void circle(Sinclair *zx) {
    ZxNumber radius = zx_stack_pop(zx), y = zx_stack_pop(zx);
    zx_circle(zx, zx_stack_pop(zx), y, radius);
}

static void arc(Sinclair *zx) {
    ZxNumber angle = zx_stack_pop(zx), dy = zx_stack_pop(zx);
    zx_draw_arc(zx, zx_stack_pop(zx), dy, angle);
}

// ---- A third operand in the text at CH_ADD ----

static bool scan_third_operand(Sinclair *zx) {
    if (zx_get_char(zx) != ',') return false;
    zx_next_char(zx);
    zx_scan_number(zx);
    return true;
}

static void circle_command(Sinclair *zx) {
    if (!scan_third_operand(zx)) zx_raise(zx, ZX_REPORT_NONSENSE);
    circle(zx);
}

static void draw_command(Sinclair *zx) {
    if (scan_third_operand(zx))
        arc(zx);
    else
        draw(zx);
}

static const ZxEntry ENTRIES[] = {
    {0x22AA, ZX_ROUTINE, pixel_address},
    {0x22AC, ZX_ROUTINE, address_below_top_in_a},
    {0x22B0, ZX_ROUTINE, address_of_line_in_a},
    {0x22B1, ZX_ROUTINE, address_of_line_in_b},
    {0x22CB, ZX_ROUTINE, point},
    {0x22CE, ZX_ROUTINE, test_pixel},
    {0x22DC, ZX_ROUTINE, plot},
    {0x22DF, ZX_ROUTINE, plot_and_reset_colours},
    {0x22E5, ZX_ROUTINE, plot_pixel},
    {0x22E8, ZX_ROUTINE, paint_pixel}, // within an instruction, whose last byte does no harm
    {0x22E9, ZX_ROUTINE, paint_pixel},
    {0x22EC, ZX_ROUTINE, paint_at_address},
    {0x2307, ZX_ROUTINE, pop_vector},
    {0x2314, ZX_ROUTINE, pop_extent},
    {0x2320, ZX_ROUTINE, circle_command},
    {0x232C, ZX_ROUTINE, circle}, // likewise
    {0x232D, ZX_ROUTINE, circle},
    {0x2382, ZX_ROUTINE, draw_command},
    {0x2394, ZX_ROUTINE, arc},
    {0x2477, ZX_ROUTINE, draw},
    {0x24B7, ZX_ROUTINE, draw_stacked_line},
    {0x24BA, ZX_ROUTINE, draw_line},
};

const ZxEntryTable ZX_GRAPHICS_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
