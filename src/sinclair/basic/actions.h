/* The work of statements and functions that runs on the machine's own calculator stack. */
#ifndef SINCLAIR_BASIC_ACTIONS_H
#define SINCLAIR_BASIC_ACTIONS_H

#include "sinclair/basic/code.h"
#include "sinclair/graphics/graphics.h"
#include "sinclair/graphics/pixels.h"
#include "sinclair/maths/arithmetic.h"
#include "sinclair/memory.h"

#define ACTION(name) void name(Sinclair *zx, MAYBE_UNUSED const ZxOp *op)

/* Raises "Out of memory" unless there is room for a routine that takes `size` of the two stacks. */
static inline void zx_need_room(Sinclair *zx, int size) {
    enum { DEPTH_OF_TEST = 2 }; /* which `zx_room` allows for */
    if (UNLIKELY(zx_room(zx) < size - DEPTH_OF_TEST))
        zx_raise_unmarked(zx, ZX_REPORT_OUT_OF_MEMORY);
}

enum { ZX_ROOM_TO_ROUND = 29 };

/* Takes a number that the original rounds with `depth` more on its stack. A float needs room. */
static inline ZxNumber zx_pop_to_round(Sinclair *zx, int depth) {
    ZxNumber x = zx_stack_pop(zx);
    if (x.exponent != 0) zx_need_room(zx, ZX_NUMBER_SIZE + depth + ZX_ROOM_TO_ROUND);
    return x;
}

static inline uint16_t zx_pop_word(Sinclair *zx) {
    enum { DEPTH_FIND_WORD = 2 };
    return zx_to_word(&zx->maths, zx_pop_to_round(zx, DEPTH_FIND_WORD));
}

static inline uint8_t zx_pop_byte(Sinclair *zx) {
    enum { DEPTH_FIND_BYTE = 4 };
    return zx_to_byte(&zx->maths, zx_pop_to_round(zx, DEPTH_FIND_BYTE));
}

/* The value for POKE or OUT, from -255 to 255. */
uint8_t zx_pop_signed_byte(Sinclair *zx);

/* STK-TO-BC (2307). The first only tests for room, with `depth` more on the stack. */
ZxPair zx_pop_coordinates(Sinclair *zx, int depth);
ZxVector zx_pop_vector(Sinclair *zx);

/* STK-STORE (2AB6), called from where SP is, free of charge. */
static inline void zx_push_result(Sinclair *zx, ZxNumber x) {
    enum { ROOM_TO_STORE = 17 };
    zx_need_room(zx, ROOM_TO_STORE);
    uint16_t end = zx_peek_word(zx, ZX_STKEND);
    zx_put_number(zx, end, x);
    zx_set_word(zx, ZX_STKEND, (uint16_t)(end + ZX_NUMBER_SIZE));
}

/* ---- Operands (operands.c) ---- */

ZxAction zx_act_literal;  /* byte: the calculator's literal */
ZxAction zx_act_unquote;  /* words: a string literal's address and length; byte: its flag */
ZxAction zx_act_function; /* words: the function's parameters, its body, its line */
ZxAction zx_act_screen;   /* byte: its flag */
ZxAction zx_act_inkey, zx_act_attribute, zx_act_point;

/* ---- Assignment (assign.c) ---- */

/* LET (2AFF): gives the value on the stack to what DEST, STRLEN and FLAGX name. Returns the
 * address of a number. */
uint16_t zx_let(Sinclair *zx);

/* Likewise for a string that replaces a simple string, when that needs no special care. Otherwise
 * it does nothing, and returns false. */
bool zx_let_string_at_once(Sinclair *zx, ZxNumber string);

/* VAL-FET-2 (1C59): evaluates the expression at CH_ADD, checks its type and assigns it. */
void zx_assign_from_text(Sinclair *zx, bool numeric);

ZxAction zx_act_let, zx_act_read;
ZxAction zx_act_target_parameter; /* words: the address of its value */
ZxAction zx_act_delete_array;     /* byte: the name */
ZxAction zx_act_dimension;        /* byte: the name; words: how many came before, and its text */
ZxAction zx_act_create_array;     /* byte: the name; words: how many dimensions */

/* ---- The course of the program (flow.c) ---- */

enum { ZX_LINE_NUMBER_LIMIT = 0xF000, ZX_GO_SUB_ROOM = 20, ZX_ROOM_TO_TEST_LOOP = 33 };

void zx_set_jump(Sinclair *zx, uint16_t line, uint8_t statement); /* GO-TO-2 (1E73) */
void zx_restore(Sinclair *zx, uint16_t line);                     /* REST-RUN (1E45) */
void zx_clear(Sinclair *zx, uint16_t ram_top);                    /* CLEAR-RUN (1EAF) */

uint16_t zx_to_line_number(Sinclair *zx, ZxNumber x);

/* Completes the control variable whose value is at `address`, in plain RAM, and skips a loop that
 * is over. */
void zx_start_loop(Sinclair *zx, uint16_t address, ZxNumber limit, ZxNumber step);

/* These expect SP at the error handler's address, and move it. */
uint16_t zx_go_sub(Sinclair *zx, ZxNumber line); /* returns the line's number */
uint32_t zx_pop_return(Sinclair *zx);            /* see `zx_destination` */
ZxAction zx_act_go_sub, zx_act_return, zx_act_run, zx_act_clear;
ZxAction zx_act_go_to, zx_act_continue, zx_act_restore, zx_act_for;

/* ---- Printing and INPUT (printing.c, input.c) ---- */

/* PRINT-FP with its fault: a number between -1 and 1 leaves a zero on the stack. */
void zx_print_top_number(Sinclair *zx);

ZxAction zx_act_begin_print, zx_act_begin_list; /* byte: the stream */
ZxAction zx_act_print_char, zx_act_colour;      /* byte: the control code */
ZxAction zx_act_print, zx_act_at, zx_act_tab, zx_act_stream, zx_act_list;
ZxAction zx_act_begin_colour, zx_act_keep_colours, zx_act_begin_drawing;
ZxAction zx_act_begin_input, zx_act_end_input;
ZxAction zx_act_input; /* byte: whether it is INPUT LINE */

/* The places in an INPUT at which a snapshot that was taken at its prompt goes on. */
typedef enum {
    ZX_AT_ANSWER_REFUSED = 0x213A,
    ZX_AT_ANSWERED = 0x2155,
    ZX_AT_LINE_ANSWERED = 0x2161,
} ZxInputEntry;

_Noreturn void zx_join_input(Sinclair *zx, ZxInputEntry entry);

/* ---- Devices (devices.c) ---- */

void zx_randomize(Sinclair *zx, uint16_t seed); /* 0 for FRAMES */

ZxAction zx_act_plot, zx_act_draw, zx_act_arc, zx_act_circle, zx_act_cls, zx_act_border;
ZxAction zx_act_beep, zx_act_copy, zx_act_pause, zx_act_poke, zx_act_out, zx_act_randomize;
ZxAction zx_act_open, zx_act_close, zx_act_new;
ZxAction zx_act_begin_tape; /* byte: the command */
ZxAction zx_act_tape_program, zx_act_tape_line, zx_act_tape_code, zx_act_tape_screen;
ZxAction zx_act_tape_array; /* byte: the name */

#endif
