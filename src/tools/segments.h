/* The machine code in a file, as runs of bytes with their addresses. */
#ifndef TOOLS_SEGMENTS_H
#define TOOLS_SEGMENTS_H

#include "romless_files.h"
#include "tools/contents.h"

enum { DEFAULT_ORIGIN = 0x8000 };

typedef struct Segment {
    uint16_t address;
    size_t offset, size; /* in the image's `bytes`; it ends within the address space */
    size_t block;        /* of a tape, from 1; or 0 */
} Segment;

/* A zeroed one is empty. */
typedef struct Image {
    Buffer bytes;
    Buffer segments; /* of Segment */
    romless_optional entry;
} Image;

/* `origin` moves the first segment, and the others with it. Fails if there is no code. The caller
 * frees the image either way. */
bool find_code(const romless_file *file, unsigned block, romless_optional origin, Image *empty,
               romless_error *error);

/* Adds the blocks of a Model I's machine code. */
void image_add_program(Image *image, const Model1Program *program, size_t block);
void image_free(Image *image);

static inline size_t image_count(const Image *image) {
    return image->segments.size / sizeof(Segment);
}

static inline Segment *image_segment(const Image *image, size_t index) {
    return (Segment *)(void *)image->segments.data + index;
}

static inline romless_span image_bytes(const Image *image, const Segment *segment) {
    return (romless_span){image->bytes.data + segment->offset, segment->size};
}

#endif
