#include "formats/text/typed.h"

void typed_add(Typed *typed, uint8_t code, size_t at, bool escaped) {
    uint32_t column = (uint32_t)at + 1;
    buffer_add_byte(&typed->bytes, code);
    buffer_add(&typed->columns, &column, sizeof column);
    buffer_add(&typed->escaped, &escaped, sizeof escaped);
}

void typed_free(Typed *typed) {
    buffer_free(&typed->bytes);
    buffer_free(&typed->columns);
    buffer_free(&typed->escaped);
}
