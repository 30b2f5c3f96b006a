// Level II's transcendental functions, its power operator and its random numbers.
//
// `x` is the accumulator. Each function first makes it a single, and charges that too (0AB1).
#ifndef LEVEL2_MATHS_FUNCTIONS_H
#define LEVEL2_MATHS_FUNCTIONS_H

#include "level2/maths/number.h"

L2Number l2_sqr(L2Maths *maths, L2Number x); // 13E7
L2Number l2_log(L2Maths *maths, L2Number x); // 0809
L2Number l2_exp(L2Maths *maths, L2Number x); // 1439
L2Number l2_cos(L2Maths *maths, L2Number x); // 1541
L2Number l2_sin(L2Maths *maths, L2Number x); // 1547
L2Number l2_tan(L2Maths *maths, L2Number x); // 15A8
L2Number l2_atn(L2Maths *maths, L2Number x); // 15BD

// 13F2. The original makes `base` a single before it evaluates the exponent, `x`.
L2Number l2_power(L2Maths *maths, L2Single base, L2Number x);

// 14C9: steps the three bytes of `seed` (40AA) by the three of `multiplier` (4090).
L2Number l2_rnd(L2Maths *maths, L2Number x, uint8_t *seed, const uint8_t *multiplier);

// The same without making `range` a single on its way to an integer. A range of 0 gives a fraction.
L2Number l2_rnd_up_to(L2Maths *maths, L2Number range, uint8_t *seed, const uint8_t *multiplier);

#endif
