/* Builds a Tape from libspectrum's blocks. Sound that is not plain bytes becomes pulses. */
#ifndef FORMATS_SPECTRUM_LIBSPECTRUM_RECORDER_H
#define FORMATS_SPECTRUM_LIBSPECTRUM_RECORDER_H

#include "formats/spectrum/libspectrum/library.h"
#include "spectrum/tape.h"

typedef struct Recorder {
    Library library;
    Tape *tape;
    Buffer pulses;     /* of uint32_t: those that are in no block yet */
    bool level;        /* after the last of them */
    bool extends;      /* no edge comes before the next pulse, which lengthens the last */
    size_t size;       /* of all that it has been given, which a few bytes can make vast */
    const char *fault; /* NULL while all is well; after one, nothing more is recorded */
} Recorder;

/* Records the blocks that libspectrum finds in a file. */
void record_file(Recorder *recorder, romless_span file, libspectrum_id_t type);

/* Records CSW's run lengths, which count samples. */
void record_run_lengths(Recorder *recorder, romless_span runs, uint32_t sample_rate);

void record_pause(Recorder *recorder, uint32_t milliseconds);
void record_stop(Recorder *recorder);
void record_note(Recorder *recorder, romless_span text);

/* Puts the last pulses on the tape, and frees what the recorder holds. */
void record_end(Recorder *recorder);

#endif
