/* Keys pressed at the machine must leave what they left under the original ROM.
 *
 * Each recordings/model1/NAME.keys holds a model's name and then a key script. To record the
 * .expect files: test_model1_sittings LEVEL2.ROM HT1080Z.ROM */
#include "common/model1_rig.h"

#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

enum { PATH_SIZE = 1024, MOST_SITTINGS = 64 };

static Buffer sit(const char *path, char *const *roms) {
    Buffer file = read_whole_file(path), result = {0};
    char *model = (char *)file.data, *script = strchr(model, '\n');
    *script++ = '\0';
    const char *rom = roms ? roms[model1_variant_named(model)->is_ht] : NULL;
    Model1Rig *rig = model1_rig_open((romless_config){.machine = model, .interactive = true}, rom);
    model1_rig_press(rig, script);
    model1_rig_describe(rig, &result);
    model1_rig_close(rig);
    buffer_free(&file);
    return result;
}

static void recording_path(const char *keys_path, char path[PATH_SIZE]) {
    snprintf(path, PATH_SIZE, "%.*sexpect", (int)(strlen(keys_path) - strlen("keys")), keys_path);
}

static void matches_its_recording(void **state) {
    char path[PATH_SIZE];
    recording_path(*state, path);
    Buffer recorded = read_whole_file(path), native = sit(*state, NULL);
    if (strcmp(text_of(&recorded), text_of(&native)) != 0)
        fputs(text_of(&native), stderr); /* cmocka cuts long texts short */
    assert_string_equal(text_of(&native), text_of(&recorded));
    buffer_free(&recorded);
    buffer_free(&native);
}

static bool record(const char *keys_path, char *const *roms) {
    char path[PATH_SIZE];
    recording_path(keys_path, path);
    Buffer original = sit(keys_path, roms);
    FILE *file = fopen(path, "w");
    bool written = file && fputs(text_of(&original), file) >= 0;
    buffer_free(&original);
    return file && fclose(file) == 0 && written;
}

int main(int argc, char **argv) {
    glob_t found;
    if (glob(SOURCE_DIR "/tests/unit/recordings/model1/*.keys", 0, NULL, &found)) return 1;
    if (found.gl_pathc > MOST_SITTINGS) return 1;
    struct CMUnitTest tests[MOST_SITTINGS];
    int failures = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *path = found.gl_pathv[i];
        tests[i] =
            (struct CMUnitTest){strrchr(path, '/') + 1, matches_its_recording, NULL, NULL, path};
        if (argc == 3) failures += !record(path, argv + 1);
    }
    failures += _cmocka_run_group_tests("sittings", tests, found.gl_pathc, NULL, NULL);
    globfree(&found);
    return failures;
}
