/* Hook codes: machine code calls the interface with RST 08 and one of these bytes after it. */
#ifndef SINCLAIR_INTERFACE1_HOOKS_H
#define SINCLAIR_INTERFACE1_HOOKS_H

#include "sinclair/interface1/shadow.h"

enum { IF1_FIRST_HOOK_CODE = 0x1B, IF1_LAST_HOOK_CODE = 0x34 };

/* Takes its arguments from A, IX and the system variables. */
void if1_serve_hook(Sinclair *zx, uint8_t code);

#endif
