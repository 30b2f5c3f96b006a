#include "sinclair/entries/image.h"

#include "sinclair/entries/font.h"
#include "sinclair/entries/stubs.h"
#include "sinclair/system/key_codes.h"
#include "sinclair/system/messages.h"
#include "sinclair/system/reports.h"
#include "sinclair/text/keywords.h"

#include <string.h>

enum {
    KEY_TABLES = 0x0205,
    TAPE_ROUTINES = 0x04C2,
    TAPE_ROUTINES_END = 0x0605,
    SPARE_AREA = 0x386E, /* FFh up to the font: IM 2 programs take their vector from it */
};

enum { DI = 0xF3, JP = 0xC3 };

/* With I in the ROM, the word at the end of that page is the IM 2 vector. These are the ones that
 * point into free RAM, which is how 16K programs get an interrupt at all. */
static const struct {
    uint8_t page;
    uint16_t vector;
} VECTORS[] = {
    {0x01, 0xCE52}, {0x03, 0x986C}, {0x06, 0x71DD}, {0x09, 0xFE69}, {0x0A, 0x8022}, {0x0B, 0xE608},
    {0x0C, 0xCFBF}, {0x0D, 0xCD17}, {0x0F, 0x6D18}, {0x10, 0xCB10}, {0x12, 0xCD01}, {0x15, 0xC9D9},
    {0x16, 0xC970}, {0x19, 0x5D22}, {0x1C, 0xC31B}, {0x1E, 0x67CD}, {0x20, 0xCD21}, {0x21, 0x82CD},
    {0x23, 0xC181}, {0x28, 0x7E5C}, {0x29, 0xE32A}, {0x2D, 0xD9E5}, {0x30, 0xEB30}, {0x31, 0xE128},
    {0x35, 0xDF24}, {0x36, 0x8603}, {0x37, 0xA10F},
};

/* Games read the ROM for random numbers and for noise. */
static void fill_with_noise(uint8_t *image, size_t size) {
    uint64_t state = 0x9E3779B97F4A7C15;
    for (size_t i = 0; i < size; i += sizeof state) {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
#pragma GCC unroll 8
        for (size_t byte = 0; byte < sizeof state; byte++)
            image[i + byte] = (uint8_t)(state >> 8 * byte);
    }
}

/* Entered at any byte, this pattern comes to the jump. */
static void fill_with_trap(uint8_t *image, size_t first, size_t end) {
    static const uint8_t JUMP[] = {JP, ZX_COPIED_CODE_TRAP, 0};
    for (size_t i = first; i < end; i++) image[i] = JUMP[i % sizeof JUMP];
}

static uint8_t *add_message(uint8_t *at, const char *text) {
    while (*text) *at++ = (uint8_t)*text++;
    at[-1] |= ZX_LAST_CHARACTER;
    return at;
}

static uint8_t *begin_table(uint8_t *image, uint16_t table) {
    image[table] = ZX_LAST_CHARACTER;
    return image + table + 1;
}

static void add_keywords(uint8_t *image) {
    uint8_t *at = add_message(image + ZX_KEYWORD_TABLE, "?");
    for (unsigned token = ZX_FIRST_TOKEN; token <= UINT8_MAX; token++)
        at = add_message(at, zx_keyword((uint8_t)token));
}

/* Some tables take the end of the one before them for their start. */
static void add_messages(uint8_t *image) {
    static const char *const BLOCK_TYPES[] = {
        "\rProgram: ", "\rNumber array: ", "\rCharacter array: ", "\rBytes: "};
    uint8_t *at =
        add_message(begin_table(image, ZX_START_TAPE_MESSAGE), "Start tape, then press any key.");
    for (size_t i = 0; i < COUNT_OF(BLOCK_TYPES); i++) at = add_message(at, BLOCK_TYPES[i]);
    add_message(begin_table(image, ZX_SCROLL_MESSAGE), "scroll?");
    at = begin_table(image, ZX_REPORT_MESSAGES);
    for (size_t i = 0; i < ZX_REPORT_COUNT; i++) at = add_message(at, ZX_REPORT_TEXTS[i]);
    add_message(add_message(at, ", "), "Romless: ZX Spectrum BASIC");
}

static void add_vectors(uint8_t *image) {
    for (size_t i = 0; i < COUNT_OF(VECTORS); i++) {
        uint8_t *word = image + (VECTORS[i].page << 8) + 0xFF;
        word[0] = (uint8_t)VECTORS[i].vector;
        word[1] = (uint8_t)(VECTORS[i].vector >> 8);
    }
}

void zx_install_image(Spectrum *spectrum, romless_span font) {
    uint8_t *image = spectrum->memory;
    fill_with_noise(image, SPARE_AREA);
    fill_with_trap(image, TAPE_ROUTINES, TAPE_ROUTINES_END);
    memset(image + SPARE_AREA, 0xFF, SPECTRUM_FONT - SPARE_AREA);
    image[0] = DI; /* a JR at FFFFh, where the spare area's vector leads, takes it as its offset */
    add_vectors(image);
    add_keywords(image);
    add_messages(image);
    memcpy(image + KEY_TABLES, &ZX_KEY_TABLES, sizeof ZX_KEY_TABLES);
    if (font.size == SPECTRUM_FONT_SIZE)
        memcpy(image + SPECTRUM_FONT, font.data, font.size);
    else
        zx_draw_font(image + SPECTRUM_FONT);
    spectrum_set_traps(spectrum, 0, SPECTRUM_ROM_SIZE - 1, true);
    zx_install_stubs(spectrum);
}
