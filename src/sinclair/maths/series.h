// The Chebyshev series behind the original's functions (SERIES, 3449).
//
// Each takes z from -1 to 1, leaves memories 0 to 2 as the original does, and charges no time.
#ifndef SINCLAIR_MATHS_SERIES_H
#define SINCLAIR_MATHS_SERIES_H

#include "sinclair/maths/unpacked.h"

ZxFloat zx_sin_series(ZxMaths *maths, ZxFloat z); // sin(w * pi/2) / w, where z = 2w² - 1
ZxFloat zx_atn_series(ZxMaths *maths, ZxFloat z); // atn(w) / w, where z = 2w² - 1
ZxFloat zx_exp_series(ZxMaths *maths, ZxFloat z); // 2^w, where z = 2w - 1
ZxFloat zx_ln_series(ZxMaths *maths, ZxFloat z);  // ln(1 + w) / w, where z = 2.5w - 0.5

#endif
