#include "formats/audio/recording.h"

#include <string.h>

bool romless_is_recording(romless_span start) {
    if (start.size < ROMLESS_SIGNATURE_SIZE) return false;
    return memcmp(start.data, "fLaC", 4) == 0 || memcmp(start.data + 8, "WAVE", 4) == 0 ||
           memcmp(start.data + 8, "AIFF", 4) == 0;
}
