/* The control codes of Level II's screen and keyboard. */
#ifndef LEVEL2_SESSION_SCREEN_CODES_H
#define LEVEL2_SESSION_SCREEN_CODES_H

#include <stdbool.h>
#include <stdint.h>

/* The four that move the cursor are also what the arrow keys give with SHIFT. */
enum {
    L2_CODE_BREAK = 0x01,
    L2_CODE_BACKSPACE = 0x08,
    L2_CODE_TAB = 0x09,
    L2_CODE_LINE_FEED = 0x0A,
    L2_CODE_TOP_OF_FORM = 0x0B,
    L2_CODE_FORM_FEED = 0x0C,
    L2_CODE_ENTER = 0x0D,
    L2_CODE_CURSOR_ON = 0x0E,
    L2_CODE_CURSOR_OFF = 0x0F,
    L2_CODE_SHOW_PREFIX = 0x14, /* these two are the /64's */
    L2_CODE_HIDE_PREFIX = 0x15,
    L2_CODE_WIDE = 0x17,
    L2_CODE_LEFT = 0x18,
    L2_CODE_RIGHT = 0x19,
    L2_CODE_DOWN = 0x1A,
    L2_CODE_UP = 0x1B,
    L2_CODE_HOME = 0x1C,
    L2_CODE_LINE_START = 0x1D,
    L2_CODE_ERASE_LINE = 0x1E,
    L2_CODE_CLEAR = 0x1F, /* to the end of the screen */
    L2_CODE_UP_ARROW = 0x5B,
    L2_CODE_SPACES = 0xC0 /* plus their number */
};

static inline bool l2_is_new_line(uint8_t code) {
    return code >= L2_CODE_LINE_FEED && code <= L2_CODE_ENTER;
}

#endif
