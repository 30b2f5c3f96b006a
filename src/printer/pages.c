#include "printer/pages.h"

#include "core/error.h"
#include "core/utf8.h"

#include <stdio.h>

enum { A4_COLUMNS = 72, A4_LINES = 58, HEADER_LINES = 2, ZONE = 16, TAB_STOP = 8 };

bool pages_open(Pages *empty, const romless_page_layout *layout, romless_error *error) {
    if (!layout) return true;
    romless_page_layout *own = &empty->layout;
    *own = *layout;
    if (!own->columns) own->columns = A4_COLUMNS;
    if (!own->lines) own->lines = A4_LINES;
    if (!own->first_page) own->first_page = 1;
    if (MAX(MAX(own->columns, own->lines), MAX(own->margin, own->back_margin)) > ROMLESS_PAGE_MAX)
        return error_set(error, "a page's sizes and margins go up to %d", ROMLESS_PAGE_MAX);
    if (!own->header) return true;
    if (own->lines <= HEADER_LINES)
        return error_set(error, "a page of %u lines has no room below its header", own->lines);
    buffer_add_text(&empty->header, own->header);
    own->header = ""; /* from here on it only says that there is one */
    return !empty->header.failed || error_out_of_memory(error);
}

void pages_free(Pages *pages) {
    buffer_free(&pages->header);
    buffer_free(&pages->text);
}

static unsigned page_number(const Pages *pages) {
    return pages->layout.first_page + pages->pages_begun - 1;
}

static void add_margin(Pages *pages) {
    bool is_back = pages->layout.two_sided && page_number(pages) % 2 == 0;
    buffer_printf(&pages->text, "%*s",
                  (int)(is_back ? pages->layout.back_margin : pages->layout.margin), "");
}

/* The title is cut short if the number would not fit beside it. */
static void add_header(Pages *pages) {
    char number[sizeof "Page 4294967295"];
    int room =
        (int)pages->layout.columns - snprintf(number, sizeof number, "Page %u", page_number(pages));
    add_margin(pages);
    for (size_t at = 0; at < pages->header.size && room > 1; room--) {
        uint32_t character = utf8_decode(pages->header.data, pages->header.size, &at);
        buffer_add_utf8(&pages->text, utf8_is_control(character) ? ' ' : character);
    }
    buffer_printf(&pages->text, "%*s%s\n\n", MAX(room, 0), "", number);
    pages->line = HEADER_LINES;
}

static void open_page(Pages *pages) {
    if (pages->page_open) return;
    if (pages->pages_begun++) buffer_add_byte(&pages->text, '\f');
    pages->page_open = true;
    pages->line = 0;
    if (pages->layout.header) add_header(pages);
}

static void end_line(Pages *pages) {
    open_page(pages);
    buffer_add_byte(&pages->text, '\n');
    pages->line_open = false;
    pages->column = 0;
    if (++pages->line == pages->layout.lines) pages->page_open = false;
}

static void add_character(Pages *pages, uint32_t character) {
    if (pages->line_open && pages->column == pages->layout.columns) end_line(pages);
    open_page(pages);
    if (!pages->line_open) add_margin(pages);
    pages->line_open = true;
    buffer_add_utf8(&pages->text, character);
    pages->column++;
}

static void fill_to(Pages *pages, unsigned column) {
    while (pages->column < column) add_character(pages, ' ');
}

static void go_to_next_stop(Pages *pages, unsigned interval) {
    unsigned stop = (pages->column / interval + 1) * interval;
    if (pages->layout.columns && stop >= pages->layout.columns)
        end_line(pages);
    else
        fill_to(pages, stop);
}

void pages_put(Pages *pages, uint32_t character) {
    if (character == '\n' || (character == '\f' && pages->line_open)) end_line(pages);
    if (character == '\f') pages->page_open = false;
    if (character == '\t') go_to_next_stop(pages, TAB_STOP);
    if (!utf8_is_control(character)) add_character(pages, character);
}

void pages_tab(Pages *pages, int column) {
    if (column == ROMLESS_NEXT_ZONE) {
        go_to_next_stop(pages, ZONE);
        return;
    }
    unsigned wanted =
        (unsigned)column % (pages->layout.columns ? pages->layout.columns : ROMLESS_PAGE_MAX + 1);
    if (wanted < pages->column) end_line(pages);
    fill_to(pages, wanted);
}
