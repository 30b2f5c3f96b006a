/* The names that a disassembly gives to the firmware's routines, variables and inline codes. */
#ifndef TOOLS_SYMBOLS_H
#define TOOLS_SYMBOLS_H

#include "romless.h"

typedef struct Symbol {
    uint16_t address;
    const char *name;
    uint8_t size; /* of a variable; 0 for a routine */
} Symbol;

enum { SYMBOLS_MAX = 256 };

/* By address; the last has no name. */
const Symbol *symbols_of(romless_family family);

/* The routine that starts at the address, or the variable that holds it; or NULL. */
const Symbol *symbol_at(romless_family family, uint16_t address);

/* The name of an operation of the Spectrum's calculator below 80h, or NULL. */
const char *calculator_operation(uint8_t code);

#endif
