/* A Spectrum's life, from power-on. */
#include "core/error.h"
#include "spectrum/hardware.h"

#include <stdlib.h>

enum { AY_CLOCK_DIVIDER = 2 };

bool spectrum_init(Machine *machine, romless_error *error) {
    Spectrum *spectrum = (Spectrum *)machine;
    const SpectrumVariant *variant = spectrum->variant = spectrum_variant(machine->model);
    if (machine->config.ram_kb)
        return error_set(error, "a Spectrum's memory goes by its model: zx16, zx48, zx80k, zx128");
    machine->memory = spectrum->memory;
    machine->clock_hz = variant->timing->clock_hz;
    machine->frame_tstates = variant->timing->frame;
    if (variant->memory <= SPECTRUM_48K) return true;
    spectrum->paging.banks = malloc((size_t)BANK_COUNT * SPECTRUM_BANK_SIZE);
    return spectrum->paging.banks || error_out_of_memory(error);
}

void spectrum_destroy(Machine *machine) {
    Spectrum *spectrum = (Spectrum *)machine;
    free(spectrum->paging.banks);
    free(spectrum->display);
    deck_free(&spectrum->deck);
}

void spectrum_power_on(Machine *machine) {
    Spectrum *spectrum = (Spectrum *)machine;
    free(spectrum->display);
    spectrum->display = NULL;
    spectrum->frame_start = spectrum->next_interrupt = machine->now;
    spectrum->printer = (ZxPrinter){0};
    z80_power_on(&spectrum->cpu);
    spectrum_reset_memory(spectrum);
    spectrum_keys_changed(machine);
    spectrum_out(spectrum, ULA_PORT, 0);
    deck_stop(spectrum);
    if (spectrum_is_128(spectrum->variant))
        ay_reset(&spectrum->ay, machine->sound, AY_CLOCK_DIVIDER, machine->now);
}

void spectrum_settle(Machine *machine) {
    Spectrum *spectrum = (Spectrum *)machine;
    if (spectrum_is_128(spectrum->variant)) ay_run(&spectrum->ay, machine->now);
}
