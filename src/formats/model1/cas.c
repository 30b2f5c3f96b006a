/* CAS: the bits of a tape, high bit first, leaders included. */
#include "core/error.h"
#include "formats/model1/model1_files.h"
#include "formats/model1/reader.h"
#include "model1/cassette.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    HIGH_SPEED_SYNC = 0x5555557F, /* with the end of its leader */
    SOURCE_END = 0x1A,
    /* Zeros before a sync byte. Within data of an unknown form they may be chance, so it takes
     * more of them to end that. */
    LEADER_BITS = 24,
    LONG_LEADER_BITS = 128,
    MAX_RECORDINGS = 100000
};

/* ---- Reading ---- */

/* Steps past the next sync byte. What precedes the reader's place counts as leader. */
static bool find_sync(BitReader *reader, size_t leader_bits, size_t *leader_start,
                      bool *high_speed) {
    uint32_t latest = 0;
    size_t zeros = leader_bits; /* in a row, before the latest eight bits */
    *leader_start = reader->bit;
    for (bool bit; bit_reader_bit(reader, &bit);) {
        zeros = latest & 0x80 ? 0 : zeros + 1;
        if (!zeros) *leader_start = reader->bit - 8;
        latest = latest << 1 | bit;
        *high_speed = latest == HIGH_SPEED_SYNC;
        if (*high_speed || ((uint8_t)latest == CASSETTE_SYNC && zeros >= leader_bits)) return true;
    }
    return false;
}

static uint8_t checksum_of(uint16_t address, romless_span code) {
    unsigned sum = address + (address >> 8u);
    for (size_t i = 0; i < code.size; i++) sum += code.data[i];
    return (uint8_t)sum;
}

static bool read_block(BitReader *reader, Model1Program *program) {
    uint8_t count, checksum, code[MODEL1_BLOCK_MAX];
    uint16_t address;
    if (!bit_reader_byte(reader, &count) || !bit_reader_word(reader, &address)) return false;
    romless_span span = {code, count ? count : MODEL1_BLOCK_MAX};
    if (bit_reader_bytes(reader, code, span.size) < span.size) return false;
    if (!bit_reader_byte(reader, &checksum)) return false;
    model1_program_add_code(program, address, span);
    if (model1_program_failed(program)) return false;
    model1_block_at(program, model1_block_count(program) - 1)->bad_checksum =
        checksum != checksum_of(address, span);
    return true;
}

static bool check_blocks(const Model1Program *program, romless_error *damage) {
    for (size_t i = 0; i < model1_block_count(program); i++) {
        const Model1Block *block = model1_block_at(program, i);
        if (block->bad_checksum)
            return error_set(damage, "has a wrong checksum in block %zu, at %04Xh", i + 1,
                             block->address);
    }
    return true;
}

/* Like SYSTEM, this passes over stray bytes between blocks. */
static bool read_system(BitReader *reader, Model1Program *program, romless_error *damage) {
    uint8_t mark = 0;
    bool in_block = false;
    while (!in_block && mark != MODEL1_ENTRY_MARK && bit_reader_byte(reader, &mark))
        in_block = mark == MODEL1_BLOCK_MARK && !read_block(reader, program);
    program->has_entry = mark == MODEL1_ENTRY_MARK && bit_reader_word(reader, &program->entry);
    if (!check_blocks(program, damage)) return false;
    return program->has_entry ||
           error_set(damage, "is cut short %s block %zu", in_block ? "in" : "after",
                     model1_block_count(program) + in_block);
}

static bool read_source(BitReader *reader, Model1Program *program, romless_error *damage) {
    for (uint8_t byte; bit_reader_byte(reader, &byte);) {
        buffer_add_byte(&program->bytes, byte);
        if (byte == SOURCE_END) return true;
    }
    return error_set(damage, "is cut short after %zu bytes", program->bytes.size);
}

/* PRINT# writes text and a carriage return; other data runs to the next long leader. */
static size_t end_of_data(BitReader reader) {
    uint8_t byte = 0, next = 0;
    while (bit_reader_byte(&reader, &byte) && byte && byte != '\r') continue;
    size_t end = reader.bit;
    if (byte == '\r' && (!bit_reader_byte(&reader, &next) || !next)) return end;
    bool high_speed;
    reader.bit = end;
    return find_sync(&reader, LONG_LEADER_BITS, &end, &high_speed) ? end : reader.bit;
}

static bool read_data(BitReader *reader, Model1Program *program) {
    size_t end = end_of_data(*reader);
    for (uint8_t byte; reader->bit < end && bit_reader_byte(reader, &byte);)
        buffer_add_byte(&program->bytes, byte);
    return true;
}

static void read_header(BitReader *reader, Model1Program *program) {
    uint8_t start[1 + MODEL1_NAME_MAX + 1];
    BitReader ahead = *reader;
    romless_span span = {start, bit_reader_bytes(&ahead, start, sizeof start)};
    bit_reader_bytes(reader, start, model1_read_header(span, program));
}

static bool read_content(BitReader *reader, CasRecording *recording, romless_error *damage) {
    Model1Program *program = &recording->program;
    read_header(reader, program);
    if (recording->high_speed && program->kind == MODEL1_DATA) {
        reader->start_bits = 1; /* some files keep them, and some do not */
        read_header(reader, program);
    }
    switch (program->kind) {
    case MODEL1_BASIC: return read_basic_lines(reader, program, damage);
    case MODEL1_SYSTEM: return read_system(reader, program, damage);
    case MODEL1_SOURCE: return read_source(reader, program, damage);
    default: return read_data(reader, program);
    }
}

static void read_recording(BitReader *reader, CasRecording *recording) {
    romless_error damage;
    recording->first_bit = reader->bit;
    if (!read_content(reader, recording, &damage))
        snprintf(recording->damage, sizeof recording->damage, "it %.*s",
                 (int)(sizeof recording->damage - sizeof "it "), damage.message);
    recording->end_bit = reader->bit;
    reader->start_bits = 0;
}

static CasRecording *add_recording(CasTape *tape) {
    if (tape->count == tape->capacity) {
        size_t capacity = 2 * tape->capacity + 1;
        CasRecording *grown = realloc(tape->recordings, capacity * sizeof *grown);
        if (!grown) return NULL;
        tape->recordings = grown;
        tape->capacity = capacity;
    }
    tape->recordings[tape->count] = (CasRecording){0};
    return &tape->recordings[tape->count++];
}

bool cas_recognise(romless_span file) {
    enum { NOISE_BITS = 64, SHORTEST_LEADER = 16 };
    BitReader reader = {.file = file};
    size_t leader_start;
    bool high_speed;
    if (!find_sync(&reader, LEADER_BITS, &leader_start, &high_speed)) return false;
    if (high_speed) return file.data[0] == file.data[1] && file.data[0] == file.data[2];
    return leader_start <= NOISE_BITS && reader.bit >= SHORTEST_LEADER;
}

bool cas_read(romless_span file, CasTape *tape, romless_error *error) {
    BitReader reader = {.file = file};
    size_t leader_start;
    for (bool high_speed; find_sync(&reader, LEADER_BITS, &leader_start, &high_speed);) {
        if (tape->count == MAX_RECORDINGS)
            return error_set(error, "the tape has more than %d recordings", MAX_RECORDINGS);
        CasRecording *recording = add_recording(tape);
        if (!recording) return error_out_of_memory(error);
        recording->high_speed = high_speed;
        read_recording(&reader, recording);
        if (model1_program_failed(&recording->program)) return error_out_of_memory(error);
    }
    return tape->count ||
           error_set(error, "the tape has no recording: no sync byte follows a leader");
}

bool cas_check_recording(const CasTape *tape, size_t index, romless_error *error) {
    const CasRecording *recording = &tape->recordings[index];
    return !recording->damage[0] ||
           error_set(error, "recording %zu, \"%s\", is damaged: %s", index + 1,
                     recording->program.name, recording->damage);
}

void cas_free(CasTape *tape) {
    for (size_t i = 0; i < tape->count; i++) model1_program_free(&tape->recordings[i].program);
    free(tape->recordings);
    *tape = (CasTape){0};
}

/* ---- Writing ---- */

static void write_header(Buffer *file, const Model1Program *program) {
    if (program->kind == MODEL1_BASIC) {
        for (unsigned i = 0; i < MODEL1_BASIC_MARKS; i++) buffer_add_byte(file, MODEL1_BASIC_MARK);
        buffer_add_byte(file, (uint8_t)(program->name[0] ? program->name[0] : 'A'));
    } else if (program->kind != MODEL1_DATA) {
        bool is_system = program->kind == MODEL1_SYSTEM;
        buffer_add_byte(file, is_system ? MODEL1_SYSTEM_MARK : MODEL1_BASIC_MARK);
        buffer_printf(file, "%-*s", MODEL1_NAME_MAX, program->name[0] ? program->name : "NONAME");
    }
}

static void write_blocks(Buffer *file, const Model1Program *program) {
    for (size_t i = 0; i < model1_block_count(program); i++) {
        const Model1Block *block = model1_block_at(program, i);
        romless_span code = {program->bytes.data + block->offset, block->size};
        buffer_add_byte(file, MODEL1_BLOCK_MARK);
        buffer_add_byte(file, (uint8_t)block->size);
        buffer_add_word(file, block->address);
        buffer_add(file, code.data, code.size);
        buffer_add_byte(file, checksum_of(block->address, code));
    }
    buffer_add_byte(file, MODEL1_ENTRY_MARK);
    buffer_add_word(file, program->has_entry ? program->entry : MODEL1_BASIC_ENTRY);
}

void cas_write(Buffer *file, const Model1Program *program) {
    buffer_extend(file, CASSETTE_LEADER_BYTES);
    buffer_add_byte(file, CASSETTE_SYNC);
    write_header(file, program);
    if (program->kind == MODEL1_SYSTEM)
        write_blocks(file, program);
    else
        buffer_add(file, program->bytes.data, program->bytes.size);
}
