/* The members of the Model I family, and how they differ. */
#ifndef MODEL1_MODELS_H
#define MODEL1_MODELS_H

#include "model1/letters.h"
#include "romless.h"

typedef enum Model1Video {
    MODEL1_VIDEO_7_BIT,      /* bit 6 is not stored, but made from bits 5 and 7: no lower case */
    MODEL1_VIDEO_LOWER_CASE, /* codes below 20h read back as the capitals that they show */
    MODEL1_VIDEO_8_BIT
} Model1Video;

typedef struct Model1Variant {
    romless_model model;
    /* An HT-1080Z: the printer and the choice of recorder are ports, there is an AY, and a switch
     * takes the place of the 32-column mode. */
    bool is_ht;
    Model1Video video;
    Model1Letters letters;
    unsigned ram_kb;
    uint32_t clock_hz, frame_tstates;
} Model1Variant;

/* NULL past the last. */
const romless_model *model1_model_at(size_t index);

/* The variant of that name. Any other name, or NULL, gives the TRS-80. */
const Model1Variant *model1_variant_named(const char *name);

#endif
