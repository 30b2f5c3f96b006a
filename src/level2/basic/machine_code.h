/* The interpreter's calls of machine code: USR, the words of Disk BASIC, and the hooks.
 *
 * The code finds the registers and the top of the stack as the original leaves them. */
#ifndef LEVEL2_BASIC_MACHINE_CODE_H
#define LEVEL2_BASIC_MACHINE_CODE_H

#include "level2/basic/cache.h"

enum {
    L2_STATEMENT_LOOP = 0x1D1E,
    L2_NEXT_CHAR_ROUTINE = 0x1D78,
    L2_AFTER_OPERAND = 0x2343,
};

/* Calls a hook with the text address in HL, and returns what it leaves there. */
uint16_t l2_call_hook_at(Level2 *l2, L2Hook hook, uint16_t text, uint16_t return_address);

/* Programs that add statements to BASIC take over RST 10, and wait for its call from 1D5Ah. */
bool l2_reader_is_taken(const Level2 *l2);
uint16_t l2_call_reader(Level2 *l2, uint16_t text);

/* Sets HL, and A and the flags as RST 10 does for the character there. */
void l2_show_char(Level2 *l2, uint16_t text);

/* 2343h: a function has come back to the evaluator by a way of its own. */
void l2_end_operand(Level2 *l2);

/* The token is in `detail`, and the text at `address`. */
L2External l2_call_usr, l2_call_hooked_usr;
L2External l2_call_disk_operand;  /* FN, INSTR, TIME$ and &, which read their own arguments */
L2External l2_call_disk_function; /* the others */
L2External l2_call_print_hook, l2_call_input_hook;
L2Transfer l2_call_disk_statement;

#endif
