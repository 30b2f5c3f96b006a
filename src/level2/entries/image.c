/* What a program finds at the ROM's addresses: the words and tables that programs read, at their
 * usual places, and a few jumps. The rest is noise, because games play the ROM for explosions. */
#include "level2/entries/entries.h"
#include "level2/maths/constants.h"
#include "level2/system/devices.h"
#include "level2/system/messages.h"
#include "level2/text/keywords.h"

#include <string.h>

enum {
    FUNCTION_TABLE = 0x1608,
    KEYWORD_TABLE = 0x1650,
    STATEMENT_TABLE = 0x1822,
    PRECEDENCE_TABLE = 0x189A,
    OPERATOR_TABLE = 0x18A1,
    KEYWORD_START = 0x80,
    L3_NAME = L2_ERROR_NAMES + L2_ERROR_DISK_BASIC_ONLY,
    WHERE_AM_I = 0x000B,
    PLAIN_RETURN = 0x0043
};

#define WORD(value) (value) & 0xFF, (value) >> 8
#define JUMP(address) L2_OPCODE_JUMP, WORD(address)

/* clang-format off */
static const uint8_t FIRST_VECTORS[L2_FIRST_VECTORS_SIZE] = {
    JUMP(0x1C96), JUMP(0x1D78), JUMP(0x1C90), JUMP(0x25D9),     /* RST 08 to RST 20 */
    L2_OPCODE_RETURN, 0, 0, L2_OPCODE_RETURN, 0, 0,             /* RST 28 and RST 30 */
    L2_OPCODE_EI, L2_OPCODE_RETURN, 0,                          /* RST 38 */
    1, WORD(L2_KEYBOARD_DRIVER), 0, 0, 0, 'K', 'I',             /* the control blocks */
    7, WORD(L2_VIDEO_DRIVER), WORD(MODEL1_VIDEO), 0, 'D', 'O',
    6, WORD(L2_PRINTER_DRIVER), 67, 0, 0, 'P', 'R',
    JUMP(0x5000), L2_OPCODE_RESTART, 0, 0,                      /* a disk system's two exits */
    L2_OPCODE_LOAD_A, 0, L2_OPCODE_RETURN                       /* a request that does not fit */
};

static const uint8_t FIRST_SYSVARS[L2_FIRST_SYSVARS_SIZE] = {
    /* Division's step, which subtracts operands that are written into it from B, H and L. */
    0xD6, 0, 0x6F, 0x7C, 0xDE, 0, 0x67, 0x78, 0xDE, 0, 0x47, L2_OPCODE_LOAD_A, 0, L2_OPCODE_RETURN,
    WORD(0x1E4A),                       /* USR, which is an error until it is set */
    0x40, 0xE6, 0x4D,                   /* RND's multiplier */
    L2_OPCODE_IN, 0, L2_OPCODE_RETURN,
    L2_OPCODE_OUT, 0, L2_OPCODE_RETURN,
    0, 0, 0, L2_DEVICE_SCREEN, MODEL1_COLUMNS, 48, 0,
    WORD(0x434C),                       /* the stack, until the memory is sized */
    WORD(0xFFFE),                       /* the line number of start-up */
    WORD(MODEL1_PROGRAM_START), ' '
};

static const uint8_t CONTROL_KEYS[] = {
    L2_CODE_ENTER, L2_CODE_ENTER,   L2_CODE_CLEAR, L2_CODE_CLEAR,       L2_CODE_BREAK, L2_CODE_BREAK,
    L2_CODE_UP_ARROW, L2_CODE_UP,   L2_CODE_LINE_FEED, L2_CODE_DOWN,
    L2_CODE_BACKSPACE, L2_CODE_LEFT, L2_CODE_TAB, L2_CODE_RIGHT,        ' ', ' '
};
/* clang-format on */

/* The routines of the tokens from END and from SGN on. */
static const uint16_t STATEMENTS[] = {
    0x1DAE, 0x1CA1, 0x0138, 0x0135, 0x01C9, 0x4173, 0x01D3, 0x22B6, 0x1F05, 0x219A, 0x2608, 0x21EF,
    0x1F21, 0x1EC2, 0x1EA3, 0x2039, 0x1D91, 0x1EB1, 0x1EDE, 0x1F07, 0x1DA9, 0x1F07, 0x1DF7, 0x1DF8,
    0x1E00, 0x1E03, 0x1E06, 0x1E09, 0x41A3, 0x2E60, 0x1FF4, 0x1FAF, 0x2AFB, 0x1F6C, 0x4179, 0x417C,
    0x417F, 0x4182, 0x4185, 0x4188, 0x418B, 0x418E, 0x4191, 0x4197, 0x419A, 0x41A0, 0x02B2, 0x2067,
    0x415B, 0x2CB1, 0x206F, 0x1DE4, 0x2B2E, 0x2B29, 0x2BC6, 0x2008, 0x1E7A, 0x2C1F, 0x2BF5, 0x1B49};
static const uint16_t FUNCTIONS[] = {
    0x098A, 0x0B37, 0x0977, 0x27D4, 0x2AEF, 0x27F5, 0x13E7, 0x14C9, 0x0809, 0x1439, 0x1541, 0x1547,
    0x15A8, 0x15BD, 0x2CAA, 0x4152, 0x4158, 0x415E, 0x4161, 0x4164, 0x4167, 0x416A, 0x416D, 0x4170,
    0x0A7F, 0x0AB1, 0x0ADB, 0x0B26, 0x2A03, 0x2836, 0x2AC5, 0x2A0F, 0x2A1F, 0x2A61, 0x2A91, 0x2A9A};

/* Of + - * / [ AND OR. */
static const uint8_t PRECEDENCES[] = {0x79, 0x79, 0x7C, 0x7C, 0x7F, 0x50, 0x46};

/* The conversion to each type; then + - * / and comparison for doubles, singles and integers. */
static const uint16_t OPERATORS[] = {0x0ADB, 0x0000, 0x0A7F, 0x0AF4, 0x0AB1, 0x0C77, 0x0C70,
                                     0x0DA1, 0x0DE5, 0x0A78, 0x0716, 0x0713, 0x0847, 0x08A2,
                                     0x0A0C, 0x0BD2, 0x0BC7, 0x0BF2, 0x2490, 0x0A39};

static void put_text(uint8_t *rom, uint16_t address, const char *text) {
    memcpy(rom + address, text, strlen(text) + 1);
}

static void put_words(uint8_t *table, const uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) store_le16(table + 2 * i, words[i]);
}

static void fill_with_noise(uint8_t *rom, size_t size) {
    uint32_t state = 1;
    for (size_t i = 0; i < size; i += sizeof state) {
        state = state * 1664525 + 1013904223;
        store_le32(rom + i, state ^ state >> 16);
    }
}

static void put_keywords(uint8_t *table) {
    for (unsigned token = L2_FIRST_TOKEN; token <= L2_LAST_TOKEN; token++) {
        const char *letter = l2_keyword((uint8_t)token);
        *table++ = (uint8_t)(*letter | KEYWORD_START);
        while (*++letter) *table++ = (uint8_t)*letter;
    }
    *table = KEYWORD_START;
}

static void put_tables(uint8_t *rom) {
    memcpy(rom + L2_CONTROL_KEYS, CONTROL_KEYS, sizeof CONTROL_KEYS);
    memcpy(rom + L2_FIRST_VECTORS, FIRST_VECTORS, sizeof FIRST_VECTORS);
    memcpy(rom + L2_FIRST_SYSVARS, FIRST_SYSVARS, sizeof FIRST_SYSVARS);
    memcpy(rom + PRECEDENCE_TABLE, PRECEDENCES, sizeof PRECEDENCES);
    put_words(rom + FUNCTION_TABLE, FUNCTIONS, COUNT_OF(FUNCTIONS));
    put_words(rom + STATEMENT_TABLE, STATEMENTS, COUNT_OF(STATEMENTS));
    put_words(rom + OPERATOR_TABLE, OPERATORS, COUNT_OF(OPERATORS));
    put_keywords(rom + KEYWORD_TABLE);
}

static void put_messages(uint8_t *rom) {
    put_text(rom, L2_TEXT_MEMORY_SIZE, "MEMORY SIZE");
    put_text(rom, L2_TEXT_BANNER, "RADIO SHACK LEVEL II BASIC\r");
    put_text(rom, L2_ERROR_NAMES, "NFSNRGODFCOVOMULBSDD/0IDTMOSLSSTCNNRRWUEMOFDL3");
    put_text(rom, L2_TEXT_ERROR, " Error");
    put_text(rom, L2_TEXT_IN, " in ");
    put_text(rom, L2_TEXT_READY, "READY\r");
    put_text(rom, L2_TEXT_BREAK, "Break");
    put_text(rom, L2_TEXT_REDO, "?REDO\r");
    put_text(rom, L2_TEXT_EXTRA, "?Extra ignored\r");
    put_text(rom, L2_TEXT_BAD, "BAD\r");
}

/* The clone scrolls the screen clear where Tandy's name stood, and calls ?L3 a syntax error. */
static void put_ht_messages(uint8_t *rom, const Model1Variant *variant) {
    uint8_t *banner = rom + L2_TEXT_BANNER;
    memset(banner, L2_CODE_ENTER, strlen((const char *)banner));
    rom[L3_NAME] = 'S';
    rom[L3_NAME + 1] = 'N';
    if (variant->letters == MODEL1_LETTERS_64)
        put_text(rom, L2_TEXT_BANNER, "BASIC  2.20\r");
    else
        put_text(rom, L2_TEXT_MEMORY_SIZE, "READY ");
}

static void put_code(Model1 *model1, uint16_t address, const uint8_t *code, uint16_t size) {
    memcpy(model1->memory + address, code, size);
    model1_set_traps(model1, address, (uint16_t)(address + size - 1), false);
}

/* Each restart goes through its vector in RAM. */
static void put_stubs(Model1 *model1) {
    enum { RESTARTS = 7, RESTART_STEP = 8 };
    for (unsigned i = 0; i < RESTARTS; i++) {
        uint8_t jump[L2_VECTOR_SIZE];
        l2_write_branch(jump, L2_OPCODE_JUMP, (uint16_t)(L2_RESTART_VECTORS + i * L2_VECTOR_SIZE));
        put_code(model1, (uint16_t)((i + 1) * RESTART_STEP), jump, sizeof jump);
    }
    put_code(model1, WHERE_AM_I, (const uint8_t[]){L2_OPCODE_POP_HL, L2_OPCODE_JUMP_HL}, 2);
    put_code(model1, PLAIN_RETURN, (const uint8_t[]){L2_OPCODE_RETURN}, 1);
}

void l2_build_image(Level2 *l2) {
    Model1 *model1 = &l2->model1;
    fill_with_noise(model1->memory, MODEL1_EXTENSION);
    put_messages(model1->memory);
    if (model1->variant->is_ht) put_ht_messages(model1->memory, model1->variant);
    put_tables(model1->memory);
    l2_put_maths_constants(model1->memory);
    model1_set_traps(model1, 0, MODEL1_KEYBOARD - 1, true);
    put_stubs(model1);
}
