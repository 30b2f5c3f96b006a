/* The Spectrum's screen as characters. */
#ifndef API_SPECTRUM_CELLS_H
#define API_SPECTRUM_CELLS_H

#include "core/machine.h"

void spectrum_read_cells(Machine *machine, romless_screen *screen);

#endif
