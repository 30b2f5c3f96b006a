/* The library as calls that take and give only numbers, for src/core.ts. The module holds one
 * machine. A call that runs the machine returns nothing, because a switch of fibers loses the
 * result: read `Status` afterwards. */
#include "romless_files.h"

#include <emscripten.h>
#include <stdlib.h>

/* Only JavaScript calls these, so they have no header. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#define EXPORT EMSCRIPTEN_KEEPALIVE

/* The page reads each of these structs as an array. */
typedef struct Status {
    double state, statements, tstates, frame_seconds, wants_text, text_waiting, tape_moving;
} Status;

typedef struct Picture {
    uint32_t width, height, pixel_height;
    uint32_t *rgba;
} Picture;

typedef struct Reading {
    const char *machine, *note;
} Reading;

static romless_machine *machine;
static romless_file *file;
static romless_state state;
static romless_error error;
static romless_bytes result;

/* clang-format off */
EM_JS(void, tell_sound, (void *user, const int16_t *samples, size_t count),
      { Module["onSound"](samples, count); })
EM_JS(void, tell_recording, (const char *name, const uint8_t *bytes, size_t size),
      { Module["onRecording"](name, bytes, size); })
EM_JS(void, tell_finding, (int severity, uint32_t line, uint32_t column, const char *message),
      { Module["onFinding"](severity, line, column, message); })
/* clang-format on */

/* ---- Results ---- */

EXPORT const char *bridge_error_message(void) {
    return error.message;
}

EXPORT uint32_t bridge_error_line(void) {
    return error.line;
}

EXPORT const romless_bytes *bridge_result(void) {
    return &result;
}

static romless_bytes *new_result(void) {
    romless_bytes_free(&result);
    return &result;
}

/* ---- Files ---- */

EXPORT const Reading *bridge_open(const uint8_t *bytes, size_t size, const char *name,
                                  const char *model) {
    static Reading reading;
    romless_file_close(file);
    file = romless_file_open((romless_span){bytes, size}, name, model, &error);
    if (!file) return NULL;
    reading = (Reading){romless_file_machine(file), romless_file_note(file)};
    return &reading;
}

/* These three take the file that was opened last. */
EXPORT bool bridge_list(const uint8_t *bytes, size_t size) {
    if (romless_file_get_kind(file) == ROMLESS_FILE_LISTING)
        return romless_decode_listing((romless_span){bytes, size}, romless_file_get_family(file),
                                      new_result(), &error);
    return romless_list(file, NULL, new_result(), &error);
}

EXPORT bool bridge_convert(const char *format, const char *name) {
    const romless_conversion conversion = {.format = format, .fallback_name = name};
    return romless_convert_to_bytes(file, &conversion, new_result(), &error);
}

EXPORT bool bridge_load(void) {
    return romless_load(machine, file, &error);
}

static void pass_finding(void *user, romless_severity severity, const romless_error *finding) {
    (void)user;
    tell_finding((int)severity, finding->line, finding->column, finding->message);
}

EXPORT void bridge_check(const uint8_t *text, size_t size, const char *model) {
    if (!romless_check((romless_span){text, size}, "program.bas", model, pass_finding, NULL,
                       &error))
        pass_finding(NULL, ROMLESS_ERROR, &error);
}

EXPORT const char *bridge_keyword(romless_family family, size_t index) {
    romless_keyword keyword;
    return romless_keyword_at(family, index, &keyword) ? keyword.spelling : NULL;
}

/* ---- The machine ---- */

static void pass_recording(void *user, const char *name, romless_span bytes) {
    (void)user;
    tell_recording(name, bytes.data, bytes.size);
}

/* With `max_statements` below zero, somebody sits at the machine. Otherwise it runs as under
 * `romless run`, with the seed as given. */
EXPORT bool bridge_switch_on(const char *model, uint16_t seed, double max_statements,
                             const uint8_t *font, size_t font_size) {
    bool interactive = max_statements < 0;
    const romless_config config = {
        .machine = model,
        .font = {font, font_size},
        .interactive = interactive,
        .spelled_keywords = interactive,
        .exact_picture = interactive,
        .seeded = !interactive,
        .seed = seed,
        .limit_statements = !interactive,
        .max_statements = interactive ? 0 : (uint64_t)max_statements,
        .host = {.sound = interactive ? tell_sound : NULL, .tape_saved = pass_recording},
    };
    romless_machine *fresh = romless_create(&config, &error);
    if (!fresh) return false;
    romless_destroy(machine);
    machine = fresh;
    return true;
}

EXPORT void bridge_run(unsigned frames) {
    state = romless_run(machine, (uint64_t)frames * romless_get_status(machine).frame_tstates);
    if (state != ROMLESS_RUNNING) error = *romless_report(machine);
}

EXPORT const Status *bridge_status(void) {
    static Status flat;
    romless_status status = romless_get_status(machine);
    flat = (Status){state,
                    (double)status.statements,
                    (double)status.tstates,
                    (double)status.frame_tstates / status.clock_hz,
                    status.wants_text,
                    status.text_waiting,
                    status.tape_moving};
    return &flat;
}

EXPORT void bridge_keystroke(uint32_t key, romless_stroke stroke) {
    romless_keystroke(machine, key, stroke);
}

EXPORT void bridge_type(const char *text, size_t size) {
    romless_type(machine, text, size);
}

EXPORT const uint8_t *bridge_memory(void) {
    static uint8_t memory[ROMLESS_MEMORY_SIZE];
    romless_dump(machine, memory);
    return memory;
}

EXPORT bool bridge_screen_text(void) {
    return romless_screen_text(machine, new_result());
}

EXPORT const Picture *bridge_picture(void) {
    static Picture flat;
    romless_picture picture = romless_get_picture(machine);
    size_t size = picture.width * picture.height;
    uint32_t *rgba = picture.pixels ? realloc(flat.rgba, size * sizeof *rgba) : NULL;
    if (!rgba) abort();
    for (size_t i = 0; i < size; i++)
        rgba[i] = __builtin_bswap32(picture.palette[picture.pixels[i]] << 8 | UINT8_MAX);
    flat = (Picture){picture.width, picture.height, picture.pixel_height, rgba};
    return &flat;
}
