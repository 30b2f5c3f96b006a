#include "sinclair/maths/unpacked.h"

void zx_maths_fail(ZxMaths *maths, ZxMathsError error) {
    if (maths->error == ZX_MATHS_OK) maths->error = error;
    if (maths->raise) maths->raise(maths, error);
}

ZxFloat zx_float_at_edge(ZxMaths *maths, uint64_t mantissa, int32_t exponent, int32_t sign) {
    if (exponent < 0) return (ZxFloat){0, 0, 0};
    // What is too small by less than half becomes the smallest number (NEAR-ZERO, 3159).
    if (exponent == 0) return (ZxFloat){ZX_LEADING_BIT, 1, sign};
    if (mantissa > UINT32_MAX) {
        mantissa = ZX_LEADING_BIT;
        exponent++;
    }
    if (exponent > ZX_MAX_EXPONENT) {
        zx_maths_fail(maths, ZX_MATHS_TOO_BIG);
        exponent = ZX_MAX_EXPONENT;
    }
    return (ZxFloat){(uint32_t)mantissa, exponent, sign};
}
