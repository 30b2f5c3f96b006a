/* Random bytes as a program on the Spectrum: as text, as a stored line, or as machine code. */
#include "common.h"
#include "formats/file.h"

static void try_as_tape(romless_span input, bool is_code, const char *machine) {
    Tape tape = {0};
    Buffer file = {0};
    Program program = {.family = ROMLESS_SPECTRUM, .heading = PROGRAM_PLAIN_HEADING};
    /* RANDOMIZE USR VAL "23772": REM, and then the code, which thus lies at that address. */
    static const char CALL[] = "\xF9\xC0\xB0\"23772\":\xEA ";
    Buffer body = {0};
    if (is_code) buffer_add_text(&body, CALL);
    buffer_add(&body, input.data, input.size);
    program_add_line(&program, &(ProgramLine){10, buffer_span(&body)});
    if (program_to_tape(&program, &tape, NULL) &&
        spectrum_write_tape(&file, SPECTRUM_FORMAT_TAP, &tape, NULL))
        try_running(buffer_span(&file), "fuzz.tap", machine, input);
    buffer_free(&body);
    program_free(&program);
    buffer_free(&file);
    tape_free(&tape);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const MACHINES[] = {"zx48", "zx48", "zx16", "zx128"};
    romless_span input = {data, size};
    uint8_t choice = take_choice(&input);
    const char *machine = MACHINES[choice / 4 % COUNT_OF(MACHINES)];
    if (choice % 4 < 2)
        try_running(input, "fuzz.bas", machine, input);
    else
        try_as_tape(input, choice % 4 == 3, machine);
    return 0;
}
