/* How a run ends, in the machine's own words and with the cause where that is known. */
#include "core/error.h"
#include "level2/session/session.h"
#include "level2/sysvars.h"
#include "level2/text/characters.h"
#include "level2/text/errors.h"
#include "level2/text/keywords.h"

#include <stdio.h>

enum { REPORT_SIZE = 160, LARGEST_RAM_END = ROMLESS_MEMORY_SIZE, STATEMENT_MAX = 256 };

/* The name of the feature of Disk BASIC that starts at `text`, or NULL. */
static const char *disk_feature_at(const Model1 *model1, uint16_t text, bool first) {
    uint8_t token = model1->memory[text];
    uint8_t next = model1->memory[(uint16_t)(text + 1)];
    if (token == '&') return "&H";
    if (token == L2_TOKEN_MID && first) return "assigning to MID$";
    if (token == L2_TOKEN_USR && l2_is_digit(next)) return "USR with a number";
    return l2_disk_vector(token) ? l2_keyword(token) : NULL;
}

/* Looks through the statement that failed. */
static const char *disk_feature_used(const Model1 *model1) {
    uint16_t text = model1_read_word(model1, L2_STATEMENT);
    if (!model1->memory[text])
        text += 1 + MODEL1_LINE_HEADER;
    else if (model1->memory[text] == ':')
        text++;
    bool quoted = false, first = true;
    for (unsigned i = 0; i < STATEMENT_MAX && model1->memory[text]; i++, text++) {
        uint8_t byte = model1->memory[text];
        quoted ^= byte == '"';
        if (quoted || l2_is_blank(byte)) continue;
        if (byte == ':' && model1->memory[(uint16_t)(text + 1)] != L2_TOKEN_ELSE) break;
        const char *feature = disk_feature_at(model1, text, first);
        if (feature) return feature;
        first = byte == L2_TOKEN_THEN || byte == L2_TOKEN_ELSE;
    }
    return NULL;
}

static void explain(const Model1 *model1, uint8_t code, char *text, size_t size) {
    bool may_need_disk = code == L2_ERROR_DISK_BASIC_ONLY || code == L2_ERROR_SYNTAX;
    const char *feature = may_need_disk ? disk_feature_used(model1) : NULL;
    if (feature)
        snprintf(text, size, " (%s needs Disk BASIC%s)", feature,
                 feature == l2_keyword(L2_TOKEN_TIME) ? " or a Model III" : "");
    else if (code == L2_ERROR_OUT_OF_MEMORY && model1->ram_end < LARGEST_RAM_END)
        snprintf(text, size, " (--ram 48 gives more memory)");
    else
        *text = '\0';
}

static void set_report(Session *session, Model1 *model1, const char *words, uint16_t line,
                       const char *cause) {
    char text[2 * REPORT_SIZE];
    if (line == L2_DIRECT_LINE)
        snprintf(text, sizeof text, "%s%s", words, cause);
    else
        snprintf(text, sizeof text, "%s IN %u%s", words, line, cause);
    machine_set_report(&model1->machine, line == L2_DIRECT_LINE ? 0 : line, text);
    text_stream_end_line(&session->stream, model1);
    session->stream.muted = session->has_report = true;
}

static _Noreturn void stop_in_listing(const Session *session, Model1 *model1, romless_state state) {
    Machine *machine = &model1->machine;
    if (machine->start == START_LISTING && session->lines_typed) {
        const ListingLine *line = &machine->listing.lines[session->lines_typed - 1];
        error_place(&machine->report, line->source_line, 0, line->source);
    }
    machine_stop(machine, state);
}

void session_stop_too_large(const Session *session, Model1 *model1) {
    error_set(&model1->machine.report, "?OM ERROR: the program does not fit in %uK%s",
              model1->machine.config.ram_kb,
              model1->ram_end < LARGEST_RAM_END ? " (--ram 48 gives more memory)" : "");
    stop_in_listing(session, model1, ROMLESS_TOO_LARGE);
}

void session_see_error(Session *session, Model1 *model1, uint8_t code) {
    const uint8_t *name = model1->memory + L2_ERROR_NAMES + code;
    char words[sizeof "?SN ERROR"], cause[REPORT_SIZE];
    snprintf(words, sizeof words, "?%c%c ERROR", name[0], name[1]);
    explain(model1, code, cause, sizeof cause);
    set_report(session, model1, words, model1_read_word(model1, L2_ERROR_LINE), cause);
    session->failed = true;
    if (model1->machine.started) return;
    if (code == L2_ERROR_OUT_OF_MEMORY) session_stop_too_large(session, model1);
    stop_in_listing(session, model1, ROMLESS_SYNTAX_ERROR);
}

void session_see_break(Session *session, Model1 *model1) {
    set_report(session, model1, "BREAK", model1_read_word(model1, L2_CURRENT_LINE), "");
}

void session_see_ready(Session *session, Model1 *model1) {
    Machine *machine = &model1->machine;
    if (!machine->started) return;
    romless_state state = session->failed ? ROMLESS_BASIC_ERROR : ROMLESS_ENDED;
    if (!session->has_report) machine->report = (romless_error){0};
    session->failed = session->has_report = session->stream.muted = false;
    text_stream_end_line(&session->stream, model1);
    cassette_end_recording(&model1->cassette, machine);
    if (!machine->config.interactive && machine->start != START_BARE) machine_stop(machine, state);
    if (!machine->config.interactive || state == ROMLESS_BASIC_ERROR)
        machine_suspend(machine, state);
}

void session_stop_without_dos(Model1 *model1) {
    error_set(&model1->machine.report,
              "the program calls %04Xh, a routine of TRSDOS: it needs a disk system",
              (uint16_t)(model1_read_word(model1, model1->cpu.sp) - L2_VECTOR_SIZE));
    machine_stop(&model1->machine, ROMLESS_HALTED);
}
