/* The Spectrum's tape and snapshot files. TAP needs libc alone; the rest go through libspectrum,
 * and fail with a message in a build that lacks it.
 *
 * Readers fill a zeroed result, which the caller frees whether or not they succeed. Writers add to
 * a Buffer, whose `failed` the caller checks. */
#ifndef FORMATS_SPECTRUM_SPECTRUM_FILES_H
#define FORMATS_SPECTRUM_SPECTRUM_FILES_H

#include "spectrum/snapshot.h"
#include "spectrum/tape.h"

typedef enum SpectrumFormat {
    SPECTRUM_FORMAT_NONE,
    SPECTRUM_FORMAT_TAP,
    SPECTRUM_FORMAT_TZX,
    SPECTRUM_FORMAT_PZX,
    SPECTRUM_FORMAT_CSW,
    SPECTRUM_FORMAT_SNA,
    SPECTRUM_FORMAT_Z80,
    SPECTRUM_FORMAT_SZX,
    SPECTRUM_FORMAT_ZIP
} SpectrumFormat;

/* The format of a file's ending, such as "tzx", in either case. */
SpectrumFormat spectrum_format_named(const char *ending);

/* By the file's signature, else by its `ending` (which may be ""), else by its shape. */
SpectrumFormat spectrum_format_of(romless_span file, const char *ending);

/* "TZX" and so on. */
const char *spectrum_format_name(SpectrumFormat format);

static inline bool spectrum_format_is_snapshot(SpectrumFormat format) {
    return format >= SPECTRUM_FORMAT_SNA && format <= SPECTRUM_FORMAT_SZX;
}

/* Takes the first tape or snapshot out of a zip archive. */
bool spectrum_unzip(romless_span archive, Buffer *file, SpectrumFormat *format,
                    romless_error *error);

bool spectrum_read_tape(romless_span file, SpectrumFormat format, Tape *tape, romless_error *error);

/* As TAP or TZX. TAP fails, and names the block, if the tape has sound that it cannot hold. */
bool spectrum_write_tape(Buffer *file, SpectrumFormat format, const Tape *tape,
                         romless_error *error);

bool spectrum_read_snapshot(romless_span file, SpectrumFormat format, Snapshot *snapshot,
                            romless_error *error);
bool spectrum_write_snapshot(Buffer *file, SpectrumFormat format, const Snapshot *snapshot,
                             romless_error *error);

#endif
