// The calculator stack in guest memory, between STKBOT and STKEND.
#ifndef SINCLAIR_CALCULATOR_STACK_H
#define SINCLAIR_CALCULATOR_STACK_H

#include "sinclair/maths/number.h"

typedef struct Sinclair Sinclair;

// Five bytes at any address: they wrap at the end of memory, and writes heed the page flags.
ZxNumber zx_read_number(const Sinclair *zx, uint16_t address);
void zx_write_number(Sinclair *zx, uint16_t address, ZxNumber x);

// STK-STORE (2AB6), which may run out of memory, and STK-FETCH (2BF1). Both are free of charge.
void zx_stack_push(Sinclair *zx, ZxNumber x);
ZxNumber zx_stack_pop(Sinclair *zx);

// STK-PNTRS (35BF), free of charge: points HL at the last number, and DE past it.
void zx_point_at_stack(Sinclair *zx);

// PRINT-FP (2DE3): prints `x` on the current channel. Says whether the original would leave a stray
// zero on the stack (see `ZxNumberText`); the stack itself is not touched.
bool zx_print_number(Sinclair *zx, ZxNumber x);

#endif
