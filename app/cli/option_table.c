/* Every command and option: the one source for the parser and for --help. */
#include "cli/options.h"

const CommandSpec COMMAND_SPECS[COMMAND_COUNT] = {
    [COMMAND_PLAY] = {"play", "[FILE]", "sit at the machine, at the original's speed", 0, 1},
    [COMMAND_RUN] = {"run", "FILE", "run to the end at full speed, with no window", 1, 1},
    [COMMAND_LIST] = {"list", "FILE", "print the BASIC program in a file", 1, 1},
    [COMMAND_CHECK] = {"check", "FILE...", "find the syntax errors and likely slips", 1, SIZE_MAX},
    [COMMAND_INFO] = {"info", "FILE", "show a tape's blocks or a snapshot's registers", 1, 1},
    [COMMAND_DISASM] = {"disasm", "FILE", "disassemble machine code", 1, 1},
    [COMMAND_CONVERT] = {"convert", "IN OUT", "convert a file, by the endings", 2, 2},
};

enum {
    PLAY = 1 << COMMAND_PLAY,
    RUN = 1 << COMMAND_RUN,
    LIST = 1 << COMMAND_LIST,
    CHECK = 1 << COMMAND_CHECK,
    INFO = 1 << COMMAND_INFO,
    DISASM = 1 << COMMAND_DISASM,
    CONVERT = 1 << COMMAND_CONVERT,
    MACHINES = PLAY | RUN,
    PRINTING = MACHINES | CONVERT,
    ALL = (1 << COMMAND_COUNT) - 1
};

#define AT(member) offsetof(Options, member)
#define FLAG(name, member, commands, help)                                                         \
    { name, NULL, OPTION_FLAG, AT(member), commands, help, 0, 0 }
#define TEXT(name, argument, member, commands, help)                                               \
    { name, argument, OPTION_TEXT, AT(member), commands, help, 0, 0 }
#define TEXTS(name, argument, member, commands, help)                                              \
    { name, argument, OPTION_TEXTS, AT(member), commands, help, 0, 0 }
#define CHOICE(name, words, member, commands, help)                                                \
    { name, words, OPTION_CHOICE, AT(member), commands, help, 0, 0 }
#define NUMBER(name, member, least, most, commands, help)                                          \
    { name, "N", OPTION_NUMBER, AT(member), commands, help, least, most }

/* --help shows neighbours that serve the same commands as one group. */
const OptionSpec OPTION_SPECS[] = {
    TEXT("machine", "NAME", machine, ALL, "the model; without it the file decides, else zx48"),
    FLAG("help", help, ALL, "show this text, or a command's part of it"),
    FLAG("version", version, ALL, "show the version"),

    NUMBER("max-statements", max_statements, 0, 0, MACHINES, "stop before statement N+1"),
    NUMBER("max-frames", max_frames, 1, 0, MACHINES, "stop after N frames of the display"),
    NUMBER("seed", seed, 0, UINT16_MAX, MACHINES, "what RANDOMIZE and RANDOM take"),
    TEXT("keys", "TEXT", keys, MACHINES, "press keys: 'y{enter}{wait 50}{left 20}'"),
    TEXT("tape", "FILE", tape, MACHINES, "the tape that SAVE appends to and LOAD reads"),
    TEXT("font", "FILE", font, MACHINES, "a 768-byte Spectrum font"),
    TEXT("rom", "FILE", rom, MACHINES, "run this ROM image, or 'opense', as the firmware"),
    NUMBER("ram", ram, 16, 48, MACHINES, "a Model I's or HT's memory: 16, 32 or 48 K"),
    FLAG("mend", mend, MACHINES, "correct the Spectrum firmware's known faults"),
    FLAG("issue2", issue2, MACHINES, "read the EAR bit as an issue 2 Spectrum does"),
    TEXT("printer", "FILE", printer, MACHINES, "write what is printed: .txt, .png or .prn"),
    FLAG("interface1", interface1, MACHINES, "plug in Interface 1, as the next six options do"),
    TEXTS("microdrive", "[N=]PATH", microdrives, MACHINES,
          "an .mdr cartridge or a folder; up to 8"),
    TEXT("serial", "pty|DEVICE", serial, MACHINES,
         "connect RS232 to a new pseudo-terminal or a device"),
    TEXT("serial-in", "FILE", serial_in, MACHINES, "the file or pipe that RS232 reads"),
    TEXT("serial-out", "FILE", serial_out, MACHINES, "the file or pipe that RS232 writes"),
    TEXT("network", "FOLDER", network, MACHINES, "join the machines that name this private folder"),
    NUMBER("station", station, 1, 64, MACHINES, "the machine's number on the network"),
    FLAG("screen", screen, MACHINES, "print the final screen in place of the stream"),
    TEXT("screenshot", "FILE", screenshot, MACHINES, "write the final picture: .png or .scr"),
    TEXT("audio", "FILE", audio, MACHINES, "write the sound: .wav"),
    TEXT("snapshot", "FILE", snapshot, MACHINES, "write the final state: .z80, .szx, .sna, .m1s"),
    TEXT("dump", "FILE", dump, MACHINES, "write the final 65,536 bytes of memory"),
    FLAG("stats", stats, MACHINES, "print statements=N tstates=N on standard error"),

    FLAG("profile", profile, RUN, "print each line's time on the original machine"),
    CHOICE("trace", "lines|instructions", trace, RUN, "print each one as it runs"),

    FLAG("terminal", terminal, PLAY, "use the terminal, not a window"),
    TEXT("speed", "N|max", speed, PLAY, "times the original's speed, such as 0.5 or 4"),
    FLAG("watch", watch, PLAY, "load and run FILE again whenever it changes"),
    FLAG("one-key", one_key, PLAY, "start with the Spectrum's one-key keywords"),
    NUMBER("scale", scale, 1, 16, PLAY, "the window's size, in pixels to a dot"),
    FLAG("full-screen", full_screen, PLAY, "start in full screen"),
    FLAG("mute", mute, PLAY, "make no sound"),

    FLAG("variables", variables, LIST, "add the program's variables"),
    FLAG("exact", exact, LIST | CONVERT, "write text that converts back to the same bytes"),
    FLAG("json", json, INFO, "print one JSON object"),
    NUMBER("block", block, 1, UINT32_MAX, LIST | DISASM | CONVERT,
           "only this block of a tape, as info numbers them"),
    NUMBER("origin", origin, 0, UINT16_MAX, DISASM | CONVERT,
           "the address of raw code; 32768 by default"),
    NUMBER("from", from, 0, UINT16_MAX, DISASM, "the first address to show"),
    NUMBER("to", to, 0, UINT16_MAX, DISASM, "the last address to show"),
    TEXT("name", "NAME", name, CONVERT, "the program's name on the tape"),
    NUMBER("start", start, 0, UINT16_MAX, CONVERT, "the line, or the address, that it starts at"),
    FLAG("no-start", no_start, CONVERT, "make it load without starting"),
    NUMBER("renumber", renumber, 0, UINT16_MAX, CONVERT, "renumber the lines from N"),
    NUMBER("step", step, 1, UINT16_MAX, CONVERT, "renumber in steps of N; 10 by default"),
    TEXT("format", "ENDING", format, CONVERT, "make this kind of file, whatever OUT is called"),
    FLAG("tasword", tasword, CONVERT, "print the Tasword Two documents in the file"),
    FLAG("poster", poster, CONVERT, "print eight screens as one picture"),

    FLAG("pages", pages, PRINTING, "print text in pages; so do the next seven"),
    NUMBER("page-columns", page_columns, 1, UINT8_MAX, PRINTING,
           "characters in a line; 72 by default"),
    NUMBER("page-lines", page_lines, 1, UINT8_MAX, PRINTING, "lines on a page; 58 by default"),
    NUMBER("margin", margin, 0, UINT8_MAX, PRINTING, "the left margin; 8 by default"),
    FLAG("two-sided", two_sided, PRINTING, "give even pages the back margin"),
    NUMBER("back-margin", back_margin, 0, UINT8_MAX, PRINTING, "that margin; 1 by default"),
    TEXT("header", "TEXT", header, PRINTING, "head each page with this and its number"),
    NUMBER("first-page", first_page, 1, UINT16_MAX, PRINTING, "the first page's number"),
    NUMBER("copy-scale", copy_scale, 1, 3, PRINTING, "print dots at 1, 2 or 3 times the size"),

    {0},
};
