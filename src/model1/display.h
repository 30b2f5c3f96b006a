/* What the monitor shows: 16 rows of 64 characters, or of 32 at twice the width. */
#ifndef MODEL1_DISPLAY_H
#define MODEL1_DISPLAY_H

#include "model1/model1.h"

romless_picture model1_picture(Machine *machine);
void model1_screen(Machine *machine, romless_screen *screen);

#endif
