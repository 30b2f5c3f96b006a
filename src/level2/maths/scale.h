// Multiplying and dividing by ten, one step at a time, as reading and printing numbers do.
#ifndef LEVEL2_MATHS_SCALE_H
#define LEVEL2_MATHS_SCALE_H

#include "level2/maths/number.h"

// `x` is a single or a double.
L2Number l2_times_ten(L2Maths *maths, L2Number x); // 093E, 0E4D
L2Number l2_over_ten(L2Maths *maths, L2Number x);  // 0897, 0DDC

// Multiplies by ten to the given power (0F0B, 0F18).
L2Number l2_scale_by_ten(L2Maths *maths, L2Number x, int power);

#endif
