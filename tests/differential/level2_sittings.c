/* Random keys at the command level, in AUTO and in EDIT, natively and under the original ROM.
 * A ROM image with the extension after it is taken to be the HT-1080Z's. */
#include "differential/common/trial.h"
#include "unit/common/model1_rig.h"

#include <stdio.h>
#include <string.h>

#define PICK(random, list) (list)[random_below(random, COUNT_OF(list))]

static const char *const FRAGMENTS[] = {
    "PRINT ", "?", "A=1",   "\"AB\"", ":",       "REM ",         "'",       " ELSE ", "A$",
    ";",      ",", "12",    " ",      "{left}",  "{shift+left}", "{right}", "{down}", "{up}",
    "STOP",   "X", "CHR$(", ")",      "{clear}", "{shift+right}"};
static const char *const COMMANDS[] = {
    "LIST",         "LIST 20-", "LIST .",   "LLIST -30", "DELETE 20",    "RUN",  "PRINT MEM",
    "FOR I=1 TO 2", "NEXT",     "GOSUB 10", "CONT",      "DELETE 10-30", "AUTO", "AUTO 15,5",
    "EDIT 10",      "EDIT 20",  "EDIT 30",  "EDIT .",    "AUTO .,"};
static const char *const EDITING_KEYS[] = {
    " ", " ", "3", "12", "{left}", "{shift+up}", "{shift+up}", "L", "D", "C", "I",      "X",
    "H", "S", "K", "A",  ":",      "\"",         "{shift+l}",  "E", "Q", "R", "{break}"};

static void add_some(Buffer *script, Random *random, const char *const *list, size_t size,
                     unsigned most) {
    for (unsigned count = random_below(random, most + 1); count--;)
        buffer_printf(script, "%s{wait 5}", list[random_below(random, (uint32_t)size)]);
}

static void add_line(Buffer *script, Random *random) {
    if (random_below(random, 2)) {
        buffer_printf(script, "%u ", 10 + 10 * random_below(random, 3));
        add_some(script, random, FRAGMENTS, COUNT_OF(FRAGMENTS), 8);
    } else {
        buffer_printf(script, "%s\n", PICK(random, COMMANDS));
        add_some(script, random, EDITING_KEYS, COUNT_OF(EDITING_KEYS), 14);
    }
    buffer_add_text(script, random_below(random, 5) ? "\n" : "{break}{wait 30}");
}

static Buffer sit(const char *model, const char *rom_path, const Buffer *script) {
    Buffer result = {0};
    Model1Rig *rig =
        model1_rig_open((romless_config){.machine = model, .interactive = true}, rom_path);
    model1_rig_press(rig, text_of(script));
    model1_rig_describe(rig, &result);
    buffer_printf(&result, "stream:\n%s\n", text_of(&rig->text));
    model1_rig_close(rig);
    return result;
}

static void print_differing_lines(const char *original, const char *native) {
    while (*original || *native) {
        int left = (int)strcspn(original, "\n"), right = (int)strcspn(native, "\n");
        if (left != right || memcmp(original, native, (size_t)left) != 0)
            printf("  original %.*s\n  native   %.*s\n", left, original, right, native);
        original += left + (original[left] != 0);
        native += right + (native[right] != 0);
    }
}

static void compare(Trial *trial, const char *model) {
    Buffer script = {0};
    buffer_add_text(&script, "{wait 20}20000\n10 PRINT \"A:B\";1:A$=\"X\"\n");
    for (unsigned lines = 1 + random_below(&trial->random, 6); lines--;)
        add_line(&script, &trial->random);
    Buffer original = sit(model, trial->rom_path, &script), native = sit(model, NULL, &script);
    if (strcmp(text_of(&original), text_of(&native)) != 0 && trial_differs(trial)) {
        puts(text_of(&script));
        print_differing_lines(text_of(&original), text_of(&native));
    }
    buffer_free(&script);
    buffer_free(&original);
    buffer_free(&native);
}

int main(int argc, char **argv) {
    Trial trial = trial_from_arguments(argc, argv);
    Buffer rom = read_whole_file(trial.rom_path);
    const char *model = rom.size > MODEL1_EXTENSION ? "ht1080z" : "trs80";
    buffer_free(&rom);
    for (trial_begin(&trial, "sittings", 500); trial_next(&trial);) compare(&trial, model);
    return trial.differences != 0;
}
