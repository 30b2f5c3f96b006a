/* The text reader, the tokenisers and the syntax checks. */
#include "common.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const MACHINES[] = {NULL, "zx48", "trs80", "ht1080z-64"};
    romless_span input = {data, size};
    const char *machine = MACHINES[take_choice(&input) % COUNT_OF(MACHINES)];
    try_tools(input, "fuzz.bas", machine);
    romless_bytes text;
    if (romless_decode_listing(input, size % 2 ? ROMLESS_SPECTRUM : ROMLESS_MODEL1, &text, NULL))
        romless_bytes_free(&text);
    return 0;
}
