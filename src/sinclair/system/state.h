/* What the firmware around the interpreter keeps outside the machine's memory. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_STATE_H
#define ROMLESS_SINCLAIR_SYSTEM_STATE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Sinclair Sinclair;

typedef struct ZxSystem {
    uint64_t next_interrupt; /* when the first interrupt that is not yet served falls */
} ZxSystem;

#endif
