/* A second C stack, so that firmware can be straight-line code and still pause anywhere. */
#ifndef CORE_FIBER_H
#define CORE_FIBER_H

#include <stdbool.h>

typedef struct Fiber Fiber;

/* `entry` must never return. NULL if memory runs out. */
Fiber *fiber_create(void (*entry)(void *argument), void *argument);
void fiber_destroy(Fiber *fiber);

/* From outside: forgets what the fiber was doing, so that it next starts at its entry. */
void fiber_restart(Fiber *fiber);
/* From outside: runs the fiber until it yields. */
void fiber_resume(Fiber *fiber);

/* From inside. */
void fiber_yield(Fiber *fiber);
bool fiber_stack_is_low(const Fiber *fiber);

#endif
