/* The characters of each model, to and from Unicode. */
#ifndef MODEL1_LETTERS_H
#define MODEL1_LETTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Model1Letters {
    MODEL1_LETTERS_ASCII,
    MODEL1_LETTERS_SERIES2, /* eight Hungarian letters take the place of @ \ ] ^ ` | } ~ */
    MODEL1_LETTERS_64       /* 32 more characters, each written as a prefix and a key */
} Model1Letters;

enum {
    MODEL1_LETTER_PREFIX = 0x60, /* SHIFT-@ */
    MODEL1_FIRST_GRAPHIC = 0x80,
    MODEL1_GRAPHICS = 64,
    MODEL1_EXTRA_GLYPHS = 32
};

/* The character for a code from 20h up. Codes from 80h are the 2 x 3 blocks, bit 6 ignored. */
uint32_t model1_character(Model1Letters letters, uint8_t code);

/* The character that a byte of video memory shows. */
uint32_t model1_shown_character(Model1Letters letters, uint8_t video_byte);

/* The video byte that the /64 shows for `key` after the prefix, or -1 if the pair is no letter. */
int model1_prefixed_glyph(uint8_t key);

/* model1_character for a run of codes, which joins the /64's pairs: 0 for a prefix. */
uint32_t model1_next_character(Model1Letters letters, uint8_t code, bool *after_prefix);

/* The TRS-80 draws the four characters from '[' as arrows. */
uint32_t model1_as_arrow(uint32_t character);

/* The place of a character in a string of them, or -1. */
int model1_index_of(const uint32_t *characters, uint32_t character);

/* The one or two codes that stand for a character in a program. Returns their number, or 0 if the
 * model lacks the character. ASCII stands for itself, and the four arrows for 5Bh to 5Eh. */
size_t model1_encode(Model1Letters letters, uint32_t character, uint8_t codes[2]);

#endif
