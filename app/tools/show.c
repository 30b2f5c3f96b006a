/* list, info and disasm: the commands that print one view of a file. */
#include "cli/messages.h"
#include "tools/job.h"
#include "tools/tools.h"

#include <stdio.h>

typedef bool View(const Options *options, const Job *job, const romless_file *file,
                  romless_bytes *text, romless_error *error);

static int show(const Options *options, View *view) {
    Job job;
    job_start(&job, options->files[0]);
    romless_file *file = job_open(&job, options->machine, NULL);
    if (!file) return EXIT_BAD_INPUT;
    romless_bytes text;
    romless_error error;
    bool made = view(options, &job, file, &text, &error);
    romless_file_close(file);
    if (!made) return job_fail(&job, &error);
    fwrite(text.data, 1, text.size, stdout);
    romless_bytes_free(&text);
    return EXIT_ENDED;
}

static bool list(const Options *options, const Job *job, const romless_file *file,
                 romless_bytes *text, romless_error *error) {
    romless_list_options chosen = {options->exact, options->variables,
                                   (unsigned)options->block.value, job->listener};
    return romless_list(file, &chosen, text, error);
}

static bool describe(const Options *options, const Job *job, const romless_file *file,
                     romless_bytes *text, romless_error *error) {
    (void)job;
    return romless_info(file, options->json, text, error);
}

static bool disassemble(const Options *options, const Job *job, const romless_file *file,
                        romless_bytes *text, romless_error *error) {
    (void)job;
    romless_disassembly_options chosen = {optional_of(options->origin), optional_of(options->from),
                                          optional_of(options->to), (unsigned)options->block.value};
    return romless_disassemble(file, &chosen, text, error);
}

int command_list(const Options *options) {
    return show(options, list);
}

int command_info(const Options *options) {
    return show(options, describe);
}

int command_disasm(const Options *options) {
    return show(options, disassemble);
}
