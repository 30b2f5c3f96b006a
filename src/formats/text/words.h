/* A table of short words, each with a value: labels, or the names of variables. Add them all, sort
 * once, then look them up. A zeroed table is empty. */
#ifndef FORMATS_TEXT_WORDS_H
#define FORMATS_TEXT_WORDS_H

#include "core/buffer.h"

enum { WORD_MAX = 39 };

typedef struct Word {
    char text[WORD_MAX + 1];
    uint32_t value;
} Word;

typedef struct Words {
    Buffer entries;
} Words;

void words_add(Words *words, const Word *word);

/* Returns the later of two entries that have the same text, by value, or NULL if all differ. */
const Word *words_sort(Words *words);

/* Sorts too, and leaves of each text only the entry with the lowest value. */
void words_keep_first(Words *words);

const Word *words_find(const Words *words, const char *text);

#endif
