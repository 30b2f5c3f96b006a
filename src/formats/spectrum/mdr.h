/* A Microdrive cartridge, for the tools. */
#ifndef FORMATS_SPECTRUM_MDR_H
#define FORMATS_SPECTRUM_MDR_H

#include "spectrum/tape.h"

/* Adds to the tape each file that SAVE * made, and a note for each stream and each damaged file. */
bool mdr_read(const Buffer *content, Tape *tape, romless_error *error);

#endif
