/* Part of z80/core.h: the instructions after the prefixes CB, DD and FD. */
#ifndef Z80_INDEXED_H
#define Z80_INDEXED_H

#include "z80/transfers.h"

enum { PREFIX_BITS = 0xCB, PREFIX_IX = 0xDD, PREFIX_EXTENDED = 0xED, PREFIX_IY = 0xFD };
enum { OPCODE_HALT = 0x76, NO_OPCODE = -1 };

/* ---- CB: kkyy yzzz is the kind, the shift or the bit, and the operand ---- */

enum { KIND_SHIFT, KIND_BIT, KIND_RES, KIND_SET };

Z80_INLINE uint8_t change_bits(Z80Run *run, uint8_t opcode, uint8_t value) {
    unsigned y = opcode >> 3 & 7;
    if (opcode >> 6 == KIND_SHIFT) return shift(run, y, value);
    return (uint8_t)(opcode >> 6 == KIND_SET ? value | 1U << y : value & ~(1U << y));
}

/* After DD or FD, an operand that names a register gets a copy of the result. */
Z80_INLINE void execute_bits_in_memory(Z80Run *run, uint8_t opcode, uint16_t address) {
    uint8_t value = read_to_change(run, address);
    if (opcode >> 6 == KIND_BIT) {
        test_bit(run, opcode >> 3 & 7, value, run->cpu->memptr >> 8);
        return;
    }
    value = change_bits(run, opcode, value);
    write_byte(run, address, value);
    if ((opcode & 7) != OPERAND_MEMORY) *byte_register(run->cpu, opcode & 7) = value;
}

Z80_INLINE void execute_bits(Z80Run *run) {
    uint8_t opcode = fetch_opcode(run);
    uint8_t *operand = byte_register(run->cpu, opcode & 7);
    if ((opcode & 7) == OPERAND_MEMORY)
        execute_bits_in_memory(run, opcode, run->cpu->hl);
    else if (opcode >> 6 == KIND_BIT)
        test_bit(run, opcode >> 3 & 7, *operand, *operand);
    else
        *operand = change_bits(run, opcode, *operand);
}

/* ---- DD and FD: `index` stands in for HL ---- */

Z80_INLINE uint16_t next_displaced(Z80Run *run, uint16_t base) {
    return run->cpu->memptr = (uint16_t)(base + (int8_t)next_byte(run));
}

/* The address of (IX+d), with the time that the sum takes. */
Z80_INLINE uint16_t indexed_address(Z80Run *run, uint16_t base) {
    uint16_t address = next_displaced(run, base);
    idle_after_operand(run, 5);
    return address;
}

/* The byte that follows the displacement, which is read while the sum is made. */
Z80_INLINE uint8_t byte_after_displacement(Z80Run *run) {
    uint8_t value = next_byte(run);
    idle_after_operand(run, 2);
    return value;
}

Z80_INLINE uint8_t *indexed_register(Z80 *cpu, const uint16_t *index, unsigned number) {
    if (number == OPERAND_H) return index == &cpu->ix ? &cpu->ixh : &cpu->iyh;
    if (number == OPERAND_L) return index == &cpu->ix ? &cpu->ixl : &cpu->iyl;
    return byte_register(cpu, number);
}

/* 40h to BFh: loads between operands, then arithmetic. Beside (IX+d), H and L are themselves. */
Z80_INLINE void execute_indexed_operands(Z80Run *run, const uint16_t *index, uint8_t opcode) {
    Z80 *cpu = run->cpu;
    unsigned to = opcode >> 3 & 7, from = opcode & 7;
    bool loads = opcode < 0x80;
    if (loads && to == OPERAND_MEMORY) {
        write_byte(run, indexed_address(run, *index), *byte_register(cpu, from));
        return;
    }
    bool from_memory = from == OPERAND_MEMORY;
    uint8_t value = from_memory ? read_byte(run, indexed_address(run, *index))
                                : *indexed_register(cpu, index, from);
    if (!loads)
        accumulate(run, to, value);
    else
        *(from_memory ? byte_register(cpu, to) : indexed_register(cpu, index, to)) = value;
}

/* INC, DEC and LD n of one half of the index. */
Z80_INLINE void execute_index_half(Z80Run *run, const uint16_t *index, uint8_t opcode) {
    uint8_t *half = indexed_register(run->cpu, index, opcode >> 3);
    *half = (opcode & 7) == 6 ? next_byte(run) : count(run, *half, opcode & 1 ? -1 : 1);
}

/* Returns NO_OPCODE, or an opcode that the prefix does not affect and that is still to be run. */
Z80_INLINE int execute_indexed(Z80Run *run, uint16_t *index) {
    Z80 *cpu = run->cpu;
    uint8_t opcode = fetch_opcode(run);
    uint16_t address;
    /* clang-format off */
    switch (opcode) {
    case 0x09: case 0x19: case 0x39: add_word(run, index, *word_register(cpu, opcode >> 4)); break;
    case 0x29: add_word(run, index, *index); break;
    case 0x21: *index = next_word(run); break;
    case 0x22: store_word(run, *index); break;
    case 0x2A: *index = load_word(run); break;
    case 0x23: move_word(run, index, *index + 1); break;
    case 0x2B: move_word(run, index, *index - 1); break;
    case 0x24 ... 0x26: case 0x2C ... 0x2E: execute_index_half(run, index, opcode); break;
    case 0x34: case 0x35:
        count_in_memory(run, indexed_address(run, *index), opcode & 1 ? -1 : 1);
        break;
    case 0x36:
        address = next_displaced(run, *index);
        write_byte(run, address, byte_after_displacement(run));
        break;
    case 0x40 ... OPCODE_HALT - 1: case OPCODE_HALT + 1 ... 0xBF:
        execute_indexed_operands(run, index, opcode);
        break;
    case PREFIX_BITS:
        address = next_displaced(run, *index);
        execute_bits_in_memory(run, byte_after_displacement(run), address);
        break;
    case 0xE1: *index = pop(run); break;
    case 0xE3: exchange_with_stack(run, index); break;
    case 0xE5: push_pair(run, *index); break;
    case 0xE9: run->pc = *index; break;
    case 0xF9: move_word(run, &cpu->sp, *index); break;
    case PREFIX_IX: case PREFIX_IY: /* a run of these may have no end */
        cpu->prefix = opcode;
        stop_at_boundary(run, Z80_AFTER_PREFIX);
        break;
    default:
        run->flags_changed_at++; /* for SCF and CCF, the prefix is no instruction */
        return opcode;
    }
    /* clang-format on */
    return NO_OPCODE;
}

#endif
