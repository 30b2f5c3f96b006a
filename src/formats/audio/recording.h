/* From a sound file to the tape that it is a recording of. */
#ifndef FORMATS_AUDIO_RECORDING_H
#define FORMATS_AUDIO_RECORDING_H

#include "romless_files.h"

/* romless_recording_open, for a file that is in memory. */
romless_file *recording_open_bytes(romless_span content, const char *machine, romless_error *error);

#endif
