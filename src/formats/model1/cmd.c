/* Machine code as a disk holds it: records of a type, a length and a payload. */
#include "core/error.h"
#include "formats/model1/model1_files.h"

enum { RECORD_LOAD = 1, RECORD_ENTRY = 2, RECORD_END = 3, RECORD_NAME = 5, LAST_RECORD = 0x1F };
enum { RECORD_HEADER = 2, ADDRESS_SIZE = 2, LENGTH_WRAP = 256 };

typedef struct Record {
    uint8_t type;
    romless_span payload;
} Record;

/* A length that would leave no room for data has wrapped round. An entry's length is ignored, as
 * the disk systems ignore it. */
static size_t payload_size(uint8_t type, uint8_t length) {
    if (type == RECORD_ENTRY) return ADDRESS_SIZE;
    if (type == RECORD_END) return 0;
    bool wrapped = type == RECORD_LOAD ? length <= ADDRESS_SIZE : length == 0;
    return wrapped ? length + (size_t)LENGTH_WRAP : length;
}

static bool read_record(romless_span file, size_t *offset, Record *record, romless_error *error) {
    size_t left = file.size - *offset;
    if (!left) return error_set(error, "the file is cut short at byte %zu: it has no end", *offset);
    const uint8_t *bytes = file.data + *offset;
    if (bytes[0] > LAST_RECORD)
        return error_set(error, "byte %zu, %02Xh, starts no record of a CMD file", *offset,
                         bytes[0]);
    size_t size = left < RECORD_HEADER ? 0 : payload_size(bytes[0], bytes[1]);
    if (left < RECORD_HEADER + size)
        return error_set(error, "the file is cut short in the record at byte %zu", *offset);
    *record = (Record){bytes[0], {bytes + RECORD_HEADER, size}};
    *offset += RECORD_HEADER + size;
    return true;
}

static bool is_last(const Record *record) {
    return record->type == RECORD_ENTRY || record->type == RECORD_END;
}

bool cmd_recognise(romless_span file) {
    bool loads = false;
    Record record = {0};
    for (size_t offset = 0; !is_last(&record); loads |= record.type == RECORD_LOAD)
        if (!read_record(file, &offset, &record, NULL)) return false;
    return loads;
}

static uint16_t address_in(const Record *record) {
    return (uint16_t)(record->payload.data[0] | record->payload.data[1] << 8);
}

static void take_record(Model1Program *program, const Record *record) {
    romless_span payload = record->payload;
    if (record->type == RECORD_NAME) model1_program_set_name(program, payload);
    if (record->type == RECORD_LOAD)
        model1_program_add_code(
            program, address_in(record),
            (romless_span){payload.data + ADDRESS_SIZE, payload.size - ADDRESS_SIZE});
    if (record->type == RECORD_ENTRY) {
        program->has_entry = true;
        program->entry = address_in(record);
    }
}

bool cmd_read(romless_span file, Model1Program *program, romless_error *error) {
    program->kind = MODEL1_SYSTEM;
    Record record = {0};
    for (size_t offset = 0; !is_last(&record); take_record(program, &record))
        if (!read_record(file, &offset, &record, error)) return false;
    if (model1_program_failed(program)) return error_out_of_memory(error);
    return model1_block_count(program) || error_set(error, "the file loads nothing");
}

static void add_header(Buffer *file, uint8_t type, size_t size) {
    buffer_add_byte(file, type);
    buffer_add_byte(file, (uint8_t)size);
}

void cmd_write(Buffer *file, const Model1Program *program) {
    if (program->name[0]) {
        add_header(file, RECORD_NAME, MODEL1_NAME_MAX);
        buffer_printf(file, "%-*s", MODEL1_NAME_MAX, program->name);
    }
    for (size_t i = 0; i < model1_block_count(program); i++) {
        const Model1Block *block = model1_block_at(program, i);
        add_header(file, RECORD_LOAD, ADDRESS_SIZE + (size_t)block->size);
        buffer_add_word(file, block->address);
        buffer_add(file, program->bytes.data + block->offset, block->size);
    }
    add_header(file, program->has_entry ? RECORD_ENTRY : RECORD_END, ADDRESS_SIZE);
    buffer_add_word(file, program->entry);
}
