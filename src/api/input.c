/* Keys and typed text. */
#include "core/machine.h"
#include "core/utf8.h"

void romless_key(romless_machine *machine, uint32_t key, bool down) {
    machine_key(machine, key, down);
}

void romless_keystroke(romless_machine *machine, uint32_t key, romless_stroke stroke) {
    typist_add(machine, key, stroke);
}

bool romless_script_keys(romless_machine *machine, const char *script, romless_error *error) {
    return machine_script_keys(machine, script, error);
}

bool romless_type(romless_machine *machine, const char *text, size_t size) {
    for (size_t position = 0; position < size;) {
        uint32_t key = utf8_decode((const uint8_t *)text, size, &position);
        if (key == '\r' && position < size && text[position] == '\n') continue;
        if (!machine_type(machine, key == '\n' ? ROMLESS_KEY_ENTER : key)) return false;
    }
    return true;
}

bool romless_type_key(romless_machine *machine, romless_key_code key) {
    return machine_type(machine, key);
}
