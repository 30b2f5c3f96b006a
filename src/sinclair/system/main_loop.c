#include "sinclair/system/main_loop.h"

#include "sinclair/basic/basic.h"
#include "sinclair/basic/text.h"
#include "sinclair/memory.h"
#include "sinclair/system/autostart.h"
#include "sinclair/system/channels.h"
#include "sinclair/system/edit_line.h"
#include "sinclair/system/editor.h"
#include "sinclair/system/interrupt.h"
#include "sinclair/system/key_input.h"
#include "sinclair/system/listing.h"
#include "sinclair/system/position.h"
#include "sinclair/system/printer.h"
#include "sinclair/system/reports.h"
#include "sinclair/system/screen.h"

enum { T_STEP = 90, T_STORE = 480, T_STORE_BYTE = 23, T_RUN = 190 };

enum { ADD_LINE_DEPTH = 4 };

static void list_program(Sinclair *zx) {
    zx_set(zx, ZX_DF_SZ, ZX_LOWER_SCREEN_ROWS);
    zx_list_automatically(zx, ZX_MAIN_NEW_LINE);
    zx_jump(zx, ZX_MAIN_NEW_LINE);
}

static void start_new_line(Sinclair *zx) {
    zx_clear_edit_line(zx);
    zx_jump(zx, ZX_MAIN_EDIT);
}

/* A tape whose program has loaded without starting itself gets a RUN. */
static void end_run(Sinclair *zx) {
    ZxSystem *system = &zx->system;
    Machine *machine = zx_machine(zx);
    bool needs_run = system->tape_is_starting && !machine->statements && !system->run_failed;
    system->tape_is_starting = system->run_has_begun = false;
    if (needs_run) zx_type_run(zx);
    zx_transcribe_break(&system->transcript, machine);
    if (!machine->config.interactive)
        machine_stop(machine, system->run_failed ? ROMLESS_BASIC_ERROR : ROMLESS_ENDED);
}

static void edit(Sinclair *zx) {
    zx_select_stream(zx, ZX_STREAM_KEYBOARD);
    zx_charge(zx, T_STEP);
    zx->system.resume_address = ZX_MAIN_EDIT;
    if (zx->system.run_has_begun) end_run(zx);
    zx->system.resume_address = 0;
    zx_run_editor(zx);
    zx_jump(zx, ZX_MAIN_CHECK);
}

static void check(Sinclair *zx) {
    zx_push(zx, ZX_MAIN_CHECKED);
    zx_check_line(zx);
    zx_return(zx);
}

/* A faulty line goes back to the editor, unless it came from another channel. */
static void judge(Sinclair *zx) {
    zx_charge(zx, T_STEP);
    if (!zx_error_is_pending(zx)) zx_jump(zx, ZX_MAIN_ACCEPT);
    if (!zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_CHANNEL_K)) zx_jump(zx, ZX_MAIN_REPORT);
    zx_remove_numbers(zx, zx_peek_word(zx, ZX_E_LINE));
    zx_forget_error(zx);
    zx_jump(zx, ZX_MAIN_EDIT);
}

/* The room is made one byte early, so that VARS moves up if it points there. */
void zx_open_line(Sinclair *zx, uint16_t place, uint16_t number, uint16_t length) {
    uint16_t program = zx_peek_word(zx, ZX_PROG);
    zx_deepen(zx, ADD_LINE_DEPTH);
    zx_make_room(zx, place - 1, length + ZX_LINE_HEADER_SIZE);
    zx_deepen(zx, -ADD_LINE_DEPTH);
    zx_set_word(zx, ZX_PROG, program);
    zx_poke(zx, place, (uint8_t)(number >> 8));
    zx_poke(zx, place + 1, (uint8_t)number);
    zx_poke_word(zx, place + 2, length);
}

void zx_store_edit_line(Sinclair *zx, uint16_t number, uint16_t place, bool replaces) {
    uint16_t length = (uint16_t)(zx_peek_word(zx, ZX_WORKSP) - zx_peek_word(zx, ZX_CH_ADD) - 1);
    zx_set_word(zx, ZX_E_PPC, number);
    zx_charge(zx, T_STORE + length * (unsigned)T_STORE_BYTE);
    if (replaces) zx_reclaim(zx, place, zx_item_size(zx, place));
    if (length == 1) return; /* a number alone deletes its line */
    zx_open_line(zx, place, number, length);
    zx_copy(zx, place + ZX_LINE_HEADER_SIZE, (uint16_t)(zx_peek_word(zx, ZX_WORKSP) - 1 - length),
            length);
}

static void accept(Sinclair *zx) {
    uint16_t number = zx_edit_line_number(zx);
    zx_charge(zx, T_STEP);
    if (!number) zx_jump(zx, zx_get_char(zx) == ZX_ENTER ? ZX_MAIN_LIST : ZX_MAIN_RUN);
    ZxLineSearch found = zx_find_line(zx, number);
    zx_push(zx, ZX_MAIN_NO_ROOM);
    zx_store_edit_line(zx, number, found.address, found.exact);
    zx_pop(zx);
    zx_jump(zx, ZX_MAIN_LIST);
}

static void run_command(Sinclair *zx) {
    zx_machine(zx)->wants_text = false;
    zx->system.run_has_begun = true;
    zx->system.run_failed = false;
    if (zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_SCREEN_USED)) zx_clear_whole_screen(zx);
    zx_clear_lower_screen(zx);
    zx_set(zx, ZX_SCR_CT, (uint8_t)(ZX_TOP_LINE + 1 - zx_peek(zx, ZX_S_POSN + 1)));
    zx_set_flag(zx, ZX_FLAGS, ZX_FLAGS_RUNNING, true);
    zx_forget_error(zx);
    zx_set(zx, ZX_NSPPC, 1);
    zx_charge(zx, T_RUN);
    zx_push(zx, ZX_MAIN_REPORT);
    zx_jump(zx, ZX_AT_LINE_RUN);
}

static _Noreturn void report_code(Sinclair *zx, uint8_t code, const char *words) {
    zx_report(zx, code, words);
    zx_jump(zx, ZX_MAIN_EDIT);
}

static _Noreturn void report_err_nr(Sinclair *zx, const char *words) {
    zx_forget_key(zx);
    if (zx->system.printer_line_open) zx_send_printer_text(zx, ZX_ENTER);
    if (zx_flag(zx, ZX_FLAGS2, ZX_FLAGS2_PRINTER_USED)) zx_flush_printer_buffer(zx);
    zx_charge(zx, T_STEP);
    report_code(zx, (uint8_t)(zx_peek(zx, ZX_ERR_NR) + 1), words);
}

static void report_now(Sinclair *zx) {
    report_err_nr(zx, NULL);
}

void zx_end_in_words(Sinclair *zx, const char *words) {
    zx_cpu(zx)->sp = zx_peek_word(zx, ZX_ERR_SP);
    zx_pop(zx);
    zx_enable_interrupts(zx);
    zx_wait_for_interrupt(zx, 0);
    report_err_nr(zx, words);
}

static void report(Sinclair *zx) {
    zx_wait_for_interrupt(zx, ZX_MAIN_REPORT);
    report_now(zx);
}

static void report_code_in_a(Sinclair *zx) {
    report_code(zx, zx_cpu(zx)->a, NULL);
}

static void report_no_room(Sinclair *zx) {
    report_code(zx, ZX_REPORT_NO_ROOM_FOR_LINE, NULL);
}

static const ZxEntry ENTRIES[] = {
    {ZX_MAIN_LIST, ZX_TOP_LEVEL, list_program},
    {ZX_MAIN_NEW_LINE, ZX_TOP_LEVEL, start_new_line},
    {ZX_MAIN_EDIT, ZX_TOP_LEVEL, edit},
    {ZX_MAIN_CHECK, ZX_TOP_LEVEL, check},
    {ZX_MAIN_CHECKED, ZX_TOP_LEVEL, judge},
    {ZX_MAIN_ACCEPT, ZX_TOP_LEVEL, accept},
    {ZX_MAIN_RUN, ZX_TOP_LEVEL, run_command},
    {ZX_MAIN_REPORT, ZX_TOP_LEVEL, report},
    {ZX_MAIN_REPORT_NOW, ZX_TOP_LEVEL, report_now},
    {ZX_MAIN_REPORT_CODE, ZX_TOP_LEVEL, report_code_in_a},
    {ZX_MAIN_NO_ROOM, ZX_TOP_LEVEL, report_no_room},
};

const ZxEntryTable ZX_MAIN_LOOP_ENTRIES = {ENTRIES, COUNT_OF(ENTRIES)};
