/* What the readers of the Spectrum's files share. */
#ifndef FORMATS_SPECTRUM_READERS_H
#define FORMATS_SPECTRUM_READERS_H

#include "formats/spectrum/spectrum_files.h"

bool spectrum_has_signature(romless_span file, SpectrumFormat format);

/* libspectrum trusts the sizes in a snapshot, so they are checked first (snapshot_layout.c). */
bool sna_has_size(size_t size);
bool check_sna_layout(romless_span file, romless_error *error);
bool check_z80_layout(romless_span file, romless_error *error);

/* TZX, PZX or CSW, whose signature has been checked. */
bool read_tape_with_library(romless_span file, SpectrumFormat format, Tape *tape,
                            romless_error *error);

#endif
