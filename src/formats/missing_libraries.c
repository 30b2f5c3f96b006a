/* What stands in for the code that a build leaves out for want of a library. */
#include "core/error.h"
#include "formats/audio/sound_file.h"

#ifndef ROMLESS_HAVE_LIBPNG
bool romless_picture_to_png(const romless_picture *picture, romless_bytes *png,
                            romless_error *error) {
    (void)picture;
    *png = (romless_bytes){0};
    return error_set(error, "this build cannot write PNG: it was made without libpng");
}
#endif

#ifndef ROMLESS_HAVE_LIBSNDFILE
bool sound_file_read(const romless_source *source, const SoundListener *listener,
                     romless_error *error) {
    (void)source;
    (void)listener;
    return error_set(error, "this build cannot read recordings: it was made without libsndfile");
}
#endif
