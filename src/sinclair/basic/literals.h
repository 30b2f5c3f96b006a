/* The calculator's literals that work on strings or on the machine.
 *
 * Each function here expects SP as the calculator has it when a literal begins, and charges the
 * time of the literal. It leaves the test for room for its result to the caller. */
#ifndef SINCLAIR_BASIC_LITERALS_H
#define SINCLAIR_BASIC_LITERALS_H

#include "sinclair/calculator/calculator.h"
#include "sinclair/firmware.h"
#include "sinclair/maths/arithmetic.h"

/* Turns AND, a relation or + into its form for strings. */
enum { ZX_LITERAL_FOR_STRINGS = 8 };

ZxNumber zx_concatenate(Sinclair *zx, ZxNumber left, ZxNumber right);
bool zx_compare_strings(Sinclair *zx, ZxRelation relation, ZxNumber left, ZxNumber right);
ZxNumber zx_string_and(Sinclair *zx, ZxNumber string, ZxNumber condition);
ZxNumber zx_len(Sinclair *zx, ZxNumber string);
ZxNumber zx_code(Sinclair *zx, ZxNumber string);
ZxNumber zx_chr(Sinclair *zx, ZxNumber code);

/* A string of one character, in the work space. */
ZxNumber zx_make_character(Sinclair *zx, uint8_t code);

#endif
