/* The cassette routines and commands that only entry points reach. */
#ifndef LEVEL2_SYSTEM_TAPE_H
#define LEVEL2_SYSTEM_TAPE_H

#include "level2/system/devices.h"

/* The two stars in the screen's corner. */
enum { L2_TAPE_STATUS = MODEL1_VIDEO + MODEL1_COLUMNS - 2, L2_TAPE_BLINKER };

/* ---- Bits and bytes (tape.c) ---- */

void l2_cassette_select(Level2 *l2, uint8_t recorder);       /* 0212h, which also starts it */
void l2_cassette_pulse(Level2 *l2);                          /* 01D9h */
void l2_cassette_write_leader_of(Level2 *l2, uint8_t zeros); /* 0289h */
bool l2_cassette_read_bit(Level2 *l2);                       /* 0241h */
uint16_t l2_cassette_read_word(Level2 *l2);                  /* 0314h */
void l2_cassette_show_stars(Level2 *l2);                     /* 029Fh */
void l2_cassette_blink(Level2 *l2);                          /* 022Ch */

/* ---- SYSTEM (tape_commands.c) ---- */

_Noreturn void l2_system_prompt(Level2 *l2);      /* 02B5h */
void l2_system_command(Level2 *l2, bool entered); /* 02C3h */

/* 02CEh: loads the program whose name starts with the text. 02E7h: its blocks. */
void l2_system_load(Level2 *l2, uint16_t name);
void l2_system_load_blocks(Level2 *l2);

#endif
