/* How files get into and out of a machine of the Model I family. */
#include "api/family.h"
#include "core/error.h"
#include "formats/file.h"
#include "level2/system/system.h"
#include "level2/sysvars.h"
#include "rom/model1_supervisor.h"

#include <stdlib.h>
#include <string.h>

static bool has_high_speed(const CasTape *cas) {
    for (size_t i = 0; i < cas->count; i++)
        if (cas->recordings[i].high_speed) return true;
    return false;
}

/* Inserts the tape, wound to the leader of a recording. What a Model III recorded at 1500 baud is
 * played at 500. A last zero is added, which files often lack. */
static bool insert_at(Model1 *model1, const romless_file *file, size_t index,
                      romless_error *error) {
    const CasTape *cas = &file->cas;
    Buffer bits = {0};
    size_t start = index ? cas->recordings[index - 1].end_bit : 0;
    if (has_high_speed(cas)) {
        for (size_t i = 0; i < cas->count; i++) {
            if (i == index) start = bits.size * 8;
            cas_write(&bits, &cas->recordings[i].program);
        }
    } else {
        buffer_add(&bits, file->content.data, file->content.size);
    }
    buffer_add_byte(&bits, 0);
    bool inserted = !bits.failed && cassette_insert(&model1->cassette, buffer_span(&bits));
    if (inserted) model1->cassette.decks[0].next_bit = start;
    buffer_free(&bits);
    return inserted || error_out_of_memory(error);
}

static bool insert_tape(Machine *machine, const romless_file *tape, romless_error *error) {
    return insert_at((Model1 *)machine, tape, 0, error);
}

static bool check_room(const Model1 *model1, const Model1Program *program, romless_error *error) {
    for (size_t i = 0; i < model1_block_count(program); i++) {
        const Model1Block *block = model1_block_at(program, i);
        if (model1->ram_end < ROMLESS_MEMORY_SIZE && block->address + block->size > model1->ram_end)
            return error_set(error,
                             "the program loads at %04Xh, past the end of %uK of RAM: use --ram 48",
                             MAX(block->address, model1->ram_end), model1->machine.config.ram_kb);
    }
    return true;
}

static bool hold_program(Model1 *model1, const Model1Program *program, MachineStart start,
                         romless_error *error) {
    model1->machine.start = start;
    if (!check_room(model1, program, error)) return false;
    return model1_program_copy(&model1->program, program) || error_out_of_memory(error);
}

static bool load_tape(Model1 *model1, const romless_file *file, romless_error *error) {
    for (size_t i = 0; i < file->cas.count; i++) {
        const Model1Program *program = &file->cas.recordings[i].program;
        if (program->kind == MODEL1_BASIC || program->kind == MODEL1_SYSTEM)
            return cas_check_recording(&file->cas, i, error) && insert_at(model1, file, i, error) &&
                   hold_program(model1, program, START_TAPE, error);
    }
    return error_set(error, "the tape has no Level II program, only data or an assembler source: "
                            "give it with --tape to the program that reads it");
}

static bool load_snapshot(Model1 *model1, const romless_file *file, romless_error *error) {
    Model1Snapshot snapshot;
    if (!m1s_read(buffer_span(&file->content), &snapshot, error)) return false;
    model1_restore_snapshot(model1, &snapshot);
    model1->machine.start = START_SNAPSHOT;
    return true;
}

static bool load(Machine *machine, const romless_file *file, romless_error *error) {
    Model1 *model1 = (Model1 *)machine;
    switch (file->kind) {
    case ROMLESS_FILE_RECORDING:
    case ROMLESS_FILE_TAPE: return load_tape(model1, file, error);
    case ROMLESS_FILE_SNAPSHOT: return load_snapshot(model1, file, error);
    case ROMLESS_FILE_TOKENISED:
    case ROMLESS_FILE_CMD: return hold_program(model1, &file->program, START_PROGRAM, error);
    default:
        return error_set(error, "this file is not a program that %s can run", machine->model->name);
    }
}

static bool save_program(const Model1 *model1, Buffer *file, romless_error *error) {
    uint16_t start = model1_read_word(model1, L2_PROGRAM);
    romless_span records = {model1->memory + start, ROMLESS_MEMORY_SIZE - (size_t)start};
    Model1Program program = {.kind = MODEL1_BASIC};
    Model1Line line;
    for (size_t offset = 0; start >= MODEL1_RAM && model1_next_line(records, &offset, &line);)
        model1_program_add_line(&program, &line);
    bool has_lines = program.bytes.size != 0;
    cas_write(file, &program);
    file->failed |= model1_program_failed(&program);
    model1_program_free(&program);
    return has_lines || error_set(error, "there is no BASIC program in memory");
}

static bool save_snapshot(Model1 *model1, Buffer *file, romless_error *error) {
    const FirmwareOps *firmware = model1->machine.firmware;
    if (firmware->prepare_snapshot && !firmware->prepare_snapshot(&model1->machine, error))
        return false;
    uint8_t *memory = malloc(ROMLESS_MEMORY_SIZE);
    if (!memory) return error_out_of_memory(error);
    Model1Snapshot snapshot = model1_take_snapshot(model1, memory);
    if (firmware == &LEVEL2_FIRMWARE) l2_make_resumable((Level2 *)model1, &snapshot.cpu, memory);
    m1s_write(file, &snapshot);
    free(memory);
    return true;
}

static bool save(Machine *machine, const char *format, Buffer *file, romless_error *error) {
    if (strcmp(format, "cas") == 0) return save_program((Model1 *)machine, file, error);
    if (strcmp(format, "m1s") == 0) return save_snapshot((Model1 *)machine, file, error);
    return error_set(error,
                     "%s saves its state as m1s, its program as cas and its picture as png, not %s",
                     machine->model->name, format);
}

const Family MODEL1_FAMILY = {
    .model_at = model1_model_at,
    .hardware = &MODEL1_HARDWARE,
    .native = &LEVEL2_FIRMWARE,
    .supervisor = &MODEL1_SUPERVISOR,
    .load = load,
    .insert_tape = insert_tape,
    .save = save,
};
