#include "tools/segments.h"

#include "core/error.h"

#include <stdlib.h>

enum { ZX_PROGRAM_START = 23755 };

void image_free(Image *image) {
    buffer_free(&image->bytes);
    buffer_free(&image->segments);
}

/* Bytes that follow on from the block's last segment join it. */
static void add_segment(Image *image, uint16_t address, romless_span bytes, size_t block) {
    Segment *last = image_count(image) ? image_segment(image, image_count(image) - 1) : NULL;
    if (last && last->block == block && last->address + last->size == address)
        last->size += bytes.size;
    else if (bytes.size)
        buffer_add(&image->segments, &(Segment){address, image->bytes.size, bytes.size, block},
                   sizeof(Segment));
    buffer_add(&image->bytes, bytes.data, bytes.size);
}

void image_add_program(Image *image, const Model1Program *program, size_t block) {
    for (size_t i = 0; i < model1_block_count(program); i++) {
        const Model1Block *part = model1_block_at(program, i);
        add_segment(image, part->address,
                    (romless_span){program->bytes.data + part->offset, part->size}, block);
    }
    if (program->has_entry) image->entry = (romless_optional){true, program->entry};
}

static bool is_picture(const TapeFile *file) {
    return file->header.start == SPECTRUM_SCREEN && file->data.size == SPECTRUM_SCREEN_SIZE;
}

/* Without a choice: every CODE file, but the loading screen only if there is nothing else. */
static void add_tape_files(Image *image, const Tape *tape, unsigned block, bool with_pictures) {
    TapeFile file;
    for (size_t index = 0; next_tape_file(tape, &index, &file);) {
        bool is_code = file.has_header && file.header.type == TAPE_CODE;
        if (block ? !block_is_chosen(block, file.first, file.last)
                  : !is_code || is_picture(&file) != with_pictures)
            continue;
        bool is_program = file.has_header && file.header.type == TAPE_PROGRAM;
        size_t fitting = MIN(DEFAULT_ORIGIN, ROMLESS_MEMORY_SIZE - file.data.size);
        add_segment(image,
                    is_code      ? file.header.start
                    : is_program ? ZX_PROGRAM_START
                                 : (uint16_t)fitting,
                    file.data, file.last + 1);
    }
}

static bool add_tape(Image *image, const romless_file *file, unsigned block, romless_error *error) {
    Tape heard = {0};
    bool added =
        hear_tape(&file->tape, &heard, error) && check_block_choice(file, &heard, block, error);
    add_tape_files(image, &heard, block, false);
    if (!image_count(image)) add_tape_files(image, &heard, block, true);
    tape_free(&heard);
    for (size_t i = 0; i < file->cas.count; i++)
        if (block_is_chosen(block, i, i))
            image_add_program(image, &file->cas.recordings[i].program, i + 1);
    return added;
}

static bool add_snapshot(Image *image, const romless_file *file, romless_error *error) {
    uint8_t *memory = file_memory(file, error);
    if (!memory) return false;
    bool sinclair = file->family == ROMLESS_SPECTRUM;
    add_segment(image, SPECTRUM_SCREEN,
                (romless_span){memory + SPECTRUM_SCREEN, ROMLESS_MEMORY_SIZE - SPECTRUM_SCREEN}, 0);
    image->entry = (romless_optional){true, sinclair ? file->snapshot->cpu.pc
                                                     : file_model1_snapshot(file).cpu.pc};
    free(memory);
    return true;
}

static bool place(Image *image, romless_optional origin, romless_error *error) {
    uint16_t shift = origin.given ? (uint16_t)(origin.value - image_segment(image, 0)->address) : 0;
    image->entry.value = (uint16_t)(image->entry.value + shift);
    for (size_t i = 0; i < image_count(image); i++) {
        Segment *segment = image_segment(image, i);
        segment->address = (uint16_t)(segment->address + shift);
        if (segment->address + segment->size > ROMLESS_MEMORY_SIZE)
            return error_set(
                error, "%zu bytes at address %u run past the end of memory; --origin moves them",
                segment->size, segment->address);
    }
    return true;
}

bool find_code(const romless_file *file, unsigned block, romless_optional origin, Image *empty,
               romless_error *error) {
    if (!add_tape(empty, file, block, error)) return false;
    if (file->kind == ROMLESS_FILE_SNAPSHOT && !add_snapshot(empty, file, error)) return false;
    if (file->kind == ROMLESS_FILE_CMD) image_add_program(empty, &file->program, 0);
    if (file->kind == ROMLESS_FILE_SCREEN)
        add_segment(empty, SPECTRUM_SCREEN, buffer_span(&file->content), 0);
    if (file->kind == ROMLESS_FILE_BINARY)
        add_segment(empty, DEFAULT_ORIGIN, buffer_span(&file->content), 0);
    if (empty->bytes.failed || empty->segments.failed) return error_out_of_memory(error);
    if (image_count(empty)) return place(empty, origin, error);
    if (block) return error_set(error, "block %u holds no code", block);
    if (file_is_tape(file) && file->family == ROMLESS_SPECTRUM)
        return error_set(error, "the tape has no CODE file; --block chooses any other block");
    return error_set(error, "this %s file holds no machine code", file->format);
}
