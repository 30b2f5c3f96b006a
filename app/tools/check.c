/* romless check: findings in the form that editors read from compilers. */
#include "cli/files.h"
#include "cli/messages.h"
#include "romless_files.h"
#include "tools/tools.h"

typedef struct Tally {
    const char *path;
    bool has_errors;
} Tally;

static void print_finding(void *user, romless_severity severity, const romless_error *finding) {
    Tally *tally = user;
    const char *label = severity == ROMLESS_WARNING ? "warning: "
                        : severity == ROMLESS_NOTE  ? "note: "
                                                    : "";
    tally->has_errors |= severity == ROMLESS_ERROR;
    if (finding->column)
        say("%s:%u:%u: %s%s", tally->path, finding->line, finding->column, label, finding->message);
    else if (finding->line)
        say("%s:%u:1: %s%s", tally->path, finding->line, label, finding->message);
    else
        say("%s: %s%s", tally->path, label, finding->message);
}

static int check_file(const char *path, const char *machine) {
    romless_bytes content;
    if (!read_file(path, &content)) return EXIT_BAD_INPUT;
    Tally tally = {path, false};
    romless_error error;
    bool checked = romless_check(span_of(content), path, machine, print_finding, &tally, &error) ||
                   report_error(path, &error);
    romless_bytes_free(&content);
    return !checked ? EXIT_BAD_INPUT : tally.has_errors ? EXIT_BASIC_ERROR : EXIT_ENDED;
}

int command_check(const Options *options) {
    int worst = EXIT_ENDED;
    for (size_t i = 0; i < options->file_count; i++) {
        int status = check_file(options->files[i], options->machine);
        if (status > worst) worst = status;
    }
    return worst;
}
