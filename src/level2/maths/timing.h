// T-states of the steps that the original's single-precision routines share.
#ifndef LEVEL2_MATHS_TIMING_H
#define LEVEL2_MATHS_TIMING_H

#include <stdint.h>

enum {
    L2_TYPE_TEST_TSTATES = 83,    // RST 20
    L2_KEEP_TYPE_TSTATES = 94,    // a conversion that has nothing to do
    L2_SIGN_TSTATES = 63,         // 0955
    L2_NEGATE_TSTATES = 41,       // 0982
    L2_UNLIKE_SIGNS_TSTATES = 64, // what an addition takes more if it subtracts
    L2_COMPLEMENT_TSTATES = 97,   // 07C3
    L2_CANCEL_TSTATES = 294,      // 0765, of a mantissa of zero

    // From 2406 to the operator's routine, without any conversion, by the operands' types.
    L2_DISPATCH_INTEGERS_TSTATES = 237,
    L2_DISPATCH_SINGLES_TSTATES = 341,
    L2_DISPATCH_INTEGER_SINGLE_TSTATES = 532,
    L2_DISPATCH_SINGLE_INTEGER_TSTATES = 345,
};

// Mantissas move by whole bytes first, then by bits.
#define L2_SHIFT_TSTATES(places) (45 * ((places) / 8) + 73 * ((places) % 8))

enum { L2_ALIGN_LIMIT = 24 }; // an operand further below the other than this is not added

typedef struct {
    // An addition, by the gap between the exponents, and by whether the left one is the higher.
    uint16_t align[L2_ALIGN_LIMIT + 1][2];
    // Normalising a sum, by the place of its leading one: 31 needs no shift, and 32 is a carry.
    uint16_t normalise[33];
    // Normalising a whole number of 24 bits likewise.
    uint16_t widen[24];
    // A multiplication's pass over one byte of the multiplier.
    uint16_t multiply[256];
} L2Timing;

extern const L2Timing l2_timing;

#endif
