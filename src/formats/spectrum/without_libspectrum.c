/* What a build that lacks libspectrum says to the files that need it. */
#include "core/error.h"
#include "formats/spectrum/readers.h"

#ifndef ROMLESS_HAVE_LIBSPECTRUM

static bool refuse(SpectrumFormat format, romless_error *error) {
    return error_set(error, "%s files need libspectrum, which this build lacks",
                     spectrum_format_name(format));
}

bool spectrum_unzip(romless_span archive, Buffer *file, SpectrumFormat *format,
                    romless_error *error) {
    (void)archive, (void)file;
    return refuse(*format = SPECTRUM_FORMAT_ZIP, error);
}

bool read_tape_with_library(romless_span file, SpectrumFormat format, Tape *tape,
                            romless_error *error) {
    (void)file, (void)tape;
    return refuse(format, error);
}

bool spectrum_read_snapshot(romless_span file, SpectrumFormat format, Snapshot *snapshot,
                            romless_error *error) {
    (void)file, (void)snapshot;
    return refuse(format, error);
}

bool spectrum_write_snapshot(Buffer *file, SpectrumFormat format, const Snapshot *snapshot,
                             romless_error *error) {
    (void)file, (void)snapshot;
    return refuse(format, error);
}

#endif
