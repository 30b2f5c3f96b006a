/* Part of z80/core.h: for each common opcode, those that most often come next, likeliest first.
 *
 * A host remembers the targets of far fewer indirect jumps than the outcomes of plain branches, so
 * testing for these before the jump makes the Z80 about a third faster. They were counted in
 * Spectrum games and in its BASIC, and have no bearing on what a program does. */
#ifndef Z80_FOLLOWERS_H
#define Z80_FOLLOWERS_H

#include <stdint.h>

/* clang-format off */
static const uint8_t FOLLOWERS[256][6] = {
    [0x01] = "\xCD\x54\xED\xC5",          [0x04] = "\xFA",
    [0x05] = "\xC8\xC9\x29",              [0x06] = "\x09\x4F\xC5\xD9\xED",
    [0x07] = "\x6F\x07\x81\xCB",          [0x08] = "\x38\x1A",
    [0x09] = "\x38\xD9\xC9\x4E\xE5\xEB",  [0x0B] = "\x78",
    [0x0D] = "\x20",                      [0x0F] = "\x0F\xC6\x10\xE6",
    [0x10] = "\x30\xD9\x29\x1A\x77\x2B",  [0x11] = "\x26\xE5\x01",
    [0x12] = "\x08\x71\x13",              [0x13] = "\x10\x18\x1A\x06\x13",
    [0x14] = "\x23",                      [0x15] = "\xC8",
    [0x17] = "\x30\xCB\x87\x77",          [0x18] = "\xCD\x11\x7E\x05\x04\xDF",
    [0x19] = "\x5E\x38\xD9\xD1\xE3",      [0x1A] = "\xA0\x4E\xB6\x1B",
    [0x1B] = "\x7A\xC2\x20\x1B\xA7",      [0x1F] = "\x10\x77\x23",
    [0x20] = "\x23\xFE\x1B\x0B",          [0x21] = "\xE3\x19\xCD\x06",
    [0x22] = "\xFE\x7E\xC9\x01\xFD",      [0x23] = "\x7E\x20\x56\xE5\x23\x22",
    [0x26] = "\x19",                      [0x27] = "\x77",
    [0x28] = "\x2D\xFE\xCB\xB9",          [0x29] = "\x38\xD9\x29\x30",
    [0x2A] = "\x7E\x09\x23\x11\xCD\x22",  [0x2B] = "\xC2\x7E\x2B\x0D\xC8\xC9",
    [0x2C] = "\x10",                      [0x2D] = "\xCB",
    [0x2E] = "\x11",                      [0x2F] = "\xE6\xCE",
    [0x30] = "\xD9\x07\x19\x10",          [0x32] = "\xD9",
    [0x35] = "\x28",                      [0x36] = "\xA7",
    [0x37] = "\x04",                      [0x38] = "\xED\xEB\xCB\x14",
    [0x3A] = "\xA7",                      [0x3C] = "\xC8",
    [0x3D] = "\x20",                      [0x3E] = "\xDB\xCD\x77\x91",
    [0x3F] = "\xD0\xD8\xC9",              [0x41] = "\xCD",
    [0x44] = "\x4D",                      [0x46] = "\xEB\x77",
    [0x47] = "\x7E",                      [0x4D] = "\x19",
    [0x4E] = "\x23\xEB\x09\xC5",          [0x4F] = "\x21\x06\x07\xFE\xE7\xCD",
    [0x54] = "\x5D",                      [0x56] = "\x21\x23\xE3\xEB",
    [0x57] = "\xE6\xC9\x5E",              [0x5D] = "\x09",
    [0x5E] = "\x23\xD5\xF1",              [0x5F] = "\x23",
    [0x6F] = "\x11\x7A",                  [0x71] = "\x23",
    [0x72] = "\x2B\x23",                  [0x73] = "\x23\xE1",
    [0x77] = "\x23\x2B\x2C\x10\xC9\xE1",  [0x78] = "\xB1\x32\xC1\x17",
    [0x79] = "\xD2\x4E",                  [0x7A] = "\xB3\xE6\xB8\x3C",
    [0x7B] = "\xB2",                      [0x7D] = "\xB4",
    [0x7E] = "\xA7\x23\xCD\xC9\xFE",      [0x81] = "\x4F",
    [0x85] = "\x38",                      [0x87] = "\xF2",
    [0x89] = "\xA9",                      [0x8F] = "\x27",
    [0x91] = "\x5F",                      [0xA0] = "\xAE",
    [0xA6] = "\x23",                      [0xA7] = "\xC8\xF2\xED\x28",
    [0xA8] = "\xE6",                      [0xA9] = "\x12\x91\x57",
    [0xAE] = "\xA9\x2B",                  [0xAF] = "\x23",
    [0xB1] = "\x20",                      [0xB2] = "\x1B",
    [0xB3] = "\x20\x1B",                  [0xB4] = "\x2B",
    [0xB6] = "\x23\x78\x20",              [0xB8] = "\x38",
    [0xB9] = "\x23\x20",                  [0xC0] = "\x22\xD8\x23\xEB",
    [0xC1] = "\xE1\x10\x18\xD9\x78",      [0xC2] = "\x7D\x7B\x23",
    [0xC3] = "\xCD\x7E",                  [0xC5] = "\x4F\x47\x7E\xCD\x23",
    [0xC6] = "\x6F",                      [0xC8] = "\xB9\x12",
    [0xC9] = "\xED\xCD\x18\xEB\xF1\xE1",  [0xCA] = "\x2A",
    [0xCB] = "\xCB\xD9\x1F\x38",          [0xCD] = "\xFE\x2A\xCD\xD5\xE5\xFD",
    [0xCE] = "\x77",                      [0xD0] = "\xD0\xFE\xCD\x30\x06\x05",
    [0xD1] = "\xC9\xE1\x7A\xA7\xD1\xE5",  [0xD2] = "\xCD\xE5",
    [0xD5] = "\xD9\xE5\x2A\x23\xEB",      [0xD6] = "\xDA",
    [0xD8] = "\xFE\xE1\x3F",              [0xD9] = "\xCB\xED\x7E\xE3\xC9",
    [0xDB] = "\x23",                      [0xDF] = "\x2A",
    [0xE1] = "\xC9\xD1\xD9\xC0\xC1",      [0xE3] = "\xD5\xD9\xA7\x30",
    [0xE5] = "\xA7\x01\x19\xDF\xC5\x23",  [0xE6] = "\x28\x0F\x18\x20\xC9",
    [0xE7] = "\xCD",                      [0xEB] = "\x21\xCD\x12\x7E\xC9\x2A",
    [0xED] = "\xED\xD9\xC9\x2F\xD8",      [0xEF] = "\xC3",
    [0xF1] = "\xD9\xE1",                  [0xF2] = "\xFE\x57\x38",
    [0xF5] = "\x4E",                      [0xF6] = "\x67",
    [0xFA] = "\x17",                      [0xFD] = "\xC9\x20\x28\xDF",
    [0xFE] = "\x20\x30\xD0\x28\x3F\xC0",
};
/* clang-format on */

#endif
