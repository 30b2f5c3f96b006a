// The functions for arguments of moderate size, without packing and unpacking at each step.
//
// Each gives the same bits as its counterpart in stepwise.h, and charges that one's usual time. For
// an argument that it leaves to the counterpart, it gives the value 0.
#ifndef LEVEL2_MATHS_QUICK_H
#define LEVEL2_MATHS_QUICK_H

#include "level2/maths/single.h"

typedef struct {
    L2Single value;
    uint32_t tstates;
} L2Quick;

L2Quick l2_quick_sqr(L2Single x);
L2Quick l2_quick_log(L2Single x);
L2Quick l2_quick_exp(L2Single x);
L2Quick l2_quick_cos(L2Single x);
L2Quick l2_quick_sin(L2Single x);
L2Quick l2_quick_atn(L2Single x);
L2Quick l2_quick_power(L2Single base, L2Single exponent);

#endif
