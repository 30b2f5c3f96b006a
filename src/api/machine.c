/* Making a machine, giving it a program, and running it. */
#include "api/family.h"
#include "core/error.h"
#include "formats/file.h"

#include <stdlib.h>
#include <string.h>

enum { FONT_SIZE = 768, LOWEST_SAMPLE_RATE = 8000, HIGHEST_SAMPLE_RATE = 192000 };

static const char *const FAMILY_NAMES[] = {
    [ROMLESS_SPECTRUM] = "the ZX Spectrum",
    [ROMLESS_MODEL1] = "the TRS-80 Model I and the HT-1080Z",
};

const char *romless_version(void) {
    return ROMLESS_VERSION;
}

static bool check_config(const romless_config *config, const romless_model *model,
                         romless_error *error) {
    if (!model) return error_set(error, "there is no machine named \"%s\"", config->machine);
    if (config->font.data && model->family != ROMLESS_SPECTRUM)
        return error_set(error, "only the Spectrum takes a font");
    if (config->font.data && config->font.size != FONT_SIZE)
        return error_set(error, "a font has %d bytes, not %zu", FONT_SIZE, config->font.size);
    if (config->rom.data && !config->rom.size) return error_set(error, "the ROM image is empty");
    if (config->rom.data && config->mend)
        return error_set(error, "only the native firmware can be mended, not a ROM image");
    if (config->interface1 && model->family != ROMLESS_SPECTRUM)
        return error_set(error, "only the Spectrum takes an Interface 1");
    if (config->interface1 && config->rom.data)
        return error_set(error, "Interface 1 needs the native firmware, not a ROM image");
    unsigned rate = config->sample_rate;
    if (rate && (rate < LOWEST_SAMPLE_RATE || rate > HIGHEST_SAMPLE_RATE))
        return error_set(error, "the sample rate must be from %d to %d", LOWEST_SAMPLE_RATE,
                         HIGHEST_SAMPLE_RATE);
    return true;
}

/* Moves the span's bytes to `room`, and returns the room that is left. */
static uint8_t *keep_span(romless_span *span, uint8_t *room) {
    if (!span->data) return room;
    span->data = memcpy(room, span->data, span->size);
    return room + span->size;
}

romless_machine *romless_create(const romless_config *config, romless_error *error) {
    static const romless_config DEFAULTS = {0};
    if (!config) config = &DEFAULTS;
    const romless_model *model = romless_model_named(config->machine ? config->machine : "zx48");
    if (!check_config(config, model, error)) return NULL;
    const Family *family = family_of(model);
    const FirmwareOps *firmware = config->rom.data ? family->supervisor : family->native;
    Machine *machine = calloc(1, firmware->size + config->rom.size + config->font.size);
    if (!machine) {
        error_out_of_memory(error);
        return NULL;
    }
    machine->hardware = family->hardware;
    machine->firmware = firmware;
    machine->model = model;
    machine->config = *config;
    machine->config.machine = model->name;
    uint8_t *room = keep_span(&machine->config.rom, (uint8_t *)machine + firmware->size);
    keep_span(&machine->config.font, room);
    if (machine_init(machine, error)) return machine;
    romless_destroy(machine);
    return NULL;
}

void romless_destroy(romless_machine *machine) {
    if (!machine) return;
    machine_release(machine);
    free(machine);
}

void romless_reset(romless_machine *machine) {
    machine_power_on(machine, NULL); /* it cannot fail twice: the machine was made with it */
}

static bool check_family(const Machine *machine, const romless_file *file, romless_error *error) {
    return file->family == machine->model->family ||
           error_set(error, "this file is for %s, and the machine is %s",
                     FAMILY_NAMES[file->family], machine->model->name);
}

bool romless_load(romless_machine *machine, const romless_file *file, romless_error *error) {
    if (!check_family(machine, file, error) || !machine_power_on(machine, error)) return false;
    if (file->kind != ROMLESS_FILE_LISTING)
        return family_of(machine->model)->load(machine, file, error);
    machine->start = START_LISTING;
    return listing_copy(&machine->listing, &file->listing) || error_out_of_memory(error);
}

bool romless_insert_tape(romless_machine *machine, const romless_file *tape, romless_error *error) {
    if (tape->kind != ROMLESS_FILE_TAPE) return error_set(error, "this file is not a tape");
    return check_family(machine, tape, error) &&
           family_of(machine->model)->insert_tape(machine, tape, error);
}

romless_state romless_run(romless_machine *machine, uint64_t budget) {
    return machine_run(machine, budget);
}

const romless_error *romless_report(const romless_machine *machine) {
    return &machine->report;
}

romless_status romless_get_status(romless_machine *machine) {
    romless_status status = {
        .model = machine->model,
        .clock_hz = machine->clock_hz,
        .frame_tstates = machine->frame_tstates,
        .time = machine->now,
        .tstates = machine->now - machine->start_time,
        .statements = machine->statements,
        .wants_text = machine->wants_text,
        .text_waiting = machine->typed.size != 0,
        .missed_interface1 = machine->missed_interface1,
    };
    machine->hardware->tape_status(machine, &status);
    return status;
}

void romless_set_switch(romless_machine *machine, romless_switch which, unsigned value) {
    enum { LAST_VIDEO_CUT = 2 };
    switch (which) {
    case ROMLESS_SPELLED_KEYWORDS: machine->config.spelled_keywords = value; break;
    case ROMLESS_VIDEO_CUT: machine->video_cut = MIN(value, LAST_VIDEO_CUT); break;
    }
}
