// The Chebyshev series behind the original's functions (SERIES, 3449).
//
// The recurrence is b[k] = 2z * b[k-1] - b[k-2] + term[k], and the sum is b[n] - b[n-2]. Memories
// 0, 1 and 2 are left with 2z, b[n-2] and b[n-1].
#ifndef SINCLAIR_MATHS_SERIES_H
#define SINCLAIR_MATHS_SERIES_H

#include "sinclair/maths/unpacked.h"

typedef struct {
    const ZxNumber *terms; // the smallest first
    int count;
} ZxSeries;

extern const ZxSeries ZX_SIN_SERIES; // sin(w * pi/2) / w, where z = 2w² - 1
extern const ZxSeries ZX_ATN_SERIES; // atn(w) / w, where z = 2w² - 1
extern const ZxSeries ZX_EXP_SERIES; // 2^w, where z = 2w - 1
extern const ZxSeries ZX_LN_SERIES;  // ln(1 + w) / w, where z = 2.5w - 0.5

// For any terms and any z.
ZxNumber zx_sum_series(ZxMaths *maths, ZxSeries series, ZxNumber z);

// The same sums, much faster, for z from -1 to 1 in fixed point. They charge no time.
enum { ZX_SERIES_POINT = 32 };
ZxFloat zx_sin_series(ZxMaths *maths, int64_t z);
ZxFloat zx_atn_series(ZxMaths *maths, int64_t z);
ZxFloat zx_exp_series(ZxMaths *maths, int64_t z);
ZxFloat zx_ln_series(ZxMaths *maths, int64_t z);

#endif
