/* The Interface 1 that the options ask for, with its drives, RS232 and network. */
#ifndef APP_DEVICES_INTERFACE1_H
#define APP_DEVICES_INTERFACE1_H

#include "cli/options.h"
#include "romless_interface1.h"

typedef struct Interface1 Interface1;

/* Sets `config->interface1` and `*result` if any option wants the interface. Close it even after a
 * failure. */
bool interface1_open(Interface1 **result, const Options *options, romless_config *config);
void interface1_close(Interface1 *interface); /* NULL is allowed */

/* Whether `path` is the cartridge of a --microdrive. */
bool interface1_holds(const Options *options, const char *path);

/* Whether the machine may be kept waiting by another program. */
bool interface1_may_wait(const Options *options);

/* Whether `path` is a cartridge that was given as the file to run, and so is in drive 1; and a
 * program that starts it. */
bool interface1_starts_from(const Options *options, const char *path);
romless_file *interface1_starter(const char *machine);

#endif
