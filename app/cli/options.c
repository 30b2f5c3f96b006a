/* Parses the command line by the tables. Options may stand anywhere; `--` ends them. */
#include "cli/options.h"

#include "cli/messages.h"
#include "romless.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct Parser {
    Options *options;
    char **next;                              /* ends with NULL, as argv does */
    const OptionSpec *foreign[COMMAND_COUNT]; /* an option given that each command does not take */
} Parser;

static bool is_word(const char *word, const char *text, size_t length) {
    return strlen(word) == length && memcmp(word, text, length) == 0;
}

static const OptionSpec *find_option(const char *name, size_t length) {
    for (const OptionSpec *spec = OPTION_SPECS; spec->name; spec++)
        if (is_word(spec->name, name, length)) return spec;
    return NULL;
}

static bool parse_number(const OptionSpec *spec, const char *text, Number *number) {
    size_t prefix = text[0] == '$' ? 1 : strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
    uint64_t most = spec->most ? spec->most : UINT64_MAX;
    char *end;
    errno = 0;
    *number = (Number){true, strtoull(text + prefix, &end, prefix ? 16 : 10)};
    bool whole = isxdigit((unsigned char)text[prefix]) && !*end && !errno;
    if (whole && number->value >= spec->least && number->value <= most) return true;
    if (!spec->most)
        return complain("--%s takes a whole number from %" PRIu64 " up, not \"%s\"", spec->name,
                        spec->least, text);
    return complain("--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                    spec->name, spec->least, most, text);
}

static bool is_choice(const OptionSpec *spec, const char *word) {
    for (const char *choice = spec->argument; *choice;) {
        size_t length = strcspn(choice, "|");
        if (is_word(word, choice, length)) return true;
        choice += length + (choice[length] == '|');
    }
    return false;
}

static bool add_text(const OptionSpec *spec, const char *value, Texts *texts) {
    if (texts->count == MAX_REPEATS)
        return complain("--%s may be given %d times at most", spec->name, MAX_REPEATS);
    texts->items[texts->count++] = value;
    return true;
}

static bool store(Options *options, const OptionSpec *spec, const char *value) {
    void *member = (char *)options + spec->offset;
    if (spec->type == OPTION_FLAG) {
        *(bool *)member = true;
        return !value || complain("--%s takes no value", spec->name);
    }
    if (!value) return complain("--%s needs a value: %s", spec->name, spec->argument);
    if (spec->type == OPTION_NUMBER) return parse_number(spec, value, member);
    if (spec->type == OPTION_TEXTS) return add_text(spec, value, member);
    if (spec->type == OPTION_CHOICE && *value && !is_choice(spec, value))
        return complain("--%s takes %s, not \"%s\"", spec->name, spec->argument, value);
    *(const char **)member = value;
    return true;
}

static const char *take_value(Parser *parser, const OptionSpec *spec) {
    const char *word = *parser->next;
    if (spec->type == OPTION_CHOICE && !(word && is_choice(spec, word))) return "";
    return spec->type == OPTION_FLAG || !word ? NULL : *parser->next++;
}

static bool parse_option(Parser *parser, const char *word) {
    if (strcmp(word, "-h") == 0) word = "--help";
    size_t length = strcspn(word, "=");
    const OptionSpec *spec = word[1] == '-' ? find_option(word + 2, length - 2) : NULL;
    if (!spec) return complain("there is no option %.*s; see romless --help", (int)length, word);
    for (unsigned command = 0; command < COMMAND_COUNT; command++)
        if (!(spec->commands & 1u << command)) parser->foreign[command] = spec;
    return store(parser->options, spec,
                 word[length] ? word + length + 1 : take_value(parser, spec));
}

static bool take_command(Options *options, const char *word) {
    if (options->command_given || options->file_count) return false;
    if (strcmp(word, "help") == 0) return options->help = true;
    for (Command command = 0; command < COMMAND_COUNT; command++) {
        if (strcmp(word, COMMAND_SPECS[command].name) != 0) continue;
        options->command = command;
        return options->command_given = true;
    }
    return false;
}

static bool check_usage(const Parser *parser) {
    const Options *options = parser->options;
    const CommandSpec *command = &COMMAND_SPECS[options->command];
    const OptionSpec *foreign = parser->foreign[options->command];
    if (!options->command_given && options->file_count > command->most_files)
        return complain("there is no command \"%s\"; see romless --help", options->files[0]);
    if (options->file_count < command->fewest_files || options->file_count > command->most_files)
        return complain("usage: romless %s %s [options]", command->name, command->operands);
    if (foreign)
        return complain("--%s is not an option of %s; see romless %s --help", foreign->name,
                        command->name, command->name);
    if (options->machine && !romless_model_named(options->machine))
        return complain("there is no machine \"%s\"; romless --help lists them", options->machine);
    return true;
}

bool options_parse(Options *options, int argc, char **argv) {
    *options = (Options){.files = argv};
    Parser parser = {.options = options, .next = argv + (argc > 0)};
    bool only_files = false;
    while (*parser.next) {
        char *word = *parser.next++;
        if (only_files || word[0] != '-' || !word[1]) {
            if (only_files || !take_command(options, word)) argv[options->file_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            only_files = true;
        } else if (!parse_option(&parser, word)) {
            return false;
        }
    }
    return options->help || options->version || check_usage(&parser);
}
