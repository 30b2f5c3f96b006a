#include "tools/symbols.h"

#include "core/compiler.h"
#include "level2/sysvars.h"
#include "sinclair/sysvars.h"

#define ZX(name, size)                                                                             \
    { ZX_##name, #name, size }
#define L2(name, size)                                                                             \
    { L2_##name, #name, size }

/* The Spectrum's routines have the names that its programmers know. Level II's never had any. */
// clang-format off
static const Symbol SINCLAIR[] = {
    {0x0000, "START", 0}, {0x0008, "ERROR_1", 0}, {0x0010, "PRINT_A", 0}, {0x0018, "GET_CHAR", 0},
    {0x0020, "NEXT_CHAR", 0}, {0x0028, "FP_CALC", 0}, {0x0030, "BC_SPACES", 0},
    {0x0038, "MASK_INT", 0}, {0x0066, "RESET", 0}, {0x0074, "CH_ADD_1", 0}, {0x028E, "KEY_SCAN", 0},
    {0x02BF, "KEYBOARD", 0}, {0x031E, "K_TEST", 0}, {0x0333, "K_DECODE", 0}, {0x03B5, "BEEPER", 0},
    {0x03F8, "BEEP", 0}, {0x04C2, "SA_BYTES", 0}, {0x053F, "SA_LD_RET", 0}, {0x0556, "LD_BYTES", 0},
    {0x05E3, "LD_EDGE_2", 0}, {0x05E7, "LD_EDGE_1", 0}, {0x0802, "LD_BLOCK", 0},
    {0x0970, "SA_CONTRL", 0}, {0x09F4, "PRINT_OUT", 0}, {0x0B24, "PO_ANY", 0},
    {0x0BDB, "PO_ATTR", 0}, {0x0C0A, "PO_MSG", 0}, {0x0C10, "PO_TOKENS", 0}, {0x0D4D, "TEMPS", 0},
    {0x0D6B, "CLS", 0}, {0x0D6E, "CLS_LOWER", 0}, {0x0DAF, "CL_ALL", 0}, {0x0DD9, "CL_SET", 0},
    {0x0DFE, "CL_SC_ALL", 0}, {0x0E00, "CL_SCROLL", 0}, {0x0E44, "CL_LINE", 0},
    {0x0E88, "CL_ATTR", 0}, {0x0E9B, "CL_ADDR", 0}, {0x0EAC, "COPY", 0}, {0x0ECD, "COPY_BUFF", 0},
    {0x0EDF, "CLEAR_PRB", 0}, {0x0F2C, "EDITOR", 0}, {0x10A8, "KEY_INPUT", 0}, {0x11B7, "NEW", 0},
    {0x11CB, "START_NEW", 0}, {0x12A2, "MAIN_EXEC", 0}, {0x12A9, "MAIN_1", 0},
    {0x1303, "MAIN_4", 0}, {0x15D4, "WAIT_KEY", 0}, {0x15E6, "INPUT_AD", 0},
    {0x15EF, "OUT_CODE", 0}, {0x15F2, "PRINT_A_2", 0}, {0x1601, "CHAN_OPEN", 0},
    {0x1615, "CHAN_FLAG", 0}, {0x1652, "ONE_SPACE", 0}, {0x1655, "MAKE_ROOM", 0},
    {0x16B0, "SET_MIN", 0}, {0x16BF, "SET_WORK", 0}, {0x16C5, "SET_STK", 0},
    {0x1855, "OUT_LINE", 0}, {0x196E, "LINE_ADDR", 0}, {0x198B, "EACH_STMT", 0},
    {0x19B8, "NEXT_ONE", 0}, {0x19DD, "DIFFER", 0}, {0x19E5, "RECLAIM_1", 0},
    {0x19E8, "RECLAIM_2", 0}, {0x1A1B, "OUT_NUM_1", 0}, {0x1A28, "OUT_NUM_2", 0},
    {0x1B17, "LINE_SCAN", 0}, {0x1B76, "STMT_RET", 0}, {0x1B7D, "STMT_R_1", 0},
    {0x1B8A, "LINE_RUN", 0}, {0x1B9E, "LINE_NEW", 0}, {0x1C79, "NEXT_2NUM", 0},
    {0x1C7A, "EXPT_2NUM", 0}, {0x1C82, "EXPT_1NUM", 0}, {0x1C8C, "EXPT_EXP", 0},
    {0x1CAD, "PERMS", 0}, {0x1E94, "FIND_INT1", 0}, {0x1E99, "FIND_INT2", 0},
    {0x1EB7, "CLEAR_1", 0}, {0x1F05, "TEST_ROOM", 0}, {0x1F1A, "FREE_MEM", 0},
    {0x1F3D, "PAUSE_1", 0}, {0x1F54, "BREAK_KEY", 0}, {0x203C, "PR_STRING", 0},
    {0x2294, "BORDER", 0}, {0x229B, "BORDER_A", 0}, {0x22AA, "PIXEL_ADD", 0},
    {0x22CB, "POINT_SUB", 0}, {0x22DC, "PLOT", 0}, {0x22E5, "PLOT_SUB", 0},
    {0x2307, "STK_TO_BC", 0}, {0x2314, "STK_TO_A", 0}, {0x232D, "CIRCLE_1", 0},
    {0x2394, "DRAW_ARC", 0}, {0x24B7, "DRAW_LINE", 0}, {0x24BA, "DRAW_LINE_1", 0},
    {0x24FB, "SCANNING", 0}, {0x2530, "SYNTAX_Z", 0}, {0x2535, "S_SCRN_S", 0},
    {0x2580, "S_ATTR_S", 0}, {0x28B2, "LOOK_VARS", 0}, {0x2996, "STK_VAR", 0},
    {0x2AB1, "STK_ST_0", 0}, {0x2AB2, "STK_STO", 0}, {0x2AB6, "STK_STORE", 0}, {0x2AFF, "LET", 0},
    {0x2BF1, "STK_FETCH", 0}, {0x2C88, "ALPHANUM", 0}, {0x2C8D, "ALPHA", 0},
    {0x2C9B, "DEC_TO_FP", 0}, {0x2D1B, "NUMERIC", 0}, {0x2D28, "STACK_A", 0},
    {0x2D2B, "STACK_BC", 0}, {0x2D3B, "INT_TO_FP", 0}, {0x2D7F, "INT_FETCH", 0},
    {0x2D8E, "INT_STORE", 0}, {0x2DA2, "FP_TO_BC", 0}, {0x2DD5, "FP_TO_A", 0},
    {0x2DE3, "PRINT_FP", 0}, {0x30A9, "HL_TIMES_DE", 0}, {0x335B, "CALCULATE", 0},
    {0x33B4, "STACK_NUM", 0}, {0x34E9, "TEST_ZERO", 0}, {0x3D00, "CHARSET", 0},

    ZX(KSTATE, 8), ZX(LAST_K, 1), ZX(REPDEL, 1), ZX(REPPER, 1), ZX(DEFADD, 2), ZX(K_DATA, 1),
    ZX(TVDATA, 2), ZX(STRMS, 38), ZX(CHARS, 2), ZX(RASP, 1), ZX(PIP, 1), ZX(ERR_NR, 1),
    ZX(FLAGS, 1), ZX(TV_FLAG, 1), ZX(ERR_SP, 2), ZX(LIST_SP, 2), ZX(MODE, 1), ZX(NEWPPC, 2),
    ZX(NSPPC, 1), ZX(PPC, 2), ZX(SUBPPC, 1), ZX(BORDCR, 1), ZX(E_PPC, 2), ZX(VARS, 2), ZX(DEST, 2),
    ZX(CHANS, 2), ZX(CURCHL, 2), ZX(PROG, 2), ZX(NXTLIN, 2), ZX(DATADD, 2), ZX(E_LINE, 2),
    ZX(K_CUR, 2), ZX(CH_ADD, 2), ZX(X_PTR, 2), ZX(WORKSP, 2), ZX(STKBOT, 2), ZX(STKEND, 2),
    ZX(BREG, 1), ZX(MEM, 2), ZX(FLAGS2, 1), ZX(DF_SZ, 1), ZX(S_TOP, 2), ZX(OLDPPC, 2), ZX(OSPPC, 1),
    ZX(FLAGX, 1), ZX(STRLEN, 2), ZX(T_ADDR, 2), ZX(SEED, 2), ZX(FRAMES, 3), ZX(UDG, 2),
    ZX(COORDS, 2), ZX(P_POSN, 1), ZX(PR_CC, 2), ZX(ECHO_E, 2), ZX(DF_CC, 2), ZX(DF_CCL, 2),
    ZX(S_POSN, 2), ZX(S_POSNL, 2), ZX(SCR_CT, 1), ZX(ATTR_P, 1), ZX(MASK_P, 1), ZX(ATTR_T, 1),
    ZX(MASK_T, 1), ZX(P_FLAG, 1), ZX(MEMBOT, 30), ZX(NMIADD, 2), ZX(RAMTOP, 2), ZX(P_RAMT, 2), {0},
};

static const Symbol LEVEL2[] = {
    {0x0000, "POWER_ON", 0}, {0x0008, "EXPECT", 0}, {0x0010, "NEXT_CHAR", 0},
    {0x0013, "DEVICE_IN", 0}, {0x0018, "COMPARE_HL_DE", 0}, {0x001B, "DEVICE_OUT", 0},
    {0x0020, "TEST_TYPE", 0}, {0x002B, "SCAN_KEYS", 0}, {0x0033, "SHOW_CHAR", 0},
    {0x003B, "PRINTER_CHAR", 0}, {0x0040, "READ_LINE", 0}, {0x0049, "WAIT_KEY", 0},
    {0x0060, "DELAY", 0}, {0x0066, "RESET", 0}, {0x01C9, "CLS", 0}, {0x01D3, "RANDOM", 0},
    {0x01F8, "TAPE_OFF", 0}, {0x0212, "TAPE_ON", 0}, {0x022C, "BLINK_STAR", 0},
    {0x0235, "TAPE_READ", 0}, {0x0264, "TAPE_WRITE", 0}, {0x0284, "TAPE_START_WRITE", 0},
    {0x0287, "TAPE_LEADER", 0}, {0x0293, "TAPE_START_READ", 0}, {0x0296, "TAPE_SYNC", 0},
    {0x02B2, "SYSTEM", 0}, {0x0314, "TAPE_READ_WORD", 0}, {0x032A, "OUTPUT_CHAR", 0},
    {0x033A, "SCREEN_CHAR", 0}, {0x0358, "POLL_KEY", 0}, {0x0361, "INPUT_LINE", 0},
    {0x03E3, "KEYBOARD_DRIVER", 0}, {0x0458, "VIDEO_DRIVER", 0}, {0x058D, "PRINTER_DRIVER", 0},
    {0x05D9, "EDIT_LINE", 0}, {0x06CC, "BASIC", 0}, {0x0713, "SINGLE_SUB", 0},
    {0x0716, "SINGLE_ADD", 0}, {0x0809, "LOG", 0}, {0x0847, "SINGLE_MUL", 0},
    {0x08A2, "SINGLE_DIV", 0}, {0x0977, "ABS", 0}, {0x098A, "SGN", 0}, {0x09A4, "PUSH_SINGLE", 0},
    {0x09B1, "LOAD_SINGLE", 0}, {0x09B4, "SET_SINGLE", 0}, {0x09BF, "GET_SINGLE", 0},
    {0x09C2, "FETCH_SINGLE", 0}, {0x09CB, "STORE_SINGLE", 0}, {0x0A0C, "SINGLE_COMPARE", 0},
    {0x0A39, "INTEGER_COMPARE", 0}, {0x0A78, "DOUBLE_COMPARE", 0}, {0x0A7F, "CINT", 0},
    {0x0A9A, "SET_INTEGER", 0}, {0x0AB1, "CSNG", 0}, {0x0ADB, "CDBL", 0}, {0x0B26, "FIX", 0},
    {0x0B37, "INT", 0}, {0x0BC7, "INTEGER_SUB", 0}, {0x0BD2, "INTEGER_ADD", 0},
    {0x0BF2, "INTEGER_MUL", 0}, {0x0C70, "DOUBLE_SUB", 0}, {0x0C77, "DOUBLE_ADD", 0},
    {0x0DA1, "DOUBLE_MUL", 0}, {0x0DE5, "DOUBLE_DIV", 0}, {0x0E65, "PARSE_DOUBLE", 0},
    {0x0E6C, "PARSE_NUMBER", 0}, {0x0FAF, "PRINT_HL", 0}, {0x0FBD, "FORMAT_NUMBER", 0},
    {0x0FBE, "FORMAT_FIELD", 0}, {0x13E7, "SQR", 0}, {0x13F2, "POWER", 0}, {0x1439, "EXP", 0},
    {0x14C9, "RND", 0}, {0x1541, "COS", 0}, {0x1547, "SIN", 0}, {0x15A8, "TAN", 0},
    {0x15BD, "ATN", 0}, {0x1997, "SYNTAX_ERROR", 0}, {0x19A2, "RAISE_ERROR", 0},
    {0x1A19, "READY", 0}, {0x1AF8, "RELINK", 0}, {0x1B2C, "FIND_LINE", 0}, {0x1B4D, "NEW", 0},
    {0x1BB3, "PROMPT_LINE", 0}, {0x1BC0, "TOKENISE", 0}, {0x1D1E, "NEXT_STATEMENT", 0},
    {0x1E4A, "ILLEGAL_CALL", 0}, {0x1E5A, "PARSE_LINE_NUMBER", 0}, {0x20FE, "NEW_LINE", 0},
    {0x2337, "EVALUATE", 0}, {0x2490, "INTEGER_DIV", 0}, {0x260D, "FIND_VARIABLE", 0},
    {0x27D4, "FRE", 0}, {0x28A7, "PRINT_STRING", 0}, {0x2B02, "EVALUATE_INTEGER", 0},
    {0x2B1C, "EVALUATE_BYTE", 0}, {0x2B75, "PRINT_TEXT", 0}, {0x2B7E, "DETOKENISE", 0},

    L2(KEYBOARD_BLOCK, 8), L2(VIDEO_BLOCK, 3), L2(CURSOR, 2), L2(PRINTER_BLOCK, 8),
    L2(PORT_SHADOW, 1), L2(USR_ADDRESS, 2), L2(LAST_KEY, 1), L2(ERROR_CODE, 1),
    L2(PRINTER_COLUMN, 1), L2(DEVICE, 1), L2(LINE_WIDTH, 1), L2(STACK_TOP, 2), L2(CURRENT_LINE, 2),
    L2(PROGRAM, 2), L2(COLUMN, 1), L2(LINE_BUFFER, 2), L2(RND_SEED, 3), {L2_TYPE, "VALUE_TYPE", 1},
    L2(MEMORY_TOP, 2), L2(STRINGS, 2), L2(SCRATCH, 2), L2(STATEMENT, 2), L2(STATEMENT_STACK, 2),
    L2(ERROR_LINE, 2), L2(HANDLER, 2), L2(SCALARS, 2), L2(ARRAYS, 2), L2(FREE, 2),
    L2(DATA_POINTER, 2), L2(LETTER_TYPES, 26), L2(TRACE, 1), L2(ACCUMULATOR_LOW, 4),
    L2(ACCUMULATOR, 4), L2(ARGUMENT, 8), L2(NUMBER_BUFFER, 26), L2(DISK_VECTORS, 84), {0},
};

static const char *const OPERATIONS[] = {
    "jump-true", "exchange", "delete", "subtract", "multiply", "divide", "power", "or", "and",
    "less-equal", "greater-equal", "not-equal", "greater", "less", "equal", "add", "string-and",
    "string-less-equal", "string-greater-equal", "string-not-equal", "string-greater",
    "string-less", "string-equal", "join", "val$", "usr-string", "read-in", "negate", "code", "val",
    "len", "sin", "cos", "tan", "asn", "acs", "atn", "ln", "exp", "int", "sqr", "sgn", "abs",
    "peek", "in", "usr", "str$", "chr$", "not", "duplicate", "modulus", "jump", "stack-data",
    "count-down-jump", "less-than-0", "greater-than-0", "end-calc", "reduce-argument", "truncate",
    "single-operation", "exponent-to-float", "restack",
};
// clang-format on

_Static_assert(COUNT_OF(SINCLAIR) <= SYMBOLS_MAX && COUNT_OF(LEVEL2) <= SYMBOLS_MAX, "too many");

const Symbol *symbols_of(romless_family family) {
    return family == ROMLESS_SPECTRUM ? SINCLAIR : LEVEL2;
}

const Symbol *symbol_at(romless_family family, uint16_t address) {
    for (const Symbol *symbol = symbols_of(family); symbol->name && symbol->address <= address;
         symbol++)
        if (address < symbol->address + MAX(symbol->size, 1)) return symbol;
    return NULL;
}

const char *calculator_operation(uint8_t code) {
    return code < COUNT_OF(OPERATIONS) ? OPERATIONS[code] : NULL;
}
