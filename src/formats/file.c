/* Telling what a file is, and handing it to its reader. */
#include "formats/file.h"

#include "core/error.h"
#include "formats/audio/recording.h"
#include "formats/spectrum/mdr.h"
#include "formats/text/encoding.h"
#include "formats/text/read_listing.h"
#include "romless_files.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SCREEN_FILE_SIZE = 6912 };

const char *ending_of_name(const char *name) {
    const char *dot = name ? strrchr(name, '.') : NULL;
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

void file_add_note(romless_file *file, const char *format, ...) {
    size_t used = strlen(file->note);
    if (used) used += (size_t)snprintf(file->note + used, sizeof file->note - used, "; ");
    if (used >= sizeof file->note) return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(file->note + used, sizeof file->note - used, format, arguments);
    va_end(arguments);
}

bool file_set_family(romless_file *file, romless_family family, romless_error *error) {
    bool sinclair = family == ROMLESS_SPECTRUM;
    if (file->machine && file->family != family)
        return error_set(error, "this is a %s file, for %s and not for %s", file->format,
                         sinclair ? "the ZX Spectrum" : "the TRS-80 or the HT-1080Z",
                         file->machine);
    file->family = family;
    if (!file->machine) file->machine = sinclair ? "zx48" : "trs80";
    return true;
}

static bool settle(romless_file *file, romless_file_kind kind, romless_family family,
                   const char *format, romless_error *error) {
    file->kind = kind;
    file->format = format;
    return file_set_family(file, family, error);
}

/* ---- The Spectrum's files ---- */

static bool read_snapshot(romless_file *file, SpectrumFormat format, romless_error *error) {
    bool chosen = file->machine != NULL;
    if (!settle(file, ROMLESS_FILE_SNAPSHOT, ROMLESS_SPECTRUM, spectrum_format_name(format), error))
        return false;
    file->snapshot = calloc(1, sizeof *file->snapshot);
    if (!file->snapshot) return error_out_of_memory(error);
    if (!spectrum_read_snapshot(buffer_span(&file->content), format, file->snapshot, error))
        return false;
    if (!chosen) file->machine = file->snapshot->variant->model.name;
    return true;
}

static bool unzip(romless_file *file, SpectrumFormat *format, romless_error *error) {
    Buffer archive = file->content;
    file->content = (Buffer){0};
    bool unzipped = spectrum_unzip(buffer_span(&archive), &file->content, format, error);
    buffer_free(&archive);
    return unzipped;
}

static bool read_spectrum_file(romless_file *file, SpectrumFormat format, romless_error *error) {
    if (format == SPECTRUM_FORMAT_ZIP && !unzip(file, &format, error)) return false;
    if (spectrum_format_is_snapshot(format)) return read_snapshot(file, format, error);
    return settle(file, ROMLESS_FILE_TAPE, ROMLESS_SPECTRUM, spectrum_format_name(format), error) &&
           spectrum_read_tape(buffer_span(&file->content), format, &file->tape, error);
}

static bool read_cartridge(romless_file *file, romless_error *error) {
    return settle(file, ROMLESS_FILE_TAPE, ROMLESS_SPECTRUM, "MDR", error) &&
           mdr_read(&file->content, &file->tape, error);
}

static bool read_screen(romless_file *file, romless_error *error) {
    if (file->content.size != SCREEN_FILE_SIZE)
        return error_set(error, "an SCR file has %d bytes, and this one has %zu", SCREEN_FILE_SIZE,
                         file->content.size);
    return settle(file, ROMLESS_FILE_SCREEN, ROMLESS_SPECTRUM, "SCR", error);
}

/* ---- The Model I's files ---- */

static bool read_cas(romless_file *file, romless_error *error) {
    return settle(file, ROMLESS_FILE_TAPE, ROMLESS_MODEL1, "CAS", error) &&
           cas_read(buffer_span(&file->content), &file->cas, error);
}

static bool read_cmd(romless_file *file, romless_error *error) {
    return settle(file, ROMLESS_FILE_CMD, ROMLESS_MODEL1, "CMD", error) &&
           cmd_read(buffer_span(&file->content), &file->program, error);
}

static bool read_tokenised(romless_file *file, romless_error *error) {
    return settle(file, ROMLESS_FILE_TOKENISED, ROMLESS_MODEL1, "tokenised BAS", error) &&
           bas_read(buffer_span(&file->content), &file->program, error);
}

static bool read_m1s(romless_file *file, romless_error *error) {
    bool chosen = file->machine != NULL;
    Model1Snapshot snapshot;
    if (!settle(file, ROMLESS_FILE_SNAPSHOT, ROMLESS_MODEL1, "M1S", error) ||
        !m1s_read(buffer_span(&file->content), &snapshot, error))
        return false;
    if (!chosen) file->machine = snapshot.variant->model.name;
    return true;
}

/* ---- Any file ---- */

static bool read_binary(romless_file *file, romless_error *error) {
    return settle(file, ROMLESS_FILE_BINARY, file->family, "binary", error);
}

static bool is_one_of(const char *ending, const char *const endings[]) {
    while (*endings && strcasecmp(ending, *endings) != 0) endings++;
    return *endings != NULL;
}

/* A name's ending is believed unless the content is plainly something else. */
static bool read_content(romless_file *file, const FileRequest *request, romless_error *error) {
    romless_span content = buffer_span(&file->content);
    const char *ending = ending_of_name(request->name);
    if (is_one_of(ending, (const char *[]){"bin", "rom", "raw", NULL}))
        return read_binary(file, error);
    if (strcasecmp(ending, "scr") == 0) return read_screen(file, error);
    if (strcasecmp(ending, "mdr") == 0) return read_cartridge(file, error);
    if (m1s_recognise(content)) return read_m1s(file, error);
    if (cas_recognise(content) && !spectrum_format_named(ending)) return read_cas(file, error);
    SpectrumFormat format = spectrum_format_of(content, ending);
    if (format != SPECTRUM_FORMAT_NONE) return read_spectrum_file(file, format, error);
    if (strcasecmp(ending, "cas") == 0) return read_cas(file, error);
    if (strcasecmp(ending, "cmd") == 0) return read_cmd(file, error);
    if (bas_recognise(content)) return read_tokenised(file, error);
    if (encoding_is_text(content)) return read_listing(file, request, error);
    if (cmd_recognise(content)) return read_cmd(file, error);
    if (is_one_of(ending, (const char *[]){"bas", "txt", NULL}))
        return error_set(error, "this is neither a text listing nor tokenised Level II BASIC: it "
                                "has control codes or zero bytes");
    return read_binary(file, error);
}

romless_file *file_create(const char *machine, romless_error *error) {
    const romless_model *model = machine ? romless_model_named(machine) : NULL;
    if (machine && !model) {
        error_set(error, "there is no machine called '%s'", machine);
        return NULL;
    }
    romless_file *file = calloc(1, sizeof *file);
    if (!file) {
        error_out_of_memory(error);
        return NULL;
    }
    file->heading = PROGRAM_PLAIN_HEADING;
    if (model) {
        file->machine = model->name;
        file->family = model->family;
    }
    return file;
}

static bool take_content(romless_file *file, romless_span content, romless_error *error) {
    if (!content.size) return error_set(error, "the file is empty");
    if (content.size > ROMLESS_FILE_MAX)
        return error_set(error, "the file is too large: the limit is %d MB",
                         ROMLESS_FILE_MAX >> 20);
    buffer_add(&file->content, content.data, content.size);
    return !file->content.failed || error_out_of_memory(error);
}

romless_file *file_open(romless_span content, const FileRequest *request, romless_error *error) {
    if (romless_is_recording(content))
        return recording_open_bytes(content, request->machine, error);
    romless_file *file = file_create(request->machine, error);
    if (!file || (take_content(file, content, error) && read_content(file, request, error)))
        return file;
    romless_file_close(file);
    return NULL;
}

romless_file *romless_file_open(romless_span content, const char *name, const char *machine,
                                romless_error *error) {
    return file_open(content, &(FileRequest){.name = name, .machine = machine}, error);
}

void romless_file_close(romless_file *file) {
    if (!file) return;
    buffer_free(&file->content);
    listing_free(&file->listing);
    tape_free(&file->tape);
    free(file->snapshot);
    model1_program_free(&file->program);
    cas_free(&file->cas);
    free(file);
}

romless_file_kind romless_file_get_kind(const romless_file *file) {
    return file->kind;
}

const char *romless_file_machine(const romless_file *file) {
    return file->machine;
}

const char *romless_file_note(const romless_file *file) {
    return file->note[0] ? file->note : NULL;
}

romless_family romless_file_get_family(const romless_file *file) {
    return file->family;
}
