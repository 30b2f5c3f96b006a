/* The map of the Level II ROM: where its routines start, and the project's names for them. */
#ifndef LEVEL2_ENTRIES_ROUTINES_H
#define LEVEL2_ENTRIES_ROUTINES_H

#include <stdint.h>

typedef struct L2Routine {
    uint16_t address;
    const char *name; /* fit for an assembler's label */
} L2Routine;

/* The last routine or table that starts at or before the address. Never NULL. */
const L2Routine *l2_routine_at(uint16_t address);

#endif
