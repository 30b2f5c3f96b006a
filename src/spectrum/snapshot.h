/* The state of a Spectrum, as snapshot files hold it. */
#ifndef SPECTRUM_SNAPSHOT_H
#define SPECTRUM_SNAPSHOT_H

#include "spectrum/spectrum.h"

enum { SNAPSHOT_BANKS = 8 };

typedef struct Snapshot {
    const SpectrumVariant *variant; /* zx16, zx48, zx128 or zxplus3 */
    Z80 cpu;
    uint32_t frame_time;
    uint8_t ula;
    bool issue2;
    uint8_t port_7ffd, port_1ffd;
    uint8_t ay_registers[AY_REGISTERS], ay_selected;
    uint8_t banks[SNAPSHOT_BANKS][SPECTRUM_BANK_SIZE]; /* a 48K machine has banks 5, 2 and 0 */
} Snapshot;

bool snapshot_has_bank(const Snapshot *snapshot, unsigned bank);

/* Copies the address space as the processor saw it, with zeros for ROM. */
void snapshot_memory(const Snapshot *snapshot, uint8_t memory[ROMLESS_MEMORY_SIZE]);

/* Fails if the machine cannot hold that state. */
bool snapshot_restore(const Snapshot *snapshot, Spectrum *spectrum, romless_error *error);
bool snapshot_take(Snapshot *snapshot, Spectrum *spectrum, romless_error *error);

#endif
