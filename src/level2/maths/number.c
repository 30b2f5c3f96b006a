#include "level2/maths/number.h"

#include <stdlib.h>

void l2_maths_fail(L2Maths *maths, L2MathsError error, L2Number accumulator) {
    maths->raise(maths, error, accumulator);
    abort(); // `raise` must not return
}
