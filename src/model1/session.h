/* The person at the keyboard, played for whichever firmware runs: answers the memory question,
 * types the listing or the commands that load a tape, enters RUN, and sees the run end. */
#ifndef MODEL1_SESSION_H
#define MODEL1_SESSION_H

#include "model1/model1.h"

typedef struct Session {
    unsigned step;
} Session;

#endif
