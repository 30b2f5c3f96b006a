#include "level2/basic/print.h"

#include "level2/basic/costs.h"
#include "level2/basic/functions.h"
#include "level2/basic/memory.h"
#include "level2/basic/strings.h"
#include "level2/system/system.h"

enum {
    ZONE_WIDTH = 16,
    TAB_MASK = 63,
    PRINTER_WIDTH = 132,
    PRINTER_LAST_ZONE = 112,

    T_NUMBER = 170,
    T_TEXT = 80,
    T_SPACE = 33,
    T_COMMA = 130,
    T_TAB = 100,
    T_FINISH = 64,
};

static bool on_cassette(const Level2 *l2) {
    return l2_peek(l2, L2_DEVICE) & L2_DEVICE_CASSETTE;
}

static bool on_screen(const Level2 *l2) {
    return l2_peek(l2, L2_DEVICE) == L2_DEVICE_SCREEN;
}

static uint8_t column(const Level2 *l2) {
    return l2_peek(l2, on_screen(l2) ? L2_COLUMN : L2_PRINTER_COLUMN);
}

void l2_print_to_printer(Level2 *l2, UNUSED const L2Op *op) {
    l2_put(l2, L2_DEVICE, L2_DEVICE_PRINTER);
}

uint16_t l2_print_to_cassette(Level2 *l2, const L2Op *op) {
    uint16_t text = l2_cassette_on(l2, op->address);
    l2_cassette_write_leader(l2);
    l2_put(l2, L2_DEVICE, L2_DEVICE_CASSETTE);
    l2->basic.cache->alarm = 0;
    return text;
}

void l2_print_at(Level2 *l2, const L2Op *op) {
    uint16_t position = l2_held(l2, op, 0);
    l2_put_word(l2, L2_CURSOR, (uint16_t)(MODEL1_VIDEO + position));
    l2_put(l2, L2_COLUMN, position % MODEL1_COLUMNS);
}

void l2_print_spaces(Level2 *l2, unsigned count) {
    uint8_t spaces[UINT8_MAX];
    count = MIN(count, sizeof spaces);
    memset(spaces, ' ', count);
    l2_print_bytes(l2, spaces, count);
    l2_charge(l2, T_SPACE * count);
}

void l2_print_tab(Level2 *l2, const L2Op *op) {
    unsigned wanted = l2_held(l2, op, 0) & TAB_MASK;
    l2_cpu(l2)->e = (uint8_t)wanted;
    l2_call_hook(l2, L2_HOOK_PRINT_TAB, 0x2144);
    l2_charge(l2, T_TAB);
    if (on_cassette(l2)) l2_raise(l2, L2_ERROR_ILLEGAL_CALL);
    if (wanted > column(l2)) l2_print_spaces(l2, wanted - column(l2));
}

void l2_print_comma(Level2 *l2, UNUSED const L2Op *op) {
    l2_call_hook(l2, L2_HOOK_PRINT_TAB, 0x210B);
    l2_charge(l2, T_COMMA);
    if (on_cassette(l2))
        l2_print_char(l2, ',');
    else if (column(l2) >= (on_screen(l2) ? l2_peek(l2, L2_LAST_ZONE) : PRINTER_LAST_ZONE))
        l2_new_line(l2);
    else
        l2_print_spaces(l2, ZONE_WIDTH - column(l2) % ZONE_WIDTH);
}

void l2_print_text(Level2 *l2, UNUSED const L2Op *op) {
    L2String string = l2_release_string(l2, l2_accumulator_word(l2));
    l2_charge(l2, T_TEXT);
    l2_print_string(l2, string.address, string.length);
}

/* A number is not split between two lines. */
void l2_print_number(Level2 *l2, const L2Op *op) {
    l2_push_number_text(l2);
    l2_call_hook(l2, L2_HOOK_PRINT_NUMBER, 0x20C9);
    uint8_t end = (uint8_t)(column(l2) + l2_peek(l2, l2_accumulator_word(l2)));
    if (!on_cassette(l2) && end >= (on_screen(l2) ? l2_peek(l2, L2_LINE_WIDTH) : PRINTER_WIDTH))
        l2_wrap_line(l2);
    l2_print_text(l2, op);
    l2_print_char(l2, ' ');
    l2_charge(l2, T_NUMBER);
}

void l2_finish_printing(Level2 *l2) {
    if (on_cassette(l2)) l2_cassette_off(l2);
    l2_put(l2, L2_DEVICE, L2_DEVICE_SCREEN);
    l2_charge(l2, T_FINISH);
    l2_cpu(l2)->a = 0;
    l2_hook_replaces_routine(l2, L2_HOOK_PRINT_END, 0x2177);
}

void l2_end_print(Level2 *l2, const L2Op *op) {
    if (op->detail) l2_new_line(l2);
    l2_finish_printing(l2);
}
