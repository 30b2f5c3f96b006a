/* SAVE, LOAD, VERIFY and MERGE, once their syntax is known. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_TAPE_H
#define ROMLESS_SINCLAIR_SYSTEM_TAPE_H

#include "sinclair/system/state.h"

/* The values that the original keeps in the low byte of T_ADDR. */
typedef enum { ZX_TAPE_SAVE, ZX_TAPE_LOAD, ZX_TAPE_VERIFY, ZX_TAPE_MERGE } ZxTapeCommand;

enum { ZX_NO_START_LINE = -1 };

/* Starts a command when its name has been evaluated: sets T_ADDR, checks the name and builds a
 * header in the work space. Returns the header's address, for one of the three calls below. */
uint16_t zx_tape_begin(Sinclair *zx, ZxTapeCommand command, uint16_t name, uint16_t name_length);

/* LOAD of a program that starts itself sets NEWPPC and NSPPC, as GO TO does. */
void zx_tape_program(Sinclair *zx, uint16_t header, int32_t start_line);
/* CODE and SCREEN$. A number that was left out is 0. */
void zx_tape_code(Sinclair *zx, uint16_t header, uint16_t start, uint16_t length);
/* DATA. `name` is the array's first byte in the variables area; `array` is the address of that
 * byte, or 0 if there is no such array, which only LOAD allows. */
void zx_tape_array(Sinclair *zx, uint16_t header, uint8_t name, uint16_t array);

/* SA-ALL (075A): carries out the command in T_ADDR for a finished header. `data` is where the bytes
 * are, or are to go; 0 lets the tape decide. */
void zx_tape_transfer(Sinclair *zx, uint16_t header, uint16_t data);
/* Its parts: SAVE with its prompt (0970) and without (0984); and all that follows once the header
 * that was wanted has been read in, at `found` (07B8). */
void zx_tape_save(Sinclair *zx, uint16_t header, uint16_t data);
void zx_tape_save_at_once(Sinclair *zx, uint16_t header, uint16_t data);
void zx_tape_load_data(Sinclair *zx, ZxTapeCommand command, uint16_t found, uint16_t data);

/* Make room for `length` bytes that are about to be loaded, in place of an array (none if
 * `old_data` is 0), or of the program and its variables. The first returns where they go. */
uint16_t zx_replace_array(Sinclair *zx, uint16_t old_data, uint8_t name, uint16_t length);
void zx_replace_program(Sinclair *zx, uint16_t program, uint16_t length, uint16_t lines_length,
                        uint16_t start_line);

#endif
