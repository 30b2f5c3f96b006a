/* The hardware of the ZX Spectrum and its relatives.
 *
 * `memory` is always the 64K that the processor sees: paging copies banks in and out. So a read is
 * a plain read, and only a write needs a look at its page's flags. */
#ifndef SPECTRUM_SPECTRUM_H
#define SPECTRUM_SPECTRUM_H

#include "core/ay.h"
#include "core/machine.h"
#include "spectrum/deck.h"
#include "spectrum/models.h"
#include "z80/z80.h"

enum {
    SPECTRUM_BANK_SIZE = 0x4000,
    SPECTRUM_ROM_SIZE = 0x4000,
    SPECTRUM_FONT = 0x3D00,
    SPECTRUM_FONT_SIZE = 768,
    SPECTRUM_SCREEN = 0x4000,
    SPECTRUM_ATTRIBUTES = 0x5800,
    SPECTRUM_SCREEN_SIZE = 6912,
    SPECTRUM_LINES = 192,
    SPECTRUM_ROWS = 24,
    SPECTRUM_COLUMNS = 32,
    SPECTRUM_PAGES = 256,
    SPECTRUM_SLOTS = 4,
    SPECTRUM_KEY_ROWS = 8,
    SPECTRUM_PRINTER_ROW_SIZE = 32
};

/* The ULA's port, and what is written to it. */
enum { ULA_PORT = 0xFE, ULA_BORDER = 0x07, ULA_MIC = 0x08, ULA_SPEAKER = 0x10 };

/* The flags of a page of 256 bytes. */
enum {
    PAGE_READ_ONLY = 0x01,
    PAGE_WATCHED = 0x02,   /* by the firmware */
    PAGE_DISPLAYED = 0x04, /* by a picture that follows the beam */
    PAGE_MIRRORED = 0x08,  /* its bank is paged in twice */
    PAGE_SLOW_READ = 0x20, /* contention, for each kind of cycle */
    PAGE_SLOW_WRITE = 0x40,
    PAGE_SLOW_IDLE = 0x80,
    PAGE_GUARDED = PAGE_READ_ONLY | PAGE_WATCHED | PAGE_DISPLAYED | PAGE_MIRRORED
};

/* The flags of a single address, which are all that a read or a fetch need look at. */
enum { ADDRESS_SLOW_READ = 0x01, ADDRESS_TRAPPED = 0x02 };

typedef struct Paging {
    uint8_t *banks;                /* what is paged out, on a model that has more than 48K */
    uint8_t slots[SPECTRUM_SLOTS]; /* the bank in each quarter of the address space */
    uint8_t rom_count;
    uint8_t port_7ffd, port_1ffd;
} Paging;

typedef struct ZxPrinter {
    bool running, on_paper;
    unsigned dot;
    uint8_t row[SPECTRUM_PRINTER_ROW_SIZE];
} ZxPrinter;

typedef struct Display Display;

struct Spectrum {
    Machine machine;
    Z80 cpu;
    uint8_t page_flags[SPECTRUM_PAGES];
    uint8_t memory[ROMLESS_MEMORY_SIZE];

    /* Called after spectrum_write, the Z80 or the host has changed a byte of a watched page. */
    void (*on_watched_write)(Spectrum *spectrum, uint16_t address);
    /* Called after paging has replaced a watched page. */
    void (*on_watched_paging)(Spectrum *spectrum);

    const SpectrumVariant *variant;
    uint64_t frame_start; /* of some frame that has begun; see spectrum_frame_time */
    /* When the first interrupt falls that is neither taken nor missed. The Z80 moves it on while
     * it runs; native firmware does so for those that it serves or misses itself. */
    uint64_t next_interrupt;

    uint8_t ula;                         /* the last byte written to its port */
    uint8_t key_rows[SPECTRUM_KEY_ROWS]; /* a set bit is a key that is down; row 0 has CAPS SHIFT */
    uint8_t joystick;
    int32_t speaker_level;
    Paging paging;
    Deck deck;
    ZxPrinter printer;
    Ay ay;
    Display *display;    /* made when first needed */
    uint64_t run_origin; /* while the Z80 runs, its clock counts from here */
    uint8_t address_flags[ROMLESS_MEMORY_SIZE];
    /* The wait for a contended cycle at each time of the frame, and of an instruction that runs
     * over its end. Filled when the Z80 first runs. */
    bool waits_known;
    uint8_t waits[SPECTRUM_LONGEST_FRAME + 256];
};

/* ---- Memory (memory.c). The firmware's `power_on` fills the first 16K of `memory` itself. ---- */

void spectrum_write_guarded(Spectrum *spectrum, uint16_t address, uint8_t value);

/* A write as the processor makes it, but in no time. */
static inline void spectrum_write(Spectrum *spectrum, uint16_t address, uint8_t value) {
    if (UNLIKELY(spectrum->page_flags[address >> 8] & PAGE_GUARDED))
        spectrum_write_guarded(spectrum, address, value);
    else
        spectrum->memory[address] = value;
}

/* Starts or ends the watch on the pages that hold `first` to `last`. */
void spectrum_watch(Spectrum *spectrum, uint16_t first, uint16_t last, bool watched);

/* The last address that holds RAM. Those above it read FFh. */
static inline uint16_t spectrum_ram_top(const Spectrum *spectrum) {
    return spectrum->variant->memory == SPECTRUM_16K ? 0x7FFF : 0xFFFF;
}

/* ---- The picture (display.c) ---- */

/* Draws what the beam has passed. */
void spectrum_follow_beam(Spectrum *spectrum);

/* Call this before writing to the screen straight through `memory`. */
static inline void spectrum_screen_changing(Spectrum *spectrum) {
    if (UNLIKELY(spectrum->machine.config.exact_picture)) spectrum_follow_beam(spectrum);
}

/* ---- Ports (ports.c), at the time `machine.now`, which they do not move ---- */

uint8_t spectrum_in(Spectrum *spectrum, uint16_t port);
/* The border and the loudspeaker too: a tone is a write to ULA_PORT at the time of each edge. */
void spectrum_out(Spectrum *spectrum, uint16_t port, uint8_t value);

/* ---- The processor (cpu.c), inside the fiber ---- */

/* T-states since the last interrupt fell. */
uint32_t spectrum_frame_time(Spectrum *spectrum);

/* Sets or clears the traps from `first` to `last`. Those below 4000h act only while ROM is there.
 * Power-on clears them all. */
void spectrum_set_traps(Spectrum *spectrum, uint16_t first, uint16_t last, bool trapped);

/* Runs the Z80, with its interrupts and serving the machine as it goes, until it is about to run
 * a trapped address. That may be at once. */
void spectrum_run_cpu(Spectrum *spectrum);

/* Runs one instruction, trapped or not. */
void spectrum_step_cpu(Spectrum *spectrum);

/* Makes the Z80 take a maskable interrupt now: pushes PC, and jumps as its mode says. */
void spectrum_interrupt_cpu(Spectrum *spectrum);

#endif
