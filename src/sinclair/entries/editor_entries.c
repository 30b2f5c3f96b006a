/* The editor, listings, and the opening and closing of streams. */
#include "sinclair/basic/text.h"
#include "sinclair/calculator/stack.h"
#include "sinclair/entries/registers.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/editor.h"
#include "sinclair/system/listing.h"

static void editor(Sinclair *zx) {
    uint16_t caller = zx_pop(zx);
    zx_run_editor(zx);
    zx_cpu(zx)->pc = caller;
}

/* The editor's frame is on the stack, but no native editor stands behind it: start one afresh. */
static void editor_loop(Sinclair *zx) {
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP) + 2;
    zx_set_word(zx, ZX_ERR_SP, zx_pop(zx));
    editor(zx);
}

static void add_character(Sinclair *zx) {
    zx_insert_at_cursor(zx, zx_cpu(zx)->a);
    zx_cpu(zx)->de = zx_peek_word(zx, ZX_K_CUR);
    zx_cpu(zx)->bc = 0;
}

static void remove_hidden_numbers(Sinclair *zx) {
    zx_remove_numbers(zx, zx_cpu(zx)->hl);
}

static uint8_t take_stream(Sinclair *zx) {
    return zx_to_byte(&zx->maths, zx_stack_pop(zx));
}

static void stream_entry(Sinclair *zx) {
    uint8_t stream = take_stream(zx);
    zx_cpu(zx)->bc = zx_stream_offset(zx, stream);
    zx_cpu(zx)->hl = zx_stream_entry(stream);
}

static void close_stream(Sinclair *zx) {
    zx_close_stream(zx, take_stream(zx));
}

static void open_stream(Sinclair *zx) {
    ZxNumber name = zx_stack_pop(zx);
    zx_open_stream(zx, take_stream(zx), zx_entry_address(name), zx_entry_length(name));
}

static void list_automatically(Sinclair *zx) {
    zx_list_automatically(zx, zx_cpu(zx)->pc);
}

static void list_from_number(Sinclair *zx) {
    zx_list_from(zx, zx_cpu(zx)->hl);
}

static void list_from_address(Sinclair *zx) {
    zx_list_lines(zx, zx_cpu(zx)->hl);
}

/* At the program's end it returns to its caller's caller. */
static void print_line(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    if (!zx_is_line(zx, cpu->hl)) {
        zx_ret(zx);
        return;
    }
    cpu->hl = zx_print_line(zx, cpu->hl, cpu->e);
    cpu->bc = ZX_AFTER_TENS;
    cpu->a = ZX_ENTER;
}

static void print_line_text(Sinclair *zx) {
    zx_cpu(zx)->hl = zx_print_line_text(zx, zx_cpu(zx)->hl);
    zx_cpu(zx)->a = ZX_ENTER;
}

static void skip_hidden_number(Sinclair *zx) {
    enum { T_NUMBER = 20 };
    Z80 *cpu = zx_cpu(zx);
    zx_set_carry_and_zero(zx, cpu->a < ZX_NUMBER_MARK, cpu->a == ZX_NUMBER_MARK);
    zx_charge(zx, T_NUMBER);
    if (cpu->a != ZX_NUMBER_MARK) return;
    cpu->hl += 1 + ZX_NUMBER_SIZE;
    cpu->a = zx_peek(zx, cpu->hl);
}

static void print_flashing(Sinclair *zx) {
    zx_print_flashing(zx, zx_cpu(zx)->a);
}

static void list_character(Sinclair *zx) {
    zx_list_character(zx, zx_cpu(zx)->a);
}

static void print_cursor(Sinclair *zx) {
    zx_print_cursor_if_at(zx, zx_cpu(zx)->de);
}

static const ZxEntry ENTRIES[] = {
    {0x0F2C, ZX_FRAGMENT, editor},
    {ZX_EDITOR_LOOP, ZX_TOP_LEVEL, editor_loop},
    {ZX_ADD_TO_EDIT_LINE, ZX_ROUTINE, add_character},
    {0x1097, ZX_ROUTINE, zx_clear_edited_line},
    {0x111D, ZX_ROUTINE, zx_show_edit_line},
    {0x11A7, ZX_ROUTINE, remove_hidden_numbers},
    {0x16E5, ZX_ROUTINE, close_stream},
    {0x171E, ZX_ROUTINE, stream_entry},
    {0x1736, ZX_ROUTINE, open_stream},
    {0x1795, ZX_ROUTINE, list_automatically},
    {0x182D, ZX_ROUTINE, list_from_number},
    {0x1833, ZX_ROUTINE, list_from_address},
    {0x1855, ZX_ROUTINE, print_line},
    {0x187D, ZX_ROUTINE, print_line_text},
    {0x18B6, ZX_ROUTINE, skip_hidden_number},
    {0x18C1, ZX_ROUTINE, print_flashing},
    {0x18E1, ZX_ROUTINE, print_cursor},
    {0x1937, ZX_ROUTINE, list_character},
};

const ZxEntryTable ZX_EDITOR_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
