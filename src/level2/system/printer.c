/* The printer driver, 058Dh, which counts lines so that it can feed to the top of a page. */
#include "level2/system/devices.h"

/* T-states. */
enum { SORT_CODE = 48, STATUS = 57, SEND = 113, END_LINE = 70, FEED_LINE = 94, COUNT_COLUMN = 195 };

void l2_printer_send(Level2 *l2, uint16_t block, uint8_t code) {
    model1_print(&l2->model1, code);
    l2_charge(l2, SEND);
    if (code != L2_CODE_ENTER) return;
    uint8_t line = l2_peek(l2, block + L2_BLOCK_LINE) + 1;
    l2_poke(l2, block + L2_BLOCK_LINE,
            line == l2_peek(l2, block + L2_BLOCK_PAGE_LENGTH) ? 0 : line);
    l2_charge(l2, END_LINE);
}

static void feed_page(Level2 *l2, uint16_t block) {
    uint8_t lines = l2_peek(l2, block + L2_BLOCK_PAGE_LENGTH) - l2_peek(l2, block + L2_BLOCK_LINE);
    do {
        model1_print(&l2->model1, L2_CODE_LINE_FEED);
        l2_charge(l2, FEED_LINE);
    } while (--lines);
    l2_poke(l2, block + L2_BLOCK_LINE, 0);
    l2_charge(l2, SEND);
}

uint8_t l2_printer_driver(Level2 *l2, uint16_t block, uint8_t code) {
    bool has_pages = l2_peek(l2, block + L2_BLOCK_PAGE_LENGTH);
    l2_charge(l2, code ? SORT_CODE : STATUS);
    if (!code) return MODEL1_PRINTER_READY;
    if (code == L2_CODE_TOP_OF_FORM || (code == L2_CODE_FORM_FEED && has_pages)) {
        feed_page(l2, block);
        return L2_CODE_LINE_FEED;
    }
    /* With no page length, the original loses a form feed and sends a zero. */
    if (code == L2_CODE_FORM_FEED) code = 0;
    l2_printer_send(l2, block, code);
    return code;
}

void l2_print_on_paper(Level2 *l2, uint8_t code) {
    if (code == L2_CODE_LINE_FEED) code = L2_CODE_ENTER;
    bool ends_line = code == L2_CODE_ENTER || code == L2_CODE_FORM_FEED;
    l2_put(l2, L2_PRINTER_COLUMN, ends_line ? 0 : l2_peek(l2, L2_PRINTER_COLUMN) + 1);
    l2_charge(l2, COUNT_COLUMN);
    if (l2_has_driver(l2, L2_PRINTER_BLOCK, L2_REQUEST_WRITE, L2_PRINTER_DRIVER)) {
        l2_charge(l2, L2_DISPATCH_TSTATES);
        l2_printer_driver(l2, L2_PRINTER_BLOCK, code);
    } else {
        l2_call_driver(l2, L2_PRINTER_BLOCK, L2_REQUEST_WRITE, code);
    }
}

void l2_end_printer_line(Level2 *l2) {
    enum { TSTATES = 45 };
    l2_put(l2, L2_DEVICE, L2_DEVICE_SCREEN);
    l2_charge(l2, TSTATES);
    if (l2_peek(l2, L2_PRINTER_COLUMN)) l2_print_on_paper(l2, L2_CODE_ENTER);
}
