/* What the interpreter keeps outside the machine's memory. All of it can be dropped at any time. */
#ifndef SINCLAIR_BASIC_STATE_H
#define SINCLAIR_BASIC_STATE_H

typedef struct ZxCache ZxCache;

typedef struct ZxBasic {
    ZxCache *cache; /* NULL until something runs */
} ZxBasic;

#endif
