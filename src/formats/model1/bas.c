/* Tokenised BASIC as a disk holds it: FFh, then the line records. */
#include "core/error.h"
#include "formats/model1/model1_files.h"
#include "formats/model1/reader.h"

enum { BAS_MARK = 0xFF, SHORTEST_FILE = 3, UTF16_MARK = 0xFE, UTF16_SAMPLE = 64 };

/* Text in UTF-16 starts with FFh too, and then most of its odd bytes are zeros. */
static bool is_utf16(romless_span file) {
    size_t zeros = 0, size = MIN(file.size, UTF16_SAMPLE);
    for (size_t i = 3; i < size; i += 2) zeros += !file.data[i];
    return file.data[1] == UTF16_MARK && zeros > size / 4;
}

bool bas_recognise(romless_span file) {
    if (file.size < SHORTEST_FILE || file.data[0] != BAS_MARK) return false;
    return !is_utf16(file);
}

bool bas_read(romless_span file, Model1Program *program, romless_error *error) {
    if (!file.size || file.data[0] != BAS_MARK)
        return error_set(error, "a tokenised program starts with FFh, and this file does not");
    BitReader reader = {.file = file, .bit = 8};
    romless_error damage;
    if (!read_basic_lines(&reader, program, &damage))
        return error_set(error, "the program %s", damage.message);
    return !model1_program_failed(program) || error_out_of_memory(error);
}

void bas_write(Buffer *file, const Model1Program *program) {
    buffer_add_byte(file, BAS_MARK);
    buffer_add(file, program->bytes.data, program->bytes.size);
}
