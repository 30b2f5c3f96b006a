/* Telling Sinclair BASIC from Level II by the forms that only one of them has. */
#include "core/utf8.h"
#include "formats/text/encoding.h"
#include "formats/text/reader.h"
#include "level2/basic/syntax.h"
#include "level2/text/keywords.h"
#include "sinclair/text/keywords.h"

#include <string.h>

enum { ROWS_SAMPLED = 500, SKETCH_MAX = 400, HINT = 1, STYLE = 2, PROOF = 4 };

/* Forms are matched against a line in capitals, with empty strings, no remark, and a colon before
 * each statement and after the last. In a form:
 *
 *   a  a letter       n  a digit                  w  any letters and digits, or none
 *   _  any spaces     b  no letter or digit here  v  a letter, digit or quote, after any spaces
 */
typedef struct Form {
    const char *pattern;
    int weight; /* for Level II if negative */
} Form;

// clang-format off
static const Form FORMS[] = {
    {":_BORDERv", PROOF}, {":_BEEP_.", PROOF}, {":_BEEPv", PROOF}, {":_PLOTv", PROOF},
    {":_DRAWv", PROOF}, {":_CIRCLEv", PROOF}, {":_PAUSEv", PROOF}, {":_RANDOMIZEb", PROOF},
    {":_RANDOMISEb", PROOF}, {":_INKv", PROOF}, {":_PAPERv", PROOF}, {":_FLASHv", PROOF},
    {":_BRIGHTv", PROOF}, {":_INVERSEv", PROOF}, {":_OVERv", PROOF}, {":_GO SUB", PROOF},
    {":_GO TO", HINT}, {":_LOAD_\"\"", HINT}, {":_DEF_FN a_(", HINT}, {"PRINT_ATv", PROOF},
    {";_AT v", PROOF}, {";_INK v", PROOF}, {"TAB v", PROOF}, {"CHR$v", PROOF}, {"STR$v", PROOF},
    {"CODE v", PROOF}, {"LEN v", PROOF}, {"VAL v", PROOF}, {"PEEK v", PROOF}, {"USR v", PROOF},
    {"SIN v", PROOF}, {"COS v", PROOF}, {"SQR v", PROOF}, {"ABS v", PROOF}, {"BIN n", PROOF},
    {"SCREEN$", PROOF}, {"ATTR_(", PROOF}, {"RND_*", PROOF}, {"RND_)", PROOF}, {"RND_:", PROOF},
    {"(_TO v", PROOF}, {" TO_)", PROOF}, {"$(w TO v", PROOF}, {"INPUT_LINE", PROOF},
    {"\"'\"", PROOF}, {"PRINT_'\"", PROOF}, {"*_PIb", HINT}, {" PIb", HINT}, {"\\", PROOF},

    {":_aw_=", -PROOF}, {":_aw$_=", -PROOF}, {":_aw_(w)_=", -PROOF}, {":_aw$(w)_=", -PROOF},
    {":_END_:", -PROOF}, {":_NEXT_:", -PROOF}, {":_NEXT_aw_,", -PROOF}, {":_NEXT_an", -PROOF},
    {":_ON", -PROOF}, {":_?", -PROOF}, {":_'", -PROOF}, {":_DEFINT", -PROOF},
    {":_DEFSTR", -PROOF}, {":_DEFDBL", -PROOF}, {":_DEFSNG", -PROOF}, {":_SET_(", -PROOF},
    {":_RESET_(", -PROOF}, {":_RANDOM_:", -PROOF}, {":_RESUME", -PROOF}, {":_TRON", -PROOF},
    {":_ERRORv", -PROOF}, {":_REMaa", -HINT}, {":_DIM_aw(w)_,", -PROOF}, {":_DIM_aaw_(", -PROOF},
    {":_CLEAR_nnn_:", -PROOF}, {":_CLEAR_nnnn_:", -PROOF}, {":_CLOAD", -PROOF}, {":_CSAVE", -PROOF},
    {":_FOR_an", -PROOF}, {"ELSE", -PROOF}, {":_n", -PROOF}, {"n_GOTO_n", -PROOF},
    {"PRINT_@", -PROOF}, {"PRINT_USING", -PROOF}, {"PRINT_#_-", -PROOF}, {"PRINT_MEMb", -PROOF},
    {"LEFT$", -PROOF}, {"RIGHT$", -PROOF}, {"MID$", -PROOF}, {"STRING$", -PROOF}, {"ASC_(", -PROOF},
    {"RND_(", -PROOF}, {"LOG_(", -PROOF}, {"FIX_(", -PROOF}, {"FRE_(", -PROOF}, {"INP_(", -PROOF},
    {"POS_(", -PROOF}, {"CINT_(", -PROOF}, {"CSNG_(", -PROOF}, {"CDBL_(", -PROOF},
    {"VARPTR", -PROOF}, {"TAB(", -HINT}, {"CHR$(", -HINT}, {"GOSUB", -HINT}, {"[", -PROOF},
    {"%", -PROOF}, {"n#", -PROOF}, {"#_=", -PROOF}, {"!", -PROOF}, {"n$", -PROOF}, {"nDn", -HINT},
    {"\"\"aw\"\"", -HINT}, {"PRINT_\"\"a_:", -HINT},

    /* Disk BASIC, which only the right machine can explain. */
    {"&H", -PROOF}, {"&On", -PROOF}, {"TIME$", -PROOF}, {"INSTR_(", -PROOF}, {"USRn_(", -PROOF},
    {":_OPEN_\"", -PROOF}, {":_CLOSE_:", -PROOF}, {":_CLOSE_n", -PROOF}, {":_LINE_INPUT", -PROOF},
    {":_FIELD", -PROOF}, {":_KILLv", -PROOF}, {":_CMDv", -PROOF}, {":_DEF_USR", -PROOF},
};
// clang-format on

static bool matches(const char *pattern, const char *text) {
    for (; *pattern; pattern++) {
        switch (*pattern) {
        case '_': text += strspn(text, " "); continue;
        case 'w':
            while (char_is_alphanumeric((uint8_t)*text)) text++;
            continue;
        case 'b':
            if (char_is_alphanumeric((uint8_t)*text)) return false;
            continue;
        case 'v':
            text += strspn(text, " ");
            if (!char_is_alphanumeric((uint8_t)*text) && *text != '"') return false;
            break;
        case 'a':
            if (!char_is_letter((uint8_t)*text)) return false;
            break;
        case 'n':
            if (!char_is_digit((uint8_t)*text)) return false;
            break;
        default:
            if (*text != *pattern) return false;
        }
        text++;
    }
    return true;
}

typedef struct Evidence {
    unsigned sinclair, level2;
} Evidence;

/* Spellings that a Spectrum's listing has, even inside strings. */
static bool is_sinclair_sign(Scan text) {
    uint32_t c = scan_peek(&text, 0);
    return c == U'£' || (c == '\\' && char_index("{*", scan_peek(&text, 1)) >= 0) ||
           (c >= U'▖' && c <= U'▟');
}

/* A sextant; or beside another raw byte, a raw block that is no Spectrum graphic and no letter. */
static bool is_level2_sign(Scan text) {
    enum { FIRST_SEXTANT = 0x1FB00, LAST_SEXTANT = 0x1FB3B, FIRST_BLOCK = 0xAA, LAST_BLOCK = 0xBF };
    uint32_t c = scan_peek(&text, 0);
    return (c >= FIRST_SEXTANT && c <= LAST_SEXTANT) ||
           (c >= UTF8_RAW_BYTE + FIRST_BLOCK && c <= UTF8_RAW_BYTE + LAST_BLOCK &&
            utf8_is_raw_byte(scan_peek(&text, 1)));
}

static void skip_string(Scan *text, Evidence *evidence) {
    for (text->at++; !scan_done(text) && !encoding_is_quote(scan_peek(text, 0)); text->at++) {
        if (is_sinclair_sign(*text)) evidence->sinclair += HINT;
        if (is_level2_sign(*text)) evidence->level2 += PROOF;
    }
    text->at++;
}

static bool ends_with(const char *sketch, size_t size, const char *word) {
    size_t length = strlen(word);
    return size >= length && memcmp(sketch + size - length, word, length) == 0;
}

static bool follows_colon(const char *sketch, size_t at) {
    while (at && sketch[at - 1] == ' ') at--;
    return at && sketch[at - 1] == ':';
}

/* Draws the line as the forms expect it. */
static void sketch_line(Scan text, char sketch[SKETCH_MAX], Evidence *evidence) {
    size_t size = 0;
    bool capitals = false, small_letters = false;
    sketch[size++] = ':';
    while (!scan_done(&text) && size < SKETCH_MAX - 8) {
        uint32_t c = scan_peek(&text, 0);
        if (encoding_is_quote(c)) {
            skip_string(&text, evidence);
            sketch[size++] = '"';
            sketch[size++] = '"';
            continue;
        }
        text.at++;
        small_letters |= char_is_lower(c);
        capitals |= char_is_letter(c) && !char_is_lower(c);
        sketch[size++] = (char)(c > ' ' && c < 0x7F ? char_upper(c) : ' ');
        if (ends_with(sketch, size, "THEN")) sketch[size++] = ':';
        if (c == '\'' && !encoding_is_quote(scan_peek(&text, 0))) break;
        if (ends_with(sketch, size, "DATA") && follows_colon(sketch, size - 4)) break;
        if (ends_with(sketch, size, "REM") && follows_colon(sketch, size - 3)) {
            for (size_t i = 0; i < 2 && char_is_letter(scan_peek(&text, i)); i++)
                sketch[size++] = 'X';
            break;
        }
    }
    memcpy(sketch + size, ":", sizeof ":");
    if (capitals && small_letters) evidence->sinclair += STYLE; /* as a Spectrum lists */
}

static void weigh_line(Scan text, Evidence *evidence) {
    char sketch[SKETCH_MAX];
    sketch_line(text, sketch, evidence);
    for (const Form *form = FORMS; form < FORMS + COUNT_OF(FORMS); form++) {
        bool anywhere = char_is_lower((uint8_t)form->pattern[0]);
        const char *at = anywhere ? sketch : strchr(sketch, form->pattern[0]);
        while (at && *at && !matches(form->pattern, at))
            at = anywhere ? at + 1 : strchr(at + 1, form->pattern[0]);
        if (!at || !*at) continue;
        if (form->weight > 0) evidence->sinclair += (unsigned)form->weight;
        if (form->weight < 0) evidence->level2 += (unsigned)-form->weight;
    }
}

static void skip_spaces(Scan *text) {
    while (char_is_blank(scan_peek(text, 0)) || scan_peek(text, 0) >= 0x80) text->at++;
}

/* Unnumbered rows may be a title, so they count only in a file that has no numbers. */
static Evidence gather_evidence(const Reader *reader) {
    Evidence numbered = {0}, unnumbered = {.sinclair = HINT};
    size_t count = 0;
    unsigned marks = 0;
    for (size_t i = 0; i < MIN(reader_row_count(reader), ROWS_SAMPLED); i++) {
        Scan text = reader_row(reader, i)->text;
        uint32_t number;
        skip_spaces(&text);
        if (is_basin_directive(text) || scan_peek(&text, 0) == '@' || scan_take(&text, "#start ")) {
            marks += PROOF;
        } else if (scan_number(&text, 10, &number)) {
            if (count++ && number > ZX_LINE_NUMBER_MAX) numbered.level2 += PROOF;
            weigh_line(text, &numbered);
        } else if (!count && !scan_done(&text) && scan_peek(&text, 0) != '#') {
            weigh_line(text, &unnumbered);
        }
    }
    Evidence evidence = count ? numbered : unnumbered;
    evidence.sinclair += marks;
    return evidence;
}

FamilyGuess guess_family(const Reader *reader) {
    Evidence evidence = gather_evidence(reader);
    if (evidence.level2 >= PROOF && evidence.level2 > evidence.sinclair)
        return (FamilyGuess){ROMLESS_MODEL1, evidence.level2 > 2 * evidence.sinclair};
    return (FamilyGuess){ROMLESS_SPECTRUM, evidence.sinclair > 2 * evidence.level2};
}

/* Level II lets a string run to the line's end, but that is likelier a slip on the Spectrum. */
static bool is_sound_level2(romless_span tokens) {
    size_t quotes = 0;
    for (size_t i = 0; i < tokens.size; i++) quotes += tokens.data[i] == '"';
    L2Fault fault;
    return quotes % 2 == 0 && !l2_check_line(tokens, &fault, 1);
}

bool listing_is_sound(const romless_file *file) {
    Buffer stored = {0};
    bool sound = true;
    for (size_t i = 0; i < file->listing.count && sound; i++) {
        const ListingLine *line = &file->listing.lines[i];
        buffer_truncate(&stored, 0);
        sound = !line->size ||
                (program_store_line(file->family, line, &stored, NULL) &&
                 (file->family == ROMLESS_SPECTRUM || is_sound_level2(buffer_span(&stored))));
    }
    buffer_free(&stored);
    return sound;
}

static bool starts_like_level2(Scan text) {
    if (char_index("?':", scan_peek(&text, 0)) >= 0 || scan_take(&text, "GO TO")) return true;
    for (unsigned token = L2_FIRST_TOKEN; token <= L2_LAST_STATEMENT; token++)
        if (scan_take(&text, l2_keyword((uint8_t)token))) return true;
    if (!char_is_letter(scan_peek(&text, 0))) return false;
    while (char_is_alphanumeric(scan_peek(&text, 0)) ||
           char_index("$%!#", scan_peek(&text, 0)) >= 0)
        text.at++;
    return scan_take(&text, " =") || (scan_take(&text, "(") && scan_rest_has(text, '='));
}

bool starts_like_statement(const Reader *reader, Scan text) {
    scan_blanks(&text);
    if (!reader_is_sinclair(reader)) return starts_like_level2(text);
    for (unsigned token = ZX_FIRST_COMMAND; token <= UINT8_MAX; token++)
        if (scan_take(&text, zx_keyword((uint8_t)token))) return true;
    return scan_take(&text, "RANDOMISE") || scan_take(&text, "PLAY") || scan_take(&text, "\\{");
}
