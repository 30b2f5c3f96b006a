/* The two keyboards, with what is printed on and around their keys. */
#include "core/compiler.h"
#include "romless.h"

enum { PLAIN = 4 };

#define ZX(key, row, left, label, shifted, keyword, extended, extended_shifted)                    \
    { key, row, left, PLAIN, label, shifted, keyword, extended, extended_shifted }
#define WIDE(key, row, left, width, label, keyword)                                                \
    { key, row, left, width, label, "", keyword, "", "" }
#define M1(key, row, left, label, shifted)                                                         \
    { key, row, left, PLAIN, label, shifted, "", "", "" }

static const romless_keycap SPECTRUM_KEYS[] = {
    ZX('1', 0, 0, "1", "!", "EDIT", "", "DEF FN"),
    ZX('2', 0, 4, "2", "@", "CAPS", "", "FN"),
    ZX('3', 0, 8, "3", "#", "TRUE V.", "", "LINE"),
    ZX('4', 0, 12, "4", "$", "INV. V.", "", "OPEN #"),
    ZX('5', 0, 16, "5", "%", "LEFT", "", "CLOSE #"),
    ZX('6', 0, 20, "6", "&", "DOWN", "", "MOVE"),
    ZX('7', 0, 24, "7", "'", "UP", "", "ERASE"),
    ZX('8', 0, 28, "8", "(", "RIGHT", "", "POINT"),
    ZX('9', 0, 32, "9", ")", "GRAPH", "", "CAT"),
    ZX('0', 0, 36, "0", "_", "DELETE", "", "FORMAT"),

    ZX('q', 1, 0, "Q", "<=", "PLOT", "SIN", "ASN"),
    ZX('w', 1, 4, "W", "<>", "DRAW", "COS", "ACS"),
    ZX('e', 1, 8, "E", ">=", "REM", "TAN", "ATN"),
    ZX('r', 1, 12, "R", "<", "RUN", "INT", "VERIFY"),
    ZX('t', 1, 16, "T", ">", "RAND", "RND", "MERGE"),
    ZX('y', 1, 20, "Y", "AND", "RETURN", "STR$", "["),
    ZX('u', 1, 24, "U", "OR", "IF", "CHR$", "]"),
    ZX('i', 1, 28, "I", "AT", "INPUT", "CODE", "IN"),
    ZX('o', 1, 32, "O", ";", "POKE", "PEEK", "OUT"),
    ZX('p', 1, 36, "P", "\"", "PRINT", "TAB", "©"),

    ZX('a', 2, 0, "A", "STOP", "NEW", "READ", "~"),
    ZX('s', 2, 4, "S", "NOT", "SAVE", "RESTORE", "|"),
    ZX('d', 2, 8, "D", "STEP", "DIM", "DATA", "\\"),
    ZX('f', 2, 12, "F", "TO", "FOR", "SGN", "{"),
    ZX('g', 2, 16, "G", "THEN", "GO TO", "ABS", "}"),
    ZX('h', 2, 20, "H", "^", "GO SUB", "SQR", "CIRCLE"),
    ZX('j', 2, 24, "J", "-", "LOAD", "VAL", "VAL$"),
    ZX('k', 2, 28, "K", "+", "LIST", "LEN", "SCREEN$"),
    ZX('l', 2, 32, "L", "=", "LET", "USR", "ATTR"),
    WIDE(ROMLESS_KEY_ENTER, 2, 36, PLAIN, "ENTER", ""),

    WIDE(ROMLESS_KEY_SHIFT, 3, 0, PLAIN, "CAPS", "SHIFT"),
    ZX('z', 3, 4, "Z", ":", "COPY", "LN", "BEEP"),
    ZX('x', 3, 8, "X", "£", "CLEAR", "EXP", "INK"),
    ZX('c', 3, 12, "C", "?", "CONT", "LPRINT", "PAPER"),
    ZX('v', 3, 16, "V", "/", "CLS", "LLIST", "FLASH"),
    ZX('b', 3, 20, "B", "*", "BORDER", "BIN", "BRIGHT"),
    ZX('n', 3, 24, "N", ",", "NEXT", "INKEY$", "OVER"),
    ZX('m', 3, 28, "M", ".", "PAUSE", "PI", "INVERSE"),
    WIDE(ROMLESS_KEY_SYMBOL, 3, 32, PLAIN, "SYMBOL", "SHIFT"),
    WIDE(' ', 3, 36, PLAIN, "SPACE", "BREAK"),
};

static const romless_keycap MODEL1_KEYS[] = {
    M1('1', 0, 0, "1", "!"),
    M1('2', 0, 4, "2", "\""),
    M1('3', 0, 8, "3", "#"),
    M1('4', 0, 12, "4", "$"),
    M1('5', 0, 16, "5", "%"),
    M1('6', 0, 20, "6", "&"),
    M1('7', 0, 24, "7", "'"),
    M1('8', 0, 28, "8", "("),
    M1('9', 0, 32, "9", ")"),
    M1('0', 0, 36, "0", ""),
    M1(':', 0, 40, ":", "*"),
    M1('-', 0, 44, "-", "="),
    WIDE(ROMLESS_KEY_BREAK, 0, 48, 8, "BREAK", ""),

    M1(ROMLESS_KEY_UP, 1, 0, "UP", ""),
    M1('q', 1, 4, "Q", ""),
    M1('w', 1, 8, "W", ""),
    M1('e', 1, 12, "E", ""),
    M1('r', 1, 16, "R", ""),
    M1('t', 1, 20, "T", ""),
    M1('y', 1, 24, "Y", ""),
    M1('u', 1, 28, "U", ""),
    M1('i', 1, 32, "I", ""),
    M1('o', 1, 36, "O", ""),
    M1('p', 1, 40, "P", ""),
    M1('@', 1, 44, "@", ""),
    M1(ROMLESS_KEY_LEFT, 1, 48, "LT", ""),
    M1(ROMLESS_KEY_RIGHT, 1, 52, "RT", ""),

    M1(ROMLESS_KEY_DOWN, 2, 0, "DN", ""),
    M1('a', 2, 4, "A", ""),
    M1('s', 2, 8, "S", ""),
    M1('d', 2, 12, "D", ""),
    M1('f', 2, 16, "F", ""),
    M1('g', 2, 20, "G", ""),
    M1('h', 2, 24, "H", ""),
    M1('j', 2, 28, "J", ""),
    M1('k', 2, 32, "K", ""),
    M1('l', 2, 36, "L", ""),
    M1(';', 2, 40, ";", "+"),
    WIDE(ROMLESS_KEY_ENTER, 2, 44, 6, "ENTER", ""),
    WIDE(ROMLESS_KEY_CLEAR, 2, 50, 6, "CLEAR", ""),

    WIDE(ROMLESS_KEY_SHIFT, 3, 0, 6, "SHIFT", ""),
    M1('z', 3, 6, "Z", ""),
    M1('x', 3, 10, "X", ""),
    M1('c', 3, 14, "C", ""),
    M1('v', 3, 18, "V", ""),
    M1('b', 3, 22, "B", ""),
    M1('n', 3, 26, "N", ""),
    M1('m', 3, 30, "M", ""),
    M1(',', 3, 34, ",", "<"),
    M1('.', 3, 38, ".", ">"),
    M1('/', 3, 42, "/", "?"),
    WIDE(' ', 3, 46, 10, "SPACE", ""),
};

const romless_keycap *romless_keycap_at(romless_family family, size_t index) {
    if (family == ROMLESS_SPECTRUM)
        return index < COUNT_OF(SPECTRUM_KEYS) ? &SPECTRUM_KEYS[index] : NULL;
    return index < COUNT_OF(MODEL1_KEYS) ? &MODEL1_KEYS[index] : NULL;
}
