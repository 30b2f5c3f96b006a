/* What SAVE * makes, on any device: nine bytes of header, then the data. */
#ifndef SINCLAIR_INTERFACE1_FILE_H
#define SINCLAIR_INTERFACE1_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { IF1_PROGRAM, IF1_NUMBER_ARRAY, IF1_CHARACTER_ARRAY, IF1_CODE };

enum { IF1_FILE_HEADER_SIZE = 9, IF1_UNSET = 0xFFFF };

typedef struct {
    uint8_t type;
    uint16_t length, start;
    uint16_t detail; /* the length of a program's lines; an array's name in the low byte */
    uint16_t line;
} If1FileHeader;

typedef struct {
    uint8_t bytes[IF1_FILE_HEADER_SIZE + UINT16_MAX];
} If1File;

static inline uint16_t if1_word(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline void if1_set_word(uint8_t *bytes, uint16_t word) {
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
}

static inline If1FileHeader if1_file_header(const If1File *file) {
    const uint8_t *bytes = file->bytes;
    return (If1FileHeader){bytes[0], if1_word(bytes + 1), if1_word(bytes + 3), if1_word(bytes + 5),
                           if1_word(bytes + 7)};
}

static inline void if1_set_file_header(If1File *file, If1FileHeader header) {
    file->bytes[0] = header.type;
    if1_set_word(file->bytes + 1, header.length);
    if1_set_word(file->bytes + 3, header.start);
    if1_set_word(file->bytes + 5, header.detail);
    if1_set_word(file->bytes + 7, header.line);
}

/* With its header. */
static inline size_t if1_file_size(const If1File *file) {
    return IF1_FILE_HEADER_SIZE + (size_t)if1_file_header(file).length;
}

/* For a file that arrives in parts, of which `size` bytes have come. */
static inline bool if1_file_is_whole(const If1File *file, size_t size) {
    return size >= IF1_FILE_HEADER_SIZE && size >= if1_file_size(file);
}

static inline size_t if1_add_part(If1File *file, size_t size, const uint8_t *part, size_t length) {
    size_t room = sizeof file->bytes - size, taken = length < room ? length : room;
    memcpy(file->bytes + size, part, taken);
    return size + taken;
}

/* The two words that follow the length in a tape's header. */
typedef struct {
    uint16_t first, second;
} If1TapeWords;

static inline If1TapeWords if1_tape_words(If1FileHeader header) {
    enum { FILLER = 0x8000 };
    if (header.type == IF1_PROGRAM) return (If1TapeWords){header.line, header.detail};
    if (header.type == IF1_CODE) return (If1TapeWords){header.start, FILLER};
    return (If1TapeWords){(uint16_t)(header.detail << 8), FILLER};
}

#endif
