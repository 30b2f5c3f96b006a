#include "rig/results.h"

#include "cli/messages.h"

#include <inttypes.h>
#include <string.h>

/* `endings` is a list such as ".png, .scr". */
static bool check_ending(const char *option, const char *path, const char *endings) {
    char ending[ENDING_SIZE], dotted[ENDING_SIZE + 1];
    if (!path) return true;
    snprintf(dotted, sizeof dotted, ".%s", file_ending(path, ending));
    return (strlen(dotted) == strlen(".png") && strstr(endings, dotted)) ||
           complain("%s takes a file that ends in %s, not \"%s\"", option, endings, path);
}

static bool is_among(const char *path, const char *const *others, size_t count) {
    for (size_t i = 0; path && i < count; i++)
        if (others[i] && is_same_file(others[i], path)) return true;
    return false;
}

static bool check_not_an_input(const Options *options, const char *path) {
    const char *inputs[] = {options->file_count ? options->files[0] : NULL, options->rom,
                            options->font, path == options->tape ? NULL : options->tape,
                            options->serial_in};
    return !(is_among(path, inputs, COUNT_OF(inputs)) ||
             (path && interface1_holds(options, path))) ||
           complain("%s is being read, so it is not written to: name another file", path);
}

bool check_result_paths(const Options *options) {
    const char *outputs[] = {options->screenshot, options->audio, options->snapshot,  options->dump,
                             options->printer,    options->tape,  options->serial_out};
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        if (!check_not_an_input(options, outputs[i])) return false;
    return check_ending("--screenshot", options->screenshot, ".png or .scr") &&
           check_ending("--snapshot", options->snapshot, ".z80, .szx, .sna or .m1s");
}

bool rig_save(Rig *rig, const char *path) {
    char ending[ENDING_SIZE];
    romless_bytes file;
    romless_error error;
    if (!romless_save(rig->machine, file_ending(path, ending), &file, &error))
        return complain("cannot write %s: %s", path, error.message);
    bool written = write_file(path, span_of(file));
    romless_bytes_free(&file);
    return written;
}

static bool write_dump(romless_machine *machine, const char *path) {
    uint8_t memory[ROMLESS_MEMORY_SIZE];
    romless_dump(machine, memory);
    return write_file(path, (romless_span){memory, sizeof memory});
}

static bool print_screen(romless_machine *machine) {
    romless_bytes text;
    if (!romless_screen_text(machine, &text)) return complain("out of memory");
    fwrite(text.data, 1, text.size, stdout);
    romless_bytes_free(&text);
    return true;
}

static void print_stats(romless_machine *machine) {
    romless_status status = romless_get_status(machine);
    say("statements=%" PRIu64 " tstates=%" PRIu64, status.statements, status.tstates);
}

bool write_results(Rig *rig) {
    const Options *options = rig->options;
    bool written = audio_file_finish(&rig->audio);
    written &= printer_file_flush(&rig->printer);
    if (options->screen) written &= print_screen(rig->machine);
    if (options->stats) print_stats(rig->machine);
    if (options->dump) written &= write_dump(rig->machine, options->dump);
    if (options->screenshot) written &= rig_save(rig, options->screenshot);
    /* Last, because it may run the machine on. */
    if (options->snapshot) written &= rig_save(rig, options->snapshot);
    return written;
}

static int exit_status(romless_state state) {
    switch (state) {
    case ROMLESS_ENDED: return EXIT_ENDED;
    case ROMLESS_BASIC_ERROR:
    case ROMLESS_SYNTAX_ERROR: return EXIT_BASIC_ERROR;
    case ROMLESS_TOO_LARGE: return EXIT_BAD_INPUT;
    default: return EXIT_CUT_SHORT;
    }
}

void rig_advise(Rig *rig) {
    if (rig->advised || !romless_get_status(rig->machine).missed_interface1) return;
    rig->advised = true;
    say("note: that needs Interface 1: add --microdrive FILE.mdr, --microdrive FOLDER or "
        "--interface1");
}

int rig_report(Rig *rig, romless_state state, const char *path) {
    if (state != ROMLESS_ENDED && state != ROMLESS_RUNNING)
        report_error(path, romless_report(rig->machine));
    rig_advise(rig);
    return exit_status(state);
}
