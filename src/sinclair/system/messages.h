/* Keywords, messages and line numbers, sent to the current channel.
 *
 * A table of messages lies in the machine's memory. It starts with a byte whose top bit is set,
 * and that bit marks the last character of each message. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_MESSAGES_H
#define ROMLESS_SINCLAIR_SYSTEM_MESSAGES_H

#include "sinclair/system/state.h"

/* The tables in the guest image. */
enum {
    ZX_KEYWORD_TABLE = 0x0095,
    ZX_START_TAPE_MESSAGE = 0x09A1,
    ZX_BLOCK_TYPE_MESSAGES = 0x09C0,
    ZX_SCROLL_MESSAGE = 0x0CF8,
    ZX_REPORT_MESSAGES = 0x1391,
    ZX_COMMA_MESSAGE = 0x1536,
    ZX_START_UP_MESSAGE = 0x1538,
};

enum { ZX_LAST_CHARACTER = 0x80 };

/* PO-SEARCH (0C41): the address of a table's message, counted from 0. */
uint16_t zx_find_message(Sinclair *zx, uint16_t table, uint8_t index);
/* PO-MSG (0C0A). */
void zx_print_message(Sinclair *zx, uint16_t table, uint8_t index);
/* PO-TOKENS (0C10), with the spaces around the keyword. */
void zx_print_token(Sinclair *zx, uint8_t token);

/* Shows a table's first message in the lower screen, where the next key will clear it. */
void zx_prompt(Sinclair *zx, uint16_t table);

/* OUT-NUM-1 (1A1B) and OUT-NUM-2 (1A28), which pads to four places. Both are meant for numbers
 * under 10000: above that the first "digit" is a character past 9. */
void zx_print_decimal(Sinclair *zx, uint16_t number);
void zx_print_line_number(Sinclair *zx, uint16_t number);

#endif
