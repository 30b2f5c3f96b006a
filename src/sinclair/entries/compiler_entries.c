/* The tails of statements, which compiled BASIC calls with its operands already worked out. */
#include "sinclair/calculator/stack.h"
#include "sinclair/entries/registers.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/text/charset.h"

enum { T_NEW_STRING = 420, T_COPY_BYTE = 23, T_STORE_SUM = 76 };

enum {
    SELECT_STREAM = 0x1601,
    PRINT_STRING = 0x203C,
    STACK_FETCH = 0x2BF1,
    PRINT_NUMBER = 0x2DE3,
    ADDITION = 0x3014,
    RESTACK_TWO = 0x3293,
};

static void print_control_and_bc(Sinclair *zx) {
    const Z80 *cpu = zx_cpu(zx);
    zx_print_bytes(zx, (const uint8_t[]){cpu->a, cpu->c, cpu->b}, 3);
}

static void print_at_bc(Sinclair *zx) {
    zx_cpu(zx)->a = ZX_CHAR_AT;
    print_control_and_bc(zx);
}

static void print_at_stacked(Sinclair *zx) {
    zx_serve_as(zx, ZX_STACK_TO_BC);
    print_at_bc(zx);
}

static void print_tab_bc(Sinclair *zx) {
    zx_cpu(zx)->a = ZX_CHAR_TAB;
    print_control_and_bc(zx);
}

static void print_tab_stacked(Sinclair *zx) {
    zx_cpu(zx)->bc = zx_to_word(&zx->maths, zx_stack_pop(zx));
    print_tab_bc(zx);
}

static void print_colour_stacked(Sinclair *zx) {
    uint8_t value = zx_to_byte(&zx->maths, zx_stack_pop(zx));
    zx_cpu(zx)->bc = value;
    zx_print_bytes(zx, (const uint8_t[]){zx_cpu(zx)->a, value}, 2);
}

static void print_enter(Sinclair *zx) {
    zx_print_char(zx, ZX_ENTER);
}

static void print_stacked_value(Sinclair *zx) {

    bool numeric = zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC);
    zx_serve_as(zx, numeric ? PRINT_NUMBER : STACK_FETCH);
    if (!numeric) zx_serve_as(zx, PRINT_STRING);
}

static void select_stacked_stream(Sinclair *zx) {
    zx_cpu(zx)->bc = zx_cpu(zx)->a = zx_to_byte(&zx->maths, zx_stack_pop(zx));
    if (zx_cpu(zx)->a >= ZX_STREAM_COUNT) zx_raise(zx, ZX_REPORT_INVALID_STREAM);
    zx_serve_as(zx, SELECT_STREAM);
    z80_set_flag(zx_cpu(zx), Z80_CARRY, false);
}

/* L-STRING: makes the string on the calculator stack a variable, whose first byte is in A. DEST
 * follows the text while memory moves. */
static void create_string(Sinclair *zx) {
    enum { HEAD_SIZE = 3 };
    ZxNumber string = zx_stack_pop(zx);
    uint16_t length = zx_entry_length(string), variable = zx_peek_word(zx, ZX_E_LINE) - 1;
    zx_set_word(zx, ZX_DEST, (uint16_t)(zx_entry_address(string) + length - 1));
    zx_make_room(zx, variable, length + HEAD_SIZE);
    zx_copy(zx, variable + HEAD_SIZE, (uint16_t)(zx_peek_word(zx, ZX_DEST) + 1 - length), length);
    zx_poke(zx, variable, zx_cpu(zx)->a);
    zx_poke_word(zx, variable + 1, length);
    zx_cpu(zx)->bc = length;
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_E_LINE) - 1;
    zx_charge(zx, T_NEW_STRING + length * (unsigned)T_COPY_BYTE);
}

/* The end of adding small integers: HL is at the sign byte of the result, and DE is the sum. */
static void store_small_sum(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_poke_word(zx, cpu->hl + 1, cpu->de);
    cpu->hl--;
    cpu->de = zx_pop(zx);
    zx_ret(zx);
    zx_charge(zx, T_STORE_SUM);
}

static void add_as_floats(Sinclair *zx) {
    zx_serve_as(zx, RESTACK_TWO);
    zx_serve_as(zx, ADDITION);
}

static const ZxEntry ENTRIES[] = {
    {0x1FF5, ZX_ROUTINE, print_enter},           {0x1FF8, ZX_ROUTINE, print_enter},
    {0x2007, ZX_ROUTINE, print_at_stacked},      {0x200A, ZX_ROUTINE, print_at_bc},
    {0x2019, ZX_ROUTINE, print_tab_stacked},     {0x201C, ZX_ROUTINE, print_tab_bc},
    {0x201E, ZX_ROUTINE, print_control_and_bc},  {0x2032, ZX_ROUTINE, print_stacked_value},
    {0x207C, ZX_ROUTINE, select_stacked_stream}, {0x2207, ZX_ROUTINE, print_colour_stacked},
    {0x2BC6, ZX_ROUTINE, create_string},         {0x3033, ZX_FRAGMENT, store_small_sum},
    {0x303E, ZX_ROUTINE, add_as_floats},
};

const ZxEntryTable ZX_COMPILER_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
