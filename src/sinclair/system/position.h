/* The print position, as the system variables hold it for the upper screen, the lower screen and
 * the printer. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_POSITION_H
#define ROMLESS_SINCLAIR_SYSTEM_POSITION_H

#include "sinclair/firmware.h"

enum {
    ZX_ROWS = 24,
    ZX_COLUMNS = 32,
    ZX_LOWER_SCREEN_ROWS = 2, /* unless it has grown */
    ZX_CELL_HEIGHT = 8,
    ZX_PIXEL_LINE_STEP = 0x100, /* from one line of a cell to the next */
    ZX_PRINTER_BUFFER = 0x5B00,

    /* Lines and columns count down, towards the bottom right. */
    ZX_TOP_LINE = 24,
    ZX_LEFT_COLUMN = 33,
    ZX_PAST_RIGHT_COLUMN = 1,
};

typedef struct {
    uint8_t column, line;
    uint16_t address; /* of the cell's top byte */
} ZxPosition;

static inline bool zx_prints_to_printer(const Sinclair *zx) {
    return zx_flag(zx, ZX_FLAGS, ZX_FLAGS_PRINTER);
}

static inline bool zx_prints_to_lower_screen(const Sinclair *zx) {
    return zx_flag(zx, ZX_TV_FLAG, ZX_TV_FLAG_LOWER_SCREEN);
}

/* CL-ADDR (0E9B). A line off the screen gives an address off it. */
static inline uint16_t zx_line_address(uint8_t line) {
    unsigned row = (uint8_t)(ZX_TOP_LINE - line);
    return (uint16_t)(SPECTRUM_SCREEN | (row & 0x18) << 8 | (row & 0x07) << 5);
}

/* The attribute of the cell that holds a byte of pixels. */
static inline uint16_t zx_attribute_address(uint16_t pixels) {
    return (uint16_t)(SPECTRUM_ATTRIBUTES | (pixels >> 3 & 0x300) | (pixels & 0xFF));
}

/* PO-FETCH (0B03), free of charge. */
static inline ZxPosition zx_position(const Sinclair *zx) {
    if (zx_prints_to_printer(zx))
        return (ZxPosition){zx_peek(zx, ZX_P_POSN), 0, zx_peek_word(zx, ZX_PR_CC)};
    unsigned lower = zx_prints_to_lower_screen(zx);
    uint16_t place = lower ? ZX_S_POSNL : ZX_S_POSN;
    return (ZxPosition){zx_peek(zx, place), zx_peek(zx, place + 1),
                        zx_peek_word(zx, lower ? ZX_DF_CCL : ZX_DF_CC)};
}

/* PO-STORE (0ADC), free of charge. */
static inline void zx_store_position(Sinclair *zx, ZxPosition position) {
    uint16_t place = (uint16_t)(position.line << 8 | position.column);
    if (zx_prints_to_printer(zx)) {
        zx_set(zx, ZX_P_POSN, position.column);
        zx_set_word(zx, ZX_PR_CC, position.address);
    } else if (zx_prints_to_lower_screen(zx)) {
        zx_set_word(zx, ZX_S_POSNL, place);
        zx_set_word(zx, ZX_ECHO_E, place);
        zx_set_word(zx, ZX_DF_CCL, position.address);
    } else {
        zx_set_word(zx, ZX_S_POSN, place);
        zx_set_word(zx, ZX_DF_CC, position.address);
    }
}

/* CL-SET (0DD9): stores a position with its address, and returns it. */
ZxPosition zx_move_to(Sinclair *zx, uint8_t line, uint8_t column);
/* Likewise to the line and column that a system variable holds. */
void zx_move_to_place(Sinclair *zx, uint16_t place);

#endif
