#include "unit/common/zx_session.h"

#include "sinclair/sysvars.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { START_UP_FRAMES = 120, FRAMES_A_KEY = 120, SCREEN = 0x4000, SCREEN_END = 0x5B00 };

/* System variables that follow the clock, and those that are scratch space between statements. */
static const struct {
    uint16_t address, size;
} UNCOMPARED[] = {
    {ZX_KSTATE, 8}, {ZX_FRAMES, 3}, {ZX_MEMBOT, 30}, {ZX_BREG, 1},  {ZX_T_ADDR, 2},
    {ZX_STRLEN, 2}, {ZX_DEST, 2},   {ZX_CH_ADD, 2},  {ZX_X_PTR, 1}, {ZX_NXTLIN, 2},
};

/* It ends in the middle of a frame, so that no key goes down while the keyboard is being scanned.
 */
void zx_session_wait(romless_machine *machine, unsigned frames) {
    romless_status status = romless_get_status(machine);
    uint64_t frame = status.frame_tstates;
    romless_run(machine, frames * frame + frame / 2 - status.time % frame);
}

romless_span zx_session_font(void) {
    enum { HEIGHT = 8, GLYPHS = 96 };
    static uint8_t font[GLYPHS][HEIGHT];
    for (unsigned glyph = 1; glyph < GLYPHS; glyph++)
        for (unsigned y = 1; y < HEIGHT; y++) font[glyph][y] = (uint8_t)(glyph * y);
    return (romless_span){font[0], sizeof font};
}

romless_machine *zx_session_open(romless_config config) {
    config.interactive = true;
    config.font = zx_session_font();
    romless_machine *machine = romless_create(&config, NULL);
    if (!machine) abort();
    zx_session_wait(machine, START_UP_FRAMES);
    return machine;
}

void zx_session_press(romless_machine *machine, const char *keys) {
    while (*keys && *keys != '\n') {
        char key[64];
        size_t size = *keys == '{' ? strcspn(keys, "}") + 1 : 1;
        snprintf(key, sizeof key, "%.*s", (int)size, keys);
        if (!romless_script_keys(machine, key, NULL)) abort();
        zx_session_wait(machine, FRAMES_A_KEY);
        keys += size;
    }
}

static unsigned word_at(const uint8_t *memory, unsigned address) {
    return memory[address] | (unsigned)memory[address + 1] << 8;
}

void zx_session_memory(romless_machine *machine, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    romless_dump(machine, memory);
    unsigned end = word_at(memory, ZX_STKEND);
    memset(memory, 0, SCREEN);
    memory[ZX_FLAGS] &= (uint8_t)~ZX_FLAGS_NUMERIC;
    memset(memory + end, 0, ROMLESS_MEMORY_SIZE - end);
    for (size_t i = 0; i < COUNT_OF(UNCOMPARED); i++)
        memset(memory + UNCOMPARED[i].address, 0, UNCOMPARED[i].size);
}

static uint32_t digest(const uint8_t *memory, unsigned first, unsigned end) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (unsigned i = first; i < end; i++) hash = (hash ^ memory[i]) * 16777619U;
    return hash;
}

static void describe(romless_machine *machine, Buffer *result) {
    enum { LAST_ROW = 23 };
    static uint8_t memory[ROMLESS_MEMORY_SIZE];
    romless_screen screen;
    zx_session_memory(machine, memory);
    romless_get_screen(machine, &screen);
    buffer_printf(result, "= screen %08x system %08x program %08x |",
                  digest(memory, SCREEN, SCREEN_END), digest(memory, SCREEN_END, ZX_SYSVARS_END),
                  digest(memory, ZX_SYSVARS_END, word_at(memory, ZX_STKEND)));
    for (unsigned column = 0; column < screen.columns; column++)
        buffer_add_utf8(result, screen.cells[LAST_ROW][column].character);
    buffer_add_text(result, "|\n");
}

void zx_session_replay(const char *recording, romless_span rom, Buffer *result) {
    romless_machine *machine = NULL;
    for (const char *line = recording, *end; (end = strchr(line, '\n')); line = end + 1) {
        if (*line != '=') buffer_add(result, line, (size_t)(end + 1 - line));
        if (*line == '#') {
            romless_destroy(machine);
            machine = zx_session_open((romless_config){.rom = rom});
        } else if (*line == '>') {
            zx_session_press(machine, line + 2);
            describe(machine, result);
        }
    }
    romless_destroy(machine);
}
