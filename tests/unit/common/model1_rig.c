#include "model1_rig.h"

#include "level2/sysvars.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void give_up(const char *what, const char *why) {
    fprintf(stderr, "%s: %s\n", what, why);
    exit(2);
}

const char *text_of(const Buffer *buffer) {
    return buffer->data ? (const char *)buffer->data : "";
}

static void keep_text(void *rig, const char *text, size_t size) {
    buffer_add(&((Model1Rig *)rig)->text, text, size);
}

static void keep_paper(void *rig, const char *text, size_t size) {
    buffer_add(&((Model1Rig *)rig)->paper, text, size);
}

static void keep_tape(void *rig, const char *name, romless_span bytes) {
    buffer_add(&((Model1Rig *)rig)->tape, bytes.data, bytes.size);
    buffer_printf(&((Model1Rig *)rig)->tape_names, "%s;", name ? name : "+");
}

static void keep_samples(void *rig, const int16_t *samples, size_t count) {
    buffer_add(&((Model1Rig *)rig)->samples, samples, count * sizeof *samples);
}

/* The machine makes sound only if the configuration names a sample rate. */
Model1Rig *model1_rig_open(romless_config config, const char *rom_path) {
    Model1Rig *rig = calloc(1, sizeof *rig);
    if (!rig) give_up("rig", "out of memory");
    Buffer rom = rom_path ? read_whole_file(rom_path) : (Buffer){0};
    if (rom_path) config.rom = buffer_span(&rom);
    if (!config.machine) config.machine = "trs80";
    config.seeded = true;
    config.host.user = rig;
    config.host.text = keep_text;
    config.host.printer_text = keep_paper;
    config.host.tape_saved = keep_tape;
    config.host.sound = config.sample_rate ? keep_samples : NULL;
    romless_error error;
    rig->machine = romless_create(&config, &error);
    if (!rig->machine) give_up(config.machine, error.message);
    rig->model1 = (Model1 *)rig->machine;
    buffer_free(&rom);
    return rig;
}

void model1_rig_close(Model1Rig *rig) {
    Buffer *kept[] = {&rig->text, &rig->paper, &rig->tape, &rig->tape_names, &rig->samples};
    for (size_t i = 0; i < COUNT_OF(kept); i++) buffer_free(kept[i]);
    romless_destroy(rig->machine);
    free(rig);
}

bool model1_rig_load(Model1Rig *rig, romless_span content, const char *name, romless_error *error) {
    romless_file *file = romless_file_open(content, name, rig->machine->model->name, error);
    bool loaded = file && romless_load(rig->machine, file, error);
    romless_file_close(file);
    return loaded;
}

romless_state model1_rig_run(Model1Rig *rig, unsigned frames) {
    return romless_run(rig->machine, (uint64_t)frames * rig->machine->frame_tstates);
}

romless_state model1_rig_run_basic(Model1Rig *rig, const char *listing) {
    enum { MINUTE = 3600 };
    romless_error error;
    romless_span content = {(const uint8_t *)listing, strlen(listing)};
    if (!model1_rig_load(rig, content, "program.bas", &error)) give_up(listing, error.message);
    return model1_rig_run(rig, MINUTE);
}

void model1_rig_press(Model1Rig *rig, const char *script) {
    Buffer keys = {0};
    for (; *script; script++) {
        if (*script == '\n')
            buffer_add_text(&keys, "{enter}{wait 30}");
        else
            buffer_add_byte(&keys, (uint8_t)*script);
    }
    romless_error error;
    if (!romless_script_keys(rig->machine, text_of(&keys), &error))
        give_up(text_of(&keys), error.message);
    while (machine_keys_expected(rig->machine) && model1_rig_run(rig, 10) < ROMLESS_NEEDS_ROM)
        continue;
    buffer_free(&keys);
}

static void describe_bytes(Buffer *text, const char *name, const uint8_t *bytes, size_t size) {
    enum { BYTES_IN_A_ROW = 48 };
    buffer_printf(text, "%s:", name);
    for (size_t i = 0; i < size; i++)
        buffer_printf(text, "%s%02x", i % BYTES_IN_A_ROW ? "" : i ? "\n  " : " ", bytes[i]);
    buffer_add_byte(text, '\n');
}

static void describe_screen(const Model1 *model1, Buffer *text) {
    for (unsigned cell = 0; cell < MODEL1_VIDEO_SIZE; cell++) {
        uint8_t byte = model1->memory[MODEL1_VIDEO + cell];
        if (cell % MODEL1_COLUMNS == 0) buffer_add_byte(text, '|');
        buffer_add_utf8(text, model1_shown_character(model1->variant->letters, byte));
        if (cell % MODEL1_COLUMNS == MODEL1_COLUMNS - 1) buffer_add_text(text, "|\n");
    }
}

/* All the system variables but those that hold a routine's intermediate results. */
static void describe_sysvars(const Model1 *model1, Buffer *text) {
    static const uint16_t RANGES[][2] = {{0x4000, 0x403E}, {0x408E, 0x40AD}, {0x40B1, 0x40B5},
                                         {0x40D6, 0x40D8}, {0x40DA, 0x40DF}, {0x40E1, 0x40E6},
                                         {0x40EA, 0x40F3}, {0x40F5, 0x411C}, {0x4152, 0x41E5}};
    for (size_t i = 0; i < COUNT_OF(RANGES); i++) {
        char name[sizeof "4000"];
        snprintf(name, sizeof name, "%04X", RANGES[i][0]);
        describe_bytes(text, name, model1->memory + RANGES[i][0], RANGES[i][1] - RANGES[i][0]);
    }
}

static void describe_area(const Model1 *model1, Buffer *text, const char *name, unsigned first,
                          unsigned end) {
    describe_bytes(text, name, model1->memory + first, end > first ? end - first : 0);
}

void model1_rig_describe(Model1Rig *rig, Buffer *text) {
    const Model1 *model1 = rig->model1;
    describe_screen(model1, text);
    describe_sysvars(model1, text);
    describe_area(model1, text, "program and variables", model1_read_word(model1, L2_PROGRAM),
                  model1_read_word(model1, L2_FREE));
    describe_area(model1, text, "strings", model1_read_word(model1, L2_STRINGS) + 1u,
                  model1_read_word(model1, L2_MEMORY_TOP) + 1u);
    if (rig->paper.size) buffer_printf(text, "paper:\n%s", text_of(&rig->paper));
    if (rig->tape.size) describe_bytes(text, "tape", rig->tape.data, rig->tape.size);
}
