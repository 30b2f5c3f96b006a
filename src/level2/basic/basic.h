/* What the interpreter offers to the rest of the firmware.
 *
 * A `text` is an address in the machine's memory, as the original's HL is. A routine that reads
 * leaves it at the first character, other than a blank, that it did not take. */
#ifndef LEVEL2_BASIC_BASIC_H
#define LEVEL2_BASIC_BASIC_H

#include "core/buffer.h"
#include "level2/sysvars.h"

typedef struct Level2 Level2;

/* ---- Life cycle ---- */

/* At power-on: readies `maths` and the watch on memory, and forgets all that was decoded. */
void l2_basic_power_on(Level2 *l2);
void l2_basic_destroy(Level2 *l2);

/* Call after changing the program or the variables behind the back of `l2_poke`. */
void l2_basic_forget(Level2 *l2);

/* The C stack has been dropped, and with it whatever was being evaluated. */
void l2_basic_unwound(Level2 *l2);

/* ---- Running ---- */

/* 1D1Eh: a statement has ended at `text`; runs on from there. Drops the C stack. */
_Noreturn void l2_continue_at(Level2 *l2, uint16_t text);

/* 1A81h: deals with what has been typed at `text`. Returns if it was empty or had a
 * number. A direct command runs, and ends by a jump to `l2_command_level`. */
void l2_enter_line(Level2 *l2, uint16_t text);

/* 1A98h, for AUTO and EDIT: tokenises `text` and makes it the line `number`. */
void l2_enter_numbered_line(Level2 *l2, uint16_t number, uint16_t text);

/* Adds tokenised bytes as the program's last line, whatever its number. Raises ?OM if there is no
 * room. Call `l2_clear` after the last one. */
void l2_append_line(Level2 *l2, uint16_t number, romless_span tokens);

/* Calls a hook with the registers as they are, unless it is the usual RET; charges the CALL too. */
void l2_call_hook(Level2 *l2, L2Hook hook, uint16_t return_address);

/* The same at the head or the tail of a routine. True if the hook has dropped its return address,
 * and so has returned in the routine's place. */
bool l2_hook_replaces_routine(Level2 *l2, L2Hook hook, uint16_t return_address);

/* ---- The program ---- */

typedef struct {
    uint16_t address; /* of the line, or else of the first later one, or of the final zero link */
    bool found;
} L2LinePlace;

L2LinePlace l2_find_line(Level2 *l2, uint16_t number); /* 1B2Ch */

/* 2BE4h: takes out the lines from the address `first` to just before `end`. Relink afterwards. */
void l2_remove_lines(Level2 *l2, uint16_t first, uint16_t end);

/* 1AFCh: remakes the links from the line at `first` on. Returns the final zero link's address. */
uint16_t l2_relink(Level2 *l2, uint16_t first);

/* 1AE9h: relinks from `first` on, and clears the variables, with the hooks around that. */
void l2_program_changed(Level2 *l2, uint16_t first);

void l2_new(Level2 *l2);   /* 1B4Dh: no program, and no variables */
void l2_clear(Level2 *l2); /* 1B5Dh: no variables; DATA, types, ON ERROR and the stack start anew */
void l2_reset_stack(Level2 *l2); /* 1B8Fh */

/* ---- Text ---- */

uint8_t l2_next_char(Level2 *l2, uint16_t *text);           /* RST 10: steps on, and past blanks */
void l2_expect(Level2 *l2, uint16_t *text, uint8_t wanted); /* RST 08 */
uint16_t l2_read_line_number(Level2 *l2, uint16_t *text);   /* 1E5Ah: 0 if there are no digits */
uint16_t l2_read_line_or_dot(Level2 *l2, uint16_t *text);   /* 1E4Fh */

/* 1B10h: the range of LIST and DELETE, which must end the statement. */
void l2_read_line_range(Level2 *l2, uint16_t *text, uint16_t *first, uint16_t *last);

/* ---- Expressions ---- */

void l2_evaluate(Level2 *l2, uint16_t *text);            /* 2337h: into the accumulator */
int16_t l2_evaluate_integer(Level2 *l2, uint16_t *text); /* 2B02h */
uint8_t l2_evaluate_byte(Level2 *l2, uint16_t *text);    /* 2B1Ch */

/* 2A13h: the first character of the string in the accumulator, which is used up. */
uint8_t l2_first_character(Level2 *l2);

/* ---- For the host ---- */

/* Appends the value of the simple variable `name` ("score", "a$") as PRINT would show it. */
bool l2_read_variable(Level2 *l2, const char *name, Buffer *text);

#endif
