// The functions of a single in the accumulator, by the original's own sequence of operations.
#ifndef LEVEL2_MATHS_STEPWISE_H
#define LEVEL2_MATHS_STEPWISE_H

#include "level2/maths/number.h"

L2Number l2_stepwise_sqr(L2Maths *maths, L2Number x);                  // 13E7
L2Number l2_stepwise_log(L2Maths *maths, L2Number x);                  // 0809
L2Number l2_stepwise_exp(L2Maths *maths, L2Number x);                  // 1439
L2Number l2_stepwise_cos(L2Maths *maths, L2Number x);                  // 1541
L2Number l2_stepwise_sin(L2Maths *maths, L2Number x);                  // 1547
L2Number l2_stepwise_atn(L2Maths *maths, L2Number x);                  // 15BD
L2Number l2_stepwise_power(L2Maths *maths, L2Single base, L2Number x); // 13F7

#endif
