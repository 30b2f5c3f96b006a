/* Presses the same random keys on the native firmware and on the original, and compares memory
 * after each. `zx_editor --record ROM` prints the unit tests' recording, made on the original. */
#include "differential/common/trial.h"
#include "unit/common/zx_session.h"

#include <stdio.h>
#include <string.h>

enum { KEYS_A_SESSION = 80 };

/* Whole lines are common enough to build up a program. Nothing here pokes, loads or calls. */
static const char *const KEYS[] = {
    "{enter}",
    "{enter}",
    "{enter}",
    "{delete}",
    "{delete}",
    "{left}",
    "{left}",
    "{right}",
    "{up}",
    "{down}",
    "{edit}",
    "{edit}{edit}",
    "{capslock}",
    "{graphics}a3{shift+4}{graphics}",
    "{extend}2",
    "{extend}{shift+5}",
    "{extend}9",
    "{extend}{shift+9}",
    "{shift+4}",
    "{shift+3}",
    "{extend}t",
    "{extend}{symbol+x}",
    "{break}",
    "{symbol+a}",
    "{symbol+g}",
    " ",
    "1",
    "25",
    "7",
    "\"",
    ":",
    ";",
    ",",
    "=",
    "$",
    "'",
    "p",
    "k",
    "c",
    "i",
    "e",
    "x",
    "l",
    "Q",
    "r{enter}",
    "k{enter}",
    "c{enter}",
    "10p\"hello\";1{enter}",
    "20ix{enter}",
    "35la=a+1.5{enter}",
    "40fi=1{symbol+f}30:pi:ni{enter}",
    "5e a long remark, which goes on over more than one row{enter}",
    "60ia${enter}",
    "20{enter}",
    "900{symbol+a}{enter}",
    "70i\"name\";{extend}{symbol+3}b${enter}",
    "{x 58}",
};

static bool agree(Trial *trial, romless_machine *original, romless_machine *native,
                  const Buffer *keys) {
    static uint8_t want[ROMLESS_MEMORY_SIZE], got[ROMLESS_MEMORY_SIZE];
    zx_session_memory(original, want);
    zx_session_memory(native, got);
    if (!memcmp(want, got, sizeof want)) return true;
    if (!trial_differs(trial)) return false;
    printf("> %s\n ", (const char *)keys->data);
    for (unsigned address = ROMLESS_MEMORY_SIZE, shown = 0; address-- && shown < 12;)
        if (want[address] != got[address] && ++shown)
            printf(" %04X: %02X not %02X;", address, got[address], want[address]);
    putchar('\n');
    return false;
}

static void compare_session(Trial *trial, romless_span rom) {
    romless_machine *original = zx_session_open((romless_config){.rom = rom});
    romless_machine *native = zx_session_open((romless_config){0});
    Buffer keys = {0};
    for (unsigned i = 0; i < KEYS_A_SESSION; i++) {
        const char *next = i ? KEYS[random_below(&trial->random, COUNT_OF(KEYS))] : "{enter}";
        buffer_add_text(&keys, next);
        zx_session_press(original, next);
        zx_session_press(native, next);
        if (!agree(trial, original, native, &keys)) break;
    }
    buffer_free(&keys);
    romless_destroy(original);
    romless_destroy(native);
}

static void record(const char *rom_path) {
    Buffer rom = read_whole_file(rom_path), recording = read_whole_file(ZX_SESSION_RECORDING);
    Buffer result = {0};
    zx_session_replay((const char *)recording.data, buffer_span(&rom), &result);
    fwrite(result.data, 1, result.size, stdout);
    buffer_free(&rom);
    buffer_free(&recording);
    buffer_free(&result);
}

int main(int argc, char **argv) {
    if (argc == 3 && !strcmp(argv[1], "--record")) {
        record(argv[2]);
        return 0;
    }
    Trial trial = trial_from_arguments(argc, argv);
    Buffer rom = read_whole_file(trial.rom_path);
    for (trial_begin(&trial, "sessions", 100); trial_next(&trial);)
        compare_session(&trial, buffer_span(&rom));
    buffer_free(&rom);
    return trial.differences != 0;
}
