/* What the interpreter keeps outside the machine's memory. All of it can be dropped at any time. */
#ifndef LEVEL2_BASIC_STATE_H
#define LEVEL2_BASIC_STATE_H

#include <stdint.h>

typedef struct L2Cache L2Cache;

typedef struct L2Basic {
    L2Cache *cache;     /* NULL until something runs */
    uint16_t last_line; /* the address of the line that was stored last, or 0 */
} L2Basic;

#endif
