#include "level2/maths/functions.h"

#include "level2/maths/arithmetic.h"
#include "level2/maths/quick.h"
#include "level2/maths/single.h"
#include "level2/maths/stepwise.h"

enum { TAN_TSTATES = 417, RND_TSTATES = 3475, RND_RANGE_TSTATES = 575 };

typedef L2Quick QuickFunction(L2Single x);
typedef L2Number StepwiseFunction(L2Maths *maths, L2Number x);

static ALWAYS_INLINE L2Number make_single(L2Maths *maths, L2Number x) {
    if (x.type != L2_SINGLE) return l2_csng(maths, x);
    *maths->clock += L2_KEEP_TYPE_TSTATES;
    return x;
}

static ALWAYS_INLINE L2Number apply(L2Maths *maths, L2Number x, QuickFunction *quick,
                                    StepwiseFunction *stepwise) {
    x = make_single(maths, x);
    L2Quick result = quick(x.high);
    if (UNLIKELY(!result.value)) return stepwise(maths, x);
    *maths->clock += result.tstates;
    return l2_with_single(x, result.value);
}

L2Number l2_sqr(L2Maths *maths, L2Number x) {
    return apply(maths, x, l2_quick_sqr, l2_stepwise_sqr);
}

L2Number l2_log(L2Maths *maths, L2Number x) {
    return apply(maths, x, l2_quick_log, l2_stepwise_log);
}

L2Number l2_exp(L2Maths *maths, L2Number x) {
    return apply(maths, x, l2_quick_exp, l2_stepwise_exp);
}

L2Number l2_cos(L2Maths *maths, L2Number x) {
    return apply(maths, x, l2_quick_cos, l2_stepwise_cos);
}

L2Number l2_sin(L2Maths *maths, L2Number x) {
    return apply(maths, x, l2_quick_sin, l2_stepwise_sin);
}

L2Number l2_atn(L2Maths *maths, L2Number x) {
    return apply(maths, x, l2_quick_atn, l2_stepwise_atn);
}

L2Number l2_tan(L2Maths *maths, L2Number x) {
    x = make_single(maths, x);
    *maths->clock += TAN_TSTATES - 2 * L2_KEEP_TYPE_TSTATES;
    L2Single sine = l2_sin(maths, x).high;
    return l2_operate_singles(maths, L2_DIVIDE, sine, l2_cos(maths, x));
}

L2Number l2_power(L2Maths *maths, L2Single base, L2Number x) {
    x = make_single(maths, x);
    L2Quick result = l2_quick_power(base, x.high);
    if (UNLIKELY(!result.value)) return l2_stepwise_power(maths, base, x);
    *maths->clock += result.tstates;
    return l2_with_single(x, result.value);
}

static uint32_t load_24_bits(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16;
}

// 14F0: a linear congruential generator of 24 bits. The multiplier is stored high byte first.
static L2Single next_fraction(L2Maths *maths, L2Single accumulator, uint8_t *seed,
                              const uint8_t *multiplier) {
    const uint32_t increment = 0x05B065;
    uint32_t factor = __builtin_bswap32(load_24_bits(multiplier)) >> 8;
    uint32_t next = (load_24_bits(seed) * factor + increment) & L2_SINGLE_MANTISSA;
    for (int i = 0; i < 3; i++) seed[i] = (uint8_t)(next >> 8 * i);
    *maths->clock += RND_TSTATES;
    if (next == 0) return accumulator & L2_SINGLE_MANTISSA;
    return l2_single_from_whole((int32_t)next, 24, maths->clock) - (24U << 24);
}

L2Number l2_rnd_up_to(L2Maths *maths, L2Number range, uint8_t *seed, const uint8_t *multiplier) {
    L2Number x = l2_cint(maths, range);
    int16_t top = l2_integer_of(x);
    if (top < 0) l2_maths_fail(maths, L2_MATHS_ILLEGAL_CALL, x);
    L2Single fraction = next_fraction(maths, x.high, seed, multiplier);
    if (top == 0) return l2_with_single(x, fraction);

    *maths->clock += RND_RANGE_TSTATES;
    x = l2_settle(maths, x, l2_product(fraction, l2_single_from_whole(top, 16, maths->clock)));
    x = l2_settle(maths, x, l2_sum(L2_ONE, x.high));
    uint8_t low_byte;
    return l2_with_single(x, l2_single_whole(x.high, &low_byte, maths->clock));
}

L2Number l2_rnd(L2Maths *maths, L2Number x, uint8_t *seed, const uint8_t *multiplier) {
    return l2_rnd_up_to(maths, make_single(maths, x), seed, multiplier);
}
