/* The hardware of the TRS-80 Model I and the HT-1080Z.
 *
 * Every read is a plain read of `memory`: the keyboard's rows, the printer's status and the FFh
 * of empty sockets are kept there. Only writes need a look at the page. */
#ifndef MODEL1_MODEL1_H
#define MODEL1_MODEL1_H

#include "core/ay.h"
#include "core/machine.h"
#include "model1/cassette.h"
#include "model1/models.h"
#include "z80/z80.h"

enum {
    MODEL1_EXTENSION = 0x3000, /* the end of BASIC's ROM, and the start of the HT's extra one */
    MODEL1_RECORDER_SELECT = 0x37E4,
    MODEL1_PRINTER = 0x37E8,
    MODEL1_KEYBOARD = 0x3800, /* each low address bit selects a row */
    MODEL1_SHIFT_ROW = 0x3880,
    MODEL1_VIDEO = 0x3C00,
    MODEL1_RAM = 0x4000,

    MODEL1_COLUMNS = 64,
    MODEL1_ROWS = 16,
    MODEL1_VIDEO_SIZE = MODEL1_COLUMNS * MODEL1_ROWS,
    MODEL1_PRINTER_READY = 0x30,
    MODEL1_PAGES = 256
};

enum {
    MODEL1_PORT_AY_DATA = 0x1E, /* these four are the HT's */
    MODEL1_PORT_AY_SELECT = 0x1F,
    MODEL1_PORT_PRINTER = 0xFD,
    MODEL1_PORT_RECORDER = 0xFE,
    MODEL1_PORT_CASSETTE = 0xFF
};

/* What is written to MODEL1_PORT_CASSETTE. */
enum {
    MODEL1_LEVEL_HIGH = 0x01,
    MODEL1_LEVEL_LOW = 0x02,
    MODEL1_LEVEL_BITS = 0x03,
    MODEL1_MOTOR = 0x04,
    MODEL1_WIDE = 0x08 /* 32 columns */
};

/* A page with no flag is plain RAM. */
enum { MODEL1_PAGE_NOT_RAM = 1, MODEL1_PAGE_WATCHED = 2 };

typedef struct Model1Printer {
    bool after_prefix, after_return;
} Model1Printer;

typedef struct Model1 Model1;

struct Model1 {
    Machine machine;
    Z80 cpu;
    uint8_t memory[ROMLESS_MEMORY_SIZE];
    uint8_t page_flags[MODEL1_PAGES];
    /* Called after model1_write, the Z80 or the host has changed a byte of a watched page. */
    void (*on_watched_write)(Model1 *model1, uint16_t address);

    /* model1_run_cpu stops before an instruction whose address is marked here. */
    bool traps[ROMLESS_MEMORY_SIZE];

    const Model1Variant *variant;
    uint32_t ram_end;
    uint8_t cassette_port;
    int32_t speaker_level;
    Cassette cassette;
    Ay ay;
    Model1Printer printer;
    Model1Program program; /* for START_PROGRAM */
    uint8_t *pixels;       /* made at the first picture */
};

extern const HardwareOps MODEL1_HARDWARE;

/* ---- Memory (model1.c) ---- */

void model1_write_flagged(Model1 *model1, uint16_t address, uint8_t value);

/* A write as the processor makes it. */
static inline void model1_write(Model1 *model1, uint16_t address, uint8_t value) {
    if (UNLIKELY(model1->page_flags[address >> 8]))
        model1_write_flagged(model1, address, value);
    else
        model1->memory[address] = value;
}

void model1_write_bytes(Model1 *model1, uint16_t address, const void *bytes, size_t size);

static inline uint16_t model1_read_word(const Model1 *model1, uint16_t address) {
    return (uint16_t)(model1->memory[address] | model1->memory[(uint16_t)(address + 1)] << 8);
}

static inline void model1_write_word(Model1 *model1, uint16_t address, uint16_t word) {
    model1_write(model1, address, (uint8_t)word);
    model1_write(model1, (uint16_t)(address + 1), (uint8_t)(word >> 8));
}

static inline bool model1_is_video(uint16_t address) {
    return address >= MODEL1_VIDEO && address < MODEL1_RAM;
}

static inline bool model1_is_ram_size(unsigned ram_kb) {
    return ram_kb == 16 || ram_kb == 32 || ram_kb == 48;
}

/* Fits that much RAM, and ends every watch. */
void model1_map_memory(Model1 *model1, unsigned ram_kb);

/* Starts or ends the watch on the pages that hold `first` to `last`. */
void model1_watch(Model1 *model1, uint16_t first, uint16_t last, bool watched);

/* What video memory holds after `value` has been written to it. */
static inline uint8_t model1_video_byte(const Model1 *model1, uint8_t value) {
    enum { BIT_6 = 0x40, BITS_5_AND_7 = 0xA0 };
    Model1Video video = model1->variant->video;
    if (video == MODEL1_VIDEO_8_BIT) return value;
    if (!(value & BITS_5_AND_7)) return value | BIT_6;
    return video == MODEL1_VIDEO_7_BIT ? value & (uint8_t)~BIT_6 : value;
}

/* ---- Ports (ports.c), at the time `machine.now` ---- */

uint8_t model1_in(Model1 *model1, uint8_t port);
void model1_out(Model1 *model1, uint8_t port, uint8_t value);

/* Hands a byte to the printer, which is always ready. */
void model1_print(Model1 *model1, uint8_t byte);

/* ---- The processor (cpu.c) ---- */

/* Sets or clears the traps from `first` to `last`, which lie below the keyboard. */
void model1_set_traps(Model1 *model1, uint16_t first, uint16_t last, bool trapped);

/* Runs the Z80, serving the machine as it goes, until it is about to run a trapped address. That
 * may be at once. */
void model1_run_cpu(Model1 *model1);

/* Likewise, but it runs the first instruction even if that is trapped. */
void model1_resume_cpu(Model1 *model1);

#endif
