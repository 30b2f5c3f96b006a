#include "level2/text/keywords.h"

#include <string.h>

#include "level2/sysvars.h"

static const char SPELLINGS[][8] = {
    "END",    "FOR",    "RESET",  "SET",   "CLS",    "CMD",     "RANDOM", "NEXT",    "DATA",
    "INPUT",  "DIM",    "READ",   "LET",   "GOTO",   "RUN",     "IF",     "RESTORE", "GOSUB",
    "RETURN", "REM",    "STOP",   "ELSE",  "TRON",   "TROFF",   "DEFSTR", "DEFINT",  "DEFSNG",
    "DEFDBL", "LINE",   "EDIT",   "ERROR", "RESUME", "OUT",     "ON",     "OPEN",    "FIELD",
    "GET",    "PUT",    "CLOSE",  "LOAD",  "MERGE",  "NAME",    "KILL",   "LSET",    "RSET",
    "SAVE",   "SYSTEM", "LPRINT", "DEF",   "POKE",   "PRINT",   "CONT",   "LIST",    "LLIST",
    "DELETE", "AUTO",   "CLEAR",  "CLOAD", "CSAVE",  "NEW",     "TAB(",   "TO",      "FN",
    "USING",  "VARPTR", "USR",    "ERL",   "ERR",    "STRING$", "INSTR",  "POINT",   "TIME$",
    "MEM",    "INKEY$", "THEN",   "NOT",   "STEP",   "+",       "-",      "*",       "/",
    "[",      "AND",    "OR",     ">",     "=",      "<",       "SGN",    "INT",     "ABS",
    "FRE",    "INP",    "POS",    "SQR",   "RND",    "LOG",     "EXP",    "COS",     "SIN",
    "TAN",    "ATN",    "PEEK",   "CVI",   "CVS",    "CVD",     "EOF",    "LOC",     "LOF",
    "MKI$",   "MKS$",   "MKD$",   "CINT",  "CSNG",   "CDBL",    "FIX",    "LEN",     "STR$",
    "VAL",    "ASC",    "CHR$",   "LEFT$", "RIGHT$", "MID$",    "'",
};

/* In the order of their vectors. */
static const uint8_t DISK_WORDS[] = {
    L2_TOKEN_CVI,  L2_TOKEN_FN,    L2_TOKEN_CVS,   L2_TOKEN_DEF,  L2_TOKEN_CVD, L2_TOKEN_EOF,
    L2_TOKEN_LOC,  L2_TOKEN_LOF,   L2_TOKEN_MKI,   L2_TOKEN_MKS,  L2_TOKEN_MKD, L2_TOKEN_CMD,
    L2_TOKEN_TIME, L2_TOKEN_OPEN,  L2_TOKEN_FIELD, L2_TOKEN_GET,  L2_TOKEN_PUT, L2_TOKEN_CLOSE,
    L2_TOKEN_LOAD, L2_TOKEN_MERGE, L2_TOKEN_NAME,  L2_TOKEN_KILL, '&',          L2_TOKEN_LSET,
    L2_TOKEN_RSET, L2_TOKEN_INSTR, L2_TOKEN_SAVE,  L2_TOKEN_LINE,
};

const char *l2_keyword(uint8_t token) {
    if (token < L2_FIRST_TOKEN || token > L2_LAST_TOKEN) return NULL;
    return SPELLINGS[token - L2_FIRST_TOKEN];
}

uint16_t l2_disk_vector(uint8_t token) {
    const uint8_t *word = memchr(DISK_WORDS, token, sizeof DISK_WORDS);
    return word ? (uint16_t)(L2_DISK_VECTORS + L2_VECTOR_SIZE * (word - DISK_WORDS)) : 0;
}
