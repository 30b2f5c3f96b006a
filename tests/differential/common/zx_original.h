// The original 48K ROM's calculator, and numbers to try on it.
#ifndef TESTS_DIFFERENTIAL_ZX_ORIGINAL_H
#define TESTS_DIFFERENTIAL_ZX_ORIGINAL_H

#include <stddef.h>

#include "differential/common/original.h"
#include "differential/common/trial.h"
#include "sinclair/maths/number.h"

// The calculator stack lies in contended memory. A test's own code and text do not.
enum { ZX_TEST_STACK = 0x6000, ZX_TEST_CODE = 0x8000, ZX_TEST_TEXT = 0x9000, ZX_TEST_SP = 0xFF00 };

// With the system variables that the calculator needs, and its stack empty.
Original *zx_original_open(const char *rom_path);
void zx_original_set_stack(Original *original, const ZxNumber *numbers, size_t count);
ZxNumber zx_original_top(const Original *original);

// Calls a routine. Gives the code of the report that it raised, or 0.
int zx_original_call(Original *original, uint16_t address);
// Likewise for the given machine code.
int zx_original_run(Original *original, const uint8_t *code, size_t size);
// The last call's T-states, with the mean delay of contention.
uint64_t zx_original_time(const Original *original);

// Such as programs work with: integers, and floats from about 0.001 to 1000.
ZxNumber zx_ordinary_number(Random *random);
// Any five bytes, with the edges of each form favoured.
ZxNumber zx_any_number(Random *random);
// Likewise, but often close to `other` in size or in value.
ZxNumber zx_number_near(Random *random, ZxNumber other);
ZxNumber zx_number_from_double(double value);

bool zx_same_number(ZxNumber a, ZxNumber b);
// For printf: the five bytes in order, as one number.
unsigned long long zx_number_bits(ZxNumber x);

#endif
