/* Where the program goes on: the statement loop's slow way, loops, subroutines, errors and ends.
 *
 * The frames of FOR and GOSUB lie on the machine's stack, as the original's do. */
#ifndef LEVEL2_BASIC_FLOW_H
#define LEVEL2_BASIC_FLOW_H

#include "level2/basic/cache.h"

/* Each frame begins with its statement's token. */
enum {
    L2_FOR_VARIABLE = 1,
    L2_FOR_DIRECTION = 3, /* the sign of the step */
    L2_FOR_TYPE = 4,      /* negative for an integer */
    L2_FOR_STEP = 5,
    L2_FOR_LIMIT = 9,
    L2_FOR_INTEGER_STEP = 9,
    L2_FOR_INTEGER_LIMIT = 11,
    L2_FOR_LINE = 13,
    L2_FOR_BODY = 15,
    L2_FOR_SIZE = 17,

    L2_GOSUB_LINE = 1,
    L2_GOSUB_TEXT = 3,
    L2_GOSUB_SIZE = 5,
};

enum {
    L2_NO_BODY = 0x10000, /* in the `value` of a NEXT that has not yet gone round */
    T_GOSUB = 258,
    T_SUBROUTINE_RETURN = 215,
    T_NEXT_SINGLE = 650,
    T_NEXT_INTEGER = 272,
    T_NEXT_END = 70,
};

/* ---- The statement loop (loop.c, run.c) ---- */

/* Does all that the original does between statements, and decodes this one if need be. Returns its
 * operations, or those of another that is to run in its place. */
L2Op *l2_begin_statement(Level2 *l2, L2Statement *statement);

/* 1D9Bh: keeps a new key for INKEY$, and obeys BREAK and the key that pauses. */
void l2_take_key(Level2 *l2, uint16_t text);

/* Runs from `op` on. Only a fragment's last operation makes it return, with that operation. */
const L2Op *l2_run_ops(Level2 *l2, L2Op *op);

/* An EXTERNAL: returns the operation to go on with, which may belong to a new decoding. */
L2Op *l2_run_external(Level2 *l2, L2Op *op);

/* These drop the C stack. */
_Noreturn void l2_run_direct(Level2 *l2, uint16_t text); /* 1D5Ah: one step before a statement */
_Noreturn void l2_run_line(Level2 *l2, uint16_t line);   /* 1D36h */
_Noreturn void l2_run_arguments(Level2 *l2, uint16_t text, uint8_t token); /* after a keyword */
_Noreturn void l2_run_statement(Level2 *l2, L2Statement *statement);

/* Runs a piece of text for machine code or the firmware. Returns its last operation. */
L2Op l2_run_fragment(Level2 *l2, L2Entrance entrance, uint16_t text, uint8_t token);

/* `l2_evaluate` for a routine that has `depth` more bytes on the stack when it gets there. */
void l2_evaluate_deeper(Level2 *l2, uint16_t *text, unsigned depth);

static inline bool l2_is_direct(const Level2 *l2) {
    return l2_peek_word(l2, L2_CURRENT_LINE) == L2_DIRECT_LINE;
}

static inline L2Statement *l2_statement_after(Level2 *l2, uint16_t text) {
    return l2_statement_at(l2, L2_AT_SEPARATOR, text);
}

/* ---- Loops and subroutines (frames.c) ---- */

/* 1936h: the variable's frame from `frame` up, or else the first thing that is not a FOR's. */
uint16_t l2_find_frame(Level2 *l2, uint16_t frame, int32_t variable);

L2Action l2_open_loop; /* drops an earlier loop on the same variable */
/* The limit is in the slot after the variable's; the step, if `detail`, in the accumulator. */
L2Action l2_push_loop;
L2Statement *l2_do_next(Level2 *l2, L2Op *op); /* NULL once the loop is over */
L2Action l2_push_gosub;
L2Transfer l2_do_return, l2_do_goto;
L2Statement *l2_jump_to(Level2 *l2, uint16_t number, uint16_t text); /* 1EC5h */

/* ---- Starting and ending (commands.c) ---- */

L2Transfer l2_do_run, l2_do_clear, l2_do_clear_strings, l2_do_new;
L2Transfer l2_do_end, l2_do_stop, l2_do_cont;
L2Transfer l2_do_renumber; /* the HT's extension */
L2Transfer l2_do_command;  /* LIST and the others that the command level serves */

/* 197Eh: the text has run out. */
_Noreturn void l2_end_program(Level2 *l2);
/* 1DB4h: stops at `text`, from where CONT goes on. */
_Noreturn void l2_break(Level2 *l2, uint16_t text);
/* 1DC1h: stops so that CONT repeats the statement. */
_Noreturn void l2_halt(Level2 *l2, bool with_break);

/* 1B9Bh: forgets the temporaries, and goes back to printing on the screen. */
void l2_abandon_statement(Level2 *l2);

/* ---- Errors (errors.c) ---- */

L2Action l2_do_raise;    /* the error in `detail` */
L2Action l2_do_on_error; /* the line's number is in `address` */
L2Transfer l2_do_error, l2_do_resume;

#endif
