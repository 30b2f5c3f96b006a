/* Zip archives. libspectrum would read the file inside at once, before its sizes were checked. */
#include "core/error.h"
#include "formats/spectrum/libspectrum/library.h"
#include "formats/spectrum/little_endian.h"
#include "formats/spectrum/readers.h"

#include <stdio.h>
#include <string.h>

enum { END_MARK = 0x06054B50, END_SIZE = 22, END_DIRECTORY = 16 };
enum { LOCAL_SIZE = 30, LOCAL_NAME_SIZE = 26, LOCAL_EXTRA_SIZE = 28 };
enum {
    ENTRY_MARK = 0x02014B50,
    ENTRY_FLAGS = 8,
    ENTRY_METHOD = 10,
    ENTRY_CRC = 16,
    ENTRY_PACKED_SIZE = 20,
    ENTRY_NAME_SIZE = 28,
    ENTRY_EXTRA_SIZE = 30,
    ENTRY_COMMENT_SIZE = 32,
    ENTRY_LOCAL = 42,
    ENTRY_SIZE = 46
};
enum { ENCRYPTED = 0x01, STORED = 0, DEFLATED = 8, LARGEST_FILE = 64 << 20, NAME_SIZE = 256 };

static bool find_directory(romless_span archive, size_t *offset) {
    for (size_t end = archive.size; end >= END_SIZE; end--) {
        if (number_at(archive, end - END_SIZE, 4) != END_MARK) continue;
        *offset = number_at(archive, end - END_SIZE + END_DIRECTORY, 4);
        return true;
    }
    return false;
}

static SpectrumFormat format_of_name(const char *name) {
    const char *dot = strrchr(name, '.');
    if (!dot || strstr(name, "__MACOSX/")) return SPECTRUM_FORMAT_NONE;
    SpectrumFormat format = spectrum_format_named(dot + 1);
    return format == SPECTRUM_FORMAT_ZIP ? SPECTRUM_FORMAT_NONE : format;
}

static bool unpack(romless_span archive, romless_span entry, const char *name, Buffer *file,
                   romless_error *error) {
    Library library;
    if (!library_open(&library, error)) return false;
    size_t local = number_at(entry, ENTRY_LOCAL, 4), size = number_at(entry, ENTRY_PACKED_SIZE, 4);
    uint64_t start = (uint64_t)local + LOCAL_SIZE + number_at(archive, local + LOCAL_NAME_SIZE, 2) +
                     number_at(archive, local + LOCAL_EXTRA_SIZE, 2);
    uint32_t method = number_at(entry, ENTRY_METHOD, 2);
    if (number_at(entry, ENTRY_FLAGS, 2) & ENCRYPTED || (method != STORED && method != DEFLATED))
        return error_set(error, "%s in the archive is encrypted, or packed in a rare way", name);
    if (!span_holds(archive, start, size))
        return error_set(error, "%s in the archive is cut short", name);
    romless_span packed = {archive.data + start, size};
    if (method == STORED) buffer_add(file, packed.data, packed.size);
    bool sound = method == STORED || library_inflate(&library, packed, false, LARGEST_FILE, file);
    if (sound && library.crc32(0, file->data, (uInt)file->size) == number_at(entry, ENTRY_CRC, 4))
        return true;
    return error_set(error, "%s in the archive is corrupt, or over %d MB", name,
                     LARGEST_FILE >> 20);
}

bool spectrum_unzip(romless_span archive, Buffer *file, SpectrumFormat *format,
                    romless_error *error) {
    size_t offset;
    if (!find_directory(archive, &offset))
        return error_set(error, "the zip archive is cut short: it has no directory");
    while (number_at(archive, offset, 4) == ENTRY_MARK) {
        romless_span entry = span_from(archive, offset);
        size_t name_size = number_at(entry, ENTRY_NAME_SIZE, 2);
        if (!span_holds(entry, ENTRY_SIZE, name_size)) break;
        char name[NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)name_size, (const char *)entry.data + ENTRY_SIZE);
        if (format_of_name(name)) {
            if (!unpack(archive, entry, name, file, error)) return false;
            *format = spectrum_format_of(buffer_span(file), strrchr(name, '.') + 1);
            if (*format != SPECTRUM_FORMAT_ZIP) return true;
            break;
        }
        offset += ENTRY_SIZE + name_size + number_at(entry, ENTRY_EXTRA_SIZE, 2) +
                  number_at(entry, ENTRY_COMMENT_SIZE, 2);
    }
    return error_set(error, "the zip archive holds no Spectrum tape or snapshot");
}
