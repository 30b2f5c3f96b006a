/* The command line, parsed. The table of options is in option_table.c. */
#ifndef APP_CLI_OPTIONS_H
#define APP_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Command {
    COMMAND_PLAY,
    COMMAND_RUN,
    COMMAND_LIST,
    COMMAND_CHECK,
    COMMAND_INFO,
    COMMAND_DISASM,
    COMMAND_CONVERT,
    COMMAND_COUNT
} Command;

typedef struct Number {
    bool given;
    uint64_t value;
} Number;

enum { MAX_REPEATS = 8 };

/* The values of an option that may be given several times. */
typedef struct Texts {
    const char *items[MAX_REPEATS];
    size_t count;
} Texts;

typedef struct Options {
    Command command;
    bool command_given, help, version;
    char **files;
    size_t file_count;

    /* The machine */
    const char *machine, *rom, *font, *tape, *keys;
    Number ram, seed, max_statements, max_frames;
    bool mend, issue2;

    /* Interface 1 */
    Texts microdrives;
    const char *serial, *serial_in, *serial_out, *network;
    Number station;
    bool interface1;

    /* What a run leaves */
    const char *screenshot, *audio, *snapshot, *dump, *trace;
    bool screen, stats, profile;

    /* play */
    const char *speed;
    Number scale;
    bool terminal, full_screen, watch, one_key, mute;

    /* Printing */
    const char *printer, *header;
    Number page_columns, page_lines, margin, back_margin, first_page, copy_scale;
    bool pages, two_sided, tasword, poster;

    /* The toolbox */
    const char *name, *format;
    Number block, origin, from, to, start, renumber, step;
    bool exact, variables, json, no_start;
} Options;

/* On wrong usage, says what is wrong and returns false. Moves the file names to the front of
 * `argv`. */
bool options_parse(Options *options, int argc, char **argv);

/* ---- The tables ---- */

typedef enum OptionType {
    OPTION_FLAG,   /* bool */
    OPTION_TEXT,   /* const char * */
    OPTION_TEXTS,  /* Texts */
    OPTION_NUMBER, /* Number: decimal, or hexadecimal after 0x or $ */
    OPTION_CHOICE  /* const char *: one of the words in `argument`; the first if none follows */
} OptionType;

typedef struct OptionSpec {
    const char *name, *argument;
    OptionType type;
    size_t offset;     /* in Options */
    unsigned commands; /* a bit for each Command that takes it */
    const char *help;
    uint64_t least, most; /* for a number; `most` 0 means no limit */
} OptionSpec;

typedef struct CommandSpec {
    const char *name, *operands, *help;
    size_t fewest_files, most_files;
} CommandSpec;

extern const OptionSpec OPTION_SPECS[]; /* the last has no name */
extern const CommandSpec COMMAND_SPECS[COMMAND_COUNT];

/* --help: for the command, if one was given. */
void print_help(const Options *options);

#endif
