#include "sinclair/basic/literals.h"

#include "sinclair/basic/actions.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/cache.h"
#include "sinclair/basic/costs.h"
#include "sinclair/basic/text.h"
#include "sinclair/entries/z80_calls.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/interrupt.h"

/* What each routine has pushed when it takes work space, prints or evaluates. */
enum {
    DEPTH_CHARACTER = 2,
    DEPTH_CONCATENATE = 8,
    DEPTH_VAL = 6,
    DEPTH_VAL_RUNNING = 2,
    DEPTH_STR = 6,
    DEPTH_READ_IN = 2,
};

static uint16_t reserve_at_depth(Sinclair *zx, uint16_t size, int depth) {
    zx_deepen(zx, depth);
    uint16_t address = zx_reserve(zx, size);
    zx_deepen(zx, -depth);
    return address;
}

/* ---- Strings ---- */

ZxNumber zx_concatenate(Sinclair *zx, ZxNumber left, ZxNumber right) {
    uint16_t head = zx_entry_length(left), length = (uint16_t)(head + zx_entry_length(right));
    uint16_t address = reserve_at_depth(zx, length, DEPTH_CONCATENATE);
    zx_charge(zx, COST_LITERAL + COST_CONCATENATE + 2 * COST_FETCH_STRING + COST_STACK_STRING +
                      zx_copy_cost(address, length));
    zx_copy(zx, address, zx_entry_address(left), head);
    zx_copy(zx, (uint16_t)(address + head), zx_entry_address(right), zx_entry_length(right));
    return zx_string_entry((uint8_t)left.exponent, address, length);
}

static int string_order(Sinclair *zx, ZxNumber left, ZxNumber right) {
    unsigned shorter = MIN(zx_entry_length(left), zx_entry_length(right)), same = 0;
    int order = 0;
    for (; same < shorter; same++) {
        order = zx_peek(zx, (uint16_t)(zx_entry_address(left) + same)) -
                zx_peek(zx, (uint16_t)(zx_entry_address(right) + same));
        if (order != 0) break;
    }
    zx_charge(zx, COST_LITERAL + COST_COMPARE_STRINGS + same * COST_COMPARE_CHAR);
    return order != 0 ? order : zx_entry_length(left) - zx_entry_length(right);
}

bool zx_compare_strings(Sinclair *zx, ZxRelation relation, ZxNumber left, ZxNumber right) {
    int order = string_order(zx, left, right);
    if (relation == ZX_LESS || relation == ZX_GREATER_EQUAL) zx_charge(zx, COST_EXCHANGE);
    switch (relation) {
    case ZX_LESS_EQUAL: return order <= 0;
    case ZX_GREATER_EQUAL: return order >= 0;
    case ZX_NOT_EQUAL: return order != 0;
    case ZX_GREATER: return order > 0;
    case ZX_LESS: return order < 0;
    default: return order == 0;
    }
}

ZxNumber zx_string_and(Sinclair *zx, ZxNumber string, ZxNumber condition) {
    zx_charge(zx, COST_LITERAL + COST_STRING_AND);
    if (!zx_is_zero(condition)) return string;
    return zx_string_entry((uint8_t)string.exponent, zx_entry_address(string), 0);
}

ZxNumber zx_len(Sinclair *zx, ZxNumber string) {
    zx_charge(zx, COST_LITERAL + COST_FETCH_STRING + COST_STACK_WORD);
    return zx_small(zx_entry_length(string));
}

ZxNumber zx_code(Sinclair *zx, ZxNumber string) {
    zx_charge(zx, COST_LITERAL + COST_CODE + COST_FETCH_STRING + COST_STACK_WORD);
    return zx_small(zx_entry_length(string) ? zx_peek(zx, zx_entry_address(string)) : 0);
}

ZxNumber zx_make_character(Sinclair *zx, uint8_t code) {
    uint16_t address = reserve_at_depth(zx, 1, DEPTH_CHARACTER);
    zx_put(zx, address, code);
    return zx_string_entry(code, address, 1);
}

ZxNumber zx_chr(Sinclair *zx, ZxNumber code) {
    zx_charge(zx, COST_LITERAL + COST_CHARACTER + COST_STACK_STRING);
    return zx_make_character(zx, zx_to_byte(&zx->maths, code));
}

/* ---- Text to values and back ---- */

static void scan_at_depth(Sinclair *zx, uint16_t text, bool running, int depth) {
    zx_set_word(zx, ZX_CH_ADD, text);
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_RUNNING, running);
    zx_deepen(zx, depth);
    zx_scan(zx);
    zx_deepen(zx, -depth);
}

static void val(Sinclair *zx, bool numeric) {
    uint16_t resume = zx_peek_word(zx, ZX_CH_ADD);
    ZxNumber string = zx_stack_pop(zx);
    uint16_t length = zx_entry_length(string);
    uint16_t text = reserve_at_depth(zx, (uint16_t)(length + 1), DEPTH_VAL);
    zx_charge(zx, COST_LITERAL + COST_VAL + COST_FETCH_STRING + zx_copy_cost(text, length + 1U));
    zx_copy(zx, text, zx_entry_address(string), length);
    zx_put(zx, (uint16_t)(text + length), ZX_ENTER);

    scan_at_depth(zx, text, false, DEPTH_VAL);
    if (zx_get_char(zx) != ZX_ENTER || zx_flag(zx, ZX_FLAGS, ZX_FLAGS_NUMERIC) != numeric)
        zx_raise(zx, ZX_REPORT_NONSENSE);
    scan_at_depth(zx, text, true, DEPTH_VAL_RUNNING);
    zx_set_word(zx, ZX_CH_ADD, resume);
}

/* Goes back to a channel. The result is what the original has in A afterwards, which becomes the
 * first byte of the string's entry, and shows in the hidden bytes of a DEF FN. */
static uint8_t restore_channel(Sinclair *zx, uint16_t channel) {
    zx_select_channel(zx, channel);
    uint8_t letter = zx_channel_letter(zx);
    if (letter == 'K' || letter == 'S') return zx_peek(zx, ZX_P_FLAG);
    return letter == 'P' ? letter : 0;
}

/* The number is printed into the work space. Going back to the old channel resets the temporary
 * colours, in the middle of a PRINT too. */
static ZxNumber str(Sinclair *zx) {
    uint16_t text = zx_reserve(zx, 1);
    uint16_t channel = zx_peek_word(zx, ZX_CURCHL);
    zx_charge(zx, COST_LITERAL + COST_STR + COST_STACK_STRING);
    zx_set_word(zx, ZX_K_CUR, text);
    zx_deepen(zx, DEPTH_STR);
    zx_select_stream(zx, ZX_STREAM_EDIT_LINE);
    zx_print_top_number(zx);
    zx_deepen(zx, -DEPTH_STR);
    uint8_t flag = restore_channel(zx, channel);
    return zx_string_entry(flag, text, (uint16_t)(zx_peek_word(zx, ZX_K_CUR) - text));
}

/* ---- The machine ---- */

static ZxNumber read_in(Sinclair *zx, ZxNumber stream_number) {
    uint8_t stream = zx_to_byte(&zx->maths, stream_number);
    if (stream >= ZX_STREAM_COUNT) zx_raise(zx, ZX_REPORT_OUT_OF_RANGE);
    uint16_t channel = zx_peek_word(zx, ZX_CURCHL);
    zx_charge(zx, COST_LITERAL + COST_READ_IN + COST_STACK_STRING);
    zx_deepen(zx, DEPTH_READ_IN);
    zx_select_stream(zx, stream);
    int code = zx_poll_channel(zx);
    zx_deepen(zx, -DEPTH_READ_IN);
    ZxNumber string = code < 0 ? zx_string_entry(0, 0, 0) : zx_make_character(zx, (uint8_t)code);
    zx_select_channel(zx, channel);
    return string;
}

/* USR with a letter or a user-defined graphic. */
static ZxNumber graphic_address(Sinclair *zx, ZxNumber string) {
    enum { FIRST_GRAPHIC = 0x90, GRAPHICS = 21, GLYPH_SIZE = 8, LETTER_BITS = 0x1F };
    uint8_t c = zx_peek(zx, zx_entry_address(string));
    unsigned index = zx_is_letter(c) ? (c - 1U) & LETTER_BITS : (unsigned)(c - FIRST_GRAPHIC);
    if (zx_entry_length(string) != 1 || index >= GRAPHICS) zx_raise(zx, ZX_REPORT_INVALID_ARGUMENT);
    zx_charge(zx, COST_LITERAL + COST_GRAPHIC_ADDRESS + COST_FETCH_STRING + COST_STACK_WORD);
    return zx_small((uint16_t)(zx_peek_word(zx, ZX_UDG) + index * GLYPH_SIZE));
}

static ZxNumber read_machine(Sinclair *zx, uint8_t literal, ZxNumber where) {
    uint16_t address = zx_to_word(&zx->maths, where);
    zx_charge(zx, COST_LITERAL + COST_PEEK + COST_STACK_WORD);
    if (literal == ZX_LITERAL_IN) return zx_small(spectrum_in(&zx->spectrum, address));
    zx_catch_up(zx);
    return zx_small(zx_peek(zx, address));
}

static ZxNumber usr(Sinclair *zx, ZxNumber where) {
    uint16_t address = zx_to_word(&zx->maths, where);
    zx_charge(zx, COST_LITERAL + COST_USR);
    uint16_t result = zx_call_usr(zx, address);
    zx_charge(zx, COST_STACK_WORD);
    zx_disturb(zx);
    return zx_small(result);
}

/* ---- On the calculator stack ---- */

static ZxNumber binary(Sinclair *zx, uint8_t literal) {
    ZxNumber right = zx_stack_pop(zx);
    ZxNumber left = zx_stack_pop(zx);
    if (literal == ZX_LITERAL_JOIN) {
        enum { ROOM_TO_STACK_JOINED = 25 };
        ZxNumber joined = zx_concatenate(zx, left, right);
        zx_need_room(zx, ROOM_TO_STACK_JOINED);
        return joined;
    }
    if (literal == ZX_LITERAL_STRING_AND) return zx_string_and(zx, left, right);
    return zx_small(zx_compare_strings(zx, literal - ZX_LITERAL_FOR_STRINGS, left, right));
}

bool zx_basic_calculate(Sinclair *zx, uint8_t literal) {
    ZxNumber result;
    switch (literal) {
    case ZX_LITERAL_VAL:
    case ZX_LITERAL_VAL_STRING: val(zx, literal == ZX_LITERAL_VAL); return true;
    case ZX_LITERAL_PEEK:
    case ZX_LITERAL_IN: result = read_machine(zx, literal, zx_stack_pop(zx)); break;
    case ZX_LITERAL_USR: result = usr(zx, zx_stack_pop(zx)); break;
    case ZX_LITERAL_USR_STRING: result = graphic_address(zx, zx_stack_pop(zx)); break;
    case ZX_LITERAL_READ_IN: result = read_in(zx, zx_stack_pop(zx)); break;
    case ZX_LITERAL_CODE: result = zx_code(zx, zx_stack_pop(zx)); break;
    case ZX_LITERAL_LEN: result = zx_len(zx, zx_stack_pop(zx)); break;
    case ZX_LITERAL_CHR: result = zx_chr(zx, zx_stack_pop(zx)); break;
    case ZX_LITERAL_STR: result = str(zx); break;
    default:
        if (literal < ZX_LITERAL_STRING_AND || literal > ZX_LITERAL_JOIN) return false;
        result = binary(zx, literal);
    }
    zx_push_result(zx, result);
    return true;
}
