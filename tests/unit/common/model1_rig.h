/* A machine of the Model I family, with all that it hands to its host kept. */
#ifndef TESTS_MODEL1_RIG_H
#define TESTS_MODEL1_RIG_H

#include "files.h"
#include "model1/model1.h"

typedef struct Model1Rig {
    romless_machine *machine;
    Model1 *model1;
    Buffer text, paper, tape, tape_names, samples;
    uint64_t mark; /* for a callback that the test gives, whose `user` is the rig */
} Model1Rig;

/* Exits with a message if the machine cannot be made. `rom_path` may be NULL. */
Model1Rig *model1_rig_open(romless_config config, const char *rom_path);
void model1_rig_close(Model1Rig *rig);

/* The ending of `name` tells the format. */
bool model1_rig_load(Model1Rig *rig, romless_span content, const char *name, romless_error *error);

/* Loads a listing, and runs it to a stop or for a minute. */
romless_state model1_rig_run_basic(Model1Rig *rig, const char *listing);
romless_state model1_rig_run(Model1Rig *rig, unsigned frames);

/* Plays a key script to its end, in which a newline is ENTER and a short wait. */
void model1_rig_press(Model1Rig *rig, const char *script);

/* The screen, the system variables, the program and its data, the paper and the tape, as text. */
void model1_rig_describe(Model1Rig *rig, Buffer *text);

/* Never NULL. */
const char *text_of(const Buffer *buffer);

#endif
