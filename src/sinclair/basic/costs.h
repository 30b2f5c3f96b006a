/* The T-states that the original's interpreter takes over each of its steps.
 *
 * They are counted from its code, with the call of each routine, and with the average delay that
 * the display adds to reading the program and the system variables. The arithmetic, the printing
 * and the interrupt charge their own time. */
#ifndef SINCLAIR_BASIC_COSTS_H
#define SINCLAIR_BASIC_COSTS_H

/* Moving memory. */
enum {
    COST_TEST_ROOM = 111,
    COST_POINTERS = 1846,
    COST_POINTER_MOVED = 63,
    COST_MAKE_ROOM = 82,
    COST_RECLAIM = 126,
    COST_RESERVE = 158,
    COST_SET_MIN = 84,
    COST_SET_WORK = 36,
    COST_SET_STK = 111,
};

/* Reading text. */
enum {
    COST_GET_CHAR = 83,
    COST_NEXT_CHAR = 146,
    COST_SKIPPED_CHAR = 172,
    COST_SYNTAX_TEST = 48,
    COST_SCAN_START = 42, /* EACH-STMT */
    COST_SCAN_STATEMENT = 160,
    COST_SCAN_CHAR = 137,
    COST_SCAN_NUMBER = 44,
    COST_SCAN_LINE = 190, /* LOOK-PROG */
};

/* Searching for a line or a variable. */
enum {
    COST_LINE_SEARCH = 135,
    COST_LINE_PASSED = 250,
    COST_LINE_NEAR = 28, /* more, if the high byte of its number matches */
    COST_ITEM_LINE = 151,
    COST_ITEM_BLOCK = 160,
    COST_ITEM_NUMBER = 195,
    COST_ITEM_NAME_CHAR = 30,
    COST_VARIABLE_PASSED = 92,
    COST_NAME_COMPARED = 140,
    COST_NAME_CHAR = 70,
    COST_VARIABLE_FOUND = 330,
    COST_VARIABLE_MISSING = 165,
    COST_PARAMETER_PASSED = 255,
    COST_PARAMETER_FOUND = 215,
};

/* The statement loop. */
enum {
    COST_STATEMENT_START = 57,
    COST_COMMAND = 123,
    COST_CLASS = 243,
    COST_SEPARATOR = 108,
    COST_CALL_COMMAND = 160,
    COST_CHECK_END = 76,
    COST_STATEMENT_RETURN = 92,
    COST_STATEMENT_NEXT = 34,
    COST_JUMP = 52,
    COST_LINE_END = 95,
    COST_LINE_USE = 212,
};

/* Expressions. */
enum {
    COST_SCANNING = 35,
    COST_LOOK_UP = 52,       /* INDEXER, and... */
    COST_LOOK_UP_ENTRY = 49, /* ...each entry that it passes */
    COST_OPERAND = 50,
    COST_ALPHANUMERIC = 110,
    COST_NUMBER = 240,
    COST_DIGIT = 33,
    COST_INSERT_NUMBER = 290,
    COST_STACK_NUMBER = 392,
    COST_STACK_STRING = 345,
    COST_QUOTED_CHAR = 116,
    COST_QUOTES = 190,
    COST_NAME = 340,
    COST_VARIABLE = 90,
    COST_PREFIX = 130,
    COST_OPERATOR = 75,
    COST_PENDING = 105,
    COST_OPERATION = 835, /* the loop's part, and entering and leaving the calculator */
    COST_SCANNING_END = 36,
    COST_CALCULATOR = 385, /* RST 28 with nothing but its end */
    COST_LITERAL = 250,    /* the calculator's dispatch of one literal */
    COST_STACK_WORD = 760, /* STACK-BC */
    COST_FETCH_STRING = 127,
    COST_SUBSCRIPT = 420,
    COST_INTEGER = 235,   /* INT-EXP around its expression */
    COST_MULTIPLY = 1000, /* GET-HL*DE */
    COST_MULTIPLY_BIT = 13,
    COST_SLICE = 360,
    COST_FN_CALL = 640,
    COST_FN_CANDIDATE = 230,
    COST_FN_ARGUMENT = 520,
};

/* The calculator's literals that are the interpreter's work. */
enum {
    COST_PEEK = 48,
    COST_USR = 42,
    COST_GRAPHIC_ADDRESS = 210,
    COST_CODE = 50,
    COST_CHARACTER = 100,
    COST_CONCATENATE = 300,
    COST_COMPARE_STRINGS = 1260,
    COST_COMPARE_CHAR = 127,
    COST_STRING_AND = 150,
    COST_VAL = 380,
    COST_STR = 190,
    COST_READ_IN = 200,
};

/* Statements. */
enum {
    COST_TARGET = 160,
    COST_FETCH_VALUE = 135,
    COST_LET_NUMBER = 1005,
    COST_LET_NEW = 500,
    COST_LET_STRING = 480,
    COST_LET_SLICE = 520,
    COST_IF = 830,
    COST_GO_TO = 85,
    COST_GO_SUB = 170,
    COST_RETURN = 175,
    COST_FOR = 4800,
    COST_NEXT = 2760,
    COST_NEXT_JUMP = 130,
    COST_STACK_CONSTANT = 1230,
    COST_POKE = 90,
    COST_READ = 400,
    COST_DIM = 620,
    COST_CLEAR = 330,
    COST_PRINT = 90,
    COST_PRINT_ITEM = 190,
    COST_PRINT_SEPARATOR = 95,
    COST_COLOUR_ITEM = 200,
    COST_DRAWING_COLOURS = 190,
    COST_INPUT = 700,
    COST_SMALL_STATEMENT = 60,
};

#endif
