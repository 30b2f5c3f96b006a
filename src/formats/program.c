#include "formats/program.h"

#include "core/error.h"
#include "formats/bytes.h"
#include "level2/text/tokenise.h"
#include "sinclair/basic/syntax.h"
#include "sinclair/text/charset.h"

#include <stdlib.h>
#include <string.h>

void program_free(Program *program) {
    buffer_free(&program->lines);
    buffer_free(&program->variables);
}

static bool next_sinclair_line(romless_span lines, size_t *offset, ProgramLine *line) {
    size_t left = lines.size - *offset;
    if (left <= PROGRAM_LINE_HEADER) return false;
    const uint8_t *header = lines.data + *offset, *body = header + PROGRAM_LINE_HEADER;
    size_t length = word_at(header + 2);
    if (!length || length > left - PROGRAM_LINE_HEADER || body[length - 1] != ZX_CHAR_ENTER)
        return false;
    *line = (ProgramLine){(uint16_t)(header[0] << 8 | header[1]), {body, length - 1}};
    *offset += PROGRAM_LINE_HEADER + length;
    return true;
}

bool program_next_line(const Program *program, size_t *offset, ProgramLine *line) {
    romless_span lines = buffer_span(&program->lines);
    if (program->family == ROMLESS_SPECTRUM) return next_sinclair_line(lines, offset, line);
    Model1Line record;
    if (!lines.size || !model1_next_line(lines, offset, &record)) return false;
    *line = (ProgramLine){record.number, record.text};
    return true;
}

void program_add_line(Program *program, const ProgramLine *line) {
    bool sinclair = program->family == ROMLESS_SPECTRUM;
    buffer_add_word(&program->lines, sinclair ? __builtin_bswap16(line->number) : UINT16_MAX);
    buffer_add_word(&program->lines, sinclair ? (uint16_t)(line->body.size + 1) : line->number);
    buffer_add(&program->lines, line->body.data, line->body.size);
    buffer_add_byte(&program->lines, sinclair ? ZX_CHAR_ENTER : 0);
}

uint16_t program_link(const Program *program, size_t offset) {
    return word_at(program->lines.data + offset);
}

void program_set_link(Program *program, size_t offset, uint16_t link) {
    program->lines.data[offset] = (uint8_t)link;
    program->lines.data[offset + 1] = (uint8_t)(link >> 8);
    program->own_links = true;
}

/* ---- From a listing ---- */

static bool store_sinclair_line(const ListingLine *line, Buffer *body, romless_error *error) {
    Buffer typed = {0};
    buffer_add_byte(&typed, '1'); /* any number will do, and line 0 could not be typed */
    buffer_add(&typed, line->bytes, line->size);
    if (typed.failed) return error_out_of_memory(error);
    ZxSyntaxResult result = zx_check_typed_line(typed.data, typed.size, false, body);
    buffer_free(&typed);
    if (result.report == ZX_REPORT_OK) {
        buffer_truncate(body, body->size - 1);
        return true;
    }
    error_set(error, "syntax error");
    return listing_place_error(line, MAX(result.error_offset, 1) - 1, error);
}

static void store_level2_line(const ListingLine *line, Buffer *body) {
    size_t space = line->size && line->bytes[0] == ' ', start = body->size;
    uint8_t *room = buffer_extend(body, L2_TOKENISED_MAX(line->size));
    if (!room) return;
    buffer_truncate(body, start + l2_tokenise(line->bytes + space, line->size - space, room, NULL));
}

bool program_store_line(romless_family family, const ListingLine *line, Buffer *body,
                        romless_error *error) {
    if (line->stored)
        buffer_add(body, line->bytes, line->size);
    else if (family == ROMLESS_MODEL1)
        store_level2_line(line, body);
    else if (!store_sinclair_line(line, body, error))
        return false;
    return !body->failed || error_out_of_memory(error);
}

static bool enter_line(Program *program, const ListingLine *line, romless_error *error) {
    Buffer body = {0};
    bool stored = program_store_line(program->family, line, &body, error);
    if (stored) program_add_line(program, &(ProgramLine){line->number, buffer_span(&body)});
    buffer_free(&body);
    return stored;
}

/* Stored lines keep their order. Typed ones follow by number, the last of each number winning. */
bool program_enter_listing(Program *program, const Listing *listing, romless_error *error) {
    size_t highest = 0;
    for (size_t i = 0; i < listing->count; i++)
        if (!listing->lines[i].stored) highest = MAX(highest, listing->lines[i].number);
    const ListingLine **typed = calloc(highest + 1, sizeof(const ListingLine *));
    if (!typed) return error_out_of_memory(error);
    bool entered = true;
    for (size_t i = 0; entered && i < listing->count; i++) {
        const ListingLine *line = &listing->lines[i];
        if (line->stored)
            entered = enter_line(program, line, error);
        else
            typed[line->number] = line->size ? line : NULL;
    }
    for (size_t number = 0; entered && number <= highest; number++)
        if (typed[number]) entered = enter_line(program, typed[number], error);
    free(typed);
    buffer_add(&program->variables, listing->variables.data, listing->variables.size);
    if (program->lines.failed || program->variables.failed) return error_out_of_memory(error);
    return entered;
}

/* ---- To a tape ---- */

static bool fits(size_t size, size_t most, romless_error *error) {
    return size <= most ||
           error_set(error, "the program takes %zu bytes, which is too large for any machine",
                     size);
}

bool program_to_tape(const Program *program, Tape *tape, romless_error *error) {
    size_t size = program->lines.size + program->variables.size;
    if (!fits(size, TAPE_FILE_MAX, error)) return false;
    TapeHeader header = {.type = TAPE_PROGRAM,
                         .length = (uint16_t)size,
                         .start = program->heading.start,
                         .program_length = (uint16_t)program->lines.size};
    memcpy(header.name, program->heading.name, TAPE_NAME_SIZE);
    Buffer data = {0};
    buffer_add(&data, program->lines.data, program->lines.size);
    buffer_add(&data, program->variables.data, program->variables.size);
    bool added = !data.failed && tape_add_file(tape, &header, data.data);
    buffer_free(&data);
    return added || error_out_of_memory(error);
}

bool program_to_model1(const Program *program, Model1Program *empty, romless_error *error) {
    if (!fits(program->lines.size, UINT16_MAX - (size_t)program->heading.address, error))
        return false;
    empty->kind = MODEL1_BASIC;
    model1_program_set_name(empty, (romless_span){program->heading.name, 1});
    buffer_add(&empty->bytes, program->lines.data, program->lines.size);
    buffer_add_word(&empty->bytes, 0);
    if (empty->bytes.failed) return error_out_of_memory(error);
    if (!program->own_links) model1_program_relink(empty, program->heading.address);
    return true;
}

static bool same_bytes(const Buffer *a, const Buffer *b) {
    return a->size == b->size && (!a->size || memcmp(a->data, b->data, a->size) == 0);
}

bool program_same_bytes(const Program *a, const Program *b) {
    if (a->family == ROMLESS_SPECTRUM)
        return same_bytes(&a->lines, &b->lines) && same_bytes(&a->variables, &b->variables);
    Model1Program linked_a = {0}, linked_b = {0};
    bool same = program_to_model1(a, &linked_a, NULL) == program_to_model1(b, &linked_b, NULL) &&
                same_bytes(&linked_a.bytes, &linked_b.bytes);
    model1_program_free(&linked_a);
    model1_program_free(&linked_b);
    return same;
}
