#include "sinclair/entries/rom_map.h"

#include "core/compiler.h"

#include <stddef.h>

/* clang-format off */
static const ZxRomPart PARTS[] = {
    {0x0000, "START"}, {0x0008, "ERROR-1"}, {0x0010, "PRINT-A-1"}, {0x0018, "GET-CHAR"},
    {0x0020, "NEXT-CHAR"}, {0x0028, "FP-CALC"}, {0x0030, "BC-SPACES"}, {0x0038, "MASK-INT"},
    {0x0053, "ERROR-2"}, {0x0066, "RESET"}, {0x0074, "CH-ADD-1"}, {0x007D, "SKIP-OVER"},
    {0x0095, "TOKENS"}, {0x0205, "KEY-TABLES"}, {0x028E, "KEY-SCAN"}, {0x02BF, "KEYBOARD"},
    {0x031E, "K-TEST"}, {0x0333, "K-DECODE"}, {0x03B5, "BEEPER"}, {0x03F8, "BEEP"},
    {0x046E, "SEMITONES"}, {0x04C2, "SA-BYTES"}, {0x053F, "SA-LD-RET"}, {0x0556, "LD-BYTES"},
    {0x05E3, "LD-EDGE-2"}, {0x0605, "SAVE-ETC"}, {0x07CB, "VR-CONTRL"}, {0x0802, "LD-BLOCK"},
    {0x0808, "LD-CONTRL"}, {0x08B6, "ME-CONTRL"}, {0x092C, "ME-ENTER"}, {0x0970, "SA-CONTRL"},
    {0x09A1, "MESSAGES"}, {0x09F4, "PRINT-OUT"}, {0x0ADC, "PO-STORE"}, {0x0B03, "PO-FETCH"},
    {0x0B24, "PO-ANY"}, {0x0BDB, "PO-ATTR"}, {0x0C0A, "PO-MSG"}, {0x0C3B, "PO-SAVE"},
    {0x0C41, "PO-SEARCH"}, {0x0C55, "PO-SCR"}, {0x0D4D, "TEMPS"}, {0x0D6B, "CLS"},
    {0x0DAF, "CL-ALL"}, {0x0DD9, "CL-SET"}, {0x0DFE, "CL-SC-ALL"}, {0x0E44, "CL-LINE"},
    {0x0E88, "CL-ATTR"}, {0x0E9B, "CL-ADDR"}, {0x0EAC, "COPY"}, {0x0ECD, "COPY-BUFF"},
    {0x0EDF, "CLEAR-PRB"}, {0x0EF4, "COPY-LINE"}, {0x0F2C, "EDITOR"}, {0x1097, "CLEAR-SP"},
    {0x10A8, "KEY-INPUT"}, {0x111D, "ED-COPY"}, {0x1190, "SET-HL"}, {0x11A7, "REMOVE-FP"},
    {0x11B7, "NEW"}, {0x12A2, "MAIN-EXEC"}, {0x1391, "REPORTS"}, {0x155D, "MAIN-ADD"},
    {0x15D4, "WAIT-KEY"}, {0x15E6, "INPUT-AD"}, {0x15EF, "OUT-CODE"}, {0x1601, "CHAN-OPEN"},
    {0x1615, "CHAN-FLAG"}, {0x1652, "ONE-SPACE"}, {0x1664, "POINTERS"}, {0x168F, "LINE-NO"},
    {0x169E, "RESERVE"}, {0x16B0, "SET-MIN"}, {0x16DB, "INDEXER"}, {0x16E5, "CLOSE"},
    {0x171E, "STR-DATA"}, {0x1736, "OPEN"}, {0x1795, "AUTO-LIST"}, {0x17F5, "LLIST"},
    {0x17F9, "LIST"}, {0x1855, "OUT-LINE"}, {0x18B6, "NUMBER"}, {0x18C1, "OUT-FLASH"},
    {0x18E1, "OUT-CURS"}, {0x190F, "LN-FETCH"}, {0x1925, "OUT-SP-2"}, {0x196E, "LINE-ADDR"},
    {0x1980, "CP-LINES"}, {0x198B, "EACH-STMT"}, {0x19B8, "NEXT-ONE"}, {0x19DD, "DIFFER"},
    {0x19E5, "RECLAIM-1"}, {0x19FB, "E-LINE-NO"}, {0x1A1B, "OUT-NUM-1"}, {0x1A48, "SYNTAX-TABLES"},
    {0x1B17, "LINE-SCAN"}, {0x1B28, "STMT-LOOP"}, {0x1B76, "STMT-RET"}, {0x1BB2, "REM"},
    {0x1BD1, "NEXT-LINE"}, {0x1BEE, "CHECK-END"}, {0x1BF4, "STMT-NEXT"}, {0x1C0D, "CLASS-03"},
    {0x1C79, "NEXT-2NUM"}, {0x1CDE, "FETCH-NUM"}, {0x1CEE, "STOP"}, {0x1CF0, "IF"}, {0x1D03, "FOR"},
    {0x1D86, "LOOK-PROG"}, {0x1DAB, "NEXT"}, {0x1DDA, "NEXT-LOOP"}, {0x1DEC, "READ"},
    {0x1E27, "DATA"}, {0x1E39, "PASS-BY"}, {0x1E42, "RESTORE"}, {0x1E4F, "RANDOMIZE"},
    {0x1E5F, "CONTINUE"}, {0x1E67, "GO-TO"}, {0x1E7A, "OUT"}, {0x1E80, "POKE"},
    {0x1E85, "TWO-PARAM"}, {0x1E94, "FIND-INT1"}, {0x1EA1, "RUN"}, {0x1EAC, "CLEAR"},
    {0x1EED, "GO-SUB"}, {0x1F05, "TEST-ROOM"}, {0x1F23, "RETURN"}, {0x1F3A, "PAUSE"},
    {0x1F54, "BREAK-KEY"}, {0x1F60, "DEF-FN"}, {0x1FC3, "UNSTACK-Z"}, {0x1FC9, "LPRINT"},
    {0x1FDF, "PRINT-2"}, {0x1FF5, "PRINT-CR"}, {0x1FFC, "PR-ITEM-1"}, {0x2045, "PR-END-Z"},
    {0x204E, "PR-POSN-1"}, {0x2070, "STR-ALTER"}, {0x2089, "INPUT"}, {0x21B9, "IN-ASSIGN"},
    {0x21D6, "IN-CHAN-K"}, {0x21E1, "CO-TEMP-1"}, {0x2294, "BORDER"}, {0x22AA, "PIXEL-ADD"},
    {0x22CB, "POINT-SUB"}, {0x22DC, "PLOT"}, {0x2307, "STK-TO-BC"}, {0x2314, "STK-TO-A"},
    {0x2320, "CIRCLE"}, {0x2382, "DRAW"}, {0x247D, "CD-PRMS1"}, {0x24B7, "DRAW-LINE"},
    {0x24FB, "SCANNING"}, {0x2530, "SYNTAX-Z"}, {0x2535, "S-SCRN-S"}, {0x2580, "S-ATTR-S"},
    {0x28AB, "FN-SKPOVR"}, {0x28B2, "LOOK-VARS"}, {0x2951, "STK-F-ARG"}, {0x2996, "STK-VAR"},
    {0x2A52, "SLICING"}, {0x2AB1, "STK-ST-0"}, {0x2ACC, "INT-EXP1"}, {0x2AEE, "DE-DE-1"},
    {0x2AF4, "GET-HL*DE"}, {0x2AFF, "LET"}, {0x2BF1, "STK-FETCH"}, {0x2C02, "DIM"},
    {0x2C88, "ALPHANUM"}, {0x2C8D, "ALPHA"}, {0x2C9B, "DEC-TO-FP"}, {0x2D1B, "NUMERIC"},
    {0x2D22, "STK-DIGIT"}, {0x2D28, "STACK-A"}, {0x2D2B, "STACK-BC"}, {0x2D3B, "INT-TO-FP"},
    {0x2D4F, "E-TO-FP"}, {0x2D7F, "INT-FETCH"}, {0x2D8E, "INT-STORE"}, {0x2DA2, "FP-TO-BC"},
    {0x2DC1, "LOG-2-A"}, {0x2DD5, "FP-TO-A"}, {0x2DE3, "PRINT-FP"}, {0x2F8B, "CA-10A-C"},
    {0x2F9B, "PREP-ADD"}, {0x2FBA, "FETCH-TWO"}, {0x2FDD, "SHIFT-FP"}, {0x3004, "ADD-BACK"},
    {0x300F, "SUBTRACT"}, {0x3014, "ADDITION"}, {0x30A9, "HL=HL*DE"}, {0x30C0, "PREP-M-D"},
    {0x30CA, "MULTIPLY"}, {0x31AF, "DIVISION"}, {0x3214, "TRUNCATE"}, {0x3293, "RE-ST-TWO"},
    {0x3297, "RE-STACK"}, {0x32C5, "CONSTANTS"}, {0x335B, "CALCULATE"}, {0x33A2, "FP-CALC-2"},
    {0x33A9, "TEST-5-SP"}, {0x33B4, "STACK-NUM"}, {0x33C0, "DUPLICATE"}, {0x33C6, "STK-DATA"},
    {0x33F7, "SKIP-CONS"}, {0x3406, "LOC-MEM"}, {0x340F, "GET-MEM"}, {0x341B, "STK-CON"},
    {0x342D, "ST-MEM"}, {0x343C, "EXCHANGE"}, {0x3449, "SERIES"}, {0x346A, "ABS"},
    {0x346E, "NEGATE"}, {0x3492, "SGN"}, {0x34A5, "IN"}, {0x34AC, "PEEK"}, {0x34B3, "USR-NO"},
    {0x34BC, "USR"}, {0x34E9, "TEST-ZERO"}, {0x34F9, "GREATER-0"}, {0x3501, "NOT"},
    {0x3506, "LESS-0"}, {0x350B, "FP-0-1"}, {0x351B, "NO-OR-NO"}, {0x3524, "NO-AND-NO"},
    {0x352D, "STR-NO"}, {0x353B, "COMPARE"}, {0x359C, "STRS-ADD"}, {0x35BF, "STK-PNTRS"},
    {0x35C9, "CHRS"}, {0x35DE, "VAL"}, {0x361F, "STR"}, {0x3645, "READ-IN"}, {0x3669, "CODE"},
    {0x3674, "LEN"}, {0x367A, "DEC-JR-NZ"}, {0x3686, "JUMP"}, {0x368F, "JUMP-TRUE"},
    {0x369B, "END-CALC"}, {0x36A0, "N-MOD-M"}, {0x36AF, "INT"}, {0x36C4, "EXP"}, {0x3713, "LN"},
    {0x3783, "GET-ARGT"}, {0x37AA, "COS"}, {0x37B5, "SIN"}, {0x37DA, "TAN"}, {0x37E2, "ATN"},
    {0x3833, "ASN"}, {0x3843, "ACS"}, {0x384A, "SQR"}, {0x3851, "TO-POWER"}, {0x386E, "SPARE"},
    {0x3D00, "CHARACTER-SET"},
};
/* clang-format on */

const ZxRomPart *zx_rom_part(uint16_t address) {
    size_t index = COUNT_OF(PARTS) - 1;
    while (PARTS[index].start > address) index--;
    return &PARTS[index];
}
