/* Bytes from any bit position of a file, and the BASIC lines that tapes and disk files share. */
#ifndef FORMATS_MODEL1_READER_H
#define FORMATS_MODEL1_READER_H

#include "model1/program.h"

typedef struct BitReader {
    romless_span file;
    size_t bit;
    unsigned start_bits; /* before each byte: one on a Model III's tape */
} BitReader;

/* Each of these is false at the end of the file. */
bool bit_reader_bit(BitReader *reader, bool *bit);
bool bit_reader_byte(BitReader *reader, uint8_t *byte);
bool bit_reader_word(BitReader *reader, uint16_t *word);

/* Reads up to `size` bytes, and returns how many there were. */
size_t bit_reader_bytes(BitReader *reader, uint8_t *bytes, size_t size);

/* Reads line records and the zero link into the program, linked for MODEL1_PROGRAM_START. If they
 * are cut short it keeps the whole ones, and the error says where. */
bool read_basic_lines(BitReader *reader, Model1Program *program, romless_error *error);

#endif
