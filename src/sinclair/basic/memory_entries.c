/* The ROM's routines for reading text, moving memory and searching it, as machine code calls them.
 */
#include "sinclair/basic/basic.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/lines.h"
#include "sinclair/basic/text.h"
#include "sinclair/entries/registers.h"
#include "sinclair/memory.h"

enum { COST_SHORT_ROUTINE = 45 };

/* ---- Text ---- */

static void give_char(Sinclair *zx, uint8_t c) {
    zx_cpu(zx)->a = c;
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_CH_ADD);
    zx_set_carry_and_zero(zx, false, c == ZX_ENTER || c == '!');
}

static void get_char(Sinclair *zx) {
    give_char(zx, zx_get_char(zx));
}

static void next_char(Sinclair *zx) {
    give_char(zx, zx_next_char(zx));
}

static void point_at_hl(Sinclair *zx) {
    zx_charge(zx, COST_SHORT_ROUTINE);
    zx_set_word(zx, ZX_CH_ADD, zx_cpu(zx)->hl);
    zx_cpu(zx)->a = zx_peek(zx, zx_cpu(zx)->hl);
}

static void point_after_hl(Sinclair *zx) {
    zx_cpu(zx)->hl++;
    point_at_hl(zx);
}

static void next_byte(Sinclair *zx) {
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_CH_ADD);
    point_after_hl(zx);
}

static void skip_over(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    unsigned size = zx_skipped_size(cpu->a);
    zx_charge(zx, COST_SHORT_ROUTINE);
    zx_set_carry_and_zero(zx, size > 0, cpu->a == ZX_ENTER || cpu->a == '!');
    if (size < 2) return;
    cpu->hl = (uint16_t)(cpu->hl + size - 1);
    zx_set_word(zx, ZX_CH_ADD, cpu->hl);
}

static void test_char(Sinclair *zx, bool passes) {
    zx_charge(zx, COST_SHORT_ROUTINE);
    z80_set_flag(zx_cpu(zx), Z80_CARRY, passes);
}

static void alphanumeric(Sinclair *zx) {
    test_char(zx, zx_is_alphanumeric(zx_cpu(zx)->a));
}

static void alphabetic(Sinclair *zx) {
    test_char(zx, zx_is_letter(zx_cpu(zx)->a));
}

static void test_statement_end(Sinclair *zx) {
    zx_charge(zx, COST_SHORT_ROUTINE);
    z80_set_flag(zx_cpu(zx), Z80_ZERO, zx_ends_statement(zx_cpu(zx)->a));
}

static void test_items_end(Sinclair *zx) {
    test_statement_end(zx);
    if (zx_cpu(zx)->a == ')') z80_set_flag(zx_cpu(zx), Z80_ZERO, true);
}

static void skip_in_definition(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    for (uint32_t steps = 0; (cpu->a = zx_peek(zx, ++cpu->hl)) <= ' '; steps++)
        zx_limit_walk(zx, steps);
    zx_charge(zx, COST_SHORT_ROUTINE);
}

static void edit_line_number(Sinclair *zx) {
    zx_cpu(zx)->bc = zx_edit_line_number(zx);
}

/* ---- Room ---- */

static void test_room(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_test_room(zx, cpu->bc);
    cpu->de = (uint16_t)(zx_peek_word(zx, ZX_STKEND) + cpu->bc);
    cpu->hl = (uint16_t)(cpu->bc - zx_room(zx) - 1);
    zx_set_carry_and_zero(zx, true, false);
}

/* USR 7962. The result is 65536 less the free memory. */
static void free_memory(Sinclair *zx) {
    enum { DEPTH_OWN = 2 };
    zx_cpu(zx)->bc = 0;
    zx_deepen(zx, DEPTH_OWN);
    test_room(zx);
    zx_deepen(zx, -DEPTH_OWN);
    zx_cpu(zx)->bc = zx_cpu(zx)->hl;
    zx_charge(zx, COST_SHORT_ROUTINE);
}

static void make_room(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_make_room(zx, cpu->hl--, cpu->bc);
    cpu->de = (uint16_t)(cpu->hl + cpu->bc);
    cpu->bc = 0;
}

static void make_one_space(Sinclair *zx) {
    zx_cpu(zx)->bc = 1;
    make_room(zx);
}

static void move_pointers(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->de = zx_peek_word(zx, ZX_STKEND);
    zx_move_pointers(zx, cpu->hl, cpu->bc);
    cpu->bc = (uint16_t)(cpu->de - cpu->hl + 1);
}

static void reserve(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->de = zx_reserve(zx, cpu->bc);
    cpu->hl = (uint16_t)(cpu->de + cpu->bc - 1);
}

/* RST 30 has stacked the size and WORKSP. */
static void finish_reserving(Sinclair *zx) {
    zx_pop(zx);
    zx_pop(zx);
    zx_ret(zx);
    reserve(zx);
}

static void difference(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->bc = (uint16_t)(cpu->hl - cpu->de);
    z80_swap(&cpu->de, &cpu->hl);
    zx_charge(zx, COST_SHORT_ROUTINE);
}

static void reclaim(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    zx_reclaim(zx, cpu->hl, cpu->bc);
    cpu->de = (uint16_t)(zx_peek_word(zx, ZX_STKEND) + cpu->bc + 1);
    cpu->bc = 0;
}

static void reclaim_between(Sinclair *zx) {
    difference(zx);
    reclaim(zx);
}

static void reclaim_edit_line(Sinclair *zx) {
    zx_cpu(zx)->de = zx_peek_word(zx, ZX_E_LINE);
    reclaim_between(zx);
}

static void clear_stack(Sinclair *zx) {
    zx_clear_calculator_stack(zx);
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_STKEND);
}

static void clear_work_space(Sinclair *zx) {
    zx_clear_work_space(zx);
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_STKEND);
}

static void clear_edit_line(Sinclair *zx) {
    zx_clear_edit_line(zx);
    zx_cpu(zx)->hl = zx_peek_word(zx, ZX_STKEND);
}

/* ---- Searches ---- */

/* A table of pairs that ends with a 0. */
static void look_up_in_table(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    for (uint32_t steps = 0; (cpu->a = zx_peek(zx, cpu->hl)) != 0 && cpu->a != cpu->c; steps++) {
        zx_limit_walk(zx, steps);
        zx_charge(zx, COST_LOOK_UP_ENTRY);
        cpu->hl += 2;
    }
    if (cpu->a != 0) cpu->hl++;
    zx_set_carry_and_zero(zx, cpu->a != 0, true);
    zx_charge(zx, COST_LOOK_UP);
}

static void compare_line(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    uint16_t number = zx_line_number_at(zx, cpu->hl);
    cpu->a = (uint8_t)(number >> 8 == cpu->b ? number : number >> 8);
    zx_set_carry_and_zero(zx, number < cpu->bc, number == cpu->bc);
    zx_charge(zx, COST_SHORT_ROUTINE);
}

static void find_line(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    ZxLineSearch line = zx_find_line(zx, cpu->hl);
    cpu->bc = cpu->hl;
    cpu->hl = line.address;
    cpu->de = line.previous;
    compare_line(zx);
}

/* The number of the line at HL, or else of that at DE, or else 0. */
static void line_number(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    if (!zx_is_line(zx, cpu->hl)) cpu->hl = cpu->de;
    cpu->de = zx_is_line(zx, cpu->hl) ? zx_line_number_at(zx, cpu->hl) : 0;
    cpu->hl++;
    zx_charge(zx, COST_SHORT_ROUTINE);
}

static void next_item(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    cpu->bc = zx_item_size(zx, cpu->hl);
    cpu->de = (uint16_t)(cpu->hl + cpu->bc);
}

static void give_search(Sinclair *zx, const ZxSearch *search, bool failed) {
    Z80 *cpu = zx_cpu(zx);
    cpu->hl = search->at;
    cpu->d = search->count;
    cpu->a = zx_peek(zx, search->at);
    zx_set_word(zx, ZX_CH_ADD, search->at);
    zx_set_carry_and_zero(zx, failed, search->count == 0 && !search->found);
}

static void each_statement(Sinclair *zx) {
    ZxSearch search = {.at = zx_cpu(zx)->hl, .count = zx_cpu(zx)->d};
    zx_each_statement(zx, &search, zx_cpu(zx)->e);
    give_search(zx, &search, search.line_ended);
}

static void look_through_program(Sinclair *zx) {
    Z80 *cpu = zx_cpu(zx);
    ZxSearch search = {
        .at = cpu->hl, .count = cpu->d, .line = zx_peek_word(zx, ZX_NEWPPC), .line_end = cpu->bc};
    zx_look_through_program(zx, &search, cpu->e);
    zx_set_word(zx, ZX_NEWPPC, search.line);
    cpu->bc = search.line_end;
    give_search(zx, &search, !search.found);
}

static const ZxEntry ENTRIES[] = {
    {0x0018, ZX_ROUTINE, get_char},
    {0x0020, ZX_ROUTINE, next_char},
    {0x0030, ZX_ROUTINE, reserve},
    {0x0074, ZX_ROUTINE, next_byte},
    {0x0077, ZX_ROUTINE, point_after_hl},
    {0x0078, ZX_ROUTINE, point_at_hl},
    {0x007D, ZX_ROUTINE, skip_over},
    {0x1652, ZX_ROUTINE, make_one_space},
    {0x1655, ZX_ROUTINE, make_room},
    {0x1664, ZX_ROUTINE, move_pointers},
    {0x1695, ZX_ROUTINE, line_number},
    {0x169E, ZX_FRAGMENT, finish_reserving},
    {0x16B0, ZX_ROUTINE, clear_edit_line},
    {0x16BF, ZX_ROUTINE, clear_work_space},
    {0x16C5, ZX_ROUTINE, clear_stack},
    {0x16D4, ZX_ROUTINE, reclaim_edit_line},
    {0x16DC, ZX_ROUTINE, look_up_in_table},
    {0x196E, ZX_ROUTINE, find_line},
    {0x1980, ZX_ROUTINE, compare_line},
    {0x198B, ZX_ROUTINE, each_statement},
    {0x19B8, ZX_ROUTINE, next_item},
    {0x19DD, ZX_ROUTINE, difference},
    {0x19E5, ZX_ROUTINE, reclaim_between},
    {0x19E8, ZX_ROUTINE, reclaim},
    {0x19FB, ZX_ROUTINE, edit_line_number},
    {0x1D86, ZX_ROUTINE, look_through_program},
    {0x1F05, ZX_ROUTINE, test_room},
    {0x1F1A, ZX_ROUTINE, free_memory},
    {0x2045, ZX_ROUTINE, test_items_end},
    {0x2048, ZX_ROUTINE, test_statement_end},
    {0x28AB, ZX_ROUTINE, skip_in_definition},
    {0x2C88, ZX_ROUTINE, alphanumeric},
    {0x2C8D, ZX_ROUTINE, alphabetic},
};

const ZxEntryTable ZX_MEMORY_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
