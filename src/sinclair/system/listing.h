/* Printing the program and the line that is being edited. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_LISTING_H
#define ROMLESS_SINCLAIR_SYSTEM_LISTING_H

#include "sinclair/system/state.h"

/* LIST and LLIST, once TV_FLAG is cleared, the stream selected and the number read (1828). */
void zx_list_from(Sinclair *zx, uint16_t line_number);
/* LIST-ALL (1833): from the line at that address. */
void zx_list_lines(Sinclair *zx, uint16_t line);
/* AUTO-LIST (1795): a screenful that holds the current line. It may end early by way of LIST_SP,
 * so it must know the original's return address. */
void zx_list_automatically(Sinclair *zx, uint16_t return_address);

/* OUT-LINE (1855), without the ENTER. `current_is_due` says that the current line has not been
 * passed, for BREG. Returns the address after the line. */
uint16_t zx_print_line(Sinclair *zx, uint16_t line, bool current_is_due);
/* OUT-LINE2 (187D): likewise for the text alone. */
uint16_t zx_print_line_text(Sinclair *zx, uint16_t text);
void zx_print_cursor_if_at(Sinclair *zx, uint16_t address); /* OUT-CURS, 18E1 */
void zx_list_character(Sinclair *zx, uint8_t code);         /* OUT-CHAR, 1937 */
void zx_print_flashing(Sinclair *zx, uint8_t code);         /* OUT-FLASH, 18C1 */

/* Whether a line starts there, rather than a variable or an end mark. */
bool zx_is_line(const Sinclair *zx, uint16_t address);
uint16_t zx_stored_line_number(const Sinclair *zx, uint16_t line);
/* The first of two addresses, unless the program has ended there. */
uint16_t zx_either_line(const Sinclair *zx, uint16_t line, uint16_t otherwise);
/* 0 if the program has ended there. */
uint16_t zx_line_number_at(const Sinclair *zx, uint16_t line);
/* LN-FETCH (190F): the next line's number, or the last one's. */
uint16_t zx_line_number_after(Sinclair *zx, uint16_t number);

#endif
