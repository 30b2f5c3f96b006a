// Level II's numbers to and from decimal text.
#ifndef LEVEL2_MATHS_DECIMAL_H
#define LEVEL2_MATHS_DECIMAL_H

#include <stddef.h>

#include "level2/maths/number.h"

// The values are the original's format byte (40D8).
enum {
    L2_FIELD_EXPONENT = 0x01,      // four up arrows
    L2_FIELD_TRAILING_SIGN = 0x04, // + or - after the digits
    L2_FIELD_PLUS = 0x08,          // + before or after them
    L2_FIELD_DOLLAR = 0x10,        // $$
    L2_FIELD_ASTERISKS = 0x20,     // **
    L2_FIELD_COMMAS = 0x40,
};

// A numeric field of PRINT USING. `before + after` is at most L2_FIELD_MAX.
typedef struct {
    uint8_t flags;
    uint8_t before; // places before the point, a leading sign, $$, ** and commas included
    uint8_t after;  // places from the point on; 0 if there is no point
} L2Field;

enum { L2_FIELD_MAX = 24 };

// A printed number, in the machine's memory at or near 4130. A zero byte follows it.
typedef struct {
    const uint8_t *text;
    uint8_t length;
    uint16_t address;
} L2NumberText;

// These return the accumulator, which they use up.

// 0FBD: as PRINT and STR$ show `x`, with a space or a minus sign in front and nothing behind.
L2Number l2_format_number(L2Maths *maths, L2Number x, L2NumberText *out);
// 0FBE. Some fields with an exponent get no point, and are then measured from the address that
// the expression evaluator has left at 40F3: that of the end of the last operand.
L2Number l2_format_field(L2Maths *maths, L2Number x, L2Field field, L2NumberText *out);
// 0FAF up to the output: a line number, with no space in front.
L2Number l2_format_unsigned(L2Maths *maths, L2Number accumulator, uint16_t value,
                            L2NumberText *out);

// Reads a number, and sets `*used` to the bytes taken, also on an error. What lies past `length`
// reads as zero bytes. No digits at all make a zero. The result depends on the accumulator only in
// the bytes that an integer, a single or a zero does not fill.
typedef L2Number L2Parser(L2Maths *maths, L2Number accumulator, const uint8_t *text, size_t length,
                          size_t *used);
L2Parser l2_parse_number; // 0E6C: of the narrowest type that holds it
L2Parser l2_parse_double; // 0E65: it starts out as a double; for VAL, and for input to a double

#endif
