#include "formats/text/words.h"

#include <stdlib.h>
#include <string.h>

void words_add(Words *words, const Word *word) {
    buffer_add(&words->entries, word, sizeof *word);
}

static int by_text(const void *text, const void *entry) {
    return strcmp(text, ((const Word *)entry)->text);
}

static int by_text_and_value(const void *left, const void *right) {
    const Word *a = left, *b = right;
    int order = strcmp(a->text, b->text);
    return order ? order : (a->value > b->value) - (a->value < b->value);
}

const Word *words_sort(Words *words) {
    Word *entries = (Word *)(void *)words->entries.data;
    size_t count = words->entries.size / sizeof(Word);
    if (count) qsort(entries, count, sizeof(Word), by_text_and_value);
    for (size_t i = 1; i < count; i++)
        if (strcmp(entries[i - 1].text, entries[i].text) == 0) return &entries[i];
    return NULL;
}

void words_keep_first(Words *words) {
    words_sort(words);
    Word *entries = (Word *)(void *)words->entries.data;
    size_t kept = 0;
    for (size_t i = 0; i < words->entries.size / sizeof(Word); i++)
        if (!kept || strcmp(entries[kept - 1].text, entries[i].text) != 0)
            entries[kept++] = entries[i];
    buffer_truncate(&words->entries, kept * sizeof(Word));
}

const Word *words_find(const Words *words, const char *text) {
    size_t count = words->entries.size / sizeof(Word);
    return count ? bsearch(text, words->entries.data, count, sizeof(Word), by_text) : NULL;
}
