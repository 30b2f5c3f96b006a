/* The few Z80 instructions that vectors and hooks are made of. */
#ifndef LEVEL2_SESSION_OPCODES_H
#define LEVEL2_SESSION_OPCODES_H

#include "level2/bytes.h"

enum { L2_OPCODE_JUMP = 0xC3, L2_OPCODE_RETURN = 0xC9, L2_OPCODE_CALL = 0xCD };

static inline void l2_write_branch(uint8_t *place, uint8_t opcode, uint16_t target) {
    place[0] = opcode;
    store_le16(place + 1, target);
}

#endif
