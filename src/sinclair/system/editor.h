/* The line editor, and the screen work around INPUT. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_EDITOR_H
#define ROMLESS_SINCLAIR_SYSTEM_EDITOR_H

#include "sinclair/system/state.h"

/* The original's addresses: where the editor waits, where its errors go, and where it returns. */
enum {
    ZX_EDITOR_LOOP = 0x0F38,
    ZX_EDITOR_ERROR = 0x107F,
    ZX_AFTER_COMMAND_EDITED = 0x12B4,
    ZX_AFTER_ANSWER_EDITED = 0x2155,
    ZX_AFTER_LINE_ANSWER_EDITED = 0x2161,
};

/* Edits the edit line, or the work space while FLAGX says INPUT, until ENTER (EDITOR, 0F2C). */
void zx_run_editor(Sinclair *zx);

void zx_begin_input(Sinclair *zx); /* INPUT before its items (208E to 209A) */
void zx_echo_input(Sinclair *zx);  /* prints an accepted answer without its cursor (2161 to 2174) */
void zx_end_input(Sinclair *zx);   /* INPUT after its items (20A0 to 20C1) */

#endif
