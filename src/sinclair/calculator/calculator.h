// The calculator as machine code sees it: a stack machine, programmed in one-byte literals.
#ifndef SINCLAIR_CALCULATOR_CALCULATOR_H
#define SINCLAIR_CALCULATOR_CALCULATOR_H

#include "sinclair/calculator/stack.h"

typedef enum {
    ZX_LITERAL_JUMP_TRUE,
    ZX_LITERAL_EXCHANGE,
    ZX_LITERAL_DELETE,
    ZX_LITERAL_SUBTRACT,
    ZX_LITERAL_MULTIPLY,
    ZX_LITERAL_DIVIDE,
    ZX_LITERAL_POWER,
    ZX_LITERAL_OR,
    ZX_LITERAL_AND, // the six values of ZxRelation follow
    ZX_LITERAL_ADD = 0x0F,
    ZX_LITERAL_STRING_AND, // and here the same six for strings
    ZX_LITERAL_JOIN = 0x17,
    ZX_LITERAL_VAL_STRING,
    ZX_LITERAL_USR_STRING,
    ZX_LITERAL_READ_IN,
    ZX_LITERAL_NEGATE,
    ZX_LITERAL_CODE,
    ZX_LITERAL_VAL,
    ZX_LITERAL_LEN,
    ZX_LITERAL_SIN,
    ZX_LITERAL_COS,
    ZX_LITERAL_TAN,
    ZX_LITERAL_ASN,
    ZX_LITERAL_ACS,
    ZX_LITERAL_ATN,
    ZX_LITERAL_LN,
    ZX_LITERAL_EXP,
    ZX_LITERAL_INT,
    ZX_LITERAL_SQR,
    ZX_LITERAL_SGN,
    ZX_LITERAL_ABS,
    ZX_LITERAL_PEEK,
    ZX_LITERAL_IN,
    ZX_LITERAL_USR,
    ZX_LITERAL_STR,
    ZX_LITERAL_CHR,
    ZX_LITERAL_NOT,
    ZX_LITERAL_DUPLICATE,
    ZX_LITERAL_MODULO,
    ZX_LITERAL_JUMP,
    ZX_LITERAL_STACK_DATA,
    ZX_LITERAL_LOOP,
    ZX_LITERAL_LESS_ZERO,
    ZX_LITERAL_GREATER_ZERO,
    ZX_LITERAL_END,
    ZX_LITERAL_REDUCE_ANGLE,
    ZX_LITERAL_TRUNCATE,
    ZX_LITERAL_FROM_BREG,
    ZX_LITERAL_SCALE_BY_TEN,
    ZX_LITERAL_RESTACK,

    // These four have an operand in their low five bits.
    ZX_LITERAL_SERIES = 0x80,
    ZX_LITERAL_CONSTANT = 0xA0,
    ZX_LITERAL_STORE = 0xC0,
    ZX_LITERAL_RECALL = 0xE0,
} ZxLiteral;

// A literal that makes one number of one or of two, and does nothing else.
typedef struct {
    ZxNumber (*unary)(ZxMaths *maths, ZxNumber x);
    ZxNumber (*binary)(ZxMaths *maths, ZxNumber a, ZxNumber b);
} ZxOperation;

// Both are NULL for any other literal.
ZxOperation zx_operation(uint8_t literal);

// Obeys a literal that takes nothing from the bytes after it.
void zx_obey_literal(Sinclair *zx, uint8_t literal);

// Obeys the literals from `address` on, and returns the address after their end-calc.
uint16_t zx_calculate(Sinclair *zx, uint16_t address);

#endif
