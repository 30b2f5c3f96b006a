// Level II's operators and conversions on numbers of any type, bit for bit.
//
// `x` and `right` are the accumulator. A string among the operands is a type mismatch.
#ifndef LEVEL2_MATHS_ARITHMETIC_H
#define LEVEL2_MATHS_ARITHMETIC_H

#include "level2/maths/number.h"

// In the order of their tokens.
typedef enum { L2_ADD, L2_SUBTRACT, L2_MULTIPLY, L2_DIVIDE } L2Operator;

// 2406: brings both operands to the wider type and applies the operator. Integers that overflow
// or are divided give a single.
L2Number l2_operate(L2Maths *maths, L2Operator operation, L2Number left, L2Number right);

// The same once the types agree, without the dispatch.
L2Number l2_operate_integers(L2Maths *maths, L2Operator operation, int16_t left, L2Number right);
L2Number l2_operate_singles(L2Maths *maths, L2Operator operation, L2Single left, L2Number right);
L2Double l2_operate_doubles(L2Maths *maths, L2Operator operation, L2Double left, L2Double right);

// 2406 likewise: the accumulator afterwards holds the integer -1, 0 or 1 as `left` is less than,
// equal to or greater than `right`. Making BASIC's truth value of that (25B8) is not charged.
L2Number l2_compare(L2Maths *maths, L2Number left, L2Number right);

L2Number l2_cint(L2Maths *maths, L2Number x); // 0A7F: rounds down
L2Number l2_csng(L2Maths *maths, L2Number x); // 0AB1
L2Number l2_cdbl(L2Maths *maths, L2Number x); // 0ADB
// One of those three.
L2Number l2_convert(L2Maths *maths, L2Type type, L2Number x);
// 0C66: a single from 0 to 65535, for ERL, MEM and FRE.
L2Number l2_from_unsigned(L2Maths *maths, L2Number accumulator, uint16_t value);

L2Number l2_negate(L2Maths *maths, L2Number x); // 097B
L2Number l2_abs(L2Maths *maths, L2Number x);    // 0977
L2Number l2_sgn(L2Maths *maths, L2Number x);    // 098A
L2Number l2_int(L2Maths *maths, L2Number x);    // 0B37
L2Number l2_fix(L2Maths *maths, L2Number x);    // 0B26
int l2_sign(L2Maths *maths, L2Number x);        // 0994: -1, 0 or 1

#endif
