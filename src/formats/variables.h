/* The Spectrum's variables area. */
#ifndef FORMATS_VARIABLES_H
#define FORMATS_VARIABLES_H

/* The top three bits of a variable's first byte; the rest are its first letter. */
typedef enum VariableKind {
    VARIABLE_STRING = 0x40,
    VARIABLE_NUMBER = 0x60,
    VARIABLE_NUMBER_ARRAY = 0x80,
    VARIABLE_LONG_NAME = 0xA0, /* a number whose name's last character has its top bit set */
    VARIABLE_STRING_ARRAY = 0xC0,
    VARIABLE_LOOP = 0xE0 /* value, limit and step, then the line and the statement to loop to */
} VariableKind;

enum { VARIABLE_LETTER_MASK = 0x1F, VARIABLE_NAME_END = 0x80, VARIABLE_LOOP_NUMBERS = 3 };

#endif
