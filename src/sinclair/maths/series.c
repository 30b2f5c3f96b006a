#include "sinclair/maths/series.h"

#include "sinclair/maths/arithmetic.h"
#include "sinclair/maths/fixed.h"

enum { T_SERIES = 5000, T_TERM = 5550 };

static const ZxNumber SIN_TERMS[] = {
    ZX_STORED(0x64, 0xE6000000), ZX_STORED(0x6C, 0x1F0B0000), ZX_STORED(0x73, 0x8F38EE00),
    ZX_STORED(0x79, 0x1563BB23), ZX_STORED(0x7E, 0x920DCDED), ZX_STORED(0x81, 0x235D1BEA),
};

static const ZxNumber ATN_TERMS[] = {
    ZX_STORED(0x60, 0xB2000000), ZX_STORED(0x63, 0x0E000000), ZX_STORED(0x65, 0xE48D0000),
    ZX_STORED(0x68, 0x39BC0000), ZX_STORED(0x6B, 0x98FD0000), ZX_STORED(0x6E, 0x00367500),
    ZX_STORED(0x70, 0xDBE8B400), ZX_STORED(0x73, 0x42C40000), ZX_STORED(0x76, 0xB50936BE),
    ZX_STORED(0x79, 0x36731B5D), ZX_STORED(0x7C, 0xD8DE63BE), ZX_STORED(0x80, 0x61A1B30C),
};

static const ZxNumber EXP_TERMS[] = {
    ZX_STORED(0x63, 0x36000000), ZX_STORED(0x68, 0x65660000), ZX_STORED(0x6D, 0x78654000),
    ZX_STORED(0x72, 0x6032C900), ZX_STORED(0x77, 0x21F7AF24), ZX_STORED(0x7B, 0x2FB0B014),
    ZX_STORED(0x7E, 0x7EBB9458), ZX_STORED(0x81, 0x3A7EF8CF),
};

static const ZxNumber LN_TERMS[] = {
    ZX_STORED(0x61, 0xAC000000), ZX_STORED(0x64, 0x09000000), ZX_STORED(0x66, 0xDAA50000),
    ZX_STORED(0x69, 0x30C50000), ZX_STORED(0x6C, 0x90AA0000), ZX_STORED(0x6E, 0x706F6100),
    ZX_STORED(0x71, 0xCBDA9600), ZX_STORED(0x74, 0x319FB400), ZX_STORED(0x77, 0xA0FE5CFC),
    ZX_STORED(0x7A, 0x1B43CA36), ZX_STORED(0x7D, 0xA79C7E5E), ZX_STORED(0x80, 0x6E238093),
};

const ZxSeries ZX_SIN_SERIES = {SIN_TERMS, COUNT_OF(SIN_TERMS)};
const ZxSeries ZX_ATN_SERIES = {ATN_TERMS, COUNT_OF(ATN_TERMS)};
const ZxSeries ZX_EXP_SERIES = {EXP_TERMS, COUNT_OF(EXP_TERMS)};
const ZxSeries ZX_LN_SERIES = {LN_TERMS, COUNT_OF(LN_TERMS)};

ZxNumber zx_sum_series(ZxMaths *maths, ZxSeries series, ZxNumber z) {
    zx_maths_charge(maths, T_SERIES + T_TERM * (uint32_t)series.count);
    ZxNumber twice_z = zx_set_mem(maths, 0, zx_add(maths, z, z));
    ZxNumber last = ZX_ZERO, previous = ZX_ZERO, earlier = ZX_ZERO;
    for (int k = 0; k < series.count; k++) {
        ZxNumber rest = zx_subtract(maths, zx_multiply(maths, last, twice_z), previous);
        earlier = zx_set_mem(maths, 1, previous);
        previous = zx_set_mem(maths, 2, last);
        last = zx_add(maths, rest, series.terms[k]);
    }
    return zx_subtract(maths, last, earlier);
}

// ---- In fixed point ----
//
// Every step rounds three times, and the result depends on each. But in these four series, for
// |z| <= 1, each term is more than twice what is added to it. So b[k] has the sign of term[k], and
// is a whole number of that term's last bits. It is kept as a magnitude, scaled so that such a bit
// is 2^SPARE_BITS. The loop is unrolled for each sign of z, so every sign and shift is a constant.

enum {
    SPARE_BITS = 30,
    LEAST_Z = 1 << 14, // with less, a product has too few bits to be rounded to 32
};

// Rounds as an addition does, where `sign` is that of the value that `magnitude` stands for.
static ALWAYS_INLINE int64_t round_sum(int64_t magnitude, int64_t half, int64_t sign) {
    return zx_fixed_round(magnitude + sign, half);
}

// The product less b[k-2], in the direction of the term. The first two come as magnitudes, and
// `*_against` is -1 for one that points the other way.
static ALWAYS_INLINE int64_t rest_of_step(int64_t exact, int64_t product_against, int64_t taken,
                                          int64_t taken_against, int64_t sign) {
    int64_t half = zx_half_last_bit((uint64_t)exact);
    int64_t product = zx_fixed_round(exact, half);
    if (UNLIKELY((product | taken) >= zx_mantissa_limit(half)))
        half = zx_half_last_bit((uint64_t)(product | taken));
    int64_t rest = round_sum(
        zx_with_sign(product, product_against) + zx_with_sign(taken, taken_against), half, sign);
    bool carried = product_against == taken_against &&
                   zx_with_sign(rest, taken_against) >= zx_mantissa_limit(half);
    return UNLIKELY(carried) ? round_sum(rest, half + half, sign) : rest;
}

static ALWAYS_INLINE int64_t add_term(int64_t rest, ZxFloat term) {
    const int64_t half = 1 << (SPARE_BITS - 1);
    int64_t sum = round_sum(rest + ((int64_t)term.mantissa << SPARE_BITS), half, term.sign);
    bool can_carry = term.mantissa > UINT32_MAX / 3 * 2;
    if (!can_carry || LIKELY(sum < zx_mantissa_limit(half))) return sum;
    __asm__ volatile(""); // a conditional move here would lengthen every step
    return round_sum(sum, half + half, term.sign);
}

static ALWAYS_INLINE ZxFloat float_beside(ZxFloat term, int64_t magnitude) {
    if (magnitude <= 0) __builtin_unreachable();
    return zx_float_normalise((uint64_t)magnitude, term.exponent - SPARE_BITS, term.sign);
}

static ALWAYS_INLINE ZxFloat sum_for_sign(ZxMaths *maths, ZxSeries series, uint64_t z,
                                          int32_t z_sign) {
    ZxFloat term = zx_float_unpack(series.terms[0]), last_term = term, previous_term = term;
    int64_t b = (int64_t)term.mantissa << SPARE_BITS, last = 0, previous = 0;
#pragma GCC unroll 12
    for (int k = 1; k < series.count; k++) {
        previous_term = last_term, last_term = term, term = zx_float_unpack(series.terms[k]);
        previous = last, last = b;
        uint64_t factor = z << (64 + 1 - ZX_SERIES_POINT - (term.exponent - last_term.exponent));
        int64_t exact = (int64_t)((unsigned __int128)(uint64_t)last * factor >> 64);
        int64_t taken = previous >> (term.exponent - previous_term.exponent);
        b = add_term(rest_of_step(exact, z_sign ^ last_term.sign ^ term.sign, taken,
                                  ~previous_term.sign ^ term.sign, term.sign),
                     term);
    }
    zx_set_mem(maths, 1, zx_float_pack(float_beside(previous_term, previous)));
    zx_set_mem(maths, 2, zx_float_pack(float_beside(last_term, last)));
    int64_t taken = previous >> (term.exponent - previous_term.exponent);
    return float_beside(term, zx_fixed_add(b, zx_with_sign(taken, ~previous_term.sign)));
}

static NEVER_INLINE ZxFloat sum_near_zero(ZxMaths *maths, ZxSeries series, int64_t z) {
    uint64_t time = *maths->clock;
    ZxNumber sum =
        zx_sum_series(maths, series, zx_float_pack(zx_float_from_fixed(z, ZX_SERIES_POINT)));
    *maths->clock = time;
    return zx_float_unpack(sum);
}

static ALWAYS_INLINE ZxFloat sum_quickly(ZxMaths *maths, ZxSeries series, int64_t z) {
    if (UNLIKELY(llabs(z) < LEAST_Z)) return sum_near_zero(maths, series, z);
    zx_set_mem(maths, 0, zx_float_pack(zx_float_from_fixed(z, ZX_SERIES_POINT - 1)));
    return z < 0 ? sum_for_sign(maths, series, (uint64_t)-z, -1)
                 : sum_for_sign(maths, series, (uint64_t)z, 0);
}

ZxFloat zx_sin_series(ZxMaths *maths, int64_t z) {
    return sum_quickly(maths, ZX_SIN_SERIES, z);
}

ZxFloat zx_atn_series(ZxMaths *maths, int64_t z) {
    return sum_quickly(maths, ZX_ATN_SERIES, z);
}

ZxFloat zx_exp_series(ZxMaths *maths, int64_t z) {
    return sum_quickly(maths, ZX_EXP_SERIES, z);
}

ZxFloat zx_ln_series(ZxMaths *maths, int64_t z) {
    return sum_quickly(maths, ZX_LN_SERIES, z);
}
