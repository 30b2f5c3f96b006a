/* Runs a CP/M program that only prints, such as zexall: z80_exerciser FILE.com
 * Fails if the program says ERROR, or never says OK. */
#include "core/buffer.h"
#include "unit/common/z80_rig.h"

#include <stdio.h>
#include <string.h>

enum { SYSTEM_CALL = 0x0005, PROGRAM = 0x0100, PRINT_CHARACTER = 2, PRINT_TEXT = 9 };

static void serve(const Rig *rig, Buffer *output) {
    size_t start = output->size;
    if (rig->cpu.c == PRINT_CHARACTER) buffer_add_byte(output, rig->cpu.e);
    if (rig->cpu.c == PRINT_TEXT)
        for (unsigned at = rig->cpu.de; at <= UINT16_MAX && rig->memory[at] != '$'; at++)
            buffer_add_byte(output, rig->memory[at]);
    fwrite(output->data + start, 1, output->size - start, stdout);
    fflush(stdout);
}

int main(int argc, char **argv) {
    /* A HALT for the warm start; a RET for the system call, and after it the top of memory. */
    static Rig rig = {
        .cpu.pc = PROGRAM, .trap = SYSTEM_CALL, .memory = {0x76, [SYSTEM_CALL] = 0xC9, 0x00, 0xF0}};
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file) return fputs("usage: z80_exerciser FILE.com\n", stderr), 2;
    size_t size = fread(rig.memory + PROGRAM, 1, sizeof rig.memory - PROGRAM, file);
    fclose(file);
    Buffer output = {0};
    buffer_add_byte(&output, '\n');
    while (size && !rig.cpu.halted) {
        if (!rig_run(&rig, UINT64_MAX)) continue;
        serve(&rig, &output);
        rig_step(&rig);
    }
    bool passed = strstr((char *)output.data, "OK") && !strstr((char *)output.data, "ERROR");
    buffer_free(&output);
    return !passed;
}
