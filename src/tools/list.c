#include "tools/list.h"

#include "core/error.h"
#include "formats/listener.h"
#include "formats/numbers.h"
#include "formats/text/read_listing.h"
#include "tools/lexer.h"

#include <math.h>
#include <stdlib.h>

enum { BYTES_PER_ROW = 24 };

/* Other tools' conversions differ from the machine's in the last bits. That is no forgery. */
static const double ROUNDING_TOLERANCE = 1e-7;

bool describe_forged_number(romless_span digits, const uint8_t *hidden, Buffer *description) {
    ZxNumber written = ZX_ZERO, stored = zx_number_load(hidden);
    bool readable = literal_value(digits, &written);
    double shown = approximate_value(written);
    if (readable && fabs(approximate_value(stored) - shown) <= shown * ROUNDING_TOLERANCE)
        return false;
    buffer_add_text(description, "forged number: what shows as ");
    if (readable)
        add_printed_number(description, written);
    else
        spell_codes(&(Spelling){.family = ROMLESS_SPECTRUM}, digits, description);
    buffer_add_text(description, " has the hidden value ");
    add_printed_number(description, stored);
    return !description->failed;
}

static void warn_of_forgeries(const ProgramLine *line, const romless_listener *listener) {
    Lexer lexer = {ROMLESS_SPECTRUM, line->body, 0};
    for (Lexeme number; (number = lexer_next(&lexer)).kind != LEXEME_END;) {
        Buffer description = {0};
        if (number.hidden &&
            describe_forged_number(lexeme_text(&lexer, number), number.hidden, &description))
            listener_note(listener, "line %u: %s", line->number, (const char *)description.data);
        buffer_free(&description);
    }
}

void list_bytes(const char *directive, romless_span bytes, Buffer *text) {
    for (size_t i = 0; i < bytes.size; i++) {
        if (i % BYTES_PER_ROW == 0) buffer_add_text(text, directive);
        buffer_printf(text, " %02X", bytes.data[i]);
        if ((i + 1) % BYTES_PER_ROW == 0 || i + 1 == bytes.size) buffer_add_byte(text, '\n');
    }
}

static void list_heading(const Spelling *spelling, const FoundProgram *found, bool always,
                         Buffer *text) {
    const ProgramHeading *heading = &found->program.heading;
    if (found->named || always) {
        buffer_add_text(text, "#name \"");
        spell_name(spelling, (romless_span){heading->name, sizeof heading->name}, text);
        buffer_add_text(text, "\"\n");
    }
    if (heading->start != PROGRAM_NO_START) buffer_printf(text, "#start %u\n", heading->start);
    if (heading->address != MODEL1_PROGRAM_START)
        buffer_printf(text, "#address %u\n", heading->address);
}

static void list_lines(const Spelling *spelling, const Program *program,
                       const romless_listener *listener, Buffer *text) {
    size_t offset = 0, start = 0;
    uint16_t link = program->heading.address;
    for (ProgramLine line; program_next_line(program, &offset, &line); start = offset) {
        link = (uint16_t)(link + offset - start);
        if (spelling->exact && program->own_links && link != program_link(program, start)) {
            link = program_link(program, start);
            buffer_printf(text, "#link %u\n", link);
        }
        spell_line(spelling, &line, text, NULL);
        buffer_add_byte(text, '\n');
        if (!spelling->exact && program->family == ROMLESS_SPECTRUM)
            warn_of_forgeries(&line, listener);
    }
    if (offset == program->lines.size) return;
    romless_span rest = {program->lines.data + offset, program->lines.size - offset};
    if (spelling->exact)
        list_bytes("#bytes", rest, text);
    else
        listener_note(listener, "the program's last %zu bytes are not lines; --exact shows them",
                      rest.size);
}

static void list_variables(const romless_file *file, const Spelling *spelling,
                           const Program *program, Buffer *text) {
    if (file->family == ROMLESS_SPECTRUM) {
        list_sinclair_variables(spelling, buffer_span(&program->variables), text);
    } else if (file->kind == ROMLESS_FILE_SNAPSHOT) {
        uint8_t *memory = file_memory(file, NULL);
        if (memory) list_level2_variables(spelling, memory, text);
        text->failed |= !memory;
        free(memory);
    }
}

void list_programs(const romless_file *file, const Programs *programs,
                   const romless_list_options *options, bool headed, Buffer *text) {
    Spelling spelling = spelling_for(file, options->exact);
    bool several = programs_count(programs) > 1;
    if (options->exact)
        buffer_printf(text, "#romless exact %d %s\n", EXACT_LISTING_VERSION, file->machine);
    for (size_t i = 0; i < programs_count(programs); i++) {
        const FoundProgram *found = programs_at(programs, i);
        if (found->damage)
            listener_note(&options->listener, "block %zu is damaged: %s", found->last + 1,
                          found->damage);
        if (i) buffer_add_byte(text, '\n');
        if (several) buffer_printf(text, "# block %zu\n", found->first + 1);
        if (several || headed || options->exact) list_heading(&spelling, found, several, text);
        list_lines(&spelling, &found->program, &options->listener, text);
        if (options->variables || options->exact)
            list_variables(file, &spelling, &found->program, text);
    }
}

bool romless_list(const romless_file *file, const romless_list_options *options,
                  romless_bytes *text, romless_error *error) {
    romless_list_options chosen = options ? *options : (romless_list_options){0};
    Programs programs = {0};
    Buffer listing = {0};
    bool found = find_programs(file, chosen.block, &programs, error);
    if (found) list_programs(file, &programs, &chosen, false, &listing);
    programs_free(&programs);
    return found && buffer_release(&listing, text, error);
}
