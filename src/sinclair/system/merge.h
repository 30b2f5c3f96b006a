/* MERGE, once the program from the tape lies in the work space. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_MERGE_H
#define ROMLESS_SINCLAIR_SYSTEM_MERGE_H

#include "sinclair/system/state.h"

/* Moves its lines and variables into the program, in place of any of the same number or name. */
void zx_merge(Sinclair *zx, uint16_t source);

#endif
