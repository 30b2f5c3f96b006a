/* The places in the ROM that programs borrow as instructions. The Z80 runs them itself. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_STUBS_H
#define ROMLESS_SINCLAIR_ENTRIES_STUBS_H

#include "spectrum/spectrum.h"

/* Writes them into the image, and lifts their traps. */
void zx_install_stubs(Spectrum *spectrum);

#endif
