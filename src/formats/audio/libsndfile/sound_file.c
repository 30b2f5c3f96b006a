#include "formats/audio/sound_file.h"

#include "core/error.h"
#include "formats/shared_library.h"

#include <sndfile.h>

#define FUNCTIONS(X) X(sf_open_virtual) X(sf_readf_float) X(sf_strerror) X(sf_close)

typedef struct Sndfile {
    FUNCTIONS(SHARED_MEMBER)
} Sndfile;

static const char *const NAMES[] = {FUNCTIONS(SHARED_NAME) NULL};

enum { CHUNK_SAMPLES = 8192 };

typedef struct Cursor {
    const romless_source *source;
    sf_count_t position;
} Cursor;

static sf_count_t get_length(void *user) {
    return (sf_count_t)((const Cursor *)user)->source->size;
}

static sf_count_t tell(void *user) {
    return ((const Cursor *)user)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void *user) {
    sf_count_t base = whence == SEEK_CUR   ? tell(user)
                      : whence == SEEK_END ? get_length(user)
                                           : 0,
               position;
    if (__builtin_add_overflow(base, offset, &position) || position < 0) return -1;
    return ((Cursor *)user)->position = position;
}

static sf_count_t read_bytes(void *bytes, sf_count_t count, void *user) {
    Cursor *cursor = user;
    count = MIN(count, get_length(user) - cursor->position);
    if (count <= 0) return 0;
    size_t done = cursor->source->read(cursor->source->user, (uint64_t)cursor->position, bytes,
                                       (size_t)count);
    cursor->position += (sf_count_t)done;
    return (sf_count_t)done;
}

static const char *format_name(int format) {
    format &= SF_FORMAT_TYPEMASK;
    return format == SF_FORMAT_FLAC ? "FLAC" : format == SF_FORMAT_AIFF ? "AIFF" : "WAV";
}

bool sound_file_read(const romless_source *source, const SoundListener *listener,
                     romless_error *error) {
    Sndfile library;
    if (!shared_library_open(ROMLESS_LIBSNDFILE_FILE, NAMES, &library, error)) return false;
    SF_VIRTUAL_IO access = {
        .get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = tell};
    Cursor cursor = {source, 0};
    SF_INFO info = {0};
    SNDFILE *file = library.sf_open_virtual(&access, SFM_READ, &info, &cursor);
    if (!file)
        return error_set(error, "the sound file cannot be read: %s", library.sf_strerror(NULL));
    SoundFormat format = {format_name(info.format), (unsigned)info.samplerate,
                          (unsigned)info.channels};
    float samples[CHUNK_SAMPLES];
    bool heard = listener->begin(listener->user, &format);
    for (sf_count_t frames; heard && (frames = library.sf_readf_float(
                                          file, samples, CHUNK_SAMPLES / info.channels)) > 0;)
        heard = listener->hear(listener->user, samples, (size_t)frames, (uint64_t)cursor.position);
    library.sf_close(file);
    return heard;
}
