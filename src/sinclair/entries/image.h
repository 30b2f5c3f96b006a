/* What programs find at the ROM's addresses. It holds no firmware: only the tables and the few
 * bytes that programs read or run in place. */
#ifndef ROMLESS_SINCLAIR_ENTRIES_IMAGE_H
#define ROMLESS_SINCLAIR_ENTRIES_IMAGE_H

#include "spectrum/spectrum.h"

/* A copy of the tape routines, made by a program for its own loader, jumps here when it is run. */
enum { ZX_COPIED_CODE_TRAP = 0x0013 };

/* Fills the first 16K and sets its traps. `font` replaces the built-in one unless it is empty. */
void zx_install_image(Spectrum *spectrum, romless_span font);

#endif
