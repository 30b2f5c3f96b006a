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
    {                                                                                              \
        ADD_TSTATES + L2_SHIFT_TSTATES(gap),                                                       \
            ADD_TSTATES + L2_SHIFT_TSTATES(gap) + ((gap) ? SWAP_TSTATES : 0)                       \
    }
#define SHIFT_LEFT(places) ((places) ? 31 + 65 * ((places) / 8) + 49 * ((places) % 8) : 0)
// A sum that needs no shift may have come of either kind of signs.
#define NORMALISE(top)                                                                             \
    ((top) < 31 ? L2_UNLIKE_SIGNS_TSTATES + SHIFT_LEFT(31 - (top)) : L2_UNLIKE_SIGNS_TSTATES / 4)
#define WIDEN(top) SHIFT_LEFT(23 - (top))
#define MULTIPLY(byte)                                                                             \
    ((byte) ? BYTE_TSTATES + SET_BIT_TSTATES * __builtin_popcount(byte) : ZERO_BYTE_TSTATES)

const L2Timing l2_timing = {
    .align = {SIXTEEN(ALIGN, 0), FOUR(ALIGN, 16), FOUR(ALIGN, 20), ALIGN(24)},
    .normalise = {SIXTEEN(NORMALISE, 0), SIXTEEN(NORMALISE, 16), CARRY_TSTATES},
    .widen = {SIXTEEN(WIDEN, 0), FOUR(WIDEN, 16), FOUR(WIDEN, 20)},
    .multiply = {SIXTY_FOUR(MULTIPLY, 0), SIXTY_FOUR(MULTIPLY, 64), SIXTY_FOUR(MULTIPLY, 128),
                 SIXTY_FOUR(MULTIPLY, 192)},
};
