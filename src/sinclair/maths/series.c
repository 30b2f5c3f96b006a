// The recurrence is b[k] = 2z * b[k-1] - b[k-2] + term[k], and the sum is b[n] - b[n-2].
//
// Every step rounds three times, and the result depends on each. But for |z| <= 1 each term is more
// than twice what is added to it. So b[k] has the sign of term[k] and is a whole number of that
// term's last bits, and the steps can be done in fixed point, with masks to do the rounding.
#include "sinclair/maths/series.h"

static const ZxFloat SIN_TERMS[] = {
    ZX_FLOAT(0x64, 0xE6000000), ZX_FLOAT(0x6C, 0x1F0B0000), ZX_FLOAT(0x73, 0x8F38EE00),
    ZX_FLOAT(0x79, 0x1563BB23), ZX_FLOAT(0x7E, 0x920DCDED), ZX_FLOAT(0x81, 0x235D1BEA),
};

static const ZxFloat ATN_TERMS[] = {
    ZX_FLOAT(0x60, 0xB2000000), ZX_FLOAT(0x63, 0x0E000000), ZX_FLOAT(0x65, 0xE48D0000),
    ZX_FLOAT(0x68, 0x39BC0000), ZX_FLOAT(0x6B, 0x98FD0000), ZX_FLOAT(0x6E, 0x00367500),
    ZX_FLOAT(0x70, 0xDBE8B400), ZX_FLOAT(0x73, 0x42C40000), ZX_FLOAT(0x76, 0xB50936BE),
    ZX_FLOAT(0x79, 0x36731B5D), ZX_FLOAT(0x7C, 0xD8DE63BE), ZX_FLOAT(0x80, 0x61A1B30C),
};

static const ZxFloat EXP_TERMS[] = {
    ZX_FLOAT(0x63, 0x36000000), ZX_FLOAT(0x68, 0x65660000), ZX_FLOAT(0x6D, 0x78654000),
    ZX_FLOAT(0x72, 0x6032C900), ZX_FLOAT(0x77, 0x21F7AF24), ZX_FLOAT(0x7B, 0x2FB0B014),
    ZX_FLOAT(0x7E, 0x7EBB9458), ZX_FLOAT(0x81, 0x3A7EF8CF),
};

static const ZxFloat LN_TERMS[] = {
    ZX_FLOAT(0x61, 0xAC000000), ZX_FLOAT(0x64, 0x09000000), ZX_FLOAT(0x66, 0xDAA50000),
    ZX_FLOAT(0x69, 0x30C50000), ZX_FLOAT(0x6C, 0x90AA0000), ZX_FLOAT(0x6E, 0x706F6100),
    ZX_FLOAT(0x71, 0xCBDA9600), ZX_FLOAT(0x74, 0x319FB400), ZX_FLOAT(0x77, 0xA0FE5CFC),
    ZX_FLOAT(0x7A, 0x1B43CA36), ZX_FLOAT(0x7D, 0xA79C7E5E), ZX_FLOAT(0x80, 0x6E238093),
};

enum {
    Z_POINT = 62,       // the bits after the point in |2z|
    FRACTION_BITS = 28, // those that a step keeps below the last bit of b[k-1]
    // With less than this, a product has too few bits in fixed point to be rounded to 32.
    LEAST_Z_EXPONENT = ZX_EXPONENT_BIAS - 24,
};

// The last three values of b.
typedef struct {
    ZxFloat last, previous, earlier;
} Tail;

static NEVER_INLINE Tail run_with_floats(ZxMaths *maths, const ZxFloat *terms, int count,
                                         ZxFloat twice_z) {
    Tail b = {0};
    for (int k = 0; k < count; k++) {
        ZxFloat product = zx_float_multiply(maths, b.last, twice_z);
        ZxFloat rest = zx_float_subtract(maths, product, b.previous);
        b = (Tail){zx_float_add(maths, rest, terms[k]), b.last, b.previous};
    }
    return b;
}

// Half the last bit of a 32-bit mantissa that starts at the top bit of `magnitude`.
static ALWAYS_INLINE int64_t half_last_bit(uint64_t magnitude) {
    return (int64_t)ZX_LEADING_BIT >> leading_zeros(magnitude);
}

static ALWAYS_INLINE int64_t round_up_from(int64_t value, int64_t half) {
    return (value + half) & -(half + half);
}

// An addition's second rounding, for a sum that has outgrown 32 bits of size `unit`. It can do so
// only in the direction of `sign`.
static ALWAYS_INLINE int64_t round_carry(int64_t sum, int64_t unit, int64_t sign) {
    bool carried = (sum ^ sign) >= unit << ZX_MANTISSA_BITS;
    return UNLIKELY(carried) ? round_up_from(sum, unit) : sum;
}

static ALWAYS_INLINE bool suits_fixed_point(ZxFloat twice_z) {
    bool is_two = twice_z.exponent == ZX_EXPONENT_BIAS + 2 && twice_z.mantissa == ZX_LEADING_BIT;
    return is_two ||
           (twice_z.exponent >= LEAST_Z_EXPONENT && twice_z.exponent <= ZX_EXPONENT_BIAS + 1);
}

static ALWAYS_INLINE ZxFloat float_beside(ZxFloat term, uint64_t magnitude) {
    int carry = (int)(magnitude >> ZX_MANTISSA_BITS);
    if (magnitude < ZX_LEADING_BIT) carry = -1;
    return (ZxFloat){(uint32_t)(magnitude << 1 >> (carry + 1)), term.exponent + carry, term.sign};
}

// Unrolled, so that the terms' signs and exponents are constants. Gives up in the rare case that a
// product rounds up to a power of two.
static ALWAYS_INLINE bool run_in_fixed_point(const ZxFloat *terms, int count, ZxFloat twice_z,
                                             Tail *tail) {
    uint64_t z = (uint64_t)twice_z.mantissa << (twice_z.exponent - ZX_WHOLE_EXPONENT + Z_POINT);
    // The magnitudes of b[k-1], b[k-2] and b[k-3], each in the last bits of its own term.
    uint64_t last = terms[0].mantissa, previous = 0, earlier = 0;
#pragma GCC unroll 12
    for (int k = 1; k < count; k++) {
        ZxFloat term = terms[k], last_term = terms[k - 1], previous_term = terms[MAX(k - 2, 0)];

        uint64_t widened = last << (64 - Z_POINT + FRACTION_BITS);
        uint64_t exact = (uint64_t)((unsigned __int128)widened * z >> 64);
        int64_t half = half_last_bit(exact);
        if (UNLIKELY(((exact + (uint64_t)half) ^ exact) > exact)) return false;
        // With the one's complement, a negative product's half rounds away from zero.
        int64_t product = round_up_from((int64_t)exact ^ twice_z.sign ^ last_term.sign, half);

        uint64_t taken =
            previous << (FRACTION_BITS - (last_term.exponent - previous_term.exponent));
        half = half_last_bit(exact | taken);
        int64_t rest =
            round_up_from(product - zx_with_sign((int64_t)taken, previous_term.sign), half);
        rest = round_carry(rest, half + half, ~previous_term.sign);

        int shift = FRACTION_BITS + term.exponent - last_term.exponent;
        int64_t sum = ((rest + ((int64_t)1 << (shift - 1))) >> shift) +
                      zx_with_sign(term.mantissa, term.sign);
        earlier = previous;
        previous = last;
        last = (uint64_t)zx_with_sign(round_carry(sum, 1, term.sign), term.sign);
    }
    *tail = (Tail){float_beside(terms[count - 1], last), float_beside(terms[count - 2], previous),
                   float_beside(terms[count - 3], earlier)};
    return true;
}

static ALWAYS_INLINE ZxFloat sum_series(ZxMaths *maths, const ZxFloat *terms, int count,
                                        ZxFloat z) {
    ZxFloat twice_z = zx_float_double(maths, z);
    Tail b;
    if (UNLIKELY(!suits_fixed_point(twice_z) || !run_in_fixed_point(terms, count, twice_z, &b)))
        b = run_with_floats(maths, terms, count, twice_z);
    zx_set_mem(maths, 0, zx_float_pack(twice_z));
    zx_set_mem(maths, 1, zx_float_pack(b.earlier));
    zx_set_mem(maths, 2, zx_float_pack(b.previous));
    return zx_float_subtract(maths, b.last, b.earlier);
}

ZxFloat zx_sin_series(ZxMaths *maths, ZxFloat z) {
    return sum_series(maths, SIN_TERMS, COUNT_OF(SIN_TERMS), z);
}

ZxFloat zx_atn_series(ZxMaths *maths, ZxFloat z) {
    return sum_series(maths, ATN_TERMS, COUNT_OF(ATN_TERMS), z);
}

ZxFloat zx_exp_series(ZxMaths *maths, ZxFloat z) {
    return sum_series(maths, EXP_TERMS, COUNT_OF(EXP_TERMS), z);
}

ZxFloat zx_ln_series(ZxMaths *maths, ZxFloat z) {
    return sum_series(maths, LN_TERMS, COUNT_OF(LN_TERMS), z);
}
