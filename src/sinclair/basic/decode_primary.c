/* Operands that need no search: numbers, strings, brackets, and functions of the machine. */
#include "sinclair/basic/actions.h"
#include "sinclair/basic/decoder.h"
#include "sinclair/basic/room.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/memory.h"

static void insert_number(ZxDecoder *d) {
    Sinclair *zx = d->zx;
    ZxMaths maths = zx->maths;
    maths.raise = NULL;
    maths.error = ZX_MATHS_OK;
    size_t used = 0;
    ZxNumber value = zx_parse_number(&maths, zx->spectrum.memory + d->at,
                                     (size_t)ROMLESS_MEMORY_SIZE - d->at, &used);
    zx_need_room(zx, (int)d->depth + zx_room_to_convert(zx->spectrum.memory + d->at, used));
    d->at = (uint16_t)(d->at + used);
    if (maths.error != ZX_MATHS_OK) zx_fail(d, (ZxReport)maths.error);

    get_char(d);
    spend(d, COST_INSERT_NUMBER);
    zx_insert_hidden(d, d->at, ZX_NUMBER_SIZE); /* the value lies on the calculator stack */
    zx_put(zx, d->at, ZX_NUMBER_MARK);
    zx_put_number(zx, (uint16_t)(d->at + 1), value);
    d->at = (uint16_t)(d->at + 1 + ZX_NUMBER_SIZE);
}

/* A running program reads only the hidden form, so the digits can say something else. */
static void load_number(ZxDecoder *d) {
    get_char(d);
    for (uint32_t steps = 0; zx_peek(d->zx, ++d->at) != ZX_NUMBER_MARK; steps++) {
        zx_limit_walk(d->zx, steps);
        spend(d, COST_DIGIT);
        zx_mark(d->zx->basic.cache, d->at, ZX_MARK_SCANNED);
    }
    read_byte(d, d->at);
    spend(d, COST_NUMBER);
    d->at = (uint16_t)(d->at + 1 + ZX_NUMBER_SIZE);
    zx_emit_load(d, (uint16_t)(d->at - ZX_NUMBER_SIZE));
}

static void number(ZxDecoder *d) {
    d->numeric = true;
    if (d->running)
        load_number(d);
    else
        insert_number(d);
}

/* Leaves the cursor after the next quote, and returns how many characters that was. */
static unsigned pass_quote(ZxDecoder *d) {
    uint32_t count = 1;
    for (uint8_t c; (c = zx_peek(d->zx, ++d->at)) != '"'; count++) {
        zx_limit_walk(d->zx, count);
        if (c == ZX_ENTER) read_byte(d, d->at);
        require(d, c != ZX_ENTER);
        zx_mark(d->zx->basic.cache, d->at, ZX_MARK_SCANNED);
    }
    read_byte(d, d->at++);
    spend(d, COST_QUOTES + count * COST_QUOTED_CHAR);
    return count;
}

/* The first byte of the entry is whatever follows the closing quote. */
static void string(ZxDecoder *d) {
    get_char(d);
    uint16_t address = (uint16_t)(d->at + 1);
    unsigned length = pass_quote(d) - 1;
    bool has_quotes = false;
    while (read_byte(d, d->at) == '"') {
        zx_limit_walk(d->zx, length);
        length += pass_quote(d);
        has_quotes = true;
    }
    uint8_t flag = this_char(d);
    d->numeric = false;
    if (d->running) spend(d, COST_STACK_STRING);
    if (!has_quotes) {
        zx_emit_constant(d, zx_string_entry(flag, address, (uint16_t)length));
        return;
    }
    ZxOp *op = zx_emit_action(d, zx_act_unquote, 1, DEPTH_CALL);
    op->byte = flag;
    op->words[0] = address;
    op->words[1] = (uint16_t)length;
}

static void bracket(ZxDecoder *d) {
    next_char(d);
    zx_decode_expression(d, DEPTH_CALL);
    expect(d, ')');
}

static void rnd(ZxDecoder *d) {
    enum { DEPTH_RND = 33 }; /* it works on the calculator stack */
    d->numeric = true;
    zx_emit_room_test(d, DEPTH_RND);
    zx_emit(d, OP_RND, 0);
    next_char(d);
}

static void pi(ZxDecoder *d) {
    enum { DEPTH_PI = 20 }; /* it is one of the calculator's constants */
    d->numeric = true;
    if (d->running) spend(d, COST_STACK_PI);
    zx_emit_room_test(d, DEPTH_PI);
    zx_emit_constant(d, ZX_PI);
    next_char(d);
}

static void screen_function(ZxDecoder *d, ZxAction *action, bool numeric) {
    enum { DEPTH_COORDINATES = 6 };
    next_char(d);
    expect(d, '(');
    zx_decode_pair(d, DEPTH_COORDINATES);
    require(d, get_char(d) == ')');
    spend(d, COST_COORDINATES);
    ZxOp *op = zx_emit_action(d, action, -1, DEPTH_CALL);
    op->byte = next_char(d);
    d->numeric = numeric;
}

/* The original looks the character up in a table; `place` is how many entries it passes. */
static void found_at(ZxDecoder *d, unsigned place) {
    spend(d, COST_LOOK_UP + place * COST_LOOK_UP_ENTRY);
}

bool zx_decode_primary(ZxDecoder *d) {
    switch (this_char(d)) {
    case '"': found_at(d, 0), string(d); break;
    case '(': found_at(d, 1), bracket(d); break;
    case '.': found_at(d, 2), number(d); break;
    case ZX_TOKEN_FN: found_at(d, 4), zx_decode_function_call(d); break;
    case ZX_TOKEN_RND: found_at(d, 5), rnd(d); break;
    case ZX_TOKEN_PI: found_at(d, 6), pi(d); break;
    case ZX_TOKEN_BIN: found_at(d, 8), number(d); break;
    case ZX_TOKEN_SCREEN: found_at(d, 9), screen_function(d, zx_act_screen, false); break;
    case ZX_TOKEN_ATTR: found_at(d, 10), screen_function(d, zx_act_attribute, true); break;
    case ZX_TOKEN_POINT: found_at(d, 11), screen_function(d, zx_act_point, true); break;
    default:
        if (!zx_is_digit(this_char(d))) return false;
        found_at(d, 13), number(d);
    }
    return true;
}
