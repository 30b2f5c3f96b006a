/* The machines of the Spectrum family, and how they differ. */
#ifndef SPECTRUM_MODELS_H
#define SPECTRUM_MODELS_H

#include "romless.h"

typedef enum SpectrumMemory {
    SPECTRUM_16K,
    SPECTRUM_48K,
    SPECTRUM_80K,  /* two pages of 32K at 8000h */
    SPECTRUM_128K, /* port 7FFDh */
    SPECTRUM_PLUS3 /* ports 7FFDh and 1FFDh */
} SpectrumMemory;

/* When the display holds the processor up. */
typedef enum SpectrumContention {
    CONTENTION_NONE,
    CONTENTION_ULA,        /* any cycle with a contended address on the bus, and the ULA's port */
    CONTENTION_GATE_ARRAY, /* reads and writes of memory only */
    CONTENTION_WRITES      /* writes to memory only */
} SpectrumContention;

/* In T-states. A frame starts with the interrupt. */
typedef struct SpectrumTiming {
    uint32_t clock_hz;
    uint32_t line, frame;
    uint32_t first_pixel;      /* when the beam reaches the top left of the paper */
    uint32_t ula_line;         /* a line by the display's own clock, which a turbo leaves alone */
    uint32_t interrupt_length; /* how long the interrupt is held */
} SpectrumTiming;

enum { SPECTRUM_LONGEST_FRAME = 119808 };

typedef struct SpectrumVariant {
    romless_model model; /* first, so that a model of this family is its variant */
    const SpectrumTiming *timing;
    SpectrumMemory memory;
    SpectrumContention contention;
    bool no_bright;
    bool firmware_in_ram;
} SpectrumVariant;

/* NULL past the last. */
const romless_model *spectrum_model_at(size_t index);

/* The first model with that memory: Sinclair's or Amstrad's own, where they made one. */
const SpectrumVariant *spectrum_variant_with(SpectrumMemory memory);

static inline const SpectrumVariant *spectrum_variant(const romless_model *model) {
    return (const SpectrumVariant *)model;
}

/* Whether it has the 128's eight banks, second screen and AY. */
static inline bool spectrum_is_128(const SpectrumVariant *variant) {
    return variant->memory == SPECTRUM_128K || variant->memory == SPECTRUM_PLUS3;
}

#endif
