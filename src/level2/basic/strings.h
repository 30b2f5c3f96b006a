/* Strings: their descriptors, the temporaries, string space, and the operations on them.
 *
 * A descriptor is a length and an address. The accumulator holds the address of a descriptor, which
 * is either a variable's or one of ten temporaries. String space fills downwards; a temporary at
 * its low end is given back when it is used up, and all other garbage waits for the collector. */
#ifndef LEVEL2_BASIC_STRINGS_H
#define LEVEL2_BASIC_STRINGS_H

#include "level2/basic/cache.h"

enum { L2_DESCRIPTOR_SIZE = 3 };

typedef struct {
    uint16_t address;
    uint8_t length;
} L2String;

static inline L2String l2_string_at(const Level2 *l2, uint16_t descriptor) {
    return (L2String){l2_peek_word(l2, (uint16_t)(descriptor + 1)), l2_peek(l2, descriptor)};
}

void l2_write_descriptor(Level2 *l2, uint16_t descriptor, L2String string);

/* 28BFh: takes `length` bytes of string space, collecting garbage if need be, or raises ?OS. */
uint16_t l2_allocate_string(Level2 *l2, uint8_t length);

/* 285Ah: describes the string that is being made. */
void l2_describe_string(Level2 *l2, L2String string);

/* 285Ah and 2884h: puts a new temporary for the string in the accumulator, or raises ?ST. */
void l2_push_string(Level2 *l2, L2String string);

/* 2869h: likewise for the text at `text`, up to a zero or either end mark. Returns where it ends.
 */
uint16_t l2_push_text(Level2 *l2, uint16_t text, uint8_t end, uint8_t other_end);

/* 29DEh: the string has been used; if it is the latest temporary, that and its space go. */
L2String l2_release_string(Level2 *l2, uint16_t descriptor);

/* 29D7h: likewise for the accumulator, or ?TM. */
L2String l2_take_string(Level2 *l2);

/* 2843h: copies `length` characters from `start` on into string space. */
L2String l2_copy_string(Level2 *l2, uint16_t descriptor, uint8_t start, uint8_t length);

/* 1F3Eh: stores the accumulator in the descriptor at `variable`, with a copy if one is needed. */
void l2_assign_string(Level2 *l2, uint16_t variable);

/* 2A68h: the accumulator becomes a copy of at most `most` characters from `start` on. */
void l2_slice_string(Level2 *l2, uint16_t descriptor, uint8_t start, uint8_t most);

/* 28E6h: packs the strings in use at the top of string space. (garbage.c) */
void l2_collect_garbage(Level2 *l2);

L2Action l2_push_literal; /* of `detail` bytes at `address` */
/* The left string is in the slot. */
L2Action l2_concatenate;
L2Action l2_compare_strings;

#endif
