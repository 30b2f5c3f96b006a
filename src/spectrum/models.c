#include "spectrum/models.h"

#include "core/compiler.h"

static const SpectrumTiming TIMING_48 = {3500000, 224, 69888, 14336, 224, 32};
static const SpectrumTiming TIMING_128 = {3546900, 228, 70908, 14362, 228, 36};
static const SpectrumTiming TIMING_PLUS3 = {3546900, 228, 70908, 14362, 228, 32};
/* The same picture, counted by a faster clock. */
static const SpectrumTiming TIMING_6_MHZ = {6000000, 384, SPECTRUM_LONGEST_FRAME, 24576, 224, 55};

#define MODEL(name, description) .model = {name, description, ROMLESS_SPECTRUM}

static const SpectrumVariant VARIANTS[] = {
    {MODEL("zx48", "ZX Spectrum 48K"), &TIMING_48, SPECTRUM_48K, .contention = CONTENTION_ULA},
    {MODEL("zx16", "ZX Spectrum 16K"), &TIMING_48, SPECTRUM_16K, .contention = CONTENTION_ULA},
    {MODEL("zx80k", "ZX Spectrum 80K: two pages of 32K at 32768"), &TIMING_48, SPECTRUM_80K,
     .contention = CONTENTION_ULA},
    {MODEL("zx128", "ZX Spectrum 128, in 48 BASIC with paging unlocked"), &TIMING_128,
     SPECTRUM_128K, .contention = CONTENTION_ULA},
    {MODEL("zxplus3", "ZX Spectrum +3 without its disk, in 48 BASIC"), &TIMING_PLUS3,
     SPECTRUM_PLUS3, .contention = CONTENTION_GATE_ARRAY},
    {MODEL("hc85", "HC-85: no BRIGHT"), &TIMING_48, SPECTRUM_48K, CONTENTION_ULA,
     .no_bright = true},
    {MODEL("hc90", "HC-90: no BRIGHT, no contention"), &TIMING_48, SPECTRUM_48K, CONTENTION_NONE,
     .no_bright = true},
    {MODEL("hc91", "HC-91: as the HC-90"), &TIMING_48, SPECTRUM_48K, CONTENTION_NONE,
     .no_bright = true},
    {MODEL("tims", "TIM-S: no wait on reads, firmware in RAM"), &TIMING_48, SPECTRUM_48K,
     CONTENTION_WRITES, .firmware_in_ram = true},
    {MODEL("tims-turbo", "TIM-S at 6 MHz"), &TIMING_6_MHZ, SPECTRUM_48K, CONTENTION_WRITES,
     .firmware_in_ram = true},
};

const romless_model *spectrum_model_at(size_t index) {
    return index < COUNT_OF(VARIANTS) ? &VARIANTS[index].model : NULL;
}

const SpectrumVariant *spectrum_variant_with(SpectrumMemory memory) {
    const SpectrumVariant *variant = VARIANTS;
    while (variant->memory != memory) variant++;
    return variant;
}
