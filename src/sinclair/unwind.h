/* Reports, and the one way in which the firmware leaves C functions without returning.
 *
 * The original handles an error by cutting its stack back to ERR_SP and returning to the address
 * that lies there. So does this: the machine's stack decides where control goes. If a `zx_try` in
 * progress stands for that address, it returns false. A program's own handler goes on in the
 * innermost call of machine code, which may yet return. Any other address unwinds to the root,
 * which hands it to `zx_continue_at`. */
#ifndef SINCLAIR_UNWIND_H
#define SINCLAIR_UNWIND_H

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct Sinclair Sinclair;

/* Each value is the report's code, which is one more than ERR_NR. */
typedef enum {
    ZX_REPORT_OK,
    ZX_REPORT_NEXT_WITHOUT_FOR,
    ZX_REPORT_VARIABLE_NOT_FOUND,
    ZX_REPORT_SUBSCRIPT_WRONG,
    ZX_REPORT_OUT_OF_MEMORY,
    ZX_REPORT_OUT_OF_SCREEN,
    ZX_REPORT_NUMBER_TOO_BIG,
    ZX_REPORT_RETURN_WITHOUT_GO_SUB,
    ZX_REPORT_END_OF_FILE,
    ZX_REPORT_STOP,
    ZX_REPORT_INVALID_ARGUMENT,   /* A */
    ZX_REPORT_OUT_OF_RANGE,       /* B */
    ZX_REPORT_NONSENSE,           /* C */
    ZX_REPORT_BREAK_REPEATS,      /* D */
    ZX_REPORT_OUT_OF_DATA,        /* E */
    ZX_REPORT_INVALID_FILE_NAME,  /* F */
    ZX_REPORT_NO_ROOM_FOR_LINE,   /* G */
    ZX_REPORT_STOP_IN_INPUT,      /* H */
    ZX_REPORT_FOR_WITHOUT_NEXT,   /* I */
    ZX_REPORT_INVALID_DEVICE,     /* J */
    ZX_REPORT_INVALID_COLOUR,     /* K */
    ZX_REPORT_BREAK_INTO_PROGRAM, /* L */
    ZX_REPORT_RAMTOP_NO_GOOD,     /* M */
    ZX_REPORT_STATEMENT_LOST,     /* N */
    ZX_REPORT_INVALID_STREAM,     /* O */
    ZX_REPORT_FN_WITHOUT_DEF,     /* P */
    ZX_REPORT_PARAMETER_ERROR,    /* Q */
    ZX_REPORT_TAPE_LOADING_ERROR, /* R */
} ZxReport;

typedef struct ZxCatch {
    jmp_buf landing;
    struct ZxCatch *outer; /* NULL for the root */
    bool runs_z80;         /* it stands for all of RAM, in place of `handler` */
    uint16_t handler;      /* the original's address that this frame stands for */
    uint16_t sp;           /* SP once that address has been popped */
} ZxCatch;

typedef struct ZxUnwind {
    ZxCatch *innermost;
    uint16_t destination; /* of the jump in progress */
} ZxUnwind;

typedef void ZxTask(Sinclair *zx, void *context);

/* RST 08: marks the place in X_PTR, then does as `zx_raise_unmarked`. */
_Noreturn void zx_raise(Sinclair *zx, ZxReport report);

/* ERROR-3 (0055): sets ERR_NR, empties the calculator stack and returns through ERR_SP. */
_Noreturn void zx_raise_unmarked(Sinclair *zx, ZxReport report);

/* Goes on at one of the original's addresses, or at any machine code, with SP as it is. */
_Noreturn void zx_jump(Sinclair *zx, uint16_t address);

/* RET from the top level: jumps to the address on the machine's stack. */
_Noreturn void zx_return(Sinclair *zx);

/* Pushes `handler` on the machine's stack and runs `task`. Returns true if the task returned, false
 * if control came to `handler` instead. Either way SP ends as it began. */
bool zx_catch(Sinclair *zx, uint16_t handler, ZxTask *task, void *context);

/* Likewise, with ERR_SP pointed at the handler. The caller saves and restores ERR_SP. */
bool zx_try(Sinclair *zx, uint16_t handler, ZxTask *task, void *context);

/* Runs a task that runs the Z80. After a jump to RAM it sets PC and runs the task again. */
void zx_run_z80_task(Sinclair *zx, ZxTask *task, void *context);

/* Stops the machine where the original would loop for ever. */
_Noreturn void zx_hang(Sinclair *zx, const char *cause);

/* The root of the fiber: runs `first`, and thereafter `zx_continue_at` for every jump. */
_Noreturn void zx_run_from_root(Sinclair *zx, void (*first)(Sinclair *zx));

#endif
