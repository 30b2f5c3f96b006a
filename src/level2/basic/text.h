/* Reading the text as it runs, for the few statements that are not worth decoding. */
#ifndef LEVEL2_BASIC_TEXT_H
#define LEVEL2_BASIC_TEXT_H

#include "level2/firmware.h"

/* RST 10 without the first step: the character at `text`, or the first after blanks. */
uint8_t l2_this_char(Level2 *l2, uint16_t *text);

/* 1F05h: the address of the colon or zero that ends the statement. */
uint16_t l2_skip_statement(Level2 *l2, uint16_t text);

/* 1F07h: the address of the zero that ends the line. */
uint16_t l2_skip_line(Level2 *l2, uint16_t text);

/* The highest line number to which another digit may be added. */
enum { L2_LINE_NUMBER_PREFIX_MAX = 6552 };

#endif
