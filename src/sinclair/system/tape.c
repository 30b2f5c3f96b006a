#include "sinclair/system/tape.h"

#include "sinclair/basic/basic.h"
#include "sinclair/memory.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/keyboard.h"
#include "sinclair/system/merge.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/tape_blocks.h"

enum { T_BEGIN = 900, T_HEADER = 260, T_FOUND = 850, T_LOAD = 450, T_SAVE = 300 };

/* A header's fields. The last two depend on its type. */
enum {
    TYPE = 0,
    NAME = 1,
    LENGTH = 11,
    CODE_START = 13,
    START_LINE = 13,
    ARRAY_NAME = 14,
    PROGRAM_LENGTH = 15,
};

enum { PROGRAM, NUMBER_ARRAY, CHARACTER_ARRAY, CODE, TYPE_COUNT };

enum {
    ANY_NAME = 0xFF,
    NO_START_LINE_MARK = 0x80,
    START_LINE_LIMIT = 0x4000,
    STRING_NAME_BIT = 0x40,
    ARRAY_HEAD_SIZE = 3, /* its name and its length */
    LOAD_MARGIN = 5,
    FRAMES_BETWEEN_BLOCKS = 50,
    SCROLLS_AFTER_NAME = 3,
};

uint16_t zx_tape_begin(Sinclair *zx, ZxTapeCommand command, uint16_t name, uint16_t name_length) {
    zx_set(zx, ZX_T_ADDR, (uint8_t)command);
    bool saving = command == ZX_TAPE_SAVE;
    uint16_t header = zx_reserve(zx, saving ? TAPE_HEADER_SIZE : 2 * TAPE_HEADER_SIZE);
    if (saving && (!name_length || name_length > TAPE_NAME_SIZE))
        zx_raise(zx, ZX_REPORT_INVALID_FILE_NAME);
    for (unsigned i = 0; i < TAPE_NAME_SIZE; i++)
        zx_poke(zx, (uint16_t)(header + NAME + i),
                i < name_length ? zx_peek(zx, (uint16_t)(name + i)) : ' ');
    if (!name_length) zx_poke(zx, header + NAME, ANY_NAME);
    zx_charge(zx, T_BEGIN);
    return header;
}

void zx_tape_program(Sinclair *zx, uint16_t header, int32_t start_line) {
    uint16_t program = zx_peek_word(zx, ZX_PROG);
    zx_poke(zx, header + TYPE, PROGRAM);
    if (start_line == ZX_NO_START_LINE)
        zx_poke(zx, header + START_LINE + 1, NO_START_LINE_MARK);
    else
        zx_poke_word(zx, header + START_LINE, (uint16_t)start_line);
    zx_poke_word(zx, header + LENGTH, (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - program - 1));
    zx_poke_word(zx, header + PROGRAM_LENGTH, zx_peek_word(zx, ZX_VARS) - program);
    zx_tape_transfer(zx, header, program);
}

void zx_tape_code(Sinclair *zx, uint16_t header, uint16_t start, uint16_t length) {
    zx_poke(zx, header + TYPE, CODE);
    zx_poke_word(zx, header + LENGTH, length);
    zx_poke_word(zx, header + CODE_START, start);
    zx_tape_transfer(zx, header, start);
}

void zx_tape_array(Sinclair *zx, uint16_t header, uint8_t name, uint16_t array) {
    zx_poke(zx, header + TYPE, name & STRING_NAME_BIT ? CHARACTER_ARRAY : NUMBER_ARRAY);
    zx_poke(zx, header + ARRAY_NAME, name);
    if (array) zx_poke_word(zx, header + LENGTH, zx_peek_word(zx, array + 1));
    zx_tape_transfer(zx, header, array ? array + ARRAY_HEAD_SIZE : 0);
}

void zx_tape_save_at_once(Sinclair *zx, uint16_t header, uint16_t data) {
    zx_save_block(zx, TAPE_HEADER_FLAG, header, TAPE_HEADER_SIZE);
    for (unsigned i = 0; i < FRAMES_BETWEEN_BLOCKS; i++) zx_wait_for_interrupt(zx, 0);
    zx_save_block(zx, TAPE_DATA_FLAG, data, zx_peek_word(zx, header + LENGTH));
    zx_charge(zx, T_SAVE);
}

/* SPACE is BREAK, but as the "any key" it is let go during the original's pilot tone. */
static void wait_for_space_to_rise(Sinclair *zx) {
    enum { PILOT_FRAMES = 250 };
    for (unsigned i = 0; i < PILOT_FRAMES && zx_space_is_pressed(zx); i++)
        zx_wait_for_interrupt(zx, 0);
}

void zx_tape_save(Sinclair *zx, uint16_t header, uint16_t data) {
    zx_prompt(zx, ZX_START_TAPE_MESSAGE);
    zx_wait_for_prompt_key(zx);
    wait_for_space_to_rise(zx);
    zx_tape_save_at_once(zx, header, data);
}

static void name_for_host(const Sinclair *zx, uint16_t header, char name[TAPE_NAME_SIZE + 1]) {
    uint16_t length = zx_peek(zx, header + NAME) == ANY_NAME ? 0 : TAPE_NAME_SIZE;
    while (length && zx_peek(zx, (uint16_t)(header + NAME + length - 1)) == ' ') length--;
    for (uint16_t i = 0; i < length; i++) {
        uint8_t code = zx_peek(zx, (uint16_t)(header + NAME + i));
        name[i] = (char)(code >= ' ' && code < INT8_MAX ? code : '_');
    }
    name[length] = '\0';
}

static bool is_wanted(const Sinclair *zx, uint16_t wanted, uint16_t found) {
    uint16_t compared = zx_peek(zx, wanted + NAME) == ANY_NAME ? NAME : NAME + TAPE_NAME_SIZE;
    for (uint16_t i = 0; i < compared; i++)
        if (zx_peek(zx, wanted + i) != zx_peek(zx, found + i)) return false;
    return true;
}

/* Shows each header that goes by, as the firmware's own words rather than the program's. */
static void find_header(Sinclair *zx, uint16_t wanted, uint16_t found) {
    char name[TAPE_NAME_SIZE + 1];
    name_for_host(zx, wanted, name);
    TapeTransfer transfer = {
        .flag = TAPE_HEADER_FLAG, .address = found, .length = TAPE_HEADER_SIZE, .wanted = name};
    bool muted = zx->system.transcript.muted;
    zx->system.transcript.muted = true;
    for (;; zx_poll(zx)) {
        if (!zx_load_block(zx, transfer)) continue;
        zx_select_stream(zx, ZX_STREAM_SYSTEM_SCREEN);
        zx_set(zx, ZX_SCR_CT, SCROLLS_AFTER_NAME);
        if (zx_peek(zx, found + TYPE) >= TYPE_COUNT) continue;
        zx_print_message(zx, ZX_BLOCK_TYPE_MESSAGES, zx_peek(zx, found + TYPE));
        zx_print_string(zx, found + NAME, TAPE_NAME_SIZE);
        zx_charge(zx, T_FOUND);
        if (is_wanted(zx, wanted, found)) break;
    }
    zx_print_char(zx, ZX_ENTER);
    zx->system.transcript.muted = muted;
}

static void read_data(Sinclair *zx, uint16_t address, uint16_t length, bool verify) {
    TapeTransfer transfer = {
        .flag = TAPE_DATA_FLAG, .address = address, .length = length, .verify = verify};
    if (!zx_load_block(zx, transfer)) zx_raise(zx, ZX_REPORT_TAPE_LOADING_ERROR);
}

/* The header that the command made lies just below the one that was read. */
static uint16_t wanted_length(const Sinclair *zx, uint16_t found) {
    return zx_peek_word(zx, (uint16_t)(found - TAPE_HEADER_SIZE + LENGTH));
}

static void read_in_place(Sinclair *zx, uint16_t found, uint16_t data, bool verify) {
    uint16_t most = wanted_length(zx, found), length = zx_peek_word(zx, found + LENGTH);
    if (most && (length > most || (length < most && zx_peek(zx, found + TYPE) != CODE)))
        zx_raise(zx, ZX_REPORT_TAPE_LOADING_ERROR);
    read_data(zx, data ? data : zx_peek_word(zx, found + CODE_START), length, verify);
}

static void test_room_to_replace(Sinclair *zx, uint16_t found, bool exists) {
    int length = zx_peek_word(zx, found + LENGTH);
    int growth = exists ? length - wanted_length(zx, found) - 1 : length + ARRAY_HEAD_SIZE;
    if (growth >= 0) zx_test_room(zx, (uint16_t)(growth + LOAD_MARGIN));
}

uint16_t zx_replace_array(Sinclair *zx, uint16_t old_data, uint8_t name, uint16_t length) {
    uint16_t old = old_data - ARRAY_HEAD_SIZE;
    if (old_data) zx_reclaim(zx, old, zx_peek_word(zx, old + 1) + ARRAY_HEAD_SIZE);
    uint16_t array = zx_peek_word(zx, ZX_E_LINE) - 1;
    zx_make_room(zx, array, length + ARRAY_HEAD_SIZE);
    zx_poke(zx, array, name);
    zx_poke_word(zx, array + 1, length);
    return array + ARRAY_HEAD_SIZE;
}

static void load_array(Sinclair *zx, uint16_t found, uint16_t old_data) {
    uint16_t length = zx_peek_word(zx, found + LENGTH);
    uint8_t name = zx_peek(zx, (uint16_t)(found - TAPE_HEADER_SIZE + ARRAY_NAME));
    read_data(zx, zx_replace_array(zx, old_data, name, length), length, false);
}

void zx_replace_program(Sinclair *zx, uint16_t program, uint16_t length, uint16_t lines_length,
                        uint16_t start_line) {
    zx_reclaim(zx, program, (uint16_t)(zx_peek_word(zx, ZX_E_LINE) - 1 - program));
    zx_make_room(zx, program, length);
    zx_set_word(zx, ZX_VARS, program + lines_length);
    zx_basic_forget(zx);
    if (start_line < START_LINE_LIMIT) {
        zx_set_word(zx, ZX_NEWPPC, start_line);
        zx_set(zx, ZX_NSPPC, 0);
    }
}

static void load_program(Sinclair *zx, uint16_t found, uint16_t program) {
    uint16_t length = zx_peek_word(zx, found + LENGTH);
    zx_set_word(zx, ZX_X_PTR, found);
    zx_replace_program(zx, program, length, zx_peek_word(zx, found + PROGRAM_LENGTH),
                       zx_peek_word(zx, found + START_LINE));
    read_data(zx, program, length, false);
}

static void merge_program(Sinclair *zx, uint16_t found) {
    uint16_t length = zx_peek_word(zx, found + LENGTH);
    uint16_t source = zx_reserve(zx, length + 1);
    zx_poke(zx, source + length, ZX_END_MARK);
    read_data(zx, source, length, false);
    zx_merge(zx, source);
}

void zx_tape_load_data(Sinclair *zx, ZxTapeCommand command, uint16_t found, uint16_t data) {
    uint8_t type = zx_peek(zx, found + TYPE);
    zx_charge(zx, T_LOAD);
    if (type == CODE || (command != ZX_TAPE_LOAD && command != ZX_TAPE_MERGE)) {
        read_in_place(zx, found, data, command == ZX_TAPE_VERIFY);
    } else if (command == ZX_TAPE_MERGE) {
        merge_program(zx, found);
    } else {
        test_room_to_replace(zx, found, data != 0);
        (type == PROGRAM ? load_program : load_array)(zx, found, data);
    }
}

void zx_tape_transfer(Sinclair *zx, uint16_t header, uint16_t data) {
    ZxTapeCommand command = zx_peek(zx, ZX_T_ADDR);
    zx_charge(zx, T_HEADER);
    if (command == ZX_TAPE_SAVE) {
        zx_tape_save(zx, header, data);
        return;
    }
    uint16_t found = header + TAPE_HEADER_SIZE;
    find_header(zx, header, found);
    zx_tape_load_data(zx, command, found, data);
}
