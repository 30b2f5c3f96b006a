/* The page formatter: lays a stream of characters out as text, with margins, headers and a form
 * feed between pages. A page or a line is begun only when something goes on it. */
#ifndef PRINTER_PAGES_H
#define PRINTER_PAGES_H

#include "core/buffer.h"
#include "romless_printer.h"

typedef struct Pages {
    romless_page_layout layout; /* of a roll: 0 columns and lines */
    Buffer header, text;
    unsigned pages_begun, line, column;
    bool page_open, line_open;
} Pages;

/* `layout` may be NULL, for a roll. */
bool pages_open(Pages *empty, const romless_page_layout *layout, romless_error *error);
void pages_free(Pages *pages);

static inline bool pages_are_a_roll(const Pages *pages) {
    return !pages->layout.lines;
}

/* Obeys the newline, the tab and the form feed, and ignores other control characters. */
void pages_put(Pages *pages, uint32_t character);

/* As the host's `printer_tab`. */
void pages_tab(Pages *pages, int column);

#endif
