/* A Z80 on 64K of plain RAM, with a record of its bus cycles. */
#ifndef TESTS_UNIT_COMMON_Z80_RIG_H
#define TESTS_UNIT_COMMON_Z80_RIG_H

#include "z80/z80.h"

#include <stddef.h>

typedef enum CycleKind {
    CYCLE_FETCH,
    CYCLE_READ,
    CYCLE_WRITE,
    CYCLE_IN,
    CYCLE_OUT,
    CYCLE_IDLE /* one T-state */
} CycleKind;

typedef struct Cycle {
    CycleKind kind;
    uint64_t start;
    uint16_t address;
    uint8_t value;
} Cycle;

enum { RIG_MAX_CYCLES = 1024, RIG_NO_TRAP = -1 };

typedef struct Rig {
    Z80 cpu;
    uint64_t now;
    int trap;
    uint8_t port_mask; /* a port reads as its high byte, in exclusive-or with this */
    uint8_t memory[65536];
    size_t cycle_count; /* no more are recorded once it is full */
    Cycle cycles[RIG_MAX_CYCLES];
} Rig;

void rig_step(Rig *rig);
/* Returns whether it stands at the trap. */
bool rig_run(Rig *rig, uint64_t until);
void rig_interrupt(Rig *rig, uint8_t data);
void rig_nmi(Rig *rig);

#endif
