/* Printing: channels, characters, messages and numbers. */
#include "sinclair/entries/registers.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/glyphs.h"
#include "sinclair/system/key_codes.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/print.h"
#include "sinclair/system/scroll.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

enum {
    T_ENTER_CHANNEL = 86,
    T_LEAVE_CHANNEL = 24,
    T_POSITION = 97,
    T_SET_ROUTINE = 46,
    T_DIGIT = 75,
    T_DIGIT_STEP = 27,
};

bool zx_go_to_channel_routine(Sinclair *zx, unsigned which) {
    if (zx_channel_routine(zx, which) < SPECTRUM_ROM_SIZE) return false;
    zx_enter_channel_routine(zx, which);
    zx_push(zx, ZX_RETURN_FROM_CHANNEL);
    zx_cpu(zx)->pc = zx_cpu(zx)->hl;
    zx_charge(zx, T_ENTER_CHANNEL);
    return true;
}

static void return_from_channel(Sinclair *zx) {
    zx_leave_channel_routine(zx);
    zx_ret(zx);
    zx_charge(zx, T_LEAVE_CHANNEL);
}

static void print_a(Sinclair *zx) {
    if (zx_go_to_channel_routine(zx, ZX_CHANNEL_OUTPUT)) return;
    zx_print_char(zx, zx_cpu(zx)->a);
    zx_ret(zx);
}

static void print_digit(Sinclair *zx) {
    zx_cpu(zx)->e = '0';
    zx_cpu(zx)->a += '0';
    print_a(zx);
}

/* The original looks the channel's letter up in a table of jumps, and the traces stay. */
static void give_channel(Sinclair *zx) {
    enum { KEYBOARD_JUMP = 0x06, SCREEN_JUMP = 0x12, PRINTER_JUMP = 0x1B, PRINTER_CODE = 0x164D };
    Z80 *cpu = zx_cpu(zx);
    cpu->c = zx_channel_letter(zx);
    cpu->de = cpu->c == 'K' ? KEYBOARD_JUMP : cpu->c == 'S' ? SCREEN_JUMP : PRINTER_JUMP;
    cpu->hl = cpu->c == 'P' ? PRINTER_CODE : ZX_P_FLAG;
    cpu->a = cpu->c == 'P' ? 'P' : zx_peek(zx, ZX_P_FLAG);
}

static void select_stream(Sinclair *zx) {
    zx_select_stream(zx, (int8_t)zx_cpu(zx)->a);
    give_channel(zx);
}

static void select_channel(Sinclair *zx) {
    zx_select_channel(zx, zx_cpu(zx)->hl);
    give_channel(zx);
}

static void flags_for_keyboard(Sinclair *zx) {
    zx_set_channel_flags(zx, 'K');
}

static void flags_for_screen(Sinclair *zx) {
    zx_set_channel_flags(zx, 'S');
}

static void flags_for_printer(Sinclair *zx) {
    zx_set_channel_flags(zx, 'P');
}

static void fetch_position(Sinclair *zx) {
    zx_give_position(zx);
    zx_charge(zx, T_POSITION);
}

static void store_position(Sinclair *zx) {
    zx_store_position(zx, zx_position_in_registers(zx));
    zx_charge(zx, T_POSITION);
}

static void print_out(Sinclair *zx) {
    zx_print_out(zx, zx_cpu(zx)->a);
    zx_give_position(zx);
}

#define CONTROL(name, code)                                                                        \
    static void name(Sinclair *zx) {                                                               \
        zx_cpu(zx)->a = (code);                                                                    \
        print_out(zx);                                                                             \
    }

CONTROL(move_left, ZX_CODE_LEFT)
CONTROL(move_right, ZX_CODE_RIGHT)
CONTROL(new_line, ZX_ENTER)
CONTROL(next_half_line, ZX_CHAR_COMMA)
CONTROL(question_mark, '?')

static void first_of_two_operands(Sinclair *zx) {
    zx_take_first_of_two_operands(zx, zx_cpu(zx)->a);
}

static void last_operand(Sinclair *zx) {
    zx_take_last_operand(zx, zx_cpu(zx)->a);
}

static void set_output_routine(Sinclair *zx) {
    zx_set_output_routine(zx, zx_cpu(zx)->de);
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_CURCHL) + 1;
    zx_charge(zx, T_SET_ROUTINE);
}

static void print_at(Sinclair *zx) {
    zx_print_at(zx, zx_cpu(zx)->b, zx_cpu(zx)->c);
    zx_give_position(zx);
}

static void draw_character(Sinclair *zx) {
    uint8_t code = zx_cpu(zx)->a;
    if (code >= ZX_FIRST_TOKEN)
        print_out(zx);
    else
        zx_position_to_registers(zx, zx_draw_character(zx, zx_position_in_registers(zx), code));
}

static void draw_and_store(Sinclair *zx) {
    draw_character(zx);
    zx_store_position(zx, zx_position_in_registers(zx));
}

static void build_block_graphic(Sinclair *zx) {
    zx_build_block_graphic(zx, zx_cpu(zx)->b);
}

static void draw_glyph(Sinclair *zx) {
    zx_position_to_registers(zx, zx_draw_glyph(zx, zx_position_in_registers(zx), zx_cpu(zx)->de));
}

static void colour_cell(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->a = zx_colour_cell(zx, cpu->hl);
    cpu->hl = zx_attribute_address(cpu->hl);
    cpu->de = zx_peek_word(zx, ZX_ATTR_T);
}

/* These print by way of PO-SAVE, which lets the position through into BC but keeps HL. */
static void give_place(Sinclair *zx) {
    uint16_t hl = zx_cpu(zx)->hl;
    zx_give_position(zx);
    zx_cpu(zx)->hl = hl;
}

static void print_message(Sinclair *zx) {
    zx_print_message(zx, zx_cpu(zx)->de, zx_cpu(zx)->a);
    zx_cpu(zx)->de = zx_cpu(zx)->l;
    give_place(zx);
}

static void print_token(Sinclair *zx) {
    zx_print_token(zx, (uint8_t)(zx_cpu(zx)->a + ZX_FIRST_TOKEN));
    give_place(zx);
}

static void print_a_keeping_de(Sinclair *zx) {
    zx_print_char(zx, zx_cpu(zx)->a);
    give_place(zx);
}

static void find_message(Sinclair *zx) {
    enum { FIRST_SPACED_INDEX = 0x20 };
    Z80 *cpu = zx_cpu(zx);
    cpu->de = zx_find_message(zx, cpu->de, cpu->a);
    z80_set_flag(cpu, Z80_CARRY, cpu->a < FIRST_SPACED_INDEX || zx_peek(zx, cpu->de) < 'A');
    if (cpu->a >= FIRST_SPACED_INDEX) cpu->a = (uint8_t)(zx_peek(zx, cpu->de) - 'A');
}

static void make_line_ready(Sinclair *zx) {
    if (zx_prints_to_printer(zx)) return;
    zx_position_to_registers(zx, zx_make_line_ready(zx, zx_cpu(zx)->b, zx_cpu(zx)->c));
}

/* OUT-SP-NO: prints how often -BC goes into HL, and leaves the rest there. E says what a leading
 * zero looks like: a character, or nothing if its top bit is set. */
static void print_place(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    uint16_t unit = (uint16_t)-cpu->bc;
    uint8_t digit = unit ? (uint8_t)(cpu->hl / unit) : 0;
    if (unit) cpu->hl %= unit;
    zx_charge(zx, T_DIGIT + digit * (unsigned)T_DIGIT_STEP);
    if (digit) cpu->e = '0';
    if (cpu->e <= INT8_MAX) zx_print_char(zx, cpu->e + digit);
}

static void print_bc(Sinclair *zx) {
    zx_print_decimal(zx, zx_cpu(zx)->bc);
    if (zx_cpu(zx)->bc <= INT16_MAX) zx_cpu(zx)->bc = ZX_AFTER_TENS;
}

static void print_number_at_hl(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_print_line_number(zx, (uint16_t)(zx_peek(zx, cpu->hl) << 8 | zx_peek(zx, cpu->hl + 1)));
    cpu->hl++;
    cpu->bc = ZX_AFTER_TENS;
}

/* OUT-NUM-3, for callers that have pushed DE and HL and chosen their own padding in E. */
static void print_four_places(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    for (unsigned unit = 1000; unit > 1; unit /= 10) {
        cpu->bc = (uint16_t)-unit;
        print_place(zx);
    }
    zx_print_char(zx, '0' + cpu->l);
    cpu->hl = zx_pop(zx);
    cpu->de = zx_pop(zx);
    zx_ret(zx);
}

static void print_string(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    uint16_t address = cpu->de, length = cpu->bc;
    zx_print_string(zx, address, length);
    cpu->de = address + length;
    cpu->bc = UINT16_MAX;
    cpu->a = 0;
    zx_set_carry_and_zero(zx, false, true);
}

static void print_string_and_one_more(Sinclair *zx) {
    zx_cpu(zx)->bc++;
    print_string(zx);
}

/* The caller has made the test for an empty string. */
static void print_string_unless_zero(Sinclair *zx) {
    zx_cpu(zx)->bc--;
    if (!z80_flag(zx_cpu(zx), Z80_ZERO)) print_string_and_one_more(zx);
}

static const ZxEntry ENTRIES[] = {
    {0x0010, ZX_FRAGMENT, print_a},
    {ZX_PRINT_OUT, ZX_ROUTINE, print_out},
    {0x0A23, ZX_ROUTINE, move_left},
    {0x0A3D, ZX_ROUTINE, move_right},
    {0x0A4F, ZX_ROUTINE, new_line},
    {0x0A5F, ZX_ROUTINE, next_half_line},
    {0x0A69, ZX_ROUTINE, question_mark},
    {ZX_PRINT_FIRST_OF_TWO_OPERANDS, ZX_ROUTINE, first_of_two_operands},
    {0x0A80, ZX_ROUTINE, set_output_routine},
    {ZX_PRINT_LAST_OPERAND, ZX_ROUTINE, last_operand},
    {0x0A9B, ZX_ROUTINE, print_at},
    {0x0AD9, ZX_ROUTINE, draw_and_store},
    {0x0ADC, ZX_ROUTINE, store_position},
    {0x0B03, ZX_ROUTINE, fetch_position},
    {0x0B24, ZX_ROUTINE, draw_character},
    {0x0B38, ZX_ROUTINE, build_block_graphic},
    {0x0B65, ZX_ROUTINE, draw_character},
    {0x0B7F, ZX_ROUTINE, draw_glyph},
    {0x0BDB, ZX_ROUTINE, colour_cell},
    {0x0C0A, ZX_ROUTINE, print_message},
    {0x0C10, ZX_ROUTINE, print_token},
    {0x0C3B, ZX_ROUTINE, print_a_keeping_de},
    {0x0C41, ZX_ROUTINE, find_message},
    {0x0C55, ZX_ROUTINE, make_line_ready},
    {0x15EF, ZX_FRAGMENT, print_digit},
    {0x15F2, ZX_FRAGMENT, print_a},
    {ZX_RETURN_FROM_CHANNEL, ZX_FRAGMENT, return_from_channel},
    {0x1601, ZX_ROUTINE, select_stream},
    {0x1615, ZX_ROUTINE, select_channel},
    {0x1634, ZX_ROUTINE, flags_for_keyboard},
    {0x1642, ZX_ROUTINE, flags_for_screen},
    {0x164D, ZX_ROUTINE, flags_for_printer},
    {0x192A, ZX_ROUTINE, print_place},
    {0x1A1B, ZX_ROUTINE, print_bc},
    {0x1A28, ZX_ROUTINE, print_number_at_hl},
    {0x1A30, ZX_FRAGMENT, print_four_places},
    {0x203C, ZX_ROUTINE, print_string},
    {0x203E, ZX_ROUTINE, print_string_unless_zero},
    {0x2040, ZX_ROUTINE, print_string_and_one_more},
};

const ZxEntryTable ZX_PRINT_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
