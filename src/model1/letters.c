/* The characters of each model, to and from Unicode. */
#include "model1/letters.h"

#include <string.h>

enum {
    FIRST_SEXTANT = 0x1FB00,
    LEFT_COLUMN = 0x15,
    RIGHT_COLUMN = 0x2A,
    ALL_BLOCKS = 0x3F,
    FIRST_ARROW = 0x5B,
    RUBOUT = 0x7F
};

static const char SERIES2_CODES[] = "@\\]^`|}~";
static const uint32_t SERIES2_LETTERS[] = U"ÉÖÁÜéöáü";
static const uint32_t ARROWS[] = U"↑↓←→";

/* The /64's glyphs 0 to 31, and the key that follows the prefix for each. */
static const uint32_t EXTRA_GLYPHS[] = U"ÁÉÍÓÖŐÚÜŰ■∫∞√ΣΨΩáéíóöőúüűαβγλμπω";
static const char EXTRA_GLYPH_KEYS[] = "AEIO34U569s8)SB7aeio#$u%&(bgMmG'";

/* Unicode's run of sextants leaves out the four patterns that it had already. */
static uint32_t sextant(unsigned blocks) {
    switch (blocks) {
    case 0: return ' ';
    case LEFT_COLUMN: return U'▌';
    case RIGHT_COLUMN: return U'▐';
    case ALL_BLOCKS: return U'█';
    default: return FIRST_SEXTANT + blocks - 1 - (blocks > LEFT_COLUMN) - (blocks > RIGHT_COLUMN);
    }
}

static int index_of_code(const char *codes, uint8_t code) {
    const char *found = code ? strchr(codes, code) : NULL;
    return found ? (int)(found - codes) : -1;
}

int model1_index_of(const uint32_t *characters, uint32_t character) {
    for (int i = 0; characters[i]; i++)
        if (characters[i] == character) return i;
    return -1;
}

uint32_t model1_character(Model1Letters letters, uint8_t code) {
    if (code >= MODEL1_FIRST_GRAPHIC) return sextant(code & ALL_BLOCKS);
    if (code == RUBOUT) return U'▒';
    int letter = letters == MODEL1_LETTERS_SERIES2 ? index_of_code(SERIES2_CODES, code) : -1;
    return letter < 0 ? code : SERIES2_LETTERS[letter];
}

uint32_t model1_shown_character(Model1Letters letters, uint8_t video_byte) {
    if (video_byte >= MODEL1_EXTRA_GLYPHS) return model1_character(letters, video_byte);
    if (letters == MODEL1_LETTERS_64) return EXTRA_GLYPHS[video_byte];
    return model1_character(letters, video_byte + '@');
}

int model1_prefixed_glyph(uint8_t key) {
    return index_of_code(EXTRA_GLYPH_KEYS, key);
}

uint32_t model1_next_character(Model1Letters letters, uint8_t code, bool *after_prefix) {
    int glyph = *after_prefix ? model1_prefixed_glyph(code) : -1;
    *after_prefix = letters == MODEL1_LETTERS_64 && code == MODEL1_LETTER_PREFIX && !*after_prefix;
    if (*after_prefix) return 0;
    return glyph < 0 ? model1_character(letters, code) : EXTRA_GLYPHS[glyph];
}

uint32_t model1_as_arrow(uint32_t character) {
    uint32_t index = character - FIRST_ARROW;
    return index < sizeof ARROWS / sizeof *ARROWS - 1 ? ARROWS[index] : character;
}

static int single_code(Model1Letters letters, uint32_t character) {
    if (character < MODEL1_FIRST_GRAPHIC) return (int)character;
    if (character == U'▒') return RUBOUT;
    int index = model1_index_of(SERIES2_LETTERS, character);
    if (index >= 0 && letters == MODEL1_LETTERS_SERIES2) return SERIES2_CODES[index];
    index = model1_index_of(ARROWS, character);
    if (index >= 0) return FIRST_ARROW + index;
    for (unsigned blocks = 1; blocks < MODEL1_GRAPHICS; blocks++)
        if (sextant(blocks) == character) return (int)(MODEL1_FIRST_GRAPHIC + blocks);
    return -1;
}

size_t model1_encode(Model1Letters letters, uint32_t character, uint8_t codes[2]) {
    int code = single_code(letters, character);
    if (code >= 0) {
        codes[0] = (uint8_t)code;
        return 1;
    }
    int glyph = letters == MODEL1_LETTERS_64 ? model1_index_of(EXTRA_GLYPHS, character) : -1;
    if (glyph < 0) return 0;
    codes[0] = MODEL1_LETTER_PREFIX;
    codes[1] = (uint8_t)EXTRA_GLYPH_KEYS[glyph];
    return 2;
}
