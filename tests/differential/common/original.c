#include "differential/common/original.h"

#include <stdio.h>
#include <stdlib.h>

enum { RETURN_ADDRESS = 0xFFFF, LONGEST_CALL = 200000000, IDLE_BUS = 0xFF };

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *context) {
    (void)cpu, (void)m1;
    Original *original = context;
    original->low_ram_accesses += address >> 14 == 1;
    return original->memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *context) {
    (void)cpu;
    Original *original = context;
    original->low_ram_accesses += address >> 14 == 1;
    if (address >= original->rom_size) original->memory[address] = value;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context) {
    (void)cpu, (void)port, (void)context;
    return IDLE_BUS;
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context) {
    (void)cpu, (void)port, (void)value, (void)context;
}

Original *original_open(const char *rom_path, uint16_t error_entry, uint16_t stack_top) {
    Original *original = calloc(1, sizeof *original);
    FILE *file = fopen(rom_path, "rb");
    if (!original || !file) {
        perror(rom_path);
        exit(2);
    }
    original->rom_size = (uint32_t)fread(original->memory, 1, 0x4000, file);
    fclose(file);
    original->error_entry = error_entry;
    original->stack_top = stack_top;
    original->cpu = z80ex_create(read_memory, original, write_memory, original, read_port, NULL,
                                 write_port, NULL, NULL, NULL);
    return original;
}

void original_close(Original *original) {
    z80ex_destroy(original->cpu);
    free(original);
}

OriginalEnd original_call(Original *original, uint16_t address) {
    uint16_t sp = (uint16_t)(original->stack_top - 2);
    original_poke_word(original, sp, RETURN_ADDRESS);
    original_set(original, regSP, sp);
    original_set(original, regPC, address);
    original->low_ram_accesses = 0;
    for (original->tstates = 0; original->tstates < LONGEST_CALL;) {
        original->tstates += (uint64_t)z80ex_step(original->cpu);
        uint16_t pc = original_get(original, regPC);
        if (pc == RETURN_ADDRESS) return ORIGINAL_RETURNED;
        if (pc == original->error_entry && z80ex_last_op_type(original->cpu) == 0)
            return ORIGINAL_RAISED;
    }
    return ORIGINAL_HUNG;
}

uint16_t original_get(const Original *original, Z80_REG_T reg) {
    return z80ex_get_reg(original->cpu, reg);
}

void original_set(Original *original, Z80_REG_T reg, uint16_t value) {
    z80ex_set_reg(original->cpu, reg, value);
}

uint16_t original_peek_word(const Original *original, uint16_t address) {
    return (uint16_t)(original->memory[address] | original->memory[(uint16_t)(address + 1)] << 8);
}

void original_poke_word(Original *original, uint16_t address, uint16_t value) {
    original->memory[address] = (uint8_t)value;
    original->memory[(uint16_t)(address + 1)] = (uint8_t)(value >> 8);
}
