/* Making one kind of file from another: the choice of format, and BASIC as text or tokens. */
#include "core/error.h"
#include "core/utf8.h"
#include "formats/audio/playback.h"
#include "formats/listener.h"
#include "formats/text/scan.h"
#include "sinclair/text/charset.h"
#include "tools/conversion.h"
#include "tools/list.h"
#include "tools/renumber.h"

#include <string.h>

enum { DEFAULT_STEP = 10 };

bool conversion_edits(const Conversion *conversion) {
    const romless_conversion *options = conversion->options;
    return options->name || options->start.given || options->no_start || options->renumber.given ||
           options->step;
}

bool conversion_name(const Conversion *conversion, bool named, uint8_t name[TAPE_NAME_SIZE]) {
    const romless_conversion *options = conversion->options;
    const char *text = options->name || named ? options->name : options->fallback_name;
    if (!text) return false;
    memset(name, ' ', TAPE_NAME_SIZE);
    size_t size = strlen(text), at = 0;
    bool sinclair = conversion->file->family == ROMLESS_SPECTRUM;
    size_t most = sinclair ? TAPE_NAME_SIZE : MODEL1_NAME_MAX;
    for (size_t i = 0; i < most && at < size; i++) {
        uint32_t c = utf8_decode((const uint8_t *)text, size, &at);
        int code = sinclair               ? zx_char_from_unicode(c)
                   : c >= ' ' && c <= '~' ? (int)char_upper(c)
                                          : -1;
        name[i] = code < 0 ? '?' : (uint8_t)code;
    }
    if (at < size && options->name)
        listener_note(&options->listener, "the name is cut to %zu characters", most);
    return true;
}

static bool set_start(const Conversion *conversion, Program *program) {
    const romless_conversion *options = conversion->options;
    if (options->no_start) program->heading.start = PROGRAM_NO_START;
    if (!options->start.given) return true;
    if (program->family == ROMLESS_MODEL1)
        return error_set(conversion->error, "a Level II program cannot be saved with a start line");
    program->heading.start = options->start.value;
    return options->start.value <= ZX_LINE_NUMBER_MAX ||
           error_set(conversion->error, "the start line must be from 0 to %d", ZX_LINE_NUMBER_MAX);
}

bool conversion_programs(const Conversion *conversion, Programs *empty) {
    const romless_conversion *options = conversion->options;
    if (!find_programs(conversion->file, options->block, empty, conversion->error)) return false;
    FoundProgram *first = programs_at(empty, 0);
    first->named |= conversion_name(conversion, first->named, first->program.heading.name);
    unsigned step = options->step ? options->step : DEFAULT_STEP;
    if ((options->renumber.given || options->step) &&
        !renumber(&first->program, options->renumber.given ? options->renumber.value : step, step,
                  &options->listener, conversion->error))
        return false;
    return set_start(conversion, &first->program);
}

/* ---- BASIC ---- */

/* Whether the text gives back the one program, whole. */
static bool reads_back(const Buffer *text, const char *machine, const Programs *programs) {
    const FoundProgram *found = programs_at(programs, 0);
    if (programs_count(programs) > 1 || found->damage) return false;
    romless_file *file = romless_file_open(buffer_span(text), "", machine, NULL);
    Programs again = {0};
    bool same = file && find_programs(file, 0, &again, NULL) &&
                program_same_bytes(&found->program, &programs_at(&again, 0)->program);
    programs_free(&again);
    romless_file_close(file);
    return same;
}

static void write_text(const Conversion *conversion, const Programs *programs, Buffer *made) {
    const romless_conversion *options = conversion->options;
    if (!options->exact) {
        list_programs(conversion->file, programs, &(romless_list_options){0}, true, made);
        if (reads_back(made, conversion->file->machine, programs)) return;
        listener_note(&options->listener,
                      "written as an exact listing, since a plain one would lose something");
        buffer_truncate(made, 0);
    }
    romless_list_options exact = {.exact = true, .listener = options->listener};
    list_programs(conversion->file, programs, &exact, true, made);
}

/* A tape's other files have no place in a listing. */
static void note_other_files(const Conversion *conversion) {
    Image code = {0};
    if (file_is_tape(conversion->file) && !conversion->options->block &&
        find_code(conversion->file, 0, (romless_optional){0}, &code, NULL))
        listener_note(&conversion->options->listener,
                      "the tape's machine code is not in the listing; `romless disasm` shows it");
    image_free(&code);
}

static bool convert_to_text(const Conversion *conversion, Buffer *made) {
    romless_conversion unnamed = *conversion->options;
    unnamed.fallback_name = NULL;
    Programs programs = {0};
    bool found = conversion_programs(&(Conversion){conversion->file, &unnamed, conversion->error},
                                     &programs);
    if (found) {
        write_text(conversion, &programs, made);
        note_other_files(conversion);
    }
    programs_free(&programs);
    return found;
}

static bool convert_to_tokenised(const Conversion *conversion, Buffer *made) {
    Programs programs = {0};
    Model1Program linked = {0};
    bool done = conversion_programs(conversion, &programs) &&
                program_to_model1(&programs_at(&programs, 0)->program, &linked, conversion->error);
    if (done) bas_write(made, &linked);
    if (done && programs_count(&programs) > 1)
        listener_note(&conversion->options->listener,
                      "only the first program was taken; --block chooses another");
    model1_program_free(&linked);
    programs_free(&programs);
    return done;
}

static bool convert_to_bas(const Conversion *conversion, Buffer *made) {
    const romless_file *file = conversion->file;
    if (file->family == ROMLESS_SPECTRUM || !file->is_text || conversion->options->exact)
        return convert_to_text(conversion, made);
    listener_note(&conversion->options->listener,
                  "written as tokenised BASIC; the ending .txt gives text");
    return convert_to_tokenised(conversion, made);
}

/* ---- Other files ---- */

static bool convert_to_tape_file(const Conversion *conversion, Buffer *made) {
    Tape tape = {0};
    bool done = convert_to_tape(conversion, &tape) &&
                spectrum_write_tape(made, spectrum_format_named(conversion->options->format), &tape,
                                    conversion->error);
    tape_free(&tape);
    return done;
}

static bool convert_to_snapshot(const Conversion *conversion, Buffer *made) {
    const romless_file *file = conversion->file;
    if (!file->snapshot)
        return error_set(
            conversion->error,
            "a snapshot is the state of a running machine: `romless run --snapshot` makes one");
    return spectrum_write_snapshot(made, spectrum_format_named(conversion->options->format),
                                   file->snapshot, conversion->error);
}

/* From the lowest address to the highest, with zeros in the gaps. */
static bool convert_to_binary(const Conversion *conversion, Buffer *made) {
    Image image = {0};
    bool found = find_code(conversion->file, conversion->options->block,
                           conversion->options->origin, &image, conversion->error);
    size_t low = ROMLESS_MEMORY_SIZE, high = 0;
    for (size_t i = 0; found && i < image_count(&image); i++) {
        low = MIN(low, image_segment(&image, i)->address);
        high = MAX(high, image_segment(&image, i)->address + image_segment(&image, i)->size);
    }
    uint8_t *memory = found ? buffer_extend(made, high - low) : NULL;
    for (size_t i = 0; memory && i < image_count(&image); i++) {
        const Segment *segment = image_segment(&image, i);
        memcpy(memory + segment->address - low, image_bytes(&image, segment).data, segment->size);
    }
    if (found)
        listener_note(&conversion->options->listener, "the bytes belong at address %zu", low);
    image_free(&image);
    return found;
}

static bool play(const Conversion *conversion, const Playback *playback) {
    Tape tape = {0};
    Buffer bits = {0};
    bool played =
        conversion->file->family == ROMLESS_SPECTRUM
            ? convert_to_tape(conversion, &tape) && play_tape(&tape, playback, conversion->error)
            : convert_to_cas(conversion, &bits) &&
                  play_cas(buffer_span(&bits), playback, conversion->error);
    tape_free(&tape);
    buffer_free(&bits);
    return played;
}

/* ---- The choice ---- */

typedef struct Format {
    const char *ending;
    const char *machine; /* the usual model of the only family that has it, or NULL */
    bool (*make)(const Conversion *conversion,
                 Buffer *made); /* NULL for sound, which is streamed */
} Format;

static const Format FORMATS[] = {
    {"txt", NULL, convert_to_text},
    {"bas", NULL, convert_to_bas},
    {"tap", "zx48", convert_to_tape_file},
    {"tzx", "zx48", convert_to_tape_file},
    {"cas", "trs80", convert_to_cas},
    {"cmd", "trs80", convert_to_cmd},
    {"wav", NULL, NULL},
    {"z80", "zx48", convert_to_snapshot},
    {"sna", "zx48", convert_to_snapshot},
    {"szx", "zx48", convert_to_snapshot},
    {"png", "zx48", convert_to_png},
    {"scr", "zx48", convert_to_scr},
    {"bin", NULL, convert_to_binary},
    {"tokenised", "trs80", convert_to_tokenised},
};

static const Format *format_named(const char *ending) {
    for (const Format *format = FORMATS; ending && format < FORMATS + COUNT_OF(FORMATS); format++)
        if (strcmp(format->ending, ending) == 0) return format;
    return NULL;
}

const char *romless_format_machine(const char *format) {
    return format_named(format) ? format_named(format)->machine : NULL;
}

static bool check_family(const romless_file *file, const Format *format, romless_error *error) {
    if (!format->machine || romless_model_named(format->machine)->family == file->family)
        return true;
    return error_set(error, "this %s file is for the %s, which has no %s files", file->format,
                     file->family == ROMLESS_SPECTRUM ? "ZX Spectrum" : "TRS-80 or HT-1080Z",
                     format->ending);
}

bool romless_convert(const romless_file *file, const romless_conversion *conversion,
                     romless_writer *write, void *user, romless_error *error) {
    const Format *format = conversion ? format_named(conversion->format) : NULL;
    if (!format)
        return error_set(
            error, "the kind of file to make is told by its ending: txt, bas, tap, tzx, cas, cmd, "
                   "wav, z80, sna, szx, png, scr or bin");
    if (!check_family(file, format, error)) return false;
    Conversion work = {file, conversion, error};
    if (!format->make) return play(&work, &(Playback){write, user, &conversion->listener});
    Buffer made = {0};
    bool done =
        format->make(&work, &made) && (!made.failed || error_out_of_memory(error)) &&
        (write(user, buffer_span(&made)) || error_set(error, "the result could not be written"));
    buffer_free(&made);
    return done;
}

static bool add_to_buffer(void *buffer, romless_span bytes) {
    buffer_add(buffer, bytes.data, bytes.size);
    return !((Buffer *)buffer)->failed;
}

bool romless_convert_to_bytes(const romless_file *file, const romless_conversion *conversion,
                              romless_bytes *bytes, romless_error *error) {
    Buffer made = {0};
    if (romless_convert(file, conversion, add_to_buffer, &made, error))
        return buffer_release(&made, bytes, error);
    buffer_free(&made);
    return false;
}
