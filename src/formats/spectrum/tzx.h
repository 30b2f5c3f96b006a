/* The TZX format's header, and the numbers of its blocks. */
#ifndef FORMATS_SPECTRUM_TZX_H
#define FORMATS_SPECTRUM_TZX_H

#define TZX_HEADER "ZXTape!\x1A\x01\x14"

enum { TZX_HEADER_SIZE = sizeof TZX_HEADER - 1 };

enum {
    TZX_STANDARD = 0x10,
    TZX_TURBO = 0x11,
    TZX_TONE = 0x12,
    TZX_PULSES = 0x13,
    TZX_PURE_DATA = 0x14,
    TZX_SAMPLES = 0x15,
    TZX_CSW = 0x18,
    TZX_GENERALISED = 0x19,
    TZX_PAUSE = 0x20,
    TZX_GROUP = 0x21,
    TZX_GROUP_END = 0x22,
    TZX_JUMP = 0x23,
    TZX_LOOP = 0x24,
    TZX_LOOP_END = 0x25,
    TZX_CALL = 0x26,
    TZX_RETURN = 0x27,
    TZX_SELECT = 0x28,
    TZX_STOP_48K = 0x2A,
    TZX_LEVEL = 0x2B,
    TZX_TEXT = 0x30,
    TZX_MESSAGE = 0x31,
    TZX_ARCHIVE = 0x32,
    TZX_HARDWARE = 0x33,
    TZX_EMULATION = 0x34,
    TZX_CUSTOM = 0x35,
    TZX_GLUE = 0x5A
};

#endif
