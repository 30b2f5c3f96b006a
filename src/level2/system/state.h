/* What the firmware around the interpreter keeps outside the machine's memory. */
#ifndef LEVEL2_SYSTEM_STATE_H
#define LEVEL2_SYSTEM_STATE_H

#include "level2/maths/number.h"
#include "level2/session/session.h"

typedef struct Level2 Level2;
typedef struct L2Entry L2Entry;

enum { L2_ENTRY_CACHE_SIZE = 256 };

/* What the firmware was doing when it last let the host in. A snapshot starts from it. */
typedef enum L2Activity {
    L2_IN_MACHINE_CODE,
    L2_IN_CALLED_CODE, /* machine code that is to return to native code */
    L2_BETWEEN_STATEMENTS,
    L2_IN_LINE_INPUT,
    L2_IN_KEY_WAIT, /* for machine code, at 0049h */
    L2_IN_COMMAND,  /* LIST, EDIT, or the tape */
    L2_AT_READY
} L2Activity;

typedef struct L2LineInput {
    uint16_t start;
    uint8_t length, limit;
    uint16_t caller; /* the address to which the original's 0361h would return */
} L2LineInput;

typedef struct L2System {
    Session session;
    L2Activity activity;
    L2LineInput line;
    uint64_t last_poll, last_entry_time;
    bool has_usr_result; /* of a routine that was running when a snapshot was made */
    L2Number usr_result;
    bool after_prefix, shows_prefix;                 /* the /64's screen driver */
    const L2Entry *entry_cache[L2_ENTRY_CACHE_SIZE]; /* by the address's low byte */
} L2System;

#endif
