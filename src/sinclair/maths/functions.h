// The Spectrum's transcendental functions, its power operator and its random numbers.
#ifndef SINCLAIR_MATHS_FUNCTIONS_H
#define SINCLAIR_MATHS_FUNCTIONS_H

#include "sinclair/maths/number.h"

ZxNumber zx_sin(ZxMaths *maths, ZxNumber x);
ZxNumber zx_cos(ZxMaths *maths, ZxNumber x);
ZxNumber zx_tan(ZxMaths *maths, ZxNumber x);
ZxNumber zx_asn(ZxMaths *maths, ZxNumber x);
ZxNumber zx_acs(ZxMaths *maths, ZxNumber x);
ZxNumber zx_atn(ZxMaths *maths, ZxNumber x);
ZxNumber zx_ln(ZxMaths *maths, ZxNumber x);
ZxNumber zx_exp(ZxMaths *maths, ZxNumber x);
ZxNumber zx_sqr(ZxMaths *maths, ZxNumber x);
ZxNumber zx_power(ZxMaths *maths, ZxNumber base, ZxNumber exponent);

// GET-ARGT (3783): the w from -1 to 1 for which sin(w * pi/2) = sin x. Memory 0 is left true if
// cos x is negative.
ZxNumber zx_reduce_angle(ZxMaths *maths, ZxNumber x);

// N-MOD-M (36A0): gives the remainder, and leaves the quotient in memory 0.
ZxNumber zx_modulo(ZxMaths *maths, ZxNumber n, ZxNumber m);

// S-RND (25F8): steps `seed` and gives the value of RND. Charges the whole routine.
ZxNumber zx_rnd(ZxMaths *maths, uint16_t *seed);

#endif
