/* SAVE *, LOAD *, VERIFY * and MERGE *. A file is read whole before anything is replaced, so a
 * damaged one, or a station that falls silent, costs the user nothing. */
#include "sinclair/interface1/microdrive.h"
#include "sinclair/interface1/network.h"
#include "sinclair/interface1/serial.h"
#include "sinclair/interface1/statement.h"
#include "sinclair/memory.h"
#include "sinclair/system/merge.h"
#include "sinclair/system/tape.h"
#include "sinclair/text/keywords.h"

enum { START_LINE_LIMIT = 0x4000, ARRAY_HEAD_SIZE = 3, LOAD_MARGIN = 5 };

static void save_on_drive(Sinclair *zx, const If1Place *place, const If1File *file) {
    if1_check_file(zx, place);
    unsigned copies = MAX(zx_peek(zx, IF1_COPIES), 1);
    drive_save(if1_start_for_file(zx, place->number, &place->name), &place->name, file, copies);
    zx_poke(zx, IF1_COPIES, 1);
}

void if1_save(Sinclair *zx, const If1Statement *statement) {
    const If1Place *place = &statement->place;
    If1File file;
    if1_set_file_header(&file, statement->file);
    if1_put(zx, IF1_HD_00, file.bytes, IF1_FILE_HEADER_SIZE);
    if1_get(zx, statement->file.start, file.bytes + IF1_FILE_HEADER_SIZE, statement->file.length);
    if (place->device == 'B') {
        for (size_t i = 0; i < if1_file_size(&file); i++) if1_serial_put(zx, file.bytes[i]);
    } else if (place->device == 'N') {
        if1_check_station(zx, place);
        if1_send_file(zx, (uint8_t)place->number, &file);
    } else {
        save_on_drive(zx, place, &file);
    }
}

static void read_file(Sinclair *zx, const If1Place *place, If1File *file) {
    if (place->device == 'B') {
        if1_serial_read(zx, file->bytes, IF1_FILE_HEADER_SIZE);
        if1_serial_read(zx, file->bytes + IF1_FILE_HEADER_SIZE, if1_file_header(file).length);
    } else if (place->device == 'N') {
        if1_check_station(zx, place);
        if1_receive_file(zx, (uint8_t)place->number, file);
    } else {
        if1_check_file(zx, place);
        drive_load(if1_start_for_file(zx, place->number, &place->name), &place->name, file);
    }
    if1_put(zx, IF1_HD_00, file->bytes, IF1_FILE_HEADER_SIZE);
}

static void put_data(Sinclair *zx, uint16_t address, const If1File *file) {
    if1_put(zx, address, file->bytes + IF1_FILE_HEADER_SIZE, if1_file_header(file).length);
}

static void verify(Sinclair *zx, uint16_t address, const If1File *file) {
    for (size_t i = IF1_FILE_HEADER_SIZE; i < if1_file_size(file); i++)
        if (zx_peek(zx, address++) != file->bytes[i]) if1_raise(zx, IF1_VERIFICATION_FAILED);
}

static void read_in_place(Sinclair *zx, const If1FileHeader *wanted, const If1File *file,
                          bool verifying) {
    If1FileHeader found = if1_file_header(file);
    if (wanted->length && found.length > wanted->length)
        if1_raise(zx, verifying ? IF1_VERIFICATION_FAILED : IF1_CODE_ERROR);
    (verifying ? verify : put_data)(zx, wanted->start ? wanted->start : found.start, file);
}

static void test_room_to_grow(Sinclair *zx, int growth) {
    if (growth > 0) zx_test_room(zx, (uint16_t)MIN(growth + LOAD_MARGIN, UINT16_MAX));
}

static void merge(Sinclair *zx, const If1File *file) {
    If1FileHeader found = if1_file_header(file);
    if (found.type != IF1_PROGRAM || found.line < START_LINE_LIMIT) if1_raise(zx, IF1_MERGE_ERROR);
    test_room_to_grow(zx, found.length);
    uint16_t source = zx_reserve(zx, found.length + 1);
    put_data(zx, source, file);
    zx_poke(zx, source + found.length, ZX_END_MARK);
    zx_merge(zx, source);
}

/* A line that has loaded a program over itself has nowhere to go on. */
static void load_program(Sinclair *zx, const If1File *file) {
    If1FileHeader found = if1_file_header(file);
    uint16_t program = zx_peek_word(zx, ZX_PROG);
    if (found.detail > found.length) if1_raise(zx, IF1_WRONG_FILE_TYPE);
    test_room_to_grow(zx, found.length - (zx_peek_word(zx, ZX_E_LINE) - 1 - program));
    zx_replace_program(zx, program, found.length, found.detail, found.line);
    put_data(zx, program, file);
    zx_set_word(zx, ZX_DATADD, program - 1);
    if (found.line >= START_LINE_LIMIT && zx_peek_word(zx, ZX_PPC) != ZX_EDIT_LINE_NUMBER)
        zx_raise_unmarked(zx, ZX_REPORT_OK);
}

static void load_array(Sinclair *zx, const If1FileHeader *wanted, const If1File *file) {
    uint16_t length = if1_file_header(file).length;
    test_room_to_grow(zx, wanted->start ? length - wanted->length : length + ARRAY_HEAD_SIZE);
    put_data(zx, zx_replace_array(zx, wanted->start, (uint8_t)wanted->detail, length), file);
}

void if1_load(Sinclair *zx, const If1Statement *statement) {
    const If1FileHeader *wanted = &statement->file;
    If1File file;
    read_file(zx, &statement->place, &file);
    if (if1_file_header(&file).type != wanted->type) if1_raise(zx, IF1_WRONG_FILE_TYPE);
    if (statement->keyword == ZX_TOKEN_MERGE)
        merge(zx, &file);
    else if (statement->keyword == ZX_TOKEN_VERIFY || wanted->type == IF1_CODE)
        read_in_place(zx, wanted, &file, statement->keyword == ZX_TOKEN_VERIFY);
    else if (wanted->type == IF1_PROGRAM)
        load_program(zx, &file);
    else
        load_array(zx, wanted, &file);
}

void if1_load_run_file(Sinclair *zx) {
    static const If1Statement LOAD_RUN = {
        .keyword = ZX_TOKEN_LOAD,
        .place = {.device = 'M', .number = 1, .name_length = 3, .name = {"run       "}},
        .file = {.type = IF1_PROGRAM}};
    if1_load(zx, &LOAD_RUN);
}
