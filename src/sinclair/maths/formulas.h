// The original's functions as the calculator works them out, one operation at a time.
//
// These define the results for every argument, including those for which the original goes astray.
// functions.c has short cuts to the same bits for ordinary arguments.
#ifndef SINCLAIR_MATHS_FORMULAS_H
#define SINCLAIR_MATHS_FORMULAS_H

#include "sinclair/maths/number.h"

#define ZX_TWO_AND_A_HALF ((ZxNumber)ZX_STORED(0x82, 0x20000000))
#define ZX_FOUR_FIFTHS ((ZxNumber)ZX_STORED(0x80, 0x4CCCCCCD))
#define ZX_LN_2 ((ZxNumber)ZX_STORED(0x80, 0x317217F8))
#define ZX_ONE_OVER_LN_2 ((ZxNumber)ZX_STORED(0x81, 0x38AA3B29))
#define ZX_ONE_OVER_TWO_PI ((ZxNumber)ZX_STORED(0x7E, 0x22F9836E))

ZxNumber zx_sin_by_formula(ZxMaths *maths, ZxNumber x);
ZxNumber zx_cos_by_formula(ZxMaths *maths, ZxNumber x);
ZxNumber zx_atn_by_formula(ZxMaths *maths, ZxNumber x);
ZxNumber zx_exp_by_formula(ZxMaths *maths, ZxNumber x);

// GET-ARGT (3783): the w from -1 to 1 for which sin(w * pi/2) = sin x. Memory 0 is left true if
// cos x is negative.
ZxNumber zx_reduce_angle(ZxMaths *maths, ZxNumber x);

// N-MOD-M (36A0): gives the remainder, and leaves the quotient in memory 0.
ZxNumber zx_modulo(ZxMaths *maths, ZxNumber n, ZxNumber m);

#endif
