/* The members of the Model I family. */
#include "model1/models.h"

#include "core/compiler.h"

#include <string.h>

enum { LINE_TSTATES = 112, NTSC_FRAME = 264 * LINE_TSTATES, PAL_FRAME = 312 * LINE_TSTATES };

static const Model1Variant VARIANTS[] = {
    {.model = {"trs80", "TRS-80 Model I, Level II BASIC", ROMLESS_MODEL1},
     .video = MODEL1_VIDEO_7_BIT,
     .ram_kb = 48,
     .clock_hz = 1774080,
     .frame_tstates = NTSC_FRAME},
    {.model = {"ht1080z", "HT-1080Z school computer, Series I", ROMLESS_MODEL1},
     .is_ht = true,
     .video = MODEL1_VIDEO_LOWER_CASE,
     .ram_kb = 16,
     .clock_hz = 1774000,
     .frame_tstates = PAL_FRAME},
    {.model = {"ht1080z-2", "HT-1080Z Series II, with eight Hungarian letters", ROMLESS_MODEL1},
     .is_ht = true,
     .video = MODEL1_VIDEO_LOWER_CASE,
     .letters = MODEL1_LETTERS_SERIES2,
     .ram_kb = 16,
     .clock_hz = 1774000,
     .frame_tstates = PAL_FRAME},
    {.model = {"ht1080z-64", "HT-1080Z/64, with all the Hungarian letters", ROMLESS_MODEL1},
     .is_ht = true,
     .video = MODEL1_VIDEO_8_BIT,
     .letters = MODEL1_LETTERS_64,
     .ram_kb = 48,
     .clock_hz = 1777417,
     .frame_tstates = PAL_FRAME},
};

const romless_model *model1_model_at(size_t index) {
    return index < COUNT_OF(VARIANTS) ? &VARIANTS[index].model : NULL;
}

const Model1Variant *model1_variant_named(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(VARIANTS); i++)
        if (strcmp(name, VARIANTS[i].model.name) == 0) return &VARIANTS[i];
    return &VARIANTS[0];
}
