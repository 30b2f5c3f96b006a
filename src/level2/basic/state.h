/* What the interpreter keeps outside the machine's memory. All of it can be dropped at any time. */
#ifndef LEVEL2_BASIC_STATE_H
#define LEVEL2_BASIC_STATE_H

#include <stdint.h>

typedef struct L2Cache L2Cache;
typedef struct L2Statement L2Statement;

typedef struct L2Basic {
    L2Cache *cache;     /* NULL until something runs */
    uint16_t last_line; /* the address of the line that has just been added at the end, or 0 */
    uint16_t val_end;   /* where VAL has put a zero that an error would leave behind, or 0 */
    uint16_t awaited;   /* the return address of the function in machine code that is running */

    /* A statement pays for itself in advance. An error turns the clock back by what is unspent, but
     * not past a time that a device or the host may have seen. Later statements get the rest. */
    uint32_t unspent, credit;
    uint64_t clock_seen;

    /* What a jump to the root takes along. */
    uint8_t error, token;
    uint16_t resume_at;
    L2Statement *statement;
} L2Basic;

#endif
