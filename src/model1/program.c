/* A program or a run of data, as a tape or a file holds it. */
#include "model1/program.h"

#include <string.h>

enum { LINK_SIZE = 2 };

void model1_program_free(Model1Program *program) {
    buffer_free(&program->bytes);
    buffer_free(&program->blocks);
    *program = (Model1Program){0};
}

bool model1_program_copy(Model1Program *empty, const Model1Program *from) {
    *empty = *from;
    empty->bytes = empty->blocks = (Buffer){0};
    buffer_add(&empty->bytes, from->bytes.data, from->bytes.size);
    buffer_add(&empty->blocks, from->blocks.data, from->blocks.size);
    return !model1_program_failed(empty);
}

void model1_program_set_name(Model1Program *program, romless_span name) {
    size_t size = MIN(name.size, MODEL1_NAME_MAX);
    while (size && name.data[size - 1] == ' ') size--;
    memset(program->name, 0, sizeof program->name);
    if (size) memcpy(program->name, name.data, size);
}

static bool starts_as_basic(romless_span recording) {
    for (size_t i = 0; i < MODEL1_BASIC_MARKS; i++)
        if (i >= recording.size || recording.data[i] != MODEL1_BASIC_MARK) return false;
    return recording.size > MODEL1_BASIC_MARKS;
}

/* The mark of a SYSTEM tape is also a letter, with which a data record may start. */
static Model1ProgramKind kind_of(romless_span recording) {
    enum { BODY = 1 + MODEL1_NAME_MAX };
    if (starts_as_basic(recording)) return MODEL1_BASIC;
    if (recording.size <= BODY) return MODEL1_DATA;
    if (recording.data[0] == MODEL1_BASIC_MARK) return MODEL1_SOURCE;
    bool has_block =
        recording.data[BODY] == MODEL1_BLOCK_MARK || recording.data[BODY] == MODEL1_ENTRY_MARK;
    return recording.data[0] == MODEL1_SYSTEM_MARK && has_block ? MODEL1_SYSTEM : MODEL1_DATA;
}

size_t model1_read_header(romless_span recording, Model1Program *program) {
    program->kind = kind_of(recording);
    if (program->kind == MODEL1_DATA) return 0;
    size_t marks = program->kind == MODEL1_BASIC ? MODEL1_BASIC_MARKS : 1;
    size_t name_size = program->kind == MODEL1_BASIC ? 1 : MODEL1_NAME_MAX;
    model1_program_set_name(program, (romless_span){recording.data + marks, name_size});
    return marks + name_size;
}

void model1_program_add_code(Model1Program *program, uint16_t address, romless_span code) {
    for (size_t done = 0; done < code.size; done += MODEL1_BLOCK_MAX) {
        Model1Block block = {.address = (uint16_t)(address + done),
                             .size = (uint16_t)MIN(code.size - done, MODEL1_BLOCK_MAX),
                             .offset = program->bytes.size};
        buffer_add(&program->bytes, code.data + done, block.size);
        if (!program->bytes.failed) buffer_add(&program->blocks, &block, sizeof block);
    }
}

bool model1_next_line(romless_span records, size_t *offset, Model1Line *line) {
    if (records.size <= *offset + MODEL1_LINE_HEADER) return false;
    const uint8_t *record = records.data + *offset, *text = record + MODEL1_LINE_HEADER;
    const uint8_t *end = memchr(text, 0, records.size - *offset - MODEL1_LINE_HEADER);
    if (!end || !(record[0] | record[1])) return false;
    line->number = (uint16_t)(record[2] | record[3] << 8);
    line->text = (romless_span){text, (size_t)(end - text)};
    *offset = (size_t)(end + 1 - records.data);
    return true;
}

/* A program too large for the address space must still not get a link of zero, which ends it. */
static uint16_t link_to(size_t address) {
    return (uint16_t)MIN(address, UINT16_MAX);
}

void model1_program_add_line(Model1Program *program, const Model1Line *line) {
    Buffer *bytes = &program->bytes;
    if (bytes->size >= LINK_SIZE) buffer_truncate(bytes, bytes->size - LINK_SIZE);
    size_t end = bytes->size + MODEL1_LINE_HEADER + line->text.size + 1;
    buffer_add_word(bytes, link_to(MODEL1_PROGRAM_START + end));
    buffer_add_word(bytes, line->number);
    buffer_add(bytes, line->text.data, line->text.size);
    buffer_extend(bytes, 1 + LINK_SIZE);
}

void model1_program_relink(Model1Program *program, uint16_t start) {
    Model1Line line;
    size_t next = 0;
    for (size_t at = 0; model1_next_line(buffer_span(&program->bytes), &next, &line); at = next) {
        uint16_t link = link_to(start + next);
        program->bytes.data[at] = (uint8_t)link;
        program->bytes.data[at + 1] = (uint8_t)(link >> 8);
    }
}
