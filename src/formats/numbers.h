/* The Spectrum's numbers to and from text, for code that has no machine. */
#ifndef FORMATS_NUMBERS_H
#define FORMATS_NUMBERS_H

#include "core/buffer.h"
#include "sinclair/maths/number.h"

/* The value that the machine gives the literal at the start of `text`, and its length. 0 if there
 * is no literal, or it is too big; `value` is then left alone. */
size_t literal_value(romless_span text, ZxNumber *value);

enum { HIDDEN_NUMBER_SIZE = 1 + ZX_NUMBER_SIZE };

/* As a line holds it: its mark, then its five bytes. */
void store_hidden_number(uint8_t bytes[HIDDEN_NUMBER_SIZE], ZxNumber value);

ZxNumber negated(ZxNumber value);

/* Adds the number as PRINT shows it. */
void add_printed_number(Buffer *text, ZxNumber value);

/* For comparing and for people; never for a result. */
double approximate_value(ZxNumber value);

#endif
