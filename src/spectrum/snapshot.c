#include "spectrum/snapshot.h"

#include "core/error.h"
#include "spectrum/hardware.h"

#include <string.h>

bool snapshot_has_bank(const Snapshot *snapshot, unsigned bank) {
    const SpectrumVariant *variant = snapshot->variant;
    if (spectrum_is_128(variant) || bank == BANK_SCREEN) return true;
    return variant->memory != SPECTRUM_16K && (bank == 2 || bank == 0);
}

void snapshot_memory(const Snapshot *snapshot, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    uint8_t banks[SPECTRUM_SLOTS];
    spectrum_paged_banks(snapshot->port_7ffd, snapshot->port_1ffd, 1, banks);
    memset(memory, 0, ROMLESS_MEMORY_SIZE);
    for (unsigned slot = 0; slot < SPECTRUM_SLOTS; slot++)
        if (banks[slot] < SNAPSHOT_BANKS)
            memcpy(memory + slot * SPECTRUM_BANK_SIZE, snapshot->banks[banks[slot]],
                   SPECTRUM_BANK_SIZE);
}

static bool check_fit(const Snapshot *snapshot, const SpectrumVariant *variant,
                      romless_error *error) {
    const SpectrumVariant *needed = snapshot->variant;
    bool fits = variant->memory != SPECTRUM_16K || needed->memory == SPECTRUM_16K;
    if (spectrum_is_128(needed)) fits = spectrum_is_128(variant);
    if (snapshot->port_1ffd & PLUS3_ALL_RAM) fits = variant->memory == SPECTRUM_PLUS3;
    return fits || error_set(error, "this snapshot is of a %s machine, and needs %s, not %s",
                             spectrum_is_128(needed) ? "128K" : "48K", needed->model.name,
                             variant->model.name);
}

/* A 48K program finds a 128 as its "48 BASIC" leaves it: with that ROM in, and paging locked. */
static void restore_paging(const Snapshot *snapshot, Spectrum *spectrum) {
    bool from_128 = spectrum_is_128(snapshot->variant);
    uint8_t port_7ffd = from_128 ? snapshot->port_7ffd : PAGING_ROM | PAGING_LOCKED;
    uint8_t port_1ffd = port_7ffd & PAGING_ROM ? PLUS3_HIGH_ROM : 0;
    if (snapshot->variant->memory == SPECTRUM_PLUS3) port_1ffd = snapshot->port_1ffd;
    spectrum_page(spectrum, port_7ffd, spectrum->variant->memory == SPECTRUM_PLUS3 ? port_1ffd : 0);
}

static void restore_ay(const Snapshot *snapshot, Spectrum *spectrum) {
    Ay *ay = &spectrum->ay;
    for (ay->selected = 0; ay->selected < AY_REGISTERS; ay->selected++)
        ay_write(ay, spectrum->machine.now, snapshot->ay_registers[ay->selected]);
    ay->selected = snapshot->ay_selected;
}

bool snapshot_restore(const Snapshot *snapshot, Spectrum *spectrum, romless_error *error) {
    Machine *machine = &spectrum->machine;
    if (!check_fit(snapshot, spectrum->variant, error)) return false;
    for (unsigned bank = 0; bank < SNAPSHOT_BANKS; bank++)
        if (snapshot_has_bank(snapshot, bank))
            memcpy(spectrum_bank(spectrum, bank), snapshot->banks[bank], SPECTRUM_BANK_SIZE);
    if (spectrum_is_128(spectrum->variant)) restore_paging(snapshot, spectrum);
    if (spectrum_is_128(snapshot->variant)) restore_ay(snapshot, spectrum);
    spectrum->cpu = snapshot->cpu;
    machine->config.issue2 |= snapshot->issue2;
    spectrum_out(spectrum, ULA_PORT, snapshot->ula);

    uint32_t frame_time = snapshot->frame_time % machine->frame_tstates;
    bool missed = frame_time >= spectrum->variant->timing->interrupt_length;
    machine->now += frame_time;
    spectrum->next_interrupt = spectrum->frame_start + (missed ? machine->frame_tstates : 0);
    return true;
}

bool snapshot_take(Snapshot *snapshot, Spectrum *spectrum, romless_error *error) {
    const SpectrumVariant *variant = spectrum->variant;
    if (variant->memory == SPECTRUM_80K)
        return error_set(error, "no snapshot format holds the two pages of the 80K model");
    snapshot->variant = spectrum_variant_with(variant->memory);
    snapshot->cpu = spectrum->cpu;
    snapshot->frame_time =
        spectrum_frame_time(spectrum) * snapshot->variant->timing->line / variant->timing->line;
    snapshot->ula = spectrum->ula;
    snapshot->issue2 = spectrum->machine.config.issue2;
    snapshot->port_7ffd = spectrum->paging.port_7ffd;
    snapshot->port_1ffd = spectrum->paging.port_1ffd;
    memcpy(snapshot->ay_registers, spectrum->ay.registers, AY_REGISTERS);
    snapshot->ay_selected = spectrum->ay.selected;
    for (unsigned bank = 0; bank < SNAPSHOT_BANKS; bank++)
        if (snapshot_has_bank(snapshot, bank))
            memcpy(snapshot->banks[bank], spectrum_bank(spectrum, bank), SPECTRUM_BANK_SIZE);
    return true;
}
