/* --help, made from the tables of commands, options and models. */
#include "cli/options.h"
#include "romless.h"

#include <stdio.h>

enum { HELP_COLUMN = 30, EVERY_COMMAND = (1 << COMMAND_COUNT) - 1 };

/* Finishes a line of which `used` columns are printed. */
static void explain(int used, const char *text) {
    printf("%*s%s\n", used < HELP_COLUMN ? HELP_COLUMN - used : 2, "", text);
}

static void print_commands(unsigned commands) {
    puts("Usage:");
    for (unsigned command = 0; command < COMMAND_COUNT; command++) {
        const CommandSpec *spec = &COMMAND_SPECS[command];
        const char *form = command == COMMAND_PLAY ? "  romless [%s] %s" : "  romless %s %s";
        if (commands & 1u << command) explain(printf(form, spec->name, spec->operands), spec->help);
    }
}

static void print_group_title(unsigned commands) {
    printf("\nOptions");
    const char *joint = " of ";
    for (unsigned command = 0; commands != EVERY_COMMAND && command < COMMAND_COUNT; command++) {
        if (!(commands & 1u << command)) continue;
        printf("%s%s", joint, COMMAND_SPECS[command].name);
        joint = ", ";
    }
    puts(":");
}

static void print_option(const OptionSpec *spec) {
    int used = printf("  --%s", spec->name);
    if (spec->argument)
        used += printf(spec->type == OPTION_CHOICE ? " [%s]" : " %s", spec->argument);
    explain(used, spec->help);
}

static void print_options(unsigned commands) {
    unsigned group = 0;
    for (const OptionSpec *spec = OPTION_SPECS; spec->name; spec++) {
        if (!(spec->commands & commands)) continue;
        unsigned own_group = commands == EVERY_COMMAND ? spec->commands : EVERY_COMMAND;
        if (own_group != group) print_group_title(group = own_group);
        print_option(spec);
    }
}

static void print_models(void) {
    puts("\nMachines:");
    const romless_model *model;
    for (size_t i = 0; (model = romless_model_at(i)); i++)
        explain(printf("  %s", model->name), model->description);
}

void print_help(const Options *options) {
    unsigned commands = options->command_given ? 1u << options->command : EVERY_COMMAND;
    puts("Romless is a ZX Spectrum and an HT-1080Z (TRS-80 Model I) that need no ROM.\n");
    print_commands(commands);
    print_options(commands);
    print_models();
    puts("\nExit status:\n"
         "  0  the program ended, or reached STOP\n"
         "  1  a BASIC error, at run time or in the syntax check\n"
         "  2  wrong usage, or a file that cannot be read or written\n"
         "  3  cut short: a limit, Ctrl-C, or input that will not come");
}
