// The constants of Level II's functions.
#ifndef LEVEL2_MATHS_SERIES_H
#define LEVEL2_MATHS_SERIES_H

#include "level2/maths/number.h"

#define L2_QUARTER UINT32_C(0x7F000000)
#define L2_HALF UINT32_C(0x80000000)
#define L2_TEN UINT32_C(0x84200000)
#define L2_HALF_PI UINT32_C(0x81490FDB)
#define L2_TWO_PI UINT32_C(0x83490FDB)
#define L2_ROOT_HALF UINT32_C(0x803504F3)
#define L2_ROOT_TWO UINT32_C(0x813504F3)
#define L2_LN_2 UINT32_C(0x80317218)
#define L2_LOG2_E UINT32_C(0x8138AA3B)

// The coefficients, from the highest power down. That of EXP gives e to the -x; the others have
// odd powers only.
static const L2Single l2_log_series[] = {0x801956AA, 0x807622F1, 0x8238AA45};
static const L2Single l2_exp_series[] = {0x74942E40, 0x772E4F70, 0x7A88026E, 0x7C2AA0E6,
                                         0x7EAAAA50, 0x7F7FFFFF, 0x81800000, 0x81000000};
static const L2Single l2_sin_series[] = {0x861ED7BA, 0x87992664, 0x87233458, 0x86A55DE0,
                                         0x83490FDA};
static const L2Single l2_atn_series[] = {0x783BD74A, 0x7B846E02, 0x7C2FC1FE, 0x7D9A3174, 0x7D5A3D84,
                                         0x7E917FC8, 0x7E4CBBE4, 0x7FAAAA6C, 0x81000000};

#endif
