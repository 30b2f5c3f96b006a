/* RS232: channel "b" passes bytes as they are, and channel "t" is text for a printer or terminal.
 */
#ifndef SINCLAIR_INTERFACE1_SERIAL_H
#define SINCLAIR_INTERFACE1_SERIAL_H

#include "sinclair/interface1/shadow.h"

/* The lowest of the original's rates that is no less than `rate`. It only sets the time taken. */
void if1_set_baud_rate(Sinclair *zx, uint16_t rate);

/* Makes a temporary channel for 'T' or 'B'. */
uint16_t if1_open_serial(Sinclair *zx, uint8_t letter);

/* Each tries once: a code, ZX_NO_KEY or ZX_END_OF_FILE. */
int if1_serial_get(Sinclair *zx);
int if1_text_get(Sinclair *zx);

/* These wait until they are done. */
void if1_serial_read(Sinclair *zx, uint8_t *bytes, size_t size);
void if1_serial_put(Sinclair *zx, uint8_t byte);
void if1_text_put(Sinclair *zx, uint16_t channel, uint8_t code);
void if1_finish_text(Sinclair *zx);

#endif
