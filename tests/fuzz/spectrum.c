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
    try_program((romless_span){data, size}, MACHINES, try_as_tape);
    return 0;
}
