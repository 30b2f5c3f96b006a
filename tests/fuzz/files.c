/* The readers of binary files, and the tools that take their contents apart. */
#include "common.h"
#include "formats/file.h"

/* A checksum would stop most inputs short of the BASIC, so one choice supplies the tape around it.
 */
static void try_as_program(romless_span lines) {
    Tape tape = {0};
    Buffer file = {0};
    TapeHeader header = {TAPE_PROGRAM, "fuzz      ", (uint16_t)lines.size, 10,
                         (uint16_t)(lines.size - lines.size / 4)};
    if (tape_add_file(&tape, &header, lines.data) &&
        spectrum_write_tape(&file, SPECTRUM_FORMAT_TAP, &tape, NULL))
        try_tools(buffer_span(&file), "fuzz.tap", NULL);
    buffer_free(&file);
    tape_free(&tape);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const NAMES[] = {NULL,       "fuzz",     "fuzz.tap", "fuzz.cas",
                                        "fuzz.cmd", "fuzz.bas", "fuzz.bin", "fuzz.z80"};
    romless_span input = {data, size};
    const char *name = NAMES[take_choice(&input) % COUNT_OF(NAMES)];
    if (romless_is_recording(input)) return 0;
    if (name)
        try_tools(input, name, NULL);
    else
        try_as_program(input);
    return 0;
}
