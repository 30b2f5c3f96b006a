/* Runs a Level II ROM image in place of the native firmware. */
#ifndef ROM_MODEL1_SUPERVISOR_H
#define ROM_MODEL1_SUPERVISOR_H

#include "core/machine.h"

extern const FirmwareOps MODEL1_SUPERVISOR;

#endif
