#include "model1/snapshot.h"

#include <string.h>

Model1Snapshot model1_take_snapshot(const Model1 *model1, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    memcpy(memory, model1->memory, ROMLESS_MEMORY_SIZE);
    Model1Snapshot snapshot = {.variant = model1->variant,
                               .ram_kb = (model1->ram_end - MODEL1_RAM) / 1024,
                               .cpu = model1->cpu,
                               .cassette_port = model1->cassette_port,
                               .recorder = (uint8_t)model1->cassette.selected,
                               .ay_selected = model1->ay.selected,
                               .memory = {memory + MODEL1_VIDEO, model1->ram_end - MODEL1_VIDEO}};
    memcpy(snapshot.ay_registers, model1->ay.registers, AY_REGISTERS);
    return snapshot;
}

void model1_restore_snapshot(Model1 *model1, const Model1Snapshot *snapshot) {
    model1_map_memory(model1, snapshot->ram_kb);
    model1_write_bytes(model1, MODEL1_VIDEO, snapshot->memory.data, snapshot->memory.size);
    model1->cpu = snapshot->cpu;
    model1->cassette.selected = snapshot->recorder;
    model1_out(model1, MODEL1_PORT_CASSETTE, snapshot->cassette_port);
    for (unsigned i = 0; i < AY_REGISTERS; i++) {
        model1_out(model1, MODEL1_PORT_AY_SELECT, (uint8_t)i);
        model1_out(model1, MODEL1_PORT_AY_DATA, snapshot->ay_registers[i]);
    }
    model1_out(model1, MODEL1_PORT_AY_SELECT, snapshot->ay_selected);
}
