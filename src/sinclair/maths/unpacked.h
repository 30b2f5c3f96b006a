// Floats taken apart for arithmetic: the original's addition, multiplication and division, each
// with its own way of rounding.
#ifndef SINCLAIR_MATHS_UNPACKED_H
#define SINCLAIR_MATHS_UNPACKED_H

#include "core/bits.h"
#include "core/compiler.h"
#include "sinclair/maths/costs.h"
#include "sinclair/maths/number.h"

// The value is ±mantissa * 2^(exponent - ZX_WHOLE_EXPONENT). Zero has every field zero.
typedef struct {
    uint32_t mantissa; // its top bit is set
    int32_t exponent;  // 1 to 255
    int32_t sign;      // 0 or -1
} ZxFloat;

enum {
    ZX_EXPONENT_BIAS = 0x80,  // that of numbers from 0.5 to just under 1
    ZX_WHOLE_EXPONENT = 0xA0, // that at which the mantissa's last bit is worth 1
    ZX_MAX_EXPONENT = 0xFF,
    ZX_MANTISSA_BITS = 32,
};

#define ZX_LEADING_BIT 0x80000000U

static ALWAYS_INLINE void zx_maths_charge(ZxMaths *maths, uint32_t tstates) {
    *maths->clock += tstates;
}

void zx_maths_fail(ZxMaths *maths, ZxMathsError error);

// Settles a result that is out of range, or has been rounded up to 33 bits.
COLD ZxFloat zx_float_at_edge(ZxMaths *maths, uint64_t mantissa, int32_t exponent, int32_t sign);

static ALWAYS_INLINE bool zx_exponent_fits(int32_t exponent) {
    return (uint32_t)exponent - 1 < ZX_MAX_EXPONENT;
}

// `x` must be in the float form.
static ALWAYS_INLINE ZxFloat zx_float_unpack(ZxNumber x) {
    uint32_t stored = __builtin_bswap32(x.body);
    return (ZxFloat){stored | ZX_LEADING_BIT, (int32_t)x.exponent, (int32_t)stored >> 31};
}

static ALWAYS_INLINE ZxNumber zx_float_pack(ZxFloat x) {
    uint32_t stored = x.mantissa & ((uint32_t)x.sign | ~ZX_LEADING_BIT);
    return (ZxNumber){(uint32_t)x.exponent, __builtin_bswap32(stored)};
}

// ±magnitude * 2^(exponent - ZX_WHOLE_EXPONENT), cut to 32 bits. The range is not checked.
static ALWAYS_INLINE ZxFloat zx_float_normalise(uint64_t magnitude, int32_t exponent,
                                                int32_t sign) {
    if (UNLIKELY(magnitude == 0)) return (ZxFloat){0, 0, 0};
    int shift = leading_zeros(magnitude);
    return (ZxFloat){(uint32_t)(magnitude << shift >> 32), exponent + 32 - shift, sign};
}

static ALWAYS_INLINE ZxFloat zx_float_negate(ZxFloat x) {
    return (ZxFloat){x.mantissa, x.exponent, x.mantissa ? ~x.sign : 0};
}

static ALWAYS_INLINE int64_t zx_with_sign(int64_t value, int64_t sign) {
    return (value ^ sign) - sign;
}

// RE-STACK (3297): any number as a float. Adds its time to `*time`.
static ALWAYS_INLINE ZxFloat zx_float_of(ZxNumber x, uint32_t *time) {
    if (LIKELY(x.exponent != 0)) return zx_float_unpack(x);
    uint16_t magnitude = LIKELY((uint8_t)x.body == 0) ? zx_small_value(x) : zx_small_magnitude(x);
    // A well-formed sign byte has all its bits alike. Here the original takes the lowest.
    ZxFloat restacked = zx_float_normalise(magnitude, ZX_WHOLE_EXPONENT, -(int32_t)(x.body & 1));
    uint32_t shifts = (uint32_t)-restacked.exponent % 8;
    *time += magnitude ? ZX_T_RESTACK + ZX_T_RESTACK_BIT * shifts : ZX_T_RESTACK_ZERO;
    return restacked;
}

// ---- Raw results ----

// A result that may yet be out of range, or have been rounded up to 33 bits.
typedef struct {
    uint64_t mantissa;
    int32_t exponent, sign;
    uint32_t time;
    bool sound; // it is neither
} ZxRaw;

static ALWAYS_INLINE ZxRaw zx_raw(uint64_t mantissa, int32_t exponent, int32_t sign,
                                  uint32_t time) {
    return (ZxRaw){mantissa, exponent, sign, time,
                   mantissa >> 31 == 1 && zx_exponent_fits(exponent)};
}

// Orders floats by their magnitudes.
static ALWAYS_INLINE uint64_t zx_float_size(ZxFloat x) {
    return (uint64_t)x.exponent << ZX_MANTISSA_BITS | x.mantissa;
}

// The original adds in two's complement, with no guard bits. It rounds the smaller operand as it
// aligns it, and the sum again if that carries: both times a half goes up, whatever the sign.
static ALWAYS_INLINE ZxRaw zx_raw_add(ZxFloat a, ZxFloat b) {
    uint64_t size_a = zx_float_size(a), size_b = zx_float_size(b);
    uint64_t larger = MAX(size_a, size_b), smaller = MIN(size_a, size_b);
    int32_t opposed = a.sign ^ b.sign;
    int32_t sign = a.sign ^ (opposed & -(size_a < size_b));
    int32_t exponent = (int32_t)(larger >> 32), gap = exponent - (int32_t)(smaller >> 32);
    uint32_t time = (uint32_t)(ZX_T_ADD - ZX_T_ADD_NEGATIVE * (a.sign + b.sign));
    if (UNLIKELY(gap > ZX_MANTISSA_BITS))
        return (ZxRaw){(uint32_t)larger, exponent, sign, time, true};

    uint64_t aligned = ((smaller << 32 >> gap) + ZX_LEADING_BIT + (uint64_t)(sign ^ opposed)) >> 32;
    uint64_t sum = (uint32_t)larger + (uint64_t)zx_with_sign((int64_t)aligned, opposed);
    if (UNLIKELY(sum == 0))
        return (ZxRaw){0, 0, 0, time + ZX_T_ADD_NORMALISE_BIT * ZX_MANTISSA_BITS, true};

    int32_t carry = (int32_t)(sum >> 32), shift = leading_zeros(sum), lost = shift - 32;
    uint64_t mantissa = (sum + (uint32_t)(carry & ~sign)) << shift >> 32;
    time += (uint32_t)(ZX_T_ADD_ALIGN_BIT * gap + ZX_T_ADD_NORMALISE_BIT * (lost + 2 * carry));
    return (ZxRaw){mantissa, exponent - lost, sign, time, zx_exponent_fits(exponent - lost)};
}

// Correctly rounded, with a half going away from zero.
static ALWAYS_INLINE ZxRaw zx_raw_multiply(ZxFloat a, ZxFloat b) {
    if (UNLIKELY(a.mantissa == 0 || b.mantissa == 0))
        return (ZxRaw){0, 0, 0, ZX_T_MULTIPLY_ZERO, true};
    uint64_t product = (uint64_t)a.mantissa * b.mantissa;
    int32_t full = (int32_t)(product >> 63);
    uint32_t spared = (uint32_t)__builtin_ctz(a.mantissa);
    return zx_raw(((product >> 30 >> full) + 1) >> 1,
                  a.exponent + b.exponent - ZX_EXPONENT_BIAS - 1 + full, a.sign ^ b.sign,
                  ZX_T_MULTIPLY - ZX_T_MULTIPLY_SPARED_BIT * spared);
}

// The original loses the quotient's 34th bit (31FF), so where the first is zero it cannot round.
static ALWAYS_INLINE ZxRaw zx_raw_divide(ZxFloat a, ZxFloat b, bool mend) {
    if (UNLIKELY(b.mantissa == 0)) return zx_raw(ZX_LEADING_BIT, ZX_MAX_EXPONENT + 1, 0, 0);
    if (UNLIKELY(a.mantissa == 0)) return (ZxRaw){0, 0, 0, ZX_T_DIVIDE_ZERO, true};
    uint64_t dividend = (uint64_t)a.mantissa << 32;
    int32_t full = a.mantissa >= b.mantissa;
    uint64_t mantissa = (dividend / b.mantissa + (uint64_t)full) >> full;
    if (UNLIKELY(mend) && !full) mantissa += dividend % b.mantissa * 2 >= b.mantissa;
    uint32_t restored = (uint32_t)__builtin_ctzll(mantissa);
    return zx_raw(mantissa, a.exponent - b.exponent + ZX_EXPONENT_BIAS + full, a.sign ^ b.sign,
                  ZX_T_DIVIDE + ZX_T_DIVIDE_RESTORED_BIT * restored);
}

// The float that a raw result comes to, or the error. Its time is not charged.
static ALWAYS_INLINE ZxFloat zx_settle(ZxMaths *maths, ZxRaw raw) {
    if (LIKELY(raw.sound)) return (ZxFloat){(uint32_t)raw.mantissa, raw.exponent, raw.sign};
    return zx_float_at_edge(maths, raw.mantissa, raw.exponent, raw.sign);
}

#endif
