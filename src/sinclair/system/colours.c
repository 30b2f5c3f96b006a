#include "sinclair/system/colours.h"

#include "sinclair/system/position.h"
#include "sinclair/text/charset.h"

enum {
    T_RESET = 133,
    T_MAKE_PERMANENT = 97,
    T_INK_OR_PAPER = 345,
    T_FLASH_OR_BRIGHT = 235,
    T_INVERSE_OR_OVER = 165,
    T_BORDER = 85,
};

enum { INK = 0x07, PAPER = 0x38, BRIGHT = 0x40, FLASH = 0x80, PAPER_SHIFT = 3 };
enum { FIRST_LIGHT_COLOUR = 4, WHITE = 7, TRANSPARENT = 8, CONTRAST = 9 };
enum { TEMPORARY_FLAGS = 0x55, PERMANENT_FLAGS = 0xAA };

static void set_bits(Sinclair *zx, uint16_t sysvar, unsigned mask, unsigned bits) {
    zx_set(zx, sysvar, (uint8_t)((zx_peek(zx, sysvar) & ~mask) | (bits & mask)));
}

ZxPen zx_pen(const Sinclair *zx) {
    return (ZxPen){zx_peek(zx, ZX_ATTR_T), zx_peek(zx, ZX_MASK_T), zx_peek(zx, ZX_P_FLAG)};
}

void zx_set_pen(Sinclair *zx, ZxPen pen) {
    zx_set(zx, ZX_ATTR_T, pen.attribute);
    zx_set(zx, ZX_MASK_T, pen.mask);
    zx_set(zx, ZX_P_FLAG, pen.flags);
}

void zx_reset_temporary_colours(Sinclair *zx) {
    bool lower = zx_prints_to_lower_screen(zx);
    zx_set_word(zx, ZX_ATTR_T, lower ? zx_peek(zx, ZX_BORDCR) : zx_peek_word(zx, ZX_ATTR_P));
    set_bits(zx, ZX_P_FLAG, TEMPORARY_FLAGS, lower ? 0 : zx_peek(zx, ZX_P_FLAG) >> 1U);
    zx_charge(zx, T_RESET);
}

void zx_make_colours_permanent(Sinclair *zx) {
    zx_set_word(zx, ZX_ATTR_P, zx_peek_word(zx, ZX_ATTR_T));
    set_bits(zx, ZX_P_FLAG, PERMANENT_FLAGS, (unsigned)zx_peek(zx, ZX_P_FLAG) << 1);
    zx_charge(zx, T_MAKE_PERMANENT);
}

static void set_colour(Sinclair *zx, bool paper, uint8_t colour) {
    if (colour > CONTRAST) zx_raise(zx, ZX_REPORT_INVALID_COLOUR);
    unsigned field = paper ? PAPER : INK;
    if (colour <= WHITE) {
        set_bits(zx, ZX_ATTR_T, field, paper ? (unsigned)colour << PAPER_SHIFT : colour);
    } else if (colour == CONTRAST) {
        uint8_t other_is_light = paper ? FIRST_LIGHT_COLOUR : FIRST_LIGHT_COLOUR << PAPER_SHIFT;
        zx_set_flag(zx, ZX_ATTR_T, (uint8_t)field, !zx_flag(zx, ZX_ATTR_T, other_is_light));
    }
    zx_set_flag(zx, ZX_MASK_T, (uint8_t)field, colour > WHITE);
    zx_set_flag(zx, ZX_P_FLAG, paper ? ZX_P_FLAG_PAPER_9 : ZX_P_FLAG_INK_9, colour == CONTRAST);
    zx_charge(zx, T_INK_OR_PAPER);
}

static void set_effect(Sinclair *zx, uint8_t bit, uint8_t value) {
    if (value > 1 && value != TRANSPARENT) zx_raise(zx, ZX_REPORT_INVALID_COLOUR);
    zx_set_flag(zx, ZX_ATTR_T, bit, value == 1);
    zx_set_flag(zx, ZX_MASK_T, bit, value == TRANSPARENT);
    zx_charge(zx, T_FLASH_OR_BRIGHT);
}

static void set_mode(Sinclair *zx, uint8_t flag, uint8_t value) {
    if (value > 1) zx_raise(zx, ZX_REPORT_INVALID_COLOUR);
    zx_set_flag(zx, ZX_P_FLAG, flag, value);
    zx_charge(zx, T_INVERSE_OR_OVER);
}

void zx_set_temporary_colour(Sinclair *zx, uint8_t control, uint8_t value) {
    switch (control) {
    case ZX_CHAR_INK: set_colour(zx, false, value); break;
    case ZX_CHAR_PAPER: set_colour(zx, true, value); break;
    case ZX_CHAR_FLASH: set_effect(zx, FLASH, value); break;
    case ZX_CHAR_BRIGHT: set_effect(zx, BRIGHT, value); break;
    case ZX_CHAR_OVER: set_mode(zx, ZX_P_FLAG_OVER, value); break;
    default: set_mode(zx, ZX_P_FLAG_INVERSE, value); break;
    }
}

void zx_set_border(Sinclair *zx, uint8_t colour) {
    if (colour > WHITE) zx_raise(zx, ZX_REPORT_INVALID_COLOUR);
    spectrum_out(&zx->spectrum, ULA_PORT, colour);
    zx_set(zx, ZX_BORDCR,
           (uint8_t)(colour << PAPER_SHIFT | (colour < FIRST_LIGHT_COLOUR ? WHITE : 0)));
    zx_charge(zx, T_BORDER);
}

uint8_t zx_border(const Sinclair *zx) {
    return (zx_peek(zx, ZX_BORDCR) & PAPER) >> PAPER_SHIFT;
}
