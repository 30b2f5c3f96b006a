/* The native firmware, as the machine sees it. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_FIRMWARE_OPS_H
#define ROMLESS_SINCLAIR_SYSTEM_FIRMWARE_OPS_H

#include "core/machine.h"

extern const FirmwareOps SINCLAIR_FIRMWARE;

#endif
