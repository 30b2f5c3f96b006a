#include "formats/spectrum/libspectrum/library.h"

#include <stdio.h>
#include <string.h>

/* libspectrum reports errors through one function for the whole process, which takes no context. */
static _Thread_local char complaint[160];

static libspectrum_error note_complaint(libspectrum_error code, const char *format,
                                        va_list arguments) {
    (void)code;
    vsnprintf(complaint, sizeof complaint, format, arguments);
    return LIBSPECTRUM_ERROR_NONE;
}

const char *library_complaint(void) {
    const char *after_function_name = strstr(complaint, ": ");
    return after_function_name ? after_function_name + 2 : complaint;
}

#define LIBSPECTRUM_NAME(name) "libspectrum_" #name,

bool library_open(Library *library, romless_error *error) {
    static const char *const NAMES[] = {LIBSPECTRUM_FUNCTIONS(LIBSPECTRUM_NAME)
                                            ZLIB_FUNCTIONS(SHARED_NAME) NULL};
    if (!shared_library_open(ROMLESS_LIBSPECTRUM_FILE, NAMES, library, error)) return false;
    __atomic_store_n(library->error_function, note_complaint, __ATOMIC_RELAXED);
    snprintf(complaint, sizeof complaint, "it is corrupt");
    return true;
}

bool library_inflate(const Library *library, romless_span stream, bool wrapped, size_t most,
                     Buffer *bytes) {
    z_stream zlib = {.next_in = (Bytef *)stream.data, .avail_in = (uInt)stream.size};
    int window = wrapped ? MAX_WBITS : -MAX_WBITS;
    int result = library->inflateInit2_(&zlib, window, ZLIB_VERSION, sizeof zlib);
    while (result == Z_OK && zlib.total_out <= most) {
        uint8_t piece[4096];
        zlib.next_out = piece;
        zlib.avail_out = sizeof piece;
        result = library->inflate(&zlib, Z_NO_FLUSH);
        buffer_add(bytes, piece, sizeof piece - zlib.avail_out);
    }
    library->inflateEnd(&zlib);
    return result == Z_STREAM_END && zlib.total_out <= most && !bytes->failed;
}
