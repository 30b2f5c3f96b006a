#include "sinclair/system/autostart.h"

#include "core/error.h"
#include "sinclair/basic/basic.h"
#include "sinclair/basic/text.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/listing.h"
#include "sinclair/system/main_loop.h"
#include "sinclair/system/reports.h"
#include "sinclair/text/keywords.h"

#include <stdio.h>

enum { NUMBER_TEXT_SIZE = sizeof "65535" };

typedef struct {
    const ListingLine *line;
    bool in_file_order; /* every line is final, and they go in unsorted */
    int highest_number;
    size_t number_length; /* in the edit line */
} Progress;

static void write_bytes(Sinclair *zx, uint16_t address, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) zx_poke(zx, (uint16_t)(address + i), bytes[i]);
}

static uint16_t room_needed(Sinclair *zx, size_t size) {
    if (size > ROMLESS_MEMORY_SIZE - SPECTRUM_ROM_SIZE) zx_raise(zx, ZX_REPORT_OUT_OF_MEMORY);
    return (uint16_t)size;
}

static void insert_bytes(Sinclair *zx, uint16_t address, const uint8_t *bytes, size_t size) {
    if (!size) return;
    zx_make_room(zx, address, room_needed(zx, size));
    write_bytes(zx, address, bytes, size);
}

static void type_bytes(Sinclair *zx, const uint8_t *bytes, size_t size) {
    insert_bytes(zx, zx_edited_line_end(zx), bytes, size);
    zx_set_word(zx, ZX_K_CUR, zx_edited_line_end(zx));
}

static size_t type_number(Sinclair *zx, uint16_t number) {
    char text[NUMBER_TEXT_SIZE];
    size_t length = (size_t)snprintf(text, sizeof text, "%u", number);
    type_bytes(zx, (const uint8_t *)text, length);
    return length;
}

/* A command typed by hand leaves the cursor at L, and so keys that the program reads from LAST_K
 * are letters. Where no key can come, memory stays as the reference machine has it. */
static _Noreturn void press_enter(Sinclair *zx) {
    Machine *machine = zx_machine(zx);
    if (machine->config.interactive || machine_keys_expected(machine))
        zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_KEY_L_MODE, true);
    zx_catch_up(zx);
    machine_mark_start(machine);
    zx_schedule_interrupts(zx);
    zx_jump(zx, ZX_MAIN_CHECK);
}

void zx_type_run(Sinclair *zx) {
    type_bytes(zx, (const uint8_t[]){ZX_TOKEN_RUN}, 1);
    press_enter(zx);
}

void zx_type_load(Sinclair *zx) {
    static const uint8_t COMMAND[] = {ZX_TOKEN_LOAD, '"', '"'};
    zx->system.tape_is_starting = true;
    type_bytes(zx, COMMAND, sizeof COMMAND);
    press_enter(zx);
}

/* Lines nearly always come in order, and then need no search. */
static ZxLineSearch find_place(Sinclair *zx, Progress *progress, uint16_t number) {
    if (!progress->in_file_order && number <= progress->highest_number)
        return zx_find_line(zx, number);
    progress->highest_number = number;
    return (ZxLineSearch){.address = zx_peek_word(zx, ZX_VARS)};
}

static void put_stored_line(Sinclair *zx, void *context) {
    Progress *progress = context;
    const ListingLine *line = progress->line;
    ZxLineSearch place = find_place(zx, progress, line->number);
    if (place.exact) zx_reclaim(zx, place.address, zx_item_size(zx, place.address));
    zx_open_line(zx, place.address, line->number, room_needed(zx, line->size + 1));
    uint16_t text = place.address + ZX_LINE_HEADER_SIZE;
    write_bytes(zx, text, line->bytes, line->size);
    zx_poke(zx, (uint16_t)(text + line->size), ZX_ENTER);
}

static void type_line(Sinclair *zx, void *context) {
    Progress *progress = context;
    progress->number_length = type_number(zx, progress->line->number);
    type_bytes(zx, progress->line->bytes, progress->line->size);
    zx_check_line(zx);
    uint16_t number = zx_edit_line_number(zx);
    ZxLineSearch place = find_place(zx, progress, number);
    zx_store_edit_line(zx, number, place.address, place.exact);
    zx_clear_edit_line(zx);
}

static void put_variables(Sinclair *zx, void *context) {
    const Buffer *variables = context;
    insert_bytes(zx, zx_peek_word(zx, ZX_VARS), variables->data, variables->size);
}

static _Noreturn void give_up(Sinclair *zx, romless_state state) {
    Machine *machine = zx_machine(zx);
    if (!machine->config.interactive) machine_stop(machine, state);
    machine_suspend(machine, state);
    machine_mark_start(machine);
    zx_forget_error(zx);
    zx_list_automatically(zx, ZX_MAIN_NEW_LINE);
    zx_jump(zx, state == ROMLESS_SYNTAX_ERROR ? ZX_MAIN_EDIT : ZX_MAIN_NEW_LINE);
}

static _Noreturn void reject_size(Sinclair *zx, const ListingLine *line) {
    romless_error *report = &zx_machine(zx)->report;
    error_set(report, "the program is too large for the machine's memory");
    if (line) error_place(report, line->source_line, 0, line->source);
    give_up(zx, ROMLESS_TOO_LARGE);
}

static _Noreturn void reject_line(Sinclair *zx, const Progress *progress) {
    uint8_t code = (uint8_t)(zx_peek(zx, ZX_ERR_NR) + 1);
    if (code == ZX_REPORT_OUT_OF_MEMORY) reject_size(zx, progress->line);
    uint16_t start = zx_peek_word(zx, ZX_E_LINE);
    zx_remove_numbers(zx, start);
    size_t text = start + progress->number_length, marker = zx_peek_word(zx, ZX_X_PTR);
    romless_error *report = &zx_machine(zx)->report;
    error_set(report, "%c %s", zx_report_letter(code), ZX_REPORT_TEXTS[code % ZX_REPORT_COUNT]);
    listing_place_error(progress->line, MIN(MAX(marker, text) - text, progress->line->size),
                        report);
    give_up(zx, ROMLESS_SYNTAX_ERROR);
}

static bool all_lines_are_stored(const Listing *listing) {
    for (size_t i = 0; i < listing->count; i++)
        if (!listing->lines[i].stored) return false;
    return true;
}

/* The typing takes none of the machine's time. */
static void type_lines(Sinclair *zx, const Listing *listing) {
    Machine *machine = zx_machine(zx);
    Progress progress = {.in_file_order = all_lines_are_stored(listing), .highest_number = -1};
    uint64_t start = machine->now;
    for (size_t i = 0; i < listing->count; i++) {
        progress.line = &listing->lines[i];
        ZxTask *task = progress.line->stored ? put_stored_line : type_line;
        bool accepted = zx_catch(zx, ZX_MAIN_CHECKED, task, &progress);
        machine->now = start;
        if (!accepted) reject_line(zx, &progress);
    }
}

void zx_type_listing(Sinclair *zx) {
    Listing *listing = &zx_machine(zx)->listing;
    type_lines(zx, listing);
    if (!zx_catch(zx, ZX_MAIN_CHECKED, put_variables, &listing->variables)) reject_size(zx, NULL);
    if (listing->count) zx_list_automatically(zx, ZX_MAIN_NEW_LINE);
    zx_select_stream(zx, ZX_STREAM_KEYBOARD);
    if (!listing->has_start) zx_type_run(zx);
    type_bytes(zx, (const uint8_t[]){ZX_TOKEN_GO_TO}, 1);
    type_number(zx, listing->start_line);
    press_enter(zx);
}
