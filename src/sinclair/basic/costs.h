/* The T-states that the original's interpreter takes over each of its steps.
 *
 * They are counted from its code, with the call of each routine, and with the average delay that
 * the display adds to reading the program and the system variables. The arithmetic, the printing
 * and the interrupt charge their own time. */
#ifndef SINCLAIR_BASIC_COSTS_H
#define SINCLAIR_BASIC_COSTS_H

#include "sinclair/maths/costs.h"

enum { COST_NATURAL_TO_WORD = ZX_T_FIND_INT + ZX_T_FP_TO_BC };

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
    COST_CALL_COMMAND = 90,
    COST_CHECK_END = 76,
    COST_STATEMENT_RETURN = 92,
    COST_STATEMENT_NEXT = 34,
    COST_JUMP = 52,
    COST_LINE_END = 95,
    COST_LINE_USE = 212,
};

/* Expressions. */
enum {
    COST_SCANNING = 72,
    COST_LOOK_UP = 52,       /* INDEXER, and... */
    COST_LOOK_UP_ENTRY = 44, /* ...each entry that it passes */
    COST_OPERAND = 50,
    COST_ALPHANUMERIC = 110,
    COST_NUMBER = 240,
    COST_DIGIT = 33,
    COST_INSERT_NUMBER = 290,
    COST_STACK_NUMBER = 392,
    COST_STACK_STRING = 345,
    COST_QUOTED_CHAR = 116,
    COST_QUOTES = 190,
    COST_UNQUOTED_CHAR = 48,
    COST_NAME = 230,
    COST_LONG_NAME_CHAR = 330,
    COST_VARIABLE = 90,
    COST_FUNCTION = 100,
    COST_TYPE_TEST = 40,
    COST_OPERATION_CHECK = 270,
    COST_OPERATOR = 75,
    COST_PENDING = 105,
    COST_OPERATION = 890,  /* the loop's part, and entering and leaving the calculator */
    COST_CALCULATOR = 415, /* RST 28 with nothing but its end */
    COST_LITERAL = 215,    /* the calculator's dispatch of one literal */
    COST_STACK_WORD = 815, /* STACK-BC */
    COST_FETCH_STRING = 127,
    COST_SUBSCRIPT = 420,
    COST_INTEGER = 235,   /* INT-EXP around its expression */
    COST_MULTIPLY = 1040, /* GET-HL*DE */
    COST_ELEMENT = 130,
    COST_OPEN_ARRAY = 130,
    COST_WHOLE_STRING = 290,
    COST_SLICE = 360,
    COST_STRING_ELEMENT = 330,
    COST_STACK_PI = 3220,
    COST_COORDINATES = 130,
    COST_FN_CALL = 500,
    COST_FN_RETURN = 140,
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
    COST_COMPARE_STRINGS = 1900,
    COST_COMPARE_CHAR = 139,
    COST_EXCHANGE = 340,
    COST_STRING_AND = 150,
    COST_VAL = 380,
    COST_STR = 190,
    COST_READ_IN = 200,
};

/* Statements. */
enum {
    COST_TARGET = 160,
    COST_TARGET_STRING = 110,
    COST_FETCH_VALUE = 90,
    COST_CONTROL_VARIABLE = 60,
    COST_PASS_BY = 140,
    COST_LET_NUMBER = 1005,
    COST_LET_NEW = 500,
    COST_LET_STRING = 480,
    COST_LET_SLICE = 520,
    COST_IF = 830,
    COST_GO_TO = 85,
    COST_GO_SUB = 170,
    COST_RETURN = 175,
    COST_FOR = 4500,
    COST_LOOP_SKIPPED = 420,
    COST_NEXT = 2845,
    COST_NEXT_JUMP = 130,
    COST_STACK_ZERO = 1390,
    COST_STACK_ONE = 1930,
    COST_POKE = 90,
    COST_READ = 400,
    COST_DIM = 620,
    COST_CLEAR = 330,
    COST_PRINT = 90,
    COST_PRINT_ITEM = 60,
    COST_PRINT_VALUE = 230,
    COST_PRINT_CONTROL = 110,
    COST_PRINT_SEPARATOR = 95,
    COST_COLOUR_ITEM = 200,
    COST_DRAWING_COLOURS = 190,
    COST_INPUT = 700,
    COST_SMALL_STATEMENT = 60,
};

#endif
