// What the handlers of the arithmetic entry points share. Only they include this.
//
// A single's other operand is in BCDE, an integer's two are in DE and HL, and a double's other one
// is at 4127. The routines for one type neither test nor set the type flag.
#ifndef LEVEL2_MATHS_ENTRIES_HANDLERS_H
#define LEVEL2_MATHS_ENTRIES_HANDLERS_H

#include "level2/firmware.h"

// ---- Moving numbers (moves.c) ----

void l2_serve_load_from_hl(Level2 *l2);
void l2_serve_load_three_from_hl(Level2 *l2);
void l2_serve_load_from_accumulator(Level2 *l2);
void l2_serve_store_in_accumulator(Level2 *l2);
void l2_serve_fetch_single(Level2 *l2);
void l2_serve_pop_operand(Level2 *l2);
void l2_serve_push_accumulator(Level2 *l2);
void l2_serve_copy_b_bytes(Level2 *l2);
void l2_serve_copy_a_bytes(Level2 *l2);
void l2_serve_copy_single(Level2 *l2);
void l2_serve_store_single(Level2 *l2);
void l2_serve_copy_value(Level2 *l2);
void l2_serve_copy_value_to_de(Level2 *l2);
void l2_serve_point_at_accumulator(Level2 *l2);
void l2_serve_fetch_value(Level2 *l2);
void l2_serve_store_value(Level2 *l2);
void l2_serve_fetch_argument(Level2 *l2);
void l2_serve_store_argument(Level2 *l2);

// ---- Text (text.c) ----

void l2_serve_read_number(Level2 *l2);
void l2_serve_read_double(Level2 *l2);
void l2_serve_write_number(Level2 *l2);
void l2_serve_write_field(Level2 *l2);
void l2_serve_begin_text(Level2 *l2);
void l2_serve_write_unsigned(Level2 *l2);
void l2_serve_write_five_digits(Level2 *l2);

// ---- Operands ----

static inline L2Single bcde(Level2 *l2) {
    return (L2Single)l2_cpu(l2)->bc << 16 | l2_cpu(l2)->de;
}

static inline void set_bcde(Level2 *l2, L2Single value) {
    l2_cpu(l2)->bc = (uint16_t)(value >> 16);
    l2_cpu(l2)->de = (uint16_t)value;
}

static inline L2Number accumulator_as(Level2 *l2, L2Type type) {
    L2Number x = l2_accumulator(l2);
    x.type = type;
    return x;
}

static inline L2Number single(Level2 *l2) {
    return accumulator_as(l2, L2_SINGLE);
}

static inline L2Number hl_as_integer(Level2 *l2) {
    return l2_with_integer(l2_accumulator(l2), l2_cpu(l2)->hl);
}

static inline L2Double argument(const Level2 *l2) {
    return (L2Double)l2_get_long(l2, L2_ARGUMENT + 4) << 32 | l2_get_long(l2, L2_ARGUMENT);
}

// ---- Results ----

// As 09B4 does, this leaves the upper half in both BC and DE.
static inline void give_single(Level2 *l2, L2Number x) {
    l2_put_long(l2, L2_ACCUMULATOR, x.high);
    l2_cpu(l2)->bc = l2_cpu(l2)->de = (uint16_t)(x.high >> 16);
}

static inline void give_double(Level2 *l2, L2Double x) {
    l2_put_long(l2, L2_ACCUMULATOR_LOW, (uint32_t)x);
    l2_put_long(l2, L2_ACCUMULATOR, (uint32_t)(x >> 32));
}

// An integer is in HL as well.
static inline void give_number(Level2 *l2, L2Number x) {
    if (x.type == L2_INTEGER) l2_cpu(l2)->hl = (uint16_t)x.high;
    if (x.type == L2_SINGLE) give_single(l2, x);
    l2_set_accumulator(l2, x);
}

// -1, 0 or 1 in A, with the sign, zero and carry flags to match.
static inline void give_sign(Level2 *l2, int sign) {
    l2_cpu(l2)->a = (uint8_t)sign;
    l2_cpu(l2)->f = sign < 0 ? Z80_SIGN | Z80_CARRY : sign == 0 ? Z80_ZERO : 0;
}

static inline _Noreturn void fail(Level2 *l2, L2MathsError error) {
    l2_maths_fail(&l2->maths, error, l2_accumulator(l2));
}

#endif
