/* The few Z80 instructions that vectors and hooks are made of. */
#ifndef LEVEL2_SESSION_OPCODES_H
#define LEVEL2_SESSION_OPCODES_H

#include "level2/bytes.h"

enum {
    L2_OPCODE_LOAD_A = 0x3E,
    L2_OPCODE_JUMP = 0xC3,
    L2_OPCODE_RESTART = 0xC7, /* at 0000h */
    L2_OPCODE_RETURN = 0xC9,
    L2_OPCODE_CALL = 0xCD,
    L2_OPCODE_OUT = 0xD3,
    L2_OPCODE_IN = 0xDB,
    L2_OPCODE_POP_HL = 0xE1,
    L2_OPCODE_JUMP_HL = 0xE9,
    L2_OPCODE_EI = 0xFB
};

static inline void l2_write_branch(uint8_t *place, uint8_t opcode, uint16_t target) {
    place[0] = opcode;
    store_le16(place + 1, target);
}

#endif
