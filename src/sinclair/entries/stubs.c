#include "sinclair/entries/stubs.h"

#include "sinclair/entries/z80_calls.h"
#include "sinclair/unwind.h"

#include <string.h>

enum {
    EI = 0xFB,
    RET = 0xC9,
    RST_08 = 0xCF,
    JP_HL = 0xE9,
    POP_AF = 0xF1,
    POP_BC = 0xC1,
    POP_DE = 0xD1,
    POP_HL = 0xE1,
    ED = 0xED,
    DD = 0xDD,
    LDIR = 0xB0,
    LDDR = 0xB8,
    RETN = 0x45,
};

/* The tails of routines. */
static const struct {
    uint16_t address;
    uint8_t size, code[5];
} STUBS[] = {
    {0x004D, 5, {POP_DE, POP_BC, POP_HL, POP_AF, EI}},
    {0x006F, 5, {JP_HL, POP_HL, POP_AF, ED, RETN}},
    {0x03F0, 2, {DD, JP_HL}},
    {0x03F4, 4, {DD, JP_HL, EI, RET}},
    {0x0554, 2, {POP_AF, RET}},
    {0x162C, 1, {JP_HL}},
    {0x1661, 3, {ED, LDDR, RET}},
    {0x1715, 1, {JP_HL}},
    {0x1779, 1, {JP_HL}},
    {0x1EEC, 1, {JP_HL}},
    {0x1FC8, 1, {JP_HL}},
    {0x33C3, 3, {ED, LDIR, RET}},
};

/* Where routines end. Programs call such a place for a hook that does nothing, or to learn their
 * own address. */
static const uint16_t RETURNS[] = {
    0x007C, 0x0094, 0x02BE, 0x030F, 0x0332, 0x0340, 0x034E, 0x0363, 0x0366, 0x0381, 0x0388, 0x039C,
    0x03B1, 0x03B4, 0x04C1, 0x0604, 0x096F, 0x0A4E, 0x0A86, 0x0AD8, 0x0AEF, 0x0AFB, 0x0B02, 0x0B1C,
    0x0B23, 0x0B51, 0x0BD2, 0x0C09, 0x0C40, 0x0C54, 0x0C85, 0x0CF7, 0x0D4C, 0x0D6A, 0x0E87, 0x0E9A,
    0x0EAB, 0x0F2B, 0x0F91, 0x0F9F, 0x0FF2, 0x1014, 0x1030, 0x1058, 0x10A7, 0x10F9, 0x111C, 0x118F,
    0x11A6, 0x11B6, 0x1600, 0x1651, 0x168E, 0x169D, 0x16AF, 0x16D3, 0x16E4, 0x1700, 0x171D, 0x1735,
    0x175C, 0x1792, 0x17F4, 0x18B5, 0x18C0, 0x18E0, 0x190E, 0x1924, 0x196D, 0x1987, 0x1997, 0x19B7,
    0x19E4, 0x19FA, 0x1A47, 0x1B6E, 0x1B75, 0x1C1E, 0x1C4D, 0x1C55, 0x1C6B, 0x1CBD, 0x1CED, 0x1D83,
    0x1DE8, 0x1DEB, 0x1E26, 0x1E4E, 0x1E5E, 0x1E79, 0x1E7F, 0x1E84, 0x1E93, 0x1F22, 0x1F53, 0x1F5F,
    0x1FDE, 0x1FFB, 0x2023, 0x204D, 0x206F, 0x2088, 0x21B8, 0x21E0, 0x2210, 0x2272, 0x22A9, 0x22CA,
    0x2313, 0x231F, 0x24B6, 0x24F6, 0x2521, 0x2534, 0x28B1, 0x2950, 0x2995, 0x29D7, 0x2A2B, 0x2A51,
    0x2ACB, 0x2AED, 0x2AF3, 0x2AFE, 0x2BAE, 0x2BF0, 0x2C01, 0x2C87, 0x2C9A, 0x2D21, 0x2D3A, 0x2D7E,
    0x2D8B, 0x2DA1, 0x2DC0, 0x2DE0, 0x2DE2, 0x2DF1, 0x2F9A, 0x2FB9, 0x2FDC, 0x3003, 0x300E, 0x303B,
    0x30BF, 0x30C9, 0x30EE, 0x31AC, 0x326B, 0x3292, 0x32C4, 0x33A1, 0x33B3, 0x33BF, 0x340E, 0x341A,
    0x342C, 0x343B, 0x3448, 0x3469, 0x3482, 0x3491, 0x34A4, 0x34BB, 0x34F8, 0x351A, 0x353A, 0x359B,
    0x35C8, 0x35DB, 0x3644, 0x3685, 0x368E, 0x369A, 0x369F, 0x36AE, 0x36B6, 0x36C3, 0x370D, 0x3712,
    0x3782, 0x37A0, 0x37A9, 0x37D9, 0x37E1, 0x3832, 0x3842, 0x3849, 0x386D,
};

/* Where the original raises a report, with RST 08 and its code. */
static const struct {
    uint16_t address;
    uint8_t report;
} REPORTS[] = {
    {0x046C, ZX_REPORT_OUT_OF_RANGE},       {0x0552, ZX_REPORT_BREAK_REPEATS},
    {0x0642, ZX_REPORT_INVALID_FILE_NAME},  {0x0670, ZX_REPORT_VARIABLE_NOT_FOUND},
    {0x0806, ZX_REPORT_TAPE_LOADING_ERROR}, {0x0C86, ZX_REPORT_OUT_OF_SCREEN},
    {0x0D00, ZX_REPORT_BREAK_REPEATS},      {0x0F0A, ZX_REPORT_BREAK_REPEATS},
    {0x15C4, ZX_REPORT_INVALID_DEVICE},     {0x15E4, ZX_REPORT_END_OF_FILE},
    {0x160E, ZX_REPORT_INVALID_STREAM},     {0x1725, ZX_REPORT_INVALID_STREAM},
    {0x1765, ZX_REPORT_INVALID_FILE_NAME},  {0x1793, ZX_REPORT_INVALID_STREAM},
    {0x1B7B, ZX_REPORT_BREAK_INTO_PROGRAM}, {0x1BB0, ZX_REPORT_OK},
    {0x1BEC, ZX_REPORT_STATEMENT_LOST},     {0x1C2E, ZX_REPORT_VARIABLE_NOT_FOUND},
    {0x1C8A, ZX_REPORT_NONSENSE},           {0x1CEE, ZX_REPORT_STOP},
    {0x1D84, ZX_REPORT_FOR_WITHOUT_NEXT},   {0x1DD8, ZX_REPORT_NEXT_WITHOUT_FOR},
    {0x1E08, ZX_REPORT_OUT_OF_DATA},        {0x1E9F, ZX_REPORT_OUT_OF_RANGE},
    {0x1EDA, ZX_REPORT_RAMTOP_NO_GOOD},     {0x1F38, ZX_REPORT_RETURN_WITHOUT_GO_SUB},
    {0x21CE, ZX_REPORT_NONSENSE},           {0x21D4, ZX_REPORT_STOP_IN_INPUT},
    {0x2244, ZX_REPORT_INVALID_COLOUR},     {0x24F9, ZX_REPORT_OUT_OF_RANGE},
    {0x2812, ZX_REPORT_FN_WITHOUT_DEF},     {0x288B, ZX_REPORT_PARAMETER_ERROR},
    {0x2A20, ZX_REPORT_SUBSCRIPT_WRONG},    {0x31AD, ZX_REPORT_NUMBER_TOO_BIG},
    {0x34E7, ZX_REPORT_INVALID_ARGUMENT},   {0x35DC, ZX_REPORT_OUT_OF_RANGE},
    {0x3703, ZX_REPORT_NUMBER_TOO_BIG},     {0x371A, ZX_REPORT_INVALID_ARGUMENT},
};

static void install(Spectrum *spectrum, uint16_t address, const uint8_t *code, uint8_t size) {
    memcpy(spectrum->memory + address, code, size);
    spectrum_set_traps(spectrum, address, (uint16_t)(address + size - 1), false);
}

void zx_install_stubs(Spectrum *spectrum) {
    for (size_t i = 0; i < COUNT_OF(STUBS); i++)
        install(spectrum, STUBS[i].address, STUBS[i].code, STUBS[i].size);
    for (size_t i = 0; i < COUNT_OF(RETURNS); i++)
        install(spectrum, RETURNS[i], (const uint8_t[]){RET}, 1);
    for (size_t i = 0; i < COUNT_OF(REPORTS); i++)
        install(spectrum, REPORTS[i].address,
                (const uint8_t[]){RST_08, (uint8_t)(REPORTS[i].report - 1)}, 2);
    spectrum->memory[ZX_RETURN_FROM_INTERRUPT] = RET; /* to be seen; its trap stays */
}
