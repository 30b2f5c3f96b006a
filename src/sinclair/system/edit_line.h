/* The line being edited: the edit line, or the work space while FLAGX says INPUT. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_EDIT_LINE_H
#define ROMLESS_SINCLAIR_SYSTEM_EDIT_LINE_H

#include "sinclair/firmware.h"

static inline bool zx_edits_answer(const Sinclair *zx) {
    return zx_flag(zx, ZX_FLAGX, ZX_FLAGX_INPUT);
}

uint16_t zx_edited_line_start(const Sinclair *zx);
uint16_t zx_edited_line_end(const Sinclair *zx); /* where its ENTER is */

void zx_clear_edited_line(Sinclair *zx);              /* CLEAR-SP, 1097 */
void zx_insert_at_cursor(Sinclair *zx, uint8_t code); /* ADD-CHAR, 0F81 */

/* ED-COPY (111D): shows the line in the lower screen, with its cursor and error marker. */
void zx_show_edit_line(Sinclair *zx);

/* Sounds the warning buzz, and forgets the error. */
void zx_rasp(Sinclair *zx);

#endif
