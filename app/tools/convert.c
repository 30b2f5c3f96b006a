/* romless convert. */
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/signals.h"
#include "tools/job.h"
#include "tools/print.h"
#include "tools/tools.h"

#include <string.h>

typedef struct Target {
    const char *path;
    Output output;
    bool refused; /* and the user has been told */
} Target;

/* The file is opened only when there is something to put in it. */
static bool write_piece(void *user, romless_span bytes) {
    Target *target = user;
    target->refused = !target->output.stream && !output_open(&target->output, target->path);
    if (target->refused) return false;
    if (bytes.size) fwrite(bytes.data, 1, bytes.size, target->output.stream);
    target->refused = ferror(target->output.stream) && !output_commit(&target->output);
    return !target->refused;
}

/* "tapes/game.tap" gives "game". */
static const char *stem_of(const char *path, char *stem, size_t size) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    snprintf(stem, size, "%.*s", (int)strcspn(name, "."), name);
    return stem;
}

static int convert(const Options *options, Job *job, const romless_file *file, const char *format) {
    Target target = {.path = options->files[1]};
    char stem[NAME_MAX];
    romless_conversion conversion = {
        .format = format,
        .name = options->name,
        .fallback_name =
            stem_of(strcmp(target.path, "-") == 0 ? job->path : target.path, stem, sizeof stem),
        .start = optional_of(options->start),
        .no_start = options->no_start,
        .origin = optional_of(options->origin),
        .renumber = optional_of(options->renumber),
        .step = (uint16_t)options->step.value,
        .block = (unsigned)options->block.value,
        .exact = options->exact,
        .listener = job->listener,
    };
    romless_error error;
    bool converted = romless_convert(file, &conversion, write_piece, &target, &error);
    job_tidy(job);
    if (converted) return output_commit(&target.output) ? EXIT_ENDED : EXIT_BAD_INPUT;
    output_abandon(&target.output);
    return target.refused ? EXIT_BAD_INPUT : job_fail(job, &error);
}

int command_convert(const Options *options) {
    const char *from = options->files[0], *to = options->files[1];
    if (is_same_file(from, to)) {
        complain("%s cannot be converted into itself", from);
        return EXIT_BAD_INPUT;
    }
    if (wants_printout(options)) return convert_to_printout(options);
    char ending[ENDING_SIZE];
    const char *format = options->format        ? options->format
                         : strcmp(to, "-") == 0 ? "txt"
                                                : file_ending(to, ending);
    catch_interruptions();
    Job job;
    job_start(&job, from);
    romless_file *file = job_open(&job, options->machine, format);
    int status = file            ? convert(options, &job, file, format)
                 : interrupted() ? EXIT_CUT_SHORT
                                 : EXIT_BAD_INPUT;
    romless_file_close(file);
    return status;
}
