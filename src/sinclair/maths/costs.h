// The original's T-states for its arithmetic.
//
// Each is measured with the calculator stack in contended memory, where it lies for all but the
// longest programs. That of a literal includes the calculator's dispatch.
#ifndef SINCLAIR_MATHS_COSTS_H
#define SINCLAIR_MATHS_COSTS_H

// Moving numbers about.
enum {
    ZX_T_CALCULATE = 414, // RST 28 and end-calc
    ZX_T_DELETE = 257,
    ZX_T_DUPLICATE = 524,
    ZX_T_EXCHANGE = 566,
    ZX_T_STORE_MEM = 701,
    ZX_T_GET_MEM = 689,
    ZX_T_JUMP = 267,
    ZX_T_JUMP_TRUE = 335,
    ZX_T_STACK_DATA = 735,
    ZX_T_STACK_ZERO = 902,
    ZX_T_CONSTANT_SKIPPED = 605, // the table of constants is read from its start
    ZX_T_STACK_ONE = ZX_T_STACK_ZERO + ZX_T_CONSTANT_SKIPPED,
    ZX_T_STACK_BC = 806,
    ZX_T_STACK_A = 834, // with its CALL
    ZX_T_STK_STORE = 326,
    ZX_T_STK_FETCH = 115,
};

// Operators.
enum {
    ZX_T_RESTACK_ZERO = 147,
    ZX_T_RESTACK = 285,
    ZX_T_RESTACK_BIT = 27,
    ZX_T_ADD_SMALL = 512,
    ZX_T_ADD = 1468,
    ZX_T_ADD_ALIGN_BIT = 61,
    ZX_T_ADD_NORMALISE_BIT = 98,
    ZX_T_ADD_NEGATIVE = 325, // for each negative operand
    ZX_T_SUBTRACT = 251,     // these three are on top of the addition
    ZX_T_SUBTRACT_SMALL = 491,
    ZX_T_SUBTRACT_ZERO = 171,
    ZX_T_MULTIPLY_SMALL = 1725,
    ZX_T_MULTIPLY_SMALL_IN_VAIN = 1300,
    ZX_T_MULTIPLY_ZERO = 900,
    ZX_T_MULTIPLY = 5370,
    ZX_T_MULTIPLY_SPARED_BIT = 15, // saved by each trailing zero of the left operand
    ZX_T_DIVIDE_ZERO = 811,
    ZX_T_DIVIDE = 7080,
    ZX_T_DIVIDE_RESTORED_BIT = 19, // added by each trailing zero of the quotient
    ZX_T_AND_OR_KEEPING = 397,     // the left operand
    ZX_T_AND_OR_REPLACING = 517,
    ZX_T_NOT = 466,
    ZX_T_NEGATE = 434,
    ZX_T_NEGATE_SMALL = 681,
    ZX_T_ABS = 313,
    ZX_T_ABS_SMALL = 560,
    ZX_T_SGN = 567,
    ZX_T_SIGN_OF_ZERO = 361,
    ZX_T_LESS_ZERO = 352,
    ZX_T_GREATER_ZERO = 500,
};

// Whole numbers.
enum {
    ZX_T_UNCHANGED = 238, // a literal that finds nothing to do
    ZX_T_TRUNCATE = 520,
    ZX_T_TRUNCATE_TO_SMALL = 670,
    ZX_T_INT = 1829, // the rest are on top of the literals that they run
    ZX_T_INT_NEGATIVE = 5158,
    ZX_T_FP_TO_BC = 1294,
    ZX_T_FP_TO_BC_FLOAT = 3834,
    ZX_T_FP_TO_A = 73,
    ZX_T_FIND_INT = 41,
    ZX_T_NEXT_LOOP = 4540,
    ZX_T_NEXT_LOOP_DOWN = 4040,
};

#endif
