/* Operands that need the rest of the firmware. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/literals.h"
#include "sinclair/graphics/graphics.h"
#include "sinclair/graphics/pixels.h"
#include "sinclair/memory.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/screen.h"

ACTION(zx_act_literal) {
    zx_basic_calculate(zx, op->byte);
}

static void push_string(Sinclair *zx, ZxNumber string) {
    zx_charge(zx, COST_STACK_STRING);
    zx_push_result(zx, string);
}

/* Each pair of quotes becomes one, in a copy in the work space. */
ACTION(zx_act_unquote) {
    uint16_t from = op->words[0], length = op->words[1];
    uint16_t copy = zx_reserve(zx, (uint16_t)(length + 1));
    for (uint32_t i = 0; i <= length; i++) {
        uint8_t c = zx_peek(zx, from);
        zx_put(zx, (uint16_t)(copy + i), c);
        from = (uint16_t)(from + 1 + (c == '"'));
    }
    zx_charge(zx, (length + 1U) * COST_UNQUOTED_CHAR);
    zx_push_result(zx, zx_string_entry(op->byte, copy, length));
}

ACTION(zx_act_function) {
    uint16_t resume = zx_peek_word(zx, ZX_CH_ADD), outer = zx_peek_word(zx, ZX_DEFADD);
    zx_set_word(zx, ZX_DEFADD, op->words[0]);
    zx_set_word(zx, ZX_CH_ADD, op->words[1]);
    zx_set_word(zx, ZX_NEWPPC, op->words[2]); /* the search for the definition has used it */
    zx_scan(zx);
    zx_set_word(zx, ZX_CH_ADD, resume);
    zx_set_word(zx, ZX_DEFADD, outer);
}

ACTION(zx_act_inkey) {
    const ZxNumber NO_KEY = zx_string_entry(UINT8_MAX, UINT8_MAX, 0); /* as the registers lie */
    int code = zx_read_inkey(zx);
    push_string(zx, code == ZX_NO_KEY ? NO_KEY : zx_make_character(zx, (uint8_t)code));
}

ZxPair zx_pop_coordinates(Sinclair *zx, int depth) {
    enum { DEPTH_SECOND = 6, DEPTH_FIRST = 8 };
    ZxNumber second = zx_pop_to_round(zx, depth + DEPTH_SECOND);
    return (ZxPair){zx_pop_to_round(zx, depth + DEPTH_FIRST), second};
}

ZxVector zx_pop_vector(Sinclair *zx) {
    ZxPair pair = zx_pop_coordinates(zx, 0);
    return zx_to_vector(zx, pair.x, pair.y);
}

/* The original stacks the string twice, and the spare one displaces an operator's left operand. */
ACTION(zx_act_screen) {
    ZxVector cell = zx_pop_vector(zx);
    uint8_t row = cell.x.size, column = cell.y.size;
    int code = zx_character_at(zx, row, column);
    uint16_t pixels = (uint16_t)(SPECTRUM_SCREEN | (row & 0x18) << 8 | ((row & 7) << 5 ^ column));
    ZxNumber string =
        code < 0 ? zx_string_entry(0, pixels, 0) : zx_make_character(zx, (uint8_t)code);
    if (!zx_mends(zx)) push_string(zx, string);
    string.exponent = op->byte;
    push_string(zx, string);
}

ACTION(zx_act_attribute) {
    ZxVector cell = zx_pop_vector(zx);
    zx_charge(zx, COST_STACK_WORD);
    zx_push_result(zx, zx_small(zx_attribute_at(zx, cell.x.size, cell.y.size)));
}

ACTION(zx_act_point) {
    ZxPair place = zx_pop_coordinates(zx, 0);
    zx_push_result(zx, zx_point(zx, place.x, place.y));
}
