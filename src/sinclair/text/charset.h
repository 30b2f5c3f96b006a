/* The Spectrum's character set, and its counterparts in Unicode. */
#ifndef SINCLAIR_TEXT_CHARSET_H
#define SINCLAIR_TEXT_CHARSET_H

#include <stdint.h>

enum {
    ZX_CHAR_COMMA = 0x06,
    ZX_CHAR_ENTER = 0x0D,
    ZX_CHAR_NUMBER = 0x0E, /* five bytes follow: the value of the digits before it */
    ZX_CHAR_INK = 0x10,    /* INK to OVER take one operand */
    ZX_CHAR_PAPER = 0x11,
    ZX_CHAR_FLASH = 0x12,
    ZX_CHAR_BRIGHT = 0x13,
    ZX_CHAR_INVERSE = 0x14,
    ZX_CHAR_OVER = 0x15,
    ZX_CHAR_AT = 0x16, /* AT and TAB take two */
    ZX_CHAR_TAB = 0x17,
    ZX_CHAR_UP_ARROW = 0x5E,
    ZX_CHAR_POUND = 0x60,
    ZX_CHAR_COPYRIGHT = 0x7F,
    ZX_CHAR_FIRST_BLOCK = 0x80,
    ZX_CHAR_FIRST_UDG = 0x90,
    ZX_CHAR_LAST_UDG = 0xA4,
};

/* The code point that shows a character. A user-defined graphic gives the capital letter that it
 * looks like at power-on. Control codes and tokens give 0. */
uint32_t zx_char_to_unicode(uint8_t code);

/* The character for a code point, or -1 if the Spectrum has none. '^' and '`' give the up arrow and
 * the pound sign, which hold their places in ASCII. */
int zx_char_from_unicode(uint32_t code_point);

/* How many operand bytes follow a control code; 0 for every other character. */
static inline unsigned zx_control_operands(uint8_t code) {
    if (code < ZX_CHAR_INK || code > ZX_CHAR_TAB) return 0;
    return code < ZX_CHAR_AT ? 1 : 2;
}

#endif
