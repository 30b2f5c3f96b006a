/* Paper with black dots on it, and the files that show it. */
#ifndef PRINTER_DOTS_H
#define PRINTER_DOTS_H

#include "core/buffer.h"

enum { DOTS_MAX_SIZE = 16 << 20 };

typedef struct Dots {
    size_t row_size; /* in bytes, the leftmost dot in the top bit of the first */
    Buffer rows;
} Dots;

static inline size_t dots_height(const Dots *dots) {
    return dots->row_size ? dots->rows.size / dots->row_size : 0;
}

/* Each dot becomes `scale` dots each way. */
bool dots_to_png(const Dots *dots, unsigned scale, romless_bytes *file, romless_error *error);
bool dots_to_esc_p(const Dots *dots, unsigned scale, romless_bytes *file, romless_error *error);

/* For the printer's own letters, which are ASCII. */
bool text_to_esc_p(romless_span text, romless_bytes *file, romless_error *error);

#endif
