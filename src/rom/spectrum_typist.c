/* Types a listing and its commands into the image's edit line, and answers its waits for a key. */
#include "core/error.h"
#include "core/utf8.h"
#include "rom/spectrum_session.h"
#include "sinclair/memory.h"
#include "sinclair/system/key_codes.h"
#include "sinclair/system/reports.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"
#include "sinclair/text/tokenise.h"

#include <stdio.h>
#include <string.h>

enum { NUMBER_TEXT_SIZE = sizeof "65535", OUT_OF_MEMORY = 4, LAST_LINE_NUMBER = 0x3FFF };

static bool is_unattended(const Machine *machine) {
    return !machine->config.interactive && !machine_keys_expected(machine);
}

/* ---- Memory ---- */

/* Puts `size` bytes in place of the `old_size` at `address`, and moves what lies above them. */
static bool splice(Session *session, uint16_t address, size_t old_size, const void *bytes,
                   size_t size) {
    uint8_t *memory = session->spectrum.memory;
    size_t end = peek_word(session, ZX_STKEND), rest = address + old_size;
    if (address < ZX_SYSVARS_END || rest > end) return false;
    if (end - old_size + size + ZX_ROOM_MARGIN >= session->spectrum.cpu.sp) return false;
    memmove(memory + address + size, memory + rest, end + 1 - rest);
    if (size) memcpy(memory + address, bytes, size);
    for (uint16_t pointer = ZX_VARS; pointer != ZX_STKEND + 2; pointer += 2)
        if (peek_word(session, pointer) > address)
            poke_word(session, pointer, (uint16_t)(peek_word(session, pointer) + size - old_size));
    return true;
}

static bool in_input(const Session *session) {
    return peek(session, ZX_FLAGX) & ZX_FLAGX_INPUT;
}

static uint16_t edited_line_start(const Session *session) {
    return peek_word(session, in_input(session) ? ZX_WORKSP : ZX_E_LINE);
}

/* Where its ENTER is. */
static uint16_t edited_line_end(const Session *session) {
    return (uint16_t)(in_input(session) ? peek_word(session, ZX_STKBOT) - 1
                                        : peek_word(session, ZX_WORKSP) - 2);
}

/* ---- A listing ---- */

static void give_up(Session *session, romless_state state) {
    Machine *machine = &session->spectrum.machine;
    if (!machine->config.interactive) machine_stop(machine, state);
    machine_suspend(machine, state);
    machine_mark_start(machine);
    session->stage = STAGE_RUNNING;
}

static void reject_size(Session *session, const ListingLine *line) {
    romless_error *report = &session->spectrum.machine.report;
    error_set(report, "the program is too large for the machine's memory");
    if (line) error_place(report, line->source_line, 0, line->source);
    give_up(session, ROMLESS_TOO_LARGE);
}

static bool type_bytes(Session *session, const void *bytes, size_t size) {
    return splice(session, edited_line_end(session), 0, bytes, size);
}

static bool type_number(Session *session, uint16_t number) {
    char text[NUMBER_TEXT_SIZE];
    session->number_length = (size_t)snprintf(text, sizeof text, "%u", number);
    return type_bytes(session, text, session->number_length);
}

void type_command(Session *session, const uint8_t *command, size_t size) {
    Machine *machine = &session->spectrum.machine;
    type_bytes(session, command, size);
    /* Typing a command leaves the keyboard giving letters, not keywords. */
    if (!is_unattended(machine))
        poke(session, ZX_FLAGS, peek(session, ZX_FLAGS) | ZX_FLAGS_KEY_L_MODE);
    machine_mark_start(machine);
    session->spectrum.cpu.pc = session->line_check;
}

void type_run(Session *session) {
    const Listing *listing = &session->spectrum.machine.listing;
    session->stage = STAGE_RUNNING;
    type_command(session, (const uint8_t[]){listing->has_start ? ZX_TOKEN_GO_TO : ZX_TOKEN_RUN}, 1);
    if (listing->has_start) type_number(session, listing->start_line);
}

static unsigned line_number_at(const Session *session, uint16_t address) {
    return (unsigned)peek(session, address) << 8 | peek(session, (uint16_t)(address + 1));
}

static size_t line_size_at(const Session *session, uint16_t address) {
    return (size_t)ZX_LINE_HEADER_SIZE + peek_word(session, (uint16_t)(address + 2));
}

/* Lines that are all final go in as the file has them, in order or not. */
static bool keeps_file_order(const Listing *listing) {
    for (size_t i = 0; i < listing->count; i++)
        if (!listing->lines[i].stored) return false;
    return true;
}

static bool put_stored_line(Session *session, const ListingLine *line, bool at_end) {
    size_t end = peek_word(session, ZX_VARS), length = line->size + 1;
    size_t place = at_end ? end : peek_word(session, ZX_PROG);
    while (place < end && line_number_at(session, (uint16_t)place) < line->number)
        place += line_size_at(session, (uint16_t)place);
    uint16_t at = (uint16_t)MIN(place, end);
    bool replaces = at < end && line_number_at(session, at) == line->number;
    size_t old_size = replaces ? line_size_at(session, at) : 0;
    const uint8_t header[] = {(uint8_t)(line->number >> 8), (uint8_t)line->number, (uint8_t)length,
                              (uint8_t)(length >> 8)};
    bool fits = splice(session, at, old_size, (const uint8_t[]){ZX_ENTER}, 1) &&
                splice(session, at, 0, line->bytes, line->size) &&
                splice(session, at, 0, header, sizeof header);
    if (fits) poke_word(session, ZX_VARS, (uint16_t)(end - old_size + sizeof header + length));
    return fits;
}

/* Returns the line that does not fit, if any. Leaves the Z80 to check and store a typed line. */
static const ListingLine *put_next_lines(Session *session, const Listing *listing) {
    bool at_end = keeps_file_order(listing);
    while (session->lines_typed < listing->count) {
        const ListingLine *line = &listing->lines[session->lines_typed++];
        if (line->stored) {
            if (!put_stored_line(session, line, at_end)) return line;
            continue;
        }
        if (!type_number(session, line->number) || !type_bytes(session, line->bytes, line->size))
            return line;
        session->spectrum.cpu.pc = session->line_check;
        break;
    }
    return NULL;
}

void type_listing(Session *session) {
    const Listing *listing = &session->spectrum.machine.listing;
    const Buffer *variables = &listing->variables;
    bool no_room = session->lines_typed && session->reported;
    const ListingLine *misfit =
        no_room ? &listing->lines[session->lines_typed - 1] : put_next_lines(session, listing);
    if (!misfit && session->spectrum.cpu.pc == session->line_check) return;
    if (!misfit &&
        splice(session, peek_word(session, ZX_VARS), 0, variables->data, variables->size))
        type_run(session);
    else
        reject_size(session, misfit);
}

/* How far into the typed text the check got, without the hidden numbers that it added. */
static size_t offset_of_fault(const Session *session, const ListingLine *line) {
    enum { HIDDEN_NUMBER_SIZE = 6 };
    size_t offset = 0, at = peek_word(session, ZX_E_LINE) + session->number_length;
    while (at < peek_word(session, ZX_X_PTR) && offset < line->size) {
        bool hidden = peek(session, (uint16_t)at) != line->bytes[offset];
        at += hidden ? HIDDEN_NUMBER_SIZE : 1;
        offset += !hidden;
    }
    return offset;
}

void see_line_checked(Session *session) {
    Machine *machine = &session->spectrum.machine;
    uint8_t code = (uint8_t)(peek(session, ZX_ERR_NR) + 1);
    if (!code || session->stage != STAGE_STARTING || !session->lines_typed) return;
    const ListingLine *line = &machine->listing.lines[session->lines_typed - 1];
    if (code == OUT_OF_MEMORY) {
        reject_size(session, line);
        return;
    }
    error_set(&machine->report, "%c %s", zx_report_letter(code),
              ZX_REPORT_TEXTS[code % ZX_REPORT_COUNT]);
    listing_place_error(line, offset_of_fault(session, line), &machine->report);
    give_up(session, ROMLESS_SYNTAX_ERROR);
}

/* ---- Keys ---- */

static bool key_is_new(const Session *session) {
    return peek(session, ZX_FLAGS) & ZX_FLAGS_NEW_KEY;
}

static void offer_key(Session *session, uint8_t code) {
    poke(session, ZX_LAST_K, code);
    poke(session, ZX_FLAGS, peek(session, ZX_FLAGS) | ZX_FLAGS_NEW_KEY);
}

static void replace_edited_line(Session *session, const uint8_t *text, size_t size) {
    uint16_t start = edited_line_start(session), end = edited_line_end(session);
    if (end >= start && splice(session, start, end - start, text, size))
        poke_word(session, ZX_K_CUR, edited_line_end(session));
}

/* Keywords that were typed letter by letter become tokens, but not in a piped answer to INPUT. */
static void finish_line(Session *session) {
    Machine *machine = &session->spectrum.machine;
    bool literal = in_input(session) &&
                   (!machine->config.interactive || peek(session, ZX_FLAGX) & ZX_FLAGX_INPUT_LINE);
    uint16_t start = edited_line_start(session), end = edited_line_end(session);
    Buffer text = {0};
    if (session->line_was_spelled && !literal && end > start)
        buffer_add(&text, session->spectrum.memory + start, end - start);
    if (text.size)
        replace_edited_line(session, text.data, zx_tokenise(text.data, text.size, text.data, NULL));
    buffer_free(&text);
    session->line_was_spelled = false;
    if (in_input(session)) machine->wants_text = false;
}

/* BREAK abandons the line; in an INPUT it answers STOP. */
static uint8_t abandon_line(Session *session) {
    if (in_input(session) && peek(session, ZX_FLAGX) & ZX_FLAGX_INPUT_LINE) return ZX_CODE_DOWN;
    replace_edited_line(session, (const uint8_t[]){ZX_TOKEN_STOP}, in_input(session));
    return ZX_CODE_ENTER;
}

/* -1 for a key that the editor does not know. */
static int code_of_key(uint32_t key) {
    static const uint32_t EDITING_KEYS[] = {
        ROMLESS_KEY_CAPS_LOCK, ROMLESS_KEY_EDIT,    ROMLESS_KEY_LEFT,   ROMLESS_KEY_RIGHT,
        ROMLESS_KEY_DOWN,      ROMLESS_KEY_UP,      ROMLESS_KEY_DELETE, ROMLESS_KEY_ENTER,
        ROMLESS_KEY_EXTEND,    ROMLESS_KEY_GRAPHICS};
    for (size_t i = 0; i < COUNT_OF(EDITING_KEYS); i++)
        if (key == EDITING_KEYS[i]) return ZX_CODE_CAPS_LOCK + (int)i;
    if (key >= ROMLESS_KEY_ENTER) return -1;
    if (key <= INT8_MAX || utf8_is_raw_byte(key)) return (uint8_t)key;
    return zx_char_from_unicode(key) < 0 ? '?' : zx_char_from_unicode(key);
}

static void type_key(Session *session, uint32_t key) {
    int code = key == ROMLESS_KEY_BREAK ? abandon_line(session) : code_of_key(key);
    if (code < 0) return;
    session->line_was_spelled |= code > ' ';
    if (code == ZX_CODE_ENTER) finish_line(session);
    offer_key(session, (uint8_t)code);
}

void see_prompt(Session *session) {
    if (!session->spectrum.machine.config.interactive) offer_key(session, ZX_CODE_ENTER);
}

/* The editor takes typed text; with nobody at the machine, other prompts get ENTER. */
void see_key_wait(Session *session) {
    enum { IN_EDITOR = 0x0F3B, FOR_OPERAND = 0x0F6F };
    Machine *machine = &session->spectrum.machine;
    uint32_t key;
    if (!(peek(session, ZX_FLAGS2) & ZX_FLAGS2_CHANNEL_K)) return;
    uint16_t caller = return_address(session);
    if (caller > IN_EDITOR && caller <= FOR_OPERAND) return; /* of a colour control */
    if (caller != IN_EDITOR) {
        if (caller < SPECTRUM_ROM_SIZE || is_unattended(machine)) see_prompt(session);
        return;
    }
    machine->wants_text = true;
    if (key_is_new(session) && !is_unattended(machine)) return;
    if (machine_next_typed(machine, &key)) type_key(session, key);
}

void see_pause(Session *session) {
    Machine *machine = &session->spectrum.machine;
    if (session->spectrum.cpu.bc || key_is_new(session) || !is_unattended(machine)) return;
    uint16_t line = peek_word(session, ZX_PPC);
    machine_set_report(machine, line > LAST_LINE_NUMBER ? 0 : line,
                       "the program waits for a key, and none is to come");
    machine_suspend(machine, ROMLESS_NEEDS_KEY);
}
