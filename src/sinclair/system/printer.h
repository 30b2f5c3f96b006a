/* The ZX Printer and its buffer. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_PRINTER_H
#define ROMLESS_SINCLAIR_SYSTEM_PRINTER_H

#include "sinclair/system/state.h"

void zx_copy_screen(Sinclair *zx);          /* COPY, 0EAC */
void zx_flush_printer_buffer(Sinclair *zx); /* COPY-BUFF, 0ECD */
void zx_clear_printer_buffer(Sinclair *zx); /* CLEAR-PRB, 0EDF */

#endif
