#include "formats/text/encoding.h"

#include "core/utf8.h"
#include "formats/text/scan.h"

#include <string.h>

enum {
    END_OF_FILE = 0x1A,
    FIRST_HIGH_BYTE = 0x80,
    NO_BREAK_SPACE = 0xA0,
    FIRST_ACCENTED = 0xC0,
    FIRST_ACCENT = 0x300,
    LAST_ACCENT = 0x36F,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00,
    SAMPLE_SIZE = 512
};

/* ---- Unicode's encodings ---- */

typedef struct Encoding {
    size_t unit; /* bytes in a code unit */
    bool big_endian;
    const char *mark;
    size_t mark_size;
} Encoding;

static const Encoding MARKED[] = {
    {4, false, "\xFF\xFE\0\0", 4}, {4, true, "\0\0\xFE\xFF", 4},  {2, false, "\xFF\xFE", 2},
    {2, true, "\xFE\xFF", 2},      {1, false, "\xEF\xBB\xBF", 3},
};

/* UTF-16 without a mark shows by the zeros in every other byte. */
static Encoding encoding_of(romless_span file) {
    for (const Encoding *e = MARKED; e < MARKED + COUNT_OF(MARKED); e++)
        if (file.size >= e->mark_size && memcmp(file.data, e->mark, e->mark_size) == 0) return *e;
    size_t zeros[2] = {0, 0}, sample = MIN(file.size, SAMPLE_SIZE);
    for (size_t i = 0; i < sample; i++) zeros[i & 1] += file.data[i] == 0;
    bool wide = MAX(zeros[0], zeros[1]) > sample / 4 && MIN(zeros[0], zeros[1]) <= sample / 16;
    return (Encoding){.unit = wide ? 2 : 1, .big_endian = zeros[0] > zeros[1]};
}

static uint32_t next_unit(romless_span file, Encoding encoding, size_t *at) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit && *at < file.size; i++)
        unit |= (uint32_t)file.data[(*at)++]
                << 8 * (encoding.big_endian ? encoding.unit - 1 - i : i);
    return unit;
}

static uint32_t next_wide_character(romless_span file, Encoding encoding, size_t *at) {
    uint32_t unit = next_unit(file, encoding, at);
    if (unit < HIGH_SURROGATE || unit >= LOW_SURROGATE + 0x400) return unit;
    size_t after = *at;
    uint32_t low = next_unit(file, encoding, &after);
    if (unit >= LOW_SURROGATE || (low & SURROGATE_MASK) != LOW_SURROGATE) return UTF8_REPLACEMENT;
    *at = after;
    return 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
}

/* A stray byte does not undo the rest. */
static bool is_utf8(romless_span file) {
    size_t sequences = 0, strays = 0;
    for (size_t at = 0; at < file.size;) {
        uint32_t character = utf8_decode(file.data, file.size, &at);
        if (character >= FIRST_HIGH_BYTE) ++*(utf8_is_raw_byte(character) ? &strays : &sequences);
    }
    return sequences >= 3 * strays;
}

/* Disk files are padded to a sector's end, after a Ctrl-Z or with zeros. */
static bool ends_file(uint32_t character, uint32_t previous, bool last) {
    bool at_line_start = previous == '\n' || previous == '\r';
    return (character == END_OF_FILE || character == 0) && (last || at_line_start);
}

static bool is_invisible(uint32_t c) {
    return c == 0xAD || (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0xFE0F || c == 0xFEFF;
}

/* macOS writes an accent after its letter. Only those that a machine has are worth joining. */
static uint32_t with_accent(uint32_t letter, uint32_t accent) {
    static const uint16_t ACUTE[] = u"ÁÉÍÓÚáéíóú", DIAERESIS[] = u"ÄËÏÖÜäëïöü",
                          DOUBLE_ACUTE[] = u"AEIŐŰaeiőű";
    int vowel = char_index("AEIOUaeiou", letter);
    if (vowel < 0) return letter;
    return accent == 0x301   ? ACUTE[vowel]
           : accent == 0x308 ? DIAERESIS[vowel]
           : accent == 0x30B ? DOUBLE_ACUTE[vowel]
                             : letter;
}

/* The length of a terminal's colour code that the text ends in, but for its closing m; or 0. */
static size_t colour_code_at_end(const uint32_t *text, size_t size) {
    enum { ESCAPE = 0x1B, LONGEST = 32 };
    size_t length = 2;
    while (length <= MIN(size, LONGEST) && char_index("0123456789;", text[size - length + 1]) >= 0)
        length++;
    return length <= size && text[size - length] == ESCAPE && text[size - length + 1] == '['
               ? length
               : 0;
}

static void add_character(Buffer *characters, uint32_t character) {
    uint32_t *text = (uint32_t *)(void *)characters->data;
    size_t size = characters->size / sizeof *text;
    size_t colour_code = character == 'm' ? colour_code_at_end(text, size) : 0;
    if (colour_code)
        buffer_truncate(characters, (size - colour_code) * sizeof *text);
    else if (size && character >= FIRST_ACCENT && character <= LAST_ACCENT)
        text[size - 1] = with_accent(text[size - 1], character);
    else if (!is_invisible(character))
        buffer_add(characters, &character, sizeof character);
}

void encoding_decode(romless_span file, Buffer *characters) {
    Encoding encoding = encoding_of(file);
    bool utf8 = encoding.unit == 1 && (encoding.mark || is_utf8(file));
    uint32_t character, previous = 0;
    for (size_t at = encoding.mark_size; at < file.size; previous = character) {
        if (encoding.unit > 1)
            character = next_wide_character(file, encoding, &at);
        else if (utf8)
            character = utf8_decode(file.data, file.size, &at);
        else if ((character = file.data[at++]) >= FIRST_HIGH_BYTE)
            character += UTF8_RAW_BYTE;
        if (ends_file(character, previous, at == file.size)) break;
        add_character(characters, character);
    }
}

bool encoding_is_text(romless_span file) {
    Buffer sample = {0};
    encoding_decode((romless_span){file.data, MIN(file.size, SAMPLE_SIZE * 8)}, &sample);
    const uint32_t *text = (const uint32_t *)(void *)sample.data;
    size_t size = sample.size / sizeof *text, controls = 0, plain = 0;
    for (size_t i = 0; i < size; i++) {
        if (text[i] < ' ' && char_index("\t\n\f\r", text[i]) < 0) controls += text[i] ? 1 : 8;
        plain += text[i] < FIRST_HIGH_BYTE;
    }
    buffer_free(&sample);
    return controls <= size / 16 + 2 && plain >= size / 8;
}

/* ---- Code pages ---- */

static const uint16_t WINDOWS_FROM_80[] = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
static const uint16_t LATIN2_FROM_A1[] = u"Ą˘Ł¤ĽŚ§¨ŠŞŤŹ-ŽŻ°ą˛ł´ľśˇ¸šşťź˝žżŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎ"
                                         u"ĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙";

static bool is_among(const char *bytes, uint32_t character) {
    return utf8_is_raw_byte(character) && strchr(bytes, (uint8_t)character);
}

static bool touches_letter(const uint32_t *text, size_t size, size_t at) {
    return (at > 0 && char_is_letter(text[at - 1])) ||
           (at + 1 < size && char_is_letter(text[at + 1]));
}

/* Level II listings hold graphics inside their strings. Text shows by having no bytes but Hungarian
 * letters and punctuation, with one of them inside a word or outside the strings. */
static bool has_graphics(const uint32_t *text, size_t size) {
    static const char LETTERS[] =
        "\xC1\xC9\xCD\xD3\xD5\xD6\xDA\xDB\xDC\xE1\xE9\xED\xF3\xF5\xF6\xFA\xFB\xFC";
    static const char PUNCTUATION[] = "\x84\x85\x91\x92\x93\x94\x96\x97\xA0";
    bool quoted = false, like_text = false;
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '"') quoted = !quoted;
        if (text[i] == '\n' || text[i] == '\r') quoted = false;
        if (!utf8_is_raw_byte(text[i])) continue;
        bool letter = is_among(LETTERS, text[i]), apostrophe = is_among("\x92", text[i]);
        if (quoted && !letter && !is_among(PUNCTUATION, text[i]) &&
            (uint8_t)text[i] < FIRST_ACCENTED)
            return true;
        bool accented = (uint8_t)text[i] >= FIRST_ACCENTED;
        like_text |= !quoted || ((accented || apostrophe) && touches_letter(text, size, i));
    }
    return !like_text;
}

/* Latin-2 shows by letters where Windows-1252 has signs, or by the Hungarian double accents. */
static bool is_central(const uint32_t *text, size_t size) {
    static const char TELLING[] = "\xA5\xA6\xAC\xAF\xB1\xB3\xB6\xB9\xBC\xBE\xD5\xDB\xF5\xFB";
    for (size_t i = 0; i < size; i++)
        if (is_among(TELLING, text[i]) && touches_letter(text, size, i)) return true;
    return false;
}

static uint32_t character_in(CodePage page, uint8_t byte) {
    if (byte < NO_BREAK_SPACE) return WINDOWS_FROM_80[byte - FIRST_HIGH_BYTE];
    if (page == CODE_PAGE_WESTERN || byte == NO_BREAK_SPACE) return byte;
    return LATIN2_FROM_A1[byte - NO_BREAK_SPACE - 1];
}

CodePage encoding_resolve(uint32_t *text, size_t size, romless_family family) {
    size_t first = 0;
    while (first < size && !utf8_is_raw_byte(text[first])) first++;
    if (first == size) return CODE_PAGE_NONE;
    if (family == ROMLESS_MODEL1 && has_graphics(text, size)) return CODE_PAGE_GRAPHICS;
    CodePage page = is_central(text, size) ? CODE_PAGE_CENTRAL : CODE_PAGE_WESTERN;
    for (size_t i = first; i < size; i++)
        if (utf8_is_raw_byte(text[i])) text[i] = character_in(page, (uint8_t)text[i]);
    return page;
}

/* ---- Typography ---- */

bool encoding_is_quote(uint32_t c) {
    return c == '"' || (c >= U'“' && c <= U'‟') || c == U'″' || c == U'＂' ||
           is_among("\x84\x93\x94", c);
}

static uint32_t straightened(uint32_t c) {
    if (c == NO_BREAK_SPACE || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000)
        return ' ';
    if ((c >= U'‘' && c <= U'‛') || c == U'′' || c == U'´') return '\'';
    if ((c >= U'‐' && c <= U'―') || c == U'−') return '-';
    return c;
}

void encoding_straighten(uint32_t *line, size_t size) {
    size_t last_straight = 0;
    for (size_t i = 0; i < size; i++)
        if (line[i] == '"') last_straight = i;
    bool quoted = false, by_straight = false;
    for (size_t i = 0; i < size; i++) {
        line[i] = straightened(line[i]);
        if (!encoding_is_quote(line[i]) || utf8_is_raw_byte(line[i])) continue;
        if (line[i] != '"' && quoted && by_straight && i < last_straight) continue;
        by_straight = line[i] == '"';
        quoted = !quoted;
        line[i] = '"';
    }
}

const char *encoding_spelled(uint32_t character) {
    switch (character) {
    case U'…': return "...";
    case U'≤': return "<=";
    case U'≥': return ">=";
    case U'≠': return "<>";
    case U'×': return "*";
    case U'÷': return "/";
    case U'©': return "(C)";
    default: return NULL;
    }
}

char encoding_bare_letter(uint32_t character) {
    static const char BARE[] = "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty"
                               "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLl "
                               " LlNnNnNn   OoOoOoOoRrRrRrSsSsSsSsTtTt  UuUuUuUuUuUuWwYyYZzZzZz ";
    if (character < FIRST_ACCENTED || character - FIRST_ACCENTED >= sizeof BARE) return 0;
    char letter = BARE[character - FIRST_ACCENTED];
    return (char)(letter == ' ' ? 0 : letter);
}
