// The native Sinclair firmware with no fiber and no interrupts, whose entry points a test can call
// one at a time, as original.h calls a ROM's.
#ifndef TESTS_DIFFERENTIAL_ZX_NATIVE_H
#define TESTS_DIFFERENTIAL_ZX_NATIVE_H

#include "sinclair/firmware.h"

// With the system variables that the calculator needs, and its stack empty.
Sinclair *zx_native_open(void);
void zx_native_close(Sinclair *zx);

// Serves the entry point as if called from just before ZX_TEST_TEXT, with the clock set to zero.
// Gives the code of the report that it raised, or 0.
int zx_native_call(Sinclair *zx, uint16_t address);

#endif
