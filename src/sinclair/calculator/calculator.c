#include "sinclair/calculator/calculator.h"

#include <stdio.h>

#include "sinclair/basic/basic.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/decimal.h"
#include "sinclair/maths/formulas.h"
#include "sinclair/maths/functions.h"
#include "sinclair/maths/series.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/reports.h"

enum {
    T_LOOP = 323,
    T_FROM_BREG = 210,
};

enum { OPERAND_MASK = 0x1F, STRING_RELATION_OFFSET = 8 };

// ---- Operations on numbers ----

static ZxNumber less_than_zero(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_LESS_ZERO);
    return zx_small(zx_is_negative(x));
}

static ZxNumber greater_than_zero(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, zx_is_zero(x) ? ZX_T_SIGN_OF_ZERO : ZX_T_GREATER_ZERO);
    return zx_is_zero(x) ? x : zx_small(!zx_is_negative(x));
}

static ZxNumber restack(ZxMaths *maths, ZxNumber x) {
    zx_maths_charge(maths, ZX_T_UNCHANGED);
    return zx_float_pack(zx_restack(maths, x));
}

// The routine takes its power from A, where the dispatch has left twice the literal.
static ZxNumber scale_by_ten(ZxMaths *maths, ZxNumber x) {
    return zx_scale_by_ten(maths, x, 2 * ZX_LITERAL_SCALE_BY_TEN);
}

static const ZxOperation OPERATIONS[] = {
    [ZX_LITERAL_SUBTRACT] = {.binary = zx_subtract},
    [ZX_LITERAL_MULTIPLY] = {.binary = zx_multiply},
    [ZX_LITERAL_DIVIDE] = {.binary = zx_divide},
    [ZX_LITERAL_POWER] = {.binary = zx_power},
    [ZX_LITERAL_OR] = {.binary = zx_or},
    [ZX_LITERAL_AND] = {.binary = zx_and},
    [ZX_LITERAL_ADD] = {.binary = zx_add},
    [ZX_LITERAL_NEGATE] = {.unary = zx_negate},
    [ZX_LITERAL_SIN] = {.unary = zx_sin},
    [ZX_LITERAL_COS] = {.unary = zx_cos},
    [ZX_LITERAL_TAN] = {.unary = zx_tan},
    [ZX_LITERAL_ASN] = {.unary = zx_asn},
    [ZX_LITERAL_ACS] = {.unary = zx_acs},
    [ZX_LITERAL_ATN] = {.unary = zx_atn},
    [ZX_LITERAL_LN] = {.unary = zx_ln},
    [ZX_LITERAL_EXP] = {.unary = zx_exp},
    [ZX_LITERAL_INT] = {.unary = zx_int},
    [ZX_LITERAL_SQR] = {.unary = zx_sqr},
    [ZX_LITERAL_SGN] = {.unary = zx_sgn},
    [ZX_LITERAL_ABS] = {.unary = zx_abs},
    [ZX_LITERAL_NOT] = {.unary = zx_not},
    [ZX_LITERAL_LESS_ZERO] = {.unary = less_than_zero},
    [ZX_LITERAL_GREATER_ZERO] = {.unary = greater_than_zero},
    [ZX_LITERAL_REDUCE_ANGLE] = {.unary = zx_reduce_angle},
    [ZX_LITERAL_TRUNCATE] = {.unary = zx_truncate},
    [ZX_LITERAL_SCALE_BY_TEN] = {.unary = scale_by_ten},
    [ZX_LITERAL_RESTACK] = {.unary = restack},
};

ZxOperation zx_operation(uint8_t literal) {
    return literal < COUNT_OF(OPERATIONS) ? OPERATIONS[literal] : (ZxOperation){0};
}

// ---- The memories ----

static uint16_t mem_address(const Sinclair *zx, unsigned index) {
    return (uint16_t)(zx_peek_word(zx, ZX_MEM) + index * ZX_NUMBER_SIZE);
}

// The arithmetic works in MEMBOT. If a program has pointed MEM elsewhere, its memories change
// places with MEMBOT's before an operation, and again after it.
static void swap_moved_memories(Sinclair *zx) {
    enum { USED_BY_FUNCTIONS = 4 };
    if (LIKELY(mem_address(zx, 0) == ZX_MEMBOT)) return;
    for (unsigned i = 0; i < USED_BY_FUNCTIONS; i++) {
        ZxNumber moved = zx_read_number(zx, mem_address(zx, i));
        zx_write_number(zx, mem_address(zx, i), zx_get_mem(&zx->maths, i));
        zx_set_mem(&zx->maths, i, moved);
    }
}

static void apply(Sinclair *zx, ZxOperation operation) {
    ZxNumber last = zx_stack_pop(zx);
    swap_moved_memories(zx);
    ZxNumber result = operation.unary ? operation.unary(&zx->maths, last)
                                      : operation.binary(&zx->maths, zx_stack_pop(zx), last);
    swap_moved_memories(zx);
    zx_stack_push(zx, result);
}

// ---- Literals that stand alone ----

static void exchange(Sinclair *zx) {
    ZxNumber last = zx_stack_pop(zx), first = zx_stack_pop(zx);
    zx_stack_push(zx, last);
    zx_stack_push(zx, first);
}

static ZxNumber top(const Sinclair *zx) {
    return zx_read_number(zx, (uint16_t)(zx_peek_word(zx, ZX_STKEND) - ZX_NUMBER_SIZE));
}

// All twelve comparisons are one routine, which is told by BREG, not the literal, what to do.
static void compare(Sinclair *zx) {
    enum { SWAPS = 1, TESTS_EQUALITY = 2, RELATION = 7, IS_STRICT = 4, OF_STRINGS = 8 };
    static const ZxRelation RELATIONS[] = {ZX_LESS_EQUAL, ZX_GREATER_EQUAL, ZX_NOT_EQUAL,
                                           ZX_NOT_EQUAL,  ZX_GREATER,       ZX_LESS,
                                           ZX_EQUAL,      ZX_EQUAL};
    unsigned code = (uint8_t)(zx_peek(zx, ZX_BREG) - ZX_LITERAL_AND);
    if (!(code & IS_STRICT)) code--;
    ZxRelation relation = RELATIONS[code & RELATION];
    if ((code & SWAPS) && (code & TESTS_EQUALITY)) exchange(zx);
    if (code & OF_STRINGS) {
        zx_basic_calculate(zx, (uint8_t)(relation + STRING_RELATION_OFFSET));
    } else {
        ZxNumber last = zx_stack_pop(zx);
        zx_stack_push(zx, zx_comparison(&zx->maths, relation, zx_stack_pop(zx), last));
    }
}

static bool is_comparison(uint8_t literal) {
    return literal > ZX_LITERAL_AND && literal < ZX_LITERAL_JOIN && literal != ZX_LITERAL_ADD &&
           literal != ZX_LITERAL_STRING_AND;
}

static _Noreturn void stop_at_unknown(Sinclair *zx, uint8_t literal) {
    char text[160];
    snprintf(text, sizeof text,
             "machine code gave the calculator %02Xh, which is none of its literals: "
             "run it with --rom and an image of the original ROM",
             literal);
    zx_stop(zx, ROMLESS_NEEDS_ROM, text);
}

static void stack_constant(Sinclair *zx, uint8_t literal) {
    const ZxNumber constants[] = {ZX_ZERO, ZX_ONE, ZX_HALF, ZX_HALF_PI, ZX_TEN};
    unsigned index = literal & OPERAND_MASK;
    if (index >= COUNT_OF(constants)) stop_at_unknown(zx, literal);
    zx_charge(zx, ZX_T_STACK_ZERO + index * ZX_T_CONSTANT_SKIPPED);
    zx_stack_push(zx, constants[index]);
}

static void obey_indexed(Sinclair *zx, uint8_t literal) {
    uint16_t address = mem_address(zx, literal & OPERAND_MASK);
    if (literal >= ZX_LITERAL_RECALL) {
        zx_charge(zx, ZX_T_GET_MEM);
        zx_stack_push(zx, zx_read_number(zx, address));
    } else if (literal >= ZX_LITERAL_STORE) {
        zx_charge(zx, ZX_T_STORE_MEM);
        zx_write_number(zx, address, top(zx));
    } else {
        stack_constant(zx, literal);
    }
}

static void obey_special(Sinclair *zx, uint8_t literal) {
    switch (literal) {
    case ZX_LITERAL_EXCHANGE:
        zx_charge(zx, ZX_T_EXCHANGE);
        exchange(zx);
        break;
    case ZX_LITERAL_DELETE:
        zx_charge(zx, ZX_T_DELETE);
        zx_stack_pop(zx);
        break;
    case ZX_LITERAL_DUPLICATE:
        zx_charge(zx, ZX_T_DUPLICATE);
        zx_stack_push(zx, top(zx));
        break;
    case ZX_LITERAL_MODULO:
        apply(zx, (ZxOperation){.binary = zx_modulo});
        zx_stack_push(zx, zx_read_number(zx, mem_address(zx, 0)));
        break;
    case ZX_LITERAL_VAL:
    case ZX_LITERAL_VAL_STRING: // one routine too
        zx_basic_calculate(zx, zx_peek(zx, ZX_BREG) >= ZX_LITERAL_VAL ? ZX_LITERAL_VAL
                                                                      : ZX_LITERAL_VAL_STRING);
        break;
    default:
        if (!zx_basic_calculate(zx, literal)) stop_at_unknown(zx, literal);
    }
}

void zx_obey_literal(Sinclair *zx, uint8_t literal) {
    ZxOperation operation = zx_operation(literal);
    if (operation.unary || operation.binary)
        apply(zx, operation);
    else if (literal >= ZX_LITERAL_CONSTANT)
        obey_indexed(zx, literal);
    else if (is_comparison(literal))
        compare(zx);
    else
        obey_special(zx, literal);
}

// ---- Literals that read on ----

static uint8_t next_byte(const Sinclair *zx, uint16_t *at) {
    return zx_peek(zx, (*at)++);
}

// The first byte has the number of mantissa bytes and, unless the next has it, the exponent.
static ZxNumber read_packed_number(const Sinclair *zx, uint16_t *at) {
    enum { LENGTH_SHIFT = 6, SHORT_EXPONENT = 0x3F, EXPONENT_OFFSET = 0x50 };
    uint8_t first = next_byte(zx, at);
    uint8_t exponent = first & SHORT_EXPONENT ? first & SHORT_EXPONENT : next_byte(zx, at);
    uint8_t bytes[ZX_NUMBER_SIZE] = {(uint8_t)(exponent + EXPONENT_OFFSET)};
    for (int i = 0; i <= first >> LENGTH_SHIFT; i++) bytes[1 + i] = next_byte(zx, at);
    return zx_number_load(bytes);
}

// A program's own Chebyshev series. A count of 0 stands for 256.
static void sum_series(Sinclair *zx, uint16_t *at, int count) {
    ZxNumber terms[256];
    ZxSeries series = {terms, count ? count : (int)COUNT_OF(terms)};
    for (int k = 0; k < series.count; k++) terms[k] = read_packed_number(zx, at);
    swap_moved_memories(zx);
    ZxNumber sum = zx_sum_series(&zx->maths, series, zx_stack_pop(zx));
    swap_moved_memories(zx);
    zx_stack_push(zx, sum);
    zx_set(zx, ZX_BREG, 0);
}

static void jump_if(Sinclair *zx, uint16_t *at, bool taken, unsigned tstates) {
    zx_charge(zx, tstates);
    *at = (uint16_t)(*at + (taken ? (int8_t)zx_peek(zx, *at) : 1));
}

// Returns false at the end.
static bool obey_at(Sinclair *zx, uint16_t *at, uint8_t literal) {
    switch (literal) {
    case ZX_LITERAL_END: return false;
    case ZX_LITERAL_JUMP: jump_if(zx, at, true, ZX_T_JUMP); break;
    case ZX_LITERAL_JUMP_TRUE: // looks at the low byte of a small integer alone
        jump_if(zx, at, (uint8_t)zx_small_value(zx_stack_pop(zx)) != 0, ZX_T_JUMP_TRUE);
        break;
    case ZX_LITERAL_LOOP:
        zx_set(zx, ZX_BREG, (uint8_t)(zx_peek(zx, ZX_BREG) - 1));
        jump_if(zx, at, zx_peek(zx, ZX_BREG) != 0, T_LOOP);
        break;
    case ZX_LITERAL_STACK_DATA:
        zx_charge(zx, ZX_T_STACK_DATA);
        zx_stack_push(zx, read_packed_number(zx, at));
        break;
    default:
        if ((literal & ~OPERAND_MASK) == ZX_LITERAL_SERIES)
            sum_series(zx, at, literal & OPERAND_MASK);
        else
            zx_obey_literal(zx, literal);
    }
    return true;
}

uint16_t zx_calculate(Sinclair *zx, uint16_t address) {
    zx_charge(zx, ZX_T_CALCULATE);
    for (;;) {
        zx_poll(zx);
        uint8_t literal = next_byte(zx, &address);
        for (; literal == ZX_LITERAL_FROM_BREG; literal = zx_peek(zx, ZX_BREG)) {
            zx_charge(zx, T_FROM_BREG);
            zx_poll(zx);
        }
        if (!obey_at(zx, &address, literal)) return address;
    }
}
