#include "level2/maths/scale.h"

#include "level2/maths/double.h"
#include "level2/maths/series.h"
#include "level2/maths/single.h"

enum {
    SINGLE_TIMES_TSTATES = 172,
    DOUBLE_TIMES_TSTATES = 640,
    SINGLE_OVER_TSTATES = 311,
    DOUBLE_OVER_TSTATES = 395,
    TIMES_STEP_TSTATES = 200,
    OVER_STEP_TSTATES = 235,
};

// Ten times x is (4x + x) * 2.
L2Number l2_times_ten(L2Maths *maths, L2Number x) {
    const uint32_t twice = 1U << 24;
    *maths->clock += x.type == L2_DOUBLE ? DOUBLE_TIMES_TSTATES : SINGLE_TIMES_TSTATES;
    if (l2_single_is_zero(x.high)) return x;
    L2Number fourfold = x;
    if (__builtin_add_overflow(x.high, 2 * twice, &fourfold.high))
        l2_maths_fail(maths, L2_MATHS_OVERFLOW, x);
    if (x.type == L2_DOUBLE)
        x = l2_from_double(l2_double_add(maths, l2_double_of(fourfold), l2_double_of(x)));
    else
        x = l2_settle(maths, x, l2_sum(fourfold.high, x.high));
    if (__builtin_add_overflow(x.high, twice, &x.high)) l2_maths_fail(maths, L2_MATHS_OVERFLOW, x);
    return x;
}

L2Number l2_over_ten(L2Maths *maths, L2Number x) {
    *maths->clock += x.type == L2_DOUBLE ? DOUBLE_OVER_TSTATES : SINGLE_OVER_TSTATES;
    if (x.type != L2_DOUBLE) return l2_settle(maths, x, l2_quotient(x.high, L2_TEN));
    return l2_from_double(l2_double_divide(maths, l2_double_of(x), (L2Double)L2_TEN << 32));
}

L2Number l2_scale_by_ten(L2Maths *maths, L2Number x, int power) {
    for (; power > 0; power--) {
        *maths->clock += TIMES_STEP_TSTATES;
        x = l2_times_ten(maths, x);
    }
    for (; power < 0; power++) {
        *maths->clock += OVER_STEP_TSTATES;
        x = l2_over_ten(maths, x);
    }
    return x;
}
