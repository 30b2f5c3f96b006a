/* Errors, and the one way in which the firmware leaves C functions without returning. */
#ifndef LEVEL2_UNWIND_H
#define LEVEL2_UNWIND_H

#include <setjmp.h>

#include "level2/text/errors.h"

typedef struct Level2 Level2;

/* Something that runs on an empty C stack, and never returns. */
typedef void L2Task(Level2 *l2);

typedef struct L2Unwind {
    jmp_buf root;
    L2Task *next;
} L2Unwind;

/* The root of the fiber: runs `first`, and thereafter each task that is jumped to. */
_Noreturn void l2_run_from_root(Level2 *l2, L2Task *first);

/* Drops the C stack and runs `task`. The machine's own stack and registers stay as they are. */
_Noreturn void l2_jump(Level2 *l2, L2Task *task);

/* 19A2h: cuts the machine's stack back, and goes to ON ERROR's line or to the report. */
_Noreturn void l2_raise(Level2 *l2, L2Error error);

#endif
