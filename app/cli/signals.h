/* Ctrl-C and its kin, as a request to stop that long work looks at. */
#ifndef APP_CLI_SIGNALS_H
#define APP_CLI_SIGNALS_H

#include <stdbool.h>

/* From now on SIGINT, SIGTERM and SIGHUP only interrupt a waiting system call, and a closed pipe
 * or an overlarge file is an error of the write. */
void catch_interruptions(void);
bool interrupted(void);

#endif
