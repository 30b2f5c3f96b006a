/* The bytes of the two stacks that the original's calculator takes for a piece of work. They decide
 * where a program that has filled the memory stops. */
#ifndef SINCLAIR_BASIC_ROOM_H
#define SINCLAIR_BASIC_ROOM_H

#include <stddef.h>

#include "sinclair/maths/number.h"

/* The most that a literal takes, from the call of the calculator on; 0 if it makes no test. */
unsigned zx_room_for_function(uint8_t literal);
/* How much less it takes with these operands. `left` counts only for a power. */
unsigned zx_room_spared(uint8_t literal, ZxNumber left, ZxNumber x);

int zx_room_to_print(ZxNumber x);
int zx_room_to_convert(const uint8_t *number, size_t length);

#endif
