/* What the fuzz targets share. Besides a crash, a leak or a hang, a broken promise is a finding. */
#ifndef TESTS_FUZZ_COMMON_H
#define TESTS_FUZZ_COMMON_H

#include "core/buffer.h"
#include "romless_files.h"
#include "romless_interface1.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Takes the input's first byte, or 0 if it has none. */
uint8_t take_choice(romless_span *input);

/* Opens the bytes as a file, and puts it through every tool. */
void try_tools(romless_span content, const char *name, const char *machine);

/* Runs the file for a second of the machine's time, with the same bytes as keys and as input. */
void try_running(romless_span content, const char *name, const char *machine, romless_span input);
/* Makes a file of the bytes, as machine code or as a stored line, and runs it. */
typedef void TryStored(romless_span input, bool is_code, const char *machine);
/* Lets the first byte choose a machine, and whether the rest is a listing or is stored. */
void try_program(romless_span input, const char *const machines[4], TryStored *try_stored);
/* Runs a listing, on a Spectrum with an Interface 1. */
void try_with_interface1(romless_span listing, const romless_interface1 *interface1);

#endif
