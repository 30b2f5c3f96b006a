/* Describing a file: a tape's blocks, a snapshot's registers, a program's size. */
#include "core/error.h"
#include "core/utf8.h"
#include "formats/variables.h"
#include "tools/report.h"
#include "tools/segments.h"
#include "tools/spelling.h"

#include <stdio.h>
#include <string.h>

static void report_buffer(Report *report, const char *key, Buffer *value) {
    report_quoted(report, key, value->data ? (const char *)value->data : "");
    report->text.failed |= value->failed;
    buffer_free(value);
}

static void report_name(Report *report, const romless_file *file, romless_span name) {
    Spelling spelling = spelling_for(file, false);
    Buffer text = {0};
    spell_name(&spelling, name, &text);
    report_buffer(report, "name", &text);
}

/* A tape's notes are meant to be ASCII, and are Latin-1 where they are not. */
static void report_note(Report *report, romless_span note) {
    Buffer text = {0};
    for (size_t at = 0; at < note.size;) {
        uint32_t c = utf8_decode(note.data, note.size, &at);
        if (utf8_is_raw_byte(c)) c -= UTF8_RAW_BYTE;
        buffer_add_utf8(&text, utf8_is_control(c) ? ' ' : c);
    }
    report_buffer(report, "text", &text);
}

/* ---- A Spectrum tape ---- */

static void report_header(Report *report, const romless_file *file, const TapeHeader *header) {
    static const char *const TYPES[] = {"Program", "Number array", "Character array", "Bytes"};
    report_text(report, "type", header->type < COUNT_OF(TYPES) ? TYPES[header->type] : "unknown");
    report_name(report, file, (romless_span){header->name, TAPE_NAME_SIZE});
    report_number(report, "length", header->length);
    if (header->type == TAPE_PROGRAM) {
        if (header->start < PROGRAM_NO_START) report_number(report, "start_line", header->start);
        if (header->program_length < header->length)
            report_number(report, "variables", (size_t)header->length - header->program_length);
    } else if (header->type == TAPE_NUMBER_ARRAY || header->type == TAPE_CHARACTER_ARRAY) {
        int letter = 'a' - 1 + (header->start >> 8 & VARIABLE_LETTER_MASK);
        char name[] = {(char)(letter < 'a' || letter > 'z' ? '?' : letter),
                       header->type == TAPE_CHARACTER_ARRAY ? '$' : 0, 0};
        report_text(report, "variable", name);
    } else {
        report_number(report, "address", header->start);
    }
}

static void report_encoding(Report *report, const TapeBlock *block) {
    const TapeEncoding *encoding = &block->encoding;
    bool standard = encoding->pilot == TAPE_PILOT_PULSE && encoding->zero == TAPE_ZERO_PULSE &&
                    encoding->one == TAPE_ONE_PULSE;
    if (standard) return;
    if (encoding->pilot_pulses) report_number(report, "pilot_pulse", encoding->pilot);
    report_number(report, "zero_pulse", encoding->zero);
    report_number(report, "one_pulse", encoding->one);
}

static void report_bytes_block(Report *report, const romless_file *file, size_t number,
                               const TapeBlock *block) {
    romless_span bytes = buffer_span(&block->content);
    TapeHeader header;
    bool is_header = tape_header_read(bytes, &header);
    report_begin_entry(report, number, is_header ? "header" : "data");
    if (is_header) {
        report_header(report, file, &header);
    } else {
        report_number(report, "flag", bytes.data[0]);
        report_number(report, "length", MAX(bytes.size, TAPE_FRAMING) - TAPE_FRAMING);
    }
    report_hex(report, "checksum_byte", bytes.data[bytes.size - 1], 2);
    report_text(report, "checksum", tape_parity(bytes) ? "bad" : "ok");
    report_encoding(report, block);
}

static void report_block(Report *report, const romless_file *file, size_t number,
                         const TapeBlock *block) {
    if (block->kind == TAPE_BYTES && block->content.size) {
        report_bytes_block(report, file, number, block);
    } else if (block->kind == TAPE_NOTE) {
        report_begin_entry(report, number, "note");
        report_note(report, buffer_span(&block->content));
    } else if (block->kind == TAPE_STOP) {
        report_begin_entry(report, number, "stop");
    } else {
        size_t pulses = tape_block_pulses(block);
        report_begin_entry(report, number,
                           !pulses                     ? "pause"
                           : block->kind == TAPE_BYTES ? "tone"
                                                       : "pulses");
        if (pulses) report_number(report, "pulses", pulses);
    }
    if (block->pause_ms && block->pause_ms != TAPE_PAUSE_MS)
        report_number(report, "pause_ms", block->pause_ms);
    report_end_entry(report);
}

static void report_tape(Report *report, const romless_file *file) {
    Tape heard = {0};
    report->text.failed |= !hear_tape(&file->tape, &heard, NULL);
    report_begin_list(report, "blocks");
    for (size_t i = 0; i < heard.count; i++) report_block(report, file, i + 1, &heard.blocks[i]);
    report_end_list(report);
    tape_free(&heard);
}

/* ---- The Model I's programs ---- */

static void report_segments(Report *report, const Model1Program *program) {
    Image image = {0};
    image_add_program(&image, program, 0);
    report->text.failed |= image.segments.failed;
    report_begin_list(report, "segments");
    for (size_t i = 0; i < image_count(&image); i++) {
        report_begin_entry(report, i + 1, "segment");
        report_hex(report, "address", image_segment(&image, i)->address, 4);
        report_number(report, "length", image_segment(&image, i)->size);
        report_end_entry(report);
    }
    report_end_list(report);
    image_free(&image);
}

static void report_model1_program(Report *report, const romless_file *file,
                                  const Model1Program *program) {
    if (program->name[0])
        report_name(report, file,
                    (romless_span){(const uint8_t *)program->name, strlen(program->name)});
    report_number(report, "length", program->bytes.size);
    if (program->has_entry) report_hex(report, "entry", program->entry, 4);
    size_t lines = 0, offset = 0;
    for (Model1Line line; program->kind == MODEL1_BASIC &&
                          model1_next_line(buffer_span(&program->bytes), &offset, &line);)
        lines++;
    if (lines) report_number(report, "lines", lines);
}

static void report_recording(Report *report, const romless_file *file, size_t index) {
    static const char *const KINDS[] = {"BASIC", "SYSTEM", "source", "data"};
    const CasRecording *recording = &file->cas.recordings[index];
    const Model1Program *program = &recording->program;
    report_begin_entry(report, index + 1, KINDS[program->kind]);
    report_model1_program(report, file, program);
    if (recording->high_speed) report_number(report, "baud", 1500);
    bool bad = false;
    for (size_t i = 0; i < model1_block_count(program); i++)
        bad |= model1_block_at(program, i)->bad_checksum;
    if (program->kind == MODEL1_SYSTEM) report_text(report, "checksum", bad ? "bad" : "ok");
    if (recording->damage[0]) report_quoted(report, "damage", recording->damage);
    if (program->kind == MODEL1_SYSTEM) report_segments(report, program);
    report_end_entry(report);
}

static void report_cas(Report *report, const romless_file *file) {
    report_begin_list(report, "blocks");
    for (size_t i = 0; i < file->cas.count; i++) report_recording(report, file, i);
    report_end_list(report);
}

/* ---- Snapshots ---- */

static void report_registers(Report *report, const Z80 *cpu) {
    static const char *const NAMES[] = {"pc", "sp", "af",     "bc",     "de",     "hl",
                                        "ix", "iy", "af_alt", "bc_alt", "de_alt", "hl_alt"};
    const uint16_t values[] = {cpu->pc,     cpu->sp,     cpu->af,     cpu->bc,
                               cpu->de,     cpu->hl,     cpu->ix,     cpu->iy,
                               cpu->af_alt, cpu->bc_alt, cpu->de_alt, cpu->hl_alt};
    report_begin_group(report, "registers");
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) report_hex(report, NAMES[i], values[i], 4);
    report_hex(report, "i", cpu->i, 2);
    report_hex(report, "r", cpu->r, 2);
    report_end_group(report);
    report_number(report, "interrupt_mode", cpu->im);
    report_flag(report, "interrupts_enabled", cpu->iff1);
    report_flag(report, "halted", cpu->halted);
}

static void report_snapshot(Report *report, const romless_file *file) {
    if (file->family == ROMLESS_MODEL1) {
        Model1Snapshot snapshot = file_model1_snapshot(file);
        report_registers(report, &snapshot.cpu);
        report_number(report, "ram_kb", snapshot.ram_kb);
        return;
    }
    const Snapshot *snapshot = file->snapshot;
    report_registers(report, &snapshot->cpu);
    report_number(report, "border", snapshot->ula & 7);
    if (spectrum_is_128(snapshot->variant)) report_hex(report, "port_7ffd", snapshot->port_7ffd, 2);
    if (snapshot->variant->memory == SPECTRUM_PLUS3)
        report_hex(report, "port_1ffd", snapshot->port_1ffd, 2);
}

/* ---- Any file ---- */

static void report_listing(Report *report, const romless_file *file) {
    if (file->named) report_name(report, file, (romless_span){file->heading.name, TAPE_NAME_SIZE});
    report_number(report, "lines", file->listing.count);
    if (file->listing.has_start) report_number(report, "start_line", file->listing.start_line);
    if (file->listing.variables.size)
        report_number(report, "variables", file->listing.variables.size);
}

bool romless_info(const romless_file *file, bool json, romless_bytes *text, romless_error *error) {
    static const char *const KINDS[] = {"listing",  "program",      "tape",   "recording",
                                        "snapshot", "machine code", "screen", "binary"};
    Report report = {.json = json};
    report_text(&report, "kind", KINDS[file->kind]);
    report_text(&report, "format", file->format);
    report_text(&report, "machine", file->machine);
    switch (file->kind) {
    case ROMLESS_FILE_LISTING: report_listing(&report, file); break;
    case ROMLESS_FILE_TOKENISED: report_model1_program(&report, file, &file->program); break;
    case ROMLESS_FILE_TAPE:
    case ROMLESS_FILE_RECORDING:
        (file->family == ROMLESS_SPECTRUM ? report_tape : report_cas)(&report, file);
        break;
    case ROMLESS_FILE_SNAPSHOT: report_snapshot(&report, file); break;
    case ROMLESS_FILE_CMD:
        report_model1_program(&report, file, &file->program);
        report_segments(&report, &file->program);
        break;
    default: report_number(&report, "length", file->content.size);
    }
    return report_finish(&report, text, error);
}
