#include "tools/contents.h"

#include "core/error.h"
#include "level2/sysvars.h"
#include "sinclair/sysvars.h"
#include "tools/checker.h"

#include <stdlib.h>
#include <string.h>

/* ---- A Spectrum tape ---- */

/* False if memory runs out. */
static bool hear_pulses(TapeBlock *block, Tape *heard) {
    Tape alone = {.blocks = block, .count = 1};
    TapePosition position = {0};
    Buffer bytes = {0};
    bool added = true;
    while (added && tape_next_block(&alone, &position, UINT16_MAX, &bytes)) {
        added = !bytes.failed && tape_add_standard(heard, buffer_span(&bytes));
        buffer_truncate(&bytes, 0);
    }
    buffer_free(&bytes);
    return added;
}

bool hear_tape(const Tape *tape, Tape *empty, romless_error *error) {
    for (size_t i = 0; i < tape->count; i++) {
        TapeBlock *block = &tape->blocks[i];
        size_t before = empty->count;
        if ((block->kind == TAPE_PULSES && !hear_pulses(block, empty)) ||
            (empty->count == before && !tape_add(empty, block, buffer_span(&block->content))))
            return error_out_of_memory(error);
    }
    return true;
}

static size_t next_bytes(const Tape *tape, size_t index) {
    while (index < tape->count &&
           (tape->blocks[index].kind != TAPE_BYTES || !tape->blocks[index].content.size))
        index++;
    return index;
}

static romless_span block_bytes(const Tape *tape, size_t index) {
    return index < tape->count ? buffer_span(&tape->blocks[index].content) : (romless_span){0};
}

static void take_data(const Tape *tape, size_t index, TapeFile *file) {
    romless_span bytes = block_bytes(tape, index);
    file->last = index;
    file->data = (romless_span){bytes.data + 1, MAX(bytes.size, TAPE_FRAMING) - TAPE_FRAMING};
    if (file->has_header && file->data.size < file->header.length)
        file->damage = "it is shorter than its header says";
    else if (tape_parity(bytes))
        file->damage = "its checksum is wrong";
    if (file->has_header) file->data.size = MIN(file->data.size, file->header.length);
}

bool next_tape_file(const Tape *tape, size_t *index, TapeFile *file) {
    size_t first = next_bytes(tape, *index), second = next_bytes(tape, first + 1);
    if (first >= tape->count) return false;
    *file = (TapeFile){.first = first, .last = first};
    file->has_header = tape_header_read(block_bytes(tape, first), &file->header);
    TapeHeader another;
    if (!file->has_header)
        take_data(tape, first, file);
    else if (second < tape->count && !tape_header_read(block_bytes(tape, second), &another))
        take_data(tape, second, file);
    else
        file->damage = "its data is missing";
    *index = file->last + 1;
    return true;
}

bool check_block_choice(const romless_file *file, const Tape *heard, unsigned choice,
                        romless_error *error) {
    size_t count = file->family == ROMLESS_SPECTRUM ? heard->count : file->cas.count;
    if (choice && !file_is_tape(file))
        return error_set(error, "only a tape has blocks to choose from");
    return choice <= count ||
           error_set(error, "there is no block %u: the tape has %zu", choice, count);
}

/* ---- Snapshots ---- */

Model1Snapshot file_model1_snapshot(const romless_file *file) {
    Model1Snapshot snapshot = {0};
    m1s_read(buffer_span(&file->content), &snapshot, NULL);
    return snapshot;
}

uint8_t *file_memory(const romless_file *file, romless_error *error) {
    uint8_t *memory = calloc(ROMLESS_MEMORY_SIZE, 1);
    if (!memory) {
        error_out_of_memory(error);
    } else if (file->family == ROMLESS_SPECTRUM) {
        snapshot_memory(file->snapshot, memory);
    } else {
        romless_span saved = file_model1_snapshot(file).memory;
        memcpy(memory + MODEL1_VIDEO, saved.data, saved.size);
    }
    return memory;
}

/* ---- BASIC ---- */

static FoundProgram *add_program(Programs *programs, romless_family family, romless_span lines,
                                 romless_span variables) {
    FoundProgram *found = buffer_extend(&programs->entries, sizeof *found);
    if (!found) return NULL;
    found->program = (Program){.family = family, .heading = PROGRAM_PLAIN_HEADING};
    buffer_add(&found->program.lines, lines.data, lines.size);
    buffer_add(&found->program.variables, variables.data, variables.size);
    programs->entries.failed |= found->program.lines.failed || found->program.variables.failed;
    return found;
}

static void add_tape_program(Programs *programs, const TapeFile *file) {
    romless_span data = file->data;
    size_t size = MIN(file->header.program_length, data.size);
    FoundProgram *found = add_program(programs, ROMLESS_SPECTRUM, (romless_span){data.data, size},
                                      (romless_span){data.data + size, data.size - size});
    if (!found) return;
    memcpy(found->program.heading.name, file->header.name, TAPE_NAME_SIZE);
    found->program.heading.start = file->header.start;
    *found = (FoundProgram){found->program, true, file->first, file->last, file->damage};
}

static void find_on_tape(const Tape *tape, unsigned block, Programs *programs) {
    TapeFile file;
    for (size_t index = 0; next_tape_file(tape, &index, &file);)
        if (file.has_header && file.header.type == TAPE_PROGRAM && file.last != file.first &&
            block_is_chosen(block, file.first, file.last))
            add_tape_program(programs, &file);
}

static uint16_t word_at_bit(romless_span file, size_t bit) {
    uint8_t bytes[2] = {0};
    for (size_t i = 0; i < 16 && (bit + i) / 8 < file.size; i++)
        bytes[i / 8] =
            (uint8_t)(bytes[i / 8] << 1 | (file.data[(bit + i) / 8] >> (7 - (bit + i) % 8) & 1));
    return word_at(bytes);
}

/* The readers rebuild the links, so these are taken from the file, where the lines start at `bit`.
 */
static void restore_links(Program *program, romless_span file, size_t bit) {
    ProgramLine line;
    for (size_t start = 0, end = 0; program_next_line(program, &end, &line); start = end) {
        uint16_t link = word_at_bit(file, bit + 8 * start);
        program_set_link(program, start, link);
        if (!start && link >= end + MODEL1_RAM && link + program->lines.size - end < UINT16_MAX)
            program->heading.address = (uint16_t)(link - end);
    }
}

static FoundProgram *add_level2_program(Programs *programs, const romless_file *file,
                                        const Model1Program *from, size_t link_bit) {
    romless_span records = {from->bytes.data, MAX(from->bytes.size, 2) - 2};
    FoundProgram *found = add_program(programs, ROMLESS_MODEL1, records, (romless_span){0});
    if (!found) return NULL;
    found->named = from->name[0] != 0;
    if (found->named) found->program.heading.name[0] = (uint8_t)from->name[0];
    restore_links(&found->program, buffer_span(&file->content), link_bit);
    return found;
}

static void find_in_cas(const romless_file *file, unsigned block, Programs *programs) {
    for (size_t i = 0; i < file->cas.count; i++) {
        const CasRecording *recording = &file->cas.recordings[i];
        if (recording->program.kind != MODEL1_BASIC || !block_is_chosen(block, i, i)) continue;
        size_t link_bit = recording->first_bit + 8 * (MODEL1_BASIC_MARKS + 1);
        FoundProgram *found = add_level2_program(programs, file, &recording->program, link_bit);
        if (!found) return;
        found->first = found->last = i;
        if (recording->damage[0]) found->damage = recording->damage;
    }
}

/* Machine code often writes over the system variables, so they are not taken on trust. */
static void find_in_memory(const uint8_t *memory, romless_family family, Programs *programs) {
    bool sinclair = family == ROMLESS_SPECTRUM;
    size_t start = word_at(memory + (sinclair ? ZX_PROG : L2_PROGRAM));
    size_t end = word_at(memory + (sinclair ? ZX_VARS : L2_SCALARS));
    size_t after = sinclair ? word_at(memory + ZX_E_LINE) : end + 1;
    if (start < (sinclair ? ZX_SYSVARS_END : L2_SYSVARS_END) || start + 2 >= end || after <= end)
        return;
    Program probe = {.family = family,
                     .lines = {.data = (uint8_t *)memory + start, .size = end - start}};
    size_t offset = 0;
    ProgramLine line;
    if (!program_next_line(&probe, &offset, &line)) return;
    while (!sinclair && program_next_line(&probe, &offset, &line)) continue;
    add_program(programs, family, (romless_span){memory + start, sinclair ? end - start : offset},
                (romless_span){memory + end, after - end - 1});
}

static bool find_in_snapshot(const romless_file *file, Programs *programs, romless_error *error) {
    uint8_t *memory = file_memory(file, error);
    if (memory) find_in_memory(memory, file->family, programs);
    free(memory);
    return memory != NULL;
}

static bool find_in_listing(const romless_file *file, Programs *programs, romless_error *error) {
    FoundProgram *found = add_program(programs, file->family, (romless_span){0}, (romless_span){0});
    if (!found) return true;
    found->program.heading = file->heading;
    found->named = file->named;
    if (program_enter_listing(&found->program, &file->listing, error)) return true;
    explain_rejected_line(&file->listing, error);
    return false;
}

bool find_programs(const romless_file *file, unsigned block, Programs *empty,
                   romless_error *error) {
    Tape heard = {0};
    bool sound =
        hear_tape(&file->tape, &heard, error) && check_block_choice(file, &heard, block, error);
    find_on_tape(&heard, block, empty);
    tape_free(&heard);
    find_in_cas(file, block, empty);
    if (file->kind == ROMLESS_FILE_TOKENISED) add_level2_program(empty, file, &file->program, 8);
    if (file->kind == ROMLESS_FILE_SNAPSHOT) sound = sound && find_in_snapshot(file, empty, error);
    if (file->kind == ROMLESS_FILE_LISTING) sound = sound && find_in_listing(file, empty, error);
    if (empty->entries.failed) return error_out_of_memory(error);
    if (!sound || programs_count(empty)) return sound;
    if (block) return error_set(error, "block %u is not a BASIC program", block);
    return error_set(error, "this %s file holds no BASIC program", file->format);
}

void programs_free(Programs *programs) {
    for (size_t i = 0; i < programs_count(programs); i++)
        program_free(&programs_at(programs, i)->program);
    buffer_free(&programs->entries);
}
