// What free and formatted printing share: finding a number's digits, and writing them out.
#ifndef LEVEL2_MATHS_DIGITS_H
#define LEVEL2_MATHS_DIGITS_H

#include "level2/maths/decimal.h"
#include "level2/sysvars.h"

enum { L2_POINT_ADDRESS = 0x40F3 }; // where the address of the last point written is kept

// Writes into the machine's memory, where the bytes of earlier numbers can affect the result.
typedef struct {
    L2Maths *maths;
    L2Number value;
    uint16_t next;
    uint8_t flags;
    // Both count down before each digit, and bring a point or a comma on reaching zero. Starting
    // one at zero puts that off for longer than a number lasts.
    uint8_t until_point, until_comma;
} L2Digits;

// Writes the sign, and leaves the magnitude in `value` and a zero in the first digit's place.
L2Digits l2_digits_begin(L2Maths *maths, L2Number x, uint8_t flags);
L2Number l2_digits_end(const L2Digits *digits, uint16_t start, L2NumberText *out);

static inline uint8_t *l2_digits_at(const L2Digits *digits, uint16_t address) {
    return &digits->maths->memory[address];
}

static inline void l2_digits_put(L2Digits *digits, uint8_t character) {
    *l2_digits_at(digits, digits->next++) = character;
}

// How many digits a float is printed with.
static inline int l2_digits_precision(const L2Digits *digits) {
    return digits->value.type == L2_DOUBLE ? 16 : 6;
}

// 1201: scales a float that is not zero until all those digits stand before the point. Returns
// the power of ten by which it was divided.
int l2_digits_scale(L2Digits *digits);

void l2_digits_put_point(L2Digits *digits); // 1294
// 1291: writes the point or a comma, if one is due.
void l2_digits_punctuate(L2Digits *digits);

// These write every digit, leading zeros too, with punctuation between and after them.
void l2_digits_put_integer(L2Digits *digits); // 132F: five digits
void l2_digits_put_float(L2Digits *digits);   // 12A4: rounded to a whole number

void l2_digits_put_exponent(L2Digits *digits, int exponent); // 1074

// 0FF5: blanks out leading zeros, and moves the sign and any dollar up to the first digit.
// Returns the address of the first of those. `*sign` is for a field that has it at the end.
uint16_t l2_digits_suppress_zeros(L2Digits *digits, uint8_t *sign);

#endif
