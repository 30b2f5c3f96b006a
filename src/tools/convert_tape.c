/* Any file as a tape of its machine, or as a CMD file. */
#include "core/error.h"
#include "formats/listener.h"
#include "tools/conversion.h"

#include <string.h>

/* Below this a CLEAR leaves BASIC too little room to load in. */
enum { LOWEST_CLEAR = 23999, PRINTER_BUFFER_END = 23552, LOADER_LINE = 10 };

static bool holds_code(const romless_file *file) {
    return file->kind == ROMLESS_FILE_BINARY || file->kind == ROMLESS_FILE_SCREEN ||
           file->kind == ROMLESS_FILE_CMD;
}

static void note_snapshot(const Conversion *conversion) {
    if (conversion->file->kind == ROMLESS_FILE_SNAPSHOT)
        listener_note(&conversion->options->listener,
                      "only the snapshot's BASIC program goes on the tape");
}

/* ---- The Spectrum ---- */

static bool add_loader(const Conversion *conversion, const TapeHeader *code, Tape *tape) {
    const romless_conversion *options = conversion->options;
    Buffer text = {0};
    buffer_printf(&text, "%d ", LOADER_LINE);
    if (code->start > LOWEST_CLEAR) buffer_printf(&text, "CLEAR %d: ", code->start - 1);
    buffer_add_text(&text, "LOAD \"\"CODE");
    if (conversion->file->kind == ROMLESS_FILE_SCREEN)
        buffer_add_text(&text, ": PAUSE 0");
    else if (!options->no_start)
        buffer_printf(&text, ": RANDOMIZE USR %u",
                      options->start.given ? options->start.value : code->start);
    if (code->start <= LOWEST_CLEAR && code->start + code->length > PRINTER_BUFFER_END)
        listener_note(&options->listener,
                      "the code loads over BASIC's own memory, so its loader may not survive");
    romless_file *file = romless_file_open(buffer_span(&text), "", "zx48", conversion->error);
    Program loader = {.family = ROMLESS_SPECTRUM, .heading.start = LOADER_LINE};
    memcpy(loader.heading.name, code->name, TAPE_NAME_SIZE);
    bool added = file && program_enter_listing(&loader, &file->listing, conversion->error) &&
                 program_to_tape(&loader, tape, conversion->error);
    program_free(&loader);
    romless_file_close(file);
    buffer_free(&text);
    return added;
}

static bool add_code(const Conversion *conversion, const Image *image, Tape *tape) {
    const Segment *segment = image_segment(image, 0);
    if (segment->address < SPECTRUM_SCREEN)
        return error_set(conversion->error, "address %u is in the ROM; RAM starts at %d",
                         segment->address, SPECTRUM_SCREEN);
    TapeHeader header = {TAPE_CODE, "          ", (uint16_t)segment->size, segment->address,
                         PROGRAM_NO_START};
    conversion_name(conversion, false, header.name);
    return add_loader(conversion, &header, tape) &&
           (tape_add_file(tape, &header, image_bytes(image, segment).data) ||
            error_out_of_memory(conversion->error));
}

static bool copy_blocks(const Tape *from, size_t first, size_t end, Tape *to,
                        romless_error *error) {
    for (size_t i = first; i < end; i++)
        if (!tape_add(to, &from->blocks[i], buffer_span(&from->blocks[i].content)))
            return error_out_of_memory(error);
    return true;
}

/* Copies blocks, with the first program among them changed as the user asks. */
static bool copy_edited(const Conversion *conversion, const Tape *from, size_t first, size_t end,
                        Tape *to) {
    romless_error *error = conversion->error;
    if (!conversion_edits(conversion)) return copy_blocks(from, first, end, to, error);
    Programs programs = {0};
    const FoundProgram *found =
        conversion_programs(conversion, &programs) ? programs_at(&programs, 0) : NULL;
    bool copied = found && copy_blocks(from, first, found->first, to, error) &&
                  program_to_tape(&found->program, to, error) &&
                  copy_blocks(from, found->last + 1, end, to, error);
    programs_free(&programs);
    return copied;
}

static bool copy_tape(const Conversion *conversion, Tape *tape) {
    const romless_file *file = conversion->file;
    unsigned block = conversion->options->block;
    if (!block && !conversion_edits(conversion))
        return copy_blocks(&file->tape, 0, file->tape.count, tape, conversion->error);
    Tape heard = {0};
    bool copied = hear_tape(&file->tape, &heard, conversion->error) &&
                  check_block_choice(file, &heard, block, conversion->error);
    size_t first = block ? block - 1 : 0, end = block ? block : heard.count;
    TapeFile part;
    for (size_t index = 0; block && next_tape_file(&heard, &index, &part);) {
        if (!block_is_chosen(block, part.first, part.last)) continue;
        first = part.first;
        end = part.last + 1;
    }
    copied = copied && copy_edited(conversion, &heard, first, end, tape);
    tape_free(&heard);
    return copied;
}

static bool code_as_tape(const Conversion *conversion, Tape *tape) {
    const romless_conversion *options = conversion->options;
    Image image = {0};
    bool done =
        find_code(conversion->file, options->block, options->origin, &image, conversion->error) &&
        add_code(conversion, &image, tape);
    image_free(&image);
    return done;
}

static bool program_as_tape(const Conversion *conversion, Tape *tape) {
    Programs programs = {0};
    bool done = conversion_programs(conversion, &programs) &&
                program_to_tape(&programs_at(&programs, 0)->program, tape, conversion->error);
    if (done) note_snapshot(conversion);
    programs_free(&programs);
    return done;
}

bool convert_to_tape(const Conversion *conversion, Tape *empty) {
    if (file_is_tape(conversion->file)) return copy_tape(conversion, empty);
    return holds_code(conversion->file) ? code_as_tape(conversion, empty)
                                        : program_as_tape(conversion, empty);
}

/* ---- The Model I ---- */

static const Model1Program *first_system_program(const romless_file *file, unsigned block,
                                                 size_t *index) {
    for (*index = 0; *index < file->cas.count; ++*index)
        if (file->cas.recordings[*index].program.kind == MODEL1_SYSTEM &&
            block_is_chosen(block, *index, *index))
            return &file->cas.recordings[*index].program;
    return NULL;
}

static void edit_system_program(const Conversion *conversion, Model1Program *program) {
    uint8_t name[TAPE_NAME_SIZE];
    if (conversion_name(conversion, program->name[0] != 0, name))
        model1_program_set_name(program, (romless_span){name, sizeof name});
    if (!conversion->options->start.given) return;
    program->has_entry = true;
    program->entry = conversion->options->start.value;
}

static bool binary_as_system_program(const Conversion *conversion, Model1Program *program) {
    Image image = {0};
    bool found =
        find_code(conversion->file, 0, conversion->options->origin, &image, conversion->error);
    if (found) {
        const Segment *segment = image_segment(&image, 0);
        *program =
            (Model1Program){.kind = MODEL1_SYSTEM, .has_entry = true, .entry = segment->address};
        model1_program_add_code(program, segment->address, image_bytes(&image, segment));
    }
    image_free(&image);
    return found;
}

static bool take_system_program(const Conversion *conversion, Model1Program *empty) {
    const romless_file *file = conversion->file;
    size_t index = 0;
    const Model1Program *found = first_system_program(file, conversion->options->block, &index);
    if (found && !cas_check_recording(&file->cas, index, conversion->error)) return false;
    if (file->kind == ROMLESS_FILE_CMD) found = &file->program;
    if (found)
        model1_program_copy(empty, found);
    else if (file->kind != ROMLESS_FILE_BINARY)
        return error_set(conversion->error, "this %s file holds no SYSTEM program", file->format);
    else if (!binary_as_system_program(conversion, empty))
        return false;
    edit_system_program(conversion, empty);
    return !model1_program_failed(empty) || error_out_of_memory(conversion->error);
}

bool convert_to_cmd(const Conversion *conversion, Buffer *made) {
    Model1Program program = {0};
    bool taken = take_system_program(conversion, &program);
    if (taken) cmd_write(made, &program);
    model1_program_free(&program);
    return taken;
}

static bool write_program(const Conversion *conversion, bool is_code, Buffer *bits) {
    Programs programs = {0};
    Model1Program program = {0};
    bool taken = is_code ? take_system_program(conversion, &program)
                         : conversion_programs(conversion, &programs) &&
                               program_to_model1(&programs_at(&programs, 0)->program, &program,
                                                 conversion->error);
    if (taken) cas_write(bits, &program);
    model1_program_free(&program);
    programs_free(&programs);
    return taken;
}

/* The bits stay as they are unless something must change. A Model I cannot read 1500 baud. */
static bool copy_cas(const Conversion *conversion, Buffer *bits) {
    const romless_file *file = conversion->file;
    unsigned block = conversion->options->block;
    bool edits = conversion_edits(conversion), whole = !block && !edits;
    for (size_t i = 0; i < file->cas.count; i++) whole &= !file->cas.recordings[i].high_speed;
    if (whole) buffer_add(bits, file->content.data, file->content.size);
    for (size_t i = 0; i < file->cas.count && !whole; i++) {
        const Model1Program *program = &file->cas.recordings[i].program;
        if (!block_is_chosen(block, i, i)) continue;
        bool edited = edits && (program->kind == MODEL1_BASIC || program->kind == MODEL1_SYSTEM);
        if (!cas_check_recording(&file->cas, i, conversion->error)) return false;
        if (edited && !write_program(conversion, program->kind == MODEL1_SYSTEM, bits))
            return false;
        if (!edited) cas_write(bits, program);
        edits &= !edited;
    }
    return check_block_choice(file, NULL, block, conversion->error);
}

bool convert_to_cas(const Conversion *conversion, Buffer *bits) {
    bool done = file_is_tape(conversion->file)
                    ? copy_cas(conversion, bits)
                    : write_program(conversion, holds_code(conversion->file), bits);
    if (done) note_snapshot(conversion);
    return done && (!bits->failed || error_out_of_memory(conversion->error));
}
