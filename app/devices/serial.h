/* The other end of the RS232 cable: files, pipes, a terminal device or a new pseudo-terminal. */
#ifndef APP_DEVICES_SERIAL_H
#define APP_DEVICES_SERIAL_H

#include "cli/options.h"
#include "romless_interface1.h"

typedef struct Serial {
    int input, output;       /* descriptors, or -1 */
    const char *output_path; /* of a pipe that is opened once it has a reader */
    int far_end;             /* of our pseudo-terminal: held open, so that others may come and go */
} Serial;

#define SERIAL_CLOSED ((Serial){.input = -1, .output = -1, .far_end = -1})

bool serial_open(Serial *serial, const Options *options);
void serial_close(Serial *serial);

/* Each waits for `patience` milliseconds at most. */
romless_io serial_read(Serial *serial, uint8_t *byte, int patience);
romless_io serial_write(Serial *serial, uint8_t byte, int patience);

#endif
