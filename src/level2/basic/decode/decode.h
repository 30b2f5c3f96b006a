/* Turns text into operations. */
#ifndef LEVEL2_BASIC_DECODE_DECODE_H
#define LEVEL2_BASIC_DECODE_DECODE_H

#include "level2/basic/cache.h"

/* Gives the statement its operations and its cost, for the machine as it is now. An error in the
 * text becomes an operation that raises it. What machine code made of the text last time is taken
 * from the statement's old EXTERNAL operations. */
void l2_decode(Level2 *l2, L2Statement *statement);

/* The same for a statement that is running. It keeps its shape, whatever has become of the hooks.
 */
void l2_decode_again(Level2 *l2, L2Statement *statement);

/* In an EXTERNAL's `value`, beside the address at which the text goes on. */
enum { L2_OUTCOME_KNOWN = 0x10000, L2_OUTCOME_STRING = 0x20000 };

static inline bool l2_is_same_external(const L2Op *op, const L2Op *external) {
    return op->code == L2_OP_EXTERNAL && op->external == external->external &&
           op->address == external->address;
}

/* Only such statements are watched, and so kept from one time to the next. */
static inline bool l2_lies_in_program(const Level2 *l2, const L2Statement *statement) {
    return statement->address + 1 >= MAX(l2_peek_word(l2, L2_PROGRAM), L2_SYSVARS_END + 1) &&
           statement->last_read < l2_peek_word(l2, L2_SCALARS);
}

#endif
