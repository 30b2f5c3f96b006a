/* The syntax check for tools, which have no machine. */
#ifndef LEVEL2_BASIC_SYNTAX_H
#define LEVEL2_BASIC_SYNTAX_H

#include "level2/text/errors.h"
#include "romless.h"

typedef struct {
    L2Error error;
    size_t offset; /* of the byte at which the original would stop */
} L2Fault;

/* Finds the errors that the statements of a tokenised line raise whenever they run: at most one a
 * statement, and `most` in all. Returns their number. A name without a type mark may be of any
 * type, since DEFSTR may have run. Words of Disk BASIC give L2_ERROR_DISK_BASIC_ONLY. */
size_t l2_check_line(romless_span tokens, L2Fault *faults, size_t most);

#endif
