#include "unit/common/z80_rig.h"

typedef Rig Z80Bus;
#include "z80/core.h"

static NEVER_INLINE uint8_t record(Rig *rig, uint64_t *now, CycleKind kind, uint16_t address,
                                   uint8_t value) {
    static const uint8_t TIMES[] = {Z80_FETCH_TIME, Z80_MEMORY_TIME, Z80_MEMORY_TIME,
                                    Z80_PORT_TIME,  Z80_PORT_TIME,   1};
    if (rig->cycle_count < RIG_MAX_CYCLES)
        rig->cycles[rig->cycle_count++] = (Cycle){kind, *now, address, value};
    *now += TIMES[kind];
    return value;
}

static inline Z80 *bus_cpu(Z80Bus *bus) {
    return &bus->cpu;
}

static inline bool bus_traps(Z80Bus *bus, uint16_t address) {
    return address == bus->trap;
}

static inline uint8_t bus_fetch(Z80Bus *bus, uint64_t *now, uint16_t address) {
    return record(bus, now, CYCLE_FETCH, address, bus->memory[address]);
}

static inline uint8_t bus_read(Z80Bus *bus, uint64_t *now, uint16_t address) {
    return record(bus, now, CYCLE_READ, address, bus->memory[address]);
}

static inline void bus_write(Z80Bus *bus, uint64_t *now, uint16_t address, uint8_t value) {
    bus->memory[address] = record(bus, now, CYCLE_WRITE, address, value);
}

static inline uint8_t bus_in(Z80Bus *bus, uint64_t *now, uint16_t port) {
    return record(bus, now, CYCLE_IN, port, (uint8_t)(port >> 8) ^ bus->port_mask);
}

static inline void bus_out(Z80Bus *bus, uint64_t *now, uint16_t port, uint8_t value) {
    record(bus, now, CYCLE_OUT, port, value);
}

static inline void bus_idle(Z80Bus *bus, uint64_t *now, uint16_t address, unsigned count) {
    while (count--) record(bus, now, CYCLE_IDLE, address, 0);
}

void rig_step(Rig *rig) {
    z80_step(rig, &rig->now);
}

bool rig_run(Rig *rig, uint64_t until) {
    return z80_run(rig, &rig->now, until);
}

void rig_interrupt(Rig *rig, uint8_t data) {
    z80_interrupt(rig, &rig->now, data);
}

void rig_nmi(Rig *rig) {
    z80_nmi(rig, &rig->now);
}
