/* Runs a ROM image on the Spectrum's hardware. */
#ifndef ROM_SPECTRUM_SUPERVISOR_H
#define ROM_SPECTRUM_SUPERVISOR_H

#include "core/machine.h"

extern const FirmwareOps SPECTRUM_SUPERVISOR;

#endif
