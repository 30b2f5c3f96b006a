/* The romless program. */
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "play/play.h"
#include "run/run.h"
#include "tools/tools.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static int (*const COMMANDS[COMMAND_COUNT])(const Options *) = {
    [COMMAND_PLAY] = command_play,       [COMMAND_RUN] = command_run,
    [COMMAND_LIST] = command_list,       [COMMAND_CHECK] = command_check,
    [COMMAND_INFO] = command_info,       [COMMAND_DISASM] = command_disasm,
    [COMMAND_CONVERT] = command_convert,
};

static int obey(const Options *options) {
    if (options->help)
        print_help(options);
    else if (options->version)
        printf("romless %s\n", romless_version());
    else
        return COMMANDS[options->command](options);
    return EXIT_ENDED;
}

int main(int argc, char **argv) {
    Options options;
    if (!options_parse(&options, argc, argv)) return EXIT_BAD_INPUT;
    int status = obey(&options);
    int fault = flush_standard_output();
    if (!fault || fault == EPIPE) return status; /* a reader may go, as `head` does */
    complain("cannot write to standard output: %s", strerror(fault));
    return EXIT_BAD_INPUT;
}
