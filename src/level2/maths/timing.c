#include "level2/maths/timing.h"

#define FOUR(f, n) f(n), f((n) + 1), f((n) + 2), f((n) + 3)
#define SIXTEEN(f, n) FOUR(f, n), FOUR(f, (n) + 4), FOUR(f, (n) + 8), FOUR(f, (n) + 12)
#define SIXTY_FOUR(f, n)                                                                           \
    SIXTEEN(f, n), SIXTEEN(f, (n) + 16), SIXTEEN(f, (n) + 32), SIXTEEN(f, (n) + 48)

enum {
    ADD_TSTATES = 543,
    SWAP_TSTATES = 233, // the accumulator must hold the larger exponent
    CARRY_TSTATES = 138,
    ZERO_BYTE_TSTATES = 55,
    BYTE_TSTATES = 761,
    SET_BIT_TSTATES = 64,
};

#define ALIGN(gap)                                                                                 \
    (ADD_TSTATES + ((gap) > 0 ? SWAP_TSTATES + L2_SHIFT_TSTATES(gap) : L2_SHIFT_TSTATES(-(gap))))
#define NORMALISE(place) L2_NORMALISE_TSTATES(31 - (place))
#define MULTIPLY(byte)                                                                             \
    ((byte) ? BYTE_TSTATES + SET_BIT_TSTATES * __builtin_popcount(byte) : ZERO_BYTE_TSTATES)

const L2Timing l2_timing = {
    .align = {SIXTEEN(ALIGN, -24), SIXTEEN(ALIGN, -8), SIXTEEN(ALIGN, 8), ALIGN(24)},
    .normalise = {SIXTEEN(NORMALISE, 0), SIXTEEN(NORMALISE, 16), CARRY_TSTATES},
    .multiply = {SIXTY_FOUR(MULTIPLY, 0), SIXTY_FOUR(MULTIPLY, 64), SIXTY_FOUR(MULTIPLY, 128),
                 SIXTY_FOUR(MULTIPLY, 192)},
};
