#include "formats/tape_header.h"

#include "formats/bytes.h"

#include <string.h>

enum { TYPE_AT = 1, NAME_AT = 2, LENGTH_AT = 12, START_AT = 14, PROGRAM_LENGTH_AT = 16 };

bool tape_header_read(romless_span block, TapeHeader *header) {
    if (block.size != TAPE_HEADER_SIZE + TAPE_FRAMING || block.data[0] != TAPE_HEADER_FLAG)
        return false;
    *header = (TapeHeader){.type = block.data[TYPE_AT],
                           .length = word_at(block.data + LENGTH_AT),
                           .start = word_at(block.data + START_AT),
                           .program_length = word_at(block.data + PROGRAM_LENGTH_AT)};
    memcpy(header->name, block.data + NAME_AT, TAPE_NAME_SIZE);
    return true;
}

/* Closes the block with its parity, adds it and frees it. */
static bool add_block(Tape *tape, Buffer *block) {
    buffer_add_byte(block, tape_parity(buffer_span(block)));
    bool added = !block->failed && tape_add_standard(tape, buffer_span(block));
    buffer_free(block);
    return added;
}

bool tape_add_file(Tape *tape, const TapeHeader *header, const uint8_t *data) {
    Buffer block = {0};
    buffer_add_byte(&block, TAPE_HEADER_FLAG);
    buffer_add_byte(&block, header->type);
    buffer_add(&block, header->name, TAPE_NAME_SIZE);
    buffer_add_word(&block, header->length);
    buffer_add_word(&block, header->start);
    buffer_add_word(&block, header->program_length);
    if (!add_block(tape, &block)) return false;
    buffer_add_byte(&block, TAPE_DATA_FLAG);
    buffer_add(&block, data, header->length);
    return add_block(tape, &block);
}
