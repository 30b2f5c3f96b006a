/* The Spectrum's characters to and from Unicode. */
#include "sinclair/text/charset.h"

enum { UP_ARROW = 0x2191, POUND = 0xA3, COPYRIGHT = 0xA9, BLOCK_COUNT = 16 };

/* Bits 0 to 3 of a block graphic fill its top right, top left, bottom right and bottom left. */
static const uint16_t blocks[BLOCK_COUNT] = u" ▝▘▀▗▐▚▜▖▞▌▛▄▟▙█";

uint32_t zx_char_to_unicode(uint8_t code) {
    switch (code) {
    case ZX_CHAR_UP_ARROW: return UP_ARROW;
    case ZX_CHAR_POUND: return POUND;
    case ZX_CHAR_COPYRIGHT: return COPYRIGHT;
    default: break;
    }
    if (code < ' ' || code > ZX_CHAR_LAST_UDG) return 0;
    if (code >= ZX_CHAR_FIRST_UDG) return 'A' + (uint32_t)(code - ZX_CHAR_FIRST_UDG);
    return code >= ZX_CHAR_FIRST_BLOCK ? blocks[code - ZX_CHAR_FIRST_BLOCK] : code;
}

int zx_char_from_unicode(uint32_t code_point) {
    switch (code_point) {
    case UP_ARROW: return ZX_CHAR_UP_ARROW;
    case POUND: return ZX_CHAR_POUND;
    case COPYRIGHT: return ZX_CHAR_COPYRIGHT;
    default: break;
    }
    if (code_point >= ' ' && code_point <= '~') return (int)code_point;
    for (int block = 0; block < BLOCK_COUNT; block++)
        if (blocks[block] == code_point) return ZX_CHAR_FIRST_BLOCK + block;
    return -1;
}
