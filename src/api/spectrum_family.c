/* The Spectrum family's parts, and how files get into its machines and out of them. */
#include "api/family.h"
#include "api/spectrum_cells.h"
#include "core/error.h"
#include "formats/file.h"
#include "formats/program.h"
#include "rom/spectrum_supervisor.h"
#include "sinclair/system/firmware_ops.h"
#include "sinclair/sysvars.h"
#include "spectrum/hardware.h"

#include <stdlib.h>
#include <string.h>

static void poke(Machine *machine, uint16_t address, uint8_t value) {
    spectrum_write((Spectrum *)machine, address, value);
}

static void tape_status(Machine *machine, romless_status *status) {
    deck_status((Spectrum *)machine, status);
}

static const HardwareOps HARDWARE = {
    .init = spectrum_init,
    .destroy = spectrum_destroy,
    .power_on = spectrum_power_on,
    .settle = spectrum_settle,
    .keys_changed = spectrum_keys_changed,
    .poke = poke,
    .picture = spectrum_picture,
    .screen = spectrum_read_cells,
    .tape_status = tape_status,
};

/* ---- In ---- */

static bool insert_tape(Machine *machine, const romless_file *file, romless_error *error) {
    return deck_insert((Spectrum *)machine, &file->tape) || error_out_of_memory(error);
}

/* Checks the first program, with the files that follow it, where a header vouches for a block.
 * Other blocks may be unsound on purpose, for a loader of their own. */
static bool check_first_program(const Tape *tape, romless_error *error) {
    TapeHeader header = {0};
    bool announced = false;
    for (size_t i = 0, programs = 0; i < tape->count; i++) {
        if (!tape_block_is_standard(&tape->blocks[i])) continue;
        romless_span bytes = buffer_span(&tape->blocks[i].content);
        bool is_data = announced && bytes.size == header.length + (size_t)TAPE_FRAMING &&
                       bytes.data[0] == TAPE_DATA_FLAG;
        announced = tape_header_read(bytes, &header) && header.type <= TAPE_CODE;
        if (announced && header.type == TAPE_PROGRAM && ++programs > 1) break;
        if ((announced || is_data) && tape_parity(bytes))
            return error_set(error, "block %zu is corrupt: its checksum is wrong", i + 1);
    }
    return tape->count || error_set(error, "the tape is empty");
}

/* A picture is shown by a machine that has nothing more to do. */
static void show_screen(Spectrum *spectrum, const Buffer *screen) {
    enum { WHITE = 7 };
    memcpy(spectrum->memory + SPECTRUM_SCREEN, screen->data,
           MIN(screen->size, SPECTRUM_SCREEN_SIZE));
    spectrum_out(spectrum, ULA_PORT, WHITE);
    spectrum->cpu.pc = SPECTRUM_SCREEN + SPECTRUM_SCREEN_SIZE + 1;
    spectrum->cpu.halted = true;
}

static bool load(Machine *machine, const romless_file *file, romless_error *error) {
    switch (file->kind) {
    case ROMLESS_FILE_TAPE:
    case ROMLESS_FILE_RECORDING:
        machine->start = START_TAPE;
        return check_first_program(&file->tape, error) && insert_tape(machine, file, error);
    case ROMLESS_FILE_SNAPSHOT:
        if (!snapshot_restore(file->snapshot, (Spectrum *)machine, error)) return false;
        break;
    case ROMLESS_FILE_SCREEN: show_screen((Spectrum *)machine, &file->content); break;
    default: return error_set(error, "this file is not a program");
    }
    machine->start = START_SNAPSHOT;
    return true;
}

/* ---- Out ---- */

static bool save_snapshot(Machine *machine, SpectrumFormat format, Buffer *file,
                          romless_error *error) {
    const FirmwareOps *firmware = machine->firmware;
    if (firmware->prepare_snapshot && !firmware->prepare_snapshot(machine, error)) return false;
    Snapshot *snapshot = calloc(1, sizeof *snapshot);
    if (!snapshot) return error_out_of_memory(error);
    bool saved = snapshot_take(snapshot, (Spectrum *)machine, error) &&
                 spectrum_write_snapshot(file, format, snapshot, error);
    free(snapshot);
    return saved;
}

static size_t read_pointer(const Machine *machine, uint16_t sysvar) {
    return machine->memory[sysvar] | (size_t)machine->memory[sysvar + 1] << 8;
}

static bool save_program(Machine *machine, SpectrumFormat format, Buffer *file,
                         romless_error *error) {
    size_t lines = read_pointer(machine, ZX_PROG), variables = read_pointer(machine, ZX_VARS);
    size_t edit_line = read_pointer(machine, ZX_E_LINE);
    if (lines < ZX_SYSVARS_END || variables < lines || edit_line <= variables)
        return error_set(error, "there is no BASIC program in memory");
    Program program = {.family = ROMLESS_SPECTRUM, .heading = PROGRAM_PLAIN_HEADING};
    Tape tape = {0};
    memcpy(program.heading.name, "program", strlen("program"));
    buffer_add(&program.lines, machine->memory + lines, variables - lines);
    buffer_add(&program.variables, machine->memory + variables, edit_line - 1 - variables);
    bool saved =
        program_to_tape(&program, &tape, error) && spectrum_write_tape(file, format, &tape, error);
    tape_free(&tape);
    program_free(&program);
    return saved;
}

static bool save(Machine *machine, const char *ending, Buffer *file, romless_error *error) {
    SpectrumFormat format = spectrum_format_named(ending);
    if (spectrum_format_is_snapshot(format)) return save_snapshot(machine, format, file, error);
    if (format == SPECTRUM_FORMAT_TAP || format == SPECTRUM_FORMAT_TZX)
        return save_program(machine, format, file, error);
    if (strcmp(ending, "scr") != 0)
        return error_set(
            error, "a Spectrum is saved as z80, szx, sna, tap, tzx, scr or png, not %s", ending);
    buffer_add(file, spectrum_shown_screen((Spectrum *)machine), SPECTRUM_SCREEN_SIZE);
    return true;
}

const Family SPECTRUM_FAMILY = {
    .model_at = spectrum_model_at,
    .hardware = &HARDWARE,
    .native = &SINCLAIR_FIRMWARE,
    .supervisor = &SPECTRUM_SUPERVISOR,
    .load = load,
    .insert_tape = insert_tape,
    .save = save,
};
