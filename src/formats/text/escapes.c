/* Ways to write a code that text has no character for: zmakebas's and BASin's, which start with a
 * backslash, and bas2tap's and SkoolKit's, which stand in braces. */
#include "formats/text/reader.h"
#include "sinclair/maths/number.h"
#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

enum { LAST_UDG_LETTER = 'U', BLOCK_STYLES = 8, SOLID_BLOCK = 0x8F, ESCAPE_BYTES_MAX = 32 };

typedef struct Codes {
    uint8_t bytes[ESCAPE_BYTES_MAX];
    size_t count;
} Codes;

static bool add(Codes *codes, uint32_t value) {
    if (value > UINT8_MAX || codes->count == ESCAPE_BYTES_MAX) return false;
    codes->bytes[codes->count++] = (uint8_t)value;
    return true;
}

static bool take_operand(Scan *text, Codes *codes) {
    uint32_t value;
    scan_blanks(text);
    return scan_number(text, 10, &value) && add(codes, value);
}

static bool take_udg(Scan *text, Codes *codes) {
    uint32_t letter = char_upper(scan_peek(text, 0));
    if (letter < 'A' || letter > LAST_UDG_LETTER) return false;
    text->at++;
    return add(codes, ZX_CHAR_FIRST_UDG + letter - 'A');
}

/* ---- After a backslash ---- */

/* As C writes a number: 0x starts hexadecimal, and 0 octal. */
static bool take_c_number(Scan *text, Codes *codes) {
    unsigned base = scan_take(text, "0x") ? 16 : scan_peek(text, 0) == '0' ? 8 : 10;
    uint32_t value;
    return scan_number(text, base, &value) && add(codes, value);
}

static bool take_basin_control(Scan *text, Codes *codes) {
    if (scan_take(text, "vn")) return add(codes, ZX_CHAR_INVERSE) && add(codes, 0);
    if (scan_take(text, "vi")) return add(codes, ZX_CHAR_INVERSE) && add(codes, 1);
    int control = char_index("IPFBVOAT", char_upper(scan_peek(text, 0)));
    if (control < 0) return false;
    text->at++;
    if (!add(codes, ZX_CHAR_INK + (uint32_t)control) || !take_operand(text, codes)) return false;
    return ZX_CHAR_INK + control != ZX_CHAR_AT ||
           (scan_take(text, " ,") && take_operand(text, codes));
}

static bool take_braced_codes(Scan *text, Codes *codes) {
    if (char_is_digit(scan_peek(text, 0)))
        return take_c_number(text, codes) && scan_take(text, "}");
    while (take_basin_control(text, codes))
        if (scan_take(text, " }")) return true;
    return false;
}

/* An exact listing's hidden number: a whole number, or its five bytes after 0x. */
static bool take_hidden_number(Scan *text, Codes *codes) {
    uint32_t value;
    add(codes, ZX_CHAR_NUMBER);
    if (scan_take(text, "0x")) {
        while (scan_digits(text, 16, 2, &value) && add(codes, value)) continue;
    } else if (scan_number(text, 10, &value) && value <= UINT16_MAX) {
        zx_number_store(codes->bytes + codes->count, zx_small((uint16_t)value));
        codes->count += ZX_NUMBER_SIZE;
    }
    return codes->count == 1 + ZX_NUMBER_SIZE && scan_take(text, "}");
}

/* Two characters draw a block's left and right columns. */
static bool take_block(Scan *text, Codes *codes) {
    static const uint8_t RIGHT_COLUMN[] = {0, 1, 4, 5};
    int left = char_index(" '.:", scan_peek(text, 0)),
        right = char_index(" '.:", scan_peek(text, 1));
    if (left < 0 || right < 0) return false;
    text->at += 2;
    return add(codes, ZX_CHAR_FIRST_BLOCK + 2U * RIGHT_COLUMN[left] + RIGHT_COLUMN[right]);
}

static Escape take_backslashed(Scan *text, Codes *codes) {
    uint32_t c = scan_peek(text, 0), value;
    if (scan_take(text, "{")) return take_braced_codes(text, codes) ? ESCAPE_TAKEN : ESCAPE_BAD;
    if (take_udg(text, codes) || take_block(text, codes)) return ESCAPE_TAKEN;
    text->at++;
    if (c == '#' && scan_digits(text, 10, 3, &value))
        return add(codes, value) ? ESCAPE_TAKEN : ESCAPE_BAD;
    if (char_index("\\@`*", c) < 0) return ESCAPE_NONE;
    add(codes, c == '*' ? ZX_CHAR_COPYRIGHT : c);
    return ESCAPE_TAKEN;
}

/* ---- In bare braces ---- */

/* The forms that nobody would mean as text. */
static bool take_telling_code(Scan *text, Codes *codes) {
    static const char *const CONTROLS[] = {"INK",     "PAPER", "FLASH", "BRIGHT",
                                           "INVERSE", "OVER",  "AT",    "TAB"};
    for (unsigned control = ZX_CHAR_INK; control <= ZX_CHAR_TAB; control++) {
        if (!scan_take(text, CONTROLS[control - ZX_CHAR_INK])) continue;
        if (!add(codes, control) || !take_operand(text, codes)) return false;
        if (zx_control_operands((uint8_t)control) == 1) return true;
        return scan_take(text, " ,") ? take_operand(text, codes)
                                     : control == ZX_CHAR_TAB && add(codes, 0);
    }
    if (scan_take(text, "(C)")) return add(codes, ZX_CHAR_COPYRIGHT);
    if (scan_take(text, "CODE")) return add(codes, ZX_TOKEN_CODE);
    if (scan_take(text, "CAT")) return add(codes, ZX_TOKEN_CAT);
    if (scan_take(text, "UDG-")) return take_udg(text, codes);
    uint32_t value;
    if (scan_take(text, "0x")) {
        while (scan_digits(text, 16, 2, &value) && add(codes, value)) continue;
        return codes->count > 0;
    }
    bool shifted = scan_take(text, "+");
    if (!shifted && !scan_take(text, "-")) return false;
    if (!scan_digits(text, 10, 1, &value) || value < 1 || value > BLOCK_STYLES) return false;
    value %= BLOCK_STYLES;
    return add(codes, shifted ? SOLID_BLOCK - value : ZX_CHAR_FIRST_BLOCK + value);
}

typedef enum Braces { BRACES_TEXT, BRACES_DOUBTFUL, BRACES_TELLING } Braces;

static Braces take_braces(Scan *text, Codes *codes) {
    Scan start = *text;
    if (take_telling_code(text, codes) && scan_take(text, "}")) return BRACES_TELLING;
    *text = start;
    codes->count = 0;
    uint32_t value;
    bool taken = scan_digits(text, 16, 2, &value) ? add(codes, value) : take_udg(text, codes);
    return taken && scan_take(text, "}") ? BRACES_DOUBTFUL : BRACES_TEXT;
}

void detect_braces(Reader *reader) {
    size_t found[BRACES_TELLING + 1] = {0}, backslashes = 0;
    for (size_t i = 0; i < reader_line_count(reader); i++) {
        if (reader_line(reader, i)->is_directive) continue;
        for (Scan text = reader_body(reader, reader_line(reader, i)); !scan_done(&text);) {
            uint32_t c = text.text[text.at++];
            Scan rest = text;
            Codes codes = {0};
            if (c == '{') found[take_braces(&rest, &codes)]++;
            if (c != '\\' || take_backslashed(&rest, &codes) != ESCAPE_TAKEN) continue;
            backslashes++;
            text = rest;
        }
    }
    bool likely = found[BRACES_DOUBTFUL] && !found[BRACES_TEXT] && !backslashes;
    reader->braces = found[BRACES_TELLING] > backslashes || likely;
    if (likely && !found[BRACES_TELLING])
        file_add_note(reader->file, "codes such as {A} and {7F} were read as bas2tap's; write "
                                    "\\{123} for a brace that is only a brace");
}

/* Level II's listings have no escapes of their own, so there only \{number} is one. */
static Escape take_codes(const Reader *reader, Scan *text, Codes *codes) {
    if (reader->braces)
        return scan_take(text, "{") && take_braces(text, codes) ? ESCAPE_TAKEN : ESCAPE_NONE;
    if (reader_is_sinclair(reader) && reader->exact && scan_take(text, "\\{="))
        return take_hidden_number(text, codes) ? ESCAPE_TAKEN : ESCAPE_BAD;
    if (reader_is_sinclair(reader))
        return scan_take(text, "\\") ? take_backslashed(text, codes) : ESCAPE_NONE;
    bool taken = scan_take(text, "\\{") && take_c_number(text, codes) && scan_take(text, "}");
    return taken ? ESCAPE_TAKEN : ESCAPE_NONE;
}

Escape take_escape(const Reader *reader, Scan *text, Typed *typed) {
    uint32_t first = scan_peek(text, 0);
    if (first != '\\' && first != '{') return ESCAPE_NONE;
    Scan rest = *text;
    Codes codes = {0};
    Escape escape = take_codes(reader, &rest, &codes);
    if (escape != ESCAPE_TAKEN) return escape;
    for (size_t i = 0; i < codes.count; i++) typed_add(typed, codes.bytes[i], text->at, true);
    *text = rest;
    return ESCAPE_TAKEN;
}
