/* The state of a machine, without its ROM and its tape. */
#ifndef MODEL1_SNAPSHOT_H
#define MODEL1_SNAPSHOT_H

#include "model1/model1.h"

typedef struct Model1Snapshot {
    const Model1Variant *variant;
    unsigned ram_kb;
    Z80 cpu;
    uint8_t cassette_port, recorder;
    uint8_t ay_selected, ay_registers[AY_REGISTERS];
    romless_span memory; /* from MODEL1_VIDEO to the end of RAM; borrowed */
} Model1Snapshot;

/* `memory` gets a copy of the address space, which the snapshot borrows. */
Model1Snapshot model1_take_snapshot(const Model1 *model1, uint8_t memory[ROMLESS_MEMORY_SIZE]);

/* The machine takes on the snapshot's size of RAM, but stays the model that it is. */
void model1_restore_snapshot(Model1 *model1, const Model1Snapshot *snapshot);

#endif
