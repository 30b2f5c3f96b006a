/* Where the ROM's image holds the words and tables that the firmware reads. */
#ifndef LEVEL2_SYSTEM_MESSAGES_H
#define LEVEL2_SYSTEM_MESSAGES_H

enum {
    L2_TEXT_MEMORY_SIZE = 0x0105,
    L2_TEXT_BANNER = 0x0111,
    L2_TEXT_ERROR = 0x191D,
    L2_TEXT_IN = 0x1924,
    L2_TEXT_READY = 0x1929,
    L2_TEXT_BREAK = 0x1930,
    L2_TEXT_REDO = 0x2178,
    L2_TEXT_EXTRA = 0x2286,
    L2_TEXT_BAD = 0x2CA5,

    L2_CONTROL_KEYS = 0x0050, /* the codes of the seventh row, without SHIFT and with it */
    L2_DISK_WORD_ERROR = 0x012D,
    L2_FIRST_VECTORS = 0x06D2, /* copied to 4000h at power-on */
    L2_FIRST_VECTORS_SIZE = 0x36,
    L2_FIRST_SYSVARS = 0x18F7, /* and these to 4080h */
    L2_FIRST_SYSVARS_SIZE = 0x27,
    L2_DIVISION_ROUTINE = 0x4080
};

#endif
