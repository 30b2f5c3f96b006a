/* Looking at a machine: its memory, its display, and files made from them. */
#include "api/family.h"
#include "core/error.h"

#include <string.h>

uint8_t romless_peek(romless_machine *machine, uint16_t address) {
    return machine->memory[address];
}

void romless_poke(romless_machine *machine, uint16_t address, uint8_t value) {
    machine->hardware->poke(machine, address, value);
}

void romless_dump(romless_machine *machine, uint8_t memory[ROMLESS_MEMORY_SIZE]) {
    memcpy(memory, machine->memory, ROMLESS_MEMORY_SIZE);
}

/* Hands the buffer over if it was filled, and leaves `bytes` empty if not. */
static bool release_if(bool filled, Buffer *buffer, romless_bytes *bytes, romless_error *error) {
    if (filled) return buffer_release(buffer, bytes, error);
    buffer_free(buffer);
    *bytes = (romless_bytes){0};
    return false;
}

bool romless_variable(romless_machine *machine, const char *name, romless_bytes *text) {
    const FirmwareOps *firmware = machine->firmware;
    Buffer value = {0};
    bool found = firmware->variable && firmware->variable(machine, name, &value);
    return release_if(found, &value, text, NULL);
}

romless_picture romless_get_picture(romless_machine *machine) {
    return machine->hardware->picture(machine);
}

void romless_get_screen(romless_machine *machine, romless_screen *screen) {
    machine->hardware->screen(machine, screen);
}

bool romless_screen_text(romless_machine *machine, romless_bytes *text) {
    romless_screen screen;
    romless_get_screen(machine, &screen);
    Buffer lines = {0};
    for (unsigned row = 0; row < screen.rows; row++) {
        unsigned length = screen.columns;
        while (length && screen.cells[row][length - 1].character == ' ') length--;
        for (unsigned column = 0; column < length; column++)
            buffer_add_utf8(&lines, screen.cells[row][column].character);
        buffer_add_byte(&lines, '\n');
    }
    return buffer_release(&lines, text, NULL);
}

bool romless_save(romless_machine *machine, const char *format, romless_bytes *file,
                  romless_error *error) {
    if (strcmp(format, "png") == 0) {
        romless_picture picture = romless_get_picture(machine);
        *file = (romless_bytes){0};
        return picture.pixels ? romless_picture_to_png(&picture, file, error)
                              : error_out_of_memory(error);
    }
    Buffer content = {0};
    bool made = family_of(machine->model)->save(machine, format, &content, error);
    return release_if(made, &content, file, error);
}
