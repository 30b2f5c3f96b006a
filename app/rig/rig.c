/* From the options to a machine. */
#include "rig/rig.h"

#include "cli/messages.h"
#include "rig/results.h"

#include <string.h>
#include <time.h>
#include <unistd.h>

static const char OPENSE_PATH[] = "/usr/share/spectrum-roms/opense.rom";

static bool read_rom(const char *path, romless_bytes *rom) {
    if (strcmp(path, "opense") != 0 || access(path, F_OK) == 0) return read_file(path, rom);
    if (access(OPENSE_PATH, F_OK) == 0) return read_file(OPENSE_PATH, rom);
    return complain("OpenSE BASIC is not installed; Debian's package of it is opense-basic");
}

static uint16_t fresh_seed(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint16_t)(now.tv_nsec ^ now.tv_nsec >> 16 ^ getpid());
}

void rig_take_sound(void *user, const int16_t *samples, size_t count) {
    Rig *rig = user;
    if (!audio_file_add(&rig->audio, samples, count)) rig->failed = true;
}

static void append_to_tape(void *user, const char *name, romless_span bytes) {
    (void)name;
    Rig *rig = user;
    if (!tape_file_append(&rig->tape, bytes)) rig->failed = true;
}

/* When the program came on a tape, the one that --tape names follows it into the deck. */
static void change_tape(void *user, const char *name) {
    (void)name;
    Rig *rig = user;
    if (!rig->tape.inserted) tape_file_insert(&rig->tape, rig->machine, rig->model);
}

static void configure(Rig *rig) {
    const Options *options = rig->options;
    romless_config *config = &rig->config;
    config->ram_kb = (unsigned)options->ram.value;
    config->rom = span_of(rig->rom);
    config->font = span_of(rig->font);
    config->issue2 = options->issue2;
    config->mend = options->mend;
    config->exact_picture |= options->screenshot && has_ending(options->screenshot, "png");
    config->sample_rate = SAMPLE_RATE;
    config->seeded = options->seed.given;
    config->seed = options->seed.given ? (uint16_t)options->seed.value : fresh_seed();
    config->limit_statements = options->max_statements.given;
    config->max_statements = options->max_statements.value;
    config->max_frames = options->max_frames.value;
    config->host.user = rig;
    if (options->audio && !config->host.sound) config->host.sound = rig_take_sound;
    if (options->printer) connect_printer(&config->host, options);
    if (!options->tape) return;
    if (!config->host.tape_saved) config->host.tape_saved = append_to_tape;
    config->host.tape_wanted = change_tape;
}

bool rig_open(Rig *rig, const Options *options, const romless_config *config) {
    *rig = (Rig){.options = options, .config = *config};
    if (!check_result_paths(options)) return false;
    if (options->rom && !read_rom(options->rom, &rig->rom)) return false;
    if (options->font && !read_file(options->font, &rig->font)) return false;
    if (options->audio && !audio_file_open(&rig->audio, options->audio, SAMPLE_RATE)) return false;
    if (options->printer && !printer_file_open(&rig->printer, options->printer, options))
        return false;
    configure(rig);
    return interface1_open(&rig->interface1, options, &rig->config);
}

/* A Level II image is smaller than any Spectrum's, and only that family has --ram. */
static const char *named_machine(const Rig *rig) {
    enum { LEVEL2_SIZE = 0x3000, WITH_EXTENSION = 0x3800 };
    if (rig->options->machine) return rig->options->machine;
    if (rig->rom.size > LEVEL2_SIZE && rig->rom.size <= WITH_EXTENSION) return "ht1080z";
    return rig->rom.size == LEVEL2_SIZE ? "trs80" : NULL;
}

romless_file *rig_open_file(const Rig *rig, const char *path) {
    if (interface1_starts_from(rig->options, path)) return interface1_starter(named_machine(rig));
    return open_guest_file(path, named_machine(rig));
}

static bool switch_on(Rig *rig, const char *name) {
    if (rig->machine && strcmp(rig->model->name, name) == 0) return true;
    romless_error error;
    rig->config.machine = name;
    romless_machine *machine = romless_create(&rig->config, &error);
    if (!machine) return complain("%s", error.message);
    romless_destroy(rig->machine);
    rig->machine = machine;
    rig->model = romless_model_named(name);
    return true;
}

static const char *suitable_machine(const Rig *rig, const romless_file *file) {
    if (named_machine(rig)) return named_machine(rig);
    if (file) return romless_file_machine(file);
    return rig->model ? rig->model->name : "zx48";
}

static bool connect_tape(Rig *rig, const romless_file *file) {
    romless_file_kind kind = file ? romless_file_get_kind(file) : ROMLESS_FILE_LISTING;
    if (!rig->tape.path && !tape_file_open(&rig->tape, rig->options->tape)) return false;
    rig->tape.inserted = false;
    return kind == ROMLESS_FILE_TAPE || kind == ROMLESS_FILE_RECORDING ||
           tape_file_insert(&rig->tape, rig->machine, rig->model);
}

bool rig_load(Rig *rig, const romless_file *file, const char *path) {
    const Options *options = rig->options;
    bool first = !rig->machine;
    romless_error error;
    if (!switch_on(rig, suitable_machine(rig, file))) return false;
    if (!file)
        romless_reset(rig->machine);
    else if (!romless_load(rig->machine, file, &error))
        return report_error(path, &error);
    if (first && options->keys && !romless_script_keys(rig->machine, options->keys, &error))
        return complain("--keys: %s", error.message);
    return !options->tape || connect_tape(rig, file);
}

void rig_tend(Rig *rig, bool idle) {
    if (!tape_file_flush(&rig->tape, idle)) rig->failed = true;
}

int rig_close(Rig *rig, int status) {
    rig_tend(rig, true);
    if (rig->machine && !write_results(rig)) rig->failed = true;
    output_abandon(&rig->audio.output);
    printer_file_close(&rig->printer);
    tape_file_close(&rig->tape);
    romless_destroy(rig->machine);
    interface1_close(rig->interface1);
    romless_bytes_free(&rig->rom);
    romless_bytes_free(&rig->font);
    return rig->failed ? EXIT_BAD_INPUT : status;
}
