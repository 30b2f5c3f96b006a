// The functions of a single in the accumulator, by the original's own sequence of operations.
#ifndef LEVEL2_MATHS_STEPWISE_H
#define LEVEL2_MATHS_STEPWISE_H

#include <stddef.h>

#include "level2/maths/number.h"

// A polynomial in `x` by Horner's rule, with the coefficients from the highest power down.
typedef L2Number L2SeriesMethod(L2Maths *maths, const L2Single *coefficients, size_t count,
                                L2Number x);
L2SeriesMethod l2_series;     // 14A9
L2SeriesMethod l2_odd_series; // 149A: odd powers only

L2Number l2_stepwise_sqr(L2Maths *maths, L2Number x);                  // 13E7
L2Number l2_stepwise_log(L2Maths *maths, L2Number x);                  // 0809
L2Number l2_stepwise_exp(L2Maths *maths, L2Number x);                  // 1439
L2Number l2_stepwise_cos(L2Maths *maths, L2Number x);                  // 1541
L2Number l2_stepwise_sin(L2Maths *maths, L2Number x);                  // 1547
L2Number l2_stepwise_atn(L2Maths *maths, L2Number x);                  // 15BD
L2Number l2_stepwise_power(L2Maths *maths, L2Single base, L2Number x); // 13F7

#endif
