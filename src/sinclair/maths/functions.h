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

// S-RND (25F8): steps `seed` and gives the value of RND. Charges the whole routine.
ZxNumber zx_rnd(ZxMaths *maths, uint16_t *seed);

#endif
