/* Earlier decodings of statements that the program keeps changing, by their text. */
#ifndef LEVEL2_BASIC_VARIANTS_H
#define LEVEL2_BASIC_VARIANTS_H

#include "level2/basic/cache.h"

/* Gives the statement the operations that its present text had before, if they have been kept. */
bool l2_recall_variant(Level2 *l2, L2Statement *statement);

/* Keeps the decoding that has just been made, and is still in the cache's `scratch`. */
void l2_keep_variant(Level2 *l2, const L2Statement *statement);

#endif
