/* Permanent and temporary colours. A colour item is printed: its control code, then its value. */
#ifndef ROMLESS_SINCLAIR_SYSTEM_COLOURS_H
#define ROMLESS_SINCLAIR_SYSTEM_COLOURS_H

#include "sinclair/system/state.h"

/* All that decides how a character is drawn, for code that must put it back. */
typedef struct {
    uint8_t attribute, mask, flags;
} ZxPen;

ZxPen zx_pen(const Sinclair *zx);
void zx_set_pen(Sinclair *zx, ZxPen pen);

/* Resets the temporary colours to the permanent ones, or the lower screen's (TEMPS, 0D4D). */
void zx_reset_temporary_colours(Sinclair *zx);
/* The end of a colour statement (1CAD). */
void zx_make_colours_permanent(Sinclair *zx);
/* Obeys one of the controls from INK to OVER (CO-TEMP-5, 2211). */
void zx_set_temporary_colour(Sinclair *zx, uint8_t control, uint8_t value);
/* BORDER. Checks the colour. */
void zx_set_border(Sinclair *zx, uint8_t colour);
/* The border's colour as BORDCR has it. */
uint8_t zx_border(const Sinclair *zx);

/* What the temporary colours make of a cell whose attribute is `old` (PO-ATTR, 0BDB). */
static inline uint8_t zx_blend_attribute(uint8_t old, uint8_t attr_t, uint8_t mask_t,
                                         uint8_t p_flag) {
    enum { INK = 0x07, PAPER = 0x38, LIGHT_INK = 0x04, LIGHT_PAPER = 0x20 };
    enum { INK_9 = 0x10, PAPER_9 = 0x40 };
    unsigned attribute = (old & mask_t) | (attr_t & ~(unsigned)mask_t);
    if (p_flag & PAPER_9) attribute = (attribute | PAPER) ^ (attribute & LIGHT_INK ? PAPER : 0U);
    if (p_flag & INK_9) attribute = (attribute | INK) ^ (attribute & LIGHT_PAPER ? INK : 0U);
    return (uint8_t)attribute;
}

#endif
