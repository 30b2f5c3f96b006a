/* Telling the formats apart. */
#include "formats/spectrum/little_endian.h"
#include "formats/spectrum/readers.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *signature;
} FORMATS[] = {
    [SPECTRUM_FORMAT_NONE] = {"", NULL},
    [SPECTRUM_FORMAT_TAP] = {"TAP", NULL},
    [SPECTRUM_FORMAT_TZX] = {"TZX", "ZXTape!\x1A"},
    [SPECTRUM_FORMAT_PZX] = {"PZX", "PZXT"},
    [SPECTRUM_FORMAT_CSW] = {"CSW", "Compressed Square Wave\x1A"},
    [SPECTRUM_FORMAT_SNA] = {"SNA", NULL},
    [SPECTRUM_FORMAT_Z80] = {"Z80", NULL},
    [SPECTRUM_FORMAT_SZX] = {"SZX", "ZXST"},
    [SPECTRUM_FORMAT_ZIP] = {"ZIP", "PK\3\4"},
};

const char *spectrum_format_name(SpectrumFormat format) {
    return FORMATS[format].name;
}

SpectrumFormat spectrum_format_named(const char *ending) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (strcasecmp(ending, FORMATS[i].name) == 0) return (SpectrumFormat)i;
    return SPECTRUM_FORMAT_NONE;
}

bool spectrum_has_signature(romless_span file, SpectrumFormat format) {
    const char *signature = FORMATS[format].signature;
    return signature && file.size >= strlen(signature) &&
           memcmp(file.data, signature, strlen(signature)) == 0;
}

/* It starts with a header, or with some other block that is sound. Text never does. */
static bool looks_like_tap(romless_span file) {
    size_t size = number_at(file, 0, 2);
    uint32_t flag = number_at(file, 2, 1);
    if (size == TAPE_HEADER_SIZE + 2) return flag == TAPE_HEADER_FLAG;
    return size >= 2 && span_holds(file, 2, size) && flag == TAPE_DATA_FLAG &&
           tape_parity((romless_span){file.data + 2, size}) == 0;
}

static bool looks_like_sna(romless_span file) {
    enum { INTERRUPT_MODE = 25, BORDER = 26 };
    return sna_has_size(file.size) && file.data[INTERRUPT_MODE] <= 2 && file.data[BORDER] <= 7;
}

/* Its header always has a zero somewhere, which text has not. */
static bool looks_like_z80(romless_span file) {
    return check_z80_layout(file, NULL) && memchr(file.data, 0, file.size);
}

SpectrumFormat spectrum_format_of(romless_span file, const char *ending) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (spectrum_has_signature(file, (SpectrumFormat)i)) return (SpectrumFormat)i;
    SpectrumFormat named = spectrum_format_named(ending);
    if (named) return named;
    if (looks_like_tap(file)) return SPECTRUM_FORMAT_TAP;
    if (looks_like_sna(file)) return SPECTRUM_FORMAT_SNA;
    return looks_like_z80(file) ? SPECTRUM_FORMAT_Z80 : SPECTRUM_FORMAT_NONE;
}
