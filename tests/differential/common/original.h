// An original ROM on z80ex, with plain RAM above it, whose routines a test can call one at a time.
#ifndef TESTS_DIFFERENTIAL_ORIGINAL_H
#define TESTS_DIFFERENTIAL_ORIGINAL_H

#include <stdbool.h>
#include <stdint.h>
#include <z80ex/z80ex.h>

typedef struct {
    uint8_t memory[0x10000];
    uint32_t rom_size;
    Z80EX_CONTEXT *cpu;
    uint16_t error_entry;      // where the ROM goes to report an error
    uint16_t stack_top;        // SP before each call
    uint64_t tstates;          // of the last call, its RET included, without contention
    uint64_t low_ram_accesses; // of the last call, from 4000 to 7FFF, where a Spectrum contends
} Original;

typedef enum { ORIGINAL_RETURNED, ORIGINAL_RAISED, ORIGINAL_HUNG } OriginalEnd;

// Exits with a message if the image cannot be read. RAM starts as zeros.
Original *original_open(const char *rom_path, uint16_t error_entry, uint16_t stack_top);
void original_close(Original *original);

// Calls the routine, in ROM or RAM, with the registers as they are and no interrupts.
OriginalEnd original_call(Original *original, uint16_t address);

uint16_t original_get(const Original *original, Z80_REG_T reg);
void original_set(Original *original, Z80_REG_T reg, uint16_t value);
uint16_t original_peek_word(const Original *original, uint16_t address);
void original_poke_word(Original *original, uint16_t address, uint16_t value);

#endif
