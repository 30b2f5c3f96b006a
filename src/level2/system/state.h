/* What the firmware around the interpreter keeps outside the machine's memory. */
#ifndef LEVEL2_SYSTEM_STATE_H
#define LEVEL2_SYSTEM_STATE_H

#include "level2/session/session.h"

typedef struct Level2 Level2;
typedef struct L2Entry L2Entry;

enum { L2_ENTRY_CACHE_SIZE = 256 };

typedef struct L2System {
    Session session;
    uint8_t error_cause; /* the token of the Disk BASIC word behind the error to come, or 0 */
    const L2Entry *entry_cache[L2_ENTRY_CACHE_SIZE]; /* by the address's low byte */
} L2System;

#endif
