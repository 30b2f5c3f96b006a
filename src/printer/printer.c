#include "printer/printer.h"

#include "core/error.h"
#include "core/utf8.h"
#include "printer/typesetting.h"

#include <stdlib.h>

enum { TEXT_MAX_SIZE = 16 << 20, LARGEST_SCALE = 3 };

romless_printer *romless_printer_create(const romless_page_layout *layout, romless_error *error) {
    romless_printer *printer = calloc(1, sizeof *printer);
    if (!printer) {
        error_out_of_memory(error);
        return NULL;
    }
    printer->dots.row_size = ROMLESS_DOT_ROW_SIZE;
    if (pages_open(&printer->pages, layout, error)) return printer;
    romless_printer_destroy(printer);
    return NULL;
}

void romless_printer_destroy(romless_printer *printer) {
    if (!printer) return;
    pages_free(&printer->pages);
    buffer_free(&printer->dots.rows);
    free(printer);
}

static bool has_room_for_text(const romless_printer *printer) {
    return printer->pages.text.size < TEXT_MAX_SIZE && !printer->pages.text.failed;
}

bool romless_printer_text(romless_printer *printer, const char *text, size_t size) {
    for (size_t at = 0; at < size && has_room_for_text(printer);)
        pages_put(&printer->pages, utf8_decode((const uint8_t *)text, size, &at));
    return has_room_for_text(printer);
}

bool romless_printer_tab(romless_printer *printer, int column) {
    if (has_room_for_text(printer)) pages_tab(&printer->pages, column);
    return has_room_for_text(printer);
}

bool romless_printer_dots(romless_printer *printer, const uint8_t dots[ROMLESS_DOT_ROW_SIZE]) {
    Buffer *rows = &printer->dots.rows;
    if (rows->size >= DOTS_MAX_SIZE) return false;
    buffer_add(rows, dots, ROMLESS_DOT_ROW_SIZE);
    buffer_extend(rows, printer->dots.row_size - ROMLESS_DOT_ROW_SIZE); /* below a poster */
    return !rows->failed;
}

static bool copy_text(const Pages *pages, romless_bytes *file, romless_error *error) {
    Buffer text = {0};
    buffer_add(&text, pages->text.data, pages->text.size);
    if (pages->line_open) buffer_add_byte(&text, '\n');
    return buffer_release(&text, file, error);
}

static bool text_to_png(const Pages *pages, unsigned scale, romless_bytes *file,
                        romless_error *error) {
    Dots dots = {0};
    bool made = typeset(pages, &dots, error) && dots_to_png(&dots, scale, file, error);
    buffer_free(&dots.rows);
    return made;
}

bool romless_printer_paper(const romless_printer *printer, romless_paper_format format,
                           unsigned scale, romless_bytes *file, romless_error *error) {
    const Pages *pages = &printer->pages;
    *file = (romless_bytes){0};
    if (scale > LARGEST_SCALE) return error_set(error, "the largest scale is %d", LARGEST_SCALE);
    scale = MAX(scale, 1);
    if (format == ROMLESS_PAPER_TEXT) return copy_text(pages, file, error);
    if (printer->dots.rows.size && pages_are_a_roll(pages))
        return (format == ROMLESS_PAPER_PNG ? dots_to_png : dots_to_esc_p)(&printer->dots, scale,
                                                                           file, error);
    if (format == ROMLESS_PAPER_PNG) return text_to_png(pages, scale, file, error);
    return text_to_esc_p(buffer_span(&pages->text), file, error);
}
