/* The firmware around the interpreter: screen, keyboard, printer, cassette and command level.
 *
 * Each routine stands for the original's at the address given, charges that one's T-states (but
 * not the CALL to it), and goes through the same RAM hooks and device control blocks. So any of
 * them may run machine code, raise an error or suspend the fiber. */
#ifndef LEVEL2_SYSTEM_SYSTEM_H
#define LEVEL2_SYSTEM_SYSTEM_H

#include "level2/system/state.h"

extern const FirmwareOps LEVEL2_FIRMWARE;

/* The first is the firmware's `prepare_snapshot`. The second then changes a copy of the registers
 * and the memory into a state from which the original would go on. */
bool l2_prepare_snapshot(Machine *machine, romless_error *error);
void l2_make_resumable(const Level2 *l2, Z80 *cpu, uint8_t memory[ROMLESS_MEMORY_SIZE]);

/* ---- The top level. None returns; each starts on an empty C stack. ---- */

/* Does what `machine.start` says: the first thing that the fiber runs. */
_Noreturn void l2_start(Level2 *l2);
_Noreturn void l2_power_on(Level2 *l2);       /* 0000h */
_Noreturn void l2_warm_start(Level2 *l2);     /* 06CCh */
_Noreturn void l2_command_level(Level2 *l2);  /* 1A19h: READY, or the end of the run */
_Noreturn void l2_command_prompt(Level2 *l2); /* 1A33h: the same without READY */

/* 19E3h: prints "?SN ERROR IN 10" for the code (0, 2, ...) and the line at 40EAh, and keeps it
 * as the run's report. The caller goes on to READY. */
void l2_report_error(Level2 *l2, uint8_t code);

/* Prints "BREAK IN 10" for the current line. */
void l2_report_break(Level2 *l2);

/* ---- Output, to the device at 409Ch ---- */

void l2_print_char(Level2 *l2, uint8_t code); /* 032Ah */
/* l2_print_char for each code, but quicker. The bytes may lie in the machine's memory. */
void l2_print_bytes(Level2 *l2, const uint8_t *codes, size_t count);
/* 28B1h: the same for a string in memory, with the loop's time and the hook after each ENTER. */
void l2_print_string(Level2 *l2, uint16_t address, uint8_t length);
void l2_print_message(Level2 *l2, const char *text);    /* 28A7h, for the firmware's own words */
void l2_print_line_number(Level2 *l2, uint16_t number); /* 0FAFh */
/* These return the address after the text. */
uint16_t l2_print_text_at(Level2 *l2, uint16_t text); /* 28A7h: up to a zero or a quote */
uint16_t l2_print_accumulator(Level2 *l2); /* 28AAh: the string there, which is used up */
uint16_t l2_print_to_zero(Level2 *l2, uint16_t text); /* 2B75h */

void l2_new_line(Level2 *l2);         /* 20FEh */
void l2_wrap_line(Level2 *l2);        /* the same from 20E6h, for a number that will not fit */
void l2_fresh_line(Level2 *l2);       /* 20F9h: a new line unless the position is 0 */
void l2_end_printer_line(Level2 *l2); /* 038Bh: also selects the screen */

/* ---- The screen ---- */

void l2_cls(Level2 *l2); /* 01C9h */

/* From 0150h to the closing bracket. `x` is below 128 and `y` below 48. */
void l2_set(Level2 *l2, uint8_t x, uint8_t y);
void l2_reset(Level2 *l2, uint8_t x, uint8_t y);
bool l2_point(Level2 *l2, uint8_t x, uint8_t y);

/* ---- The keyboard ---- */

enum { L2_QUIET_SCAN_TSTATES = 823 };

/* Whether l2_scan_keyboard would do no more than take L2_QUIET_SCAN_TSTATES and return 0. The
 * answer holds until machine_service or the Z80 runs, or something is POKEd below 4200h. */
bool l2_keyboard_is_quiet(const Level2 *l2);

uint8_t l2_scan_keyboard(Level2 *l2); /* 0358h: a key that has just gone down, or 0 */
uint8_t l2_wait_key(Level2 *l2);      /* 0384h */

/* 1BB3h, for INPUT: prints "? " and reads a line into the buffer that 40A7h points to, with a zero
 * after it. False if BREAK ended it. */
bool l2_prompt_line(Level2 *l2);

/* ---- The cassette ---- */

/* 01FEh: takes "#-1," or "#-2," at the text address, if a # is there, and starts that recorder.
 * Returns the address after it. */
uint16_t l2_cassette_on(Level2 *l2, uint16_t text);
void l2_cassette_off(Level2 *l2);                 /* 01F8h */
void l2_cassette_write_leader(Level2 *l2);        /* 0287h */
void l2_cassette_write(Level2 *l2, uint8_t byte); /* 0264h */
void l2_cassette_find_sync(Level2 *l2);           /* 0296h */
uint8_t l2_cassette_read(Level2 *l2);             /* 0235h */

/* ---- Commands ----
 * `text` is the address of the first character after the keyword that is not a blank. Those that
 * return give the address at which the statement's end is due. */

uint16_t l2_do_list(Level2 *l2, uint16_t text);
uint16_t l2_do_llist(Level2 *l2, uint16_t text);
uint16_t l2_do_auto(Level2 *l2, uint16_t text);
uint16_t l2_do_delete(Level2 *l2, uint16_t text);
uint16_t l2_do_edit(Level2 *l2, uint16_t text);
uint16_t l2_do_csave(Level2 *l2, uint16_t text);
uint16_t l2_do_cload(Level2 *l2, uint16_t text);
uint16_t l2_do_system(Level2 *l2, uint16_t text);

#endif
