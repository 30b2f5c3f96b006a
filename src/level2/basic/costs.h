/* The T-states of the original's small routines that many parts of the interpreter call. Each
 * includes the call. The other costs stand beside the code that charges them. */
#ifndef LEVEL2_BASIC_COSTS_H
#define LEVEL2_BASIC_COSTS_H

#include <stdint.h>

enum {
    T_CALL = 17,
    T_RETURN = 10,
    T_RESTART = 31,           /* RST, and the two jumps by way of RAM */
    T_BLANK = 42,             /* each that RST 10 steps over */
    T_EXPECT = 68,            /* RST 08, less the RST 10 that it ends in */
    T_GET_TYPE = 83,          /* RST 20 */
    T_COMPARE_PAGES = 50,     /* RST 18, when the high bytes differ */
    T_COMPARE_SAME_PAGE = 62, /* and when they do not */
    T_IDLE_HOOK = T_CALL + T_RETURN,
    T_ROOM_TEST = 156,    /* 1963h */
    T_MOVE_BYTE = 42,     /* of a value (09D3h) */
    T_SHIFT_BYTE = 93,    /* of a block that is moved up (1958h) */
    T_MAKE_INTEGER = 64,  /* 27F8h */
    T_STAY_INTEGER = 110, /* 0A7Fh, when there is nothing to convert */
    T_SKIP = 66,          /* 1F05h */
    T_SKIP_BYTE = 64,
    T_LINE_NUMBER = 44, /* 1E5Ah, less its RST 10s */
    T_LINE_NUMBER_DIGIT = 214,
};

/* RST 10, when it finds `c` at once. */
static inline unsigned l2_next_char_cost(uint8_t c) {
    enum { T_LETTER = 62, T_DIGIT = 121, T_CONTROL = 133 };
    return c >= ':' ? T_LETTER : c > '\n' ? T_DIGIT : T_CONTROL;
}

#endif
