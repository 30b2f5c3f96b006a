/* The Z80 on the Spectrum's bus: contention, interrupts and traps. The clock that the Z80 is given
 * counts from the start of the frame, and it stops at the frame's end. */
#include "core/error.h"
#include "spectrum/hardware.h"

#include <string.h>

typedef Spectrum Z80Bus;
#include "z80/core.h"

enum { IDLE_BUS = 0xFF };

/* ---- Contention ---- */

/* The display takes two pairs of bytes in every eight T-states of a line of the paper. */
static void fill_waits(Spectrum *spectrum) {
    enum { PAPER_TIME = 128 };
    static const uint8_t ULA_WAITS[] = {6, 5, 4, 3, 2, 1, 0, 0};
    static const uint8_t GATE_ARRAY_WAITS[] = {1, 0, 7, 6, 5, 4, 3, 2};
    const SpectrumTiming *timing = spectrum->variant->timing;
    SpectrumContention contention = spectrum->variant->contention;
    const uint8_t *pattern = contention == CONTENTION_GATE_ARRAY ? GATE_ARRAY_WAITS : ULA_WAITS;
    uint8_t *first = spectrum->waits + timing->first_pixel - 1;
    for (unsigned t = 0; t < PAPER_TIME * timing->line / timing->ula_line; t++) {
        unsigned wait = pattern[t * timing->ula_line / timing->line % 8];
        first[t] = (uint8_t)(wait * timing->line / timing->ula_line);
    }
    for (unsigned y = 1; y < SPECTRUM_LINES; y++)
        memcpy(first + y * timing->line, first, timing->line);
    spectrum->waits_known = true;
}

static ALWAYS_INLINE bool page_has(const Spectrum *spectrum, uint16_t address, unsigned flags) {
    return spectrum->page_flags[address >> 8] & flags;
}

static ALWAYS_INLINE uint64_t after_wait(const Spectrum *spectrum, uint64_t now) {
    return now + spectrum->waits[now];
}

static ALWAYS_INLINE uint64_t after_slow_idling(const Spectrum *spectrum, uint64_t now,
                                                unsigned count) {
#pragma GCC unroll 7
    for (unsigned i = 0; i < count; i++) now = after_wait(spectrum, now) + 1;
    return now;
}

/* A port's cycle in the ULA's eyes: the address may look like contended memory, or be its own. */
static uint64_t after_port_address(const Spectrum *spectrum, uint64_t now, uint16_t port) {
    return (page_has(spectrum, port, PAGE_SLOW_IDLE) ? after_wait(spectrum, now) : now) + 1;
}

static uint64_t after_port_data(const Spectrum *spectrum, uint64_t now, uint16_t port) {
    enum { DATA_TIME = Z80_PORT_TIME - 1 };
    if (spectrum->variant->contention != CONTENTION_ULA) return now + DATA_TIME;
    if (port % 2 == 0) return after_wait(spectrum, now) + DATA_TIME;
    for (unsigned i = 0; i < DATA_TIME; i++) now = after_port_address(spectrum, now, port);
    return now;
}

/* ---- The bus ---- */

static ALWAYS_INLINE Z80 *bus_cpu(Z80Bus *bus) {
    return &bus->cpu;
}

static ALWAYS_INLINE bool bus_traps(Z80Bus *bus, uint16_t address) {
    uint8_t flags = bus->address_flags[(size_t)address];
    if (LIKELY(!flags) || !(flags & ADDRESS_TRAPPED)) return false;
    return address >= SPECTRUM_ROM_SIZE || bus->paging.slots[0] >= BANK_FIRST_ROM;
}

static ALWAYS_INLINE uint8_t bus_read(Z80Bus *bus, uint64_t *now, uint16_t address) {
    uint8_t flags = bus->address_flags[(size_t)address];
    if (UNLIKELY(flags) && flags & ADDRESS_SLOW_READ) *now = after_wait(bus, *now);
    *now += Z80_MEMORY_TIME;
    return bus->memory[(size_t)address];
}

static ALWAYS_INLINE uint8_t bus_fetch(Z80Bus *bus, uint64_t *now, uint16_t address) {
    uint8_t opcode = bus_read(bus, now, address);
    *now += Z80_FETCH_TIME - Z80_MEMORY_TIME;
    return opcode;
}

static NEVER_INLINE uint64_t write_guarded(Spectrum *spectrum, uint64_t now, uint16_t address,
                                           uint8_t value) {
    if (page_has(spectrum, address, PAGE_SLOW_WRITE)) now = after_wait(spectrum, now);
    spectrum->machine.now = spectrum->run_origin + now + Z80_MEMORY_TIME;
    spectrum_write_guarded(spectrum, address, value);
    return now;
}

static ALWAYS_INLINE void bus_write(Z80Bus *bus, uint64_t *now, uint16_t address, uint8_t value) {
    uint8_t flags = bus->page_flags[address >> 8];
    if (UNLIKELY(flags & PAGE_GUARDED)) {
        *now = write_guarded(bus, *now, address, value);
    } else {
        if (flags & PAGE_SLOW_WRITE) *now = after_wait(bus, *now);
        bus->memory[(size_t)address] = value;
    }
    *now += Z80_MEMORY_TIME;
}

static ALWAYS_INLINE void bus_idle(Z80Bus *bus, uint64_t *now, uint16_t address, unsigned count) {
    if (UNLIKELY(page_has(bus, address, PAGE_SLOW_IDLE)))
        *now = after_slow_idling(bus, *now, count);
    else
        *now += count;
}

/* The processor samples the bus in the cycle's last T-state. */
static ALWAYS_INLINE uint8_t bus_in(Z80Bus *bus, uint64_t *now, uint16_t port) {
    *now = after_port_data(bus, after_port_address(bus, *now, port), port);
    bus->machine.now = bus->run_origin + *now - 1;
    return spectrum_in(bus, port);
}

static ALWAYS_INLINE void bus_out(Z80Bus *bus, uint64_t *now, uint16_t port, uint8_t value) {
    *now = after_port_address(bus, *now, port);
    bus->machine.now = bus->run_origin + *now;
    spectrum_out(bus, port, value);
    *now = after_port_data(bus, *now, port);
}

/* ---- Running ---- */

uint32_t spectrum_frame_time(Spectrum *spectrum) {
    uint64_t time = spectrum->machine.now - spectrum->frame_start;
    if (time >= spectrum->machine.frame_tstates) {
        time %= spectrum->machine.frame_tstates;
        spectrum->frame_start = spectrum->machine.now - time;
    }
    return (uint32_t)time;
}

/* Contention goes by slots, so the addresses of a page differ only in their traps. */
void spectrum_set_traps(Spectrum *spectrum, uint16_t first, uint16_t last, bool trapped) {
    for (size_t address = first, end; address <= last; address = end) {
        uint8_t *flags = spectrum->address_flags + address;
        end = MIN(address | UINT8_MAX, last) + 1;
        memset(flags, (*flags & ADDRESS_SLOW_READ) | (trapped ? ADDRESS_TRAPPED : 0),
               end - address);
    }
}

/* Makes `waits` fit for use, up to the end of the frame, which it returns. */
static uint64_t prepare_frame(Spectrum *spectrum) {
    if (UNLIKELY(!spectrum->waits_known)) fill_waits(spectrum);
    spectrum_frame_time(spectrum);
    spectrum->run_origin = spectrum->frame_start;
    return spectrum->frame_start + spectrum->machine.frame_tstates;
}

static void run_until(Spectrum *spectrum, uint64_t until) {
    Machine *machine = &spectrum->machine;
    const romless_host *host = &machine->config.host;
    if (UNLIKELY(host->instruction) && !spectrum->cpu.halted) {
        host->instruction(host->user, spectrum->cpu.pc, machine->now);
        until = 0;
    }
    uint64_t time = machine->now - spectrum->run_origin;
    z80_resume(spectrum, &time, until - MIN(until, spectrum->run_origin));
    machine->now = spectrum->run_origin + time;
}

static void take_interrupt(Spectrum *spectrum, bool maskable) {
    uint64_t time = spectrum->machine.now - spectrum->run_origin;
    if (maskable)
        z80_interrupt(spectrum, &time, IDLE_BUS);
    else
        z80_nmi(spectrum, &time);
    spectrum->machine.now = spectrum->run_origin + time;
}

void spectrum_step_cpu(Spectrum *spectrum) {
    prepare_frame(spectrum);
    run_until(spectrum, 0);
}

void spectrum_interrupt_cpu(Spectrum *spectrum) {
    prepare_frame(spectrum);
    take_interrupt(spectrum, true);
}

/* Takes the interrupt that is due, if the processor will. Returns whether one is still waiting. */
static bool offer_interrupts(Spectrum *spectrum, uint64_t frame_end) {
    Machine *machine = &spectrum->machine;
    Z80 *cpu = &spectrum->cpu;
    if (UNLIKELY(machine->nmi_requested)) {
        if (!z80_accepts_nmi(cpu)) return true;
        machine->nmi_requested = false;
        take_interrupt(spectrum, false);
    }
    if (machine->now - spectrum->frame_start >= spectrum->variant->timing->interrupt_length)
        spectrum->next_interrupt = frame_end;
    else if (cpu->boundary == Z80_AFTER_EI) /* a handler this quick is called again */
        spectrum->next_interrupt = spectrum->frame_start;
    if (spectrum->next_interrupt >= frame_end) return false;
    if (!z80_accepts_interrupt(cpu)) return cpu->iff1;
    spectrum->next_interrupt = frame_end;
    take_interrupt(spectrum, true);
    return false;
}

static void stop_if_dead(Spectrum *spectrum) {
    Machine *machine = &spectrum->machine;
    if (spectrum->cpu.iff1 || machine->config.interactive || machine_keys_expected(machine)) return;
    error_set(&machine->report, "the processor halted at %04Xh with interrupts disabled",
              (uint16_t)(spectrum->cpu.pc - 1));
    machine_stop(machine, ROMLESS_HALTED);
}

void spectrum_run_cpu(Spectrum *spectrum) {
    Machine *machine = &spectrum->machine;
    for (;;) {
        machine_poll(machine);
        uint64_t frame_end = prepare_frame(spectrum);
        bool waiting = offer_interrupts(spectrum, frame_end);
        if (z80_is_trapped(spectrum)) return;
        if (spectrum->cpu.halted) stop_if_dead(spectrum);
        run_until(spectrum, waiting ? 0 : MIN(frame_end, machine->deadline));
        if (machine->now >= frame_end) deck_check_starved(spectrum);
    }
}
