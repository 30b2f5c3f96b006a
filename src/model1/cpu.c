/* The Z80 on the Model I's bus, which has no wait states and no source of interrupts. */
#include "core/error.h"
#include "model1/model1.h"

#include <string.h>

typedef Model1 Z80Bus;
#include "z80/core.h"

static ALWAYS_INLINE Z80 *bus_cpu(Model1 *bus) {
    return &bus->cpu;
}

static ALWAYS_INLINE bool bus_traps(Model1 *bus, uint16_t address) {
    return bus->traps[address];
}

static ALWAYS_INLINE uint8_t bus_fetch(Model1 *bus, uint64_t *now, uint16_t address) {
    *now += Z80_FETCH_TIME;
    return bus->memory[address];
}

static ALWAYS_INLINE uint8_t bus_read(Model1 *bus, uint64_t *now, uint16_t address) {
    *now += Z80_MEMORY_TIME;
    return bus->memory[address];
}

static ALWAYS_INLINE void bus_write(Model1 *bus, uint64_t *now, uint16_t address, uint8_t value) {
    *now += Z80_MEMORY_TIME;
    model1_write(bus, address, value);
}

static ALWAYS_INLINE uint8_t bus_in(Model1 *bus, uint64_t *now, uint16_t port) {
    bus->machine.now = *now += Z80_PORT_TIME;
    return model1_in(bus, (uint8_t)port);
}

static ALWAYS_INLINE void bus_out(Model1 *bus, uint64_t *now, uint16_t port, uint8_t value) {
    bus->machine.now = *now += Z80_PORT_TIME;
    model1_out(bus, (uint8_t)port, value);
}

static ALWAYS_INLINE void bus_idle(Model1 *bus, uint64_t *now, uint16_t address, unsigned count) {
    (void)bus, (void)address;
    *now += count;
}

void model1_set_traps(Model1 *model1, uint16_t first, uint16_t last, bool trapped) {
    memset(model1->traps + first, trapped, last - first + 1u);
}

/* The TRS-80 wires HALT to its RESET button. The HT-1080Z waits for somebody to press that. */
static void sit_halted(Model1 *model1) {
    Machine *machine = &model1->machine;
    if (!model1->variant->is_ht) {
        machine->nmi_requested = true;
    } else if (machine->config.interactive || machine_keys_expected(machine)) {
        machine_idle(machine, NEVER);
    } else {
        error_set(&machine->report, "the Z80 has halted at %04Xh, and nothing interrupts it",
                  (uint16_t)(model1->cpu.pc - 1));
        machine_stop(machine, ROMLESS_HALTED);
    }
}

static void attend(Model1 *model1) {
    Machine *machine = &model1->machine;
    machine_poll(machine);
    while (model1->cpu.halted && !machine->nmi_requested) sit_halted(model1);
    if (machine->nmi_requested && z80_accepts_nmi(&model1->cpu)) {
        machine->nmi_requested = false;
        z80_nmi(model1, &machine->now);
    }
}

static void run_some(Model1 *model1) {
    Machine *machine = &model1->machine;
    const romless_host *host = &machine->config.host;
    if (UNLIKELY(host->instruction)) host->instruction(host->user, model1->cpu.pc, machine->now);
    z80_resume(model1, &machine->now, host->instruction ? 0 : machine->deadline);
}

void model1_run_cpu(Model1 *model1) {
    for (attend(model1); !z80_is_trapped(model1); attend(model1)) run_some(model1);
}

void model1_resume_cpu(Model1 *model1) {
    run_some(model1);
    model1_run_cpu(model1);
}
