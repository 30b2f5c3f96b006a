#include "run/run.h"

#include "cli/messages.h"
#include "cli/signals.h"
#include "rig/rig.h"
#include "run/observer.h"

#include <string.h>
#include <unistd.h>

/* How long the machine runs between looks at Ctrl-C and flushes of the output, in T-states: a
 * small part of a second even for machine code, and less when each step writes something, or may
 * wait. */
enum { SLICE = 500000000, SHORT_SLICE = 1000000 };

typedef struct Run {
    Rig rig;
    Observer observer;
    const char *path;
} Run;

static void print_text(void *user, const char *text, size_t size) {
    (void)user;
    fwrite(text, 1, size, stdout);
}

static void observe_statement(void *user, unsigned line, unsigned statement, uint64_t time) {
    observer_see_statement(&((Run *)user)->observer, line, statement, time);
}

static void observe_instruction(void *user, uint16_t address, uint64_t time) {
    Run *run = user;
    trace_instruction(run->rig.machine, address, time);
}

static bool writes_to_stdout(const char *path) {
    return path && strcmp(path, "-") == 0;
}

static romless_config batch_config(const Run *run, const Options *options) {
    romless_config config = {.typed_text_shown = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)};
    if (!options->screen && !writes_to_stdout(options->dump) && !writes_to_stdout(options->audio))
        config.host.text = print_text;
    if (run->observer.costs) config.host.statement = observe_statement;
    if (options->trace && !run->observer.traces_lines)
        config.host.instruction = observe_instruction;
    return config;
}

/* A line at a time, so that a program can hold a dialogue through pipes. */
static bool type_input_line(romless_machine *machine) {
    char line[BUFSIZ];
    size_t size = 0;
    for (int byte = 0; byte != '\n' && size < sizeof line && (byte = getchar()) != EOF;)
        line[size++] = (char)byte;
    return size && romless_type(machine, line, size);
}

static romless_state run_to_stop(Rig *rig) {
    const Options *options = rig->options;
    uint64_t slice =
        options->trace || options->audio || interface1_may_wait(options) ? SHORT_SLICE : SLICE;
    for (;;) {
        romless_state state = romless_run(rig->machine, slice);
        bool heard = flush_standard_output() == 0 && !ferror(stderr);
        rig_tend(rig, state != ROMLESS_RUNNING);
        if (state == ROMLESS_NEEDS_INPUT && heard && !interrupted() &&
            type_input_line(rig->machine))
            continue;
        if (state != ROMLESS_RUNNING && state != ROMLESS_NEEDS_INPUT) return state;
        if (interrupted() || !heard || rig->failed) return ROMLESS_RUNNING;
        if (state == ROMLESS_NEEDS_INPUT) return state;
    }
}

static int run_file(Run *run) {
    Rig *rig = &run->rig;
    romless_file *file = rig_open_file(rig, run->path);
    bool loaded = file && rig_load(rig, file, run->path);
    if (loaded) observer_read_lines(&run->observer, file);
    romless_file_close(file);
    if (!loaded) return EXIT_BAD_INPUT;
    catch_interruptions();
    romless_state state = run_to_stop(rig);
    if (interrupted()) say("%s: interrupted", run->path);
    int status = rig_report(rig, state, run->path);
    if (rig->options->profile) observer_print_profile(&run->observer, rig->machine);
    return status;
}

int command_run(const Options *options) {
    Run run = {.path = options->files[0]};
    if (!observer_open(&run.observer, options)) return EXIT_BAD_INPUT;
    romless_config config = batch_config(&run, options);
    int status = rig_open(&run.rig, options, &config) ? run_file(&run) : EXIT_BAD_INPUT;
    observer_close(&run.observer);
    return rig_close(&run.rig, status);
}
