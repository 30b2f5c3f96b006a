// The numbers in the original's ROM that machine code points at.
#ifndef LEVEL2_MATHS_CONSTANTS_H
#define LEVEL2_MATHS_CONSTANTS_H

#include <stdint.h>

// Writes them at their addresses into the image of the ROM.
void l2_put_maths_constants(uint8_t *image);

#endif
