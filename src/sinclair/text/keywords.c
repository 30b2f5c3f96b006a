/* The keyword table of Sinclair BASIC. */
#include "sinclair/text/keywords.h"

#include <string.h>

static const char keywords[0x100 - ZX_TOKEN_SPECTRUM][sizeof "RANDOMIZE"] = {
    "SPECTRUM", "PLAY",    "RND",     "INKEY$", "PI",     "FN",       "POINT",     "SCREEN$",
    "ATTR",     "AT",      "TAB",     "VAL$",   "CODE",   "VAL",      "LEN",       "SIN",
    "COS",      "TAN",     "ASN",     "ACS",    "ATN",    "LN",       "EXP",       "INT",
    "SQR",      "SGN",     "ABS",     "PEEK",   "IN",     "USR",      "STR$",      "CHR$",
    "NOT",      "BIN",     "OR",      "AND",    "<=",     ">=",       "<>",        "LINE",
    "THEN",     "TO",      "STEP",    "DEF FN", "CAT",    "FORMAT",   "MOVE",      "ERASE",
    "OPEN #",   "CLOSE #", "MERGE",   "VERIFY", "BEEP",   "CIRCLE",   "INK",       "PAPER",
    "FLASH",    "BRIGHT",  "INVERSE", "OVER",   "OUT",    "LPRINT",   "LLIST",     "STOP",
    "READ",     "DATA",    "RESTORE", "NEW",    "BORDER", "CONTINUE", "DIM",       "REM",
    "FOR",      "GO TO",   "GO SUB",  "INPUT",  "LOAD",   "LIST",     "LET",       "PAUSE",
    "NEXT",     "POKE",    "PRINT",   "PLOT",   "RUN",    "SAVE",     "RANDOMIZE", "IF",
    "CLS",      "DRAW",    "CLEAR",   "RETURN", "COPY",
};

const char *zx_keyword(uint8_t token) {
    return keywords[token - ZX_TOKEN_SPECTRUM];
}

static bool is_comparison(uint8_t token) {
    return token >= ZX_TOKEN_LESS_EQUAL && token <= ZX_TOKEN_NOT_EQUAL;
}

bool zx_keyword_has_leading_space(uint8_t token) {
    return token < ZX_FIRST_TOKEN || (token >= ZX_TOKEN_OR && !is_comparison(token));
}

bool zx_keyword_has_trailing_space(uint8_t token) {
    bool takes_no_argument = token >= ZX_TOKEN_RND && token <= ZX_TOKEN_PI;
    return !takes_no_argument && !is_comparison(token) && !strchr(zx_keyword(token), '#');
}
