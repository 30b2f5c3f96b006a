/* Level II's system variables. Tandy never named them; each is named here for what it holds. */
#ifndef LEVEL2_SYSVARS_H
#define LEVEL2_SYSVARS_H

enum {
    L2_RESTART_VECTORS = 0x4000, /* RST 08 to RST 38 */
    L2_READER_VECTOR = 0x4003,   /* RST 10's */
    L2_KEYBOARD_BLOCK = 0x4015,  /* the device control blocks */
    L2_VIDEO_BLOCK = 0x401D,
    L2_CURSOR = 0x4020,
    L2_PRINTER_BLOCK = 0x4025,
    L2_PORT_SHADOW = 0x403D, /* what was last written to the cassette port */

    L2_USR_ADDRESS = 0x408E,
    L2_RND_MULTIPLIER = 0x4090,
    L2_INP_PORT = 0x4094, /* the operands of two small routines in RAM */
    L2_OUT_PORT = 0x4097,
    L2_LAST_KEY = 0x4099, /* kept for INKEY$ */
    L2_ERROR_CODE = 0x409A,
    L2_PRINTER_COLUMN = 0x409B,
    L2_DEVICE = 0x409C,
    L2_LINE_WIDTH = 0x409D,
    L2_LAST_ZONE = 0x409E, /* a comma from this column on starts a new line */
    L2_STACK_TOP = 0x40A0, /* string space lies above it */
    L2_CURRENT_LINE = 0x40A2,
    L2_PROGRAM = 0x40A4,
    L2_COLUMN = 0x40A6,
    L2_LINE_BUFFER = 0x40A7,
    L2_INPUT_SOURCE = 0x40A9, /* 0 for the cassette */
    L2_RND_SEED = 0x40AA,
    L2_TYPE = 0x40AF, /* of the accumulator */
    L2_MEMORY_TOP = 0x40B1,
    L2_NEXT_TEMPORARY = 0x40B3,
    L2_TEMPORARIES = 0x40B5, /* descriptors of strings that no variable holds */
    L2_NEW_STRING = 0x40D3,  /* the descriptor of the string being made */
    L2_STRINGS = 0x40D6,     /* the highest free byte of string space */
    L2_DATA_LINE = 0x40DA,
    L2_NO_ARRAYS = 0x40DC,     /* set while FOR reads its variable */
    L2_BUFFER_REUSED = 0x40DD, /* the line buffer no longer holds the direct command */
    L2_READING_DATA = 0x40DE,  /* READ rather than INPUT */
    L2_SCRATCH = 0x40DF,       /* the variable being assigned, or a text address */
    L2_AUTO = 0x40E1,
    L2_AUTO_LINE = 0x40E2,
    L2_AUTO_STEP = 0x40E4,
    L2_STATEMENT = 0x40E6,       /* the colon or zero before the current statement */
    L2_STATEMENT_STACK = 0x40E8, /* SP when that began */
    L2_ERROR_LINE = 0x40EA,
    L2_DOT_LINE = 0x40EC, /* the line that "." stands for */
    L2_ERROR_STATEMENT = 0x40EE,
    L2_HANDLER = 0x40F0, /* the address of ON ERROR's line, or 0 */
    L2_IN_HANDLER = 0x40F2,
    L2_OPERAND_END = 0x40F3, /* in the text; or the point in a printed number */
    L2_CONTINUE_LINE = 0x40F5,
    L2_CONTINUE_STATEMENT = 0x40F7,
    L2_SCALARS = 0x40F9,
    L2_ARRAYS = 0x40FB,
    L2_FREE = 0x40FD, /* the end of the arrays */
    L2_DATA_POINTER = 0x40FF,
    L2_LETTER_TYPES = 0x4101, /* what DEFINT and its kin set */
    L2_TRACE = 0x411B,
    L2_ACCUMULATOR_LOW = 0x411D, /* the lower half of a double */
    L2_ACCUMULATOR = 0x4121,
    L2_ARGUMENT = 0x4127, /* a double's second operand */
    L2_NUMBER_BUFFER = 0x4130,

    L2_DISK_VECTORS = 0x4152, /* a jump for each word of Disk BASIC */
    L2_SYSVARS_END = 0x41E5,  /* the line buffer follows */
};

/* The places at which the original calls a RET in RAM, for Disk BASIC to take over. */
typedef enum {
    L2_HOOK_ERROR = 0x41A6,
    L2_HOOK_USR = 0x41A9,
    L2_HOOK_READY = 0x41AC,
    L2_HOOK_LINE_INPUT = 0x41AF,
    L2_HOOK_TOKENISED = 0x41B2,
    L2_HOOK_LINE_STORED = 0x41B5,
    L2_HOOK_LINE_DONE = 0x41B8,
    L2_HOOK_CLOSE_FILES = 0x41BB,
    L2_HOOK_PRINT_END = 0x41BE,
    L2_HOOK_OUTPUT = 0x41C1,
    L2_HOOK_KEY_SCAN = 0x41C4,
    L2_HOOK_RUN = 0x41C7,
    L2_HOOK_PRINT = 0x41CA,
    L2_HOOK_PRINT_NUMBER = 0x41CD,
    L2_HOOK_NEW_LINE = 0x41D0,
    L2_HOOK_PRINT_TAB = 0x41D3,
    L2_HOOK_INPUT = 0x41D6,
    L2_HOOK_MID = 0x41D9,
    L2_HOOK_READ_ITEM = 0x41DC,
    L2_HOOK_INPUT_END = 0x41DF, /* LIST calls it too */
    L2_HOOK_SYSTEM = 0x41E2,
} L2Hook;

/* What L2_DEVICE holds. Any value with bit 7 set means the cassette. */
enum { L2_DEVICE_SCREEN = 0, L2_DEVICE_PRINTER = 1, L2_DEVICE_CASSETTE = 0x80 };

enum { L2_VECTOR_SIZE = 3, L2_LETTERS = 26, L2_DIRECT_LINE = 0xFFFF };

#endif
