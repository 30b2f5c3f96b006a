/* The Z80's instructions as text, in Zilog's mnemonics. */
#ifndef Z80_DISASSEMBLER_H
#define Z80_DISASSEMBLER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { Z80_INSTRUCTION_MAX = 4, Z80_TEXT_SIZE = 24 };

typedef enum Z80Operand {
    Z80_NO_WORD,
    Z80_WORD,    /* a constant, which may or may not be an address */
    Z80_ADDRESS, /* of data */
    Z80_TARGET   /* of a jump or a call */
} Z80Operand;

typedef struct Z80Instruction {
    size_t size;
    /* The text is `before`, then the word if there is one, then `after`. */
    char before[Z80_TEXT_SIZE], after[Z80_TEXT_SIZE];
    Z80Operand operand;
    uint16_t word;
    bool uses_iy; /* as (IY+d) */
    int8_t displacement;
    bool irregular; /* assemblers lack it, or would choose other bytes for it */
    bool ends_flow; /* the next instruction is not reached from this one */
} Z80Instruction;

Z80Instruction z80_disassemble(const uint8_t bytes[Z80_INSTRUCTION_MAX], uint16_t address);

#endif
