/* The firmware of the ZX Interface 1, second edition. Its whole state is in the machine's memory.
 */
#ifndef SINCLAIR_INTERFACE1_INTERFACE1_H
#define SINCLAIR_INTERFACE1_INTERFACE1_H

#include "sinclair/unwind.h"

/* At power-on: connects the interface to the firmware, if the configuration has one. */
void if1_plug_in(Sinclair *zx);

/* A `ZxBasic.extension` that only knows the syntax, for a check without a machine. */
void if1_accept_syntax(Sinclair *zx, ZxReport report);

#endif
