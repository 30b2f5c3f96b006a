/* CSAVE, CLOAD and SYSTEM. */
#include "level2/entries/entries.h"
#include "level2/system/messages.h"
#include "level2/system/tape.h"
#include "level2/text/characters.h"
#include "level2/text/keywords.h"

enum { END_ZEROS = 3, STACK_ROOM = 62, SYSTEM_STACK = 0x4288, AFTER_SYSTEM_HOOK = 0x02B5 };

static uint8_t evaluate_name(Level2 *l2, uint16_t *text) {
    l2_evaluate(l2, text);
    return l2_first_character(l2);
}

uint16_t l2_do_csave(Level2 *l2, uint16_t text) {
    enum { BYTE_TSTATES = 90 };
    text = l2_cassette_on(l2, text);
    l2_cassette_write_leader(l2);
    uint8_t name = evaluate_name(l2, &text);
    for (unsigned i = 0; i < MODEL1_BASIC_MARKS; i++) l2_cassette_write(l2, MODEL1_BASIC_MARK);
    l2_cassette_write(l2, name);
    uint16_t address = l2_peek_word(l2, L2_PROGRAM), end = l2_peek_word(l2, L2_SCALARS);
    do {
        l2_cassette_write(l2, l2_peek(l2, address++));
        l2_charge(l2, BYTE_TSTATES);
    } while (address != end);
    l2_cassette_off(l2);
    return text;
}

/* ---- CLOAD ---- */

/* Tells the host what to look for, should the tape run out. */
static void want(Level2 *l2, uint16_t text, size_t most) {
    char *wanted = l2->model1.cassette.wanted;
    for (uint8_t code; most-- && (code = l2_peek(l2, text++)) && code != '"';)
        *wanted++ = (char)code;
    *wanted = '\0';
}

/* The original evaluates the name only once the tape is running. */
static void want_quoted_name(Level2 *l2, uint16_t text) {
    while (l2_peek(l2, text) == L2_TOKEN_PRINT || l2_peek(l2, text) == ' ') text++;
    if (l2_peek(l2, text) == '"') want(l2, text + 1, 1);
}

static uint8_t find_program(Level2 *l2) {
    for (unsigned marks = 0; marks < MODEL1_BASIC_MARKS;)
        marks = l2_cassette_read(l2) == MODEL1_BASIC_MARK ? marks + 1 : 0;
    return l2_cassette_read(l2);
}

/* Shows the name of each program that it passes over. */
static void find_named_program(Level2 *l2, uint8_t name) {
    for (uint8_t found; (found = find_program(l2)) != name && name; l2_cassette_find_sync(l2)) {
        l2_poke(l2, L2_TAPE_STATUS, found);
        for (unsigned zeros = 0; zeros < END_ZEROS;) zeros = l2_cassette_read(l2) ? 0 : zeros + 1;
    }
}

/* False at the first difference, when verifying. */
static bool read_program(Level2 *l2, bool verify) {
    uint16_t address = l2_peek_word(l2, L2_PROGRAM);
    for (unsigned zeros = 0; zeros < END_ZEROS; address++) {
        uint8_t byte = l2_cassette_read(l2);
        if (verify && byte != l2_peek(l2, address)) return false;
        l2_poke(l2, address, byte);
        if (address + STACK_ROOM > l2_cpu(l2)->sp) l2_raise(l2, L2_ERROR_OUT_OF_MEMORY);
        zeros = byte ? 0 : zeros + 1;
        if (!byte) l2_cassette_blink(l2);
    }
    l2_put_word(l2, L2_SCALARS, address);
    return true;
}

uint16_t l2_do_cload(Level2 *l2, uint16_t text) {
    text = l2_cassette_on(l2, text);
    want_quoted_name(l2, text);
    l2_cassette_find_sync(l2);
    bool verify = l2_peek(l2, text) == L2_TOKEN_PRINT; /* which is what ? is stored as */
    if (!verify) text--;
    uint8_t name = l2_ends_statement(l2_next_char(l2, &text)) ? 0 : evaluate_name(l2, &text);
    if (!verify) l2_new(l2);
    find_named_program(l2, name);
    if (!read_program(l2, verify)) {
        l2_print_text_at(l2, L2_TEXT_BAD);
        l2_jump(l2, l2_command_level);
    }
    l2_print_text_at(l2, L2_TEXT_READY);
    l2_cassette_off(l2);
    l2_basic_forget(l2);
    l2_program_changed(l2, l2_peek_word(l2, L2_PROGRAM));
    l2_jump(l2, l2_command_prompt);
}

/* ---- SYSTEM ---- */

/* A wrong checksum only shows as a C in place of the first star. */
static void load_block(Level2 *l2) {
    uint8_t count = l2_cassette_read(l2);
    uint16_t address = l2_cassette_read_word(l2);
    uint8_t sum = (uint8_t)(address + (address >> 8));
    do {
        uint8_t byte = l2_cassette_read(l2);
        l2_poke(l2, address++, byte);
        sum += byte;
    } while (--count);
    if (l2_cassette_read(l2) == sum)
        l2_cassette_blink(l2);
    else
        l2_poke(l2, L2_TAPE_STATUS, 'C');
}

void l2_system_load_blocks(Level2 *l2) {
    l2_cassette_blink(l2);
    for (uint8_t mark; (mark = l2_cassette_read(l2)) != MODEL1_ENTRY_MARK;)
        if (mark == MODEL1_BLOCK_MARK) load_block(l2);
    l2_put_word(l2, L2_SCRATCH, l2_cassette_read_word(l2));
    session_see_system_loaded(&l2->system.session, &l2->model1);
    l2_cassette_off(l2);
}

/* After a mismatch the original goes on from the letter that it had come to. */
static bool name_follows(Level2 *l2, uint16_t *name) {
    for (unsigned i = 0; i < MODEL1_NAME_MAX && l2_peek(l2, *name); i++, ++*name)
        if (l2_cassette_read(l2) != l2_peek(l2, *name)) return false;
    return true;
}

void l2_system_load(Level2 *l2, uint16_t name) {
    name = l2_cassette_on(l2, name);
    want(l2, name, MODEL1_NAME_MAX);
    l2_cassette_find_sync(l2);
    while (l2_cassette_read(l2) != MODEL1_SYSTEM_MARK || !name_follows(l2, &name)) continue;
    l2_system_load_blocks(l2);
}

/* With no address after the slash, the last program's own is taken. */
static void start_program(Level2 *l2, uint16_t text) {
    uint16_t address = l2_peek_word(l2, L2_SCRATCH);
    if (!l2_ends_statement(l2_next_char(l2, &text))) address = l2_read_line_number(l2, &text);
    if (!l2_ends_statement(l2_peek(l2, text))) return;
    Z80 *cpu = l2_cpu(l2);
    cpu->pc = cpu->hl = address;
    cpu->de = text;
    cpu->a = 0;
    cpu->f = Z80_ZERO;
    session_see_code_start(&l2->model1);
    z80_refresh(cpu, 1); /* the jump */
    l2_jump(l2, l2_run_z80);
}

void l2_system_command(Level2 *l2, bool entered) {
    if (!entered) l2_jump(l2, l2_warm_start);
    uint16_t text = l2_peek_word(l2, L2_LINE_BUFFER) - 1;
    uint8_t first = l2_next_char(l2, &text);
    if (l2_ends_statement(first)) l2_raise(l2, L2_ERROR_SYNTAX);
    if (first == '/')
        start_program(l2, text);
    else
        l2_system_load(l2, text);
}

void l2_system_prompt(Level2 *l2) {
    for (;; l2_call_hook(l2, L2_HOOK_SYSTEM, AFTER_SYSTEM_HOOK)) {
        l2_cpu(l2)->sp = SYSTEM_STACK;
        l2_new_line(l2);
        l2_print_char(l2, '*');
        l2_system_command(l2, l2_prompt_line_for(l2, PROMPT_SYSTEM));
    }
}

uint16_t l2_do_system(Level2 *l2, uint16_t text) {
    (void)text;
    l2_call_hook(l2, L2_HOOK_SYSTEM, AFTER_SYSTEM_HOOK);
    l2_jump(l2, l2_system_prompt);
}
