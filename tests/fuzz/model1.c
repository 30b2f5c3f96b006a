/* Random bytes as a program on the Model I family: as text, as stored lines, or as machine code. */
#include "common.h"
#include "formats/file.h"

enum { ORIGIN = 0x6000 };

static void try_as_file(romless_span input, bool is_code, const char *machine) {
    Buffer file = {0};
    Model1Program program = {.kind = MODEL1_SYSTEM, .has_entry = true, .entry = ORIGIN};
    if (is_code) {
        model1_program_add_code(&program, ORIGIN, input);
        cmd_write(&file, &program);
    } else {
        buffer_add(&file, "\xFF\xFF\xFF\x0A\x00", 5);
        buffer_add(&file, input.data, input.size);
        buffer_extend(&file, 3);
    }
    try_running(buffer_span(&file), is_code ? "fuzz.cmd" : "fuzz.bas", machine, input);
    model1_program_free(&program);
    buffer_free(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const MACHINES[] = {"trs80", "trs80", "ht1080z", "ht1080z-64"};
    try_program((romless_span){data, size}, MACHINES, try_as_file);
    return 0;
}
