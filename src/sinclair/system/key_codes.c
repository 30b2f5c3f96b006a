#include "sinclair/system/key_codes.h"

#include "sinclair/text/charset.h"
#include "sinclair/text/keywords.h"

const ZxKeyTables ZX_KEY_TABLES = {
    .main = "BHY65TGV"
            "NJU74RFC"
            "MKI83EDX"
            "\x0ELO92WSZ"
            " \rP01QA",
    .extended_letters = {ZX_TOKEN_READ, ZX_TOKEN_BIN,   ZX_TOKEN_LPRINT,  ZX_TOKEN_DATA,
                         ZX_TOKEN_TAN,  ZX_TOKEN_SGN,   ZX_TOKEN_ABS,     ZX_TOKEN_SQR,
                         ZX_TOKEN_CODE, ZX_TOKEN_VAL,   ZX_TOKEN_LEN,     ZX_TOKEN_USR,
                         ZX_TOKEN_PI,   ZX_TOKEN_INKEY, ZX_TOKEN_PEEK,    ZX_TOKEN_TAB,
                         ZX_TOKEN_SIN,  ZX_TOKEN_INT,   ZX_TOKEN_RESTORE, ZX_TOKEN_RND,
                         ZX_TOKEN_CHR,  ZX_TOKEN_LLIST, ZX_TOKEN_COS,     ZX_TOKEN_EXP,
                         ZX_TOKEN_STR,  ZX_TOKEN_LN},
    .extended_shifted_letters = {'~',
                                 ZX_TOKEN_BRIGHT,
                                 ZX_TOKEN_PAPER,
                                 '\\',
                                 ZX_TOKEN_ATN,
                                 '{',
                                 '}',
                                 ZX_TOKEN_CIRCLE,
                                 ZX_TOKEN_IN,
                                 ZX_TOKEN_VAL_STRING,
                                 ZX_TOKEN_SCREEN,
                                 ZX_TOKEN_ATTR,
                                 ZX_TOKEN_INVERSE,
                                 ZX_TOKEN_OVER,
                                 ZX_TOKEN_OUT,
                                 ZX_CHAR_COPYRIGHT,
                                 ZX_TOKEN_ASN,
                                 ZX_TOKEN_VERIFY,
                                 '|',
                                 ZX_TOKEN_MERGE,
                                 ']',
                                 ZX_TOKEN_FLASH,
                                 ZX_TOKEN_ACS,
                                 ZX_TOKEN_INK,
                                 '[',
                                 ZX_TOKEN_BEEP},
    .caps_digits = {ZX_CODE_DELETE, ZX_CODE_EDIT, ZX_CODE_CAPS_LOCK, ZX_CODE_TRUE_VIDEO,
                    ZX_CODE_INVERSE_VIDEO, ZX_CODE_LEFT, ZX_CODE_DOWN, ZX_CODE_UP, ZX_CODE_RIGHT,
                    ZX_CODE_GRAPHICS},
    .symbol_letters = {ZX_TOKEN_STOP,
                       '*',
                       '?',
                       ZX_TOKEN_STEP,
                       ZX_TOKEN_GREATER_EQUAL,
                       ZX_TOKEN_TO,
                       ZX_TOKEN_THEN,
                       '^',
                       ZX_TOKEN_AT,
                       '-',
                       '+',
                       '=',
                       '.',
                       ',',
                       ';',
                       '"',
                       ZX_TOKEN_LESS_EQUAL,
                       '<',
                       ZX_TOKEN_NOT,
                       '>',
                       ZX_TOKEN_OR,
                       '/',
                       ZX_TOKEN_NOT_EQUAL,
                       ZX_CHAR_POUND,
                       ZX_TOKEN_AND,
                       ':'},
    .extended_symbol_digits = {ZX_TOKEN_FORMAT, ZX_TOKEN_DEF_FN, ZX_TOKEN_FN, ZX_TOKEN_LINE,
                               ZX_TOKEN_OPEN, ZX_TOKEN_CLOSE, ZX_TOKEN_MOVE, ZX_TOKEN_ERASE,
                               ZX_TOKEN_POINT, ZX_TOKEN_CAT},
};

int zx_main_code(uint8_t key, uint8_t shift) {
    if (key >= ZX_KEY_CAPS_SHIFT || (key == ZX_KEY_SYMBOL_SHIFT && shift == ZX_KEY_NONE)) return -1;
    return ZX_KEY_TABLES.main[key];
}

static uint8_t decode_letter(uint8_t letter, uint8_t shift, ZxKeyMode mode) {
    unsigned index = letter - (unsigned)'A';
    if (mode.mode == ZX_MODE_EXTENDED)
        return shift == ZX_KEY_NONE ? ZX_KEY_TABLES.extended_letters[index]
                                    : ZX_KEY_TABLES.extended_shifted_letters[index];
    if (mode.mode != ZX_MODE_NORMAL) return (uint8_t)(ZX_CHAR_FIRST_UDG + index);
    if (shift == ZX_KEY_SYMBOL_SHIFT) return ZX_KEY_TABLES.symbol_letters[index];
    if (!mode.letters) return (uint8_t)(ZX_TOKEN_NEW + index);
    return mode.caps_lock || shift != ZX_KEY_NONE ? letter : (uint8_t)('a' + index);
}

/* These codes never reach a program: KEY-INPUT turns each into a colour control and its operand. */
static uint8_t decode_colour_digit(unsigned digit, bool shifted) {
    enum { PAPER_CODES = 0x10, INK_CODES = 0x18, FLASH_CODES = 0, BRIGHT_CODES = 2, COLOURS = 8 };
    if (digit < COLOURS) return (uint8_t)((shifted ? INK_CODES : PAPER_CODES) + digit);
    return (uint8_t)((shifted ? FLASH_CODES : BRIGHT_CODES) + digit - COLOURS);
}

static uint8_t decode_graphics_digit(unsigned digit, bool shifted) {
    enum { THREE_QUARTERS = 0x07, ALL_QUARTERS = 0x0F };
    if (digit == 0 || digit == 9) return ZX_KEY_TABLES.caps_digits[digit];
    return (uint8_t)(ZX_CHAR_FIRST_BLOCK +
                     ((digit & THREE_QUARTERS) ^ (shifted ? ALL_QUARTERS : 0U)));
}

static uint8_t decode_digit(unsigned digit, uint8_t shift, uint8_t mode) {
    bool shifted = shift != ZX_KEY_NONE, symbol = shift == ZX_KEY_SYMBOL_SHIFT;
    if (mode == ZX_MODE_EXTENDED)
        return symbol ? ZX_KEY_TABLES.extended_symbol_digits[digit]
                      : decode_colour_digit(digit, shifted);
    if (mode != ZX_MODE_NORMAL) return decode_graphics_digit(digit, shifted);
    if (symbol) return (uint8_t) "_!@#$%&'()"[digit];
    return shifted ? ZX_KEY_TABLES.caps_digits[digit] : (uint8_t)('0' + digit);
}

uint8_t zx_decode_key(uint8_t main_code, uint8_t shift, ZxKeyMode mode) {
    if (main_code >= 'A' && main_code <= 'Z') return decode_letter(main_code, shift, mode);
    if (main_code >= '0' && main_code <= '9')
        return decode_digit(main_code - (unsigned)'0', shift, mode.mode);
    return main_code;
}
