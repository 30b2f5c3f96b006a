/* The key matrix: eight rows, which the low address bits select and the bus ORs together. */
#ifndef MODEL1_KEYBOARD_H
#define MODEL1_KEYBOARD_H

#include "model1/model1.h"

/* Rewrites the keyboard's addresses from the machine's `held_keys`. */
void model1_keys_changed(Machine *machine);

#endif
