/* The memory map of the Model I family, and the machine's life. */
#include "model1/model1.h"

#include "core/error.h"
#include "model1/display.h"
#include "model1/keyboard.h"

#include <stdlib.h>
#include <string.h>

enum { KILOBYTE = 1024, EMPTY_SOCKET = 0xFF, AY_CLOCK_DIVIDER = 1 };

static void write_device(Model1 *model1, uint16_t address, uint8_t value) {
    if (model1->variant->is_ht) return;
    if (address == MODEL1_PRINTER) model1_print(model1, value);
    if (address == MODEL1_RECORDER_SELECT) model1->cassette.selected = value & 1;
}

void model1_write_flagged(Model1 *model1, uint16_t address, uint8_t value) {
    if (!(model1->page_flags[address >> 8] & MODEL1_PAGE_NOT_RAM)) {
        if (model1->memory[address] == value) return;
        model1->memory[address] = value;
        model1->on_watched_write(model1, address);
    } else if (model1_is_video(address)) {
        model1->memory[address] = model1_video_byte(model1, value);
    } else {
        write_device(model1, address, value);
    }
}

void model1_write_bytes(Model1 *model1, uint16_t address, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        model1_write(model1, (uint16_t)(address + i), ((const uint8_t *)bytes)[i]);
}

void model1_watch(Model1 *model1, uint16_t first, uint16_t last, bool watched) {
    for (unsigned page = first >> 8; page <= last >> 8; page++) {
        model1->page_flags[page] &= (uint8_t)~MODEL1_PAGE_WATCHED;
        if (watched) model1->page_flags[page] |= MODEL1_PAGE_WATCHED;
    }
}

void model1_map_memory(Model1 *model1, unsigned ram_kb) {
    model1->ram_end = MODEL1_RAM + ram_kb * KILOBYTE;
    memset(model1->memory + model1->ram_end, EMPTY_SOCKET, ROMLESS_MEMORY_SIZE - model1->ram_end);
    memset(model1->page_flags, MODEL1_PAGE_NOT_RAM, sizeof model1->page_flags);
    memset(model1->page_flags + (MODEL1_RAM >> 8), 0, ram_kb * KILOBYTE >> 8);
}

static bool init(Machine *machine, romless_error *error) {
    Model1 *model1 = (Model1 *)machine;
    romless_config *config = &machine->config;
    model1->variant = model1_variant_named(machine->model->name);
    if (!config->ram_kb) config->ram_kb = model1->variant->ram_kb;
    if (!model1_is_ram_size(config->ram_kb))
        return error_set(error, "%s has 16, 32 or 48K of RAM, not %uK", machine->model->name,
                         config->ram_kb);
    machine->memory = model1->memory;
    machine->clock_hz = model1->variant->clock_hz;
    machine->frame_tstates = model1->variant->frame_tstates;
    return true;
}

static void destroy(Machine *machine) {
    Model1 *model1 = (Model1 *)machine;
    cassette_free(&model1->cassette);
    model1_program_free(&model1->program);
    free(model1->pixels);
}

static void clear_memory(Model1 *model1) {
    memset(model1->memory, EMPTY_SOCKET, MODEL1_KEYBOARD);
    memset(model1->memory + MODEL1_KEYBOARD, 0, ROMLESS_MEMORY_SIZE - MODEL1_KEYBOARD);
    memset(model1->memory + MODEL1_VIDEO, ' ', MODEL1_VIDEO_SIZE);
    if (!model1->variant->is_ht) model1->memory[MODEL1_PRINTER] = MODEL1_PRINTER_READY;
}

static void power_on(Machine *machine) {
    Model1 *model1 = (Model1 *)machine;
    clear_memory(model1);
    model1_map_memory(model1, machine->config.ram_kb);
    model1_set_traps(model1, 0, MODEL1_KEYBOARD - 1, false);
    z80_power_on(&model1->cpu);
    cassette_power_on(&model1->cassette);
    model1_out(model1, MODEL1_PORT_CASSETTE, 0);
    ay_reset(&model1->ay, machine->sound, AY_CLOCK_DIVIDER, machine->now);
    model1->printer = (Model1Printer){0};
    model1_program_free(&model1->program);
}

static void settle(Machine *machine) {
    Model1 *model1 = (Model1 *)machine;
    if (model1->variant->is_ht) ay_run(&model1->ay, machine->now);
}

static void poke(Machine *machine, uint16_t address, uint8_t value) {
    model1_write((Model1 *)machine, address, value);
}

static void tape_status(Machine *machine, romless_status *status) {
    cassette_status(&((Model1 *)machine)->cassette, status);
}

const HardwareOps MODEL1_HARDWARE = {
    .init = init,
    .destroy = destroy,
    .power_on = power_on,
    .settle = settle,
    .keys_changed = model1_keys_changed,
    .poke = poke,
    .picture = model1_picture,
    .screen = model1_screen,
    .tape_status = tape_status,
};
