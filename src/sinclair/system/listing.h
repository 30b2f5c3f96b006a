/* Printing the program and the line that is being edited. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_LISTING_H
#define ROMLESS_SINCLAIR_SYSTEM_LISTING_H

#include "sinclair/system/state.h"

/* LIST and LLIST, once TV_FLAG is cleared, the stream selected and the number read (1828). */
void zx_list_from(Sinclair *zx, uint16_t line_number);

#endif
