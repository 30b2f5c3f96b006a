/* Handlers that do several operations at once, for the commonest sequences and values. */
#ifndef SINCLAIR_BASIC_SHORTCUTS_H
#define SINCLAIR_BASIC_SHORTCUTS_H

#include "sinclair/basic/code.h"

/* A shortcut takes the place of the handler of a sequence's first operation, and leaves the
 * operations as they are. With any value that it does not expect, it runs that handler instead. So
 * it never changes what happens or the time that is charged. */
void zx_add_shortcuts(ZxOp *ops);

#endif
