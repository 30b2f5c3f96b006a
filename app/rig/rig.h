/* A machine with the files that the options connect to it. `run` and `play` each put a Rig first
 * in a struct of their own, so the `user` of every host callback serves both. */
#ifndef APP_RIG_RIG_H
#define APP_RIG_RIG_H

#include "cli/options.h"
#include "devices/interface1.h"
#include "devices/printer_file.h"
#include "rig/audio_file.h"
#include "rig/tape_file.h"

enum { SAMPLE_RATE = 44100 };

typedef struct Rig {
    const Options *options;
    romless_config config;
    romless_machine *machine; /* NULL until rig_load; replaced when a file needs another model */
    const romless_model *model;
    romless_bytes rom, font;
    TapeFile tape;
    AudioFile audio;
    PrinterFile printer;
    Interface1 *interface1; /* NULL if there is none */
    bool advised;
    bool failed; /* a file could not be written, and the user has been told */
} Rig;

/* Completes `config`, in which the front end has set its own part, from the options. A front end
 * that takes the sound passes it on to rig_take_sound. */
bool rig_open(Rig *rig, const Options *options, const romless_config *config);

/* Switches on a machine that suits the file, and has it load the file. `file` may be NULL. */
bool rig_load(Rig *rig, const romless_file *file, const char *path);

/* Opens a file for the model that the options name, if they name one. */
romless_file *rig_open_file(const Rig *rig, const char *path);

void rig_take_sound(void *user, const int16_t *samples, size_t count);

/* Call between runs of the machine; with `idle` if the next may be long in coming. */
void rig_tend(Rig *rig, bool idle);

/* Writes the machine's picture or state in the format that the path's ending names. */
bool rig_save(Rig *rig, const char *path);

/* Says why the machine stopped, unless it ended well, and returns the exit status for it. */
int rig_report(Rig *rig, romless_state state, const char *path);

/* Says, once, how to plug in an Interface 1 if the program has wanted one. */
void rig_advise(Rig *rig);

/* Writes all that the options ask for at the end, and frees the rig. Returns `status`, unless
 * something could not be written. */
int rig_close(Rig *rig, int status);

#endif
