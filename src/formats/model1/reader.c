#include "formats/model1/reader.h"

#include "core/error.h"

bool bit_reader_bit(BitReader *reader, bool *bit) {
    if (reader->bit >= reader->file.size * 8) return false;
    *bit = reader->file.data[reader->bit / 8] >> (7 - reader->bit % 8) & 1;
    reader->bit++;
    return true;
}

bool bit_reader_byte(BitReader *reader, uint8_t *byte) {
    size_t first = reader->bit + reader->start_bits;
    if (first + 8 > reader->file.size * 8) return false;
    const uint8_t *bytes = reader->file.data + first / 8;
    unsigned shift = first % 8;
    *byte = (uint8_t)(shift ? bytes[0] << shift | bytes[1] >> (8 - shift) : bytes[0]);
    reader->bit = first + 8;
    return true;
}

size_t bit_reader_bytes(BitReader *reader, uint8_t *bytes, size_t size) {
    size_t count = 0;
    while (count < size && bit_reader_byte(reader, &bytes[count])) count++;
    return count;
}

bool bit_reader_word(BitReader *reader, uint16_t *word) {
    uint8_t bytes[2];
    if (bit_reader_bytes(reader, bytes, sizeof bytes) < sizeof bytes) return false;
    *word = (uint16_t)(bytes[0] | bytes[1] << 8);
    return true;
}

static bool read_text(BitReader *reader, Buffer *text) {
    buffer_truncate(text, 0);
    for (uint8_t byte; bit_reader_byte(reader, &byte); buffer_add_byte(text, byte))
        if (!byte) return true;
    return false;
}

/* A file that lacks only the very last byte is common, and has lost nothing. */
static bool read_lines(BitReader *reader, Model1Program *program, Buffer *text,
                       romless_error *error) {
    for (Model1Line line = {0};;) {
        uint8_t link[2] = {0};
        size_t link_size = bit_reader_bytes(reader, link, sizeof link);
        if (link_size && !link[0] && !link[1]) return true;
        if (!bit_reader_word(reader, &line.number))
            return program->bytes.size ? error_set(error, "is cut short after line %u", line.number)
                                       : error_set(error, "is cut short before its first line");
        if (!read_text(reader, text))
            return error_set(error, "is cut short in line %u", line.number);
        line.text = buffer_span(text);
        model1_program_add_line(program, &line);
    }
}

bool read_basic_lines(BitReader *reader, Model1Program *program, romless_error *error) {
    Buffer text = {0};
    program->kind = MODEL1_BASIC;
    bool whole = read_lines(reader, program, &text, error);
    if (!program->bytes.size) buffer_add_word(&program->bytes, 0);
    program->bytes.failed |= text.failed;
    buffer_free(&text);
    return whole;
}
