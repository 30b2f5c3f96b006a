#include "rig/tape_file.h"

#include "cli/messages.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Many hours of tape: only a program that saves for ever gets there. */
enum { MAX_TAPE_SIZE = 16 << 20 };

bool tape_file_open(TapeFile *tape, const char *path) {
    *tape = (TapeFile){.path = path};
    if (access(path, F_OK) != 0) return write_file(path, (romless_span){0});
    return read_file(path, &tape->content);
}

void tape_file_close(TapeFile *tape) {
    romless_bytes_free(&tape->content);
    *tape = (TapeFile){0};
}

static bool is_playable_only(const char *path) {
    static const char *const ENDINGS[] = {"tzx", "pzx", "csw", "wav", "flac", "zip", "gz"};
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++)
        if (has_ending(path, ENDINGS[i])) return true;
    return false;
}

bool tape_file_insert(TapeFile *tape, romless_machine *machine, const romless_model *model) {
    tape->inserted = true;
    if (!tape->content.size) return true;
    /* Under any other name it holds what SAVE writes. */
    const char *native = model->family == ROMLESS_SPECTRUM ? ".tap" : ".cas";
    const char *name = is_playable_only(tape->path) ? tape->path : native;
    romless_error error;
    romless_file *file = romless_file_open(span_of(tape->content), name, model->name, &error);
    bool inserted = file && romless_insert_tape(machine, file, &error);
    romless_file_close(file);
    return inserted || report_error(tape->path, &error);
}

static bool refuse(TapeFile *tape, const char *reason) {
    if (!tape->refused) complain("cannot save on %s: %s", tape->path, reason);
    tape->refused = true;
    return false;
}

bool tape_file_append(TapeFile *tape, romless_span recorded) {
    size_t size = tape->content.size + recorded.size;
    if (is_playable_only(tape->path)) return refuse(tape, "only TAP and CAS take new recordings");
    if (size > MAX_TAPE_SIZE) return refuse(tape, "the tape is full");
    uint8_t *data = realloc(tape->content.data, size + 1);
    if (!data) return refuse(tape, "out of memory");
    memcpy(data + tape->content.size, recorded.data, recorded.size);
    tape->content = (romless_bytes){data, size};
    return tape->unwritten = true;
}

bool tape_file_flush(TapeFile *tape, bool at_once) {
    if (!tape->unwritten || (!at_once && time(NULL) == tape->written_at)) return true;
    tape->unwritten = false;
    tape->written_at = time(NULL);
    return write_file(tape->path, span_of(tape->content));
}
